package depth

import (
	"cmp"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
)

// Areas in square metres, as seen from the front.
const (
	speckArea   = 0.0015
	limbArea    = 0.15 // less than any adult shows, and more than a limb that another cuts off
	largestArea = 2.5  // a large adult and a chair
)

// Things returns whatever is of about a person's size, the largest first, and the planes of the room.
func (m *Map) Things() (things []cloud.Cloud, room []Plane) {
	const reach = 0.65 // metres from a hand to the trunk that hides its arm
	if len(m.depths) == 0 {
		return nil, nil
	}
	s := m.surface()
	room = s.removeRoom()
	var trees []*cloud.Tree
	for _, p := range s.pieces() {
		if p.area > largestArea {
			continue
		}
		if p.area > limbArea {
			things, trees = append(things, p.Cloud), append(trees, cloud.NewTree(p.Cloud))
			continue
		}
		owner, least := -1, float32(reach)
		for k, tree := range trees {
			for i := 0; i < len(p.Points); i += 1 + len(p.Points)/30 {
				if j := tree.Match(p.Points[i], geom.Vec3{}, 0, least); j >= 0 {
					owner, least = k, p.Points[i].Distance(things[k].Points[j])
				}
			}
		}
		if owner >= 0 {
			t := &things[owner]
			t.Points, t.Normals = append(t.Points, p.Points...), append(t.Normals, p.Normals...)
		}
	}
	return things, room
}

type piece struct {
	cloud.Cloud
	area float32
}

// pieces splits the surface where its depth jumps, the largest piece first. It blanks every pixel.
func (s surface) pieces() (pieces []piece) {
	var queue []int
	for seed := range s.Points {
		if s.Points[seed].Z == 0 {
			continue
		}
		var p piece
		take := func(i int) {
			p.Points, p.Normals, p.area = append(p.Points, s.Points[i]), append(p.Normals, s.Normals[i]), p.area+s.footprint(i)
			queue, s.Points[i] = append(queue, i), geom.Vec3{}
		}
		queue = queue[:0]
		take(seed)
		for k := 0; k < len(queue); k++ { //nolint:intrange // the queue grows as it is read
			x, y, z := queue[k]%s.Width, queue[k]/s.Width, p.Points[k].Z
			for _, next := range [...][2]int{{x - 1, y}, {x + 1, y}, {x, y - 1}, {x, y + 1}} {
				if next[0] < 0 || next[1] < 0 || next[0] == s.Width || next[1] == s.Height {
					continue
				}
				if i := next[1]*s.Width + next[0]; s.Points[i].Z > 0 && geom.Abs(s.Points[i].Z-z) < 0.03+tolerance(z) {
					take(i)
				}
			}
		}
		if p.area > speckArea {
			pieces = append(pieces, p)
		}
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(b.area, a.area) })
	return pieces
}
