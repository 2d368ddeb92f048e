package sparse

import (
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestOrderingIsRepeatableAndSurvivesStoring(t *testing.T) {
	s := new(system).addTorus(30, 12)
	stored, err := OrderingFromInts(s.dissect().Ints())
	if again := s.dissect(); err != nil || stored.blocks != again.blocks || !slices.Equal(stored.blockOf, again.blockOf) {
		t.Errorf("the stored ordering differs from a fresh one (error %v)", err)
	}
}

func TestDamagedOrderingsAreRefused(t *testing.T) {
	for _, ints := range [][]int32{{-1, 0}, {0, 2}, {0, 2, 2}} {
		if _, err := OrderingFromInts(ints); err == nil {
			t.Errorf("%v was accepted", ints)
		}
	}
}

func TestAnotherMatrixsOrderingIsRefused(t *testing.T) {
	s, o := bodySized()
	shuffled := o.Ints()
	rand.New(rand.NewPCG(5, 6)).Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
	for _, ints := range [][]int32{shuffled, make([]int32, s.size())} {
		wrong, err := OrderingFromInts(ints)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := Factorise(s.size(), s.entries, wrong); !errors.Is(err, errUnsuited) {
			t.Errorf("got error %v", err)
		}
	}
}

func TestATorusIsCutAtTwoRings(t *testing.T) {
	s := new(system).addTorus(60, 11)
	if cut := separate(graphOf(s.size(), s.entries)); len(cut) != 22 {
		t.Errorf("the cut has %d vertices, want 22", len(cut))
	}
}

func TestFlowFindsACutAsSmallAsExhaustiveSearchDoes(t *testing.T) {
	const n = 12
	rapid.Check(t, func(t *rapid.T) {
		s := pinnedGraph(n, func(a, b int) bool { return a-b < 6 && rapid.Bool().Draw(t, "joined") })
		g := graphOf(n, s.entries)
		paths := newFlow(g, sequence(n))
		for _, ends := range []int{2, 4} {
			parts := func(cut []int32) bool {
				return !slices.ContainsFunc(g.piecesWithout(cut), func(piece []int32) bool {
					return int(piece[0]) < ends && int(piece[len(piece)-1]) >= n-ends
				})
			}
			cut, _ := paths.minimumCut(ends)
			if !parts(cut) {
				t.Fatalf("%v does not part the ends", cut)
			}
			for set := range uint(1 << n) {
				if bits.OnesCount(set) != len(cut)-1 {
					continue
				}
				if smaller := slices.DeleteFunc(sequence(n), func(v int32) bool { return set>>v&1 == 0 }); parts(smaller) {
					t.Fatalf("%v is smaller than %v", smaller, cut)
				}
			}
		}
	})
}
