// Moves the skin into the world, and into the vertex buffer.
#include "batch.glsl"
#include "quaternion.glsl"

layout(std430, binding = 0) readonly buffer Workspace { Vec3 work[]; };
layout(std430, binding = 1) readonly buffer Motions { Motion motions[]; };
layout(std430, binding = 2) writeonly buffer Positions { Vec3 positions[]; };

void main() {
    int vertex = currentItem();
    if (vertex >= endItem) return;

    Motion motion = motions[currentBody()];
    vec3 p = load(work[skinStart() + vertex]);
    positions[currentBody() * VERTICES + vertex] = store(quatApply(motion.rotation, p) + motion.translation);
}
