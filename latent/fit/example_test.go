package fit_test

import (
	"context"
	"fmt"
	"log"

	"maquette/latent"
	"maquette/latent/fit"
)

// Fit points whose unit and axes are not known.
func ExampleFitter_Scan() {
	model, err := latent.Default()
	if err != nil {
		log.Fatal(err)
	}
	var points fit.Mesh // in centimetres, with Z up
	for _, p := range model.NewDecoder().Decode(latent.Avatar{}).Positions {
		points.Positions = append(points.Positions, latent.Vec3{X: p.X, Y: -p.Z, Z: p.Y}.Scale(100))
	}

	fitter := fit.New(model)
	scan, err := fitter.Prepare(context.Background(), &points, fit.Frame{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := fitter.Scan(context.Background(), fit.Input{Scan: scan}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(scan.Frame.Unit, result.Verdict) // result.Avatar is the body
	// Output: cm good
}
