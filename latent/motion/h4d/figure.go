package h4d

import (
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/motion"
)

// A figure is the skeleton of the average body, on which errors are measured.
type figure struct {
	offsets skeleton.Bones // in metres

	// units holds the decimetres that a radian of each channel moves the joints, as
	// a root mean square. So a hip counts for more than a wrist, and all are near one.
	units [channels]float32
}

const decimetres = 10 // in a metre

func newFigure(body *latent.Model, clips *corpus, rng *rand.Rand) *figure {
	const (
		samples = 400
		least   = 0.04 // metres a radian: what turns no joint still turns flesh
		travel  = 0.3  // metres a leg
	)
	g, neutral := new(figure), body.Angles(latent.Pose{})
	joints, rotations := body.NewDecoder().Decode(latent.Avatar{}).Joints, neutral.Rotations()
	g.offsets = skeleton.BonesOf(&joints, &rotations)
	var squares [travelAt]float32
	for range samples {
		angles := clips.draw(rng, slow)[0].Angles
		rotations := angles.Rotations()
		at := g.offsets.Pose(&rotations, geom.Vec3{})
		for below := skeleton.Spine; below < skeleton.JointCount; below++ {
			for j := below.Parent(); j >= 0; j = j.Parent() {
				spins := geom.Identity3()
				if j != skeleton.Hips {
					spins = angles.Spins(&rotations, j)
				}
				for axis, spin := range [...]geom.Vec3{spins.X, spins.Y, spins.Z} {
					moved := spin.Cross(at[below].Sub(at[j]))
					squares[3*int(j)+axis] += moved.Dot(moved) / (samples * float32(skeleton.JointCount))
				}
			}
		}
	}
	for c := range g.units {
		if g.units[c] = decimetres * travel; c < travelAt {
			// Mirror images get one unit, so that the components are exactly symmetric or not.
			mirror := 3*int(skeleton.Joint(c/3).Mirror()) + c%3
			g.units[c] = decimetres * geom.Sqrt((squares[c]+squares[mirror])/2+least*least)
		}
	}
	return g
}

// joints returns where the joints are from the hips, along the world's axes.
func (g *figure) joints(frame *motion.Frame) skeleton.Positions {
	rotations := frame.Angles.Rotations()
	joints := g.offsets.Pose(&rotations, geom.Vec3{})
	for j, p := range joints {
		joints[j] = frame.Hips.Apply(p)
	}
	return joints
}

// distance returns the mean over the joints below the hips of how far apart two frames have them.
func (g *figure) distance(a, b *motion.Frame) (mean float32) {
	from, to := g.joints(a), g.joints(b)
	for j := range from {
		mean += from[j].Distance(to[j])
	}
	return mean / float32(skeleton.JointCount-1)
}

// loss stands for Eq. 2, with joints in place of vertices: their mean distance in
// metres, and a share of the distance between the poses themselves, which holds
// the travel and the twists. It adds weight times its gradient to dPose.
func (g *figure) loss(p, truth, dPose pose, weight float32) (loss float32) {
	const (
		soft      = 0.002 // metres, below which the distance is rounded off
		poseShare = 0.3 / decimetres
		perJoint  = 1 / float32(skeleton.JointCount-1)
	)
	frame, trueFrame := g.frame(p, origin), g.frame(truth, origin)
	rotations, wanted, back := frame.Angles.Rotations(), g.joints(&trueFrame), frame.Hips.Inverse()
	joints := g.offsets.Pose(&rotations, geom.Vec3{})

	// Each joint feels the torque of the forces on all those below it.
	var forces, moments skeleton.Positions
	var dAngles skeleton.Angles
	for j := skeleton.JointCount - 1; j > skeleton.Hips; j-- {
		dAngles[j] = frame.Angles.Spins(&rotations, j).Transpose().Apply(moments[j].Sub(joints[j].Cross(forces[j])))
		miss := joints[j].Sub(back.Apply(wanted[j]))
		length := geom.Sqrt(miss.Dot(miss) + soft*soft)
		force, parent := miss.Scale(perJoint/length), j.Parent()
		loss += perJoint * length
		forces[parent] = forces[parent].Add(forces[j]).Add(force)
		moments[parent] = moments[parent].Add(moments[j]).Add(joints[j].Cross(force))
	}
	root := geom.V(p[0]/g.units[0], p[1]/g.units[1], p[2]/g.units[2])
	dAngles[skeleton.Hips] = geom.Spin(root, moments[skeleton.Hips])
	for c, d := range geom.Floats(dAngles[:]) {
		dPose[c] += weight * d / g.units[c]
	}

	return weight*loss + lengthLoss(p, truth, dPose, soft*decimetres, weight*poseShare)
}

// lengthLoss returns weight times the distance between two vectors, rounded off below soft, and adds its gradient to d.
func lengthLoss(got, want, d []float32, soft, weight float32) float32 {
	length := soft * soft
	for i, x := range got {
		length += (x - want[i]) * (x - want[i])
	}
	length = geom.Sqrt(length)
	for i, x := range got {
		d[i] += weight * (x - want[i]) / length
	}
	return weight * length
}
