package avatarfile

import (
	"fmt"

	"maquette/latent"
	"maquette/latent/wardrobe"
)

func archiveSlots(a archive, name string, look *latent.Look) {
	for slot := range latent.SlotCount {
		a.text(name+"."+slot.String(), &look[slot])
	}
}

func (w writer) look(name string, look *latent.Look) { archiveSlots(w, name, look) }

func (r *reader) look(name string, look *latent.Look) {
	archiveSlots(r, name, look)
	if err := wardrobe.Check(*look); err != nil && !r.failed() {
		r.err = fmt.Errorf("%s: %w", name, err)
	}
}
