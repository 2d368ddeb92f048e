package meshfile

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"maquette/internal/geom"
)

const (
	points   = "0,0,0 1,0,0 0,2,0"
	triangle = points + " [0 1 2]"
	upright  = points + " n0,0,1 n0,0,1 n0,0,-1"

	objPoints = "v 0 0 0\nv 1 0 0\nv 0 2 0\n"
	rows      = "0 0 0\n1 0 0\n0 2 0\n"
	plyText   = "ply\nformat ascii 1.0\n"
	plyLittle = "ply\nformat binary_little_endian 1.0\n"
	plyPoints = "element vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
	plyFace   = "element face 1\nproperty list uchar int vertex_indices\n"
	facet     = "facet normal 0 0 1\n outer loop\n  vertex 0 0 0\n  vertex 1 0 0\n  vertex 0 2 0\n endloop\nendfacet\n"
)

var (
	nan          = float32(math.NaN())
	packedPoints = pack[float32](little, 0, 0, 0, 1, 0, 0, 0, 2, 0)
	binaryPLY    = plyLittle + plyPoints + plyFace + "end_header\n" + packedPoints + "\x03" + pack[int32](little, 0, 1, 2)
)

func binarySTL(header string, count uint32, corners string) string {
	return header + strings.Repeat(" ", 80-len(header)) + pack(little, count) + pack(little, nan, 0, 0) + corners + "\x00\x00"
}

var textForms = []sample{
	{"plain.obj", objPoints + "f 1 2 3\n", triangle},
	{"polygons.obj", objPoints + "v 3 3 0\nv 4 4 0\nf 1 2 3 4\nf 1 2 3 4 5\nf 1 2\nl 1 2\n", points + " 3,3,0 4,4,0 [0 1 2 3] [0 1 2 3 4]"},
	{"negative.obj", objPoints + "f -3 -2 -1\nv 5 5 5\nf -1 -2 -3", points + " 5,5,5 [0 1 2] [3 2 1]"},
	{"full corners.obj", objPoints + "vt .5 .25 0\nvt 1\nvn 0 0 2\nvn 0 0 -1\nf 1/1/1 2/2/1 3/-2/-1\n", upright + " [0 1 2] t0.5,0.25 t1,0 t0.5,0.25"},
	{"normals.obj", objPoints + "vn 0 0 -1\nvn 0 0 1\nf 1//2 2//2 3//1\n", upright + " [0 1 2]"},
	{"some UVs.obj", objPoints + "vt 1 1\nf 1 2 3\nf 3/1 2/1 1/1\n", triangle + " [2 1 0] t0,0 t0,0 t0,0 t1,1 t1,1 t1,1"},
	{"stripped.obj", objPoints + "f 1/4/4 2/5/5 3/6/6\n", triangle},
	{"colours.obj", "v 0 0 1e-007 1 0 0\nv +1. 0 0 0 1 0 # green\nv 0 2,0 0 0 0 1\nf 1 2 3 # one\n", triangle},
	{"continued.obj", "# C:\\scans\\\n" + objPoints + "f 1 \\\n2\\\n 3\n", triangle},
	{"faces first.obj", "f 1 2 3\n" + objPoints, triangle},
	{"objects.obj", "mtllib lost.mtl\no Zoë 1\n" + objPoints + "f 1 2 3\ng empty\ng arm\ns off\nf 3 2 1\n", triangle + " [2 1 0] Zoë 1:1 arm:2"},
	{"cloud.obj", objPoints + "vn 0 0 1\nvn 0 0 1\nvn 0 0 -1\n", upright},
	{"bad attributes.obj", objPoints + "vt nan 1\nvn -1.#IND00 0 0\nf 1/1/1 2/1/1 3/1/1\n", triangle + " t0,0 t0,0 t0,0"},
	{"map coordinates.obj", "v 500000.01 5400000.01 0\nv 500000.02 5400000.03 2\n", "0.01,0.01,-1 0.02,0.03,1"},

	{"plain.ply", plyText + "comment by me\n" + plyPoints + plyFace + "end_header\n" + rows + "3 0 1 2\n", triangle},
	{"no face.ply", plyText + plyPoints + "end_header\n" + rows, points},
	{"face 0.ply", plyText + plyPoints + "element face 0\nend_header\n" + rows, points},
	{
		"any order.ply", plyText + "element camera 1\nproperty list uchar float view\nelement face 1\nproperty uchar flags\nproperty list int uint vertex_index\n" +
			"element vertex 3\nproperty double y\nproperty uchar red\nproperty int z\nproperty float x\nproperty float s\nproperty float t\nend_header\n" +
			"2 .5 .5\n9 3 0 1 2\n0 255 0 0 0 1\n0 255 0 1 1 1\n2 255 0 0 .5 0\n", triangle + " t0,1 t1,1 t0.5,0",
	},
	{
		"strips.ply", plyText + plyPoints + "element tristrips 1\nproperty list int int vertex_indices\nend_header\n" + rows + "8 0 1 2 -1 0 0 1 2\n",
		triangle + " [1 0 2]",
	},
	{"unseen points.ply", plyText + plyPoints + "end_header\n0 0 0\nnan nan nan\n0 2 0.1\n", "0,0,0 0,2,0.1"},

	{"plain.stl", "solid\n" + facet + "endsolid\n", triangle},
	{"solids.stl", "SOLID left leg\n" + strings.ToUpper(facet) + "ENDSOLID\nsolid b\n" + strings.ReplaceAll(facet, "\n", " "), points + " " + triangle + " [3 4 5] left leg:1 b:2"},

	{"plain.off", "# made by me\nOFF\n\n3 1 3\n" + rows + "3 0 1 2 255 0 0\n", triangle},
	{"joined.off", "OFF3 1 0\n" + rows + "3 0 1 2\n", triangle},
	{"colours.off", "COFF 3 0\n0 0 0 9 9 9 255\n1 0 0 9 9 9 255\n0 2 0 9 9 9 255\n", points},
	{"normals.off", "NOFF\n3 0 0\n0 0 0 0 0 1\n1 0 0 0 0 1\n0 2 0 0 0 -1\n", upright},
	{"textured.off", "STCOFF\n3 1 0\n0 0 0 9 9 9 0 1\n1 0 0 9 9 9 1 1\n0 2 0 9 9 9 .5 0\n3 0 1 2\n", triangle + " t0,1 t1,1 t0.5,0"},

	{"plain.xyz", rows, points},
	{"commas.xyz", "0,0,0\n1, 0, 0,\n\n,,\n\"0\",\"2\",\"0\"\n", points},
	{"decimal commas.xyz", "0,5 0 1,25\n1 2 3,5\n", "0.5,0,1.25 1,2,3.5"},
	{"minus signs.xyz", "−0,5;0;1\n1;−2;3\n", "-0.5,0,1 1,-2,3"},
	{"semicolons.xyz", "Scan 12, front\nX;Y;Z\n0,5;0;1,25\n1;2;3\n", "0.5,0,1.25 1,2,3"},
	{"header.xyz", "//id,Z (mm),Y (mm),X (mm),Nx,Ny,Nz\n3\na,0,0,0,0,0,1\nb,0,0,1,0,0,1\nc,0,2,0,0,0,-1\n", upright},
	{"normals.xyz", "0 0 0 0 0 1\n1 0 0 0 0 1\n0 2 0 0 0 -1\n", upright},
	{"colours.xyz", "0 0 0 0 0 1\n1 0 0 1 0 0\n0 2 0 0 1 0\n", points},
	{"comment.xyz", "# x y z\n0 0 0 7\n# more\n1 0 0 7\n0 2 0 7\n", points},
	{"both.xyz", "0 0 0 9 9 9 0 0 1\n1 0 0 9 9 9 0 0 1\n0 2 0 9 9 9 0 0 -1\n", upright},
	{"unseen points.xyz", "NaN NaN NaN 0 1 0\n0 0 0 0 0 1\n1 0 0 0 0 1\ninf 1.#QNAN 0 0 1 0\n0 2 0 0 0 -1\n", upright},
}

var binaryForms = []sample{
	{"no keyword.off", "3 1 0\n" + rows + "3 0 1 2\n", triangle},
	{"little.ply", binaryPLY, triangle},
	{
		"big.ply", "ply\nformat binary_big_endian 1.0\nelement vertex 1\nproperty double x\nproperty list ushort char extra\nproperty short y\nproperty char z\nend_header\n" +
			pack(big, 0.25) + pack[uint16](big, 2) + "ab" + pack[int16](big, -300) + pack[int8](big, -7), "0.25,-300,-7",
	},
	{"0x0A first.ply", plyLittle + "element vertex 1\nproperty uchar x\nproperty uchar y\nproperty uchar z\nend_header\n\n\r\n", "10,13,10"},
	{
		"CRLF header.ply", strings.ReplaceAll(plyLittle+"element vertex 1\nproperty uchar x\nproperty uchar y\nproperty uchar z\nend_header\n", "\n", "\r\n") + "\n\r\n",
		"10,13,10",
	},
	{"binary.stl", binarySTL("", 1, packedPoints), triangle},
	{"solid header.stl", binarySTL("solid part\nfacet normal", 1, packedPoints), triangle},
	{"count unset.stl", binarySTL("{", 0, packedPoints), triangle},
	{"STL within.obj", binarySTL("ply ", 1, packedPoints), triangle},
	{"PLY within.stl", binaryPLY, triangle},
}

func TestEveryFormGivesTheRightValues(t *testing.T) {
	for _, s := range slices.Concat(textForms, binaryForms, gltfForms) {
		t.Run(s.name, func(t *testing.T) { s.mustRead(t, t.TempDir()) })
	}
}

func TestTheWayTextIsSavedChangesNothing(t *testing.T) {
	replacing := func(old, with string) func(string) string {
		return func(text string) string { return strings.ReplaceAll(text, old, with) }
	}
	for way, change := range map[string]func(string) string{
		"CRLF":            replacing("\n", "\r\n"),
		"CR":              replacing("\n", "\r"),
		"trailing spaces": replacing("\n", " \t\n"),
		"tabs":            replacing("0 ", "0\t"),
		"byte-order mark": func(text string) string { return "\uFEFF" + text },
		"gzip":            compress,
		"UTF-16": func(text string) string {
			wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
			return wide
		},
	} {
		folder := t.TempDir()
		for _, s := range textForms {
			t.Run(way+"/"+s.name, func(t *testing.T) {
				sample{"É 100% " + strings.ToUpper(s.name) + ".GZ", change(s.content), s.want}.mustRead(t, folder)
			})
		}
	}
}

func TestContentOverridesAMisleadingExtension(t *testing.T) {
	folder := t.TempDir()
	for _, s := range slices.Concat(textForms, gltfForms) {
		if !strings.HasPrefix(s.name, "plain.") {
			continue
		}
		for _, extension := range append(Extensions(), "", ".dat") {
			if s.name == "plain.xyz" && (extension == ".off" || extension == ".ply") {
				continue // rows of numbers may be one of these with its header lost
			}
			t.Run(s.name+extension, func(t *testing.T) { sample{"scan" + extension, s.content, s.want}.mustRead(t, folder) })
		}
	}
}

func TestOBJTakesColoursFromItsMTL(t *testing.T) {
	folder := t.TempDir()
	save(t, folder, "my coat.mtl", "newmtl red\nKd 1 0 0.25\n")
	m, err := Read(t.Context(), save(t, folder, "a.obj", "mtllib my coat.mtl\n"+objPoints+"usemtl red\nf 1 2 3\n"))
	if err != nil {
		t.Fatal(err)
	}
	if len(m.Groups) != 1 || m.Groups[0].Name != "red" || m.Groups[0].Material.Colour != geom.V(1, 0, 0.25) {
		t.Errorf("groups %v", m.Groups)
	}
}

func TestACancelledReadSaysSo(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Read(ctx, save(t, t.TempDir(), "a.xyz", rows)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
