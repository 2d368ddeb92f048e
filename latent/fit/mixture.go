package fit

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/weights"
	"maquette/latent"
)

// Attitude is a pose, and how its hips are turned in a world whose +Y is up.
type Attitude struct {
	Angles latent.Angles
	Hips   latent.Quat
}

// PosePrior says which poses are likely, and how they lean: a mixture of
// Gaussians, with examples of each to start from. It never changes.
type PosePrior struct{ kinds []poseKind }

// A pose's features are its angles, then the direction of up in the frame of its hips.
const featureDim = weights.AngleDim + 3

type features [featureDim]float32

func (a *Attitude) features() (f features) {
	copy(f[:], freedoms(&a.Angles))
	*f.up() = a.Hips.Inverse().Apply(geom.Vec3{Y: 1})
	return f
}

func (f *features) up() *geom.Vec3 { return &geom.Vectors(f[weights.AngleDim:])[0] }

// poseKind is one Gaussian. Costs are -2 log of a density, less a constant.
type poseKind struct {
	examples  []Attitude
	mean      features
	stiffness kernel.Matrix // of the angles alone
	least     float32       // the cost of the mean

	// leans take features, less their mean, to three standard normal numbers that the angles do not explain.
	leans [3]features
}

// NewPosePrior fits a Gaussian to each of some groups of like poses.
func NewPosePrior(groups [][]Attitude) (*PosePrior, error) {
	// People in photos do much that no capture holds, so each kind is widened by a
	// share of the spread of all poses, and by some radians every way.
	const shared, slack, examples = 0.2, 0.06, 150
	groups = slices.DeleteFunc(slices.Clone(groups), func(g []Attitude) bool { return len(g) == 0 })
	if len(groups) == 0 {
		return nil, errors.New("a pose prior needs poses")
	}
	all := slices.Concat(groups...)
	_, overall := spreadOf(all)
	prior := &PosePrior{}
	for _, group := range groups {
		mean, covariance := spreadOf(group)
		kernel.Axpy(shared, overall.Data, covariance.Data)
		for n := range featureDim {
			covariance.Row(n)[n] += slack * slack
		}
		kind, ok := newPoseKind(mean, covariance)
		if !ok {
			return nil, errors.New("a pose of the prior is not finite")
		}
		kind.examples = slices.Clone(group[:min(len(group), examples)])
		kind.least -= 2 * float32(math.Log(float64(len(group))/float64(len(all))))
		prior.kinds = append(prior.kinds, kind)
	}
	return prior, nil
}

func spreadOf(poses []Attitude) (mean features, covariance kernel.Matrix) {
	rows := kernel.NewMatrix(len(poses), featureDim)
	for r := range poses {
		f := poses[r].features()
		copy(rows.Row(r), f[:])
	}
	mean = features(linalg.Centre(rows))
	covariance = linalg.Product(kernel.Transposed, kernel.Plain, rows, rows)
	kernel.Scale(1/float32(len(poses)), covariance.Data)
	return mean, covariance
}

// newPoseKind inverts the Cholesky factor. It is triangular, so its first rows
// whiten the angles alone, and its last three the lean given the angles.
func newPoseKind(mean features, covariance kernel.Matrix) (kind poseKind, ok bool) {
	var factor mat.Cholesky
	var inverse mat.TriDense
	if !factor.Factorize(linalg.Symmetric(covariance)) || inverse.InverseTri(factor.RawU()) != nil {
		return kind, false
	}
	whiten, angles := linalg.Single(inverse.T()), kernel.NewMatrix(weights.AngleDim, weights.AngleDim)
	for n := range angles.Rows {
		copy(angles.Row(n), whiten.Row(n))
	}
	kind = poseKind{mean: mean, stiffness: linalg.Product(kernel.Transposed, kernel.Plain, angles, angles), least: float32(factor.LogDet())}
	for n := range kind.leans {
		kind.leans[n] = features(whiten.Row(weights.AngleDim + n))
	}
	return kind, true
}

// plainPrior is |pose code|² of Eq. 16, for a body that stands about upright.
func (p *puppet) plainPrior() *PosePrior {
	const lean = 0.3 // radians
	neutral := Attitude{p.upright, geom.NoRotation()}
	kind := poseKind{examples: []Attitude{neutral}, mean: neutral.features(), stiffness: p.stiffness}
	for n := range kind.leans {
		kind.leans[n][weights.AngleDim+n] = 1 / lean
	}
	return &PosePrior{[]poseKind{kind}}
}

// likeliest returns the kind under which some angles cost least, and that cost.
func (p *PosePrior) likeliest(angles *latent.Angles) (best *poseKind, least float32) {
	for k := range p.kinds {
		kind, bend := &p.kinds[k], [weights.AngleDim]float32(freedoms(angles))
		kernel.Axpy(-1, kind.mean[:len(bend)], bend[:])
		cost := kind.least
		for n, x := range bend {
			cost += x * kernel.Dot(kind.stiffness.Row(n), bend[:])
		}
		if best == nil || cost < least {
			best, least = kind, cost
		}
	}
	return best, least
}
