// A draft is lit here, once a vertex; a finished picture in body.frag.
uniform mat4 clipFromWorld;

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in float openness;

#ifdef DRAFT
#include "shadow.glsl"
#include "studio.glsl"
uniform vec3 albedo;
out vec3 shade;
#else
centroid out vec3 surfacePosition, surfaceNormal;
centroid out float surfaceOpenness;
#endif

void main() {
    gl_Position = clipFromWorld * vec4(position, 1.0);
#ifdef DRAFT
    shade = display(radiance(albedo, position, normal, openness, keyVisibility(position, normal)));
#else
    surfacePosition = position;
    surfaceNormal = normal;
    surfaceOpenness = openness;
#endif
}
