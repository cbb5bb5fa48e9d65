package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"golang.org/x/term"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/internal/link/prompt"
	"github.com/stmtest/stmtest/internal/link/safety"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/reports"
	"github.com/stmtest/stmtest/result"
)

// amend changes the settings of every scenario of a campaign.
func amend(c *campaign.Campaign, change func(*plan.Settings)) {
	before := c.Settings
	c.Settings = func(document *plan.Document) plan.Settings {
		settings := before(document)
		change(&settings)
		return settings
	}
}

// attend gives the operator the interfaces that the profile names.
func attend(c *campaign.Campaign, bench profile.Bench, stdout io.Writer) error {
	if bench.Manual == nil {
		return nil
	}
	if !term.IsTerminal(int(os.Stdin.Fd())) {
		return fmt.Errorf("the profile gives %v to an operator (bench.manual), but standard input is not a terminal", bench.Manual)
	}
	ask := prompt.Start(os.Stdin, stdout)
	operator := &plan.Operator{Interfaces: bench.Manual, Ask: func(ctx context.Context, text string, question bool) <-chan bool {
		return ask(ctx, reports.Printable(text), question)
	}}
	c.Jobs = 1
	amend(c, func(s *plan.Settings) { s.Operator = operator })
	return nil
}

func inRealTime(devices []dut.Info) bool {
	return slices.ContainsFunc(devices, func(info dut.Info) bool { return info.Clock == dut.RealTime })
}

var errNoUncertainty = errors.New("the device runs in real time, so the profile must state the bench's timing uncertainty, as in\n" +
	"bench:\n  uncertainty: 20ms")

// pace sets a campaign up for a device in real time, and says how long it will take.
func pace(ctx context.Context, c *campaign.Campaign, bench profile.Bench, stdout io.Writer) {
	var total time.Duration
	for _, s := range c.Bench.Applicable(c.Scenarios) {
		settings, device := c.Settings(s.Document), reference.NewOnboard()
		if settings.Operator = nil; s.Side == dut.STM {
			device = reference.NewSTM(*settings.STM)
		}
		rehearsal, _ := harness.Run(ctx, s, safety.Below(device), settings)
		total += time.Duration(rehearsal.Simulated)
	}
	fmt.Fprintf(stdout, "In real time, one scenario at a time, this takes about %v, plus the device's restarts and an operator's time.\n\n", total.Round(time.Second))

	waiting := &waitLine{out: stdout}
	if file, ok := stdout.(*os.File); ok {
		waiting.live = term.IsTerminal(int(file.Fd())) && bench.Manual == nil
	}
	c.Jobs = 1
	amend(c, func(s *plan.Settings) { s.Uncertainty, s.Awaiting = bench.Uncertainty, waiting.show })
	progress := c.Progress
	c.Progress = func(s *result.Scenario) { waiting.clear(); progress(s) }
}

// columns is the width of a line that fits any terminal.
const columns = 79

// waitLine shows what a scenario awaits: as a countdown on a terminal, and else once.
type waitLine struct {
	out   io.Writer
	live  bool
	shown string
}

func (w *waitLine) show(scenario, what string, left time.Duration) {
	line := fmt.Sprintf("  %s: up to %v for %s", scenario, max(0, left).Round(time.Second), reports.Printable(what))
	switch {
	case w.live && line != w.shown:
		fmt.Fprintf(w.out, "\r%-*.*s", columns, columns, line)
		w.shown = line
	case !w.live && what != w.shown:
		fmt.Fprintln(w.out, line)
		w.shown = what
	}
}

func (w *waitLine) clear() {
	if w.live {
		fmt.Fprintf(w.out, "\r%*s\r", columns, "")
	}
	w.shown = ""
}
