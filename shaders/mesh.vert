// A draft is lit here, once a vertex; a finished picture in mesh.frag.
uniform mat4 clipFromWorld;
uniform float grain; // pixels across a point that is a metre away

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in float openness;
layout(location = 3) in vec2 uv;
layout(location = 4) in vec4 paint;

centroid out vec2 surfaceUV;
centroid out vec4 surfacePaint;

#ifdef DRAFT
#include "mesh.glsl"
// The texture is not known here, so the light is found for both ends of its range.
out vec3 onBlack, onWhite;
#else
centroid out vec3 surfacePosition, surfaceNormal;
centroid out float surfaceOpenness;
#endif

void main() {
    gl_Position = clipFromWorld * vec4(position, 1.0);
    gl_PointSize = clamp(grain / gl_Position.w, 1.0, 64.0);
    surfaceUV = vec2(uv.x, 1.0 - uv.y); // a picture's first row is its top one
    surfacePaint = paint;
#ifdef DRAFT
    vec3 facing = inView(position, normal);
    float key = keyOnMesh(position, facing);
    onBlack = radiance(vec3(0.0), position, facing, openness, key);
    onWhite = radiance(vec3(1.0), position, facing, openness, key);
#else
    surfacePosition = position;
    surfaceNormal = normal;
    surfaceOpenness = openness;
#endif
}
