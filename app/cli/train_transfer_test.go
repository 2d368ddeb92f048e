package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"maquette/latent/transfer/trial"
)

func TestATrainedTransferNetworkCanBeMeasured(t *testing.T) {
	walk, path := oneClip(t, "07_01.bvh.gz"), filepath.Join(t.TempDir(), "transfer.model")
	if status, _, stderr := execute(t, "train", "transfer", "--mocap", walk, "-o", path,
		"--people", "1", "--width", "8", "--rounds", "1", "--points", "48", "--steps", "2"); status != exitDone {
		t.Fatalf("status %d, errors %q", status, stderr)
	}
	if left, _ := os.ReadDir(filepath.Dir(path)); len(left) != 1 {
		t.Errorf("training left %v", left)
	}

	measure := func(flags ...string) (r trial.Report) {
		args := []string{"eval", "transfer", "--validation", "--train-mocap", walk, "--method", "neural", "--identities", "2", "--poses", "2", "--json"}
		status, stdout, stderr := execute(t, append(args, flags...)...)
		if err := json.Unmarshal([]byte(stdout), &r); err != nil || r.Fit != nil || r.Neural == nil {
			t.Fatalf("status %d, errors %q, output %q", status, stderr, stdout)
		}
		return r
	}
	if tiny, builtIn := measure("--weights", path).Neural, measure(); tiny.Seen.PMD < 20 || builtIn.Neural.Seen.PMD > 10 || builtIn.Unchanged.Seen.PMD < 20 {
		t.Errorf("two steps score %+v, the built-in network %+v, and doing nothing %+v", tiny.Seen, builtIn.Neural.Seen, builtIn.Unchanged.Seen)
	}
}

func TestImpossibleTransferSettingsAreWrongUsage(t *testing.T) {
	for _, args := range [][]string{
		{"train", "transfer"},
		{"train", "transfer", "-o", "x.model", "--batch", "3"},
		{"eval", "transfer", "--method", "guess"},
		{"eval", "transfer", "--identities", "1"},
		{"eval", "transfer", "--poses", "2", "--pairs", "72"},
		{"eval", "transfer", "--noise", "-1"},
	} {
		if status, _, stderr := execute(t, args...); status != exitUsage {
			t.Errorf("%q: status %d, errors %q", args, status, stderr)
		}
	}
}
