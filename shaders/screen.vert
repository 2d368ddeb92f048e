// Covers the target with a strip of two triangles.
out vec2 screen; // from (0, 0) at the top left to (1, 1)

void main() {
    screen = vec2(gl_VertexID >> 1, gl_VertexID & 1);
    gl_Position = vec4(2.0 * screen - 1.0, 0.0, 1.0);
}
