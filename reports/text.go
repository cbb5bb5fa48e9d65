// Package reports shows a run's results on a console, as JUnit XML and as an
// HTML page. Whatever text the results hold stays text in all three.
package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/result"
)

// Printable returns text as one line that cannot act on a terminal or break a
// document: control characters, direction overrides and invalid UTF-8 become Go
// escapes such as \x1b.
func Printable(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		return text
	}
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if unicode.IsGraphic(r) && (r != utf8.RuneError || size > 1) {
			out.WriteString(text[:size])
		} else {
			out.WriteString(strings.Trim(strconv.Quote(text[:size]), `"`))
		}
		text = text[size:]
	}
	return out.String()
}

// verdicts is the order in which counts are shown.
var verdicts = []result.Verdict{result.Pass, result.Fail, result.Inconclusive, result.Error, result.NotRun, result.NotApplicable}

func shout(v result.Verdict) string { return strings.ToUpper(Printable(string(v))) }

// troubled says whether something ran and did not pass.
func troubled(v result.Verdict) bool {
	return v == result.Fail || v == result.Inconclusive || v == result.Error
}

// label names a scenario by its id, which a reader can paste into a command.
func label(s *result.Scenario) string { return Printable(s.ID) }

func sideName(side dut.Side) string {
	if side == dut.STM {
		return "STM"
	}
	return "on-board"
}

// part names a step's place in its case.
func part(step *result.Step) string {
	switch {
	case step.Kind == result.Start:
		return "starting conditions"
	case step.Kind == result.End:
		return "end conditions"
	case step.Kind == result.Monitor:
		return "traffic monitor"
	case step.Kind == result.Breach:
		return "rule " + Printable(step.Rule)
	case step.Number != "":
		return "step " + Printable(step.Number)
	}
	return "unnumbered step"
}

// clauses joins requirements, and names a standard once for a row of its clauses.
func clauses(requirements []string) string {
	var out []string
	previous := ""
	for _, requirement := range requirements {
		standard, clause, _ := strings.Cut(requirement, " ")
		if standard == previous && clause != "" {
			requirement = clause
		}
		out, previous = append(out, requirement), standard
	}
	return Printable(strings.Join(out, ", "))
}

// explain says why a scenario did not pass: a paragraph for each step that
// gave it its verdict, or else its reason.
func explain(s *result.Scenario) string {
	var out strings.Builder
	line := func(name, text string) {
		if text != "" {
			fmt.Fprintf(&out, "  %-8s  %s\n", name, Printable(text))
		}
	}
	place := func(line int) string { return fmt.Sprintf("(%s:%d)", Printable(s.File), line) }
	for i := range s.Steps {
		step := &s.Steps[i]
		if step.Verdict != s.Verdict || !troubled(step.Verdict) || step.Observed == "" {
			continue
		}
		fmt.Fprintf(&out, "%s %s, %s %s\n", shout(s.Verdict), label(s), part(step), place(cmp.Or(step.Line, s.Line)))
		line("expected", cmp.Or(step.Expected, step.Text))
		line("observed", step.Observed)
		switch {
		case len(step.Requirements) > 0:
			line("requires", clauses(step.Requirements))
		case step.Kind == result.Check || step.Kind == result.End:
			line("requires", clauses(s.Requirements))
		}
	}
	if out.Len() == 0 {
		fmt.Fprintf(&out, "%s %s %s\n", shout(s.Verdict), label(s), place(s.Line))
		line("reason", s.Reason)
	}
	line("known", s.Accepted())
	return out.String()
}

// tally gives the counts that are not zero: "30 pass, 1 fail".
func tally(run *result.Run) string {
	var counts []string
	for _, verdict := range verdicts {
		if n := run.Count(verdict); n > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", n, verdict))
		}
	}
	return strings.Join(counts, ", ")
}

// wholeSide says that a run holds all the scenarios of one side, and no others.
func wholeSide(run *result.Run) bool {
	if len(run.Scenarios) == 0 {
		return false
	}
	side := run.Scenarios[0].Side
	return len(run.Scenarios) == run.AvailableBySide[side] &&
		!slices.ContainsFunc(run.Scenarios, func(s result.Scenario) bool { return s.Side != side })
}

// scope says how much of the catalogue a number of a run's scenarios is.
func scope(run *result.Run, selected int) string {
	side := ""
	if selected < run.Available {
		if selected != len(run.Scenarios) || !wholeSide(run) {
			return fmt.Sprintf("%d of %d scenarios", selected, run.Available)
		}
		side = sideName(run.Scenarios[0].Side) + " "
	}
	if selected == 1 {
		return "the only " + side + "scenario"
	}
	return fmt.Sprintf("all %d %sscenarios", selected, side)
}

func simulated(scenarios []result.Scenario) time.Duration {
	var sum time.Duration
	for i := range scenarios {
		sum += time.Duration(scenarios[i].Simulated)
	}
	return sum
}

// document is the scenarios of one issue of a test specification.
type document struct {
	Name, Issue string
	result.Run
}

// byDocument groups a run's scenarios, in the order of their first appearance.
func byDocument(run *result.Run) []*document {
	var documents []*document
	for _, s := range run.Scenarios {
		i := slices.IndexFunc(documents, func(d *document) bool { return d.Name == s.Document && d.Issue == s.Issue })
		if i < 0 {
			i, documents = len(documents), append(documents, &document{Name: s.Document, Issue: s.Issue})
		}
		documents[i].Scenarios = append(documents[i].Scenarios, s)
	}
	return documents
}

// fact is one line of a run's identity.
type fact struct{ Key, Title, Text string }

func date(t time.Time) string { return t.UTC().Format("2006-01-02 15:04:05 UTC") }

const notStated = "not stated"

// identity says what was tested, and with what.
func identity(run *result.Run) []fact {
	var reported []string
	for _, info := range run.Device.Reported {
		if info.Version != "" {
			info.Name += " (" + info.Version + ")"
		}
		reported = append(reported, info.Name)
	}
	uncertainty := ""
	if run.Bench.Uncertainty != 0 {
		uncertainty = run.Bench.Uncertainty.String()
	}
	enforced := ""
	if run.Subset059 {
		enforced = "an excess fails its scenario"
	}
	facts := []fact{
		{"device", "Device", run.Device.Name},
		{"dut", "Reached at", run.Device.DUT},
		{"reported", "Identifies as", strings.Join(reported, ", ")},
		{"bench", "Bench", cmp.Or(run.Bench.Name, notStated)},
		{"operator", "Operator", cmp.Or(run.Bench.Operator, notStated)},
		{"uncertainty", "Timing uncertainty", uncertainty},
		{"subset059", "SUBSET-059", enforced},
		{"profile", "Profile", cmp.Or(run.Profile, "the reference's own")},
		{"features", "Cases", cmp.Or(run.Features, "embedded")},
		{"seed", "Seed", strconv.FormatUint(run.Seed, 10)},
		{"started", "Started", date(run.Started)},
		{"stmtest", "stmtest", run.Version},
		{"features_sha256", "SHA-256 of the features", run.FeaturesSHA256},
		{"profile_sha256", "SHA-256 of the profile", run.ProfileSHA256},
	}
	for i := range facts {
		facts[i].Text = Printable(facts[i].Text)
	}
	return slices.DeleteFunc(facts, func(f fact) bool { return f.Text == "" })
}
