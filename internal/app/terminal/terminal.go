// Package terminal is what a person at the bench sees while a campaign runs:
// the operator's prompts, and what a scenario waits for.
package terminal

import (
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"golang.org/x/term"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/prompt"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/reports"
)

// Operator returns the person at the terminal, who stands in for the manual interfaces.
func Operator(manual []dut.Interface, stdin *os.File, stdout io.Writer) (*plan.Operator, error) {
	if !term.IsTerminal(int(stdin.Fd())) {
		return nil, fmt.Errorf("the profile gives %v to an operator (bench.manual), but standard input is not a terminal", manual)
	}
	ask := prompt.Start(stdin, stdout)
	return &plan.Operator{Interfaces: manual, Ask: func(ctx context.Context, text string, question bool) <-chan bool {
		return ask(ctx, reports.Printable(text), question)
	}}, nil
}

// columns is the width of a line that fits any terminal.
const columns = 79

// WaitLine shows what a scenario awaits: as a countdown on a terminal, and else once.
type WaitLine struct {
	out   io.Writer
	live  bool
	shown string
}

// NewWaitLine returns a line that does not count down if attended, so that it overwrites no prompt.
func NewWaitLine(out io.Writer, attended bool) *WaitLine {
	file, ok := out.(*os.File)
	return &WaitLine{out: out, live: ok && !attended && term.IsTerminal(int(file.Fd()))}
}

// Show tells what a scenario waits for, and for how long at most.
func (w *WaitLine) Show(scenario, what string, left time.Duration) {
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

// Clear makes way for other output.
func (w *WaitLine) Clear() {
	if w.live {
		fmt.Fprintf(w.out, "\r%*s\r", columns, "")
	}
	w.shown = ""
}
