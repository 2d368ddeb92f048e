// Turns a placement into the motion that puts the hips over its x and z and the
// lowest vertex at its y. One work group does one body.
#include "batch.glsl"
#include "quaternion.glsl"

layout(std430, binding = 0) readonly buffer Workspace { Vec3 work[]; };
layout(std430, binding = 1) readonly buffer Landmarks { Vec3 landmarks[]; };
// The translation comes in as the placement's position.
layout(std430, binding = 2) buffer Motions { Motion motions[]; };

shared float lowest[GROUP_SIZE];

void main() {
    int lane = currentItem();
    vec4 rotation = motions[currentBody()].rotation;
    vec3 up = quatApply(vec4(-rotation.xyz, rotation.w), vec3(0.0, 1.0, 0.0));

    float least = 1e30;
    for (int vertex = lane; vertex < SKIN_VERTICES; vertex += GROUP_SIZE) {
        least = min(least, dot(up, load(work[skinStart() + vertex])));
    }
    lowest[lane] = least;
    memoryBarrierShared();
    barrier();
    if (lane != 0) return;

    for (int other = 1; other < GROUP_SIZE; other++) {
        least = min(least, lowest[other]);
    }
    vec3 hips = quatApply(rotation, load(landmarks[currentBody() * LANDMARKS + HIPS]));
    motions[currentBody()].translation -= vec3(hips.x, least, hips.z);
}
