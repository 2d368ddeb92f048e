package neural

import (
	"math"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
)

// The weights of the losses. That of the edges is relative to the reconstruction's, as in Eq. 4.
const (
	transferWeight = 8
	edgeWeight     = 0.5
	partsWeight    = 0.5
	bonesWeight    = 1
)

// example is points on a body, with the truth about them.
type example struct {
	cloud.Cloud
	shares kernel.Matrix // each point's skinning weights
	bones  kernel.Matrix

	// moved holds where the first points lie in the pose of the other example of
	// a pair, and edges joins those of them that are neighbours.
	moved []geom.Vec3
	edges [][2]int
}

// losses are means over examples.
type losses struct {
	total    float32
	distance float32 // the root of Eq. 5
	mistaken float32 // the share of points that were put in a part that has no hold on them
}

func (l *losses) add(m losses, weight float32) {
	l.total += weight * m.total
	l.distance += weight * m.distance
	l.mistaken += weight * m.mistaken
}

// learn transfers the pose of each example to the other, and adds the gradients of their summed losses to the parameters'.
func (n *Network) learn(t *nn.Tape, pair [2]*example) (mean losses) {
	var readings [2]*reading
	var gradients [2]features
	for i, e := range pair {
		r := n.extractor.forward(t, e.Cloud)
		readings[i], gradients[i] = r, features{t.Matrix(r.points.Rows, r.points.Cols), t.Matrix(parts, r.parts.Cols)}
	}
	for i, e := range pair {
		loss, dMoved := e.transferLoss(n.decoder.forward(t, readings[i], readings[1-i], len(e.moved)))
		n.decoder.backward(t, readings[i], dMoved, gradients[i], gradients[1-i])
		mean.add(loss, 0.5)
	}
	for i, r := range slices.Backward(readings[:]) {
		loss, dScores := pair[i].partsLoss(t, r.divisions)
		dBones := sum(t, r.bones)
		kernel.Axpy(-1, pair[i].bones.Data, dBones.Data)
		loss.total += bonesWeight * kernel.Dot(dBones.Data, dBones.Data) / float32(parts)
		kernel.Scale(2*bonesWeight/float32(parts), dBones.Data)
		n.extractor.backward(t, r, gradients[i], dScores, dBones)
		mean.add(loss, 0.5)
	}
	return mean
}

// transferLoss is the root of Eq. 4, so that a few hopeless pairs do not drown the rest, with its gradient.
func (e *example) transferLoss(moved []geom.Vec3) (losses, []geom.Vec3) {
	misses, gradient := make([]geom.Vec3, len(moved)), make([]geom.Vec3, len(moved))
	for i, p := range moved {
		misses[i] = p.Sub(e.moved[i])
	}
	var reconstruction, edges float32
	shift := geom.Centroid(misses) // where a mesh stands is no part of its pose
	for i, miss := range misses {
		gradient[i] = miss.Sub(shift)
		reconstruction += gradient[i].Dot(gradient[i]) // Eq. 5
	}
	for _, edge := range e.edges {
		i, j := edge[0], edge[1]
		miss := misses[i].Sub(misses[j])
		edges += miss.Dot(miss) // Eq. 6, measured from the true edge
		gradient[i], gradient[j] = gradient[i].AddScaled(miss, edgeWeight), gradient[j].AddScaled(miss, -edgeWeight)
	}
	count := float32(len(moved))
	root := geom.Sqrt((reconstruction+edgeWeight*edges)/count + 1e-8)
	kernel.Scale(transferWeight/(root*count), geom.Floats(gradient))
	return losses{total: transferWeight * root, distance: geom.Sqrt(reconstruction / count)}, gradient
}

// partsLoss is the cross-entropy of every division against the skinning weights, with its gradient in the scores.
func (e *example) partsLoss(t *nn.Tape, divisions []division) (loss losses, dScores []kernel.Matrix) {
	const least = 1e-4
	each := 1 / float32(e.shares.Rows)
	for _, d := range divisions {
		for i, truth := range e.shares.Data {
			if truth > 0 {
				loss.total -= partsWeight * each * truth * float32(math.Log(float64(max(d.shares.Data[i], least))))
			}
		}
		gradient := t.Matrix(d.shares.Rows, parts)
		kernel.Axpy(partsWeight*each, d.shares.Data, gradient.Data)
		kernel.Axpy(-partsWeight*each, e.shares.Data, gradient.Data)
		dScores = append(dScores, gradient)
	}
	for i, share := range divisions[len(divisions)-1].shares.Data {
		if e.shares.Data[i] == 0 && share > 0.5 {
			loss.mistaken += each
		}
	}
	return loss, dScores
}
