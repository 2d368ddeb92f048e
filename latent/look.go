package latent

// Slot is one of the things that make up a [Look].
type Slot int

// The slots.
const (
	SlotSkin Slot = iota
	SlotOutfit
	SlotShoes
	SlotHair
	SlotEyebrows

	// SlotCount is the number of slots.
	SlotCount
)

// String returns a word such as "hair".
func (s Slot) String() string {
	return [SlotCount]string{"skin", "outfit", "shoes", "hair", "eyebrows"}[s]
}

// Look names the item of package wardrobe in each slot, or is empty there. The
// zero value is bare clay. A look never changes the body that is under it.
type Look [SlotCount]string
