package reports

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/stmtest/stmtest/result"
)

// Console shows a run while it goes on.
type Console struct {
	w           io.Writer
	done, total int
	// spaced says that the last line was empty.
	spaced bool
	colour bool
}

// NewConsole returns a console that colours verdicts if w is a terminal's file and NO_COLOR is empty.
func NewConsole(w io.Writer) *Console { return &Console{w: w, spaced: true, colour: takesColour(w)} }

// Begin announces a run of total scenarios, which need not have results yet.
func (c *Console) Begin(run *result.Run, total int) {
	c.total = total
	fmt.Fprintf(c.w, "Running %s on %s (dut: %s), seed %d\n\n",
		scope(total, run.Available), Printable(run.Device.Name), Printable(run.Device.DUT), run.Seed)
}

// Scenario shows the next result: a line, and the explanation of what went
// wrong. Scenarios that were not run are left to the summary.
func (c *Console) Scenario(s *result.Scenario) {
	c.done++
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
// scenarios that did not pass.
func (c *Console) Summary(run *result.Run) {
	if !c.spaced {
		fmt.Fprintln(c.w)
	}
	fmt.Fprintf(c.w, "%s: %s (%s, %s simulated)\n", c.paint(run.Verdict(), shout(run.Verdict())), tally(run),
		scope(len(run.Scenarios), run.Available), simulated(run.Scenarios).Round(time.Second))
	for _, verdict := range verdicts {
		var listed []string
		for i := range run.Scenarios {
			switch s := &run.Scenarios[i]; {
			case s.Verdict != verdict:
			case troubled(verdict):
				listed = append(listed, s.ID)
			case verdict == result.NotRun:
				listed = []string{s.Reason}
			}
		}
		if len(listed) > 0 {
			fmt.Fprintf(c.w, "  %s: %s\n", verdict, Printable(strings.Join(listed, " ")))
		}
	}
	if line := performanceLine(run); line != "" {
		fmt.Fprintln(c.w, line)
	}
}
