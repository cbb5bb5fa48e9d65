package timeline

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// Scenario prints the trace of a scenario, with each step's verdict at its time.
func Scenario(w io.Writer, s *result.Scenario, r io.Reader, name string, all bool) error {
	p := newPage(w, all)
	return cmp.Or(p.scenario(s, r, name), p.out.Flush())
}

func (p *page) scenario(s *result.Scenario, r io.Reader, name string) error {
	v := &entryView{page: p, side: s.Side, judged: map[time.Duration]bool{}}
	var timed, untimed []*result.Step
	for i := range s.Steps {
		step := &s.Steps[i]
		if step.At == nil {
			untimed = append(untimed, step)
			continue
		}
		timed = append(timed, step)
		if step.Kind == result.Check || step.Kind == result.Breach {
			v.judged[time.Duration(*step.At)] = true
		}
	}
	slices.SortStableFunc(timed, func(a, b *result.Step) int { return cmp.Compare(*a.At, *b.At) })
	next := func() {
		p.row(time.Duration(*timed[0].At), shout(timed[0].Verdict), stepLines(timed[0])...)
		timed = timed[1:]
	}
	p.heading(s)
	read, err := trace.Scan(r, name, func(entry trace.Entry) {
		for len(timed) > 0 && time.Duration(*timed[0].At) < entry.At {
			next()
		}
		v.entry(entry)
	})
	if err != nil {
		return err
	}
	if read.Scenario != s.ID {
		return fmt.Errorf("%s:1: this is the trace of %s, not of %s", name, read.Scenario, s.ID)
	}
	for len(timed) > 0 {
		next()
	}
	p.endRows()
	for _, step := range untimed {
		lines := stepLines(step)
		p.printf("%s %s", shout(step.Verdict), lines[0])
		for _, line := range lines[1:] {
			p.printf("  %s", line)
		}
	}
	p.printf("%s", strings.TrimSuffix(shout(s.Verdict)+" "+s.ID+": "+s.Reason, ": "))
	return nil
}

func (p *page) heading(s *result.Scenario) {
	p.printf("%s: %s", s.ID, s.Name)
	var values []string
	for _, value := range s.Values {
		values = append(values, fmt.Sprintf("%s = %d", value.Symbol, value.Number))
	}
	if len(values) > 0 {
		p.printf("%s", strings.Join(values, ", "))
	}
	p.printf("")
}

// shout keeps to letters, since a verdict is read from a file and stands outside a row's text.
func shout(verdict result.Verdict) string {
	return strings.Map(func(r rune) rune {
		if r != '-' && (r < 'A' || r > 'Z') {
			return '?'
		}
		return r
	}, strings.ToUpper(string(verdict)))
}

func stepLines(step *result.Step) []string {
	title := string(step.Kind)
	switch {
	case step.Rule != "":
		title = "rule " + step.Rule
	case step.Number != "" && step.Kind != result.Start && step.Kind != result.End:
		title = "step " + step.Number
	}
	lines := []string{title + ": " + step.Text}
	for _, row := range step.Table {
		lines = append(lines, "  | "+strings.Join(row, " | ")+" |")
	}
	if step.Verdict != result.Pass && step.Expected != "" {
		lines = append(lines, "expected  "+step.Expected)
	}
	if step.Observed != "" {
		lines = append(lines, "observed  "+step.Observed)
	}
	return lines
}
