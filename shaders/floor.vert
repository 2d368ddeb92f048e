// Lays the shaded part of the floor in the scene.
uniform mat4 clipFromWorld;
uniform vec4 area; // least x and z, then size

out vec2 place;

void main() {
    place = vec2(gl_VertexID >> 1, gl_VertexID & 1);
    vec2 onFloor = area.xy + place * area.zw;
    gl_Position = clipFromWorld * vec4(onFloor.x, 0.0, onFloor.y, 1.0);
}
