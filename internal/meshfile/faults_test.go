package meshfile

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var faults = []sample{
	{"empty.obj", "", "found an empty file"},
	{"comments.obj", "# nothing\n", "found no points"},
	{"archive.obj", "PK\x03\x04rest", `expected OBJ, PLY, STL, OFF, XYZ, glTF or GLB, found a file that starts "PK`},
	{"short vertex.obj", objPoints + "v 1 2\n", "line 4: expected three numbers after v, found the end of the line"},
	{"huge number.obj", "v 1e39 0 0\n", `line 1: expected three numbers after v, found "1e39"`},
	{"damaged keyword.obj", objPoints + "v1 2 3\n", `line 4: expected a keyword such as v or f, found "v1"`},
	{"index 0.obj", objPoints + "f 0 1 2\n", "line 4: expected a vertex from 1 to 3"},
	{"index too far back.obj", objPoints + "f -4 1 2\n", "line 4: expected a vertex from 1 to 3"},
	{"index too high.obj", objPoints + "f 1 2 4294967297\nf 1 2 3\n", "line 4: expected a vertex from 1 to 3, found 4294967297"},
	{"UV too high.obj", objPoints + "vt 0 0\nf 1/2 2/1 3/1\n", "line 5: expected a texture coordinate from 1 to 1"},
	{"cut short.obj", objPoints + "f 1 2", "line 4: expected a face of three corners"},
	{"NaN.obj", objPoints + "v 0 nan 0\nf 1 2 4\n", "line 4: expected a finite position"},

	{"no header.ply", rows, `line 1: expected "ply"`},
	{"no end.ply", plyText + plyPoints + rows, "line 7: expected end_header"},
	{"type.ply", plyText + "element vertex 1\nproperty real x\n", "line 4: expected an element's property"},
	{"no z.ply", plyText + "element vertex 1\nproperty float x\nend_header\n1\n", "line 3: expected the vertex properties x, y and z"},
	{"limit.ply", plyText + "element vertex 20000001\nend_header\n", "line 3: 20000001 vertex records are more than the limit"},
	{"false header.ply", plyLittle + strings.Replace(plyPoints, "3", "9000000", 1) + "end_header\n", `line 3: the header promises 9000000 "vertex"`},
	{"count too low.ply", plyText + plyPoints + "end_header\n" + rows + "4 4 4\n", "line 11: expected the end of the file"},
	{"long row.ply", plyText + plyPoints + "end_header\n0 0 0 0\n", `line 8: expected the end of "vertex" 1 of 3`},
	{"index.ply", binaryPLY[:len(binaryPLY)-4] + pack[int32](little, -1), "byte 205: expected a vertex from 0 to 2, found -1"},
	{"cut short.ply", binaryPLY[:len(binaryPLY)-2], `byte 214: expected a number for "vertex_indices", found the end`},
	{"list.ply", plyText + plyPoints + plyFace + "end_header\n" + rows + "70000000 0\n", "line 13: expected the length of the list"},
	{"cut short.ply.gz", compress(binaryPLY)[:len(compress(binaryPLY))-3], "cut short"},

	{"limit.stl", binarySTL("solid", 1<<32-1, packedPoints), "byte 80: 4294967295 triangles are more than the limit"},
	{"false header.stl", binarySTL("", 9_000_000, packedPoints), "byte 80: the header promises 9000000 triangles"},
	{"cut short.stl", binarySTL("", 2, packedPoints), "byte 134: expected triangle 2 of 2"},
	{"NaN.stl", binarySTL("", 1, pack(little, nan)+packedPoints[4:]), "byte 84: expected a finite position"},
	{"open facet.stl", "solid\nfacet normal 0 0 1\nvertex 0 0 0\n", "line 3: expected endfacet"},

	{"limit.off", "OFF\n3 20000001 0\n", "line 2: 20000001 faces are more than the limit"},
	{"false header.off", "OFF\n9000000 1 0\n", "line 2: the header promises 9000000 vertices"},
	{"index.off", "OFF\n3 1 0\n" + rows + "3 0 1 3\n", `line 6: expected a vertex from 0 to 2, found "3"`},
	{"cut short.off", "OFF\n3 1 0\n" + rows, "expected face 1 of 1, found the end"},
	{"four dimensions.off", "4OFF\n", "line 1: expected three dimensions"},

	{"word.xyz", rows + "1 two 3\n", `line 4: expected a number in column 2, found "two"`},
	{"damaged first row.xyz", "1 two 3\n" + rows, "line 1: expected a number in column 2"},
	{"stray comma.xyz", "0,0,0\n1,5,0,0\n", "line 2: expected 3 columns, found 4"},
	{"numbered.xyz", "1 0 0 0\n2 1 0 0\n3 0 2 0\n4 0 0 3\n", "add a header row"},
	{"spreadsheet error.xyz", "x,y,z\n#N/A,1,2\n0,0,0\n", `line 2: expected a number in column 1, found "#N/A"`},
	{"thousands.xyz", "0.5 0 0\n1,234 0 0\n", `line 2: expected decimal points or decimal commas, found both by "1,234"`},
	{"unnamed column.xyz", "x y z\n1 0 0 0\n", "line 2: expected 3 columns, found 4"},
	{"only NaN.xyz", "nan nan nan\n", "line 1: expected a finite position"},
}

func TestErrorsNameTheFileThePlaceAndWhatWasExpected(t *testing.T) {
	folder := t.TempDir()
	for _, s := range slices.Concat(faults, gltfFaults) {
		t.Run(s.name, func(t *testing.T) { s.mustFail(t, folder) })
	}
}

// fuzz starts from the samples that have one of the extensions.
func fuzz(f *testing.F, extensions ...string) {
	for _, s := range slices.Concat(textForms, binaryForms, gltfForms, faults, gltfFaults) {
		if slices.Contains(extensions, filepath.Ext(s.name)) {
			f.Add(s.content)
		}
	}
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, content string) {
		path := save(t, folder, "any"+extensions[0], content)
		if m, err := Read(t.Context(), path); err == nil {
			checkPromises(t, m)
		} else if !strings.HasPrefix(err.Error(), path+": ") {
			t.Errorf("the error names no file: %v", err)
		}
	})
}

func FuzzOBJ(f *testing.F)  { fuzz(f, ".obj") }
func FuzzPLY(f *testing.F)  { fuzz(f, ".ply") }
func FuzzSTL(f *testing.F)  { fuzz(f, ".stl") }
func FuzzOFF(f *testing.F)  { fuzz(f, ".off") }
func FuzzXYZ(f *testing.F)  { fuzz(f, ".xyz") }
func FuzzGLTF(f *testing.F) { fuzz(f, ".gltf", ".glb") }
