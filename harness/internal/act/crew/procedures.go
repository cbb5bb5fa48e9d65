package crew

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/harness/internal/act/stms"
	"github.com/stmtest/stmtest/internal/plan"
)

// AwaitRest waits until the STMs and the driver have had nothing to answer for a while.
func (c *Crew) AwaitRest() {
	var rested time.Duration
	c.Pace.Await("the on-board and the STMs to come to rest", func() bool {
		if rested == 0 || c.Driver.Busy() || slices.ContainsFunc(c.STMs, (*stms.STM).Busy) {
			rested = c.Pace.Now() + pace.Pause
			c.Bench.At(rested, func() {}) // to look again then
		}
		return c.Pace.Now() >= rested
	})
}

// EnterTrainData also waits for the STMs to end their data entry.
func (c *Crew) EnterTrainData() {
	c.Driver.AwaitWindow(dut.MainWindow)
	c.Driver.Operate(plan.Operate{Action: dut.ValidateTrainData})
	if slices.ContainsFunc(c.STMs, func(stm *stms.STM) bool { return stm.Settled() && stm.Reported() != etcs.FA }) {
		if c.inCase {
			c.Pace.For(pace.BlindPause) // whether the data comes is for a check to say
		} else {
			c.Access.Await(plan.TrainDataValid{})
		}
	}
	c.AwaitRest()
	if c.setup.InDataEntry() {
		return // its data entry is to stay unfinished
	}
	c.Driver.AwaitWindow(dut.MainWindow)
	c.Driver.EnterTrainNumber()
	c.AwaitRest()
}

func (c *Crew) prepareMission() {
	c.SetAutomatic(true)
	c.EnterTrainData()
	c.Driver.Do(dut.SelectStart)
	c.Driver.AwaitModeRequest()
	c.SetAutomatic(false)
}
