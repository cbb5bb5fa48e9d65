package judge

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

const (
	// humanError is how far an operator's action may lie from the confirmation of it.
	humanError = 2 * time.Second
	// humanLimit is the shortest time limit that an operator can judge by eye.
	humanLimit = 5 * time.Second
)

// tooClose makes a failure inconclusive if the bench's timing could be its cause.
func (j *Judge) tooClose(c *check, w window, miss time.Duration) {
	if tolerance := j.uncertainty + w.rough; c.step.Verdict == result.Fail && miss < tolerance {
		c.step.Verdict = result.Inconclusive
		c.step.Observed += fmt.Sprintf("; too close to call, as the timing is uncertain by %v", result.Milliseconds(tolerance))
	}
}

// Question is a check that the operator is to answer, with yes or no.
type Question struct {
	Text  string
	check *check
	w     window
}

// Question takes the next check whose time has come to ask the operator, if there is one.
func (j *Judge) Question(now time.Duration) *Question {
	for i, c := range j.open {
		if w, known := j.window(c); c.byOperator && known && now >= w.to {
			j.open = slices.Delete(j.open, i, i+1)
			j.state(c, w)
			ask := "Did this come about in the last %v: %s?"
			if c.Timing == plan.Holds {
				ask = "Was this so throughout the last %v: %s?"
			}
			return &Question{fmt.Sprintf(ask, (now - w.from).Round(time.Second), c.Says), c, w}
		}
	}
	return nil
}

// Answer concludes a check with the operator's answer.
func (j *Judge) Answer(q *Question, yes bool, now time.Duration) {
	c, w := q.check, q.w
	c.step.ByOperator = true
	c.conclude(yes, map[bool]string{true: "the operator saw it", false: "the operator did not see it"}[yes])
	if !yes {
		return
	}
	if c.Timing == plan.Occurs && (w.to-w.from < humanLimit || w.from != w.opened) {
		c.step.Verdict, c.step.Observed = result.Inconclusive, "the operator saw it, but a person cannot judge this time limit"
	}
	j.timeline.SetRoughly(c.Sets, now-humanError, now)
}

// watches says whether a check is about an interface that the operator has been given.
func watches(operator *plan.Operator, c *plan.Check) bool {
	return operator.Handles(dut.DMIInterface) && c.Interface() == dut.DMIInterface
}
