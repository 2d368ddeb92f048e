package transfer

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/tensorfile"
	"maquette/latent"
	"maquette/latent/fit"
)

const (
	fileKind    = "binding"
	fileVersion = 1
)

// The whole numbers and the others of a stored tie.
const tieInts, tieFloats = 8, 12

// numbers lists the character's single numbers in the order in which they are stored.
func (c *Character) numbers() []*float32 {
	var numbers []*float32
	for _, r := range []*geom.Quat{&c.toWorld.Rotation, &c.avatar.Placement.Rotation} {
		numbers = append(numbers, &r.X, &r.Y, &r.Z, &r.W)
	}
	for _, p := range []*geom.Vec3{&c.toWorld.Translation, &c.avatar.Placement.Position} {
		numbers = append(numbers, &p.X, &p.Y, &p.Z)
	}
	for side := range c.avatar.Fingers {
		hand := &c.avatar.Fingers[side]
		numbers = append(numbers, &hand.Curl, &hand.Point, &hand.Modelled)
	}
	return append(numbers, &c.toWorld.Scale)
}

// Binding returns all of the character but its source, for [Restore].
func (c *Character) Binding() []byte { return c.bindingUnder(c.model.ID()) }

func (c *Character) bindingUnder(modelID string) []byte {
	var numbers []float32
	for _, number := range c.numbers() {
		numbers = append(numbers, *number)
	}
	code, angles := c.avatar.Vector(), c.model.FreeAngles(c.avatar.Pose)

	w := tensorfile.NewWriter(fileKind, fileVersion)
	w.Text("model", modelID)
	w.Text("warnings", strings.Join(c.warnings, "\n"))
	w.Floats("numbers", numbers)
	w.Floats("code", code[:])
	w.Floats("angles", geom.Floats(angles[:]))
	w.Floats("skin", geom.Floats(c.model.NewDecoder().Skin(c.avatar.Code)))
	w.Floats("landmarks", geom.Floats(c.marks[:]))
	writeTies(w, c.ties)
	return w.Bytes()
}

func writeTies(w *tensorfile.Writer, ties []tie) {
	var ints []int32
	var floats []float32
	for _, t := range ties {
		ints = append(append(append(ints, t.bones.Indices[:]...), t.anchor.Vertices[:]...), int32(t.role))
		floats = append(append(append(append(floats, t.bones.Weights[:]...), t.lags[:]...), t.anchor.Weights[:]...), t.flesh)
	}
	w.Ints("ties.indices", ints)
	w.Floats("ties.weights", floats)
}

// Restore returns the character that a binding was taken from, given the same
// source, without fitting it again. The model may be a later one.
func Restore(model *latent.Model, source *Mesh, binding []byte) (*Character, error) {
	c, err := restore(model, source, binding)
	if err != nil {
		return nil, fmt.Errorf("the character's binding: %w", err)
	}
	return c, nil
}

func restore(model *latent.Model, source *Mesh, binding []byte) (*Character, error) {
	r, err := tensorfile.Parse(binding, fileKind, fileVersion)
	if err != nil {
		return nil, err
	}
	var stored Character
	var code latent.Vector
	var angles latent.Angles
	numbers, skin := make([]float32, len(stored.numbers())), make([]geom.Vec3, model.SkinVertices())
	for name, values := range map[string][]float32{
		"numbers": numbers, "code": code[:], "angles": geom.Floats(angles[:]), "skin": geom.Floats(skin), "landmarks": geom.Floats(stored.marks[:]),
	} {
		if len(r.Floats(name)) != len(values) {
			return nil, fmt.Errorf("expected %d numbers in %q, found %d", len(values), name, len(r.Floats(name)))
		}
		if copy(values, r.Floats(name)); name != "numbers" && slices.ContainsFunc(values, tooLarge) {
			return nil, fmt.Errorf("expected no number beyond %g in %q", maxStored, name)
		}
	}
	for i, number := range stored.numbers() {
		*number = numbers[i]
	}
	if err := checkPlace(stored.toWorld, numbers[:len(numbers)-1], source); err != nil {
		return nil, err
	}

	c := newCharacter(model, source, stored.toWorld)
	c.avatar, c.marks = stored.avatar, stored.marks
	c.warnings = strings.FieldsFunc(r.Text("warnings"), func(r rune) bool { return r == '\n' })
	if c.avatar.Code = code.Code(); r.Text("model") != model.ID() {
		refitted, err := fit.Vertices(model, skin)
		if err != nil {
			return nil, err
		}
		c.avatar.Code = latent.Code{Shape: refitted.Shape, Pose: model.WithAngles(refitted.Pose, angles)}
	}
	if c.ties, err = readTies(r, len(c.welded.Positions), model.SkinVertices()); err != nil {
		return nil, err
	}
	c.bulks = c.findBulks()
	return c, nil
}

// maxStored is far above any number that means something, and far below where arithmetic on it would overflow.
const maxStored = 1e6

func tooLarge(x float32) bool { return geom.Abs(x) > maxStored }

// checkPlace refuses what no fit can have found. The scale alone may be any number, as the source's unit may.
func checkPlace(toWorld geom.Similarity, numbersButScale []float32, source *Mesh) error {
	box := geom.Bounds(source.Positions)
	switch metres := box.Max.Sub(box.Min).Scale(toWorld.Scale).Length(); {
	case !(toWorld.Scale > 0 && metres > 1/maxStored && metres < maxStored):
		return errors.New("its scale does not suit the mesh")
	case slices.ContainsFunc(numbersButScale, tooLarge) || geom.Abs(toWorld.Rotation.Dot(toWorld.Rotation)-1) > 0.01:
		return errors.New("its place is out of range")
	}
	return nil
}

// readTies returns the ties of a mesh with n distinct vertices to a skin with so many.
func readTies(r *tensorfile.Reader, n, skinVertices int) ([]tie, error) {
	ints, floats := r.Ints("ties.indices"), r.Floats("ties.weights")
	if err := r.Err(); err != nil {
		return nil, err
	}
	if len(ints) != tieInts*n || len(floats) != tieFloats*n {
		return nil, fmt.Errorf("it is for a mesh of %d distinct vertices, and this one has %d", len(ints)/tieInts, n)
	}
	ties := make([]tie, n)
	for v := range ties {
		t, i, f := &ties[v], ints[tieInts*v:][:tieInts], floats[tieFloats*v:][:tieFloats]
		t.bones.Indices, t.anchor.Vertices, t.role = [4]int32(i), [3]int32(i[4:]), role(i[7])
		t.bones.Weights, t.lags, t.anchor.Weights, t.flesh = [4]float32(f), [4]float32(f[4:]), [3]float32(f[8:]), f[11]
		switch {
		case slices.Min(i) < 0 || slices.Max(i[:4]) >= int32(boneCount) || int(slices.Max(i[4:])) >= skinVertices || t.role >= roleCount:
			return nil, fmt.Errorf("vertex %d is tied to a bone or a place that the body does not have", v)
		case slices.Min(f) < -0.01 || slices.Max(f) > 1.01 || geom.Abs(f[0]+f[1]+f[2]+f[3]-1) > 0.01:
			return nil, fmt.Errorf("the weights of vertex %d are not shares of one", v)
		}
	}
	if !slices.ContainsFunc(ties, func(t tie) bool { return t.role == resting }) {
		return nil, errors.New("no vertex can rest on the floor")
	}
	return ties, nil
}
