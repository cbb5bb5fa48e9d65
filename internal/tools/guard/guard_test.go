package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/result"
)

// said is an error's text, and empty for none.
func said(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}

func printing(text string) ask { return func(...string) (string, error) { return text, nil } }

// command is a program with the command "decode stm", to which define gives flags.
func command(define func(decode, stm *cobra.Command)) ask {
	return func(args ...string) (string, error) {
		root, decode := &cobra.Command{Use: "stmtest"}, &cobra.Command{Use: "decode", Run: func(*cobra.Command, []string) {}}
		stm := &cobra.Command{Use: "stm", Run: decode.Run}
		root.AddCommand(decode)
		decode.AddCommand(stm)
		define(decode, stm)
		var help strings.Builder
		root.SetOut(&help)
		root.SetArgs(args)
		err := root.Execute()
		return help.String(), err
	}
}

func TestRemovedCommandsAndFlags(t *testing.T) {
	released := func(_, stm *cobra.Command) { stm.Flags().StringP("out", "o", "", "write to `DIR`") }
	const flag, short = "gone: stmtest decode stm --out VALUE", "gone: stmtest decode stm -o, short for --out"
	for name, c := range map[string]struct {
		today func(decode, stm *cobra.Command)
		want  string
	}{
		"a flag more":          {func(d, stm *cobra.Command) { released(d, stm); stm.Flags().Bool("all", false, "") }, ""},
		"inherited":            {func(d, _ *cobra.Command) { d.PersistentFlags().StringP("out", "o", "", "a `FOLDER`") }, ""},
		"no flag":              {func(_, _ *cobra.Command) {}, flag + "\n" + short},
		"only named in a text": {func(_, stm *cobra.Command) { stm.Example = "  -o, --out DIR" }, flag + "\n" + short},
		"no shorthand":         {func(_, stm *cobra.Command) { stm.Flags().String("out", "", "") }, short},
		"no value":             {func(_, stm *cobra.Command) { stm.Flags().BoolP("out", "o", false, "write") }, flag},
		"no command": {func(d, stm *cobra.Command) { d.RemoveCommand(stm) }, "gone: stmtest decode stm\n" +
			"gone: stmtest decode stm --help\ngone: stmtest decode stm -h, short for --help\n" + flag + "\n" + short},
	} {
		difftest.Assert(t, c.want, said(gone(commandsAndFlags, command(released), command(c.today))), name)
	}
}

func TestRemovedIDsAndWordings(t *testing.T) {
	const ids, form = `[{"id": "5a.1-stm"}, {"id": "5a.2-stm"}]`, "Title\n  {STM} {opens|closes}[ it[ at {mark}]]\n      Its meaning.\n"
	for name, c := range map[string]struct {
		list             lister
		old, today, want string
	}{
		"an id more":        {scenarioIDs, ids, `[{"id": "5a.2-stm"}, {"id": "7a.1"}, {"id": "5a.1-stm"}]`, ""},
		"an id renamed":     {scenarioIDs, ids, `[{"id": "5a.1-stm"}, {"id": "5a.2-stm-cs"}]`, "gone: 5a.2-stm"},
		"nothing to guard":  {scenarioIDs, `[]`, `[]`, "the guard finds none in the release's output"},
		"a wider form":      {stepWordings, form, "  {STMs} {opens|locks|closes}[ it[ at {time}]][ twice]\n", ""},
		"a form split":      {stepWordings, form, "  {STM} {opens|closes}\n  {STM} {opens|closes} it[ at {mark}]\n", ""},
		"a choice less":     {stepWordings, form, "  {STM} opens[ it[ at {mark}]]\n  {STM} closes[ it]\n", "gone: ... closes it at ..."},
		"a part not chosen": {stepWordings, form, "  {STM} {opens|closes} it[ at {mark}]\n", "gone: ... closes\ngone: ... opens"},
	} {
		difftest.Assert(t, c.want, said(gone(c.list, printing(c.old), printing(c.today))), name)
	}
}

func TestStoredValuesAreKept(t *testing.T) {
	const old = `{"format": 1, "steps": [{"line": 7}]}`
	for today, want := range map[string]string{
		`{"format": 2, "steps": [{"line": 7, "rule": "x"}], "origin": "added"}`: "",
		`{"steps": [{"row": 7}]}`:    "f: .steps[0].line is lost",
		`{"steps": [{"line": 8}]}`:   "f: .steps[0].line was 7, and is 8",
		`{"steps": [{"line": [7]}]}`: "f: .steps[0].line was 7, and is [7]",
		`{"steps": []}`:              "f: .steps had 1 items, and has 0",
	} {
		difftest.Assert(t, want, said(kept("f", []byte(old), []byte(today))), today)
	}
}

func TestATraceThatLosesAKey(t *testing.T) {
	const stored = `{"format":1,"scenario":"5a.1-stm","seed":1,"entries":1}` + "\n" + `{"at_ms":0,"way":"in","kind":"power","event":{%s}}` + "\n"
	assert.NoError(t, wholeTrace("f", fmt.Appendf(nil, stored, `"on": true`)))
	assert.ErrorContains(t, wholeTrace("f", fmt.Appendf(nil, stored, `"on":true,"volts":110`)), "volts")
}

func TestOnlyNamedScenariosMustPass(t *testing.T) {
	for _, c := range []struct {
		named, other result.Verdict
		want         string
	}{
		{result.Pass, result.Fail, ""},
		{result.Pass, result.Inconclusive, ""},
		{result.Pass, result.NotApplicable, ""},
		{result.Pass, result.Error, "other is error: why"},
		{result.Pass, result.NotRun, "other is not-run: why"},
		{result.NotApplicable, result.Pass, "named must pass, and is not-applicable: why"},
	} {
		run := &result.Run{Scenarios: []result.Scenario{{ID: "named", Verdict: c.named, Reason: "why"}, {ID: "other", Verdict: c.other, Reason: "why"}}}
		assert.Equal(t, c.want, said(worked(run, []string{"named"})))
	}
	assert.EqualError(t, worked(&result.Run{}, []string{"named"}), "named must pass, and is not in the run")
}

func TestAFailedCheckFailsTheGuard(t *testing.T) {
	var out strings.Builder
	err := runChecks(t.Context(), &out, nil, []check{
		{"first", func(*pair) error { return errors.New("gone: x") }},
		{"second", func(*pair) error { return nil }},
	})
	assert.ErrorContains(t, err, "1 of 2 checks failed")
	assert.Regexp(t, `FAIL  first\n +gone: x\n  ok    second`, out.String())
}

func TestAMissingReleaseIsSkipped(t *testing.T) {
	var out strings.Builder
	require.NoError(t, guard(t.Context(), &out, t.TempDir(), []string{strings.Repeat("1", 40)}))
	assert.Contains(t, out.String(), "Release 1111111: SKIPPED")
}

func TestRemovedGoNames(t *testing.T) {
	if os.Getenv("STMTEST_SLOW") == "" {
		t.Skip("it builds apidiff; set STMTEST_SLOW=1")
	}
	work := t.TempDir()
	module := func(name string, declarations map[string]string) string {
		files := fstest.MapFS{"go.mod": {Data: []byte("module example.com/m\n\ngo 1.26\n")}}
		for dir, text := range declarations {
			files[dir+"/p.go"] = &fstest.MapFile{Data: []byte("package p\n" + text)}
		}
		require.NoError(t, os.CopyFS(filepath.Join(work, name), files))
		return filepath.Join(work, name)
	}
	old := module("old", map[string]string{"a": "func F() {}\nfunc G() {}", "b": "func H() {}", "internal/c": "func I() {}"})
	wider := module("wider", map[string]string{"a": "func F() {}\nfunc G() {}\nfunc J() {}", "b": "func H() {}"})
	narrower := module("narrower", map[string]string{"a": "func F() {}"})
	assert.NoError(t, compareModules(t.Context(), old, wider, work))
	err := compareModules(t.Context(), old, narrower, work)
	assert.ErrorContains(t, err, "a.G: removed")
	assert.ErrorContains(t, err, "package example.com/m/b: removed")
}
