package motion

import (
	"fmt"
	"slices"
	"strings"

	"maquette/internal/bvh"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// Source is a BVH file on its own skeleton.
type Source struct {
	path    string
	file    *bvh.Clip
	tree    *tree
	guessed links
}

// Mapping names, for each of our joints, the joint of a source that drives it.
// A joint with no name follows its neighbours.
type Mapping [latent.JointCount]string

// links is a mapping by the source's indices.
type links [skeleton.JointCount]int

const none = -1

// Load reads a BVH file and retargets it with the mapping that is found for it.
func Load(path string) (*Clip, error) {
	source, err := Open(path)
	if err != nil {
		return nil, err
	}
	return source.Retarget(source.Mapping())
}

// Open reads a BVH file, which may be compressed with gzip, and looks for a humanoid in it.
func Open(path string) (*Source, error) {
	file, err := bvh.Read(path)
	if err != nil {
		return nil, err
	}
	t := newTree(file)
	return &Source{path: path, file: file, tree: t, guessed: t.guess()}, nil
}

// Joints returns the names of the source's joints.
func (s *Source) Joints() []string {
	names := make([]string, len(s.file.Joints))
	for i, joint := range s.file.Joints {
		names[i] = joint.Name
	}
	return names
}

// Mapping returns as much of a mapping as was found.
func (s *Source) Mapping() Mapping {
	var mapping Mapping
	for j, i := range s.guessed {
		if i != none {
			mapping[j] = s.file.Joints[i].Name
		}
	}
	return mapping
}

// Retarget returns the source's motion on our skeleton. It starts over the origin, facing +Z.
func (s *Source) Retarget(mapping Mapping) (*Clip, error) {
	l, err := s.resolve(mapping)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.path, err)
	}
	t, err := newTake(s.tree, l)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.path, err)
	}
	return t.retarget(), nil
}

// needed reports whether there is no retargeting without j.
func needed(j skeleton.Joint) bool {
	left := j.On(skeleton.Left)
	return j == skeleton.Hips || !j.Central() && left != skeleton.LeftShoulder && left != skeleton.LeftToes
}

func (s *Source) resolve(mapping Mapping) (links, error) {
	l, guessed := s.guessed, s.Mapping()
	var found, missing []string
	for j := range skeleton.JointCount {
		// A name that stands keeps its index, since two figures in a file may share names.
		if name := mapping[j]; name == "" {
			l[j] = none
		} else if name != guessed[j] {
			if l[j] = s.file.Find(name); l[j] == none {
				return l, fmt.Errorf("there is no joint %q to drive %v; there are %s", name, j, strings.Join(s.Joints(), ", "))
			}
		}
		if l[j] != none {
			found = append(found, fmt.Sprintf("%v (%s)", j, mapping[j]))
		} else if needed(j) {
			missing = append(missing, j.String())
		}
	}
	if len(missing) > 0 {
		if len(found) == 0 {
			found = []string{"nothing"}
		}
		return l, fmt.Errorf("found no humanoid among its %d joints. Recognised: %s. Still needed: %s",
			len(s.file.Joints), strings.Join(found, ", "), strings.Join(missing, ", "))
	}
	for _, limb := range longLimbs {
		for j := limb; j < limb+2; j++ {
			if !slices.Contains(s.tree.ancestry(l[j+1])[1:], l[j]) {
				return l, fmt.Errorf("%v (%s) must hang from %v (%s)", j+1, mapping[j+1], j, mapping[j])
			}
		}
	}
	return l, nil
}

// longLimbs lists the first joint of each arm and leg. The elbow or knee follows
// it in number, and then the hand or foot.
var longLimbs = [...]skeleton.Joint{skeleton.LeftUpperArm, skeleton.RightUpperArm, skeleton.LeftUpperLeg, skeleton.RightUpperLeg}
