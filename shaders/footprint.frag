// Sorts a shadow into layers by the height of what casts it. The floor shows
// the higher layers more blurred, as the penumbra of a large light would be.
in float height;
out vec4 layers;

void main() {
    layers = clamp(1.0 - height / vec4(0.05, 0.9, 2.6, 0.35), 0.0, 1.0);
}
