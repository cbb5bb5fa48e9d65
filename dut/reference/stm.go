package reference

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/stm"
)

// NewSTM returns the reference STM. It runs on a virtual clock, and the same
// inputs always give the same outputs. Reset says what is wrong with the options,
// and has no use for its configuration. NoTrip and TestStates only select cases:
// the device ignores them.
func NewSTM(options dut.STMOptions) dut.Device {
	return &clocked{model: model{
		info:      dut.Info{Name: "Reference STM", Version: version, Side: dut.STM},
		label:     "reference STM",
		cycleTime: stm.CycleTime,
		check:     stm.Check,
		build:     func(dut.Config) (logic, error) { return stm.New(options) },
	}}
}
