// Package trial measures pose transfer as NPT does (section 4.1), on meshes
// that share no vertices, vertex order or faces with the body model or with each other.
package trial

import (
	"context"
	"errors"
	"slices"
	"sync"

	"maquette/internal/geom"
	"maquette/internal/parallel"
	"maquette/latent"
	"maquette/latent/corpus"
	"maquette/latent/transfer/neural"
)

// Config says what is measured. Each set has so many Pairs, made from the same
// Identities, with one mesh each, and from so many Poses of its own.
type Config struct {
	Split corpus.Split
	Seed  uint64

	Identities, Poses, Pairs int

	// Noise is the deviation, in millimetres, of each coordinate of a noisy pose mesh.
	Noise float32
}

// DefaultConfig returns the paper's numbers of identities and pairs, on the test split.
func DefaultConfig() Config {
	return Config{Split: corpus.Test, Seed: 1, Identities: 14, Poses: 18, Pairs: 72, Noise: 5}
}

// Check returns an error if c cannot be measured.
func (c Config) Check() error {
	switch {
	case c.Identities < 2 || c.Identities > 200 || c.Poses < 1 || c.Poses > 200:
		return errors.New("there must be from 2 to 200 identities, and from 1 to 200 poses")
	case c.Pairs < c.Poses || c.Pairs > c.Poses*(c.Identities-1):
		return errors.New("the pairs must be at least the poses, and at most the poses times one less than the identities")
	case !(c.Noise >= 0 && c.Noise <= 100):
		return errors.New("the noise must be from 0 to 100 mm")
	}
	return nil
}

// Source is what the meshes are made from. The Seen clips are those that were trained on.
type Source struct {
	Studio       *corpus.Studio
	Seen, Unseen []corpus.Clip
}

// Score is a method's error on one set of pairs.
type Score struct {
	PMD         float64 `json:"pmd"` // the mean of Eq. 7 in the unit sphere, times 10,000
	MedianPMD   float64 `json:"median_pmd"`
	Millimetres float64 `json:"mm"`

	// Refused counts the pairs with a mesh that the method refused. They are scored as left unchanged.
	Refused int       `json:"refused"`
	Pairs   []float64 `json:"pair_pmd"`
}

// Scores are a method's errors on seen poses, on unseen ones, and on those with noise.
type Scores struct {
	Seen   Score `json:"seen"`
	Unseen Score `json:"unseen"`
	Noisy  Score `json:"noisy"`
}

// Report holds the scores of each method that was measured, and of leaving the identity as it is.
type Report struct {
	Unchanged *Scores `json:"unchanged"`
	Fit       *Scores `json:"fit,omitempty"`
	Neural    *Scores `json:"neural,omitempty"`
}

// Evaluate measures the fit method unless model is nil, and the neural method unless network is.
func Evaluate(ctx context.Context, config Config, source Source, model *latent.Model, network *neural.Network, progress latent.Progress) (Report, error) {
	if err := config.Check(); err != nil {
		return Report{}, err
	}
	c := newCast(config, source)
	r := Report{Unchanged: unchanged.measure(ctx, c, config.Pairs, func(string, int, int, string) {})}
	if network != nil {
		r.Neural = learned(network).measure(ctx, c, config.Pairs, progress)
	}
	if model != nil {
		r.Fit = fitting(ctx, model).measure(ctx, c, config.Pairs, progress)
	}
	return r, ctx.Err()
}

// measure returns nil if it is cancelled.
func (m method[I, P]) measure(ctx context.Context, c *cast, pairs int, progress latent.Progress) *Scores {
	sittings := slices.Concat(c.sets[:]...)
	identities, poses := make([]I, len(c.identities)), make([]P, len(sittings))
	refusals := make([]error, len(identities)+len(poses))
	var counting sync.Mutex
	var done int
	parallel.Each(len(refusals), func(i int) {
		switch n := i - len(identities); {
		case ctx.Err() != nil:
			return
		case n < 0:
			identities[i], refusals[i] = m.identity(c.identities[i].mesh)
		default:
			poses[n], refusals[i] = m.pose(sittings[n].mesh)
		}
		counting.Lock()
		defer counting.Unlock()
		done++
		progress("Preparing meshes for "+m.name, done, len(refusals), "")
	})

	var scores [setCount]Score
	for set := range scores {
		s := &scores[set]
		for n := range pairs {
			if ctx.Err() != nil {
				return nil
			}
			who, sitting := c.pair(n)
			sitting += set * len(c.sets[set])
			result := c.identities[who].mesh.Positions
			if refusals[who] == nil && refusals[len(identities)+sitting] == nil {
				result = m.transfer(identities[who], poses[sitting])
			} else {
				s.Refused++
			}
			pmd, metres := distances(result, c.identities[who].in(sittings[sitting].pose).Positions)
			s.Pairs, s.PMD, s.Millimetres = append(s.Pairs, 1e4*pmd), s.PMD+1e4*pmd/float64(pairs), s.Millimetres+1000*metres/float64(pairs)
		}
		sorted := slices.Sorted(slices.Values(s.Pairs))
		s.MedianPMD = (sorted[(pairs-1)/2] + sorted[pairs/2]) / 2
	}
	return &Scores{scores[seenSet], scores[unseenSet], scores[noisySet]}
}

// distances returns Eq. 7, in the unit in which the truth just fits the unit sphere, and the mean
// distance between partners. The centroids are brought together; nothing is turned or rescaled.
func distances(result, truth []geom.Vec3) (pmd, mean float64) {
	shift, centre := geom.Centroid(truth).Sub(geom.Centroid(result)), geom.Bounds(truth).Centre()
	var radius float64
	for v, p := range truth {
		d := float64(result[v].Add(shift).Distance(p))
		pmd, mean, radius = pmd+d*d, mean+d, max(radius, float64(p.Distance(centre)))
	}
	return pmd / float64(len(truth)) / (radius * radius), mean / float64(len(truth))
}
