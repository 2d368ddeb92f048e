package export

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"

	"maquette/internal/geom"
)

// A player evaluates a glTF file as the specification says, in float64. It
// shares no code with the writer.
type player struct {
	Scenes []struct{ Nodes []int }
	Nodes  []struct {
		Name                  string
		Mesh, Skin            *int
		Children              []int
		Translation, Rotation []float64
	}
	Meshes []struct {
		Weights    []float64
		Primitives []struct {
			Attributes map[string]int
			Indices    int
			Targets    []map[string]int
		}
	}
	Skins []struct {
		InverseBindMatrices int
		Joints              []int
	}
	Animations []struct {
		Samplers []struct{ Input, Output int }
		Channels []struct {
			Sampler int
			Target  struct {
				Node int
				Path string
			}
		}
	}
	Accessors   []struct{ BufferView, ComponentType int }
	BufferViews []struct{ ByteOffset, ByteLength int }
	Buffers     []struct{ URI string }

	values [][]float64 // of each accessor
}

func openPlayer(t *testing.T, path string) *player {
	t.Helper()
	text, err := os.ReadFile(path)
	must(t, err)
	var buffer []byte
	if bytes.HasPrefix(text, []byte("glTF")) {
		end := 20 + binary.LittleEndian.Uint32(text[12:])
		text, buffer = text[20:end], text[end+8:]
	}
	p := new(player)
	must(t, json.Unmarshal(text, p))
	if _, encoded, embedded := strings.Cut(p.Buffers[0].URI, ";base64,"); embedded {
		buffer, err = base64.StdEncoding.DecodeString(encoded)
		must(t, err)
	}
	for _, accessor := range p.Accessors {
		view := p.BufferViews[accessor.BufferView]
		numbers := map[int]func(*testing.T, []byte) []float64{5123: numbers[uint16], 5125: numbers[uint32], 5126: numbers[float32]}
		p.values = append(p.values, numbers[accessor.ComponentType](t, buffer[view.ByteOffset:][:view.ByteLength]))
	}
	return p
}

func numbers[Stored uint16 | uint32 | float32](t *testing.T, data []byte) []float64 {
	stored := make([]Stored, len(data)/binary.Size(Stored(0)))
	_, err := binary.Decode(data, binary.LittleEndian, stored)
	must(t, err)
	values := make([]float64, len(stored))
	for i, x := range stored {
		values[i] = float64(x)
	}
	return values
}

// seek sets what the animation moves to its state at a key frame.
func (p *player) seek(frame int) {
	clip := p.Animations[0]
	for _, channel := range clip.Channels {
		sampler := clip.Samplers[channel.Sampler]
		width := len(p.values[sampler.Output]) / len(p.values[sampler.Input])
		node := &p.Nodes[channel.Target.Node]
		property := map[string]*[]float64{"translation": &node.Translation, "rotation": &node.Rotation, "weights": &p.Meshes[0].Weights}
		*property[channel.Target.Path] = p.values[sampler.Output][frame*width:][:width]
	}
}

func vec(values []float64, i int) r3.Vec {
	return r3.Vec{X: values[3*i], Y: values[3*i+1], Z: values[3*i+2]}
}

func narrow(v r3.Vec) geom.Vec3 { return geom.V(float32(v.X), float32(v.Y), float32(v.Z)) }

type nodeMotion struct {
	turn  quat.Number
	shift r3.Vec
}

func (m nodeMotion) apply(v r3.Vec, w float64) r3.Vec {
	return r3.Add(r3.Rotation(m.turn).Rotate(v), r3.Scale(w, m.shift))
}

// world returns the global transform of each node.
func (p *player) world() []nodeMotion {
	world := make([]nodeMotion, len(p.Nodes))
	var visit func(nodes []int, parent nodeMotion)
	visit = func(nodes []int, parent nodeMotion) {
		for _, n := range nodes {
			world[n] = parent
			if t := p.Nodes[n].Translation; t != nil {
				world[n].shift = parent.apply(vec(t, 0), 1)
			}
			if q := p.Nodes[n].Rotation; q != nil {
				world[n].turn = quat.Mul(parent.turn, quat.Number{Imag: q[0], Jmag: q[1], Kmag: q[2], Real: q[3]})
			}
			visit(p.Nodes[n].Children, world[n])
		}
	}
	visit(p.Scenes[0].Nodes, nodeMotion{turn: quat.Number{Real: 1}})
	return world
}

// used returns in order the vertices that an accessor of indices names. Primitives may share the others.
func (p *player) used(indices int) []int {
	var used []int
	for _, v := range p.values[indices] {
		used = append(used, int(v))
	}
	slices.Sort(used)
	return slices.Compact(used)
}

// shown returns POSITION or NORMAL for the vertices of each primitive in turn, morphed and then skinned.
func (p *player) shown(attribute string) []geom.Vec3 {
	w := map[string]float64{"POSITION": 1, "NORMAL": 0}[attribute]
	world := p.world()
	var shown []geom.Vec3
	for _, primitive := range p.Meshes[0].Primitives {
		base := p.values[primitive.Attributes[attribute]]
		joints, weights := p.values[primitive.Attributes["JOINTS_0"]], p.values[primitive.Attributes["WEIGHTS_0"]]
		for _, v := range p.used(primitive.Indices) {
			morphed := vec(base, v)
			for k, target := range primitive.Targets {
				morphed = r3.Add(morphed, r3.Scale(p.Meshes[0].Weights[k], vec(p.values[target[attribute]], v)))
			}
			if len(p.Skins) == 0 {
				shown = append(shown, narrow(morphed))
				continue
			}
			var skinned r3.Vec
			for i := 4 * v; i < 4*v+4; i++ {
				joint := int(joints[i])
				m := p.values[p.Skins[0].InverseBindMatrices][16*joint:]
				var local r3.Vec
				for column, x := range [4]float64{morphed.X, morphed.Y, morphed.Z, w} {
					local = r3.Add(local, r3.Scale(x, vec(m[4*column:], 0)))
				}
				skinned = r3.Add(skinned, r3.Scale(weights[i], world[p.Skins[0].Joints[joint]].apply(local, w)))
			}
			shown = append(shown, narrow(skinned))
		}
	}
	return shown
}

// corners returns, for each corner of each triangle, its index in what shown returns.
func (p *player) corners() []int {
	var corners []int
	first := 0
	for _, primitive := range p.Meshes[0].Primitives {
		used := p.used(primitive.Indices)
		for _, v := range p.values[primitive.Indices] {
			at, _ := slices.BinarySearch(used, int(v))
			corners = append(corners, first+at)
		}
		first += len(used)
	}
	return corners
}
