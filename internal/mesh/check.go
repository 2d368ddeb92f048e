package mesh

import (
	"errors"
	"slices"
)

// Check returns an error if the parts of a mesh do not fit together, as in one from a damaged file.
func (m *Mesh) Check() error {
	outside := func(indices []int32, count int) bool {
		return len(indices) > 0 && (slices.Min(indices) < 0 || int(slices.Max(indices)) >= count)
	}
	partial := func(length, whole int) bool { return length != 0 && length != whole }
	for f := range m.FaceCount() {
		if m.FaceStarts[f] < 0 || int(m.FaceStarts[f+1])-int(m.FaceStarts[f]) < 3 {
			return errors.New("a face has fewer than three corners")
		}
	}
	groups := m.Runs()
	switch {
	case len(m.Positions) == 0 || partial(len(m.Normals), len(m.Positions)) || partial(len(m.Colours), len(m.Positions)):
		return errors.New("its positions, normals and colours do not match")
	case len(m.FaceStarts) > 0 && (m.FaceStarts[0] != 0 || int(m.FaceStarts[m.FaceCount()]) != len(m.Corners)),
		len(m.FaceStarts) == 0 && len(m.Corners) > 0, outside(m.Corners, len(m.Positions)):
		return errors.New("its faces do not match its vertices")
	case partial(len(m.CornerUVs), len(m.Corners)) || outside(m.CornerUVs, len(m.UVs)):
		return errors.New("its faces do not match its UVs")
	case !slices.IsSortedFunc(groups, func(a, b Group) int { return a.EndFace - b.EndFace }),
		groups[0].EndFace < 0, groups[len(groups)-1].EndFace != m.FaceCount():
		return errors.New("its groups do not match its faces")
	}
	for _, set := range m.MoreUVs {
		if len(set) != len(m.UVs) {
			return errors.New("its sets of UVs differ in length")
		}
	}
	if slices.ContainsFunc(groups, func(g Group) bool { return !g.Material.valid() }) {
		return errors.New("a material has an unknown mode, or a map with no image")
	}
	return nil
}

func (m Material) valid() bool {
	invalid := func(t Texture) bool { return min(t.Wrap[0], t.Wrap[1]) < Repeat || max(t.Wrap[0], t.Wrap[1]) > Mirror }
	if m.Extras != nil && slices.ContainsFunc(m.Extras.Maps, func(use Map) bool { return use.Texture.Image == nil || invalid(use.Texture) }) {
		return false
	}
	return m.Alpha >= Opaque && m.Alpha <= Blended && !invalid(m.Texture)
}
