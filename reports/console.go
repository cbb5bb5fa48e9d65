package reports

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"time"

	"github.com/stmtest/stmtest/internal/parts/precision"
	"github.com/stmtest/stmtest/result"
)

// Console shows a run while it goes on.
type Console struct {
	w           io.Writer
	done, total int
	// spaced says that the last line was empty.
	spaced bool
	colour bool
	bench  result.Bench
}

// NewConsole returns a console that colours verdicts if w is a terminal's file and NO_COLOR is empty.
func NewConsole(w io.Writer) *Console { return &Console{w: w, spaced: true, colour: takesColour(w)} }

// Begin announces a run of total scenarios, which need not have results yet.
func (c *Console) Begin(run *result.Run, total int) {
	c.total, c.bench = total, run.Bench
	fmt.Fprintf(c.w, "Running %s on %s (dut: %s), seed %d\n\n",
		scope(run, total), Printable(run.Device.Name), Printable(run.Device.DUT), run.Seed)
}

// Scenario shows the next result: a line, and the explanation of what went
// wrong. Scenarios that were not run are left to the summary.
func (c *Console) Scenario(s *result.Scenario) {
	c.done++
	s = new(precision.Scenario(*s, c.bench))
	verdict, about := Printable(string(s.Verdict)), s.Name
	switch {
	case s.Verdict == result.NotRun:
		return
	case s.Verdict == result.NotApplicable:
		about = s.Reason
	case troubled(s.Verdict):
		verdict = shout(s.Verdict)
	}
	fmt.Fprintf(c.w, "[%*d/%d] %s  %-14s  %s\n", len(strconv.Itoa(c.total)), c.done, c.total, c.paint(s.Verdict, verdict), label(s), Printable(about))
	if c.spaced = troubled(s.Verdict); c.spaced {
		fmt.Fprintf(c.w, "\n%s\n", explain(s))
	}
}

// Summary ends the output with the overall verdict, the counts, and the
// scenarios that did not pass, grouped by cause.
func (c *Console) Summary(run *result.Run) {
	run = precision.Run(run)
	if !c.spaced {
		fmt.Fprintln(c.w)
	}
	fmt.Fprintf(c.w, "%s: %s (%s, %s simulated)\n", c.paint(run.Verdict(), shout(run.Verdict())), tally(run),
		scope(run, len(run.Scenarios)), simulated(run.Scenarios).Round(time.Second))
	lines := slices.Concat(causeLines(run, result.Fail), causeLines(run, result.Inconclusive), causeLines(run, result.Error), notRunLines(run))
	for _, line := range lines {
		fmt.Fprintf(c.w, "  %s\n", Printable(line))
	}
	if line := performanceLine(run); line != "" {
		fmt.Fprintln(c.w, line)
	}
}
