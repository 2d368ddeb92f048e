// Lights a scan at its vertices, on whichever side faces the eye.
#include "studio.glsl"

uniform mat4 clipFromWorld;
uniform float grain; // pixels across a point that is a metre away

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 albedo;

out vec3 shade;

void main() {
    gl_Position = clipFromWorld * vec4(position, 1.0);
    gl_PointSize = clamp(grain / gl_Position.w, 1.0, 64.0);
    // A vertex just past the outline still belongs to the side in view.
    vec3 facing = dot(normal, normalize(eye - position)) < -0.35 ? -normal : normal;
    shade = display(radiance(albedo, position, facing, 0.95, 1.0));
}
