package pose

import "maquette/latent"

// Presets returns the ready-made poses: standing ones first, then moving, low and athletic ones.
func Presets() []Preset {
	return []Preset{
		{
			Name: "Relaxed", Description: "Standing at ease, arms hanging",
			head: Dials{2, 0, 0},
			left: limbs{
				arm: Dials{-3, -77, 10}, elbow: Dials{18, 0, 5}, wrist: Dials{4, 0, 0},
				thigh: Dials{-1, 1, 8}, knee: Dials{3, 0, 0}, ankle: Dials{-4, 2, -1},
			},
			right: limbs{
				arm: Dials{-2, -78, 10}, elbow: Dials{15, 0, 5}, wrist: Dials{4, 0, 0},
				thigh: Dials{2, 1, 9}, knee: Dials{5, 0, 1}, ankle: Dials{-3, 3, -1},
			},
		},
		{
			Name: "Contrapposto", Description: "The weight on one leg, hips and shoulders tilted against each other",
			hips: Dials{0, 9, -6}, back: Dials{-2, -17, 10}, head: Dials{3, 9, 14},
			left: limbs{
				arm: Dials{-8, -83, 5}, elbow: Dials{16, 0, 0}, wrist: Dials{4, 0, 0},
				thigh: Dials{22, 20, 17}, knee: Dials{30, 0, 2}, ankle: Dials{-5, 9, -4},
			},
			right: limbs{
				arm: Dials{-12, -67, 16}, elbow: Dials{24, 0, 5}, wrist: Dials{4, 0, 0},
				thigh: Dials{-1, -16, 5}, knee: Dials{2, 0, 0}, ankle: Dials{-3, -1, 6},
			},
		},
		{
			Name: "Hands on hips", Description: "Feet apart, elbows out",
			back: Dials{-4, 0, 0}, head: Dials{1, 0, 0},
			left: limbs{
				arm: Dials{-24, -41, 78}, elbow: Dials{92, 0, -3}, wrist: Dials{-38, 7, 0}, hand: latent.Hand{Curl: -0.5},
				thigh: Dials{0, 6, 10}, knee: Dials{4, 0, 1}, ankle: Dials{-3, 4, -6},
			},
			symmetric: true,
		},
		{
			Name: "Hands behind", Description: "At ease, with the hands at the small of the back",
			back: Dials{-3, 0, 0}, head: Dials{2, 0, 0},
			left: limbs{
				arm: Dials{-26, -60, 105}, elbow: Dials{64, 0, 13}, wrist: Dials{-4, -4, 0},
				thigh: Dials{0, 5, 9}, knee: Dials{4, 0, 1}, ankle: Dials{-3, 3, -5},
			},
			symmetric: true,
		},
		{
			Name: "Wave", Description: "A greeting with the right hand",
			hips: Dials{0, -2, 0}, back: Dials{-1, 6, -4}, head: Dials{0, -8, 2},
			left: limbs{
				arm: Dials{-3, -76, 10}, elbow: Dials{18, 0, 5}, wrist: Dials{4, 0, 0},
				thigh: Dials{-1, -2, 8}, knee: Dials{3, 0, 0}, ankle: Dials{-4, 2, 0},
			},
			right: limbs{
				arm: Dials{15, -13, -84}, elbow: Dials{89, 0, 10}, wrist: Dials{-6, -2, 0}, hand: latent.Hand{Curl: -0.85},
				thigh: Dials{10, 6, 10}, knee: Dials{15, 0, 1}, ankle: Dials{-5, 4, -2},
			},
		},
		{
			Name: "Point", Description: "Pointing into the distance",
			hips: Dials{0, 0, -5}, back: Dials{0, 2, -3}, head: Dials{-5, 0, -24},
			left: limbs{
				arm: Dials{-8, -75, 10}, elbow: Dials{22, 0, 5}, wrist: Dials{4, 0, 0},
				thigh: Dials{-3, 3, 14}, knee: Dials{8, 0, 1}, ankle: Dials{-10, 8, -4},
			},
			right: limbs{
				arm: Dials{58, 10, -25}, elbow: Dials{8, 0, 5}, wrist: Dials{0, -4, 0}, hand: latent.PointingHand(),
				thigh: Dials{11, 1, 11}, knee: Dials{5, 0, 1}, ankle: Dials{6, 5, 1},
			},
		},
		{
			Name: "Arms overhead", Description: "A full stretch upwards",
			back: Dials{-7, 0, 0}, head: Dials{-10, 0, 0},
			left: limbs{
				arm: Dials{28, 75, -96}, elbow: Dials{12, 0, -25}, wrist: Dials{-5, 5, 0}, hand: latent.Hand{Curl: -0.8},
				thigh: Dials{0, 0, 7}, knee: Dials{4, 0, 0}, ankle: Dials{-4, 1, -1},
			},
			symmetric: true,
		},
		{
			Name: "Flex", Description: "Both biceps flexed",
			back: Dials{-5, 0, 0}, head: Dials{4, 0, 0},
			left: limbs{
				arm: Dials{12, 6, -88}, elbow: Dials{108, 0, -70}, wrist: Dials{22, 0, 0}, hand: latent.Fist(),
				thigh: Dials{2, 9, 10}, knee: Dials{8, 0, 1}, ankle: Dials{-4, 4, -9},
			},
			symmetric: true,
		},
		{
			Name: "Walk", Description: "Mid-stride, the left heel about to take the weight",
			hips: Dials{2, 0, -6}, back: Dials{1, 0, 12}, head: Dials{0, 0, -6},
			left: limbs{
				arm: Dials{-24, -76, 8}, elbow: Dials{16, 0, 5}, wrist: Dials{4, 0, 0},
				thigh: Dials{24, 0, 8}, knee: Dials{5, 0, 1}, ankle: Dials{3, 3, 4},
			},
			right: limbs{
				arm: Dials{20, -76, 12}, elbow: Dials{34, 0, 0}, wrist: Dials{4, 0, 0},
				thigh: Dials{-10, -1, 0}, knee: Dials{25, 0, 0}, ankle: Dials{-8, 0, 1}, toes: Dials{-30, 0, 0},
			},
		},
		{
			Name: "Run", Description: "Driving off the right foot",
			hips: Dials{11, 0, -7}, back: Dials{3, 0, 18}, head: Dials{-10, 0, -10},
			left: limbs{
				arm: Dials{-58, -58, 22}, elbow: Dials{82, 0, 0}, wrist: Dials{4, 0, 0}, hand: latent.Hand{Curl: 0.7},
				thigh: Dials{68, -1, 4}, knee: Dials{92, 0, 0}, ankle: Dials{8, 0, 0},
			},
			right: limbs{
				arm: Dials{38, -70, 2}, elbow: Dials{100, 0, -5}, wrist: Dials{4, 0, 0}, hand: latent.Hand{Curl: 0.7},
				thigh: Dials{-14, -1, -2}, knee: Dials{16, 0, 0}, ankle: Dials{18, -1, 5}, toes: Dials{-58, 0, 0},
			},
		},
		{
			Name: "Jump", Description: "In the air, arms flung up and heels kicked back",
			hips: Dials{4, 0, 0}, back: Dials{-16, 0, 0}, head: Dials{-10, 0, 0}, lift: 0.35,
			left: limbs{
				arm: Dials{12, 48, -60}, elbow: Dials{14, 0, 10}, wrist: Dials{-12, 0, 0}, hand: latent.Hand{Curl: -0.8},
				thigh: Dials{28, 10, 8}, knee: Dials{100, 0, 0}, ankle: Dials{42, 0, 0},
			},
			right: limbs{
				arm: Dials{8, 42, -60}, elbow: Dials{18, 0, 10}, wrist: Dials{-12, 0, 0}, hand: latent.Hand{Curl: -0.8},
				thigh: Dials{-6, 9, 6}, knee: Dials{72, 0, 0}, ankle: Dials{46, 0, 0},
			},
		},
		{
			Name: "Sit", Description: "On a chair, hands on the thighs",
			hips: Dials{-10, 0, 0}, back: Dials{15, 0, 0}, head: Dials{-2, 0, 0},
			left: limbs{
				arm: Dials{-2, -83, 18}, elbow: Dials{71, 0, 79}, wrist: Dials{-22, -12, 0}, hand: latent.Hand{Curl: -0.45},
				thigh: Dials{77, 8, 5}, knee: Dials{81, 0, 0}, ankle: Dials{6, 2, 0},
			},
			symmetric: true,
		},
		{
			Name: "Sit on floor", Description: "Leaning back on the hands, one knee drawn up",
			hips: Dials{-44, 0, 0}, back: Dials{18, 0, 0}, head: Dials{20, 0, 0},
			left: limbs{
				arm: Dials{-60, -78, -52}, elbow: Dials{46, 0, 52}, wrist: Dials{-51, -8, 0}, hand: latent.FlatHand(),
				thigh: Dials{94, 5, 0}, knee: Dials{97, 0, 0}, ankle: Dials{41, 3, 1},
			},
			right: limbs{
				arm: Dials{-60, -78, -52}, elbow: Dials{46, 0, 52}, wrist: Dials{-51, -8, 0}, hand: latent.FlatHand(),
				thigh: Dials{48, 8, 14}, knee: Dials{8, 0, 0}, ankle: Dials{28, 0, 0},
			},
		},
		{
			Name: "Crouch", Description: "A deep squat on flat feet",
			hips: Dials{22, 0, 0}, back: Dials{22, 0, 0}, head: Dials{-32, 0, 0},
			left: limbs{
				arm: Dials{58, -20, -38}, elbow: Dials{90, 0, 30}, wrist: Dials{15, 0, 0},
				thigh: Dials{118, 29, 10}, knee: Dials{123, 0, 1}, ankle: Dials{-21, 7, -11},
			},
			symmetric: true,
		},
		{
			Name: "Kneel", Description: "On the right knee, a hand on the left",
			back: Dials{5, 0, 0}, head: Dials{-2, 0, 0},
			left: limbs{
				arm: Dials{2, -78, 24}, elbow: Dials{76, 0, 81}, wrist: Dials{-26, -11, 0}, hand: latent.Hand{Curl: -0.3},
				thigh: Dials{98, 5, 1}, knee: Dials{94, 0, 0}, ankle: Dials{4, 2, -1},
			},
			right: limbs{
				arm: Dials{2, -77, 8}, elbow: Dials{18, 0, 5}, wrist: Dials{4, 0, 0},
				thigh: Dials{-12, 2, 3}, knee: Dials{93, 0, 0}, ankle: Dials{-41, -3, 2}, toes: Dials{-60, 0, 0},
			},
		},
		{
			Name: "Lunge", Description: "A long step forward, hands on hips",
			hips: Dials{12, 0, 0}, back: Dials{-10, 0, 0},
			left: limbs{
				arm: Dials{-23, -40, 81}, elbow: Dials{91, 0, -6}, wrist: Dials{-37, 5, 0}, hand: latent.Hand{Curl: -0.5},
				thigh: Dials{82, 1, 1}, knee: Dials{65, 0, 1}, ankle: Dials{6, 3, 0},
			},
			right: limbs{
				arm: Dials{-23, -40, 81}, elbow: Dials{91, 0, -6}, wrist: Dials{-37, 5, 0}, hand: latent.Hand{Curl: -0.5},
				thigh: Dials{-23, -1, 1}, knee: Dials{36, 0, 0}, ankle: Dials{-19, 1, -1}, toes: Dials{-52, 0, 0},
			},
		},
		{
			Name: "Bow", Description: "A formal bow from the hips",
			hips: Dials{36, 0, 0}, back: Dials{12, 0, 0}, head: Dials{6, 0, 0},
			left: limbs{
				arm: Dials{12, -82, 18}, elbow: Dials{21, 0, 7}, wrist: Dials{-16, 26, 0}, hand: latent.Hand{Curl: -0.6},
				thigh: Dials{49, -3, -17}, knee: Dials{7, 0, 4}, ankle: Dials{7, 22, 0},
			},
			symmetric: true,
		},
		{
			Name: "Boxing guard", Description: "Left foot forward, fists up and chin down",
			hips: Dials{5, 0, -32}, back: Dials{11, 0, 2}, head: Dials{4, 0, 26},
			left: limbs{
				arm: Dials{16, -31, -60}, elbow: Dials{124, 0, 10}, wrist: Dials{6, 0, 0}, hand: latent.Fist(),
				thigh: Dials{35, 13, 13}, knee: Dials{35, 0, 1}, ankle: Dials{-2, 3, -6},
			},
			right: limbs{
				arm: Dials{80, -92, 6}, elbow: Dials{128, 0, 0}, wrist: Dials{8, 0, 0}, hand: latent.Fist(),
				thigh: Dials{20, 17, 9}, knee: Dials{49, 0, -1}, ankle: Dials{-16, -4, -13}, toes: Dials{-16, 0, 0},
			},
		},
		{
			Name: "Punch", Description: "A straight right, the hips turned behind it",
			hips: Dials{9, 0, 8}, back: Dials{6, 0, 24}, head: Dials{-4, 0, -30},
			left: limbs{
				arm: Dials{36, -62, 8}, elbow: Dials{138, 0, 0}, wrist: Dials{8, 0, 0}, hand: latent.Fist(),
				thigh: Dials{47, 0, -5}, knee: Dials{28, 0, -2}, ankle: Dials{9, -8, -4},
			},
			right: limbs{
				arm: Dials{64, 30, -17}, elbow: Dials{0, 0, 3}, wrist: Dials{8, -5, 0}, hand: latent.Fist(),
				thigh: Dials{1, 2, 8}, knee: Dials{45, 0, 1}, ankle: Dials{-10, 3, -9}, toes: Dials{-42, 0, 0},
			},
		},
		{
			Name: "Kick", Description: "A high front kick with the right leg",
			hips: Dials{-22, 4, 10}, back: Dials{12, -3, -18}, head: Dials{12, 0, 6},
			left: limbs{
				arm: Dials{32, -64, 5}, elbow: Dials{125, 0, 0}, wrist: Dials{4, 0, 0}, hand: latent.Fist(),
				thigh: Dials{-19, 1, 19}, knee: Dials{14, 0, 0}, ankle: Dials{-12, 0, 4},
			},
			right: limbs{
				arm: Dials{-36, -58, 15}, elbow: Dials{55, 0, 0}, wrist: Dials{4, 0, 0}, hand: latent.Fist(),
				thigh: Dials{88, 4, 0}, knee: Dials{8, 0, 0}, ankle: Dials{32, 0, 0}, toes: Dials{-25, 0, 0},
			},
		},
		{
			Name: "Arabesque", Description: "Balanced on one leg, the other lifted behind",
			hips: Dials{56, 0, 0}, back: Dials{-38, 0, 0}, head: Dials{-20, 0, 0},
			left: limbs{
				arm: Dials{55, 48, -35}, elbow: Dials{10, 0, 30}, wrist: Dials{6, 0, 0}, hand: latent.Hand{Curl: -0.4},
				thigh: Dials{66, -6, 21}, knee: Dials{2, 0, 0}, ankle: Dials{5, 1, 9},
			},
			right: limbs{
				arm: Dials{-18, -6, 0}, elbow: Dials{12, 0, 0}, wrist: Dials{8, 0, 0}, hand: latent.Hand{Curl: -0.4},
				thigh: Dials{-32, 6, 22}, knee: Dials{4, 0, 0}, ankle: Dials{54, 0, 0}, toes: Dials{15, 0, 0},
			},
		},
	}
}
