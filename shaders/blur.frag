// Halves a texture under a bell-shaped filter six texels wide.
uniform sampler2D source;

in vec2 screen;
out vec4 blurred;

void main() {
    vec2 spacing = 1.8 / vec2(textureSize(source, 0));
    blurred = vec4(0.0);
    for (int y = -1; y <= 1; y++) {
        for (int x = -1; x <= 1; x++) {
            float weight = (x == 0 ? 0.4 : 0.3) * (y == 0 ? 0.4 : 0.3);
            blurred += weight * textureLod(source, screen + spacing * vec2(x, y), 0.0);
        }
    }
}
