// Package prior draws random bodies that look human, after Hu, Shum and
// Mucherino, "DSPP: Deep Shape and Pose Priors of Humans". One generative
// adversarial network makes shape codes, and another makes poses. Equation
// numbers are that paper's.
//
// A [Sampler] turns their draws into avatars that stand on the floor, with no
// limb through the body. [Train] makes the networks and [Evaluate] measures them.
package prior
