package makehuman

import (
	"encoding/binary"
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"

	"maquette/internal/geom"
)

// target is a morph: an offset for each vertex that it moves.
type target []move

type move struct {
	vertex int32
	offset geom.Vec3
}

// excluded matches the targets that are never loaded: the model is of adults only, and has no genitals.
var excluded = regexp.MustCompile(`baby|child|genitals|bulge`)

func (h *Human) readTargets(list, offsets []byte) error {
	var index struct{ Targets map[string]json.RawMessage }
	if err := json.Unmarshal(list, &index); err != nil {
		return err
	}
	const tenthOfMillimetre, vertexBytes = 1e-4, 6
	h.targets = map[string]target{}
	for row, path := range slices.Sorted(maps.Keys(index.Targets)) {
		if excluded.MatchString(path) {
			continue
		}
		var t target
		for v := range h.Vertices {
			at := offsets[(row*len(h.Vertices)+v)*vertexBytes:]
			coordinate := func(i int) float32 { return tenthOfMillimetre * float32(int16(binary.LittleEndian.Uint16(at[2*i:]))) }
			if offset := geom.V(coordinate(0), coordinate(1), coordinate(2)); offset != (geom.Vec3{}) {
				t = append(t, move{int32(v), offset})
			}
		}
		h.targets[strings.TrimSuffix(strings.TrimPrefix(path, "data/targets/"), ".target")] = t
	}
	return nil
}

// Morph adds a multiple of a target, such as "torso/torso-vshape-more", to
// vertices. The name of no target is a bug, and panics.
func (h *Human) Morph(vertices []geom.Vec3, name string, amount float32) {
	t, found := h.targets[name]
	if !found {
		panic("makehuman: no target " + name)
	}
	if amount == 0 {
		return
	}
	for _, m := range t {
		vertices[m.vertex] = vertices[m.vertex].AddScaled(m.offset, amount)
	}
}

// Mean returns the mean of the listed vertices, which is how the rig defines a joint.
func Mean(vertices []geom.Vec3, list []int32) geom.Vec3 {
	var sum geom.Vec3
	for _, v := range list {
		sum = sum.Add(vertices[v])
	}
	return sum.Scale(1 / float32(len(list)))
}
