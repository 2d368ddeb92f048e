// Draws only the distance of a body from a light.
uniform mat4 clipFromWorld;

layout(location = 0) in vec3 position;

void main() {
    gl_Position = clipFromWorld * vec4(position, 1.0);
}
