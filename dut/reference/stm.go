package reference

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/stm"
)

// NewSTM returns the reference STM. It runs on a virtual clock, and the same
// inputs always give the same outputs. Reset says what is wrong with the options,
// and has no use for its configuration.
func NewSTM(options dut.STMOptions) dut.Device {
	return &clocked[stm.Input]{model: model[stm.Input]{
		info:      dut.Info{Name: "Reference STM", Version: version, Side: dut.STM},
		label:     "reference STM",
		cycleTime: stm.CycleTime,
		check:     stm.Check,
		build:     func(dut.Config) (logic[stm.Input], error) { return stm.New(options) },
	}}
}
