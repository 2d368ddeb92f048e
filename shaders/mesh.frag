// Colours a mesh, cuts its points into discs, and lights it unless mesh.vert has.
#include "mesh.glsl"

uniform float grain; // zero for triangles
uniform vec4 tint;
uniform bool textured, blending;
uniform sampler2D picture;
uniform vec2 alphaRange; // that this pass draws

centroid in vec2 surfaceUV;
centroid in vec4 surfacePaint;
#ifdef DRAFT
in vec3 onBlack, onWhite;
#else
centroid in vec3 surfacePosition, surfaceNormal;
centroid in float surfaceOpenness;
#endif

out vec4 colour;

void main() {
    vec4 base = tint * surfacePaint;
    if (textured) base *= texture(picture, surfaceUV);
    if (base.a < alphaRange.x || base.a >= alphaRange.y) discard;
    if (grain > 0.0 && distance(gl_PointCoord, vec2(0.5)) > 0.55) discard;
#ifdef DRAFT
    vec3 light = mix(onBlack, onWhite, base.rgb);
#else
    vec3 normal = inView(surfacePosition, surfaceNormal / max(length(surfaceNormal), 1e-6));
    vec3 light = radiance(base.rgb, surfacePosition, normal, surfaceOpenness, keyOnMesh(surfacePosition, normal));
#endif
    colour = vec4(display(light), 1.0) * (blending ? base.a : 1.0);
}
