// Lights a body, unless body.vert has.
#ifdef DRAFT
in vec3 shade;
#else
#include "shadow.glsl"
#include "studio.glsl"
uniform vec3 albedo;
centroid in vec3 surfacePosition, surfaceNormal;
centroid in float surfaceOpenness;
#endif

out vec4 colour;

void main() {
#ifndef DRAFT
    vec3 normal = normalize(surfaceNormal);
    vec3 shade = display(radiance(albedo, surfacePosition, normal, surfaceOpenness, keyVisibility(surfacePosition, normal)));
#endif
    colour = vec4(shade, 1.0);
}
