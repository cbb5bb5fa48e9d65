package reports

import (
	"cmp"
	"html/template"
	"maps"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/result"
)

// link leads to a scenario or to one of its steps.
type link struct {
	Anchor, Label string
	Verdict       result.Verdict
}

// delayRow is one delay of a document's table, over every step that used it.
type delayRow struct {
	Name     string
	Declared result.Milliseconds
	// Worst is nil if no step measured the delay. SetBy is the step that gave it.
	Worst *result.Milliseconds
	SetBy link
	Uses  int
	// Judged is the first step with the worst verdict. An output that came
	// early or never fails its step without showing in Worst.
	Judged link
}

// Margin is negative where the declared value was exceeded.
func (r *delayRow) Margin() result.Milliseconds { return r.Declared - *r.Worst }

// Bar draws the declared value as the window and the worst one as the measurement.
func (r *delayRow) Bar() *gauge { return newGauge(0, r.Declared, max(*r.Worst, 0)) }

// delayTable returns a document's delays by name. views are its scenarios' views.
func delayTable(d *document, views []*scenarioView) []*delayRow {
	rows := map[string]*delayRow{}
	for i := range d.Scenarios {
		for j := range d.Scenarios[i].Steps {
			step := &d.Scenarios[i].Steps[j]
			if step.Delay == nil {
				continue
			}
			here := link{stepAnchor(views[i].Anchor, j), views[i].Label + ", " + part(step), step.Verdict}
			row := rows[step.Delay.Name]
			if row == nil {
				row = &delayRow{Name: Printable(step.Delay.Name), Declared: step.Delay.Declared, Judged: here}
				rows[step.Delay.Name] = row
			}
			row.add(step.Delay, here)
		}
	}
	return inNaturalOrder(rows)
}

func (r *delayRow) add(delay *result.Delay, step link) {
	if result.Worst(r.Judged.Verdict, step.Verdict) != r.Judged.Verdict {
		r.Judged = step
	}
	if delay.Measured == nil {
		return
	}
	r.Uses++
	if r.Worst == nil || delay.Declared-*delay.Measured < r.Margin() {
		r.Declared, r.Worst, r.SetBy = delay.Declared, delay.Measured, step
	}
}

// clauseRow is one line of the requirements matrix.
type clauseRow struct {
	Clause string
	// Cases has a link for each case and side, to the first of its worst scenarios.
	Cases   []link
	Verdict result.Verdict
}

// Links lists the cases, each with its verdict unless that is pass.
func (r *clauseRow) Links() template.HTML {
	var m markup
	for i, s := range r.Cases {
		if i > 0 {
			m.WriteString(", ")
		}
		m.text(`<a href="#`, s.Anchor, `">`)
		m.text("", s.Label, "</a>")
		if s.Verdict != result.Pass {
			m.text(" <b>(", string(s.Verdict), ")</b>")
		}
	}
	return template.HTML(m.String())
}

// matrix gathers, by clause, the cases that test it.
type matrix map[string]*clauseRow

func (m matrix) add(s *result.Scenario, view *scenarioView) {
	here := link{view.Anchor, view.Label, s.Verdict}
	if s.Case != "" {
		here.Label = Printable(s.Case) + " " + view.Side
	}
	all := slices.Clone(s.Requirements)
	for i := range s.Steps {
		all = append(all, s.Steps[i].Requirements...)
	}
	for _, clause := range all {
		row := m[clause]
		if row == nil {
			row = &clauseRow{Clause: Printable(clause), Verdict: result.NotApplicable}
			m[clause] = row
		}
		row.Verdict = result.Worst(row.Verdict, s.Verdict)
		// A run is in case order, so the rows of an outline are together.
		if n := len(row.Cases); n == 0 || row.Cases[n-1].Label != here.Label {
			row.Cases = append(row.Cases, here)
		} else if last := &row.Cases[n-1]; result.Worst(last.Verdict, s.Verdict) != last.Verdict {
			*last = here
		}
	}
}

// inNaturalOrder sorts by key, and numbers in a key by value: Ts2 before Ts10.
func inNaturalOrder[T any](rows map[string]T) []T {
	var sorted []T
	for _, key := range slices.SortedFunc(maps.Keys(rows), compareNaturally) {
		sorted = append(sorted, rows[key])
	}
	return sorted
}

func compareNaturally(a, b string) int {
	digits := func(s string) int { return len(s) - len(strings.TrimLeft(s, "0123456789")) }
	for a != "" && b != "" {
		i, j := max(digits(a), 1), max(digits(b), 1)
		if order := cmp.Or(cmp.Compare(i, j), cmp.Compare(a[:i], b[:j])); order != 0 {
			return order
		}
		a, b = a[i:], b[j:]
	}
	return cmp.Compare(a, b)
}
