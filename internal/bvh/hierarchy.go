package bvh

import (
	"strings"

	"maquette/internal/geom"
)

var channelsByName = map[string]channel{
	"xposition": {kind: position, axis: 0}, "yposition": {kind: position, axis: 1}, "zposition": {kind: position, axis: 2},
	"xrotation": {kind: rotation, axis: 0}, "yrotation": {kind: rotation, axis: 1}, "zrotation": {kind: rotation, axis: 2},
	"xscale": {kind: scale, axis: 0}, "yscale": {kind: scale, axis: 1}, "zscale": {kind: scale, axis: 2},
}

// hierarchy reads the skeleton, up to and including the word MOTION.
func (p *parser) hierarchy() error {
	if !p.accept("HIERARCHY") {
		return p.unexpected("HIERARCHY, with which a BVH file starts")
	}
	if err := p.expect("ROOT"); err != nil {
		return err
	}
	for {
		if err := p.joint(-1, 1); err != nil {
			return err
		}
		if p.accept("MOTION") {
			return nil
		}
		p.accept("HIERARCHY") // some exporters repeat it for each root
		if !p.accept("ROOT") {
			return p.unexpected("MOTION or another ROOT")
		}
	}
}

// joint reads a joint from its name to its closing brace.
func (p *parser) joint(parent, depth int) error {
	index := len(p.clip.Joints)
	switch {
	case index == maxJoints:
		return p.file.Errorf("the skeleton has more than the limit of %d joints", maxJoints)
	case depth > maxDepth:
		return p.file.Errorf("joints are nested deeper than the limit of %d", maxDepth)
	}
	p.clip.Joints = append(p.clip.Joints, Joint{Name: p.name(), Parent: parent})
	hasOffset, err := false, p.expect("{")
	for err == nil && !p.accept("}") {
		switch joint := &p.clip.Joints[index]; {
		case !hasOffset && p.accept("OFFSET"):
			hasOffset = true
			joint.Offset, err = p.offset()
		case joint.channels == nil && p.accept("CHANNELS"):
			joint.channels, err = p.channels()
		case p.accept("JOINT"):
			err = p.joint(index, depth+1)
		case p.accept("End") || p.accept("EndSite"):
			joint.End, err = p.endSite()
		default:
			err = p.unexpected(`one OFFSET, one CHANNELS, JOINT, End Site or "}"`)
		}
	}
	if err == nil && !hasOffset {
		return p.file.Errorf("expected an OFFSET for the joint %q that ends here", p.clip.Joints[index].Name)
	}
	return err
}

func (p *parser) channels() ([]channel, error) {
	count, err := p.count("channels", len(channelsByName))
	if err != nil {
		return nil, err
	}
	channels := make([]channel, count)
	for i := range channels {
		word := p.peek()
		c, known := channelsByName[strings.ToLower(string(word))]
		if !known {
			return nil, p.unexpected("a channel such as Xposition or Zrotation")
		}
		p.pass(word)
		c.column = p.clip.width
		channels[i] = c
		p.clip.width++
	}
	return channels, nil
}

func (p *parser) endSite() (*geom.Vec3, error) {
	p.name() // "Site", or a name of its own
	if err := p.expect("{"); err != nil {
		return nil, err
	}
	if err := p.expect("OFFSET"); err != nil {
		return nil, err
	}
	offset, err := p.offset()
	if err != nil {
		return nil, err
	}
	return &offset, p.expect("}")
}
