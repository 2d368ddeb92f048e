package wardrobe

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"maquette/assets"
	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/tensorfile"
	"maquette/latent"
	"maquette/latent/transfer"
)

// The wardrobe's file is a zip archive, with a picture and a pattern for each item.
const (
	patternKind    = "pattern"
	patternVersion = 1
)

// piece is an item as it is loaded. It never changes. A skin has only a picture.
type piece struct {
	picture *mesh.Image
	mesh    *mesh.Mesh // with zeros for positions
	garment *transfer.Garment
	hides   []int32 // vertices of the skin
}

// pieceKey identifies an item.
type pieceKey struct {
	slot latent.Slot
	name string
}

func (k pieceKey) String() string { return k.slot.String() + "-" + k.name }

// strands reports whether a slot holds cards of hair, which are mostly holes.
func strands(slot latent.Slot) bool { return slot == latent.SlotHair || slot == latent.SlotEyebrows }

func (k pieceKey) pictureFile() string {
	if strands(k.slot) {
		return k.String() + ".png"
	}
	return k.String() + ".jpg"
}

func (k pieceKey) patternFile() string { return k.String() + "." + patternKind }

var archive = sync.OnceValues(func() (*zip.Reader, error) {
	return zip.NewReader(bytes.NewReader(assets.Wardrobe()), int64(len(assets.Wardrobe())))
})

// pieces holds a function for each item, which loads it on first use.
var pieces = func() map[pieceKey]func() (*piece, error) {
	loaders := map[pieceKey]func() (*piece, error){}
	for slot := range latent.SlotCount {
		for _, item := range catalogue[slot] {
			key := pieceKey{slot, item.Name}
			loaders[key] = sync.OnceValues(func() (*piece, error) {
				p, err := key.load()
				if err != nil {
					return nil, fmt.Errorf("the wardrobe's %v: %w", key, err)
				}
				return p, nil
			})
		}
	}
	return loaders
}()

func (k pieceKey) load() (*piece, error) {
	files, err := archive()
	if err != nil {
		return nil, err
	}
	data, err := fs.ReadFile(files, k.pictureFile())
	if err != nil {
		return nil, err
	}
	p := &piece{}
	if p.picture, err = mesh.NewImage(k.pictureFile(), data); err != nil || k.slot == latent.SlotSkin {
		return p, err
	}
	if data, err = fs.ReadFile(files, k.patternFile()); err != nil {
		return nil, err
	}
	return p, p.readPattern(data)
}

// pattern returns the file of all of a piece but its picture. Its faces are quads.
func (p *piece) pattern() []byte {
	w := tensorfile.NewWriter(patternKind, patternVersion)
	var uvs []float32
	for _, uv := range p.mesh.UVs {
		uvs = append(uvs, uv.X, uv.Y)
	}
	w.Floats("uvs", uvs)
	w.Ints("corners", p.mesh.Corners)
	w.Ints("corner uvs", p.mesh.CornerUVs)
	w.Ints("hides", p.hides)
	p.garment.Write(w)
	return w.Bytes()
}

// readPattern undoes pattern. Only the built-in file is read, so indices need no checks.
func (p *piece) readPattern(data []byte) error {
	r, err := tensorfile.Parse(data, patternKind, patternVersion)
	if err != nil {
		return err
	}
	p.mesh, p.hides = &mesh.Mesh{Corners: r.Ints("corners"), CornerUVs: r.Ints("corner uvs")}, r.Ints("hides")
	for start := 0; start <= len(p.mesh.Corners); start += 4 {
		p.mesh.FaceStarts = append(p.mesh.FaceStarts, int32(start))
	}
	for uv := range slices.Chunk(r.Floats("uvs"), 2) {
		p.mesh.UVs = append(p.mesh.UVs, geom.Vec2{X: uv[0], Y: uv[1]})
	}
	if p.garment, err = transfer.ReadGarment(r, p.mesh); err != nil {
		return err
	}
	p.mesh.Positions = make([]geom.Vec3, p.garment.Vertices())
	return nil
}
