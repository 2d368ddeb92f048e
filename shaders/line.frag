// Fades a line's edges over one pixel.
uniform vec4 ink; // premultiplied
uniform float width;

noperspective in float across;
out vec4 colour;

void main() {
    colour = ink * clamp(0.5 * width + 0.5 - abs(across), 0.0, 1.0);
}
