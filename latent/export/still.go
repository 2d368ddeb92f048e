package export

import (
	"errors"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/gltf"
	"maquette/internal/mesh"
	"maquette/latent"
)

const (
	objectName     = "Body"
	correctiveName = "Corrective"
)

// staticAsset returns an avatar as a plain mesh.
func staticAsset(model *latent.Model, avatar latent.Avatar, rest bool) (*gltf.Asset, error) {
	if rest {
		avatar = atRest(model, avatar)
	}
	body, err := decode(model.NewDecoder(), avatar)
	if err != nil {
		return nil, err
	}
	return &gltf.Asset{Name: objectName, Mesh: meshOf(model, body)}, nil
}

// riggedAsset returns an avatar bound in the T-pose. Unless it is left at rest,
// its bones hold its pose and a morph target makes up what skinning misses.
func riggedAsset(model *latent.Model, avatar latent.Avatar, rest bool) (*gltf.Asset, error) {
	decoder := model.NewDecoder()
	body, err := decode(decoder, atRest(model, avatar))
	if err != nil {
		return nil, err
	}
	r := bind(model, body)
	if rest {
		return r.asset(r.centres.rest()), nil
	}

	if body, err = decode(decoder, avatar); err != nil {
		return nil, err
	}
	s := r.centres.posed(model, avatar, body)
	r.stiffen(s)
	target := r.newTarget(correctiveName)
	r.corrective(target, r.palette(s), body)

	asset := r.asset(s)
	asset.Targets, asset.Frames[0].Weights = []gltf.Target{target}, []float32{1}
	return asset, nil
}

// decode keeps NaN out of files.
func decode(decoder *latent.Decoder, avatar latent.Avatar) (*latent.Body, error) {
	body := decoder.Decode(avatar)
	broken := func(v geom.Vec3) bool { return !v.Finite() }
	if slices.ContainsFunc(body.Positions, broken) || slices.ContainsFunc(body.Normals, broken) {
		return nil, errors.New("the body has a vertex that is not a finite number")
	}
	return body, nil
}

// meshOf copies a body's vertices into a mesh that shares the model's faces.
func meshOf(model *latent.Model, body *latent.Body) *mesh.Mesh {
	m := *model.Topology()
	m.Positions, m.Normals = slices.Clone(body.Positions), slices.Clone(body.Normals)
	return &m
}
