package prepare_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/app/prepare"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/reports"
	"github.com/stmtest/stmtest/result"
)

// slowToHS orders HS 2 s later than the reference, once the train has met a balise.
func slowToHS() dut.Device {
	return shim.Around(reference.NewOnboard(), func(s *shim.Shim) {
		announced := false
		shim.OnInput(s, func(balise dut.Balise) { announced = true; s.Give(balise) })
		shim.OnOutput(s, func(message dut.Message) {
			if order := shim.Open(message).Find(plan.PacketStateOrder); announced && order != nil {
				if to, _ := order.Get("NID_STMSTATEORDER"); etcs.Order(to) == etcs.OrderHS {
					s.After(2*time.Second, func() { s.Emit(message) })
					return
				}
			}
			s.Emit(message)
		})
	}, nil)
}

func runSlowToHS(t *testing.T, request prepare.Request) *result.Run {
	t.Helper()
	request.Cases, request.Seed, request.Jobs = []string{"5a.2-onboard"}, 1, 1
	setup, err := prepare.Read(request)
	require.NoError(t, err)
	require.NoError(t, setup.Plug(t.Context(), slowToHS, false))
	setup.Campaign.KeepTrace = func(string, []byte) (string, error) { return "", nil }
	setup.Campaign.Progress = func(*result.Scenario) {}
	setup.Run.Scenarios, err = setup.Campaign.Run(t.Context())
	require.NoError(t, err)
	return setup.Run
}

func TestAnExcessIsReportedAndChangesNoVerdict(t *testing.T) {
	run := runSlowToHS(t, prepare.Request{})
	assert.Equal(t, result.Pass, run.Verdict(), run.Scenarios[0].Reason)

	var console, page, file bytes.Buffer
	reports.NewConsole(&console).Summary(run)
	assert.Regexp(t, `SUBSET-059: 1 of \d+ measured limits exceeded: 5.2.10.7 took [12].\d+ s in 5a.2-onboard \(limit 1.500 s\)`, console.String())
	require.NoError(t, reports.HTML(run, nil, &page))
	assert.Regexp(t, `<tr class="fail"><th>SUBSET-059 5.2.10.7</th>.*>1.500 s<.*>[12].\d+ s<.*>-0.[456]\d+ s<`, page.String())

	require.NoError(t, run.Write(&file))
	var written struct{ Performance []map[string]any }
	require.NoError(t, json.Unmarshal(file.Bytes(), &written))
	excesses := 0
	for _, m := range written.Performance {
		if m["verdict"] != "pass" {
			excesses++
			assert.Subset(t, m, map[string]any{"clause": "SUBSET-059 5.2.10.7", "limit_ms": 1500.0, "scenario": "5a.2-onboard", "verdict": "fail"})
			assert.InDelta(t, 2000, m["measured_ms"], 150) // its own reaction counts, and the side lobe does not
		}
	}
	assert.Equal(t, 1, excesses)
}

func TestAnExcessFailsWhereItIsAskedTo(t *testing.T) {
	run := runSlowToHS(t, prepare.Request{Subset059: true})
	steps := run.Scenarios[0].Steps
	assert.True(t, run.Subset059)
	assert.Equal(t, result.Fail, campaign.Standing(run))
	assert.Equal(t, []any{result.Breach, "subset059-5.2.10.7"}, []any{steps[len(steps)-1].Kind, steps[len(steps)-1].Rule})

	list := filepath.Join(t.TempDir(), "known.txt")
	require.NoError(t, os.WriteFile(list, []byte("5a.2-onboard rule:subset059-5.2.10.7 waiver 1\n"), 0o666))
	for _, enforced := range []bool{true, false} {
		assert.Equal(t, result.Pass, campaign.Standing(runSlowToHS(t, prepare.Request{Subset059: enforced, KnownFailing: list})), enforced)
	}
}
