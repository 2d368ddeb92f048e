// A photo on a dark mount. Both are in sRGB, with premultiplied alpha.
uniform sampler2D photo;
uniform mat3 photoFromScreen;
uniform float opacity;

in vec2 screen;
out vec4 colour;

const vec3 mount = vec3(0.105, 0.112, 0.130);

void main() {
    vec2 place = (photoFromScreen * vec3(screen, 1.0)).xy;
    vec4 shown = texture(photo, place) * float(place == clamp(place, 0.0, 1.0));
    colour = opacity * vec4(shown.rgb + mount * (1.0 - shown.a), 1.0);
}
