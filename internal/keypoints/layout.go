package keypoints

import (
	"errors"
	"math"
	"slices"
	"strings"
)

// Layout is an order of keypoints in a file. The zero value is none.
type Layout int

// The layouts.
const (
	Body25 Layout = iota + 1
	Body25B
	COCO18
	COCO17
)

var (
	layoutNames = [...]string{"", "BODY_25", "BODY_25B", "COCO-18", "COCO-17"}

	openPoseArms = []Name{Nose, MidShoulder, RightShoulder, RightElbow, RightWrist, LeftShoulder, LeftElbow, LeftWrist}
	openPoseRest = []Name{RightHip, RightKnee, RightAnkle, LeftHip, LeftKnee, LeftAnkle, RightEye, LeftEye, RightEar, LeftEar}

	orders = [...][]Name{
		Body25:  slices.Concat(openPoseArms, []Name{MidHip}, openPoseRest, run(LeftBigToe, RightHeel)),
		Body25B: run(Nose, RightHeel),
		COCO18:  slices.Concat(openPoseArms, openPoseRest),
		COCO17:  run(Nose, RightAnkle),
	}
)

func run(first, last Name) (names []Name) {
	for n := first; n <= last; n++ {
		names = append(names, n)
	}
	return names
}

// Names returns the layout's points in order. The caller must not change them.
func (l Layout) Names() []Name { return orders[l] }

func (l Layout) String() string { return layoutNames[l] }

// Set reads a layout's name, in any case and with or without its punctuation.
func (l *Layout) Set(name string) error {
	plain := strings.NewReplacer("_", "", "-", "")
	for layout := Body25; layout <= COCO17; layout++ {
		if strings.EqualFold(plain.Replace(name), plain.Replace(layout.String())) {
			*l = layout
			return nil
		}
	}
	return errors.New("the layout is body25, body25b, coco18 or coco17")
}

// LayoutsOf returns the layouts that have so many points.
func LayoutsOf(points int) (layouts []Layout) {
	for layout := Body25; layout <= COCO17; layout++ {
		if len(layout.Names()) == points {
			layouts = append(layouts, layout)
		}
	}
	return layouts
}

// sprawl returns the logarithm of the size of the figure that a person's bones
// imply, and whether there are enough of them to tell. A camera can only shorten
// a bone, while a wrong layout joins an eye to a wrist: the right one sprawls least.
func (p *Person) sprawl() (logSize float64, known bool) {
	const leastBones = 4
	var squares, bones float64
	for _, b := range Bones {
		if p[b.From].Found() && p[b.To].Found() {
			size := float64(p[b.From].Distance(p[b.To].At) / b.length)
			squares, bones = squares+size*size, bones+1
		}
	}
	return math.Log(squares/bones) / 2, bones >= leastBones && squares > 0
}

// guessLayout tells BODY_25 from BODY_25B.
func guessLayout(entries []Entry) (layout Layout, sure bool) {
	const margin = 0.25
	var evidence, people float64
	for _, entry := range entries {
		a, b := entry.As(Body25), entry.As(Body25B)
		sprawlA, knownA := a.sprawl()
		sprawlB, knownB := b.sprawl()
		if knownA && knownB {
			evidence, people = evidence+sprawlA-sprawlB, people+1
		}
	}
	if layout = Body25; evidence > 0 {
		layout = Body25B
	}
	return layout, math.Abs(evidence) > margin*math.Sqrt(people)
}
