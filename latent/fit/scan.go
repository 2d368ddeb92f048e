package fit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/stats"
	"maquette/latent"
	"maquette/latent/internal/pointnet"
)

type (
	// Mesh is a polygon mesh, or a point cloud if it has no faces.
	Mesh = mesh.Mesh
	// Similarity is a change of scale, then a rigid motion.
	Similarity = geom.Similarity
)

// Scan is a mesh or a point cloud that is ready to be fitted. It never changes.
type Scan struct {
	// Source is the scan as it was given, and Frame how that was understood.
	Source *Mesh
	Frame  Frame

	// ToWorld takes Source to metres, +Y up and facing +Z, about on the floor at the origin.
	ToWorld Similarity

	// Points is an even sample of the person alone, in the world's frame and in
	// random order. Normals face outwards.
	Points, Normals []latent.Vec3

	tree  *cloud.Tree
	hint  Frame
	floor floor
	guess posture
	skin  []geom.Vec3 // Source's vertices in the world's frame, if they are the model's own
}

func newScan(points cloud.Cloud) *Scan {
	return &Scan{Points: points.Points, Normals: points.Normals, tree: cloud.NewTree(points)}
}

// Nearest returns the index of the one of Points that is nearest to p.
func (s *Scan) Nearest(p latent.Vec3) int { return s.tree.Nearest(p) }

func (s *Scan) cloud() cloud.Cloud { return cloud.Cloud{Points: s.Points, Normals: s.Normals} }

// Prepare drops a scan's floor, plinth and stray pieces, and finds the person in
// it roughly, which tells its frame. Whatever hint says of that is obeyed.
func (f *Fitter) Prepare(ctx context.Context, source *Mesh, hint Frame) (*Scan, error) {
	const samples = 30000
	if err := cmp.Or(hint.Check(), f.readyForScans()); err != nil {
		return nil, err
	}
	rng := rand.New(rand.NewPCG(1, 1))
	points, toWork, err := sample(rng, source, denseSample)
	if err != nil {
		return nil, err
	}
	at, own := f.recognise(source, toWork)
	var floorNormal geom.Vec3
	if !own {
		points, floorNormal = cloud.Isolate(rng, points)
	}
	thinned := cloud.Thin(points, samples)
	if len(thinned.Points) < cloud.LeastPoints {
		return nil, errors.New("too few of the scan's points lie together to be a body")
	}
	if isFlat(thinned.Points) {
		return nil, fmt.Errorf("%w: it is flat", ErrNotHuman)
	}
	points = thinned.Oriented()
	points.Shuffle(rng)
	if err := ctx.Err(); err != nil {
		return nil, err
	}

	if !own {
		// The search works in about metres: those of a person of average height.
		field := f.starts(points.Points, hint)
		zoom := geom.Scaling(f.puppet.stature / (field[0].motion.Scale * f.puppet.height(&field[0].shape)))
		points, toWork = points.Moved(zoom), zoom.Mul(toWork)
		for i := range field {
			field[i] = field[i].moved(zoom)
		}
		t := newTarget(points, nil, false)
		t.floor = floorUnder(points.Points, floorNormal)
		if at, err = f.search(ctx, t, hint, field); err != nil {
			return nil, err
		}
	}

	frame, toWorld := f.puppet.frameOf(source, at, toWork, hint, floorNormal)
	fromWork := toWorld.Mul(toWork.Inverse())
	at.motion = fromWork.Mul(at.motion)
	scan := newScan(points.Moved(fromWork))
	scan.Source, scan.Frame, scan.ToWorld, scan.hint, scan.guess = source, frame, toWorld, hint, f.puppet.unscaled(at)
	scan.floor = floorUnder(scan.Points, fromWork.Rotation.Apply(floorNormal))
	if own {
		scan.skin = cloud.Cloud{Points: source.Positions[:len(f.world)]}.Moved(scan.ToWorld).Points
	}
	return scan, nil
}

// isFlat reports whether points lie in a plane or along a line. A thin person
// seen only from the front is several times deeper than this allows.
func isFlat(points []geom.Vec3) bool {
	const leastDepth = 0.01
	_, covariance := cloud.Spread(points)
	across := cloud.Axes(points).Z
	return geom.Sqrt(max(across.Dot(covariance.Apply(across)), 0)) < leastDepth*cloud.Radius(points)
}

// UseEncoders replaces the built-in scan encoders with the file that `maquette train fit` wrote.
func (f *Fitter) UseEncoders(file []byte) error {
	encoders, err := pointnet.Parse(file)
	if err == nil {
		f.encoders = encoders
	}
	return err
}

func (f *Fitter) readyForScans() (err error) {
	if f.encoders == nil {
		if f.encoders, err = pointnet.Default(); err != nil {
			return err
		}
	}
	if len(f.encoders.PatchOf) != len(f.world) || !f.model.Weights().Anchored {
		return errors.New("this body model cannot fit scans: it needs the encoders' vertices, and a pose code made of joint angles")
	}
	if f.puppet == nil {
		f.puppet = newPuppet(f.sketch)
	}
	return nil
}

// denseSample is enough points for a person and the floor around them.
const denseSample = 250000

// sample returns enough points of a source, moved to around the origin and to about a size of one.
func sample(rng *rand.Rand, source *Mesh, enough int) (points cloud.Cloud, toWork Similarity, err error) {
	if slices.ContainsFunc(source.Positions, func(p geom.Vec3) bool { return !p.Finite() }) {
		return points, toWork, errors.New("the scan has a point that is not a finite number")
	}
	cloud.Scatter(rng, source.Positions, source.Triangles(), enough, func(_ int, p, normal geom.Vec3) {
		points.Points, points.Normals = append(points.Points, p), append(points.Normals, normal)
	})
	if len(points.Points) == 0 {
		share := float32(enough) / float32(max(len(source.Positions), 1))
		points = cloud.Cloud{Points: source.Positions, Normals: source.Normals}.Filter(func(int) bool { return rng.Float32() < share })
	}
	if least := 2 * cloud.LeastPoints; len(points.Points) < least {
		return points, toWork, fmt.Errorf("the scan has %d points and no surface, and a fit needs %d", len(points.Points), least)
	}

	// Medians, because a stray point may be anywhere.
	points.Shuffle(rng)
	few := points.Points[:min(len(points.Points), 2000)]
	median := func(of func(geom.Vec3) float32) float32 {
		values := make([]float32, len(few))
		for i, p := range few {
			values[i] = of(p)
		}
		return stats.Median(values)
	}
	centre := geom.V(median(func(p geom.Vec3) float32 { return p.X }), median(func(p geom.Vec3) float32 { return p.Y }), median(func(p geom.Vec3) float32 { return p.Z }))
	toWork = geom.Scaling(0.5 / median(centre.Distance))
	if toWork.Translation = centre.Scale(-toWork.Scale); !geom.Finite(toWork.Scale) || toWork.Scale == 0 {
		return points, toWork, errors.New("the scan's points have no extent that can be measured")
	}
	const furthest = 50
	points = points.Moved(toWork)
	return points.Filter(func(i int) bool { return points.Points[i].Length() < furthest }), toWork, nil
}

// frameOf returns the frame of a file and its motion to the world, given the
// posture that was found after another motion, which did not turn it.
func (p *puppet) frameOf(source *Mesh, at posture, toWork Similarity, hint Frame, floor geom.Vec3) (Frame, Similarity) {
	s := stance{puppet: p}
	s.pose(at, 0)
	up, facing := s.bearings(hint, floor)
	stature := at.motion.Scale * p.model.Height(at.shape) / toWork.Scale
	frame := Frame{cmp.Or(hint.Unit, plausibleUnit(stature)), nearestAxis(up), nearestAxis(facing)}
	if hint.Unit == 0 && normalised(source.Positions) {
		frame.Unit = NoUnit
	}
	if frame.Up.vector().Dot(frame.Facing.vector()) != 0 {
		frame.Facing = nearestAxis(facing.AddScaled(frame.Up.vector(), -facing.Dot(frame.Up.vector())))
	}

	toWorld := Similarity{Scale: p.stature / stature, Rigid: geom.Rigid{Rotation: standing(up, facing).Inverse()}}
	if frame.Unit != NoUnit {
		toWorld.Scale = unitLengths[frame.Unit]
	}
	fromWork := toWorld.Mul(toWork.Inverse())
	hips, lowest := fromWork.Apply(s.centres[0]), geom.Bounds(s.vertices(p.spread).Moved(fromWork).Points).Min.Y
	toWorld.Translation = geom.V(-hips.X, -lowest, -hips.Z)
	return frame, toWorld
}
