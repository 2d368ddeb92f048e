// What the decoder's passes share. A thread works on one item of one body: a
// vertex, a row or a landmark. Bodies run along x, so that work groups which
// start together read the same part of the model's tables.
layout(local_size_x = GROUP_SIZE) in;

uniform int firstItem, endItem;

int currentBody() { return int(gl_WorkGroupID.x); }
int currentItem() { return firstItem + int(gl_WorkGroupID.y * gl_WorkGroupSize.x + gl_LocalInvocationID.x); }

// An array of vec3 would be padded to four floats; one of these matches Go's.
struct Vec3 { float x, y, z; };

vec3 load(Vec3 v) { return vec3(v.x, v.y, v.z); }
Vec3 store(vec3 v) { return Vec3(v.x, v.y, v.z); }

// A body's workspace holds the right-hand side of Eq. 6, then its solution: the skin.
int workspaceStart() { return currentBody() * 2 * SKIN_VERTICES; }
int skinStart() { return workspaceStart() + SKIN_VERTICES; }

// Entry is one term of a sparse row.
struct Entry { int column; float value; };

// Motion takes a solved skin into the world.
struct Motion { vec4 rotation; vec3 translation; };
