package crew

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/harness/internal/act/stms"
)

// AwaitRest waits until the STMs and the driver have had nothing to answer for a while.
func (c *Crew) AwaitRest() { c.awaitQuiet(pace.Pause) }

// AwaitLull is a shorter rest, before a step that waits for its own effect.
func (c *Crew) AwaitLull() { c.awaitQuiet(pace.Lull) }

func (c *Crew) awaitQuiet(span time.Duration) {
	const what = "the on-board and the STMs to come to rest"
	var rested time.Duration
	since := c.Pace.Now()
	if !c.Pace.Within(c.Pace.Allowing(pace.Patience), what, func() bool {
		if rested == 0 || c.Driver.Busy() || slices.ContainsFunc(c.STMs, (*stms.STM).Busy) {
			rested = c.Pace.Now() + span
			c.Bench.At(rested, func() {}) // to look again then
		}
		return c.Pace.Now() >= rested
	}) {
		c.Pace.Missed(what, since, c.unrest())
	}
}

func (c *Crew) unrest() string {
	if i := slices.IndexFunc(c.STMs, (*stms.STM).Busy); i >= 0 {
		return fmt.Sprintf("%v is in %v, and %s", c.STMs[i].Role, c.STMs[i].Reported(), c.STMs[i].Awaits())
	}
	return "the DMI shows " + c.View.Screen()
}

// EnterTrainData enters them with the train running number, and sees the STMs' data entry to its end.
func (c *Crew) EnterTrainData() {
	told, selection, missing := false, false, 0
	for _, stm := range c.STMs {
		if state := stm.Reported(); stm.Settled() && state != etcs.FA && state != etcs.PO {
			told, selection = true, selection || stm.NeedsData
		} else if !stm.Isolated && state != etcs.FA {
			missing++
		}
	}
	c.Driver.ValidateTrainData(told && !c.inCase) // in a case, whether the STMs get them is for a check to say
	c.Driver.DismissFailures(missing)
	c.AwaitLull()
	if !c.setup.InDataEntry() { // else its data entry is to stay unfinished
		c.Driver.FinishDataEntry(selection)
		c.AwaitLull()
	}
}

func (c *Crew) prepareMission() {
	c.SetAutomatic(true)
	c.EnterTrainData()
	c.Driver.SelectStart()
	c.SetAutomatic(false)
}
