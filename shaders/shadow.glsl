// The key light's soft shadow on a body.
uniform sampler2DShadow shadowMap;
uniform mat4 shadowFromWorld;
uniform vec3 shadowSize; // metres across the map, down it, and through its depth

const float penumbra = 0.018; // metres

// keyVisibility returns the share of the key light that reaches a point.
float keyVisibility(vec3 position, vec3 normal) {
    vec3 centre = 0.5 + 0.5 * (shadowFromWorld * vec4(position + 0.003 * normal, 1.0)).xyz;
    // Each tap is compared with the tangent plane, so that a surface does not shade itself.
    vec3 facing = 0.5 * shadowSize * (mat3(shadowFromWorld) * normal);
    vec2 slope = facing.xy / max(-facing.z, 0.25);

    const mat2 goldenAngle = mat2(-0.7373689, 0.6754903, -0.6754903, -0.7373689);
    vec2 direction = vec2(1.0, 0.0);
    float seen = 0.0;
    for (int tap = 0; tap < SHADOW_TAPS; tap++) {
        float radius = penumbra * sqrt((float(tap) + 0.5) / float(SHADOW_TAPS));
        vec2 offset = radius * direction;
        float depth = min(dot(slope, offset), 0.0) - 0.003 - 0.3 * radius;
        seen += textureLod(shadowMap, centre + vec3(offset, depth) / shadowSize, 0.0);
        direction = goldenAngle * direction;
    }
    return seen / float(SHADOW_TAPS);
}
