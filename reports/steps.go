package reports

import (
	"fmt"
	"html"
	"html/template"
	"slices"
	"strings"
	"time"

	"github.com/stmtest/stmtest/result"
)

// markup writes the rows of steps. They are most of a page, and a template
// takes several times as long over them.
type markup struct{ strings.Builder }

// text writes text, escaped, between two pieces of constant markup.
func (m *markup) text(before, text, after string) {
	m.WriteString(before)
	m.WriteString(html.EscapeString(Printable(text)))
	m.WriteString(after)
}

// optional is text, but writes nothing for an empty one.
func (m *markup) optional(before, text, after string) {
	if text != "" {
		m.text(before, text, after)
	}
}

func stepRows(steps []result.Step, anchor string) template.HTML {
	var m markup
	for i := range steps {
		step := &steps[i]
		// A row leaves out the part and the clauses that repeat the row before.
		heading, requires := part(step), step.Requirements
		if i > 0 && heading == part(&steps[i-1]) && !troubled(step.Verdict) {
			if heading = ""; slices.Equal(requires, steps[i-1].Requirements) {
				requires = nil
			}
		}
		m.text(`<tr id="`, stepAnchor(anchor, i), `"`)
		m.text(` class="`, string(step.Verdict), "")
		if heading != "" {
			m.WriteString(" first")
		}
		m.WriteString(`"`)
		m.times(step)
		m.text("><th>", heading, "</th>")
		m.description(step, requires)
		m.timing(step)
		m.text(`<td class="verdict">`, string(step.Verdict), "")
		if step.ByOperator {
			m.WriteString("<small>by the operator</small>")
		}
		m.WriteString("</td></tr>\n")
	}
	return template.HTML(m.String())
}

// times gives diagram.js the step's time, and the time at which its limit ran out.
func (m *markup) times(step *result.Step) {
	if step.At == nil {
		return
	}
	ms := func(t result.Milliseconds) float64 { return float64(t) / float64(time.Millisecond) }
	fmt.Fprintf(m, ` data-at="%.10g"`, ms(*step.At))
	if step.Measured != nil && step.Limit != nil {
		fmt.Fprintf(m, ` data-due="%.10g"`, ms(*step.At-*step.Measured+*step.Limit))
	}
}

func (m *markup) description(step *result.Step, requires []string) {
	m.text("<td>", step.Text, "")
	if len(step.Table) > 0 {
		m.WriteString(`<table class="data">`)
		for _, row := range step.Table {
			m.WriteString("<tr>")
			for _, cell := range row {
				m.text("<td>", cell, "</td>")
			}
			m.WriteString("</tr>")
		}
		m.WriteString("</table>")
	}
	if step.Expected != "" || step.Observed != "" || len(requires) > 0 {
		m.WriteString("<dl>")
		m.optional("<dt>expected</dt><dd>", step.Expected, "</dd>")
		m.optional("<dt>observed</dt><dd>", step.Observed, "</dd>")
		m.optional("<dt>requires</dt><dd>", clauses(requires), "</dd>")
		m.WriteString("</dl>")
	}
	m.WriteString("</td>")
}

func (m *markup) timing(step *result.Step) {
	var earliest result.Milliseconds
	if step.Earliest != nil {
		earliest = *step.Earliest
	}
	m.WriteString(`<td class="time">`)
	switch {
	case step.Limit == nil:
	case earliest < 0 && step.Measured == nil && step.Verdict == result.Pass:
		// A watch from one mark to the next reads better as its length.
		m.WriteString("for " + (*step.Limit - earliest).String())
	case earliest != 0:
		m.WriteString(earliest.String() + " to " + step.Limit.String())
	default:
		m.WriteString(step.Limit.String())
	}
	if step.Delay != nil {
		m.text("<small>", step.Delay.Name+" = "+step.Delay.Declared.String(), "</small>")
	}
	m.WriteString(`</td><td class="time">`)
	if step.Measured != nil {
		m.WriteString(step.Measured.String())
	}
	if step.Measured != nil && step.Limit != nil {
		if g := newGauge(earliest, *step.Limit, *step.Measured); g != nil {
			fmt.Fprintf(m, `<span class="gauge"><i style="left:%d%%;width:%d%%"></i><b style="left:%d%%"></b></span>`, g.From, g.Width, g.At)
		}
	}
	m.WriteString("</td>")
}

// gauge draws a window and a measured time, in percent of its width.
type gauge struct{ From, Width, At int }

// newGauge scales the window and the measured time to fill the gauge together.
func newGauge(earliest, limit, measured result.Milliseconds) *gauge {
	low, high := min(earliest, measured), max(limit, measured)
	if high <= low {
		return nil
	}
	percent := func(t result.Milliseconds) int { return int(100 * float64(t-low) / float64(high-low)) }
	return &gauge{From: percent(earliest), Width: percent(limit) - percent(earliest), At: percent(measured)}
}
