// Poses the fingers by linear blend skinning, in the frame of the solve.
#include "batch.glsl"
#include "quaternion.glsl"

struct Influences { ivec4 bones; vec4 weights; };

layout(std430, binding = 0) readonly buffer Vertices { int vertices[]; };
layout(std430, binding = 1) readonly buffer Rig { Influences rig[]; };
layout(std430, binding = 2) readonly buffer Landmarks { Vec3 landmarks[]; };
layout(std430, binding = 3) readonly buffer Knuckles { vec4 knuckles[]; };
layout(std430, binding = 4) buffer Workspace { Vec3 work[]; };

const int INDEX = 1, MIDDLE = 2, LITTLE = 4, FINGERS = 5, KNUCKLES = 3;
const int HAND_BONES = FINGERS * KNUCKLES;

vec3 landmark(int l) { return load(landmarks[currentBody() * LANDMARKS + l]); }
vec3 firstKnuckle(int side, int finger) { return landmark(JOINTS + side * HAND_BONES + finger * KNUCKLES); }

mat3 handFrame(int side) {
    vec3 along = normalize(firstKnuckle(side, MIDDLE) - landmark(side == 0 ? LEFT_HAND : RIGHT_HAND));
    vec3 x = side == 0 ? along : -along;
    vec3 y = normalize(cross(firstKnuckle(side, INDEX) - firstKnuckle(side, LITTLE), x));
    return mat3(x, y, cross(x, y));
}

// Turns p about a knuckle, then about each one between it and the palm.
vec3 carry(int knuckle, vec3 p) {
    mat3 frame = handFrame(knuckle / HAND_BONES);
    for (int k = knuckle; k >= knuckle - knuckle % KNUCKLES; k--) {
        vec4 local = knuckles[currentBody() * 2 * HAND_BONES + k];
        vec3 pivot = landmark(JOINTS + k);
        p = pivot + quatApply(vec4(frame * local.xyz, local.w), p - pivot);
    }
    return p;
}

void main() {
    if (currentItem() >= endItem) return;

    int vertex = vertices[currentItem()];
    Influences influences = rig[vertex];
    vec3 p = load(work[skinStart() + vertex]), bent = p;
    for (int i = 0; i < 4; i++) {
        if (influences.bones[i] >= JOINTS) {
            bent += influences.weights[i] * (carry(influences.bones[i] - JOINTS, p) - p);
        }
    }
    work[skinStart() + vertex] = store(bent);
}
