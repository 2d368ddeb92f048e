// Adds the surface detail, turning each offset from its vertex's frame.
#include "batch.glsl"
#include "quaternion.glsl"

layout(std430, binding = 0) readonly buffer Offsets { Vec3 offsets[]; };
layout(std430, binding = 1) readonly buffer Rotations { vec4 rotations[]; };
layout(std430, binding = 2) buffer Workspace { Vec3 work[]; };

void main() {
    int vertex = currentItem();
    if (vertex >= endItem) return;

    int i = currentBody() * SKIN_VERTICES + vertex;
    work[skinStart() + vertex] = store(load(work[skinStart() + vertex]) + quatApply(rotations[i], load(offsets[i])));
}
