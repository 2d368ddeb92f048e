package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"maquette/latent"
	"maquette/latent/motion"
)

// mappingFlag collects the values of --map.
type mappingFlag map[latent.Joint]string

func (m *mappingFlag) Type() string   { return "JOINT=NAME" }
func (m *mappingFlag) String() string { return "" }

func (m *mappingFlag) Set(value string) error {
	ours, theirs, paired := strings.Cut(value, "=")
	var names []string
	for j := range latent.JointCount {
		if names = append(names, j.String()); paired && strings.EqualFold(ours, j.String()) {
			if *m == nil {
				*m = mappingFlag{}
			}
			(*m)[j] = theirs
			return nil
		}
	}
	return fmt.Errorf("give JOINT=NAME, where JOINT is one of %s", strings.Join(names, ", "))
}

func (m *mappingFlag) applyTo(mapping motion.Mapping) motion.Mapping {
	for j, name := range *m {
		mapping[j] = name
	}
	return mapping
}

func printMapping(command *cobra.Command, source *motion.Source, mapping motion.Mapping) {
	for j := range latent.JointCount {
		fmt.Fprintf(command.OutOrStdout(), "%-14v %s\n", j, cmp.Or(mapping[j], "-"))
	}
	unused := slices.DeleteFunc(source.Joints(), func(name string) bool { return slices.Contains(mapping[:], name) })
	if len(unused) > 0 {
		fmt.Fprintf(command.OutOrStdout(), "\nUnused: %s\n", strings.Join(unused, ", "))
	}
}
