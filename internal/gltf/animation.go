package gltf

import (
	"slices"

	"maquette/internal/geom"
)

// addAnimation samples, at every frame, each bone's rotation, the translations
// that change, and the weights of the targets.
func (b *builder) addAnimation(asset *Asset) {
	frames := asset.Frames
	times := make([]float32, len(frames))
	for f := range times {
		times[f] = float32(float64(f) / asset.FrameRate)
	}
	input := b.addFloats(otherData, "SCALAR", times)
	b.Accessors[input].Min, b.Accessors[input].Max = times[:1], times[len(times)-1:]

	clip := animation{Name: "Animation"}
	animate := func(target property, element string, values []float32) {
		clip.Channels = append(clip.Channels, channel{Sampler: len(clip.Samplers), Target: target})
		clip.Samplers = append(clip.Samplers, sampler{Input: input, Output: b.addFloats(otherData, element, values)})
	}
	for i := range asset.Bones {
		var rotations []float32
		var translations []geom.Vec3
		rotation := frames[0].Bones[i].Rotation
		for _, frame := range frames {
			// Players that blend components would go the long way round at a change of sign.
			rotation = frame.Bones[i].Rotation.Unit().Near(rotation)
			rotations = append(rotations, quaternion(rotation)...)
			translations = append(translations, frame.Bones[i].Translation)
		}
		joint := b.Skins[0].Joints[i]
		animate(property{joint, "rotation"}, "VEC4", rotations)
		if slices.ContainsFunc(translations, func(t geom.Vec3) bool { return t != translations[0] }) {
			animate(property{joint, "translation"}, "VEC3", geom.Floats(translations))
		}
	}
	if len(asset.Targets) > 0 {
		var weights []float32
		for _, frame := range frames {
			weights = append(weights, frame.Weights...)
		}
		animate(property{meshNode, "weights"}, "SCALAR", weights)
	}
	b.Animations = []animation{clip}
}
