package corpus

import "maquette/internal/weights"

// modifier is a pair of opposite targets. A * in the stem stands for both sides.
type modifier struct {
	stem       string
	less, more string
	gain       float32
}

func scaled(stem string, gain float32) modifier { return modifier{stem, "decr", "incr", gain} }

func measured(name string, gain float32) modifier {
	return modifier{"measure/measure-" + name, "decrease", "increase", gain}
}

func fat(limb string, gain float32) modifier {
	return modifier{"armslegs/*-" + limb, "skinny", "fat", gain}
}

func lessMore(stem string, gain float32) modifier { return modifier{stem, "less", "more", gain} }

// localTraits gives the modifiers of each local trait at 1.
var localTraits = [weights.TraitCount][]modifier{
	weights.Shoulders: {measured("shoulder", 0.9)},
	weights.Bust:      {measured("bust", 0.3), scaled("torso/torso-muscle-pectoral", 0.3)},
	weights.Belly:     {scaled("stomach/stomach-pregnant", 0.6), measured("waist", 0.6)},
	weights.HipWidth:  {scaled("hip/hip-scale-horiz", 0.55), measured("hips", 0.3)},
	weights.Buttocks:  {scaled("buttocks/buttocks-volume", 0.9)},
	weights.ArmLength: {measured("upperarmlenght", 0.55), measured("lowerarmlenght", 0.55)},
	weights.ArmGirth:  {measured("upperarm", 0.6), fat("upperarm", 0.3), fat("lowerarm", 0.6)},
	weights.LegLength: {measured("upperlegheight", 0.45), measured("lowerlegheight", 0.45)},
	weights.LegGirth:  {measured("thighcirc", 0.55), measured("kneecirc", 0.35), measured("calf", 0.5)},
	weights.NeckGirth: {measured("neckcirc", 0.8)},
	weights.HeadSize:  {lessMore("head/head-scale-horiz", 0.4), lessMore("head/head-scale-vert", 0.4), lessMore("head/head-scale-depth", 0.4)},
}

// lifelike is added to everybody, because MakeHuman's average has a fashion drawing's legs.
var lifelike = []modifier{measured("upperlegheight", -0.12), measured("lowerlegheight", -0.12), scaled("torso/torso-scale-vert", 0.08)}

// obesity is added to the heaviest people, because MakeHuman's own heaviest body is only plump.
var obesity = []modifier{
	scaled("stomach/stomach-pregnant", 0.5), measured("waist", 0.9), measured("hips", 0.5), measured("bust", 0.3),
	measured("underbust", 0.5), scaled("torso/torso-scale-depth", 0.5), scaled("torso/torso-scale-horiz", 0.3),
	scaled("hip/hip-scale-depth", 0.35), scaled("buttocks/buttocks-volume", 0.3), measured("thighcirc", 0.35),
	fat("upperarm", 0.7), fat("lowerarm", 0.6), fat("upperleg", 0.5), fat("lowerleg", 0.6), measured("upperarm", 0.3),
	measured("neckcirc", 0.6), lessMore("neck/neck-double", 0.8), {"head/head", "skinny", "fat", 0.8},
}

// quirks vary freely, by their gain for each standard deviation. Without them
// real people would lie outside the corpus.
var quirks = [...]modifier{
	scaled("torso/torso-scale-depth", 0.2), scaled("torso/torso-scale-horiz", 0.15), scaled("torso/torso-scale-vert", 0.15),
	lessMore("torso/torso-vshape", 0.22), scaled("torso/torso-muscle-dorsi", 0.25), scaled("torso/torso-muscle-pectoral", 0.2),
	{"torso/torso-trans-depth", "backward", "forward", 0.12},
	measured("underbust", 0.2), measured("waist", 0.22), measured("frontchest", 0.2),
	measured("napetowaist", 0.15), measured("waisttohip", 0.15),
	scaled("stomach/stomach-tone", 0.3), scaled("pelvis/pelvis-tone", 0.3),
	scaled("hip/hip-scale-depth", 0.2), scaled("hip/hip-scale-vert", 0.15),
	{"hip/hip-trans", "backward", "forward", 0.12}, {"hip/hip-waist", "down", "up", 0.25},
	{"breast/breast-trans-vert", "down", "up", 0.2}, {"breast/breast-dist", "min", "max", 0.2},
	measured("neckheight", 0.25), {"neck/neck-trans-depth", "backward", "forward", 0.25},
	lessMore("neck/neck-back-scale-depth", 0.25), {"head/head-trans", "backward", "forward", 0.12},
	lessMore("head/head-scale-horiz", 0.12), lessMore("head/head-scale-depth", 0.12), {"head/head", "skinny", "fat", 0.2},
	{"chin/chin-prominent", "less", "more", 0.2}, {"chin/chin-bones", "in", "out", 0.2},
	measured("upperarmlenght", 0.12), measured("lowerarmlenght", 0.12), measured("wrist", 0.2),
	scaled("armslegs/*-upperarm-shoulder-muscle", 0.25), scaled("armslegs/*-upperarm-muscle", 0.2),
	scaled("armslegs/*-hand-scale", 0.2), scaled("armslegs/*-foot-scale", 0.18),
	measured("upperlegheight", 0.1), measured("lowerlegheight", 0.1),
	fat("upperleg", 0.25), scaled("armslegs/*-upperleg-scale-depth", 0.15), measured("calf", 0.2), measured("ankle", 0.25),
}
