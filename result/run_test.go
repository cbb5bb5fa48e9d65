package result_test

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/result"
)

func TestRunVerdictIsTheWorst(t *testing.T) {
	for _, tc := range []struct {
		scenarios []result.Verdict
		want      result.Verdict
	}{
		{nil, result.NotApplicable},
		{[]result.Verdict{result.NotApplicable}, result.NotApplicable},
		{[]result.Verdict{result.Pass, result.NotApplicable}, result.Pass},
		{[]result.Verdict{result.Pass, result.NotRun}, result.NotRun},
		{[]result.Verdict{result.Inconclusive, result.NotRun, result.Pass}, result.Inconclusive},
		{[]result.Verdict{result.Inconclusive, result.Error}, result.Error},
		{[]result.Verdict{result.Error, result.Fail, result.Pass}, result.Fail},
	} {
		var run result.Run
		for _, verdict := range tc.scenarios {
			run.Scenarios = append(run.Scenarios, result.Scenario{Verdict: verdict})
		}
		assert.Equal(t, tc.want, run.Verdict(), "%v", tc.scenarios)
	}
}

func TestWriteThenRead(t *testing.T) {
	run := &result.Run{
		Version: "v1.2.3", Started: time.Date(2026, 3, 4, 5, 6, 7, 0, time.UTC), Seed: 7, Available: 31,
		Device: result.Device{Name: "EVC", DUT: "reference"},
		Scenarios: []result.Scenario{{
			ID: "5a.1-onboard", Case: "5a.1", Side: dut.Onboard, Name: "n", Document: "d", Issue: "4.0.0",
			File: "a.feature", Line: 3, Requirements: []string{}, Verdict: result.Pass,
			Simulated: result.Milliseconds(12 * time.Second),
			Steps: []result.Step{{
				Text: "t", Kind: result.Check, Verdict: result.Pass,
				Measured: new(result.Milliseconds(250500 * time.Microsecond)), Limit: new(result.Milliseconds(5 * time.Second)),
			}},
		}},
	}
	var out bytes.Buffer
	require.NoError(t, run.Write(&out))
	difftest.AssertJSON(t, `{"format": 1, "verdict": "pass", "stmtest": "v1.2.3", "started": "2026-03-04T05:06:07Z",
		"device": {"name": "EVC", "dut": "reference"}, "seed": 7, "available": 31,
		"scenarios": [{"id": "5a.1-onboard", "case": "5a.1", "side": "onboard", "name": "n", "document": "d",
			"issue": "4.0.0", "file": "a.feature", "line": 3, "requirements": [], "verdict": "pass", "simulated_ms": 12000,
			"steps": [{"text": "t", "kind": "check", "verdict": "pass", "measured_ms": 250.5, "limit_ms": 5000}]}]}`, out.String())

	back, err := result.Read(&out)
	require.NoError(t, err)
	difftest.Assert(t, run, back)
}

func TestReadRefuses(t *testing.T) {
	for text, want := range map[string]string{
		``:                                      "not a results file",
		`{"format": 1, "scenarios": [`:          "not a results file",
		`{"format": 1, "scenarios": 3}`:         "not a results file",
		`{"scenarios": []}`:                     "format 0",
		`{"format": 2, "scenarios": "changed"}`: "format 2",
		`{"format": 1, "scenarios": [{"id": "a", "verdict": "ok"}]}`:                        `"a" has the unknown verdict "ok"`,
		`{"format": 1, "scenarios": [{"id": "a", "verdict": "pass", "steps": [{}]}]}`:       `a step with the unknown verdict ""`,
		`{"format": 1, "scenarios": [{"id": "a", "verdict": "pass", "simulated_ms": "1"}]}`: "not a number of milliseconds",
	} {
		_, err := result.Read(strings.NewReader(text))
		assert.ErrorContains(t, err, want, text)
	}
}

func TestReadDoesNotTrustTheOverallVerdict(t *testing.T) {
	run, err := result.Read(strings.NewReader(`{"format": 1, "verdict": "pass", "later": 1, "scenarios": [{"verdict": "fail"}]}`))
	require.NoError(t, err)
	assert.Equal(t, result.Fail, run.Verdict())
}
