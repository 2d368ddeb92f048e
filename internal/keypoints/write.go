package keypoints

import (
	"encoding/json"
	"io"

	"maquette/internal/atomicfile"
)

// Write saves a person as OpenPose would, in the layout that keeps most of their points.
// It also names that layout, which OpenPose does not.
func Write(path string, person *Person) error {
	var best []float32
	var chosen Layout
	most := -1
	for _, layout := range []Layout{COCO17, COCO18, Body25, Body25B} {
		var numbers []float32
		var kept int
		for _, n := range layout.Names() {
			if numbers = append(numbers, person[n].At.X, person[n].At.Y, person[n].Confidence); person[n].Found() {
				kept++
			}
		}
		if kept > most {
			best, chosen, most = numbers, layout, kept
		}
	}
	file := struct {
		Version float32                `json:"version"`
		Layout  string                 `json:"layout"`
		People  []map[string][]float32 `json:"people"`
	}{1.3, chosen.String(), []map[string][]float32{{"pose_keypoints_2d": best}}}
	return atomicfile.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(file) })
}
