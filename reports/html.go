package reports

import (
	_ "embed" // for the page and its style
	"fmt"
	"html/template"
	"io"
	"io/fs"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/stmtest/stmtest/result"
)

var (
	//go:embed report.html
	pageSource string
	//go:embed report.css
	styleSource string
)

// page is what report.html shows. Building it passes every text through
// Printable; the template's escaping does the rest.
type page struct {
	Style   template.CSS
	Device  string
	Verdict string
	Scope   string
	Partial bool
	// Reference says that no equipment was tested, whatever name the profile gives.
	Reference bool
	Simulated time.Duration
	Facts     []fact
	Counts    []count
	Troubled  []*scenarioView
	Documents []documentView
}

type count struct {
	Verdict result.Verdict
	N       int
}

type documentView struct {
	Name, Issue, Tally string
	Scenarios          []*scenarioView
}

type scenarioView struct {
	Anchor, Label, Name, Verdict, Reason      string
	Place, Requires, Values, Simulated, Trace string
	Open                                      bool
	Steps                                     []stepView
	Errata                                    []result.Erratum
}

type stepView struct {
	// Part and Requires are empty where they repeat the step before.
	Part, Text, Verdict          string
	Expected, Observed, Requires string
	Limit, Delay, Measured       string
	Table                        [][]string
	Gauge                        *gauge
}

// gauge draws a step's window and its measured time, in percent of its width.
type gauge struct{ From, Width, At int }

// HTML writes the run as one page that needs no other file, no network and no script.
func HTML(run *result.Run, w io.Writer) error {
	layout, err := template.New("report").Parse(pageSource)
	if err != nil {
		return err
	}
	p := page{
		Style: template.CSS(styleSource), Device: Printable(run.Device.Name), Verdict: string(run.Verdict()),
		Scope: scope(len(run.Scenarios), run.Available), Partial: len(run.Scenarios) < run.Available,
		Simulated: simulated(run.Scenarios).Round(time.Second), Facts: identity(run), Reference: run.Device.DUT == "reference",
	}
	for _, verdict := range verdicts {
		p.Counts = append(p.Counts, count{verdict, run.Count(verdict)})
	}
	for i, d := range byDocument(run) {
		view := documentView{Name: Printable(d.Name), Issue: Printable(d.Issue), Tally: tally(&d.Run)}
		for j := range d.Scenarios {
			s := viewScenario(&d.Scenarios[j], fmt.Sprintf("s%d-%d", i+1, j+1))
			s.Open = s.Open || len(run.Scenarios) == 1
			view.Scenarios = append(view.Scenarios, s)
			if troubled(d.Scenarios[j].Verdict) {
				p.Troubled = append(p.Troubled, s)
			}
		}
		p.Documents = append(p.Documents, view)
	}
	return layout.Execute(w, p)
}

func viewScenario(s *result.Scenario, anchor string) *scenarioView {
	view := &scenarioView{
		Anchor: anchor, Label: label(s), Name: Printable(s.Name), Verdict: Printable(string(s.Verdict)), Reason: Printable(s.Reason),
		Place: fmt.Sprintf("%s:%d", Printable(s.File), s.Line), Requires: clauses(s.Requirements),
		Simulated: s.Simulated.String(), Open: troubled(s.Verdict),
	}
	if fs.ValidPath(s.Trace) {
		// As a URL's path, the name cannot be taken for a scheme or a host.
		view.Trace = (&url.URL{Path: s.Trace}).String()
	}
	values := make([]string, len(s.Values))
	for i, value := range s.Values {
		values[i] = fmt.Sprintf("%s = %d", Printable(value.Symbol), value.Number)
	}
	view.Values = strings.Join(values, ", ")
	for _, e := range s.Errata {
		view.Errata = append(view.Errata, result.Erratum{
			ID: Printable(e.ID), Printed: paragraph(e.Printed), Instead: paragraph(e.Instead), Why: paragraph(e.Why),
		})
	}
	previous := ""
	for i := range s.Steps {
		step := viewStep(&s.Steps[i])
		if step.Part == previous && slices.Equal(s.Steps[i].Requirements, s.Steps[i-1].Requirements) && !troubled(s.Steps[i].Verdict) {
			step.Requires = ""
		}
		if step.Part == previous {
			step.Part = ""
		} else {
			previous = step.Part
		}
		view.Steps = append(view.Steps, step)
	}
	return view
}

// paragraph lets text that was written over several lines flow.
func paragraph(text string) string { return Printable(strings.Join(strings.Fields(text), " ")) }

func viewStep(step *result.Step) stepView {
	view := stepView{
		Part: part(step), Text: Printable(step.Text), Verdict: Printable(string(step.Verdict)),
		Expected: Printable(step.Expected), Observed: Printable(step.Observed), Requires: clauses(step.Requirements),
	}
	for _, row := range step.Table {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = Printable(cell)
		}
		view.Table = append(view.Table, cells)
	}
	if step.Delay != nil {
		view.Delay = Printable(step.Delay.Name) + " = " + step.Delay.Declared.String()
	}
	if step.Measured != nil {
		view.Measured = step.Measured.String()
	}
	if step.Limit == nil {
		return view
	}
	var earliest result.Milliseconds
	view.Limit = step.Limit.String()
	if step.Earliest != nil && *step.Earliest != 0 {
		earliest = *step.Earliest
		view.Limit = earliest.String() + " to " + view.Limit
	}
	if step.Measured != nil {
		view.Gauge = newGauge(earliest, *step.Limit, *step.Measured)
	} else if earliest < 0 && step.Verdict == result.Pass {
		// A watch from one mark to the next reads better as its length.
		view.Limit = "for " + (*step.Limit - earliest).String()
	}
	return view
}

// newGauge scales the window and the measured time to fill the gauge together.
func newGauge(earliest, limit, measured result.Milliseconds) *gauge {
	low, high := min(earliest, measured), max(limit, measured)
	if high <= low {
		return nil
	}
	percent := func(t result.Milliseconds) int { return int(100 * float64(t-low) / float64(high-low)) }
	return &gauge{From: percent(earliest), Width: percent(limit) - percent(earliest), At: percent(measured)}
}
