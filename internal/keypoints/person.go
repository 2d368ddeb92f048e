// Package keypoints reads and writes the 2D keypoints of people in a photo, as
// OpenPose and COCO files hold them.
package keypoints

import (
	"math"

	"maquette/internal/geom"
)

// Name says which point of a person a keypoint is. Left and right are the person's own.
type Name int

// The keypoints of all layouts, in the order of BODY_25B and then those that only others have.
const (
	Nose Name = iota
	LeftEye
	RightEye
	LeftEar
	RightEar
	LeftShoulder
	RightShoulder
	LeftElbow
	RightElbow
	LeftWrist
	RightWrist
	LeftHip
	RightHip
	LeftKnee
	RightKnee
	LeftAnkle
	RightAnkle
	Neck
	Crown
	LeftBigToe
	LeftSmallToe
	LeftHeel
	RightBigToe
	RightSmallToe
	RightHeel
	MidShoulder // which BODY_25 and COCO-18 call the neck
	MidHip

	// Count is the number of names.
	Count
)

var names = [Count]string{
	"nose", "left eye", "right eye", "left ear", "right ear", "left shoulder", "right shoulder",
	"left elbow", "right elbow", "left wrist", "right wrist", "left hip", "right hip", "left knee", "right knee",
	"left ankle", "right ankle", "neck", "top of the head", "left big toe", "left small toe", "left heel",
	"right big toe", "right small toe", "right heel", "middle of the shoulders", "middle of the hips",
}

func (n Name) String() string { return names[n] }

// Mirror returns the same point on the other side.
func (n Name) Mirror() Name {
	switch {
	case n >= LeftEye && n <= RightAnkle:
		return n + 2*(n%2) - 1
	case n >= LeftBigToe && n <= LeftHeel:
		return n + RightBigToe - LeftBigToe
	case n >= RightBigToe && n <= RightHeel:
		return n + LeftBigToe - RightBigToe
	}
	return n
}

// Left reports whether n is on the person's left.
func (n Name) Left() bool { return n < n.Mirror() }

// Bone joins two keypoints.
type Bone struct {
	From, To Name
	length   float32 // roughly, in metres
}

// Bones make a stick figure.
var Bones = func() []Bone {
	bones := []Bone{{LeftShoulder, RightShoulder, 0.36}, {LeftHip, RightHip, 0.22}, {Neck, Crown, 0.25}}
	for _, b := range []Bone{
		{Nose, LeftEye, 0.06}, {LeftEye, LeftEar, 0.1},
		{LeftShoulder, LeftElbow, 0.28}, {LeftElbow, LeftWrist, 0.26}, {LeftShoulder, LeftHip, 0.5},
		{LeftHip, LeftKnee, 0.42}, {LeftKnee, LeftAnkle, 0.42},
		{LeftAnkle, LeftHeel, 0.09}, {LeftAnkle, LeftBigToe, 0.2}, {LeftBigToe, LeftSmallToe, 0.08},
	} {
		bones = append(bones, b, Bone{b.From.Mirror(), b.To.Mirror(), b.length})
	}
	return bones
}()

// Point is a keypoint in pixels from the photo's top left corner.
type Point struct {
	At         geom.Vec2
	Confidence float32 // up to 1; 0 if the point was not found
}

// Found reports whether the point is there at all.
func (p Point) Found() bool { return p.Confidence > 0 }

// Distance returns how many pixels the point is from a place.
func (p Point) Distance(to geom.Vec2) float32 {
	return float32(math.Hypot(float64(p.At.X-to.X), float64(p.At.Y-to.Y)))
}

// Person holds a point for each name.
type Person [Count]Point

// Found lists the points that are there.
func (p *Person) Found() (found []Name) {
	for n := range Count {
		if p[n].Found() {
			found = append(found, n)
		}
	}
	return found
}

// Extent returns the middle and the longer side of the box around the points.
func (p *Person) Extent() (middle geom.Vec2, size float32) {
	var points []geom.Vec3
	for _, n := range p.Found() {
		points = append(points, geom.V(p[n].At.X, p[n].At.Y, 0))
	}
	box := geom.Bounds(points)
	return geom.Vec2{X: box.Centre().X, Y: box.Centre().Y}, max(box.Size().X, box.Size().Y)
}

// Prominence is greater for a person who is larger, more complete and more certain.
func (p *Person) Prominence() (prominence float32) {
	_, size := p.Extent()
	for _, point := range p {
		prominence += size * point.Confidence
	}
	return prominence
}

// Place puts a point where the user says that it is. A middle that it would contradict is dropped.
func (p *Person) Place(n Name, at geom.Vec2) {
	p[n] = Point{at, 1}
	switch n {
	case LeftShoulder, RightShoulder:
		p[MidShoulder] = Point{}
	case LeftHip, RightHip:
		p[MidHip] = Point{}
	}
}

// Swapped returns the person with the names of left and right exchanged.
func (p *Person) Swapped() (swapped Person) {
	for n := range Count {
		swapped[n.Mirror()] = p[n]
	}
	return swapped
}
