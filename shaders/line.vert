// Widens each segment of a polyline into a strip that faces the camera.
uniform mat4 clipFromWorld;
uniform vec3 eye;
uniform vec2 halfSize; // of the target, in pixels
uniform float width;

layout(location = 0) in vec3 start;
layout(location = 1) in vec3 end;
noperspective out float across; // pixels from the middle of the line

// A line that lies on the skin is drawn this much nearer, so that it wins the depth test.
const float lift = 0.012;

vec4 project(vec3 point) {
    return clipFromWorld * vec4(point + lift * normalize(eye - point), 1.0);
}

void main() {
    vec4 a = project(start), b = project(end);
    // This is the direction on screen even if one end is behind the camera.
    vec2 along = (b.xy * a.w - a.xy * b.w) * halfSize;
    along /= max(length(along), 1e-12);

    across = (0.5 * width + 0.5) * float(2 * (gl_VertexID & 1) - 1);
    gl_Position = gl_VertexID < 2 ? a : b;
    gl_Position.xy += vec2(-along.y, along.x) * across / halfSize * gl_Position.w;
}
