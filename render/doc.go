// Package render holds everything OpenGL: contexts, the camera, the studio in
// which bodies are drawn, offscreen targets and the compute-shader decoder.
//
// A [Renderer] draws a [Scene] into a [Target], and does only the work that the
// changes since the last call require. Drawing needs OpenGL 3.3 and decoding on
// the GPU 4.3. Apart from the [Camera], which is plain arithmetic, everything
// must be used on the thread where its [Context] is current.
package render
