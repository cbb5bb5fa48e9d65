package tests

import (
	"flag"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/link/safety"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

var benchSample = flag.Int("bench-one-in", 12, "try each poor bench on one on-board scenario in `N`")

// poorBench is the reference on-board on a bench that cannot see or do everything, or is slow.
type poorBench func(*plan.Settings) dut.Device

func lacking(i dut.Interface) poorBench {
	return func(*plan.Settings) dut.Device {
		return shim.Around(reference.NewOnboard(), func(s *shim.Shim) {
			s.Output = func(event dut.Event) {
				if dut.InterfaceOf(event) != i {
					s.Emit(event)
				}
			}
		}, func(info *dut.Info) { info.Lacks = []dut.Interface{i} })
	}
}

func unseeing(part dut.DisplayPart, blank func(*dut.Display)) poorBench {
	return func(*plan.Settings) dut.Device {
		return shim.Around(reference.NewOnboard(), func(s *shim.Shim) {
			shim.OnOutput(s, func(display dut.Display) { blank(&display); s.Emit(display) })
		}, func(info *dut.Info) { info.Unseen = []dut.DisplayPart{part} })
	}
}

// slowKeys confirms each action after the time that a person would take.
func slowKeys(each time.Duration) poorBench {
	return func(*plan.Settings) dut.Device {
		return shim.Around(reference.NewOnboard(), func(s *shim.Shim) {
			var free time.Duration
			shim.OnInput(s, func(input dut.Driver) {
				free = max(free, s.Now()) + each
				s.After(free-s.Now(), func() { s.Give(input); s.Emit(dut.DriverDone{Action: input.Action}) })
			})
		}, func(info *dut.Info) { info.ConfirmsActions = true })
	}
}

func TestTheReferenceNeverFailsOnAPoorBench(t *testing.T) {
	for name, bench := range map[string]poorBench{
		"no DMI": lacking(dut.DMIInterface), "no train commands": lacking(dut.TrainCommandsInterface), "no records": lacking(dut.JuridicalInterface),
		"no radio": lacking(dut.RadioInterface), "no balises": lacking(dut.BaliseInterface),
		"no windows":      unseeing(dut.WindowPart, func(d *dut.Display) { d.Window = dut.NoWindow }),
		"no requests":     unseeing(dut.RequestPart, func(d *dut.Display) { d.Request = dut.NoRequest }),
		"no mode":         unseeing(dut.ModePart, func(d *dut.Display) { d.Mode = nil }),
		"no level":        unseeing(dut.LevelPart, func(d *dut.Display) { d.Level = nil }),
		"no announcement": unseeing(dut.AnnouncedPart, func(d *dut.Display) { d.Announced = nil }),
		"no notices":      unseeing(dut.NoticesPart, func(d *dut.Display) { d.Notices = nil }),
		"no objects":      unseeing(dut.ObjectsPart, func(d *dut.Display) { d.Objects = nil }),
		"no gauges":       unseeing(dut.MonitoringPart, func(d *dut.Display) { d.Monitoring = nil }),
		"no offers":       unseeing(dut.OfferedPart, func(d *dut.Display) { d.Offered = nil }),
		"1.5 s an action": slowKeys(1500 * ms), "6 s an action": slowKeys(6 * time.Second),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			verdicts := map[result.Verdict]int{}
			for i, s := range catalogue(t).Scenarios {
				if s.Side != dut.Onboard || (i+len(name))%*benchSample != 0 {
					continue
				}
				declared := settings(s, 1)
				outcome, record := harness.Run(t.Context(), s, safety.Below(bench(&declared)), declared)
				record.Release()
				if verdicts[outcome.Verdict]++; outcome.Verdict != result.Pass && outcome.Verdict != result.Inconclusive {
					t.Errorf("%s is %s: %s", s.ID, outcome.Verdict, outcome.Reason)
				}
			}
			t.Log(verdicts)
		})
	}
}

func TestABenchStillJudgesWhatItSees(t *testing.T) {
	for name, c := range map[string]struct {
		scenario string
		bench    poorBench
		want     result.Verdict
		reason   string
	}{
		"the bus, without a DMI":    {"5a.1", lacking(dut.DMIInterface), result.Pass, ""},
		"the DMI, without a window": {"5a.2", unseeing(dut.WindowPart, func(d *dut.Display) { d.Window = dut.NoWindow }), result.Pass, ""},
		"not the part that it lacks": {
			"5a.2", unseeing(dut.AnnouncedPart, func(d *dut.Display) { d.Announced = nil }), result.Inconclusive, `cannot observe the part "announced" of the DMI`,
		},
		"no status without a witness": {"3a.2", lacking(dut.DMIInterface), result.Inconclusive, "neither an STM nor the DMI is a witness"},
		"a part that it claims":       {"5a.2", unseeing(dut.TestPart, func(d *dut.Display) { d.Announced = nil }), result.Fail, "announces no level"},
	} {
		s := scenario(t, c.scenario+"-onboard")
		declared := settings(s, 1)
		outcome, _ := harness.Run(t.Context(), s, c.bench(&declared), declared)
		assert.Equal(t, c.want, outcome.Verdict, name)
		assert.Contains(t, outcome.Reason, c.reason, name)
	}
}

func TestSilenceIsNotAReleasedBrake(t *testing.T) {
	e := newExperiment(t, "5b.3-onboard")
	e.device.hide = func(o dut.Output) bool { return dut.InterfaceOf(o.Event) == dut.TrainCommandsInterface }
	outcome := e.run()
	assert.Equal(t, result.Inconclusive, outcome.Verdict)
	assert.Contains(t, outcome.Reason, "the train_commands interface has not reported anything")
}

// Ts6 of FI 001 runs from the selection of the level to the order to HS, and is declared as 1 s.
func TestALimitCountsFromTheEndOfAnAction(t *testing.T) {
	for lag, want := range map[time.Duration]result.Verdict{0: result.Pass, 1100 * ms: result.Fail} {
		s := scenario(t, "1a.1-onboard")
		device := shim.Around(reference.NewOnboard(), func(s *shim.Shim) {
			shim.OnInput(s, func(input dut.Driver) {
				late := time.Duration(0)
				if input.Level != nil && input.Level.NTC != 0 {
					late = lag
				}
				s.After(1500*ms+late, func() { s.Give(input) })
				s.After(1500*ms, func() { s.Emit(dut.DriverDone{Action: input.Action}) })
			})
		}, func(info *dut.Info) { info.ConfirmsActions = true })
		outcome, _ := harness.Run(t.Context(), s, device, settings(s, 1))
		assert.Equal(t, want, outcome.Verdict, outcome.Reason)
	}
}

func TestAnActionThatIsNeverConfirmedIsInconclusive(t *testing.T) {
	s := scenario(t, "5a.1-onboard")
	outcome, _ := harness.Run(t.Context(), s, shim.Around(reference.NewOnboard(), nil, func(info *dut.Info) { info.ConfirmsActions = true }), settings(s, 1))
	assert.Equal(t, result.Inconclusive, outcome.Verdict)
	assert.Contains(t, outcome.Reason, "awaited the event driver_done for enter_driver_id")
}

// keyboard is an operator who does at once what a prompt says.
func keyboard(t *testing.T, device dut.Device) *plan.Operator {
	t.Helper()
	actions := []dut.Action{
		dut.EnterDriverID, dut.OpenLevelWindow, dut.SelectLevel, dut.ValidateTrainData, dut.EnterTrainNumber, dut.SelectStart, dut.Acknowledge, dut.SelectNonLeading,
	}
	return person(func(prompt string) bool {
		for _, action := range actions {
			if _, value, is := strings.Cut(prompt, "On the DMI, "+strings.ReplaceAll(string(action), "_", " ")); is {
				input := dut.Driver{Action: action, Text: strings.Trim(value, " ."), Train: new(new(plan.Settings).TrainData())}
				if action == dut.SelectLevel {
					input.Level = new(etcs.Level)
					assert.NoError(t, input.Level.UnmarshalText([]byte(input.Text)))
				}
				_, err := device.Send(input)
				return err == nil
			}
		}
		return false
	}, dut.DriverInterface)
}

// In 1a.1 the level window opens one second before the level is selected, which is less than an operator's error.
func TestAnOperatorsActionCannotActBeforeItsPrompt(t *testing.T) {
	s, device := scenario(t, "1a.1-onboard"), reference.NewOnboard()
	declared := settings(s, 1)
	declared.Operator = keyboard(t, device)
	outcome, _ := harness.Run(t.Context(), s, device, declared)
	assert.Equal(t, result.Inconclusive, outcome.Verdict)
	assert.Contains(t, stepWith(t, outcome, "level window is closed").Observed, "cannot be timed well enough", outcome.Reason)
}
