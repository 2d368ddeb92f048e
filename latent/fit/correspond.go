package fit

import (
	"bufio"
	"context"
	"fmt"
	"io"

	"maquette/internal/atomicfile"
	"maquette/internal/cloud"
	"maquette/internal/parallel"
	"maquette/latent"
)

// Correspondence holds, for each vertex of one scan's Source, its partner on another's.
type Correspondence []Partner

// Partner is a place on a scan, in its file's own frame and unit.
type Partner struct {
	// Vertex is the nearest of the scan's, or -1 if there is no partner: the
	// vertex is no part of the person, or the other scan missed that place.
	Vertex int
	Point  [3]float64
}

// Correspond carries each vertex of one scan onto its fitted body, across to the
// same spot of the other body, and onto the other scan, as in the paper's
// experiment on FAUST (section 8.1).
func (f *Fitter) Correspond(ctx context.Context, from *Scan, fromFit *Result, to *Scan, toFit *Result) (Correspondence, error) {
	const reach = 0.04 // metres between a scan and its body
	if err := f.readyForScans(); err != nil {
		return nil, err
	}
	here, there := f.surfaceOf(fromFit), f.surfaceOf(toFit)
	vertices := cloud.Cloud{Points: to.Source.Positions}.Moved(toFit.ToWorld)
	target := cloud.NewSurface(vertices, cloud.NewFans(len(vertices.Points), to.Source.Triangles()))

	partners := make(Correspondence, len(from.Source.Positions))
	parallel.For(len(partners), func(lo, hi int) {
		for i := lo; i < hi && ctx.Err() == nil; i++ {
			partners[i].Vertex = -1
			p := fromFit.ToWorld.Apply(from.Source.Positions[i])
			if here.Match(p, latent.Vec3{}, 0, 2*reach) < 0 { // far quicker than Closest, for a floor
				continue
			}
			spot := here.Closest(p)
			q := spot.Blend(there.Points)
			landing := target.Closest(q)
			if on := landing.Blend(vertices.Points); spot.Blend(here.Points).Distance(p) < reach && on.Distance(q) < reach {
				partners[i] = Partner{target.Nearest(on), to.Source.InFile(landing.Blend(to.Source.Positions))}
			}
		}
	})
	return partners, ctx.Err()
}

// Save writes a CSV file with a row for each vertex that has a partner.
func (c Correspondence) Save(path string) error {
	return atomicfile.Write(path, func(file io.Writer) error {
		w := bufio.NewWriter(file)
		fmt.Fprintln(w, "from_vertex,to_vertex,x,y,z")
		for i, partner := range c {
			if p := partner.Point; partner.Vertex >= 0 {
				fmt.Fprintf(w, "%d,%d,%.10g,%.10g,%.10g\n", i, partner.Vertex, p[0], p[1], p[2])
			}
		}
		return w.Flush()
	})
}
