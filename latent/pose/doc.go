// Package pose changes what a body is doing, as an artist asks for it: by
// dragging a handle, turning a joint, mirroring, or choosing a preset.
//
// It works on joint angles, so it holds for any trained model, and it never
// changes an avatar's shape.
package pose
