// Rotations as unit quaternions, the scalar last, as in geom.Quat.

vec4 quatExp(vec3 rotationVector) {
    float angle = length(rotationVector);
    // A GPU's sine has an absolute error, which would swamp a small angle.
    float sinc = angle < 0.1 ? 0.5 - angle * angle / 48.0 : sin(0.5 * angle) / angle;
    return normalize(vec4(sinc * rotationVector, cos(0.5 * angle)));
}

vec4 quatMul(vec4 q, vec4 p) {
    return vec4(q.w * p.xyz + p.w * q.xyz + cross(q.xyz, p.xyz), q.w * p.w - dot(q.xyz, p.xyz));
}

vec3 quatApply(vec4 q, vec3 v) {
    vec3 t = 2.0 * cross(q.xyz, v);
    return v + q.w * t + cross(q.xyz, t);
}
