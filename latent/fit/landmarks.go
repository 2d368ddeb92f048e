package fit

import (
	"fmt"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// mostLandmarks is the most that a scan may have.
const mostLandmarks = 1000

// Landmark pairs a vertex of the skin with a point in the frame of a scan's Source.
type Landmark struct {
	Vertex int
	Point  latent.Vec3
}

func marksOf(landmarks []Landmark, toWorld Similarity, vertices int) (marks []mark, err error) {
	const furthest = 10 // metres
	if len(landmarks) > mostLandmarks {
		return nil, fmt.Errorf("there are %d landmarks, and the most is %d", len(landmarks), mostLandmarks)
	}
	for i, l := range landmarks {
		at := toWorld.Apply(l.Point)
		if l.Vertex < 0 || l.Vertex >= vertices {
			return nil, fmt.Errorf("landmark %d names vertex %d, and the skin's run from 0 to %d", i+1, l.Vertex, vertices-1)
		}
		if !(at.Length() < furthest) {
			return nil, fmt.Errorf("landmark %d is far from the scan: give it in the scan's own frame and unit", i+1)
		}
		marks = append(marks, mark{int32(l.Vertex), at, 1})
	}
	return marks, nil
}

// namedVertices returns the vertices that are easy to find on any scan.
func namedVertices(model *latent.Model) map[string]int {
	w := model.Weights()

	// Each is the vertex that lies furthest one way, of those around a point inside the body.
	find := func(inside skeleton.Landmark, radius float32, towards geom.Vec3) (best int) {
		centre, furthest := w.Landmarks.Find(inside, w.Skin.Positions), float32(-1)
		for v, p := range w.Skin.Positions {
			offset := p.Sub(centre)
			if reach := offset.Dot(towards) - 0.3*offset.Cross(towards).Length(); offset.Length() < radius && reach > furthest {
				best, furthest = v, reach
			}
		}
		return best
	}
	up, forwards := geom.Vec3{Y: 1}, geom.Vec3{Z: 1}
	named := map[string]int{"crown": find(skeleton.Landmark(skeleton.Head), 0.25, up), "nose": find(skeleton.Landmark(skeleton.Head), 0.25, forwards)}
	for _, side := range skeleton.Sides {
		prefix, joint := strings.ToLower(side.String())+"_", func(j skeleton.Joint) skeleton.Landmark { return skeleton.Landmark(j.On(side)) }
		outwards := skeleton.LeftHand.On(side).Axis()
		named[prefix+"shoulder"] = find(joint(skeleton.LeftUpperArm), 0.08, up.AddScaled(outwards, 0.5).Unit())
		named[prefix+"elbow"] = find(joint(skeleton.LeftLowerArm), 0.06, forwards.Scale(-1))
		named[prefix+"wrist"] = find(joint(skeleton.LeftHand), 0.04, up.Add(outwards).Unit())
		named[prefix+"fingertip"] = find(skeleton.Knuckle(side, skeleton.Middle, skeleton.Knuckles), 0.012, outwards.Sub(up).Unit())
		named[prefix+"knee"] = find(joint(skeleton.LeftLowerLeg), 0.08, forwards)
		named[prefix+"heel"] = find(joint(skeleton.LeftFoot), 0.12, geom.V(0, -0.6, -0.8))
		named[prefix+"toe"] = find(joint(skeleton.LeftToes), 0.12, forwards)
	}
	return named
}
