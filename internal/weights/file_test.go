package weights

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"maquette/assets"
	"maquette/internal/tensorfile"
)

func parseBuiltIn(t *testing.T) *Body {
	t.Helper()
	b, _, err := Parse(bytes.Clone(assets.BodyModel()))
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func TestTheBuiltInModelIsSmallEnoughAndRewritesUnchanged(t *testing.T) {
	if size := len(assets.BodyModel()); size > 30e6 {
		t.Errorf("it has %d bytes", size)
	}
	if !bytes.Equal(parseBuiltIn(t).Bytes(), assets.BodyModel()) {
		t.Error("writing what was read gives another file")
	}
}

func TestTheSkinningLayerIsConvexAndNotJustTheRig(t *testing.T) {
	b, learned := parseBuiltIn(t), 0
	for i, row := range b.Skinning {
		w := row.Weights
		if sum := w[0] + w[1] + w[2] + w[3]; sum < 0.9999 || sum > 1.0001 || slices.Min(w[:]) < 0 {
			t.Fatalf("vertex %d has the weights %v", i, w)
		}
		// A vertex's part is the one that the rig's weights favour.
		if row.Indices[0] != b.PartOf[i] {
			learned++
		}
	}
	if learned == 0 {
		t.Error("no vertex has left the rig's part")
	}
}

func TestAnUnsoundFileIsRefusedWithItsCause(t *testing.T) {
	spoiled := func(spoil func(*Body)) []byte {
		b := parseBuiltIn(t)
		spoil(b)
		return b.Bytes()
	}
	flipped := bytes.Clone(assets.BodyModel())
	flipped[len(flipped)/2] ^= 1
	for want, data := range map[string][]byte{
		"checksum":    flipped,
		"version":     tensorfile.NewWriter(fileKind, fileVersion+1).Bytes(),
		"faces":       spoiled(func(b *Body) { b.Skin.Corners[5] = 1 << 20 }),
		"rig weights": spoiled(func(b *Body) { b.Rig[0].Indices[0] = -1 }),
		"landmarks":   spoiled(func(b *Body) { b.Landmarks.Starts = b.Landmarks.Starts[1:] }),
		"bases":       spoiled(func(b *Body) { b.Bases[3].Rows = b.Bases[3].Rows[1:] }),
		"networks":    spoiled(func(b *Body) { b.Widths.Trunk = 1 << 30 }),
	} {
		if _, _, err := Parse(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one about the %s", err, want)
		}
	}
}
