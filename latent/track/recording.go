package track

import (
	"fmt"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/stats"
	"maquette/internal/trackercsv"
)

// Convention says what a file's numbers mean. With the zero value they are those of a [Tracker].
type Convention struct {
	// LeftHanded says that +X is to the right of somebody who faces +Z, as in Unity.
	LeftHanded bool

	// Devices says that they are of a headset and of the grips of two controllers, as OpenXR and Unity report them.
	Devices bool
}

// Recording is trackers over time.
type Recording struct {
	// Warnings says what had to be guessed, or looks wrong.
	Warnings []string

	times    []float64 // in seconds, rising from zero
	trackers []Trackers
	standing float32 // the height of the head's joint when its wearer stands, or 0 if they never do
	doubt    float32 // the share by which that may be too low
}

// Recognise reports whether a file is a table of trackers, by its header.
func Recognise(path string) bool { return trackercsv.Recognise(path) }

// ReadRecording reads a tracker CSV file, which has +Y up.
func ReadRecording(path string, convention Convention) (*Recording, error) {
	rows, err := trackercsv.Read(path)
	if err != nil {
		return nil, err
	}
	const slouch = 0.03 // somebody in motion holds their head lower than they can
	r := &Recording{times: make([]float64, len(rows)), trackers: make([]Trackers, len(rows)), doubt: slouch}
	metres := r.guessUnit(rows)
	for f, row := range rows {
		r.times[f] = row.Time
		for i, sample := range row.Devices {
			sample.Translation = sample.Translation.Scale(metres)
			r.trackers[f][i] = convention.tracker(i, sample)
		}
	}
	// Nobody is followed so seldom, so the clock must count something other than seconds.
	const longestStep = 2
	if step := r.Duration() / float64(max(len(rows)-1, 1)); step > longestStep {
		return nil, fmt.Errorf("%s: its rows are %.3g seconds apart; if that is milliseconds, name the column time_ms", path, step)
	}
	r.loseStrays()
	r.survey()
	return r, nil
}

// Duration returns the seconds from the first moment to the last.
func (r *Recording) Duration() float64 { return r.times[len(r.times)-1] }

// guessUnit returns the metres in a file's unit, by how far its hands are from its head, or else its head from the floor.
func (r *Recording) guessUnit(rows []trackercsv.Row) float32 {
	var reaches, heights []float32
	for _, row := range rows {
		head := row.Devices[0].Translation
		heights = append(heights, head.Y/2)
		for _, hand := range row.Devices[1:] {
			if hand.HasPosition {
				reaches = append(reaches, hand.Translation.Distance(head))
			}
		}
	}
	if len(reaches) == 0 {
		r.Warnings = append(r.Warnings, "no hand is ever tracked, so the arms are a guess")
		reaches = heights
	}
	switch reach := stats.Median(reaches); {
	case reach > 150:
		r.Warnings = append(r.Warnings, "the positions were taken as millimetres")
		return 0.001
	case reach > 10:
		r.Warnings = append(r.Warnings, "the positions were taken as centimetres")
		return 0.01
	}
	return 1
}

// grips holds, in the frame of each joint, the pose of its device as OpenXR
// defines it: a headset between the eyes that looks along its -Z, and a rod in the
// fist with -Z to the thumb and +Y to the wrist. The lengths are an average adult's.
var grips = [3]geom.Rigid{
	{Rotation: halfTurn, Translation: geom.V(0, 0.03, 0.09)},
	{Rotation: geom.Mat3{X: geom.V(0, -1, 0), Y: geom.V(-1, 0, 0), Z: geom.V(0, 0, -1)}.Quat(), Translation: geom.V(0.075, -0.025, 0)},
	{Rotation: geom.Mat3{X: geom.V(0, 1, 0), Y: geom.V(1, 0, 0), Z: geom.V(0, 0, -1)}.Quat(), Translation: geom.V(-0.075, -0.025, 0)},
}

var halfTurn = geom.Quat{Y: 1}

// tracker returns tracker i, given a file's sample of it in metres.
func (c Convention) tracker(i int, sample trackercsv.Sample) Tracker {
	pose := sample.Rigid
	if c.LeftHanded {
		pose.Translation.X, pose.Rotation.Y, pose.Rotation.Z = -pose.Translation.X, -pose.Rotation.Y, -pose.Rotation.Z
	}
	if c.Devices && sample.HasRotation {
		if c.LeftHanded { // Unity mirrors OpenXR's Z, and we have mirrored its X
			pose.Rotation = pose.Rotation.Mul(halfTurn)
		}
		pose = pose.Mul(grips[i].Inverse())
	}
	return Tracker{Rigid: pose, Lost: !sample.HasPosition, Unturned: !sample.HasRotation}
}

// loseStrays takes as lost any hand that no arm could reach: a glitch, or a controller that was put down.
func (r *Recording) loseStrays() {
	const furthest = 1.4 // metres
	strays := 0
	for f := range r.trackers {
		for i, t := range r.trackers[f] {
			if !t.Lost && t.Translation.Distance(r.trackers[f][0].Translation) > furthest {
				r.trackers[f][i].Lost = true
				strays++
			}
		}
	}
	if strays > 0 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("hands over %g m from the head were taken as lost (%d of %d)", furthest, strays, 2*len(r.trackers)))
	}
}

// survey finds how tall the wearer stands, and what is amiss.
func (r *Recording) survey() {
	const (
		held          = 1.5  // seconds; a jump is over in less than half of this
		leastSeated   = 0.45 // metres
		leastStanding = 1.2
		mostStanding  = 2.1
		usualStanding = 1.55
		mostlyCrossed = 0.7
	)
	heights, crossed, both := make([]float32, len(r.times)), 0, 0
	for f := range r.trackers {
		seen, _ := r.trackers[f].sight()
		heights[f] = seen.height
		if left, right := seen.trackers[1], seen.trackers[2]; !left.Lost && !right.Lost {
			if both++; left.Translation.X < right.Translation.X {
				crossed++
			}
		}
	}
	if float32(crossed) > mostlyCrossed*float32(both) {
		r.Warnings = append(r.Warnings, "the left hand is mostly on the right: the file may be left-handed, as Unity's are, or of a headset that looks along -Z")
	}
	window := min(1+int(held/max(r.Duration(), held)*float64(len(heights))), len(heights))
	r.standing = stats.Median(heights[:window])
	for f := 0; f+window <= len(heights); f += 1 + window/4 {
		r.standing = max(r.standing, stats.Median(heights[f:f+window]))
	}
	switch {
	case r.standing < leastSeated || r.standing > mostStanding:
		r.Warnings = append(r.Warnings, fmt.Sprintf("the head is held at y = %.2f m, so the floor was put a body's height below it; +Y must be up", r.standing))
		for f := range r.trackers {
			for i := range r.trackers[f] {
				r.trackers[f][i].Translation.Y += usualStanding - r.standing
			}
		}
		r.standing = usualStanding
	case r.standing < leastStanding:
		r.standing = 0
	}
}

// at returns the trackers at a time. A hand is lost between two moments if it is at either.
func (r *Recording) at(seconds float64) Trackers {
	next, exact := slices.BinarySearch(r.times, seconds)
	if next == 0 || exact || next == len(r.times) {
		return r.trackers[min(next, len(r.times)-1)]
	}
	between, t := r.trackers[next-1], float32((seconds-r.times[next-1])/(r.times[next]-r.times[next-1]))
	for i, b := range r.trackers[next] {
		between[i] = between[i].towards(b, t)
	}
	return between
}
