package photo

import (
	"errors"
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"strings"

	"maquette/internal/keypoints"
	"maquette/latent/fit"
)

// Layout is an order of keypoints in a file.
type Layout = keypoints.Layout

// People is the people of a keypoint file, or one person with no keypoints yet in a photo.
type People struct {
	// Layout is the file's, or a guess if Unsure. It may be changed to another of [People.Layouts].
	Layout Layout
	Unsure bool

	path    string // of the keypoints, if there are any
	entries []keypoints.Entry
	picture *Picture // of everybody, if it was named
}

// Recognise reports whether a file looks like keypoints or a photo.
func Recognise(path string) bool { return isPhoto(path) || keypoints.Recognise(path) }

// Read reads a keypoint file, a photo, or one of each. Given one, it looks for the other beside it.
func Read(paths ...string) (p *People, err error) {
	p = &People{}
	for _, path := range paths {
		switch photo := isPhoto(path); {
		case photo && p.picture == nil:
			if p.picture, err = Open(path); err != nil {
				return nil, err
			}
		case !photo && p.path == "":
			p.path = path
		default:
			return nil, fmt.Errorf("%s is one too many: a fit takes one keypoint file and one photo", path)
		}
	}
	if p.path == "" && p.picture != nil {
		if p.path = beside(filepath.Dir(p.picture.Path), p.picture.Path, ".json"); !keypoints.Recognise(p.path) {
			p.path = ""
		}
	}
	if p.path == "" {
		return p, nil
	}
	file, err := keypoints.Read(p.path)
	if err != nil {
		return nil, err
	}
	p.entries, p.Layout, p.Unsure = file.People, file.Layout, file.Unsure
	return p, nil
}

// Path returns the keypoint file, or "".
func (p *People) Path() string { return p.path }

// Count returns how many people the file lists. It is zero for a photo alone.
func (p *People) Count() int { return len(p.entries) }

// Layouts lists those that have as many points as the file's.
func (p *People) Layouts() []Layout { return keypoints.LayoutsOf(len(p.Layout.Names())) }

// Points returns a person's keypoints as the file has them.
func (p *People) Points(person int) Keypoints { return p.entries[person].As(p.Layout) }

// PhotoName returns what the file calls a person's photo, or "".
func (p *People) PhotoName(person int) string { return p.entries[person].Photo }

// Main returns the person who is largest and most complete, in the named photo if the file lists it.
func (p *People) Main() (main int) {
	inPicture := func(e keypoints.Entry) bool { return p.picture != nil && stem(e.Photo) == stem(p.picture.Path) }
	anywhere, most := !slices.ContainsFunc(p.entries, inPicture), float32(-1)
	for i, entry := range p.entries {
		if points := p.Points(i); (anywhere || inPicture(entry)) && points.Prominence() > most {
			main, most = i, points.Prominence()
		}
	}
	return main
}

// Subject is one person, and the photo that they are in.
type Subject struct {
	Points  Keypoints // in the photo's pixels
	Picture *Picture

	Warnings []string // whole sentences, for the user
}

// Subject finds a person's photo, or all that is known of it.
func (p *People) Subject(person int) (s Subject, err error) {
	if p.Count() == 0 {
		return Subject{Picture: p.picture}, nil
	}
	s.Points = p.Points(person)
	if s.Picture, err = p.pictureOf(p.entries[person]); err != nil {
		s.Warnings = append(s.Warnings, fmt.Sprintf("The photo was left out: %v.", err))
	}
	if p.Unsure {
		s.Warnings = append(s.Warnings, fmt.Sprintf("The keypoints were read as %v, but that is a guess: name the other order if the pose is scrambled.", p.Layout))
	}
	return s, s.measureInPixels()
}

func (p *People) pictureOf(entry keypoints.Entry) (*Picture, error) {
	named := func(e keypoints.Entry) bool { return stem(e.Photo) == stem(p.picture.Path) }
	if p.picture != nil && (named(entry) || !slices.ContainsFunc(p.entries, named)) {
		return p.picture, nil
	}
	name := p.path
	if entry.Photo != "" {
		name = strings.ReplaceAll(entry.Photo, `\`, "/")
	}
	unseen := &Picture{Size: entry.Size}
	path := beside(filepath.Dir(p.path), name, Extensions()...)
	if path == "" {
		return unseen, nil
	}
	picture, err := Open(path)
	if err != nil {
		return unseen, err
	}
	return picture, nil
}

// measureInPixels scales keypoints that are shares of the photo's sides, and notices those of another photo.
func (s *Subject) measureInPixels() error {
	found, size := s.Points.Found(), s.Picture.Size
	outside := func(width, height int) bool {
		const margin = 0.15 // detectors guess a little past the edge
		return slices.ContainsFunc(found, func(n keypoints.Name) bool {
			x, y := s.Points[n].At.X/float32(width), s.Points[n].At.Y/float32(height)
			return min(x, y) < -margin || max(x, y) > 1+margin
		})
	}
	switch shares, sized := len(found) > 0 && !outside(1, 1), size != (image.Point{}); {
	case shares && !sized:
		return errors.New("the keypoints run from 0 to 1, so their photo is needed for its proportions: name it too")
	case shares:
		for _, n := range found {
			s.Points[n].At.X *= float32(size.X)
			s.Points[n].At.Y *= float32(size.Y)
		}
	case sized && outside(size.X, size.Y):
		s.Warnings = append(s.Warnings, fmt.Sprintf("Some keypoints lie outside the photo's %d x %d pixels: they may be of another photo, or of another size of it.", size.X, size.Y))
	}
	return nil
}

// Bounds returns the person with a margin, or the whole photo if too little of them is marked.
func (s *Subject) Bounds() image.Rectangle {
	whole := image.Rectangle{Max: s.Picture.Size}
	if fit.CheckKeypoints(&s.Points) != nil && !whole.Empty() {
		return whole.Inset(-whole.Dy() / 12)
	}
	middle, size := s.Points.Extent()
	reach := int(0.72*size) + 1
	return image.Rect(-reach, -reach, reach, reach).Add(image.Pt(int(middle.X), int(middle.Y)))
}
