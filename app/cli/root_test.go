package cli

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
)

// execute runs a command line that must not open the editor.
func execute(t *testing.T, args ...string) (status int, stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	status = Run(args, &out, &errs, func(context.Context, Launch) error {
		t.Errorf("%q opened the editor", args)
		return nil
	})
	return status, out.String(), errs.String()
}

func TestWrongUsageExitsWithTwoAndNamesTheMistake(t *testing.T) {
	for _, test := range []struct {
		args []string
		want string
	}{
		{[]string{"--colour"}, "--colour"},
		{[]string{"--decoder", "abacus"}, "gpu"},
		{[]string{"--scale", "40"}, "--scale"},
		{[]string{"--scale", "NaN"}, "--scale"},
		{[]string{"frobnicate"}, "neither a command nor a file"},
	} {
		status, stdout, stderr := execute(t, test.args...)
		if status != exitUsage || stdout != "" || !strings.Contains(stderr, test.want) {
			t.Errorf("%q: status %d, output %q, errors %q", test.args, status, stdout, stderr)
		}
	}
}

func TestHelpAndVersionGoToStandardOutput(t *testing.T) {
	for flag, want := range map[string]string{"--help": "--decoder", "--version": "maquette version"} {
		status, stdout, stderr := execute(t, flag)
		if status != exitDone || stderr != "" || !strings.Contains(stdout, want) {
			t.Errorf("%s: status %d, output %q, errors %q", flag, status, stdout, stderr)
		}
	}
}

func TestEditorGetsTheFilesAndItsFailureExitsWithOne(t *testing.T) {
	var got Launch
	var stdout, stderr strings.Builder
	status := Run([]string{"a.avatar", "--scale", "2", "b.avatar"}, &stdout, &stderr, func(_ context.Context, launch Launch) error {
		got = launch
		return errors.New("no display")
	})
	if !slices.Equal(got.Files, []string{"a.avatar", "b.avatar"}) || got.Scale != 2 {
		t.Errorf("the editor got files %q at scale %g", got.Files, got.Scale)
	}
	if status != exitFailed || stderr.String() != "maquette: no display\n" {
		t.Errorf("status %d, errors %q", status, stderr.String())
	}
}
