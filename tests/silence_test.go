package tests

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/link/safety"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// The STM's idle telegrams come late by some time, against the time-out of 1 s that it asks for.
func TestALateIdleTelegramIsJudgedWithTheUncertainty(t *testing.T) {
	for late, want := range map[time.Duration]result.Verdict{0: result.Pass, 10 * ms: result.Inconclusive, 30 * ms: result.Fail} {
		s := scenario(t, "5a.1-stm")
		given, layers := settings(s, 1), safety.Usual()
		given.Uncertainty, layers.IdleTimeout, layers.IdleInterval = 20*ms, time.Second, time.Second+late
		outcome, _ := harness.Run(t.Context(), s, safety.BelowWith(reference.NewSTM(fullSTM), layers), given)
		assert.Equal(t, want, outcome.Verdict, "%v: %s", late, outcome.Reason)
	}
}

// SUBSET-035 8.8.1.2: the STM stops its idle telegrams once it has reported a state.
func TestSilenceIsAllowedInFAAlone(t *testing.T) {
	for _, c := range []struct {
		id    string
		state uint64
		want  result.Verdict
	}{{"9a.1-stm-cs-un", 8, result.Pass}, {"5a.1-stm", 6, result.Fail}} {
		s, layers := scenario(t, c.id), safety.Usual()
		layers.IdleTimeout, layers.IdleInterval = 300*ms, 200*ms
		stm := shim.Around(safety.BelowWith(reference.NewSTM(fullSTM), layers), func(s *shim.Shim) {
			silent := false
			shim.OnOutput(s, func(f dut.Frame) {
				var telegram frame.Telegram
				assert.NoError(t, telegram.Parse(f))
				if report := shim.Open(dut.Message{Data: telegram.Body}).Find(15); report != nil {
					state, _ := report.Get("NID_STMSTATE")
					silent = state == c.state
				}
				if !silent || telegram.Command != frame.Idle {
					s.Emit(f)
				}
			})
		}, nil)
		outcome, record := harness.Run(t.Context(), s, stm, settings(s, 1))
		assert.Equal(t, c.want, outcome.Verdict, "%s: %s", c.id, outcome.Reason)
		assert.True(t, slices.ContainsFunc(record.Entries, func(e trace.Entry) bool { return e.Event.Kind() == "disconnect" }), "it has timed out")
	}
}
