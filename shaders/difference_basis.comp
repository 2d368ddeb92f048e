// The difference path's last layer (Eq. 7): weights the rows of the bases that
// cover a vertex by their coefficients. The bases exceed one storage block, so
// a dispatch does a third of each feature: its rotation, scale or shear.
#include "batch.glsl"

// A slot is one vertex of one part's basis.
struct Slot { int index, part; };

layout(std430, binding = 0) readonly buffer Starts { int starts[]; };
layout(std430, binding = 1) readonly buffer Slots { Slot slots[]; };
// Eight rows' half floats in each element: [OCTETS][3][SLOTS].
layout(std430, binding = 2) readonly buffer Basis { uvec4 basis[]; };
layout(std430, binding = 3) readonly buffer Coefficients { vec4 coefficients[][2]; };
layout(std430, binding = 4) writeonly buffer Differences { Vec3 differences[]; };

float combine(uvec4 halves, vec4 low, vec4 high) {
    return dot(vec4(unpackHalf2x16(halves.x), unpackHalf2x16(halves.y)), low) +
           dot(vec4(unpackHalf2x16(halves.z), unpackHalf2x16(halves.w)), high);
}

void main() {
    int vertex = currentItem();
    if (vertex >= endItem) return;

    vec3 sum = vec3(0.0);
    for (int s = starts[vertex], end = starts[vertex + 1]; s < end; s++) {
        Slot slot = slots[s];
        int first = (currentBody() * PARTS + slot.part) * OCTETS;
        for (int octet = 0; octet < OCTETS; octet++) {
            vec4 low = coefficients[first + octet][0], high = coefficients[first + octet][1];
            for (int axis = 0; axis < 3; axis++) {
                sum[axis] += combine(basis[(3 * octet + axis) * SLOTS + slot.index], low, high);
            }
        }
    }
    differences[currentBody() * SKIN_VERTICES + vertex] = store(sum);
}
