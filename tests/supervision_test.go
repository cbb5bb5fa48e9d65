package tests

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/result"
)

func withTrain(t *testing.T, id string, onboard dut.Device, length etcs.Distance, percentage uint8) result.Scenario {
	t.Helper()
	s := scenario(t, id)
	with := settings(s, 1)
	with.Train = dut.TrainData{Length: length, MaxSpeed: 120 * etcs.KMH, BrakePercentage: percentage}
	outcome, _ := harness.Run(t.Context(), s, onboard, with)
	return outcome
}

// The harness and the reference calculate the limits apart, so other trains put both to the test.
func TestTheLimitsFollowTheTrainData(t *testing.T) {
	for _, id := range []string{"3131020.1-onboard-2-fs", "3131020.2-onboard-1", "3131020.3-onboard-1-fs", "3131020.6-onboard-3"} {
		for length, percentage := range map[etcs.Distance]uint8{100: 200, 400: 110, 500: 150} {
			outcome := withTrain(t, id, device(dut.Onboard, fullSTM), length, percentage)
			assert.Equal(t, result.Pass, outcome.Verdict, "%s, %v m: %s", id, length, outcome.Reason)
		}
	}
}

func TestATrainThatLeavesNoRoomIsInconclusive(t *testing.T) {
	outcome := withTrain(t, "3131020.1-onboard-1-fs", device(dut.Onboard, fullSTM), 900, 50)
	assert.Equal(t, result.Inconclusive, outcome.Verdict)
	assert.Contains(t, outcome.Reason, "with this train data")
}

// mistaken is an on-board that takes the train for one with another brake percentage.
type mistaken struct {
	dut.Device
	percentage uint8
}

func (m mistaken) Send(input dut.Event) (time.Duration, error) {
	if driver, is := input.(dut.Driver); is && driver.Train != nil {
		driver.Train = new(*driver.Train)
		driver.Train.BrakePercentage = m.percentage
		input = driver
	}
	return m.Device.Send(input)
}

func TestWrongBrakingCurvesFail(t *testing.T) {
	for percentage, want := range map[uint8]string{90: "the emergency brake is commanded", 220: "not seen"} {
		outcome := withTrain(t, "3131020.3-onboard-1-fs", mistaken{device(dut.Onboard, fullSTM), percentage}, 200, 135)
		require.Equal(t, result.Fail, outcome.Verdict, percentage)
		assert.True(t, slices.ContainsFunc(outcome.Steps, func(step result.Step) bool {
			return step.Verdict == result.Fail && strings.Contains(step.Observed, want)
		}), percentage)
	}
}

func TestThePlotHasTheLimitsAndTheBrake(t *testing.T) {
	plot := withTrain(t, "3131020.3-onboard-1-fs", device(dut.Onboard, fullSTM), 200, 135).Plot
	line := func(name string) []result.Point {
		i := slices.IndexFunc(plot.Lines, func(l result.Line) bool { return l.Name == name })
		require.GreaterOrEqual(t, i, 0, name)
		return plot.Lines[i].Points
	}
	ebi, brake := line("EBI"), line("emergency brake")
	difftest.Assert(t, result.Point{Metres: 697}, ebi[len(ebi)-1])
	// At 55 km/h the EBI limit is 170 m + 84 m before the target, and the max safe front end is ahead of the antenna.
	assert.InDelta(t, 697-254-20, brake[0].Metres, 20)
	assert.Zero(t, brake[len(brake)-1].KMH)
}
