// Flattens a body onto the floor along the key light.
uniform vec4 area;  // the floor that the target covers: least x and z, then size
uniform vec3 slant; // how far a shadow falls for each metre of height

layout(location = 0) in vec3 position;
out float height;

void main() {
    height = max(position.y, 0.0);
    // What nearly touches the floor shades it from all sides, so falls straight down.
    vec2 onFloor = position.xz + slant.xz * height * height / (height + 0.1);
    gl_Position = vec4(2.0 * (onFloor - area.xy) / area.zw - 1.0, 0.0, 1.0);
}
