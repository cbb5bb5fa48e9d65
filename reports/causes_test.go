package reports_test

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/reports"
	"github.com/stmtest/stmtest/result"
)

// summary gives the lines under the overall verdict, for scenarios s1, s2 and so on with these reasons.
func summary(verdict result.Verdict, reasons ...string) string {
	run := &result.Run{}
	for i, reason := range reasons {
		run.Scenarios = append(run.Scenarios, result.Scenario{ID: fmt.Sprint("s", i+1), Verdict: verdict, Reason: reason})
	}
	var out strings.Builder
	reports.NewConsole(&out).Summary(run)
	_, lines, _ := strings.Cut(out.String(), "\n")
	return lines
}

func TestWhatMakesOneCause(t *testing.T) {
	for _, c := range []struct {
		a, b string
		same bool
	}{
		{"awaited CO for STM(2) from 1.220 s to 51.220 s", "awaited CO for STM(1) from 0.3 s to 1m0s", true},
		{"line 12: NTC X came 0.2 s after T1: 4 ms late", "line 340: NTC 20 came 3 s after T22: less than 1 ms late", true},
		{"NID_STM=20 (ATB) at address 90", "NID_STM=7 at address 77", true},
		{"read 127.0.0.1:50001->127.0.0.1:7400: reset", "read 127.0.0.1:50002->127.0.0.1:7400: reset", true},
		{"no packet STM-14 came", "no packet STM-5 came", false},
		{"ordered to HS", "ordered to DA", false},
		{"M_MODE=1", "M_MODE=2", false},
		{"awaited level 1", "awaited level 2", false},
		{"within 1 s (Ts3)", "within 1 s (Ts4)", false},
		{"", "", false},
	} {
		want := "  fail: s1 s2\n"
		if c.same {
			want = "  fail: 2 failed for the same reason: s1 s2\n    as in s1: " + c.a + "\n"
		}
		assert.Equal(t, want, summary(result.Fail, c.a, c.b))
	}
}

func TestTheSummaryStaysShort(t *testing.T) {
	reasons := []string{"two", "two"}
	for i := range 257 {
		reasons = append(reasons, fmt.Sprintf("no mode by %d s", i))
	}
	for i := range 100 {
		reasons = append(reasons, fmt.Sprint("V=", i))
	}
	difftest.Assert(t, `  inconclusive: 257 stopped for the same reason: s3 s4 s5 s6 s7 and 252 more
    as in s3: no mode by 0 s
  inconclusive: 2 stopped for the same reason: s1 s2
    as in s1: two
  inconclusive: besides those, s260 s261 s262 s263 s264 and 95 more
`, summary(result.Inconclusive, reasons...))
	difftest.Assert(t, "  not-run: b (2)\n  not-run: a (1)\n", summary(result.NotRun, "a", "b", "b"))
}

var allReports = []func(*result.Run, io.Writer) error{console, html, reports.JUnit}

func TestARunOfOneWholeSideSaysSo(t *testing.T) {
	for _, c := range []struct {
		bySide map[dut.Side]int
		last   dut.Side
		want   string
	}{
		{map[dut.Side]int{dut.Onboard: 6, dut.STM: 4}, dut.Onboard, "all 6 on-board scenarios"},
		{map[dut.Side]int{dut.Onboard: 7, dut.STM: 3}, dut.Onboard, "6 of 10 scenarios"},
		{map[dut.Side]int{dut.Onboard: 6, dut.STM: 4}, dut.STM, "6 of 10 scenarios"},
		{nil, dut.Onboard, "6 of 10 scenarios"},
	} {
		run := sample("")
		run.Available, run.AvailableBySide, run.Scenarios[5].Side, run.Scenarios[4].Verdict = 10, c.bySide, c.last, result.Pass
		for _, report := range allReports {
			assert.Contains(t, render(t, report, run), c.want)
		}
		assert.Equal(t, strings.HasPrefix(c.want, "6 of"), strings.Contains(render(t, html, run), "A selection"))
	}
}

func TestTimesHaveTheBenchsPrecision(t *testing.T) {
	const (
		us    = result.Milliseconds(time.Microsecond)
		exact = `text "1.234567 s" 10.300400 s after T1: 0.4 ms late; another 10.442600 s after T1: 142.6 ms late`
		whole = `text "1.234567 s" 10.300 s after T1: less than 1 ms late; another 10.443 s after T1: 143 ms late`
	)
	for name, c := range map[string]struct {
		lateness         *result.Milliseconds
		uncertainty      result.Milliseconds
		observed, column string
	}{
		"lock-step":    {nil, 0, exact, "10.300400 s"},
		"a usual rack": {new(200 * us), 20_000 * us, whole, "10.301 s"},
		"a fine rack":  {new(20 * us), 50 * us, exact, "10.300400 s"},
	} {
		run := sample("")
		s := &run.Scenarios[1]
		run.Bench.Uncertainty, s.Lateness, s.Steps[1].Observed, s.Steps[1].Measured = c.uncertainty, c.lateness, exact, new(10_300_400*us)
		for _, report := range allReports {
			assert.Contains(t, strings.ReplaceAll(render(t, report, run), "&#34;", `"`), c.observed, name)
		}
		assert.Contains(t, render(t, html, run), `<td class="time">`+c.column, name)
		assert.Equal(t, exact, s.Steps[1].Observed, "the results keep every digit")
	}
}
