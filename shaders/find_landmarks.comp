// Finds each joint and each point of the eyes as an affine combination of the
// skin's vertices, in the frame of the solve.
#include "batch.glsl"

layout(std430, binding = 0) readonly buffer Starts { int starts[]; };
layout(std430, binding = 1) readonly buffer Entries { Entry entries[]; };
layout(std430, binding = 2) readonly buffer Workspace { Vec3 work[]; };
layout(std430, binding = 3) writeonly buffer Landmarks { Vec3 landmarks[]; };

void main() {
    int landmark = currentItem();
    if (landmark >= endItem) return;

    vec3 sum = vec3(0.0);
    for (int e = starts[landmark], end = starts[landmark + 1]; e < end; e++) {
        sum += entries[e].value * load(work[skinStart() + entries[e].column]);
    }
    landmarks[currentBody() * LANDMARKS + landmark] = store(sum);
}
