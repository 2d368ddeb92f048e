// A dark studio whose floor fades into the wall, with a pool of light around
// the bodies. Its colours are painted in sRGB.
uniform mat3 rayFromScreen;
uniform vec3 eye;
uniform vec3 poolCentre;
uniform float poolRadius;

in vec2 screen;
out vec4 colour;

const vec3 wallCentre = vec3(0.185, 0.195, 0.220);
const vec3 wallEdge = vec3(0.105, 0.112, 0.130);
const vec3 litFloor = vec3(0.345, 0.345, 0.360);

void main() {
    vec2 offCentre = screen - vec2(0.5, 0.45);
    vec3 wall = mix(wallEdge, wallCentre, 1.0 / (1.0 + 4.0 * dot(offCentre, offCentre)));

    vec3 ray = rayFromScreen * vec3(screen, 1.0);
    vec2 onFloor = (eye.xz + ray.xz * (eye.y / max(-ray.y, 1e-5)) - poolCentre.xz) / poolRadius;
    float pool = 1.0 / (1.0 + dot(onFloor, onFloor));
    pool *= pool * smoothstep(0.0, 0.25, eye.y);

    // One level of noise hides the bands of so shallow a gradient.
    float dither = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5;
    colour = vec4(mix(wall, litFloor, pool) + dither / 255.0, 1.0);
}
