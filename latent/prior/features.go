package prior

import (
	"cmp"
	"context"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/parallel"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/corpus"
)

// encodePeople returns the shape codes of the first people of a split.
func encodePeople(ctx context.Context, model *latent.Model, studio *corpus.Studio, split corpus.Split, seed uint64, count int, progress latent.Progress) (kernel.Matrix, error) {
	const block = 100
	shapes, failures := kernel.NewMatrix(count, latent.ShapeDim), make([]error, block)
	for lo := 0; lo < count; lo += block {
		size := min(block, count-lo)
		parallel.Each(size, func(i int) {
			var code latent.Code
			code, failures[i] = model.Encode(studio.Draw(split.Random(seed, lo+i)).Pose(corpus.Neutral()).Skin)
			copy(shapes.Row(lo+i), code.Shape[:])
		})
		if err := cmp.Or(ctx.Err(), cmp.Or(failures...)); err != nil {
			return kernel.Matrix{}, err
		}
		progress("Encoding people", lo+size, count, "")
	}
	return shapes, nil
}

// shapeFeatures returns a row for each shape code, such that the distance
// between two rows is the RMS distance between their neutral skins, in metres.
func shapeFeatures(model *latent.Model, shapes kernel.Matrix) kernel.Matrix {
	vertices, average := spreadVertices(model), slices.Clone(model.NewDecoder().Skin(latent.Code{}))
	features, scale := kernel.NewMatrix(shapes.Rows, 3*len(vertices)), 1/geom.Sqrt(float32(len(vertices)))
	parallel.For(shapes.Rows, func(lo, hi int) {
		decoder := model.NewDecoder()
		for r := lo; r < hi; r++ {
			skin, row := decoder.Skin(latent.Code{Shape: latent.Shape(shapes.Row(r))}), geom.Vectors(features.Row(r))
			for n, v := range vertices {
				row[n] = skin[v].Sub(average[v]).Scale(scale)
			}
		}
	})
	return features
}

// spreadVertices picks vertices evenly by area, since most of the mesh's are in the face, hands and feet.
func spreadVertices(model *latent.Model) (vertices []int) {
	const areaOfEach = 0.005 // square metres
	var sum float32
	skin := model.Weights().Skin
	areas := skin.VertexAreas()
	for v, area := range areas {
		if sum += area / 4; sum >= areaOfEach { // four vertices share a quad
			vertices, sum = append(vertices, v), sum-areaOfEach
		}
	}
	return vertices
}

// poseFeatures returns a row for each posture, such that the distance between
// two rows is the RMS distance between the average body's joints, in the frame
// of its hips and in metres.
func poseFeatures(model *latent.Model, postures kernel.Matrix) kernel.Matrix {
	const joints = int(skeleton.JointCount) - 1
	average := newFigure(model, model.NewDecoder().Skin(latent.Code{}))
	features := kernel.NewMatrix(postures.Rows, 3*joints)
	for r := range postures.Rows {
		p := postureOf(postures.Row(r))
		rotations := p.angles.Rotations()
		posed := average.joints.Carry(&neutralRotations, &rotations)
		for n, joint := range posed[1:] {
			geom.Vectors(features.Row(r))[n] = joint.Sub(average.joints[n+1]).Scale(1 / geom.Sqrt(float32(joints)))
		}
	}
	return features
}
