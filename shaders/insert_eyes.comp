// Maps the unit eyeball onto each eye's four landmarks.
#include "batch.glsl"
#include "quaternion.glsl"

struct EyeVertex { vec3 onSphere; int firstLandmark; };

layout(std430, binding = 0) readonly buffer Eyes { EyeVertex eyes[]; };
layout(std430, binding = 1) readonly buffer Landmarks { Vec3 landmarks[]; };
layout(std430, binding = 2) readonly buffer Motions { Motion motions[]; };
layout(std430, binding = 3) writeonly buffer Positions { Vec3 positions[]; };

void main() {
    int vertex = currentItem();
    if (vertex >= endItem) return;

    EyeVertex eye = eyes[vertex - SKIN_VERTICES];
    int first = currentBody() * LANDMARKS + eye.firstLandmark;
    vec3 centre = load(landmarks[first]), p = centre;
    for (int axis = 0; axis < 3; axis++) {
        p += eye.onSphere[axis] * (load(landmarks[first + 1 + axis]) - centre);
    }
    Motion motion = motions[currentBody()];
    positions[currentBody() * VERTICES + vertex] = store(quatApply(motion.rotation, p) + motion.translation);
}
