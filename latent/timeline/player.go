package timeline

import (
	"math"
	"slices"

	"maquette/internal/geom"
	"maquette/latent"
)

// Player gives the body at any moment of a timeline, without decoding it. It
// never changes, so any goroutine may use it.
type Player struct {
	timeline Timeline
	model    *latent.Model
	figures  []figure // one for each key
	changes  []change // from each key to the next, and from the last to the first
	pivot    geom.Vec3
}

// A change takes the body from one key to another.
type change struct {
	from, to latent.Avatar // where they stand in the movement
	path     hipPath
}

// NewPlayer prepares a timeline that passes [Timeline.Check] and has a key.
// It decodes each key once.
func NewPlayer(model *latent.Model, t Timeline) *Player { return (&Player{model: model}).With(t) }

// With returns a player for an edited timeline. It decodes only the bodies that are new.
func (p *Player) With(t Timeline) *Player {
	t.Keys = slices.Clone(t.Keys)
	next := &Player{timeline: t, model: p.model, figures: p.figuresOf(t.Keys)}

	here := t.Keys[0].Avatar
	places := make([]geom.Vec3, len(t.Keys))
	for i := range t.Keys {
		following := (i + 1) % len(t.Keys)
		there := t.Keys[following].Avatar
		path := plantedPath(p.model, &next.figures[i], &next.figures[following])
		if !t.Travel && following != 0 {
			there.Placement.Position = withHeight(here.Placement.Position.Add(path.at(1)), there.Placement.Position.Y)
		}
		next.changes = append(next.changes, change{here, there, path})
		places[i], here = here.Placement.Position, there
	}
	next.pivot = withHeight(geom.Bounds(places).Centre(), 0)
	return next
}

func (p *Player) figuresOf(keys []Key) []figure {
	var decoder *latent.Decoder
	figures := make([]figure, len(keys))
	for i, key := range keys {
		if known := slices.IndexFunc(p.figures, func(f figure) bool { return f.avatar == key.Avatar }); known >= 0 {
			figures[i] = p.figures[known]
			continue
		}
		if decoder == nil {
			decoder = p.model.NewDecoder()
		}
		figures[i] = newFigure(p.model, decoder, key.Avatar)
	}
	return figures
}

// Plays reports whether t is the player's timeline.
func (p *Player) Plays(t Timeline) bool {
	own := p.timeline
	return slices.Equal(own.Keys, t.Keys) &&
		own.Repeat == t.Repeat && own.Return == t.Return && own.Turntable == t.Turntable && own.Travel == t.Travel
}

// Duration returns the seconds until the movement ends or repeats.
func (p *Player) Duration() float32 { return p.timeline.Duration() }

// At returns the body at a time in seconds, which is held within the duration.
func (p *Player) At(time float32) latent.Avatar {
	time = geom.Clamp(time, 0, p.Duration())
	body := p.unturned(time)
	if p.timeline.Turntable {
		turn, place := geom.AxisAngle(geom.V(0, 1, 0), 2*math.Pi*time/p.Duration()), &body.Placement
		place.Rotation = turn.Mul(place.Rotation.Unit())
		place.Position = withHeight(p.pivot.Add(turn.Apply(place.Position.Sub(p.pivot))), place.Position.Y)
	}
	return body
}

func (p *Player) unturned(time float32) latent.Avatar {
	t := p.timeline
	if t.Repeat == PingPong && time > t.End() {
		time = 2*t.End() - time
	}
	if len(t.Keys) == 1 || time <= t.Keys[0].Time {
		return t.Keys[0].Avatar
	}
	i, end := len(t.Keys)-1, t.Duration()
	for t.Keys[i].Time >= time {
		i, end = i-1, t.Keys[i].Time
	}
	key := t.Keys[i]
	return p.changes[i].at(key.Easing.Amount((time - key.Time) / (end - key.Time)))
}

// Frame returns frame i of a video with so many frames. One that plays once
// ends on the last key; one that repeats stops a frame short of its start.
func (p *Player) Frame(i, frames int) latent.Avatar {
	if t := p.timeline; t.Repeat == Once && len(t.Keys) > 1 {
		frames = max(frames-1, 1)
	}
	return p.At(float32(float64(p.Duration()) * float64(i) / float64(frames)))
}

// Samples returns the bodies at both ends of so many equal steps, as an animated
// mesh needs them.
func (p *Player) Samples(steps int) []latent.Avatar {
	bodies := make([]latent.Avatar, steps+1)
	for i := range bodies {
		bodies[i] = p.At(float32(float64(p.Duration()) * float64(i) / float64(steps)))
	}
	return bodies
}

// at follows the planted path, and spreads evenly whatever slide it takes to arrive.
func (c *change) at(amount float32) latent.Avatar {
	body := latent.Blend(c.from, c.to, amount, amount)
	detour := c.path.at(amount).AddScaled(c.path.at(1), -amount)
	body.Placement.Position = body.Placement.Position.Add(detour)
	return body
}

func withHeight(p geom.Vec3, y float32) geom.Vec3 { return geom.V(p.X, y, p.Z) }
