package motion

import (
	"cmp"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

const (
	// longBone is the least share of a limb's longest bone that its forearm or
	// shin has, and more than any bone of a hand or foot has.
	longBone = 0.55

	// noLength is the share of a limb's reach below which two joints are in one place.
	noLength = 0.005
)

// A pair is two branches of one joint that mirror each other.
type pair [2]int

// guess finds as much of a humanoid as the tree holds.
func (t *tree) guess() links {
	var l links
	for j := range l {
		l[j] = none
	}
	arms, legs := t.limbs()
	for _, side := range skeleton.Sides {
		if arms != nil {
			l[skeleton.LeftShoulder.On(side)], _ = t.linkLimb(&l, skeleton.LeftUpperArm.On(side), arms[side])
		}
		if legs != nil {
			_, l[skeleton.LeftToes.On(side)] = t.linkLimb(&l, skeleton.LeftUpperLeg.On(side), legs[side])
		}
	}
	if legs != nil {
		above := t.ancestry(legs[0])[1:]
		l[skeleton.Hips] = above[max(slices.IndexFunc(above, func(i int) bool { return t.nodes[i].says(pelvisWords) }), 0)]
	}
	if arms != nil && legs != nil {
		t.linkTrunk(&l, *arms, *legs)
		t.settleSides(&l, *arms, *legs)
	}
	return l
}

// pairs returns the mirrored branches that are not part of a longer one, longest first.
func (t *tree) pairs() (pairs []pair) {
	var all []pair
	for _, n := range t.nodes {
		for i, a := range n.children {
			for _, b := range n.children[i+1:] {
				if p, mirrored := t.pairOf(a, b); mirrored {
					all = append(all, p)
				}
			}
		}
	}
	slices.SortStableFunc(all, func(p, q pair) int { return cmp.Compare(t.nodes[q[0]].reach, t.nodes[p[0]].reach) })
	taken := map[int]bool{}
	for _, p := range all {
		if !taken[p[1]] && !slices.ContainsFunc(t.ancestry(p[0]), func(i int) bool { return taken[i] }) {
			pairs, taken[p[0]], taken[p[1]] = append(pairs, p), true, true
		}
	}
	return pairs
}

func (t *tree) pairOf(i, k int) (p pair, mirrored bool) {
	a, b := &t.nodes[i], &t.nodes[k]
	switch {
	case min(a.count, b.count) < 3:
		return p, false
	case a.sided && b.sided:
		p[a.side], p[b.side] = i, k
		return p, a.side != b.side && a.stem == b.stem
	}
	return pair{i, k}, a.count == b.count && geom.Abs(a.bulk-b.bulk) < 0.15*a.bulk
}

// limbs picks the arms and the legs: by name, or else the longest pairs, of which the legs are nearer to the root.
func (t *tree) limbs() (arms, legs *pair) {
	pairs := t.pairs()
	var unnamed []*pair
	for i := range pairs {
		switch p := &pairs[i]; {
		case slices.Min(t.ancestry(p[0])) != slices.Min(t.ancestry(pairs[0][0])): // another figure's
		case t.find(p[0], legWords) != none:
			legs = cmp.Or(legs, p)
		case t.find(p[0], armWords) != none:
			arms = cmp.Or(arms, p)
		default:
			unnamed = append(unnamed, p)
		}
	}
	if arms == nil && legs == nil && len(unnamed) > 1 && len(t.ancestry(unnamed[1][0])) < len(t.ancestry(unnamed[0][0])) {
		return unnamed[0], unnamed[1]
	}
	for _, p := range unnamed {
		if legs == nil {
			legs = p
		} else if arms == nil {
			arms = p
		}
	}
	return arms, legs
}

// linkLimb links upper and the two joints below it to the branch at root. It
// returns the joints before and after them: a collarbone, or toes.
func (t *tree) linkLimb(l *links, upper skeleton.Joint, root int) (before, after int) {
	// Of joints in one place the last is kept, since it carries the others' rotations.
	var line []int
	near := noLength * t.nodes[root].reach
	for _, i := range t.chain(root) {
		if n := len(line); n > 0 && t.between(line[n-1], i).Length() <= near {
			line[n-1] = i
		} else if !t.nodes[i].says(twistWords) {
			line = append(line, i)
		}
	}
	end := t.limbEnd(line)
	if end < 2 {
		return none, none
	}
	copy(l[upper:], line[end-2:end+1])
	before, after = none, none
	if end > 2 {
		before = line[end-3]
	}
	if end+1 < len(line) {
		after = line[end+1]
		// Where thumb and palm leave from one point, that is the wrist, and the joint before only twists.
		if c := t.nodes[line[end]].children; upper.Axis().X != 0 && len(c) == 2 && t.between(c[0], c[1]).Length() <= near {
			l[upper+2] = after
		}
	}
	return before, after
}

// limbEnd returns the place of the hand or foot in a limb's joints: by name, or else after the last long bone.
func (t *tree) limbEnd(line []int) (end int) {
	var longest float32
	for i := 1; i < len(line); i++ {
		if i >= 2 && t.nodes[line[i]].says(endWords) {
			return i
		}
		length := t.between(line[i-1], line[i]).Length()
		if longest = max(longest, length); length >= longBone*longest {
			end = i
		}
	}
	return end
}

func (t *tree) linkTrunk(l *links, arms, legs pair) {
	below := t.ancestry(l[skeleton.Hips])
	spine := slices.DeleteFunc(t.ancestry(arms[0])[1:], func(i int) bool { return slices.Contains(below, i) })
	fork := t.nodes[arms[0]].parent
	onNeck := len(spine) > 1 && t.nodes[fork].says(neckWords) // where 3ds Max hangs the collarbones
	if onNeck {
		spine = spine[1:]
	}
	if n := len(spine); n > 0 { // from the top down
		l[skeleton.UpperChest] = spine[0]
		if n > 1 {
			l[skeleton.Spine] = spine[n-1]
		}
		if n > 2 {
			l[skeleton.Chest] = spine[n/2]
		}
	}
	head := t.head(fork, append(arms[:], legs[:]...))
	if l[skeleton.Head] = head; head != none && (onNeck || t.nodes[head].parent != fork) {
		l[skeleton.Neck] = t.nodes[head].parent
	}
}

// head finds the head above the joint that the arms leave from: by name, or
// else where the longest other branch ends or divides.
func (t *tree) head(fork int, limbs []int) int {
	head := none
	for _, c := range t.nodes[fork].children {
		if slices.Contains(limbs, c) {
			continue
		}
		if named := t.find(c, headWords); named != none {
			return named
		}
		if head == none || t.nodes[c].reach > t.nodes[head].reach {
			head = c
		}
	}
	for head != none && len(t.nodes[head].children) == 1 && t.nodes[head+1].reach > 0 {
		head++
	}
	return head
}

// settleSides tells left from right where names do not: knees and toes point forward.
func (t *tree) settleSides(l *links, arms, legs pair) {
	for _, limb := range longLimbs {
		if l[limb] == none {
			return
		}
	}
	const samples = 50
	var legsAgree, armsAgree float32
	for f := 0; f < t.file.Frames(); f += 1 + t.file.Frames()/samples {
		p := l.pose(t, t.file.Pose(f))
		var front geom.Vec3
		for _, side := range skeleton.Sides {
			thigh := skeleton.LeftUpperLeg.On(side)
			front = front.Add(p.bone(thigh)).Sub(p.bone(thigh + 1)).Add(p.bone(thigh + 2))
		}
		legsAgree += p.across(skeleton.LeftUpperLeg).Cross(p.trunk()).Dot(front)
		armsAgree += p.across(skeleton.LeftUpperLeg).Dot(p.across(skeleton.LeftUpperArm))
	}
	exchange := func(first, last skeleton.Joint) {
		for j := first; j <= last; j++ {
			l[j], l[j.Mirror()] = l[j.Mirror()], l[j]
		}
	}
	if !t.nodes[legs[0]].sided && legsAgree < 0 {
		exchange(skeleton.LeftUpperLeg, skeleton.LeftToes)
		armsAgree = -armsAgree
	}
	if !t.nodes[arms[0]].sided && armsAgree < 0 {
		exchange(skeleton.LeftShoulder, skeleton.LeftHand)
	}
}
