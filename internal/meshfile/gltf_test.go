package meshfile

import (
	"encoding/base64"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	positionAccessor = `{"bufferView":0,"componentType":5126,"count":3,"type":"VEC3"}`
	oneMesh          = `"meshes":[{"primitives":[{"attributes":{"POSITION":0}}]}]`
)

// document has one buffer, one view of all of it, and the triangle as accessor 0. Members in rest replace those.
func document(uri string, size int, rest string) string {
	return fmt.Sprintf(`{"asset":{"version":"2.0"},"buffers":[{"uri":%q,"byteLength":%d}],"bufferViews":[{"buffer":0,"byteLength":%[2]d}],`+
		"\n"+`"accessors":[%s],%s}`, uri, size, positionAccessor, rest)
}

// embedded is a document whose buffer is the triangle's 36 bytes and then more.
func embedded(more, rest string) string {
	data := packedPoints + more
	return document("data:application/gltf-buffer;base64,"+base64.StdEncoding.EncodeToString([]byte(data)), len(data), rest)
}

func glb(text, data string) string {
	text += "   "[:-len(text)&3]
	return "glTF" + pack(little, 2, uint32(28+len(text)+len(data)), uint32(len(text))) + "JSON" + text + pack(little, uint32(len(data))) + "BIN\x00" + data
}

func accessors(more ...string) string {
	return `"accessors":[` + positionAccessor + "," + strings.Join(more, ",") + "],"
}

func at(offset, componentType, count int, element, rest string) string {
	return fmt.Sprintf(`{"bufferView":0,"byteOffset":%d,"componentType":%d,"count":%d,"type":%q%s}`, offset, componentType, count, element, rest)
}

func withPrimitives(list string) string { return `"meshes":[{"primitives":[` + list + `]}]` }

var plainGLB = glb(document("", 36, oneMesh), packedPoints)

var gltfForms = []sample{
	{"plain.gltf", embedded("", oneMesh), triangle},
	{"plain.glb", plainGLB, triangle},
	{"compressed.glb.gz", compress(plainGLB), triangle},
	{
		"nodes.gltf", embedded("", oneMesh+`,"scene":1,"scenes":[{"nodes":[2]},{"nodes":[1]}],"nodes":[`+
			`{"mesh":0,"scale":[2,3,1],"rotation":[0,0,0.70710678,0.70710678],"translation":[0,0,1]},`+
			`{"children":[0],"matrix":[10,0,0,0,0,10,0,0,0,0,10,0,5,0,0,1]},{"mesh":0}]`),
		"5,0,10 5,20,10 -55,0,10 [0 1 2]",
	},
	{
		"mirrored instance.gltf", embedded(pack[float32](little, 1, 0, 1, 0, 0, 1, 0, 0, 1), accessors(at(36, 5126, 3, "VEC3", ""))+
			withPrimitives(`{"attributes":{"POSITION":0,"NORMAL":1}}`)+`,"nodes":[{"name":"a","mesh":0},{"name":"b","mesh":0,"scale":[-2,1,1]}]`),
		points + " 0,0,0 -2,0,0 0,2,0 n0.7071,0,0.7071 n0,0,1 n0,0,1 n-0.4472,0,0.8944 n0,0,1 n0,0,1 [0 1 2] [3 5 4] a:1 b:2",
	},
	{
		"shared vertices and modes.gltf", embedded("\x00\x01\x02\x00", accessors(at(36, 5121, 4, "SCALAR", ""))+`"materials":[{"name":"coat"}],`+
			withPrimitives(`{"attributes":{"POSITION":0},"indices":1,"mode":5,"material":0},{"attributes":{"POSITION":0},"indices":1,"mode":6},`+
				`{"attributes":{"POSITION":0},"mode":1}`)),
		triangle + " [1 0 2] [0 1 2] [0 2 0] coat:2 :4",
	},
	{"Windows-1252.gltf", embedded("", oneMesh+",\"nodes\":[{\"mesh\":0,\"name\":\"Zo\xeb\"}]"), triangle + " Zoë:1"},
	{"cloud.gltf", embedded("", withPrimitives(`{"attributes":{"POSITION":0},"mode":0}`)), points},
	{
		"interleaved and quantised.gltf", embedded(pack[int16](little, -32768, 0, 0, 255, 32767, 0, 0, -1, 0, 32767, 0, 0),
			`"extensionsRequired":["KHR_mesh_quantization"],"bufferViews":[{"buffer":0,"byteOffset":36,"byteLength":24,"byteStride":8}],`+
				accessors(at(0, 5122, 3, "VEC3", `,"normalized":true`), at(6, 5121, 3, "VEC2", `,"normalized":true`))+
				withPrimitives(`{"attributes":{"POSITION":1,"TEXCOORD_0":2}}`)),
		"-1,0,0 1,0,0 0,1,0 [0 1 2] t1,1 t1,0 t0,1",
	},
	{
		"sparse morph.gltf", embedded(pack[float32](little, 0, 0, 8)+"\x02",
			accessors(`{"componentType":5126,"count":3,"type":"VEC3","sparse":{"count":1,`+
				`"indices":{"bufferView":0,"byteOffset":48,"componentType":5121},"values":{"bufferView":0,"byteOffset":36}}}`)+
				`"meshes":[{"weights":[0.5],"primitives":[{"attributes":{"POSITION":0},"targets":[{"POSITION":1}]}]}],"nodes":[{"mesh":0},{"mesh":0,"weights":[1]}]`),
		"0,0,0 1,0,0 0,2,4 0,0,0 1,0,0 0,2,8 [0 1 2] [3 4 5] :1 :2",
	},
	{
		// The node that holds a skinned mesh does not move it.
		"skin.gltf", embedded("\x00\x09\x09\x09\x01\x00\x00\x00\x00\x01\x00\x00"+"\xff\x00\x00\x00\xff\x00\x00\x00\x40\x40\x00\x00"+
			pack[float32](little, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -2, 1),
			accessors(at(36, 5121, 3, "VEC4", ""), at(48, 5121, 3, "VEC4", `,"normalized":true`), at(60, 5126, 2, "MAT4", ""))+
				withPrimitives(`{"attributes":{"POSITION":0,"JOINTS_0":1,"WEIGHTS_0":2}}`)+`,"skins":[{"joints":[1,2],"inverseBindMatrices":3}],`+
				`"nodes":[{"mesh":0,"skin":0,"scale":[9,9,9]},{"translation":[1,0,0],"children":[2]},{"translation":[0,0,6]}]`),
		"1,0,0 2,0,4 1,2,2 [0 1 2]",
	},
}

func repeated(count int, item func(i int) string) string {
	items := make([]string, count)
	for i := range items {
		items[i] = item(i)
	}
	return strings.Join(items, ",")
}

var gltfFaults = []sample{
	{"draco.gltf", embedded("", `"extensionsRequired":["KHR_draco_mesh_compression"]`), "compressed with Draco"},
	{"meshopt.gltf", embedded("", `"extensionsRequired":["EXT_meshopt_compression"]`), "compressed with meshopt"},
	{"version 1.gltf", `{"nodes":{},"asset":{"version":"1.0"}}`, `version of 2.0, found "1.0"`},
	{"syntax.gltf", embedded("", "oops"), "line 2: expected JSON"},
	{"type.gltf", embedded("", `"nodes":[{"mesh":"a"}]`), "line 2: expected Nodes.Mesh"},
	{"deep JSON.gltf", embedded("", `"extras":`+strings.Repeat("[", 256)), "line 2: the JSON is nested deeper"},
	{"cut short.glb", plainGLB[:len(plainGLB)-1], "byte 8: the header promises"},
	{"cycle.gltf", embedded("", `"nodes":[{"children":[1]},{"children":[0]}]`), "its own ancestor"},
	{"two parents.gltf", embedded("", `"nodes":[{"children":[1,1]},{}]`), "node 1: expected one parent"},
	{"deep nodes.gltf", embedded("", `"nodes":[`+repeated(256, func(i int) string { return fmt.Sprintf(`{"children":[%d]}`, i+1) })+`,{}]`), "node 256 is nested deeper"},
	{"no such mesh.gltf", embedded("", `"nodes":[{"mesh":0}]`), "node 0: expected one of the file's 0 mesh entries"},
	{"false count.gltf", embedded("", accessors(at(0, 5126, 9_000_000, "VEC3", ""))+withPrimitives(`{"attributes":{"POSITION":1}}`)), "accessor 1: 9000000 elements"},
	{
		"instances.gltf", embedded("", accessors(at(0, 5126, 11_000_000, "VEC3", ""))+withPrimitives(`{"attributes":{"POSITION":1}}`)+`,"nodes":[{"mesh":0},{"mesh":0}]`),
		"22000000 points are more than the limit",
	},
	{
		"no data.gltf", embedded("", accessors(`{"componentType":5126,"count":9000000,"type":"VEC3"}`)+withPrimitives(`{"attributes":{"POSITION":1}}`)),
		"accessor 1: expected positions in a buffer view",
	},
	{
		"joints.gltf", embedded("", withPrimitives(`{"attributes":{"POSITION":0,"JOINTS_0":0,"WEIGHTS_0":0}}`)+
			`,"nodes":[{"mesh":0,"skin":0}],"skins":[{"joints":[0`+strings.Repeat(",0", 1024)+`]}]`), "1025 joints are more than the limit",
	},
	{
		"index.gltf", embedded("\x00\x01\x03", accessors(at(36, 5121, 3, "SCALAR", ""))+withPrimitives(`{"attributes":{"POSITION":0},"indices":1}`)),
		"mesh 0, primitive 0: expected a vertex from 0 to 2, found 3",
	},
	{"overflow.gltf", embedded("", oneMesh+`,"nodes":[{"mesh":0,"scale":[1e300,1,1]}]`), "mesh 0, primitive 0: expected a finite position"},
}

func TestSideFilesComeOnlyFromTheFilesFolder(t *testing.T) {
	outer := t.TempDir()
	folder := filepath.Join(outer, "inner")
	if err := os.Mkdir(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	outside := save(t, outer, "out.bin", packedPoints)
	if err := os.Symlink(outside, filepath.Join(folder, "link.bin")); err != nil {
		t.Fatal(err)
	}
	save(t, folder, "é 100%.bin", packedPoints)
	save(t, folder, "marked.bin", "\xff\xfe\x00\x00"+packedPoints[4:]) // almost zero, and the byte-order mark of UTF-32
	for _, uri := range []string{"%C3%A9%20100%25.bin", "./é 100%.bin", "marked.bin"} {
		sample{"a.gltf", document(uri, 36, oneMesh), triangle}.mustRead(t, folder)
	}
	for uri, want := range map[string]string{
		"../out.bin": "outside", "%2e%2e%2fout.bin": "outside", `..\out.bin`: "outside", outside: "outside",
		"link.bin": "escapes", "file://" + outside: "found the address", "lost.bin": `buffer 0: "lost.bin"`,
	} {
		sample{"a.gltf", document(uri, 36, oneMesh), want}.mustFail(t, folder)
	}
}
