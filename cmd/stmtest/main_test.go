package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"stmtest": main, "stalling": stalling})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		// Every script finds the feature in testdata/mine as mine/.
		Setup: func(env *testscript.Env) error {
			return os.CopyFS(filepath.Join(env.WorkDir, "mine"), os.DirFS(filepath.Join("testdata", "mine")))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "replace": replace, "verdicts": verdicts, "sametraces": sameTraces,
			"unescape": unescape, "saveas": saveAs, "harmless": harmless,
			"stopped": stopped, "agree": agree, "attempts": attempts, "earlier": earlier,
		},
		RequireExplicitExec: true,
	})
}

// exits STATUS COMMAND... runs a command that must end with that status.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// replace FROM TO PATTERN TEXT copies a file, with TEXT for each match. There must be one.
func replace(ts *testscript.TestScript, _ bool, args []string) {
	text, pattern := ts.ReadFile(args[0]), regexp.MustCompile(args[2])
	if !pattern.MatchString(text) {
		ts.Fatalf("%s has no match for %s", args[0], pattern)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(pattern.ReplaceAllString(text, args[3])), 0o666))
}

func readRun(ts *testscript.TestScript, dir string) *result.Run {
	run, err := result.Read(strings.NewReader(ts.ReadFile(filepath.Join(dir, "results.json"))))
	ts.Check(err)
	return run
}

// verdicts DIR VERDICT... compares the verdicts in a run's results.json, in order.
func verdicts(ts *testscript.TestScript, _ bool, args []string) {
	var got []string
	for _, s := range readRun(ts, args[0]).Scenarios {
		got = append(got, string(s.Verdict))
	}
	if !slices.Equal(got, args[1:]) {
		ts.Fatalf("the verdicts are %v", got)
	}
}

// sametraces DIR OTHER checks that each trace of a run can be read, and has the same bytes in another run.
func sameTraces(ts *testscript.TestScript, negated bool, args []string) {
	same := true
	for _, s := range readRun(ts, args[0]).Scenarios {
		if s.Trace == "" && s.Verdict == result.NotApplicable {
			continue
		}
		text := ts.ReadFile(filepath.Join(args[0], s.Trace))
		events, err := trace.Read(strings.NewReader(text), s.Trace)
		ts.Check(err)
		if len(events.Entries) == 0 {
			ts.Fatalf("%s is empty", s.Trace)
		}
		if text != ts.ReadFile(filepath.Join(args[1], s.Trace)) {
			ts.Logf("%s differs", s.Trace)
			same = false
		}
	}
	if same == negated {
		ts.Fatalf("the traces are the same: %v", same)
	}
}

func TestConclude(t *testing.T) {
	full := errors.New("disk full")
	for _, tc := range []struct {
		verdict result.Verdict
		trouble error
		want    error
	}{
		{result.Pass, nil, nil},
		{result.Pass, full, exit{3, full}},
		{result.Fail, nil, exit{1, nil}},
		{result.Fail, full, exit{1, full}},
		{result.Inconclusive, nil, exit{3, nil}},
		{result.Error, nil, exit{3, nil}},
		{result.NotRun, nil, exit{3, nil}},
		{result.NotApplicable, nil, exit{3, nil}},
	} {
		assert.Equal(t, tc.want, conclude(tc.verdict, tc.trouble), "%s, %v", tc.verdict, tc.trouble)
	}
}
