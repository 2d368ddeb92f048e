// Darkens the floor by the layers of footprint.frag, each at its own blur.
uniform sampler2D sharp, soft, softest;

in vec2 place;
out vec4 colour;

void main() {
    float contact = textureLod(sharp, place, 0.0).r;
    float near = textureLod(soft, place, 0.0).g;
    vec2 farAndAmbient = textureLod(softest, place, 0.0).ba;
    float light = (1.0 - 0.8 * contact) * (1.0 - 0.22 * near) *
                  (1.0 - 0.36 * farAndAmbient.x) * (1.0 - 0.5 * farAndAmbient.y);
    colour = vec4(0.02, 0.025, 0.04, 1.0) * (1.0 - light);
}
