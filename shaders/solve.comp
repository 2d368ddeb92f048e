// One pass of the exact solve of Eq. 6, as sparse.Schedule.Run does it. No row
// reads what another row of the same pass writes.
#include "batch.glsl"

layout(std430, binding = 0) readonly buffer Starts { int starts[]; };
layout(std430, binding = 1) readonly buffer Entries { Entry entries[]; };
layout(std430, binding = 2) readonly buffer Targets { int targets[]; };
layout(std430, binding = 3) buffer Workspace { Vec3 work[]; };

void main() {
    int row = currentItem();
    if (row >= endItem) return;

    vec3 sum = vec3(0.0);
    for (int e = starts[row], end = starts[row + 1]; e < end; e++) {
        sum += entries[e].value * load(work[workspaceStart() + entries[e].column]);
    }
    work[workspaceStart() + targets[row]] = store(sum);
}
