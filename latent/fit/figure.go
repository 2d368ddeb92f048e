package fit

import (
	"context"
	"errors"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// ErrNotHuman is wrapped by the error for a mesh in which no figure is found.
var ErrNotHuman = errors.New("it does not look like a human figure")

// Figure is a body fitted to a character, whose proportions may be no human's.
type Figure struct {
	// Avatar has the character's pose, and the human shape that its parts are scaled from.
	Avatar latent.Avatar

	// Body is the avatar's skin and landmarks with the parts scaled. ToWorld takes
	// the character onto it, and turns it only as its axes differ from the world's.
	Body    latent.Body
	ToWorld Similarity

	Warnings []string // whole sentences, for the user
}

// Figure fits a body to a character. If no human body comes close, its parts are
// free to scale. progress, unless nil, is told the share of the work that is done.
func (f *Fitter) Figure(ctx context.Context, source *Mesh, hint Frame, progress func(done float64)) (*Figure, error) {
	if progress == nil {
		progress = func(float64) {}
	}
	scan, err := f.Prepare(ctx, source, hint)
	if err != nil {
		return nil, err
	}
	human, err := f.Scan(ctx, Input{Scan: scan}, func(_ int, _ latent.Avatar, done float64) { progress(0.3 + 0.3*done) })
	if err != nil {
		return nil, err
	}
	figure, err := f.bestFigure(ctx, scan, human)
	if err != nil {
		return nil, err
	}
	figure.stand(hint)
	progress(1)
	return figure, nil
}

// bestFigure chooses between the human fit and a doll, which is at its best in a rest pose.
func (f *Fitter) bestFigure(ctx context.Context, scan *Scan, human *Result) (*Figure, error) {
	const lifelike, nearly, dressed = 0.005, 0.008, 0.015 // metres from the mesh to the human
	good := human.Verdict == Good
	if good && human.Mean < lifelike {
		return f.humanFigure(ctx, scan, human)
	}
	o, err := newOutline(scan.Source)
	if err != nil {
		return nil, err
	}
	if good && human.Mean < nearly && o.core == nil {
		return f.humanFigure(ctx, scan, human)
	}
	figure, err := f.scaledFigure(ctx, o, scan, human)
	if errors.Is(err, ErrNotHuman) && (good || human.Verdict == Poor && human.Mean < dressed) {
		if figure, err = f.humanFigure(ctx, scan, human); err == nil {
			figure.Warnings = append(figure.Warnings, "Some limbs were not found on the mesh, so their pose is a guess.")
		}
	}
	return figure, err
}

func (f *Fitter) humanFigure(ctx context.Context, scan *Scan, human *Result) (*Figure, error) {
	human, err := f.sharpen(ctx, scan, human)
	if err != nil {
		return nil, err
	}
	body := *f.decoder.Decode(human.Avatar)
	body.Positions, body.Normals = slices.Clone(body.Positions[:len(f.world)]), slices.Clone(body.Normals[:len(f.world)])
	return &Figure{Avatar: human.Avatar, Body: body, ToWorld: human.ToWorld}, nil
}

// scaledFigure fits a doll to the outline of a scan, given the best human fit.
func (f *Fitter) scaledFigure(ctx context.Context, o *outline, scan *Scan, human *Result) (*Figure, error) {
	start := f.postureOf(human, scan)
	start.motion = o.toWork.Mul(scan.ToWorld.Inverse()).Mul(start.motion)
	start.motion.Scale *= f.model.Height(start.shape) / f.puppet.stature
	best, err := f.findDoll(ctx, o, scan.hint, start)
	if err != nil {
		return nil, err
	}
	figure := &Figure{Body: f.dollBody(best.doll, best.posture), ToWorld: o.toWork}
	if figure.Warnings, err = o.judgeDoll(best, &figure.Body); err != nil {
		return nil, err
	}
	if figure.Avatar, err = f.avatarLike(ctx, best.posture); err != nil {
		return nil, err
	}

	stature := best.doll.stature * best.motion.Scale / o.toWork.Scale
	scale := f.puppet.stature / stature
	if unit := plausibleUnit(stature); unit != NoUnit {
		scale = unitLengths[unit]
	}
	figure.move(geom.Scaling(scale / o.toWork.Scale))
	return figure, nil
}

// move moves the figure's world.
func (g *Figure) move(motion Similarity) {
	b := &g.Body
	skin := cloud.Cloud{Points: b.Positions, Normals: b.Normals}.Moved(motion)
	b.Positions, b.Normals = skin.Points, skin.Normals
	copy(b.Landmarks[:], cloud.Cloud{Points: b.Landmarks[:]}.Moved(motion).Points)
	b.Joints = latent.JointPositions(b.Landmarks[:])
	b.Hips = geom.Rigid{Rotation: motion.Rotation.Mul(b.Hips.Rotation).Unit(), Translation: b.Joints[skeleton.Hips]}
	g.ToWorld, g.Avatar.Placement = motion.Mul(g.ToWorld), latent.Placement{Rotation: motion.Rotation.Mul(g.Avatar.Placement.Rotation.Unit()).Unit()}
}

// stand puts the figure on the floor at the origin. How it leans and where it
// looks are part of its pose, so it is turned only from one axis to another,
// and not even that unless it is plain that +Y is not up.
func (g *Figure) stand(hint Frame) {
	g.move(Similarity{Scale: 1, Rigid: geom.Rigid{Rotation: g.ToWorld.Rotation.Inverse()}})
	joints := &g.Body.Joints
	rise := joints[skeleton.Hips].Lerp(joints[skeleton.Neck], 0.5).Sub(joints[skeleton.LeftFoot].Lerp(joints[skeleton.RightFoot], 0.5)).Unit()
	up := hint.Up
	if up == 0 {
		if up = PlusY; max(rise.Y, g.Body.Hips.Rotation.Mat3().Y.Y) < 0.45 {
			up = nearestAxis(rise)
		}
	}
	turn := geom.Between(up.vector(), geom.Vec3{Y: 1})
	if hint.Facing != 0 && hint.Facing.vector().Dot(up.vector()) == 0 {
		turn = standing(up.vector(), hint.Facing.vector()).Inverse()
	}
	g.move(Similarity{Scale: 1, Rigid: geom.Rigid{Rotation: turn}})
	hips := g.Body.Hips.Translation
	g.move(Similarity{Scale: 1, Rigid: geom.Rigid{Rotation: geom.NoRotation(), Translation: geom.V(-hips.X, -geom.Bounds(g.Body.Positions).Min.Y, -hips.Z)}})
}
