package reference

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard"
	"github.com/stmtest/stmtest/stmctrl"
)

// version is the standard that both devices implement.
const version = "SUBSET-035 3.2.0"

// NewOnboard returns the reference on-board. It runs on a virtual clock, and the
// same inputs always give the same outputs.
func NewOnboard() dut.Device { return NewOnboardWithout("") }

// NewOnboardWithout returns an on-board that lacks one condition of SUBSET-035
// 10.3.2.4, to find out which cases notice.
func NewOnboardWithout(condition stmctrl.Condition) dut.Device {
	return &clocked{model: model{
		info:      dut.Info{Name: "Reference on-board", Version: version, Side: dut.Onboard, TakesTrainDetails: true},
		label:     "reference on-board",
		cycleTime: onboard.CycleTime,
		check:     onboard.Check,
		build:     func(config dut.Config) (logic, error) { return onboard.New(config, condition) },
	}}
}
