package bvh

import "maquette/internal/textfile"

// stillFrameTime stands in for the zero that a file with a single pose may give.
const stillFrameTime = 1.0 / 30

// motion reads all that follows the word MOTION.
func (p *parser) motion() error {
	if p.clip.width == 0 {
		return p.file.Errorf("no joint has any channels, so there is no motion")
	}
	promised, err := p.frameCount()
	if err != nil {
		return err
	}
	if err := p.frameTime(promised); err != nil {
		return err
	}
	// Frames beyond the promised count are kept: exporters often count one short.
	for len(p.peek()) > 0 {
		if p.clip.frames == maxFrames {
			return p.file.Errorf("there are more than the limit of %d frames", maxFrames)
		}
		if err := p.frame(); err != nil {
			return err
		}
	}
	switch {
	case p.clip.frames < promised:
		return p.file.Errorf("expected %d frames, but the file ends after %d", promised, p.clip.frames)
	case p.clip.frames == 0:
		return p.file.Errorf("expected at least one frame, but the file holds only a skeleton")
	}
	return p.file.Err()
}

func (p *parser) frameCount() (int, error) {
	if err := p.expect("Frames"); err != nil {
		return 0, err
	}
	p.accept(":")
	count, err := p.count("frames", maxFrames)
	// A value takes a digit and a space at least.
	if err == nil && !p.file.CanHold(count, 2*p.clip.width) {
		err = p.file.Errorf("expected %d frames of %d values, but the file is too short to hold them", count, p.clip.width)
	}
	return count, err
}

func (p *parser) frameTime(frames int) error {
	if found := p.accept("FrameTime") || p.accept("Frame") && p.accept("Time"); !found {
		return p.unexpected(`"Frame Time"`)
	}
	p.accept(":")
	seconds, err := p.number("the seconds that a frame lasts")
	if err != nil {
		return err
	}
	if seconds == 0 && frames == 1 {
		seconds = stillFrameTime
	}
	if seconds <= 0 {
		return p.file.Errorf("expected a frame time above zero, found %g", seconds)
	}
	p.clip.FrameTime = seconds
	return nil
}

// frame reads one frame. It may be wrapped over several lines, but must end
// where a line ends, so that a missing value cannot shift all that follow.
func (p *parser) frame() error {
	firstLine, onFirstLine, count := p.file.Line(), 0, 0
	for {
		for word, rest := textfile.Field(p.rest); len(word) > 0; word, rest = textfile.Field(rest) {
			value, ok := textfile.Float(word)
			if !ok {
				return p.file.Errorf("expected a finite number, found %s", textfile.Quote(word))
			}
			p.clip.values = append(p.clip.values, float32(value))
			count++
		}
		p.rest = nil
		if onFirstLine == 0 {
			onFirstLine = count
		}
		if count == p.clip.width {
			p.clip.frames++
			return nil
		}
		if count > p.clip.width || !p.nextLine() {
			return p.file.ErrorfAt(firstLine, "expected %d values, one for each channel, found %d", p.clip.width, onFirstLine)
		}
	}
}
