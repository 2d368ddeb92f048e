// The light on a mesh that is no body, and so has no baked openness.
#include "shadow.glsl"
#include "studio.glsl"

uniform bool shadowed;

const float meshOpenness = 0.95;

// inView turns a normal to the side that faces the eye. A point just past the outline still belongs to that side.
vec3 inView(vec3 position, vec3 normal) {
    return dot(normal, normalize(eye - position)) < -0.35 ? -normal : normal;
}

// Flat facets under smooth normals would shade themselves, so the shadow is looked up further off than a body's.
float keyOnMesh(vec3 position, vec3 normal) {
    return shadowed ? keyVisibility(position + 0.008 * normal, normal) : 1.0;
}
