// Cuts a scan's points into discs. Its triangles have no grain.
uniform float grain;

in vec3 shade;
out vec4 colour;

void main() {
    if (grain > 0.0 && distance(gl_PointCoord, vec2(0.5)) > 0.55) discard;
    colour = vec4(shade, 1.0);
}
