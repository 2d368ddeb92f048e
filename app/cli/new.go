package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"maquette/latent"
	"maquette/latent/export"
	"maquette/latent/wardrobe"
)

func init() { register(newCommand) }

// adultAge is the least --age. The model's adults start a little older, and look the same.
const adultAge = 18

var traitFlags = []struct {
	trait       latent.Trait
	name, usage string
}{
	{latent.TraitGender, "gender", "from female to male"},
	{latent.TraitAge, "age", "in years; under 25 gives the body of 25"},
	{latent.TraitWeight, "weight", "from very thin to very heavy; for kilograms see --mass"},
	{latent.TraitMuscle, "muscle", "from soft to muscular"},
	{latent.TraitProportions, "proportions", "from uncommon to idealised"},
	{latent.TraitShoulders, "shoulders", "from narrow to broad"},
	{latent.TraitBust, "bust", "from flat to full"},
	{latent.TraitBelly, "belly", "from flat to round"},
	{latent.TraitHipWidth, "hip-width", "from narrow to wide"},
	{latent.TraitButtocks, "buttocks", "from flat to full"},
	{latent.TraitArmLength, "arms", "from short to long"},
	{latent.TraitArmGirth, "arm-girth", "from thin to thick"},
	{latent.TraitLegLength, "legs", "from short to long"},
	{latent.TraitLegGirth, "leg-girth", "from thin to thick"},
	{latent.TraitNeckGirth, "neck-girth", "from thin to thick"},
	{latent.TraitHeadSize, "head-size", "from small to large"},
}

func newCommand(shared *globals) *cobra.Command {
	var output bodyOutput
	var preset presetFlag
	var look latent.Look
	goal := latent.Goal{Traits: latent.Traits{}}
	command := &cobra.Command{
		Use:   "new [flags] -o OUT",
		Short: "Make a body from traits and measurements",
		Long: "Make a body from traits and measurements. Whatever is not given is typical of what is.\n\n" +
			"Measurements are met to within 0.5 cm. If no body has them all, the nearest one is\n" +
			"written, and a warning names what it misses.",
		Example: "  maquette new --gender 0 --age 40 --height 168 --waist 74 --hips 102 -o ada.avatar\n" +
			"  maquette new --preset hero --mass 100 -o hero.glb\n" +
			"  maquette new --preset woman --skin tan-female --outfit jacket --shoes brown --hair bob -o eve.glb",
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			model, err := shared.model()
			if err != nil {
				return err
			}
			avatar := latent.Avatar{Look: look}
			var misses []latent.Miss
			if preset.Name == "" {
				avatar.Shape, misses = model.NewShape(goal)
			} else {
				start, _ := model.NewShape(preset.Goal)
				avatar.Shape, misses = model.NewShaper(start, latent.Measurements{}).Solve(goal)
			}
			for _, miss := range misses {
				fmt.Fprintf(command.ErrOrStderr(), "maquette: out of reach: in the nearest body the %v\n", miss)
			}
			return writeBody(output.String(), model, avatar, export.Options{})
		},
	}
	flags := command.Flags()
	flags.SortFlags = false
	output.addFlag(command)
	flags.Var(&preset, "preset", "start from one of "+presetNames())
	for _, f := range traitFlags {
		flags.Var(traitFlag{f.trait, goal.Traits}, f.name, f.usage)
	}
	for measure := range latent.MeasureCount {
		flags.Var(measureFlag{measure, &goal.Measurements}, strings.ReplaceAll(measure.String(), " ", "-"), "the "+measure.String()+" to reach")
	}
	for slot := range latent.SlotCount {
		flags.Var(lookFlag{slot, &look}, slot.String(), "one of "+strings.Join(wardrobe.Names(slot), ", "))
	}
	return command
}

// traitFlag puts its value among traits.
type traitFlag struct {
	trait  latent.Trait
	traits latent.Traits
}

func (f traitFlag) String() string { return "" }

func (f traitFlag) Type() string {
	least, most := f.limits()
	return fmt.Sprintf("%g..%g", least, most)
}

func (f traitFlag) limits() (least, most float32) {
	if least, most = f.trait.Range(); f.trait == latent.TraitAge {
		least = adultAge
	}
	return least, most
}

func (f traitFlag) Set(text string) error {
	least, most := f.limits()
	number, err := strconv.ParseFloat(text, 32)
	if value := float32(number); err == nil && value >= least && value <= most {
		f.traits[f.trait] = value
		return nil
	}
	if f.trait == latent.TraitWeight {
		return errors.New("give a number from 0 to 1, or kilograms with --mass")
	}
	return fmt.Errorf("give a number from %g to %g", least, most)
}

// measureFlag puts its value, in centimetres or kilograms, among measurements.
type measureFlag struct {
	measure      latent.Measure
	measurements *latent.Measurements
}

func (f measureFlag) String() string { return "" }

func (f measureFlag) Type() string {
	symbol, _ := f.measure.Unit()
	return strings.ToUpper(symbol)
}

func (f measureFlag) Set(text string) error {
	symbol, scale := f.measure.Unit()
	number, err := strconv.ParseFloat(text, 32)
	value := float32(number) / scale
	if err != nil || !f.measure.Plausible(value) {
		return fmt.Errorf("give a person's %v as a number of %s", f.measure, symbol)
	}
	f.measurements[f.measure] = value
	return nil
}

// lookFlag puts its value in one slot of a look.
type lookFlag struct {
	slot latent.Slot
	look *latent.Look
}

func (f lookFlag) String() string { return "" }
func (f lookFlag) Type() string   { return "NAME" }

func (f lookFlag) Set(name string) error {
	f.look[f.slot] = strings.ToLower(name)
	return wardrobe.Check(*f.look)
}

// presetFlag is the value of --preset.
type presetFlag struct{ latent.ShapePreset }

func (f *presetFlag) String() string { return f.Name }
func (f *presetFlag) Type() string   { return "NAME" }

func (f *presetFlag) Set(name string) error {
	presets := latent.ShapePresets()
	i := slices.IndexFunc(presets, func(p latent.ShapePreset) bool { return strings.EqualFold(p.Name, name) })
	if i < 0 {
		return fmt.Errorf("choose one of %s", presetNames())
	}
	f.ShapePreset = presets[i]
	return nil
}

func presetNames() string {
	var names []string
	for _, preset := range latent.ShapePresets() {
		names = append(names, strings.ToLower(preset.Name))
	}
	return strings.Join(names, ", ")
}
