package motion

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"maquette/internal/bvh"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// exercise returns two seconds of standing on the spot, with every joint above the hips at work.
func exercise() *Clip {
	clip := &Clip{Rate: 30}
	for f := range 61 {
		swing, bend := geom.Sincos(float32(f) * math.Pi / 30)
		bend = (1 - bend) / 2
		frame := Frame{Angles: skeleton.Neutral(), Hips: geom.NoRotation(), Travel: upward, Contacts: [2]Contact{OnBall, OnBall}}
		for j, degrees := range map[skeleton.Joint]geom.Vec3{
			skeleton.Spine: {X: 10 * swing}, skeleton.Chest: {Y: 15 * swing}, skeleton.Head: {X: 9 * swing, Y: -30 * swing},
			skeleton.LeftShoulder: {Z: 8 * swing}, skeleton.LeftUpperArm: {X: 30 * swing, Y: -40 * bend},
			skeleton.LeftLowerArm: {X: 50 * swing, Y: -70 * bend}, skeleton.LeftHand: {Z: 30 * swing},
			skeleton.LeftUpperLeg: {X: -25 * bend}, skeleton.LeftLowerLeg: {X: 50 * bend}, skeleton.LeftFoot: {X: -25 * bend},
		} {
			frame.Angles[j] = frame.Angles[j].AddScaled(degrees, geom.Degree)
			if !j.Central() {
				frame.Angles[j.Mirror()] = skeleton.MirrorAngles(frame.Angles[j])
			}
		}
		_, frame.Travel.Y = geom.Sincos(25 * bend * geom.Degree)
		clip.Frames = append(clip.Frames, frame)
	}
	return clip
}

// A rig is a BVH file that a test can alter. Its poses are in the world.
type rig struct {
	joints []bvh.Joint
	poses  [][]geom.Rigid
}

func rigOf(t *testing.T, clip *Clip) *rig {
	t.Helper()
	path := filepath.Join(t.TempDir(), "ours.bvh")
	if err := clip.WriteBVH(path, must(latent.Default())(t), latent.Avatar{}); err != nil {
		t.Fatal(err)
	}
	file := must(bvh.Read(path))(t)
	r := &rig{joints: file.Joints}
	for f := range file.Frames() {
		r.poses = append(r.poses, file.Pose(f))
	}
	return r
}

func (r *rig) open(t *testing.T) *Source {
	t.Helper()
	frames := make([][]geom.Rigid, len(r.poses))
	for f, world := range r.poses {
		frames[f] = slices.Clone(world)
		for i, joint := range r.joints {
			if joint.Parent != none {
				frames[f][i] = world[joint.Parent].Inverse().Mul(world[i])
				r.joints[i].Offset = frames[f][i].Translation
			}
		}
	}
	path := filepath.Join(t.TempDir(), "altered.bvh")
	if err := bvh.Write(path, r.joints, 1.0/30, frames); err != nil {
		t.Fatal(err)
	}
	return must(Open(path))(t)
}

func (r *rig) index(name string) int {
	return slices.IndexFunc(r.joints, func(j bvh.Joint) bool { return j.Name == name })
}

// add hangs a joint rigidly from another, or from the world.
func (r *rig) add(name string, parent int, offset geom.Vec3) int {
	r.joints = append(r.joints, bvh.Joint{Name: name, Parent: parent})
	for f, world := range r.poses {
		local := geom.Rigid{Rotation: geom.NoRotation(), Translation: offset}
		if parent != none {
			local = world[parent].Mul(local)
		}
		r.poses[f] = append(world, local)
	}
	return len(r.joints) - 1
}

func (r *rig) moveWorld(by geom.Rigid) {
	for _, world := range r.poses {
		for i := range world {
			world[i] = by.Mul(world[i])
		}
	}
}

func (r *rig) hideNames() {
	for i := range r.joints {
		r.joints[i].Name = fmt.Sprint("joint", i)
	}
}

// shuffleAxes turns each joint's axes by quarter turns, so that the zero pose is no body.
func (r *rig) shuffleAxes() {
	random := rand.New(rand.NewPCG(1, 2))
	for i, joint := range r.joints {
		turn := geom.AxisAngle(sixAxes[random.IntN(6)], math.Pi/2).Mul(geom.AxisAngle(sixAxes[random.IntN(6)], math.Pi/2))
		for _, world := range r.poses {
			world[i].Rotation = world[i].Rotation.Mul(turn)
		}
		if joint.End != nil {
			*joint.End = turn.Inverse().Apply(*joint.End)
		}
	}
}

func (r *rig) addTPose() {
	rest := make([]geom.Rigid, len(r.joints))
	for i, joint := range r.joints {
		rest[i] = geom.Rigid{Rotation: geom.NoRotation(), Translation: r.poses[0][0].Translation}
		if joint.Parent != none {
			rest[i].Translation = rest[joint.Parent].Translation.Add(joint.Offset)
		}
	}
	r.poses = slices.Insert(r.poses, 0, rest)
}

// reverse lists the joints backwards, which puts the right limbs first in the file.
func (r *rig) reverse() {
	last := len(r.joints) - 1
	slices.Reverse(r.joints)
	for i := range r.joints {
		if r.joints[i].Parent != none {
			r.joints[i].Parent = last - r.joints[i].Parent
		}
	}
	for _, world := range r.poses {
		slices.Reverse(world)
	}
}

func (r *rig) makeTroll() {
	for _, side := range []string{"Left", "Right"} {
		r.joints[r.index(side+"Shoulder")].Parent = r.index("Neck")
		for _, name := range []string{"LowerArm", "Hand", "LowerLeg"} {
			i := r.index(side + name)
			twist := r.add(side+name+"Roll", r.joints[i].Parent, r.joints[i].Offset.Scale(0.5))
			r.joints[i].Parent = twist
		}
	}
	for i := range r.joints {
		r.joints[i].Name = "Troll_" + r.joints[i].Name
	}
}
