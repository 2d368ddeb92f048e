package latent

import (
	"math"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/skeleton"
)

func shapingModel(t testing.TB) *Model {
	t.Helper()
	m, err := Default()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func presetShape(t testing.TB, m *Model, name string) Shape {
	t.Helper()
	for _, preset := range ShapePresets() {
		if preset.Name == name {
			shape, _ := m.NewShape(preset.Goal)
			return shape
		}
	}
	t.Fatalf("no preset is named %s", name)
	return Shape{}
}

func TestATapeBridgesHollows(t *testing.T) {
	// A prism whose section is a square of side 2 with a deep notch in one side.
	var skin []Vec3
	var edges []edge
	for i, corner := range [][2]float32{{-1, -1}, {1, -1}, {1, 1}, {0, -0.5}, {-1, 1}} {
		skin = append(skin, geom.V(corner[0], -5, corner[1]), geom.V(corner[0], 5, corner[1]))
		edges = append(edges, edge{int32(2 * i), int32(2*i + 1)})
	}
	for _, test := range []struct {
		origin, normal Vec3
		want           float32
	}{
		{Vec3{}, vertical, 8},
		{Vec3{}, geom.V(1, 1, 0).Unit(), 4 + 4*math.Sqrt2},
		{geom.V(0, 6, 0), vertical, 0},
	} {
		if got := loop(skin, edges, test.origin, test.normal).length(skin, nil); geom.Abs(got-test.want) > 1e-4 {
			t.Errorf("through %v, across %v: %g, want %g", test.origin, test.normal, got, test.want)
		}
	}
}

func TestEveryPresetHasAnAdultsMeasurements(t *testing.T) {
	m := shapingModel(t)
	// As shares of the height; mass as the body mass index.
	ranges := [MeasureCount][2]float32{
		{0.999, 1.001}, {0.46, 0.72}, {0.34, 0.7}, {0.49, 0.74}, {0.15, 0.3}, {0.13, 0.26},
		{0.27, 0.43}, {0.44, 0.51}, {0.3, 0.36}, {0.2, 0.29}, {16, 38},
	}
	for _, preset := range ShapePresets() {
		shape, misses := m.NewShape(preset.Goal)
		values, _ := m.Measure(shape)
		height := preset.Goal.Measurements[MeasureHeight]
		values[MeasureMass] /= height
		for measure := range MeasureCount {
			if share := values[measure] / height; share < ranges[measure][0] || share > ranges[measure][1] || misses != nil {
				t.Errorf("%s: %v is %g of the height; misses %v", preset.Name, measure, share, misses)
			}
		}
		if values[MeasureHeight] != m.Height(shape) {
			t.Errorf("%s: the tape says %g m and Height %g m", preset.Name, values[MeasureHeight], m.Height(shape))
		}
	}
}

// A tape that took in an arm or the other thigh would span far more than a circle of its length.
func TestGirthsGoRoundOnePartOnly(t *testing.T) {
	m := shapingModel(t)
	for _, name := range []string{"Dancer", "Hero", "Heavy", "Curvy"} {
		shape := presetShape(t, m, name)
		values, tapes := m.Measure(shape)
		skin := m.NewDecoder().Skin(Code{Shape: shape})
		for measure := MeasureChest; measure <= MeasureThigh; measure++ {
			points := tapes[measure].On(skin)
			if points[0] != points[len(points)-1] {
				t.Errorf("%s: the %v tape is not closed", name, measure)
			}
			if width := geom.Bounds(points).Size().X; width > 0.39*values[measure] {
				t.Errorf("%s: the %v tape is %g m long and %g m wide", name, measure, values[measure], width)
			}
		}
	}
}

func TestTapesAlongTheSkinDoNotWander(t *testing.T) {
	m := shapingModel(t)
	_, tapes := m.Measure(Shape{})
	skin := m.NewDecoder().Skin(Code{})
	for measure := MeasureInseam; measure <= MeasureShoulderWidth; measure++ {
		points := tapes[measure].On(skin)
		if length, chord := tapes[measure].length(skin, nil), points[0].Distance(points[len(points)-1]); len(points) < 20 || length > 1.2*chord {
			t.Errorf("%v: %d points and %g m between ends that are %g m apart", measure, len(points), length, chord)
		}
	}
}

func TestATapeFollowsThePose(t *testing.T) {
	m := shapingModel(t)
	_, tapes := m.Measure(Shape{})
	angles := m.Angles(Pose{})
	angles[skeleton.LeftUpperArm] = geom.V(0, -0.8, 0.6)
	body := m.NewDecoder().Decode(Avatar{Code: Code{Pose: m.PoseOf(angles)}, Placement: Placement{Position: geom.V(2, 0, 1)}})
	middle := body.Joints[skeleton.LeftUpperArm].Lerp(body.Joints[skeleton.LeftLowerArm], 0.5)
	if d := geom.Bounds(tapes[MeasureUpperArm].On(body.Positions)).Centre().Distance(middle); d > 0.04 {
		t.Errorf("the tape is %g m from the middle of the raised arm", d)
	}
}

func TestMeasurementsChangeSmoothlyWithTheCode(t *testing.T) {
	const steps = 40
	m := shapingModel(t)
	shape, step := presetShape(t, m, "Dancer"), presetShape(t, m, "Heavy")
	kernel.Axpy(-1, shape[:], step[:])
	var last [3]Measurements
	for i := range steps {
		last[0], last[1] = last[1], last[2]
		last[2], _ = m.Measure(shape)
		kernel.Axpy(1.0/steps, step[:], shape[:])
		for measure := range MeasureCount {
			if kink := geom.Abs(last[0][measure] - 2*last[1][measure] + last[2][measure]); i >= 2 && kink > 0.8*measure.tolerance() {
				t.Errorf("%v jumps by %g at step %d", measure, kink, i)
			}
		}
	}
}

// The gradients leave out the sliding of a tape over the skin, hence the tolerance.
func TestGradientsOfMeasurementsMatchFiniteDifferences(t *testing.T) {
	m := shapingModel(t)
	shaper := m.NewShaper(presetShape(t, m, "Man"), Measurements{})
	for measure := range MeasureCount {
		slope := shaper.slope(m.NewDecoder(), measure)
		along := func(distance float32) float32 {
			shape := shaper.start
			kernel.Axpy(distance/norm(slope[:]), slope[:], shape[:])
			values, _ := m.Measure(shape)
			return values[measure]
		}
		if ratio := (along(0.1) - along(-0.1)) / 0.2 / norm(slope[:]); !(geom.Abs(ratio-1) < 0.15) {
			t.Errorf("%v changes %g times as fast as its gradient says", measure, ratio)
		}
	}
}
