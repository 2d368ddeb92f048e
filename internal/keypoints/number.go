package keypoints

import (
	"bytes"
	"fmt"
	"math"
	"regexp"
	"strconv"
)

// number is a coordinate or a confidence, perhaps in quotes. It is NaN where a script has left a gap.
type number float64

func (n *number) UnmarshalJSON(text []byte) error {
	word := string(bytes.Trim(text, `"`))
	if word == "" || word == "null" {
		word = "NaN"
	}
	x, err := strconv.ParseFloat(word, 64)
	if err != nil || math.IsInf(x, 0) {
		return fmt.Errorf("found %.40s among the keypoints; expected a number", text)
	}
	*n = number(x)
	return nil
}

// withoutNaN turns the NaN that Python writes in a list, which is no JSON, into an empty string of the same length.
func withoutNaN(text []byte) []byte {
	return regexp.MustCompile(`([\[,]\s*)NaN`).ReplaceAll(text, []byte(`$1"" `))
}
