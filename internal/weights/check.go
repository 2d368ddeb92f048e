package weights

import (
	"fmt"
	"slices"

	"maquette/internal/skeleton"
)

// A file may not ask for more than these, so that a damaged one cannot exhaust memory.
const (
	maxWidth = 4096
	maxRank  = 512
)

// check returns an error unless every table has the right length and every index is in range.
func (b *Body) check() error {
	skin, landmarks := b.Skin, b.Landmarks
	n := len(skin.Positions)
	for _, table := range []struct {
		name  string
		sound bool
	}{
		{"faces", len(skin.Corners) > 0 && len(skin.Corners)%4 == 0 && within(skin.Corners, 0, n)},
		{"texture coordinates", len(skin.CornerUVs) == len(skin.Corners) && within(skin.CornerUVs, 0, len(skin.UVs))},
		{"parts", len(b.PartOf) == n && within(b.PartOf, 0, PartCount) && slices.Contains(b.PartOf, 0)},
		{"rig weights", len(b.Rig) == n && influencesWithin(b.Rig, int(skeleton.BoneCount))},
		{"skinning weights", len(b.Skinning) == n && influencesWithin(b.Skinning, PartCount)},
		{"landmarks", len(landmarks.Starts) == int(skeleton.LandmarkCount)+1 && slices.IsSorted(landmarks.Starts) &&
			within(landmarks.Starts, 0, len(landmarks.Vertices)+1) && within(landmarks.Vertices, 0, n) &&
			len(landmarks.Weights) == len(landmarks.Vertices)},
		{"bases", len(b.Importance) == n && b.Rank >= 1 && b.Rank <= maxRank && !slices.ContainsFunc(b.Bases[:], func(basis Basis) bool {
			return len(basis.Vertices) == 0 || !within(basis.Vertices, 0, n) || len(basis.Rows) != b.Rank*FeatureSize*len(basis.Vertices)
		})},
	} {
		if !table.sound {
			return fmt.Errorf("the %s do not suit a mesh of %d vertices", table.name, n)
		}
	}
	return nil
}

func within(values []int32, lo, end int) bool {
	return !slices.ContainsFunc(values, func(v int32) bool { return int(v) < lo || int(v) >= end })
}

func influencesWithin(list []Influences, end int) bool {
	return !slices.ContainsFunc(list, func(in Influences) bool { return !within(in.Indices[:], 0, end) })
}
