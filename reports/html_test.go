package reports_test

import (
	"bytes"
	"fmt"
	"io/fs"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/reports"
	"github.com/stmtest/stmtest/result"
)

const tracePath = "traces/t.jsonl"

// orderFA is STM-14 for NID_STM 20: 14 in 8 bits, the length 25 in 13, and the order 8 in 4.
var orderFA = dut.Bytes{20, 6, 14, 0x00, 0xcc, 0x00}

// sampleTrace goes with the failing scenario of sample. T0 is at 1 s.
func sampleTrace(tb testing.TB, id, text string, cycles int) []byte {
	tb.Helper()
	link := dut.Link{STM: 70, Onboard: dut.ControlAddress, SAP: dut.SAPControl}
	t := trace.Trace{Scenario: id}
	add := func(ms int, way trace.Way, event dut.Event) {
		t.Entries = append(t.Entries, trace.Entry{At: time.Duration(ms) * time.Millisecond, Way: way, Event: event})
	}
	add(0, trace.In, dut.Power{On: true})
	add(500, trace.In, dut.Connect{Link: link, Safety: dut.SL4})
	add(1000, trace.Note, trace.Mark{Name: "T0"})
	add(1000, trace.In, dut.Motion{Position: 12, Speed: 10})
	add(1000, trace.In, dut.Balise{Data: dut.Bytes{0xa0}})
	add(1200, trace.Out, dut.Display{Window: dut.MainWindow, Objects: []dut.Object{{STM: etcs.STMID(20), Text: text}}})
	add(1300, trace.Note, trace.Prompt{Text: text, Yes: true})
	for range cycles {
		add(2000, trace.Out, dut.Frame{From: 2, To: 70, SAP: dut.SAPControl, Data: orderFA})
		add(2000, trace.Out, dut.Message{Link: dut.Link{STM: dut.MulticastAddress, Onboard: 3, SAP: dut.SAPOdometer}, Data: orderFA})
		add(2000, trace.Note, trace.Idle{Link: link})
		add(2000, trace.Note, trace.ReferenceTime{})
	}
	add(11400, trace.Out, dut.Message{Link: link, Data: orderFA})
	data, err := t.Encode()
	require.NoError(tb, err)
	return data
}

func folder(data []byte) fs.FS { return fstest.MapFS{tracePath: {Data: data}} }

func page(tb testing.TB, run *result.Run, traces fs.FS) string {
	tb.Helper()
	var out strings.Builder
	require.NoError(tb, reports.HTML(run, traces, &out))
	return out.String()
}

// words returns a page's text, with one space for any markup.
func words(page string) string {
	return strings.Join(strings.Fields(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(page, " ")), " ")
}

func TestHTMLShowsStepsAndErrata(t *testing.T) {
	got := page(t, sample(""), nil)
	for _, want := range []string{
		`<p class="overall">fail</p>`, "<dd>Box (2)</dd>", "No equipment was tested", "<th>step 2</th>",
		"<dt>expected</dt><dd>in time</dd><dt>observed</dt><dd>late</dd>",
		"10.000 s to 10.300 s<small>Ts15 = 0.300 s</small>", ">10.400 s<", ">for 0.500 s<",
		`left:0%;width:75%`, `left:100%`, // 300 ms of window on a gauge of 400 ms
		"<td>cell</td>", "STM(1) = 20", "<dd>seven bits</dd>", `href="traces/t.jsonl"`,
	} {
		assert.Contains(t, got, want)
	}
	assert.NotRegexp(t, `<link|src=|url\(|@import|https?:|ZgotmplZ`, got, "the page needs nothing else")
}

func TestHTMLSaysWhatKindOfRunItWas(t *testing.T) {
	for want, change := range map[string]func(*result.Run){
		"A complete campaign: all 6 scenarios":              func(r *result.Run) { r.Scenarios[4].Verdict = result.Pass },
		"A selection: 6 of 31 scenarios":                    func(r *result.Run) { r.Available = 31 },
		"Selected: all 6 scenarios · Unfinished: 1 not run": func(*result.Run) {},
		"SUBSET-074-2-05 4.0.0 on-board 1 0 1 1 1 1 SUBSET-074-2-05 4.0.0 STM 0 1 0 0 0 0 Total 1 1 1 1 1 1": func(r *result.Run) {
			r.Scenarios[1].Side = dut.STM
		},
		"FAIL because fail Known to fail: waiver 7": func(r *result.Run) {
			r.Scenarios[1].KnownFailing, r.Scenarios[1].ID = "waiver 7", "FAIL"
		},
		"fail Earlier attempt 1 because fail":     func(r *result.Run) { r.Scenarios[0].Attempts = r.Scenarios[1:2] },
		"title earlier: fail inconclusive":        func(r *result.Run) { r.Scenarios[0].Attempts = r.Scenarios[1:3] },
		"From the run of 1970-01-01 00:01:00 UTC": func(r *result.Run) { r.Scenarios[0].Started = time.Unix(60, 0) },
		"No stimulus was more than 0.004 s late":  func(r *result.Run) { r.Scenarios[0].Lateness = ms(4) },
		"pass by the operator":                    func(r *result.Run) { r.Scenarios[1].Steps[0].ByOperator = true },
	} {
		run := sample("")
		change(run)
		assert.Contains(t, words(page(t, run, nil)), want)
	}
}

func TestDelayTables(t *testing.T) {
	run := &result.Run{}
	use := func(id, document, name string, measured *result.Milliseconds, verdict result.Verdict) {
		run.Scenarios = append(run.Scenarios, result.Scenario{ID: id, Document: document, Verdict: verdict, Steps: []result.Step{
			{Number: "1", Verdict: verdict, Delay: &result.Delay{Name: name, Declared: *ms(400), Measured: measured}},
		}})
	}
	use("a", "D1", "Ts10", ms(100), result.Pass)
	use("b", "D1", "Ts10", ms(300), result.Pass)
	use("c", "D1", "Ts10", ms(200), result.Pass)
	use("d", "D1", "Ts2", ms(500), result.Fail)
	use("e", "D2", "Ts2", ms(40), result.Pass)
	use("f", "D2", "Ts2", nil, result.Fail)
	use("g", "D2", "Ts3", nil, result.NotRun)
	got := page(t, run, nil)
	assert.Contains(t, words(got), "Ts2 0.400 s 0.500 s -0.100 s d, step 1 1 fail Ts10 0.400 s 0.300 s 0.100 s b, step 1 3 pass D2")
	assert.Contains(t, words(got), "Ts2 0.400 s 0.040 s 0.360 s e, step 1 1 fail Ts3 0.400 s not measured 0 not-run",
		"an output that never came is not hidden by one that did")
	assert.Contains(t, got, `<i style="width:75%"></i><b style="left:100%">`, "300 of 400 ms")
	assert.Contains(t, got, `<i style="width:100%"></i><b style="left:80%">`, "500 of 400 ms")
}

func TestRequirementsMatrix(t *testing.T) {
	run := &result.Run{Scenarios: []result.Scenario{
		{ID: "a", Verdict: result.Pass, Requirements: []string{"S 10.14", "S 10.3", "S 9"}, Steps: []result.Step{{Requirements: []string{"S 9", "S 11"}}}},
		{ID: "b", Verdict: result.Fail, Requirements: []string{"S 10.3"}},
		{ID: "c", Verdict: result.NotApplicable, Requirements: []string{"S 12"}},
		{ID: "1a.1-stm-x", Case: "1a.1", Side: dut.STM, Verdict: result.Pass, Requirements: []string{"S 13"}},
		{ID: "1a.1-stm-y", Case: "1a.1", Side: dut.STM, Verdict: result.Error, Requirements: []string{"S 13"}},
		{ID: "d", Verdict: result.NotRun, Requirements: []string{"S 10.14"}},
	}}
	assert.Contains(t, words(page(t, run, nil)), "Clause Cases Verdict S 9 a pass S 10.3 a , b (fail) fail "+
		"S 10.14 a , d (not-run) not-run S 11 a pass S 12 c (not-applicable) not-applicable S 13 1a.1 STM (error) error")
}

func TestABadTraceIsSaidInTheReport(t *testing.T) {
	run := sample("")
	run.Scenarios = run.Scenarios[1:2]
	good := sampleTrace(t, run.Scenarios[0].ID, "", 1)
	with := func(old, changed string) fs.FS { return folder(bytes.Replace(good, []byte(old), []byte(changed), 1)) }
	for want, traces := range map[string]fs.FS{
		"the trace is not available":                 nil,
		"traces/t.jsonl is missing":                  fstest.MapFS{},
		"t.jsonl:1: it has no header":                folder(nil),
		"t.jsonl:1: it has format 2":                 with(`"format":1`, `"format":2`),
		"t.jsonl:1: it belongs to the scenario 5a.9": with("5a.2", "5a.9"),
		"t.jsonl:1: the header counts 13 entries":    with(`"entries":12`, `"entries":13`),
		"t.jsonl:2: unknown way":                     with(`"in"`, `"up"`),
		"t.jsonl:3: not an entry":                    with(":500,", ":NaN,"),
		"t.jsonl:6: not an entry":                    with(`"a0"`, `"zz"`),
		"t.jsonl:13: not an entry":                   folder(good[:len(good)-9]),
		"t.jsonl:1: bufio.Scanner: token too long":   folder(make([]byte, 2<<20)),
		"The sequence diagram needs scripts":         folder(bytes.ReplaceAll(good, []byte("\n"), []byte("\r\n"))),
	} {
		assert.Contains(t, words(page(t, run, traces)), want)
	}
}

func FuzzTrace(f *testing.F) {
	run := sample("")
	run.Scenarios = run.Scenarios[1:2]
	f.Add(sampleTrace(f, run.Scenarios[0].ID, hostile, 1))
	f.Fuzz(func(t *testing.T, data []byte) {
		got := page(t, run, folder(data))
		assert.Regexp(t, `<figure data-rows="[-\d.,]+">|No sequence diagram`, got)
		assert.Equal(t, 2, strings.Count(got, "</script>"))
	})
}

// thousand is a run of a thousand failures, each with 25 steps and 1,200 entries in its trace.
func thousand(tb testing.TB) (*result.Run, fs.FS) {
	tb.Helper()
	run := sample("")
	s := run.Scenarios[1]
	for range 4 {
		s.Steps = append(s.Steps, run.Scenarios[1].Steps...)
	}
	run.Scenarios = nil
	for i := range 1000 {
		s.Name = fmt.Sprint("title ", i)
		run.Scenarios = append(run.Scenarios, s)
	}
	return run, folder(sampleTrace(tb, s.ID, "", 300))
}
