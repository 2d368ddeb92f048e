// Draws only the distance of a body from a light.
uniform mat4 clipFromWorld;

layout(location = 0) in vec3 position;
#ifdef CUTOUT
layout(location = 3) in vec2 uv;
out vec2 surfaceUV;
#endif

void main() {
#ifdef CUTOUT
    surfaceUV = vec2(uv.x, 1.0 - uv.y);
#endif
    gl_Position = clipFromWorld * vec4(position, 1.0);
}
