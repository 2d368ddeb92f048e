// Blends the parts' deformations (the skinning layer, Eq. 9), puts the vertex's
// difference on top (Eq. 7) and multiplies out T = R S.
#include "batch.glsl"
#include "quaternion.glsl"

struct Influences { ivec4 parts; vec4 weights; };
struct Base { float x, y, z, w; Vec3 scale, shear; };

layout(std430, binding = 0) readonly buffer Skinning { Influences skinning[]; };
layout(std430, binding = 1) readonly buffer Parts { Base parts[]; };
// These come in as the differences, and go out as the columns of T.
layout(std430, binding = 2) buffer Turns { Vec3 turnThenX[]; };
layout(std430, binding = 3) buffer Scales { Vec3 scaleThenY[]; };
layout(std430, binding = 4) buffer Shears { Vec3 shearThenZ[]; };
layout(std430, binding = 5) writeonly buffer Rotations { vec4 rotations[]; };

void main() {
    int vertex = currentItem();
    if (vertex >= endItem) return;
    int i = currentBody() * SKIN_VERTICES + vertex;

    Influences influences = skinning[vertex];
    vec4 rotation = vec4(0.0);
    vec3 scale = load(scaleThenY[i]), shear = load(shearThenZ[i]);
    for (int n = 0; n < 4; n++) {
        Base part = parts[currentBody() * PARTS + influences.parts[n]];
        rotation += influences.weights[n] * vec4(part.x, part.y, part.z, part.w);
        scale += influences.weights[n] * load(part.scale);
        shear += influences.weights[n] * load(part.shear);
    }
    rotation = quatMul(normalize(rotation), quatExp(load(turnThenX[i])));
    rotations[i] = rotation;

    turnThenX[i] = store(quatApply(rotation, vec3(1.0 + scale.x, shear.z, shear.y)));
    scaleThenY[i] = store(quatApply(rotation, vec3(shear.z, 1.0 + scale.y, shear.x)));
    shearThenZ[i] = store(quatApply(rotation, vec3(shear.y, shear.x, 1.0 + scale.z)));
}
