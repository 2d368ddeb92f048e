package fit

import (
	"context"
	"errors"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/parallel"
	"maquette/internal/skeleton"
	"maquette/internal/sparse"
	"maquette/internal/stats"
)

// refinements run from coarse to fine. Each has the distance over which the skin
// moves as one, and the width of the loss, in metres.
var refinements = []struct{ smoothing, width float32 }{
	{0.06, 0.04}, {0.03, 0.025}, {0.015, 0.015}, {0.008, 0.01}, {0.004, 0.008}, {0.004, 0.008},
}

// Refine frees the vertices of a fit to follow its scan (Eq. 14), and returns a
// result whose avatar has the same code, and the difference as surface detail.
// The verdict stays that of the codes alone.
func (f *Fitter) Refine(ctx context.Context, scan *Scan, fitted *Result) (*Result, error) {
	if scan == nil || scan.tree == nil || fitted == nil {
		return nil, errors.New("a scan must be fitted before it is refined")
	}
	if err := f.readyForScans(); err != nil {
		return nil, err
	}
	refined, toFit := *fitted, fitted.ToWorld.Mul(scan.ToWorld.Inverse())
	points, skin := scan.cloud().Moved(toFit), cloud.Cloud{Points: scan.skin}.Moved(toFit).Points
	if scan.skin == nil {
		r := f.newRefiner(fitted, points)
		for _, stage := range refinements {
			if err := errors.Join(ctx.Err(), r.step(stage.smoothing, stage.width)); err != nil {
				return nil, err
			}
		}
		skin = r.skin().Points
	}
	refined.Avatar = f.decoder.Sculpt(fitted.Avatar, skin)

	refined.Distances, refined.Mean = f.surfaceOf(&refined).Distances(points.Points)
	refined.ToWorld.Translation = refined.ToWorld.Translation.Sub(refined.Avatar.Placement.Position)
	refined.Avatar.Placement.Position = geom.Vec3{}
	return &refined, nil
}

// surfaceOf returns a copy of a result's skin.
func (f *Fitter) surfaceOf(r *Result) *cloud.Surface {
	body, n := f.decoder.Decode(r.Avatar), len(f.world)
	return cloud.NewSurface(cloud.Cloud{Points: slices.Clone(body.Positions[:n]), Normals: slices.Clone(body.Normals[:n])}, f.puppet.fans)
}

// refiner solves for the move of each vertex from the fitted body. With T_i held
// at that body's, E_prior of Eq. 14 is the Dirichlet energy of the moves.
type refiner struct {
	*puppet
	scan        cloud.Cloud
	bare, moves []geom.Vec3
	triangles   [][3]int32
	leeway      []leeway
}

// leeway limits how a vertex follows a scan: the least smoothing and the
// greatest width of the loss, in metres.
type leeway struct{ smoothing, width float32 }

func (f *Fitter) newRefiner(fitted *Result, scan cloud.Cloud) *refiner {
	bare := *fitted
	bare.Avatar.Detail.Strength = 0
	n := len(f.world)
	r := &refiner{
		puppet: f.puppet, scan: scan, bare: f.surfaceOf(&bare).Points, moves: make([]geom.Vec3, n),
		triangles: f.model.Weights().Skin.Triangles(), leeway: make([]leeway, n),
	}
	for v := range r.leeway {
		r.leeway[v] = leewayOf(f.puppet.bone(int32(v)), f.puppet.skin[v].cover)
	}
	return r
}

// leewayOf keeps stiff what scanners capture badly, and so would melt: fingers,
// toes, eyelids, lips and ears. The scalp ignores hair that stands clear of it.
func leewayOf(bone skeleton.Joint, c cover) leeway {
	switch bone = bone.On(skeleton.Left); {
	case bone == skeleton.LeftHand:
		return leeway{0.015, 0.009}
	case bone == skeleton.LeftToes:
		return leeway{0.015, 0.012}
	case bone == skeleton.Head && c == hair:
		return leeway{0.012, 0.008}
	case bone == skeleton.Head:
		return leeway{0.007, 0.012}
	}
	return leeway{0, 1}
}

func (r *refiner) skin() cloud.Cloud {
	skin := cloud.Cloud{Points: make([]geom.Vec3, len(r.bare)), Normals: make([]geom.Vec3, len(r.bare))}
	for v, p := range r.bare {
		skin.Points[v] = p.Add(r.moves[v])
	}
	r.model.Weights().Skin.VertexNormals(skin.Normals, skin.Points)
	return skin
}

// pull is a point of the scan drawing a spot of the skin along its normal.
type pull struct {
	spot           cloud.Spot
	normal         geom.Vec3
	height, weight float32
}

// pulls returns E_icp for the present skin, reweighted for a robust loss.
func (r *refiner) pulls(width float32) []pull {
	const detour = 0.01
	surface, pulls := cloud.NewSurface(r.skin(), r.fans), make([]pull, len(r.scan.Points))
	parallel.For(len(pulls), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			q, m := r.scan.Points[i], r.scan.Normals[i]
			v := surface.Match(q, m, detour, 2*width+detour)
			if v < 0 {
				continue
			}
			spot := surface.Around(q, int32(v))
			n, offset := spot.Blend(surface.Normals).Unit(), q.Sub(spot.Blend(surface.Points))
			// Where limbs touch or a fist is closed, the scan has surfaces that the skin has not.
			agreement := geom.Clamp(2.5*(n.Dot(m)-0.4), 0, 1)
			trust := 1 - misfit(offset.Dot(offset), min(width, r.leeway[v].width))
			pulls[i] = pull{spot, n, offset.Dot(n), agreement * trust * trust}
		}
	})
	return slices.DeleteFunc(pulls, func(p pull) bool { return p.weight < 0.04 })
}

// step matches the surfaces and solves for the moves. The matrix serves all
// three axes, so a spot also keeps its present sideways move: repeated, that is
// the point-to-plane solution, and nothing slides far in one step.
func (r *refiner) step(smoothing, width float32) error {
	const (
		noiseSmoothing = 9    // metres of smoothing for each metre of noise
		fading         = 0.25 // metres into a hole of the scan, over which a move dies away
	)
	pulls := r.pulls(width)
	smoothing = max(smoothing, noiseSmoothing*r.noise(pulls))
	density := float32(len(r.scan.Points)) / r.area

	entries, moves := make([]sparse.Entry, 0, 6*len(pulls)+10*len(r.moves)), make([]geom.Vec3, len(r.moves))
	add := func(i, j int32, value float32) {
		entries = append(entries, sparse.Entry{Row: max(i, j), Col: min(i, j), Value: float64(value)})
	}
	reference, rest := r.model.Reference(), r.model.Weights().Skin.Positions
	for i := range int32(len(moves)) {
		var diagonal float32
		for _, spoke := range reference.Ring(int(i)) {
			j := spoke.Neighbour
			length, edge := max(smoothing, r.leeway[i].smoothing, r.leeway[j].smoothing), rest[i].Distance(rest[j])
			stiffness := density * length * length * 2 * spoke.Edge.Length() / edge // c_ij
			if diagonal += stiffness * (1 + edge*edge/(4*fading*fading)); j < i {
				add(i, j, -stiffness)
			}
		}
		add(i, i, diagonal)
	}
	for _, p := range pulls {
		wanted := p.spot.Blend(r.moves).AddScaled(p.normal, p.height)
		for a, i := range p.spot.Vertices {
			share := p.weight * p.spot.Weights[a]
			moves[i] = moves[i].AddScaled(wanted, share)
			for b, j := range p.spot.Vertices[:a+1] {
				add(i, j, share*p.spot.Weights[b])
			}
		}
	}
	factor, err := sparse.Factorise(len(moves), entries, r.model.Weights().Order)
	if err != nil {
		return err
	}
	factor.NewSolver().Solve(moves)
	r.moves = moves
	r.unfold()
	return nil
}

// noise estimates how far the scan's points stray from their own surface, from
// the heights of those that land by the same vertex.
func (r *refiner) noise(pulls []pull) float32 {
	last, steps := make([]*pull, len(r.moves)), []float32{0}
	for i := range pulls {
		p := &pulls[i]
		v := p.spot.Vertices[0]
		if last[v] != nil {
			steps = append(steps, geom.Abs(p.height-last[v].height))
		}
		last[v] = p
	}
	return stats.Median(steps)
}
