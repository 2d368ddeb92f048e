// Sums (T_i + T_j) c_ij (q_i - q_j) / 2 around each vertex: b of Eq. 6.
#include "batch.glsl"

struct Spoke { vec3 edge; int neighbour; };

layout(std430, binding = 0) readonly buffer Starts { int starts[]; };
layout(std430, binding = 1) readonly buffer Spokes { Spoke spokes[]; };
layout(std430, binding = 2) readonly buffer ColumnsX { Vec3 columnX[]; };
layout(std430, binding = 3) readonly buffer ColumnsY { Vec3 columnY[]; };
layout(std430, binding = 4) readonly buffer ColumnsZ { Vec3 columnZ[]; };
layout(std430, binding = 5) writeonly buffer Workspace { Vec3 work[]; };

mat3 transformOf(int vertex) {
    int i = currentBody() * SKIN_VERTICES + vertex;
    return mat3(load(columnX[i]), load(columnY[i]), load(columnZ[i]));
}

void main() {
    int vertex = currentItem();
    if (vertex >= endItem) return;

    mat3 own = transformOf(vertex);
    vec3 sum = vec3(0.0);
    for (int s = starts[vertex], end = starts[vertex + 1]; s < end; s++) {
        sum += (own + transformOf(spokes[s].neighbour)) * spokes[s].edge;
    }
    work[workspaceStart() + vertex] = store(sum);
}
