// Package transfer gives one body the pose of another.
//
// Between avatars that is a swap of codes: see [Repose]. Any other mesh is first
// made a [Character] by [Bind], which fits a body to it and ties its vertices to
// that body. A [Poser] then carries it into the pose of any avatar, and [PoseOf]
// finds that avatar for a mesh.
package transfer
