// Package track finds a whole body from its head and hands, as FLAG does
// (Aliakbarian et al., 2022). An invertible flow maps a point z to a posture,
// given the trackers and the body's proportions. From the same input a
// transformer predicts a Gaussian region of z: its mean is the answer, and
// draws from it are alternatives.
//
// The networks work on joint rotations and bone lengths, so they hold for any body model.
package track
