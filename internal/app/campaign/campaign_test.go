package campaign_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// rig is a campaign whose scenarios do what their case is called.
type rig struct {
	campaign.Campaign
	interrupt context.CancelFunc
	open      atomic.Int32
	kept      sync.Map
	showed    []string
}

type device struct {
	dut.Device
	rig *rig
}

func (device) Info() dut.Info { return dut.Info{Name: "fake", Side: dut.Onboard} }

func (d device) Close() error {
	d.rig.open.Add(-1)
	return nil
}

func newRig(cases string) *rig {
	r := &rig{}
	for i, name := range strings.Fields(cases) {
		s := &plan.Scenario{ID: fmt.Sprint(i), Case: name, Side: dut.Onboard, Line: i, Document: &plan.Document{}}
		if name == "stm" {
			s.Side = dut.STM
		}
		r.Scenarios = append(r.Scenarios, s)
	}
	r.Bench = campaign.Bench{Open: map[dut.Side]campaign.Opener{dut.Onboard: func(context.Context) (dut.Device, error) {
		r.open.Add(1)
		return device{rig: r}, nil
	}}}
	r.Settings = func(*plan.Document) plan.Settings { return plan.Settings{} }
	r.Judge = r.judge
	r.KeepTrace = func(id string, data []byte) (string, error) {
		if strings.Contains(string(data), "diskfull") {
			return "", errors.New("no space")
		}
		r.kept.Store(id, true)
		return id, nil
	}
	r.DropTrace = func(path string) { r.kept.Delete(path) }
	r.Progress = func(s *result.Scenario) { r.showed = append(r.showed, string(s.Verdict)) }
	return r
}

func (r *rig) judge(_ context.Context, s *plan.Scenario, _ dut.Device, _ plan.Settings) (result.Scenario, *trace.Trace) {
	// Later scenarios finish sooner, on the test's own clock.
	time.Sleep(time.Minute - time.Duration(s.Line)*time.Second)
	outcome, events := s.NotRun(), &trace.Trace{Scenario: s.Case}
	outcome.Verdict = result.Pass
	switch s.Case {
	case "panic":
		panic("boom")
	case "interrupt":
		r.interrupt()
	case "badtrace":
		events.Entries = []trace.Entry{{}}
	case "fail", "inconclusive":
		outcome.Verdict = result.Verdict(s.Case)
	}
	return outcome, events
}

func (r *rig) run(t *testing.T) []result.Scenario {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r.interrupt = cancel
	results, err := r.Run(ctx)
	require.NoError(t, err)
	assert.Zero(t, r.open.Load(), "devices left open")
	return results
}

func TestRunGivesTheSameResultsWithAnyNumberOfJobs(t *testing.T) {
	many := make([]string, 40)
	for i := range many {
		many[i] = fmt.Sprint(i)
	}
	for _, tc := range []struct {
		name, cases            string
		failFast               bool
		verdicts, kept, reason string
	}{
		{"goes on after a failure", "pass fail pass stm", false, "pass fail pass not-applicable", "0 1 2", "the device has no stm side"},
		{"fail-fast", "stm pass fail stm pass fail", true, "not-applicable pass fail not-applicable not-run not-run", "1 2", "the run stopped after 2 (--fail-fast)"},
		{"fail-fast on inconclusive", "inconclusive pass", true, "inconclusive not-run", "0", "the run stopped after 0 (--fail-fast)"},
		{"panic", "panic pass panic", false, "error pass error", "1", "the runner or the device panicked: boom"},
		{"trace not encoded", "pass badtrace", false, "pass error", "0", "its trace could not be encoded"},
		{"trace not written", "pass diskfull pass", false, "pass error not-run", "0", "the run stopped when a trace could not be written"},
		{"longer than the look-ahead", strings.Repeat("pass ", len(many)), false, strings.Repeat("pass ", len(many)), strings.Join(many, " "), ""},
	} {
		t.Run(tc.name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				var first []result.Scenario
				for _, jobs := range []int{1, 2, 100} {
					r := newRig(tc.cases)
					r.Jobs, r.FailFast = jobs, tc.failFast
					results := r.run(t)
					if first == nil {
						first = results
					}
					difftest.Assert(t, first, results)
					assert.Equal(t, strings.Fields(tc.verdicts), r.showed)
					var kept []string
					for id := range r.kept.Range {
						kept = append(kept, id.(string))
					}
					assert.ElementsMatch(t, strings.Fields(tc.kept), kept)
					assert.Contains(t, results[len(results)-1].Reason, tc.reason)
				}
			})
		})
	}
}

func TestJobsRunSideBySide(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newRig("pass pass")
		r.Jobs = 2
		start := time.Now()
		r.run(t)
		assert.Equal(t, time.Minute, time.Since(start), "the longer of 60 s and 59 s")
	})
}

func TestInterruptLeavesTheRestNotRun(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newRig("interrupt pass")
		results := r.run(t)
		assert.Equal(t, []string{"pass", "not-run"}, r.showed)
		assert.Equal(t, "the run was interrupted", results[1].Reason)
	})
}

func TestDeviceThatCannotBeOpened(t *testing.T) {
	r := newRig("pass")
	r.Bench.Open[dut.Onboard] = func(context.Context) (dut.Device, error) { return nil, errors.New("refused") }
	results := r.run(t)
	assert.Equal(t, result.Error, results[0].Verdict)
	assert.Equal(t, "the device could not be opened: refused", results[0].Reason)
	_, err := r.Bench.Identify(t.Context())
	assert.EqualError(t, err, "refused")
}

func TestBench(t *testing.T) {
	r := newRig("stm pass")
	difftest.Assert(t, r.Scenarios[1:], r.Bench.Applicable(r.Scenarios))
	infos, err := r.Bench.Identify(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []dut.Info{{Name: "fake", Side: dut.Onboard}}, infos)
	assert.Zero(t, r.open.Load())
}
