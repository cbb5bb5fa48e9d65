package reports

import (
	"fmt"
	"html/template"
	"io/fs"
	"net/url"
	"strconv"
	"strings"

	"github.com/stmtest/stmtest/result"
)

// scenarioView is a scenario, or an earlier attempt at one, as the page shows it.
type scenarioView struct {
	Anchor, ID, Label, Name, Side, Reason     string
	Place, Requires, Values, Simulated, Trace string
	KnownFailing, Lateness, Started           string
	Verdict                                   result.Verdict
	// Culprit is the anchor of the step that gave the verdict, or else Anchor.
	Culprit string
	Open    bool
	// Coarse has the diagram give whole milliseconds.
	Coarse bool
	// Packed puts the steps, plot and errata in a noscript element. A browser without
	// scripts shows them as usual; one with scripts keeps them as cheap text
	// until the scenario is opened.
	Packed   bool
	steps    []result.Step
	Plot     *plotView
	Errata   []result.Erratum
	diagram  *diagram // nil where the scenario has no trace to show
	Attempts []*scenarioView
}

func viewScenario(s *result.Scenario, anchor string, drawn *diagrams) *scenarioView {
	view := &scenarioView{
		Anchor: anchor, Culprit: anchor, ID: Printable(s.ID), Label: label(s), Name: Printable(s.Name), Side: sideName(s.Side),
		Verdict: s.Verdict, Reason: Printable(s.Reason), KnownFailing: Printable(s.Accepted()),
		Place: fmt.Sprintf("%s:%d", Printable(s.File), s.Line), Requires: clauses(s.Requirements),
		Simulated: s.Simulated.String(), steps: s.Steps, Plot: viewPlot(s.Plot),
	}
	if !s.Started.IsZero() {
		view.Started = date(s.Started)
	}
	if s.Lateness != nil {
		view.Lateness = s.Lateness.String()
	}
	for i := range s.Steps {
		if s.Steps[i].Verdict == s.Verdict {
			view.Culprit = stepAnchor(anchor, i)
			break
		}
	}
	if fs.ValidPath(s.Trace) {
		// As a URL's path, the name cannot be taken for a scheme or a host.
		view.Trace = (&url.URL{Path: s.Trace}).String()
	}
	if s.Trace != "" || s.Verdict != result.NotRun && s.Verdict != result.NotApplicable {
		view.diagram = drawn.order(s)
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
	for i := range s.Attempts {
		number := strconv.Itoa(i + 1)
		attempt := viewScenario(&s.Attempts[i], anchor+"-attempt"+number, drawn)
		attempt.Label, attempt.Name, attempt.Errata = "Earlier attempt "+number, attempt.Reason, nil
		view.Attempts = append(view.Attempts, attempt)
	}
	return view
}

// Steps are made as the page is written, since those of a large run would fill the memory.
func (v *scenarioView) Steps() template.HTML { return stepRows(v.steps, v.Anchor) }

// Diagram waits until the sequence diagram is drawn, if there is one.
func (v *scenarioView) Diagram() *diagram {
	if v.diagram != nil {
		<-v.diagram.done
	}
	return v.diagram
}

func stepAnchor(scenario string, index int) string { return scenario + "." + strconv.Itoa(index+1) }

// paragraph lets text that was written over several lines flow.
func paragraph(text string) string { return Printable(strings.Join(strings.Fields(text), " ")) }
