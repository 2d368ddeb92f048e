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

// Ask for a body as a tailor would describe it.
func ExampleModel_NewShape() {
	model, err := latent.Default()
	if err != nil {
		log.Fatal(err)
	}
	shape, missed := model.NewShape(latent.Goal{
		Traits:       latent.Traits{latent.TraitGender: 0},
		Measurements: latent.Measurements{latent.MeasureHeight: 1.68, latent.MeasureWaist: 0.74},
	})
	values, _ := model.Measure(shape)
	fmt.Printf("height %.2f m, waist %.2f m, %d missed\n", values[latent.MeasureHeight], values[latent.MeasureWaist], len(missed))
	// Output: height 1.68 m, waist 0.74 m, 0 missed
}

// Decode a row of bodies between two.
func ExampleBatch() {
	model, err := latent.Default()
	if err != nil {
		log.Fatal(err)
	}
	var small, large latent.Avatar
	small.Shape[0], large.Shape[0] = -1, 1
	row := []latent.Avatar{small, latent.Blend(small, large, 0.5, 0), large}
	fmt.Println(len(model.NewBatch().Decode(row)), "bodies")
	// Output: 3 bodies
}
