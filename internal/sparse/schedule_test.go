package sparse

import "testing"

func TestScheduleFitsTheLimitsOfAGPU(t *testing.T) {
	s, o := bodySized()
	schedule := s.factorise(t, o).Schedule()
	if len(schedule.Passes) > 32 {
		t.Errorf("%d passes", len(schedule.Passes))
	}
	if bytes := 4 * len(schedule.Values); bytes >= 16<<20 {
		t.Errorf("the values take %d bytes", bytes)
	}
	for row := range schedule.Targets {
		if length := schedule.Starts[row+1] - schedule.Starts[row]; length > 1000 {
			t.Fatalf("row %d has %d terms", row, length)
		}
	}
}

func TestRowsOfAPassAreIndependent(t *testing.T) {
	s, o := bodySized()
	schedule := s.factorise(t, o).Schedule()
	for p, pass := range schedule.Passes {
		writer := map[int32]int{}
		for row := pass.First; row < pass.End; row++ {
			writer[schedule.Targets[row]] = row
		}
		if len(writer) != pass.End-pass.First || len(writer) == 0 {
			t.Fatalf("the %d rows of pass %d have %d targets", pass.End-pass.First, p, len(writer))
		}
		for row := pass.First; row < pass.End; row++ {
			for _, col := range schedule.Cols[schedule.Starts[row]:schedule.Starts[row+1]] {
				if other, written := writer[col]; written && other != row {
					t.Fatalf("in pass %d, row %d reads what row %d writes", p, row, other)
				}
			}
		}
	}
}
