package prior_test

import (
	"context"
	"fmt"
	"log"

	"maquette/latent"
	"maquette/latent/prior"
)

// Draw tall people in likely poses.
func ExampleSampler() {
	model, err := latent.Default()
	if err != nil {
		log.Fatal(err)
	}
	priors, err := prior.Default()
	if err != nil {
		log.Fatal(err)
	}
	request := prior.DefaultRequest()
	request.MinHeight = 1.8
	sampler, err := priors.NewSampler(model, request)
	if err != nil {
		log.Fatal(err)
	}
	people, err := sampler.Samples(context.Background(), 0, 2)
	if err != nil {
		log.Fatal(err)
	}
	for _, person := range people {
		fmt.Println(model.Height(person.Shape) > 1.79)
	}
	// Output:
	// true
	// true
}
