package reports

import (
	"cmp"
	"crypto/sha256"
	_ "embed" // for the page, its style and its scripts
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"io/fs"
	"slices"
	"strings"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/parallel"
	"github.com/stmtest/stmtest/internal/parts/precision"
	"github.com/stmtest/stmtest/result"
)

var (
	//go:embed report.html
	pageSource string
	//go:embed plot.html
	plotSource string
	//go:embed report.css
	styleSource string
	//go:embed diagram.js
	diagramSource string
	//go:embed report.js
	controlsSource string
)

// mostUnfolded is how many scenarios that did not pass are open at first. More
// would slow the page of a run in which everything fails.
const mostUnfolded = 10

// mostUnpacked is the most scenarios whose steps a browser builds quickly all at once.
const mostUnpacked = 200

// page is what report.html shows. Building it passes every text through
// Printable; the template's escaping does the rest.
type page struct {
	Style template.CSS
	// Script is the only one that the page's policy lets run, by its hash.
	Script     template.JS
	ScriptHash string

	Device  string
	Verdict result.Verdict
	Scope   string
	Partial bool
	// WholeSide says that it holds all the scenarios of one side.
	WholeSide bool
	Large     bool
	NotRun    int
	// Reference says that no equipment was tested, whatever name the profile gives.
	Reference bool
	// LacksDMI says that the run holds no case of FI 007.
	LacksDMI bool
	// Accepted counts the known failures, and Repeated the scenarios with earlier attempts.
	Accepted, Repeated int
	Simulated          time.Duration
	Facts              []fact
	Verdicts           []result.Verdict
	Counts             []countRow
	Total              countRow
	Troubled           []*scenarioView
	Documents          []documentView
	HasDelays          bool
	Rules              *ruleTable
	Performance        *performanceTable
	Matrix             []*clauseRow
	Qualification      *qualificationView
}

// countRow counts the verdicts of one side of a document.
type countRow struct {
	Document, Issue, Side string
	Counts                []count
}

type count struct {
	Verdict result.Verdict
	N       int
}

type documentView struct {
	Name, Issue, Tally string
	Scenarios          []*scenarioView
	Delays             []*delayRow
}

// HTML writes the run as one page that needs no other file and no network.
// Only its sequence diagrams and its filter need scripts.
//
// The diagrams come from traces, in which each [result.Scenario.Trace] is a
// path. It may be nil. A missing or damaged trace is no error: the page says so.
// A qualification.json there, if it is about the run's features, gets a section.
func HTML(run *result.Run, traces fs.FS, w io.Writer) error { return HTMLInJobs(run, traces, w, 1) }

// HTMLInJobs writes the same bytes as [HTML]. With more than one job, it reads
// the traces while it writes the page.
func HTMLInJobs(run *result.Run, traces fs.FS, w io.Writer, jobs int) error {
	layout, err := template.New("report").Parse(pageSource + plotSource)
	if err != nil {
		return err
	}
	run = precision.Run(run)
	p := firstScreen(run)
	// A browser hashes the script with its line ends as LF, whatever the checkout had.
	script := strings.ReplaceAll(diagramSource+controlsSource, "\r\n", "\n")
	hash := sha256.Sum256([]byte(script))
	p.Style, p.Script, p.ScriptHash = template.CSS(styleSource), template.JS(script), base64.RawURLEncoding.EncodeToString(hash[:])

	drawn, clauses := newDiagrams(traces), matrix{}
	p.Rules, p.Performance = newRuleTable(run), newPerformanceTable(run)
	for i, d := range byDocument(run) {
		view := documentView{Name: Printable(d.Name), Issue: Printable(d.Issue), Tally: tally(&d.Run)}
		for j := range d.Scenarios {
			s := viewScenario(&d.Scenarios[j], fmt.Sprintf("s%d-%d", i+1, j+1), drawn)
			p.note(s)
			s.Coarse = precision.Coarse(&d.Scenarios[j], run.Bench)
			s.Open = s.Open || len(run.Scenarios) == 1
			s.Packed = p.Large && !s.Open
			view.Scenarios = append(view.Scenarios, s)
			p.Rules.add(&d.Scenarios[j], s)
			p.Performance.add(&d.Scenarios[j], s)
			clauses.add(&d.Scenarios[j], s)
		}
		view.Delays = delayTable(d, view.Scenarios)
		p.HasDelays = p.HasDelays || len(view.Delays) > 0
		p.Documents = append(p.Documents, view)
		p.Counts = append(p.Counts, countsBySide(d)...)
	}
	p.Matrix, p.Qualification = inNaturalOrder(clauses), qualificationOf(run, traces)
	stages := []func(){drawn.drawAll, drawn.describeAll, func() { err = layout.ExecuteTemplate(w, "start", p) }}
	if jobs > 1 {
		jobs = len(stages) // The later ones often wait for the first.
	}
	parallel.For(len(stages), jobs, func(i int) { stages[i]() })
	return cmp.Or(err, drawn.events.write(w), layout.ExecuteTemplate(w, "end", p))
}

func firstScreen(run *result.Run) *page {
	return &page{
		Device: Printable(run.Device.Name), Verdict: run.Verdict(), Reference: run.Device.DUT == "reference",
		Scope: scope(run, len(run.Scenarios)), Partial: len(run.Scenarios) < run.Available, WholeSide: wholeSide(run),
		NotRun: run.Count(result.NotRun), Simulated: simulated(run.Scenarios).Round(time.Second),
		Large: len(run.Scenarios) > mostUnpacked, Facts: identity(run), Verdicts: verdicts, Total: countRow{Document: "Total", Counts: counts(run)},
		LacksDMI: !slices.ContainsFunc(run.Scenarios, func(s result.Scenario) bool {
			return strings.HasPrefix(s.Document, "SUBSET-074-2-07")
		}),
	}
}

// note puts on the first screen what a reader must not miss of a scenario.
func (p *page) note(s *scenarioView) {
	if troubled(s.Verdict) {
		s.Open = len(p.Troubled) < mostUnfolded
		p.Troubled = append(p.Troubled, s)
	}
	if s.KnownFailing != "" {
		p.Accepted++
	}
	if len(s.Attempts) > 0 {
		p.Repeated++
	}
}

func counts(run *result.Run) []count {
	row := make([]count, len(verdicts))
	for i, verdict := range verdicts {
		row[i] = count{verdict, run.Count(verdict)}
	}
	return row
}

func countsBySide(d *document) []countRow {
	var rows []countRow
	for _, side := range []dut.Side{dut.Onboard, dut.STM} {
		others := func(s result.Scenario) bool { return sideName(s.Side) != sideName(side) }
		if half := slices.DeleteFunc(slices.Clone(d.Scenarios), others); len(half) > 0 {
			rows = append(rows, countRow{Printable(d.Name), Printable(d.Issue), sideName(side), counts(&result.Run{Scenarios: half})})
		}
	}
	return rows
}
