// Gives each vertex the area-weighted normal of the faces around it.
#include "batch.glsl"

layout(std430, binding = 0) readonly buffer Starts { int starts[]; };
// A triangle repeats its first corner.
layout(std430, binding = 1) readonly buffer Faces { ivec4 faces[]; };
layout(std430, binding = 2) readonly buffer Positions { Vec3 positions[]; };
layout(std430, binding = 3) writeonly buffer Normals { Vec3 normals[]; };

vec3 positionOf(int vertex) { return load(positions[currentBody() * VERTICES + vertex]); }

void main() {
    int vertex = currentItem();
    if (vertex >= endItem) return;

    vec3 sum = vec3(0.0);
    for (int f = starts[vertex], end = starts[vertex + 1]; f < end; f++) {
        ivec4 face = faces[f];
        sum += cross(positionOf(face.z) - positionOf(face.x), positionOf(face.w) - positionOf(face.y));
    }
    normals[currentBody() * VERTICES + vertex] = store(sum / max(length(sum), 1e-30));
}
