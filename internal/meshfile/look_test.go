package meshfile

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/bmp"

	"maquette/internal/geom"
	"maquette/internal/gltf/gltftest"
	"maquette/internal/mesh"
	"maquette/internal/testfiles"
)

func picture(shade uint8) string {
	pixels := image.NewNRGBA(image.Rect(0, 0, 2, 2))
	pixels.SetNRGBA(0, 0, color.NRGBA{shade, 0, 0, 255})
	var file bytes.Buffer
	_ = png.Encode(&file, pixels)
	return file.String()
}

func mustRead(t *testing.T, path string) *mesh.Mesh {
	t.Helper()
	m, err := Read(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	checkPromises(t, m)
	return m
}

// rewritten writes m into a folder of its own and reads it again.
func rewritten(t *testing.T, m *mesh.Mesh, extension string) (*mesh.Mesh, string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "Zoë #1 100%"+extension)
	if err := Write(path, m); err != nil {
		t.Fatal(err)
	}
	return mustRead(t, path), path
}

// checkSameLook compares what every format with a look keeps.
func checkSameLook(t *testing.T, got, want *mesh.Mesh) {
	t.Helper()
	if !samePolygons(got, want) || !sameTriangles(got.WithColourUVs(), want.WithColourUVs(), len(want.UVs) > 0) {
		t.Error("the vertices, faces or UVs changed")
	}
	const byteStep = 0.005 // half of the widest step between sRGB bytes
	near := func(a, b geom.Vec3) bool { return a.Distance(b) < 2*byteStep }
	if !slices.EqualFunc(got.Colours, want.Colours, func(a, b mesh.Colour) bool { return near(geom.V(a[0], a[1], a[2]), geom.V(b[0], b[1], b[2])) }) {
		t.Error("the vertex colours changed")
	}
	bytesOf := func(m mesh.Material) []byte {
		if m.Texture.Image == nil {
			return nil
		}
		return m.Texture.Image.Data
	}
	groups := got.Runs()
	for _, group := range want.Runs() {
		for groups[0].EndFace < group.EndFace {
			groups = groups[1:]
		}
		if a, b := groups[0].Material, group.Material; !near(a.Colour, b.Colour) || !bytes.Equal(bytesOf(a), bytesOf(b)) {
			t.Errorf("the colour or the texture of %q changed", group.Name)
		}
	}
	if len(got.Warnings) > 0 {
		t.Error(got.Warnings)
	}
}

func TestRealCharactersKeepTheirLookInEveryFormat(t *testing.T) {
	root := testfiles.Root(t)
	var written []string
	for name, textured := range map[string]bool{
		"mannequin_male": true, "zombie_big_head": true, "sintel": true, "cesium_man": true, "knight": true,
		"base_female_apose": false, "base_male_rigged": false,
	} {
		want := mustRead(t, filepath.Join(root, "real", "characters", name+".glb"))
		if got := slices.ContainsFunc(want.Groups, func(g mesh.Group) bool { return g.Material.Texture.Image != nil }); got != textured {
			t.Errorf("%s: textured is %v", name, got)
		}
		if !textured && !strings.Contains(want.Credit, "CC-BY") {
			t.Errorf("%s has the credit %q", name, want.Credit)
		}
		for _, extension := range []string{".obj", ".ply", ".glb", ".gltf"} {
			got, path := rewritten(t, want, extension)
			t.Run(name+extension, func(t *testing.T) { checkSameLook(t, got, want) })
			if HoldsRig(path) {
				written = append(written, path)
				a, _ := got.Materials()
				b, _ := want.Materials()
				if !reflect.DeepEqual(a, b) || got.Credit != want.Credit {
					t.Errorf("%s%s: the materials or the credit changed", name, extension)
				}
			}
		}
	}
	gltftest.Validate(t, written...)
}

func TestEveryMapOfAGLTFMaterialIsCarried(t *testing.T) {
	folder := t.TempDir()
	save(t, folder, "bumps 1.png", picture(2))
	content := embedded(pack[float32](little, 0, 0, 1, 0, 0, 1, 0.5, 0.5, 1, 0.5, 0.5, 1, 1, 0, 0, 0, 1, 0, 0, 0, 1),
		accessors(at(36, 5126, 3, "VEC2", ""), at(60, 5126, 3, "VEC2", ""), at(84, 5126, 3, "VEC3", ""))+
			`"images":[{"uri":"data:image/png;base64,`+base64.StdEncoding.EncodeToString([]byte(picture(1)))+`"},{"uri":"bumps%201.png"}],`+
			`"samplers":[{"magFilter":9728,"wrapT":33648}],"textures":[{"source":0,"sampler":0},{"source":1}],`+
			`"materials":[{"alphaMode":"MASK","alphaCutoff":0.25,"doubleSided":true,"emissiveFactor":[1,0,0],`+
			`"pbrMetallicRoughness":{"baseColorFactor":[1,0.5,0,0.75],"metallicRoughnessTexture":{"index":1},`+
			`"baseColorTexture":{"index":0,"texCoord":1,"extensions":{"KHR_texture_transform":{"scale":[2,2],"offset":[0,0.25]}}}},`+
			`"normalTexture":{"index":1,"scale":2},"occlusionTexture":{"index":1,"texCoord":1},`+
			`"extensions":{"KHR_materials_clearcoat":{"clearcoatFactor":1,"clearcoatTexture":{"index":0}}}}],`+
			withPrimitives(`{"attributes":{"POSITION":0,"TEXCOORD_0":1,"TEXCOORD_1":2,"COLOR_0":3},"material":0}`))
	want := mustRead(t, save(t, folder, "a.gltf", content))
	look := want.Groups[0].Material
	if look.Alpha != mesh.Masked || look.Cutoff != 0.25 || !look.DoubleSided || look.Transparency != 0.25 || !look.Texture.Nearest ||
		look.Texture.Wrap[1] != mesh.Mirror || len(look.Extras.Maps) != 4 || want.Colours[1] != (mesh.Colour{0, 1, 0, 1}) {
		t.Fatalf("%+v with %+v and the colours %v", look, look.Extras, want.Colours)
	}
	if got := want.WithColourUVs().UVs[0]; got != (geom.Vec2{X: 1, Y: -0.25}) {
		t.Errorf("the colour is looked up at %v", got)
	}
	got, path := rewritten(t, want, ".glb")
	if !reflect.DeepEqual(got.Groups[0].Material, look) || !reflect.DeepEqual(got.MoreUVs, want.MoreUVs) {
		t.Errorf("got %+v with %+v", got.Groups[0].Material, got.Groups[0].Material.Extras)
	}
	gltftest.Validate(t, path)
	for _, extension := range []string{".obj", ".ply"} {
		got, _ := rewritten(t, want, extension)
		checkSameLook(t, got, want)
	}
}

const texturedOBJ = objPoints + "vt 0 0\nvt 1 1\nusemtl skin\nf 1/1 2/2 3/1\nmtllib a.mtl\n"

func TestAnMTLKeepsItsMapsAndOneThatGLTFCannotTakeBecomesAPNG(t *testing.T) {
	folder := t.TempDir()
	var bitmap bytes.Buffer
	_ = bmp.Encode(&bitmap, image.NewGray(image.Rect(0, 0, 4, 4)))
	save(t, folder, "my skin.bmp", bitmap.String())
	save(t, folder, "bumps.png", picture(3))
	save(t, folder, "a.mtl", "newmtl skin\nKd 0 0 0\nKs 1 1 1\nNs 250\nd 0.5\nmap_Kd -clamp on C:\\Art\\my skin.bmp\nmap_Bump -bm 0.5 bumps.png\n")
	want := mustRead(t, save(t, folder, "a.obj", texturedOBJ))
	got, _ := rewritten(t, want, ".obj")
	checkSameLook(t, got, want)
	look := got.Groups[0].Material
	if look.Colour != geom.V(1, 1, 1) || look.Roughness != 0.5 || look.Transparency != 0.5 || look.Alpha != mesh.Blended || look.Texture.Wrap[0] != mesh.Clamp ||
		look.Extras.Settings[mesh.MTL] != "Ks 1 1 1\n" || look.Extras.Maps[0].Slot != "map_Bump -bm 0.5" || string(look.Extras.Maps[0].Texture.Image.Data) != picture(3) {
		t.Errorf("%+v with %+v", look, look.Extras)
	}
	got, path := rewritten(t, want, ".glb")
	if image := got.Groups[0].Material.Texture.Image; image.Format != "png" || image.Width != 4 {
		t.Errorf("a %s image %d wide", image.Format, image.Width)
	}
	gltftest.Validate(t, path)
}

func TestATextureThatCannotBeHadIsAWarning(t *testing.T) {
	huge := []byte(picture(1))
	binary.BigEndian.PutUint64(huge[16:], 60000<<32|60000)
	binary.BigEndian.PutUint32(huge[29:], crc32.ChecksumIEEE(huge[12:29]))
	outer := t.TempDir()
	folder := filepath.Join(outer, "model")
	if err := os.Mkdir(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink(save(t, outer, "outside.png", picture(1)), filepath.Join(folder, "link.png")); err != nil {
		t.Fatal(err)
	}
	save(t, folder, "notes.png", "no picture")
	save(t, folder, "huge.png", string(huge))
	for name, want := range map[string]string{
		"lost.png": "no such file", "../outside.png": "outside the file's folder", "link.png": "is left out", "notes.png": "expected a PNG", "huge.png": "60000 x 60000",
	} {
		save(t, folder, "a.mtl", "newmtl skin\nmap_Kd "+name+"\n")
		m := mustRead(t, save(t, folder, "a.obj", texturedOBJ))
		if len(m.Warnings) != 1 || !strings.Contains(m.Warnings[0], want) || !strings.Contains(m.Warnings[0], name) {
			t.Errorf("%s: warnings %q", name, m.Warnings)
		}
		if image := m.Groups[0].Material.Texture.Image; image != nil {
			if _, err := image.Decode(); name != "huge.png" || err == nil || !strings.Contains(err.Error(), "limit") {
				t.Errorf("%s was read, and decoding it gave %v", name, err)
			}
		}
	}
}

func TestVertexColoursReadAlikeInEveryForm(t *testing.T) {
	const plyStart = "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nproperty float z\n"
	folder, want := t.TempDir(), mesh.FromSRGB([4]float64{1, 0.2, 0, 1})
	for name, content := range map[string]string{
		"floats.obj": "v 0 0 0 1 0.2 0\n",
		"bytes.obj":  "v 0 0 0 255 51 0 # orange\n",
		"bytes.off":  "COFF\n1 0 0\n0 0 0 255 51 0 255\n",
		"floats.off": "COFF\n1 0 0\n0 0 0 1.0 0.2 0.0\n",
		"bytes.ply":  plyStart + "property uchar blue\nproperty uchar green\nproperty uchar red\nend_header\n0 0 0 0 51 255\n",
		"floats.ply": plyStart + "property float r\nproperty float g\nproperty float b\nend_header\n0 0 0 1 0.2 0\n",
	} {
		if m := mustRead(t, save(t, folder, name, content)); len(m.Colours) != 1 || m.Colours[0] != want || m.Runs()[0].Material.Colour.X != 1 {
			t.Errorf("%s: %v", name, m.Colours)
		}
	}
}

func TestAMeshInMapCoordinatesIsWrittenWhereItWas(t *testing.T) {
	want := [][3]float64{{500000.01, 5400000.01, 0}, {500000.52, 5400000.03, 2}, {500000.3, 5400000.4, 1}}
	folder := t.TempDir()
	far := mustRead(t, save(t, folder, "a.obj", "v 500000.01 5400000.01 0\nv 500000.52 5400000.03 2\nv 500000.3 5400000.4 1\nf 1 2 3\n"))
	for _, extension := range []string{".obj", ".ply", ".glb"} {
		got, _ := rewritten(t, far, extension)
		for v, p := range got.Positions {
			if at := got.InFile(p); !slices.EqualFunc(at[:], want[v][:], func(a, b float64) bool { return max(a-b, b-a) < 1e-6 }) {
				t.Errorf("%s: vertex %d is at %v", extension, v, at)
			}
		}
	}
	if err := Write(filepath.Join(folder, "a.stl"), far); err == nil || !strings.Contains(err.Error(), "OBJ or PLY") {
		t.Errorf("STL: %v", err)
	}
}

func TestAFailedWriteLeavesNoSideFile(t *testing.T) {
	folder, out := t.TempDir(), t.TempDir()
	save(t, folder, "skin.png", picture(1))
	save(t, folder, "a.mtl", "newmtl skin\nmap_Kd skin.png\n")
	if err := os.Mkdir(filepath.Join(out, "b.mtl"), 0o700); err != nil {
		t.Fatal(err)
	}
	err := Write(filepath.Join(out, "b.obj"), mustRead(t, save(t, folder, "a.obj", texturedOBJ)))
	if left, _ := os.ReadDir(out); err == nil || len(left) != 1 {
		t.Errorf("error %v, and the folder holds %v", err, left)
	}
}
