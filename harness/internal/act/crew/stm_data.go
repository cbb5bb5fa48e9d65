package crew

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/harness/internal/act/evc"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
)

// answerData answers an STM's requests for data until it ends its entry, is overdue
// (SUBSET-035 10.7.4.9) or keeps refusing the values. It returns the time of the last answer.
func (c *Crew) answerData() (answered time.Duration) {
	if !c.EVC.Asks() {
		c.Pace.GiveUp("the STM has no request for data open")
	}
	for c.Pace.Going() && c.EVC.Asks() && !c.EVC.Refuses() {
		if answered != 0 {
			c.Pace.For(pace.DriverReaction)
		}
		c.EVC.Answer()
		answered = c.Pace.Now()
		for overdue := answered + evc.EntryTimeout; c.Pace.Going() && !c.EVC.Asks() && !c.EVC.Ended() && c.Pace.Now() < overdue; {
			c.Pace.Tick(overdue)
		}
	}
	// Which values are right is a national matter (10.7.4.8), so only those of its own supplier bind the STM.
	if unknown := c.EVC.Undeclared(); c.Pace.Going() && unknown != nil {
		c.Pace.GiveUp(fmt.Sprintf("the STM keeps asking for its data, and stm.data in the profile has no value for NID_DATA %v", unknown))
	}
	return answered
}
