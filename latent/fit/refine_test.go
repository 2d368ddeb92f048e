package fit_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/latent/fit"
	"maquette/latent/scansim"
)

// checkSound fails if refining has folded a triangle or drawn one out into a spike.
func checkSound(t *testing.T, bare, refined *fit.Mesh) {
	t.Helper()
	area := func(m *fit.Mesh, corners [3]int32) geom.Vec3 {
		a := m.Positions[corners[0]]
		return m.Positions[corners[1]].Sub(a).Cross(m.Positions[corners[2]].Sub(a))
	}
	for _, corners := range bare.Triangles() {
		if was, is := area(bare, corners), area(refined, corners); !(was.Dot(is) > 0 && is.Length() < 6*was.Length()) {
			t.Fatalf("the area vector of triangle %v went from %v to %v", corners, was, is)
		}
	}
}

func TestRefiningFollowsClothesAndSparesFusedFingers(t *testing.T) {
	b := openBooth(t)
	simulated := b.scan(t, "Relaxed", func(c *scansim.Conditions) { c.Looseness, c.Webbing, c.Holes, c.Specks = 0.015, 0.03, 3, 0.005 })
	scan := b.prepare(t, simulated.Cloud, fit.Frame{})
	fitted := b.fit(t, fit.Input{Scan: scan, Clothed: true})
	refined, err := b.Refine(t.Context(), scan, fitted)
	if err != nil {
		t.Fatal(err)
	}
	if refined.Avatar.Code != fitted.Avatar.Code || refined.Avatar.Detail.Empty() || !(refined.Mean < 0.002 && refined.Mean < fitted.Mean/2) {
		t.Errorf("the distance went from %g to %g m, or the code changed", fitted.Mean, refined.Mean)
	}
	bare, skin := fitted.Overlay(b.model), refined.Overlay(b.model)
	checkSound(t, bare, skin)

	var before, after []geom.Vec3
	for _, v := range b.model.FingerVertices() {
		if b.model.Weights().Skin.Positions[v].X > 0 {
			before, after = append(before, bare.Positions[v]), append(after, skin.Positions[v])
		}
	}
	if melted := geom.AlignedDistance(before, after); !(melted < 0.002) {
		t.Errorf("the fingers were deformed by %g m", melted)
	}

	heat, err := b.VertexErrors(scan, fitted)
	if chest, finger := heat[8455], heat[b.model.FingerVertices()[0]]; err != nil || !(chest > 0.002) || finger > 0.01 {
		t.Errorf("the heat map has %g m under the clothes and %g m on a finger, with error %v", chest, finger, err)
	}
}

// checkCorrespondence fails unless points of one scan are sent to the same place on the body in another.
func (b booth) checkCorrespondence(t *testing.T, scans []scansim.Scan, inputs []fit.Input, results []*fit.Result) {
	t.Helper()
	partners, err := b.Correspond(t.Context(), inputs[0].Scan, results[0], inputs[1].Scan, results[1])
	if err != nil {
		t.Fatal(err)
	}
	truth := cloud.NewSurface(cloud.Cloud{Points: scans[0].Truth}, cloud.NewFans(len(scans[0].Truth), b.model.Weights().Skin.Triangles()))
	var count int
	var miss float32
	for i, partner := range partners {
		if partner.Vertex >= 0 {
			want := truth.Closest(scans[0].Cloud.Positions[i]).Blend(scans[1].Truth)
			count, miss = count+1, miss+scans[1].Cloud.Positions[partner.Vertex].Distance(want)*results[1].ToWorld.Scale
		}
	}
	if miss /= float32(count); count < len(partners)/10 || !(miss < 0.02) {
		t.Errorf("%d of %d points have a partner, %g m off on average", count, len(partners), miss)
	}
	path := filepath.Join(t.TempDir(), "partners.csv")
	if err := partners.Save(path); err != nil {
		t.Fatal(err)
	}
	if text, _ := os.ReadFile(path); strings.Count(string(text), "\n") != count+1 {
		t.Errorf("the file does not have a header and %d rows", count)
	}
}
