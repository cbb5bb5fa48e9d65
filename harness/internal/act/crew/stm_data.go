package crew

import (
	"time"

	"github.com/stmtest/stmtest/harness/internal/act/pace"
)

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
