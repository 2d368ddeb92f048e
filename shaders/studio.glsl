// The studio's lights, in linear RGB. The key light stands still, so that its
// shadows outlast a move of the camera; the fill and the rim follow the camera,
// so that a body reads well from every side.
uniform vec3 eye;
uniform vec3 toKey, toFill, toRim;
uniform float fillStrength;
uniform float roughness;

const vec3 keyColour = vec3(1.00, 0.95, 0.88) * 1.08;
const vec3 fillColour = vec3(0.92, 0.94, 1.00);
const vec3 rimColour = vec3(0.80, 0.90, 1.00) * 0.85;
const vec3 skyColour = vec3(0.19, 0.19, 0.21);
const vec3 groundColour = vec3(0.075, 0.060, 0.052);

// wrapped is Lambert's law carried past the terminator, red furthest, as in
// a material that light enters a little.
vec3 wrapped(float cosine) {
    const vec3 wrap = vec3(0.30, 0.20, 0.16);
    vec3 lit = max((cosine + wrap) / (1.0 + wrap), 0.0);
    return lit * lit * (1.5 / (lit + 0.5));
}

// highlight is the GGX lobe of a dielectric, with Kelemen's visibility term.
float highlight(vec3 normal, vec3 toEye, vec3 toLight) {
    vec3 halfway = toEye + toLight;
    float length2 = max(dot(halfway, halfway), 0.2);
    float along = max(dot(normal, halfway), 0.0);
    // The lights are broad, which widens the glint in an eye as roughness would.
    float alpha2 = roughness * roughness * roughness * roughness + 0.003;
    float spread = 1.0 + (alpha2 - 1.0) * along * along / length2;
    return 0.05 * alpha2 / (spread * spread * length2) * max(dot(normal, toLight), 0.0);
}

// radiance returns the light that a point sends to the eye. openness is the
// share of its surroundings that it sees, and key the share of the key light.
vec3 radiance(vec3 albedo, vec3 position, vec3 normal, float openness, float key) {
    vec3 toEye = normalize(eye - position);
    // Light that bounces about in a hollow takes on the material's colour.
    vec3 open = openness / (1.0 - 0.8 * albedo * (1.0 - openness));
    // Less of it arrives near the floor.
    open *= 0.75 + 0.25 * clamp(2.5 * position.y, 0.0, 1.0);

    // Red reaches furthest into the edge of a shadow, as it does past the terminator.
    vec3 keyLight = keyColour * key * (1.0 + vec3(0.35, 0.08, 0.0) * (1.0 - key)) * (0.45 + 0.55 * open);
    vec3 fillLight = fillColour * fillStrength * open;
    vec3 diffuse = mix(groundColour, skyColour, 0.5 + 0.5 * normal.y) * open +
                   keyLight * wrapped(dot(normal, toKey)) + fillLight * wrapped(dot(normal, toFill));
    vec3 specular = keyLight * highlight(normal, toEye, toKey) + fillLight * highlight(normal, toEye, toFill);
    // The eyelids hide the glints of the high lights, so wet surfaces get one of their own.
    float catchlight = smoothstep(0.9955, 0.9985, dot(normal, normalize(toEye + 0.2 * toKey)));
    specular += 0.8 * catchlight * step(roughness, 0.25);

    float grazing = 1.0 - clamp(dot(normal, toEye), 0.0, 1.0);
    float rim = max(dot(normal, toRim), 0.0) * grazing * openness * openness * openness;
    return albedo * diffuse + specular + rimColour * rim * (0.12 + 1.4 * albedo);
}

// display rolls off the highlights and encodes the result as sRGB.
vec3 display(vec3 linear) {
    // All channels are scaled alike, or bright clay would turn yellow.
    float peak = max(max(linear.r, linear.g), max(linear.b, 0.7)), excess = peak - 0.7;
    linear *= (0.7 + excess / (1.0 + excess / 0.3)) / peak;
    return mix(12.92 * linear, 1.055 * pow(linear, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, linear));
}
