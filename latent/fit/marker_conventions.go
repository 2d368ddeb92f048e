package fit

import (
	"regexp"
	"strings"
	"unicode"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// A convention gives places their labels: in lower case, without punctuation, and without the L or R of a pair.
type convention struct {
	name   string
	places map[string]*place
}

// skinConventions may be mixed in a file. Where they disagree, the one that knows most of its labels wins.
var skinConventions = []*convention{
	{"Plug-in Gait", map[string]*place{
		"fhd": templePlace, "bhd": backHeadPlace, "c7": c7Place, "t10": t10Place, "clav": notchPlace, "strn": xiphoidPlace, "bak": bladePlace,
		"sho": acromionPlace, "upa": upperArmPlace, "elb": outerElbowPlace, "frm": forearmPlace, "fra": forearmPlace,
		"wra": radialBarPlace, "wrb": ulnarBarPlace, "fin": handPlace, "asi": asisPlace, "psi": psisPlace, "sacr": sacrumPlace,
		"thi": thighPlace, "kne": outerKneePlace, "knm": innerKneePlace, "tib": calfPlace, "ank": outerAnklePlace, "med": innerAnklePlace,
		"hee": heelPlace, "toe": secondBallPlace,
	}},
	{"CMU", map[string]*place{
		"fhd": templePlace, "bhd": backHeadPlace, "c7": c7Place, "t10": t10Place, "clav": notchPlace, "strn": xiphoidPlace, "bac": bladePlace,
		"sho": acromionPlace, "upa": upperArmPlace, "elb": outerElbowPlace, "frm": forearmPlace,
		"wra": radialBarPlace, "wrb": ulnarBarPlace, "fin": handPlace, "fwt": frontWaistPlace, "bwt": backWaistPlace,
		"thi": thighPlace, "kne": outerKneePlace, "shn": calfPlace, "ank": outerAnklePlace, "hee": heelPlace, "toe": toePlace, "mt5": fifthBallPlace,
	}},
	{"OpenSim", map[string]*place{
		// The models gait2354 and gait2392.
		"tophead": crownPlace, "temple": templePlace, "sternum": sternumPlace, "acromium": acromionPlace, "bicep": upperArmPlace,
		"elbow": outerElbowPlace, "wristmed": radialBarPlace, "wristlat": ulnarBarPlace, "asis": asisPlace, "vsacral": sacrumPlace,
		"thighupper": thighPlace, "thighfront": frontThighPlace, "thighrear": thighPlace, "kneelat": outerKneePlace, "kneemed": innerKneePlace,
		"shankupper": calfPlace, "shankfront": shinPlace, "shankrear": calfPlace, "anklelat": outerAnklePlace, "anklemed": innerAnklePlace,
		"heel": heelPlace, "midfootsup": instepPlace, "midfootlat": outerFootPlace, "toelat": fifthBallPlace, "toemed": firstBallPlace, "toetip": toePlace,

		// The full-body models, whose trials use two sets of names.
		"shoulder": acromionPlace, "clavicle": collarPlace, "biceps": upperArmPlace, "melbow": innerElbowPlace, "forearm": forearmPlace,
		"wrist": wristPlace, "psis": psisPlace, "s2": sacrumPlace, "knee": outerKneePlace, "mknee": innerKneePlace,
		"ankle": outerAnklePlace, "mankle": innerAnklePlace, "mt5": fifthBallPlace, "toe": toePlace,
		"th1": thighPlace, "th2": thighPlace, "th3": thighPlace, "th4": thighPlace, "sh1": calfPlace, "sh2": calfPlace, "sh3": calfPlace, "sh4": calfPlace,
		"c7": c7Place, "clav": notchPlace, "acr": acromionPlace, "ash": shoulderFrontPlace, "psh": shoulderBackPlace,
		"ua1": upperArmPlace, "ua2": upperArmPlace, "ua3": upperArmPlace, "lel": outerElbowPlace, "mel": innerElbowPlace,
		"fasuperior": forearmPlace, "faradius": radiusPlace, "faulna": ulnaPlace, "asi": asisPlace, "psi": psisPlace,
		"lfc": outerKneePlace, "mfc": innerKneePlace, "tb1": calfPlace, "tb2": calfPlace, "tb3": calfPlace,
		"lmal": outerAnklePlace, "mmal": innerAnklePlace, "cal": heelPlace,
	}},
	{"anatomical", map[string]*place{
		"cv7": c7Place, "tv10": t10Place, "sjn": notchPlace, "sxs": xiphoidPlace,
		"sia": bladeTipPlace, "srs": bladeRootPlace, "saa": acromionBackPlace, "sae": acromionPlace,
		"hle": outerElbowPlace, "hme": innerElbowPlace, "uoa": elbowTipPlace, "rsp": radiusPlace, "uhe": ulnaPlace, "usp": ulnaPlace,
		"hm2": indexKnucklePlace, "hm5": littleKnucklePlace, "ias": asisPlace, "ips": psisPlace,
		"ftc": trochanterPlace, "fle": outerKneePlace, "fme": innerKneePlace, "fax": fibulaPlace, "ttc": tuberosityPlace,
		"fal": outerAnklePlace, "tam": innerAnklePlace, "fcc": heelPlace, "fm1": firstBallPlace, "fm2": secondBallPlace, "fm5": fifthBallPlace,
	}},
}

// jointConvention is for points found in video. Its labels are OpenSim's too, but it alone has hips.
var jointConvention = &convention{"joint centres", map[string]*place{
	"head": {skeleton.Head, crownPlace.from, upwards, mount{0, 0.060}}, "nose": nosePlace, "neck": {bone: skeleton.Neck, mount: mount{0, 0.060}},
	"shoulder": centreOf(skeleton.LeftUpperArm), "elbow": centreOf(skeleton.LeftLowerArm), "wrist": centreOf(skeleton.LeftHand),
	"hip": centreOf(skeleton.LeftUpperLeg), "knee": centreOf(skeleton.LeftLowerLeg), "ankle": centreOf(skeleton.LeftFoot),
	"heel":     {skeleton.LeftFoot, geom.V(0, -4.5, 0), behind, inside},
	"bigtoe":   {skeleton.LeftFoot, geom.V(-2, -5.5, 17), upwards, inside},
	"smalltoe": {skeleton.LeftFoot, geom.V(3.5, -5.7, 14), upwards, inside},
}}

// A role is what a label says of its marker.
type role struct {
	*place
	side skeleton.Side
	key  string // the same for each spelling of the label
}

var (
	// copySuffix is what a capture system adds to a label that is taken.
	copySuffix = regexp.MustCompile(`[-_ ]\d+$`)

	// computedLabel matches what Plug-in Gait stores among the markers: the axes of segments, angles and loads.
	computedLabel = regexp.MustCompile(`(^|:)(PEL|HED|TRX|[LR](FE|TI|FO|TO|CL|HU|RA|HN))[OALP]$|(Angles?|Force|Moment|Power|GRF)$|CentreOfMass`)
)

func (c *convention) role(label string) (r role, known bool) {
	for _, label := range []string{label, copySuffix.ReplaceAllString(label, "")} {
		name := strings.Map(func(r rune) rune {
			if unicode.IsLetter(r) || unicode.IsDigit(r) {
				return unicode.ToLower(r)
			}
			return -1
		}, label)
		if at := c.places[name]; at != nil && !at.paired() {
			return role{at, skeleton.Left, name}, true
		}
		for i, prefix := range []string{"l", "r", "left", "right"} {
			if rest, found := strings.CutPrefix(name, prefix); found && c.places[rest] != nil && c.places[rest].paired() {
				return role{c.places[rest], skeleton.Side(i % 2), prefix[:1] + rest}, true
			}
		}
	}
	return r, false
}

// roleAmong returns the role that the first convention to know a label gives it.
func roleAmong(conventions []*convention, label string) (r role, known bool) {
	for _, c := range conventions {
		if r, known = c.role(label); known {
			break
		}
	}
	return r, known
}
