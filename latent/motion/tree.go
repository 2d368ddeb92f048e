package motion

import (
	"slices"
	"strings"

	"maquette/internal/bvh"
	"maquette/internal/geom"
)

// A tree is a source's skeleton, measured for finding its limbs.
type tree struct {
	file  *bvh.Clip
	nodes []node
	zero  []geom.Rigid // the pose with no rotations
}

type node struct {
	label
	parent   int
	children []int
	length   float32 // from the parent
	reach    float32 // of the longest way from here to a tip
	bulk     float32 // the length of all bones from here on
	count    int     // of the joints from here on
}

func newTree(file *bvh.Clip) *tree {
	t := &tree{file: file, nodes: make([]node, len(file.Joints)), zero: make([]geom.Rigid, len(file.Joints))}
	// Position channels may replace the offsets, so bones are measured in a frame.
	posed, prefix := file.Pose(file.Frames()-1), sharedPrefix(file.Joints)
	for i, joint := range file.Joints {
		n := node{label: labelOf(strings.TrimPrefix(joint.Name, prefix)), parent: joint.Parent, count: 1}
		t.zero[i].Rotation = geom.NoRotation()
		if joint.End != nil {
			n.reach, n.bulk = joint.End.Length(), joint.End.Length()
		}
		if p := joint.Parent; p != none {
			offset := posed[p].Inverse().Apply(posed[i].Translation)
			n.length, t.zero[i].Translation = offset.Length(), t.zero[p].Translation.Add(offset)
			t.nodes[p].children = append(t.nodes[p].children, i)
		}
		t.nodes[i] = n
	}
	for i := range slices.Backward(t.nodes) {
		if n := &t.nodes[i]; n.parent != none {
			p := &t.nodes[n.parent]
			p.reach, p.bulk, p.count = max(p.reach, n.length+n.reach), p.bulk+n.length+n.bulk, p.count+n.count
		}
	}
	return t
}

// ancestry returns i and the joints above it, up to its root.
func (t *tree) ancestry(i int) (line []int) {
	for ; i != none; i = t.nodes[i].parent {
		line = append(line, i)
	}
	return line
}

// find returns the first joint from i on whose name says one of the words.
func (t *tree) find(i int, words []string) int {
	// A file lists a joint's descendants right after it.
	for k := i; k < i+t.nodes[i].count; k++ {
		if t.nodes[k].says(words) {
			return k
		}
	}
	return none
}

// chain returns the joints from i to its farthest tip, thumbs aside.
func (t *tree) chain(i int) (line []int) {
	for i != none {
		line = append(line, i)
		children, farthest := t.nodes[i].children, float32(0)
		i = none
		for _, c := range children {
			if n := &t.nodes[c]; n.length+n.reach > farthest && !n.says(thumbWords) {
				i, farthest = c, n.length+n.reach
			}
		}
	}
	return line
}

// between returns the way from joint a to joint b in the zero pose, where all joints have the same axes.
func (t *tree) between(a, b int) geom.Vec3 { return t.zero[b].Translation.Sub(t.zero[a].Translation) }

// tip returns the way from i to the end of its chain, in its own frame.
func (t *tree) tip(i int) geom.Vec3 {
	line := t.chain(i)
	last := line[len(line)-1]
	if end := t.file.Joints[last].End; end != nil {
		return t.between(i, last).Add(*end)
	}
	return t.between(i, last)
}
