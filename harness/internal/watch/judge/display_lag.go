package judge

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

// displayLag is how far the DMI may be behind the bus (SUBSET-059 5.2.7.7).
const displayLag = 1500 * time.Millisecond

// displayTime is that, or the longest delay declared for the document if that is more.
func displayTime(settings plan.Settings) time.Duration {
	longest := displayLag
	for _, delay := range settings.Delays {
		longest = max(longest, delay)
	}
	return longest
}

// DisplayTime is how long after the last step the DMI may take to show the end conditions.
func (j *Judge) DisplayTime() time.Duration { return j.displayTime }

// DisplayAtEnd says that no end condition on the DMI, or on level and mode, is seen to be unmet.
func (j *Judge) DisplayAtEnd() bool {
	return !slices.ContainsFunc(j.atEnd, func(c *check) bool {
		if _, status := c.Condition.(plan.InStatus); c.byOperator || !status && c.Interface() != dut.DMIInterface {
			return false
		}
		finding := j.view.Evaluate(c.Condition)
		return !finding.Holds && !finding.Unknown
	})
}
