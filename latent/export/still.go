package export

import (
	"errors"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/gltf"
	"maquette/internal/mesh"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent"
	"maquette/latent/wardrobe"
)

const (
	bodyName       = "Body"
	characterName  = "Character"
	correctiveName = "Corrective"
)

// A subject is what is written: the model's body in a look, or a character.
type subject struct {
	model      *latent.Model
	name       string
	topology   *mesh.Mesh
	pose       func(latent.Avatar) *latent.Body
	influences []weights.Influences
}

func bodyOf(model *latent.Model, look latent.Look) (subject, error) {
	dresser, err := wardrobe.NewDresser(model, look)
	if err != nil {
		return subject{}, err
	}
	influences := slices.Clone(model.Weights().Rig)
	for len(influences) < len(model.Topology().Positions) { // the eyes
		influences = append(influences, weights.Influences{Indices: [4]int32{int32(skeleton.Head)}, Weights: [4]float32{1}})
	}
	return subject{model, bodyName, dresser.Topology(), dresser.Dress, append(influences, dresser.Influences()...)}, nil
}

// asset returns the subject in an avatar's pose, or at rest. A rig is bound in the T-pose. Unless
// it is left at rest, its bones hold the pose and a morph target makes up what skinning misses.
func (s subject) asset(avatar latent.Avatar, rigged, rest bool) (*gltf.Asset, error) {
	first := avatar
	if rigged || rest {
		first = atRest(s.model, avatar)
	}
	body, err := s.decode(first)
	if err != nil {
		return nil, err
	}
	if !rigged {
		return &gltf.Asset{Name: s.name, Mesh: s.meshOf(body)}, nil
	}
	r := s.bind(body)
	if rest {
		return r.asset(r.centres.rest()), nil
	}

	if body, err = s.decode(avatar); err != nil {
		return nil, err
	}
	stance := r.centres.posed(s.model, avatar, body)
	r.stiffen(stance)
	target := r.newTarget(correctiveName)
	r.corrective(target, r.palette(stance), body)

	asset := r.asset(stance)
	asset.Targets, asset.Frames[0].Weights = []gltf.Target{target}, []float32{1}
	return asset, nil
}

func (s subject) decode(avatar latent.Avatar) (*latent.Body, error) {
	body := s.pose(avatar)
	return body, checkFinite(body.Positions, body.Normals)
}

// checkFinite keeps NaN out of files.
func checkFinite(positions, normals []geom.Vec3) error {
	broken := func(v geom.Vec3) bool { return !v.Finite() }
	if slices.ContainsFunc(positions, broken) || slices.ContainsFunc(normals, broken) {
		return errors.New("the body has a vertex that is not a finite number")
	}
	return nil
}

// meshOf copies a body's vertices into a mesh that shares the subject's faces.
func (s subject) meshOf(body *latent.Body) *mesh.Mesh {
	m := *s.topology
	m.Positions, m.Normals = slices.Clone(body.Positions), slices.Clone(body.Normals)
	return &m
}
