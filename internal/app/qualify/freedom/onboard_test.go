package freedom

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/features"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
	"github.com/stmtest/stmtest/steps"
)

// An on-board just beyond a tolerance fails, and one that is fitted so that a case cannot be tried is inconclusive.
// Each also repeats its status, which must hide nothing.
func TestTheEdgesOfAnOnboardsFreedoms(t *testing.T) {
	catalogue, err := steps.Load(features.FS, "features")
	require.NoError(t, err)
	declared, err := profile.Reference(catalogue.Documents)
	require.NoError(t, err)
	for name, c := range map[string]struct {
		scenario string
		behave   func(*shim.Shim, plan.Settings)
		verdict  result.Verdict
		reason   string
	}{
		"odometry of 850 ms":                         {"3h.1-onboard", oldOdometry(850 * time.Millisecond), result.Pass, ""},
		"odometry of 1.4 s":                          {"3h.1-onboard", oldOdometry(1400 * time.Millisecond), result.Fail, "odometer multicast"},
		"a new level shown after 2 s":                {"4f.1-onboard", lagging(lags{display: 2 * time.Second}), result.Fail, "when the case ends"},
		"an order to CS after 1.4 s, just before T0": {"1b.1-onboard", slowUntilSleeping, result.Pass, ""},
		"a level window that stays":                  {"1a.1-onboard", staying(dut.LevelWindow), result.Fail, "the level window is closed"},
		"a data window that stays":                   {"10a.2-onboard", dataStays, result.Fail, "already before"},
		"an override that ends too soon":             {"12b.1-onboard", overrideEndsAfter(100 * time.Second), result.Fail, "Q_OVR_STATUS=0"},
		"an early end, then repeats":                 {"12a.1-onboard-fs", overrideEndsAfter(50 * time.Second), result.Fail, "early"},
		"no pantograph":                              {"6c.1-onboard", noPantograph(true), result.Inconclusive, "STM-141"},
		"a pantograph that does not obey":            {"6c.1-onboard", noPantograph(false), result.Fail, "lower the pantograph"},
		"no JD, where it is connected to":            {"2a.10-onboard-4-50", noJuridicalData, result.Pass, ""},
		"no JD, where it is tested":                  {"6d.1-onboard", noJuridicalData, result.Inconclusive, "no JD connection"},
		"a JD that records nothing":                  {"6d.1-onboard", deafRecorder, result.Fail, "message 14"},
	} {
		t.Run(name, func(t *testing.T) {
			scenario := catalogue.Scenarios[slices.IndexFunc(catalogue.Scenarios, func(s *plan.Scenario) bool { return s.ID == c.scenario })]
			settings := declared.Settings(scenario.Document, 1)
			variant := Variant{freedoms: []Freedom{{Application: c.behave}, {Application: repeatStatus}}}
			outcome, record := harness.Run(t.Context(), scenario, variant.Device(dut.Onboard, settings), settings)
			record.Release()
			assert.Equal(t, c.verdict, outcome.Verdict, outcome.Reason)
			assert.Contains(t, outcome.Reason, c.reason)
		})
	}
}

// slowUntilSleeping takes 1.3 s more to notice that the desk is closed.
func slowUntilSleeping(s *shim.Shim, _ plan.Settings) {
	shim.OnInput(s, func(inputs dut.TrainInputs) {
		if inputs.Cab == dut.NoCab && !inputs.Sleeping && s.Shown.Mode != nil {
			s.After(longLag, func() { s.Give(inputs) })
		} else {
			s.Give(inputs)
		}
	})
}

// staying keeps a window on the screen once it has been opened outside SB.
func staying(window dut.Window) func(*shim.Shim, plan.Settings) {
	return func(s *shim.Shim, _ plan.Settings) {
		stuck := false
		shim.OnOutput(s, func(d dut.Display) {
			if stuck = stuck || d.Window == window && *d.Mode != etcs.SB; stuck {
				d.Window = window
			}
			s.Emit(d)
		})
	}
}

// dataStays freezes the picture with the first data window.
func dataStays(s *shim.Shim, _ plan.Settings) {
	stuck := false
	shim.OnOutput(s, func(d dut.Display) {
		if !stuck {
			s.Emit(d)
		}
		stuck = stuck || d.Window == dut.NTCDataWindow
	})
}

func overrideEndsAfter(delay time.Duration) func(*shim.Shim, plan.Settings) {
	return func(s *shim.Shim, _ plan.Settings) {
		onLetters(s, func(letter shim.Letter) {
			s.Emit(letter.Message())
			if status := letter.Find(packetOverride); status != nil && len(letter.Packets) == 1 {
				shim.Set(status, "Q_OVR_STATUS", 0)
				s.After(delay, func() { s.Emit(letter.Message()) })
			}
		})
	}
}

func noPantograph(declared bool) func(*shim.Shim, plan.Settings) {
	const configuration = 141
	return func(s *shim.Shim, _ plan.Settings) {
		if declared {
			rewrite(s, configuration, setting(map[string]uint64{"M_TIPANTO_CMD_AVAIL": 0}))
		}
		shim.OnOutput(s, func(c dut.TrainCommands) { c.LowerPantograph = false; s.Emit(c) })
	}
}

func noJuridicalData(s *shim.Shim, _ plan.Settings) {
	rewrite(s, plan.PacketAddresses, setting(map[string]uint64{"Q_ADDR_JD": plan.FunctionNotAvailable}))
}

func deafRecorder(s *shim.Shim, _ plan.Settings) {
	const juridicalData = 161
	shim.OnInput(s, func(m dut.Message) {
		if shim.Open(m).Find(juridicalData) == nil {
			s.Give(m)
		}
	})
}
