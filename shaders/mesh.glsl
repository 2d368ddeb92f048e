// The light on a mesh, which may be open or inside out.
#include "shadow.glsl"
#include "studio.glsl"

uniform bool shadowed;

// inView turns a normal to the side that faces the eye. A point just past the outline still belongs to that side.
vec3 inView(vec3 position, vec3 normal) {
    return dot(normal, normalize(eye - position)) < -0.35 ? -normal : normal;
}

// Flat facets under smooth normals would shade themselves, so the shadow is looked up further off than a body's.
float keyOnMesh(vec3 position, vec3 normal) {
    return shadowed ? keyVisibility(position + 0.008 * normal, normal) : 1.0;
}
