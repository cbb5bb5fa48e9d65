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

// answerData answers an STM's requests for data until it ends its entry or is
// overdue (SUBSET-035 10.7.4.9). It returns the time of the last answer.
func (c *Crew) answerData() (answered time.Duration) {
	const overdue, mostRounds = 10 * time.Second, 30
	if !c.EVC.Asks() {
		c.Pace.GiveUp("the STM has no request for data open")
	}
	for round := 0; c.Pace.Going() && c.EVC.Asks() && round < mostRounds; round++ {
		if round > 0 {
			c.Pace.For(pace.DriverReaction)
		}
		c.EVC.Answer()
		answered = c.Pace.Now()
		for c.Pace.Going() && !c.EVC.Asks() && !c.EVC.Ended && c.Pace.Now() < answered+overdue {
			c.Pace.Tick(answered + overdue)
		}
	}
	return answered
}
