package cli

import (
	"encoding/json"
	"testing"
)

func TestBenchReportsTheKeysThatScriptsRelyOn(t *testing.T) {
	status, stdout, stderr := execute(t, "bench", "--json", "--runs", "1")
	var report map[string]json.RawMessage
	if err := json.Unmarshal([]byte(stdout), &report); err != nil || status != exitDone {
		t.Fatalf("status %d, output %q, errors %q", status, stdout, stderr)
	}
	if len(report["renderer"]) <= len(`""`) {
		t.Errorf("the renderer is %s", report["renderer"])
	}
	for _, key := range []string{"decode_cpu_ms", "decode_gpu_ms", "gpu_max_error_mm", "frame_ms"} {
		var value float64
		if err := json.Unmarshal(report[key], &value); err != nil || value <= 0 {
			t.Errorf("%s is %s, want a positive number", key, report[key])
		}
	}
}
