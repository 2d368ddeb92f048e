package sparse

import (
	"testing"

	"maquette/internal/geom"
)

func TestBisectedSystemsAreSolved(t *testing.T) {
	s := new(system).addTorus(90, 30).addTorus(3, 3).addTorus(9, 8)
	checkSolves(t, s, Bisect(s.solution, s.entries))

	// Places only guide the cuts, so even useless ones give the right answer.
	s = new(system).addTorus(12, 8)
	checkSolves(t, s, Bisect(make([]geom.Vec3, s.size()), s.entries))
}
