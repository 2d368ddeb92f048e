package latent_test

import (
	"fmt"
	"log"

	"maquette/latent"
)

// Bend a joint by its angles, and decode the body.
func Example() {
	model, err := latent.Default()
	if err != nil {
		log.Fatal(err)
	}
	var avatar latent.Avatar
	angles := model.Angles(avatar.Pose)
	for j := range latent.JointCount {
		if j.String() == "LeftLowerLeg" {
			angles[j].X = 1.5
		}
	}
	avatar.Pose = model.PoseOf(angles)

	body := model.NewDecoder().Decode(avatar)
	fmt.Println(len(body.Positions[:model.SkinVertices()]), "vertices")
	// Output: 13380 vertices
}
