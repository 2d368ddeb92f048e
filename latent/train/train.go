package train

import (
	"context"
	"math/rand/v2"
	"sync"

	"maquette/internal/geom"
	"maquette/internal/parallel"
	"maquette/internal/weights"
	"maquette/latent"
	"maquette/latent/acap"
	"maquette/latent/corpus"
)

// Source is where bodies come from.
type Source struct {
	Studio *corpus.Studio
	Clips  []corpus.Clip
}

// run is one training in progress.
type run struct {
	Config
	Source
	ctx         context.Context
	progress    latent.Progress
	checkpoints string

	folders []folder // of Meshes
	cohort  *cohort

	body      *weights.Body
	reference *acap.Reference
	data      *dataset
}

// Body trains a body model and returns its file. It keeps its state in the
// folder checkpoints, and resumes from what it finds there, to the same result.
func Body(ctx context.Context, config Config, source Source, checkpoints string, progress latent.Progress) ([]byte, error) {
	if err := config.Check(); err != nil {
		return nil, err
	}
	r := &run{Config: config, Source: source, ctx: ctx, progress: progress, checkpoints: checkpoints}
	stages := []func() error{r.listMeshes, r.prepareCorpus, r.trainNetworks}
	if r.From == nil {
		stages = append(stages, r.findAxes, r.trainTraits)
	}
	if err := inTurn(stages...); err != nil {
		return nil, err
	}
	return r.body.Bytes(), nil
}

func inTurn(stages ...func() error) error {
	for _, stage := range stages {
		if err := stage(); err != nil {
			return err
		}
	}
	return nil
}

func (r *run) listMeshes() (err error) {
	if r.Meshes.Dir != "" {
		r.folders, err = r.Meshes.folders()
	}
	return err
}

// prepareCorpus makes the model's tables and the summaries of all the bodies.
func (r *run) prepareCorpus() error {
	if found, err := r.loadCorpus(); found || err != nil {
		return err
	}
	if r.From != nil {
		return inTurn(r.registerCohort, r.adoptModel, r.summariseCorpus, r.saveCorpus)
	}
	return inTurn(r.registerCohort, r.makeTemplate, r.learnLandmarks, r.learnHierarchy, r.summariseCorpus, r.saveCorpus)
}

// adoptModel starts from a copy of the model that is to be trained further.
func (r *run) adoptModel() (err error) {
	r.body, _, err = weights.Parse(r.From.Weights().Bytes())
	r.reference = r.From.Reference()
	return err
}

// The streams of random numbers, one for each use so that none shifts another.
const (
	streamBases uint64 = iota << 32
	streamStart
	streamSteps
	streamTraits
	streamScanned
)

func (r *run) random(stream uint64) *rand.Rand { return rand.New(rand.NewPCG(r.Seed, stream)) }

// surveyed returns the body of person i that the tables are found from.
func (r *run) surveyed(i int) *corpus.Body {
	rng := corpus.Train.Random(r.Seed, i)
	person := r.Studio.Draw(rng)
	if i%8 == 0 {
		return person.Pose(corpus.Neutral())
	}
	return person.Pose(corpus.VariedPose(rng, r.Clips))
}

// surveyedSkin is surveyed with the scanned people mixed in. They have no true joints to learn landmarks from.
func (r *run) surveyedSkin(i int) []geom.Vec3 {
	if r.scanned(i) {
		rng := r.random(streamScanned + uint64(i))
		return r.cohort.skin(r.cohort.pose(rng, r.cohort.draw(rng), corpus.VariedPose(rng, r.Clips)))
	}
	return r.surveyed(i).Skin
}

// scanned reports whether person i of the corpus is drawn from the cohort. Those are spread evenly.
func (r *run) scanned(i int) bool {
	return r.cohort != nil && int(float32(i+1)*r.Scanned) > int(float32(i)*r.Scanned)
}

// each calls do for every i below n, on all processors, and reports progress.
// No two calls at once get the same scratch.
func each[Scratch any](ctx context.Context, progress latent.Progress, stage string, n int, newScratch func() Scratch, do func(s Scratch, i int)) error {
	var lock sync.Mutex
	var idle []Scratch
	done := 0
	parallel.Each(n, func(i int) {
		if ctx.Err() != nil {
			return
		}
		lock.Lock()
		if len(idle) == 0 {
			idle = append(idle, newScratch())
		}
		scratch := idle[len(idle)-1]
		idle = idle[:len(idle)-1]
		lock.Unlock()

		do(scratch, i)

		lock.Lock()
		defer lock.Unlock()
		idle, done = append(idle, scratch), done+1
		progress(stage, done, n, "")
	})
	return ctx.Err()
}

func noScratch() struct{} { return struct{}{} }
