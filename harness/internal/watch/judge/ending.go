package judge

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// Finish explains the checks whose time never came. If the case ran to its
// end, it also judges the end conditions, asking the operator about those that are theirs.
func (j *Judge) Finish(now time.Duration, complete bool, ask func(question string) bool) {
	j.remeasure()
	j.view.End(now)
	complete = complete && !slices.ContainsFunc(j.open, func(c *check) bool {
		_, begun := j.timeline.At(c.From)
		return !c.untilEnd() || !begun
	})
	j.endWatches(now, complete)
	for question := j.Question(now); question != nil && complete; question = j.Question(now) {
		j.Answer(question, ask(question.Text), now)
	}
	for _, c := range j.open {
		c.step.Observed = j.timeline.Missing(c.To)
		if _, known := j.timeline.At(c.From); !known {
			c.step.Observed = j.timeline.Missing(c.From)
		}
	}
	for _, c := range slices.DeleteFunc(j.atEnd, j.exempt) {
		if !complete {
			c.step.Observed = cutShort
			continue
		}
		finding := j.view.Evaluate(c.Condition)
		c.step.Expected, c.step.At = c.Says+" when the case ends", milliseconds(now)
		if c.step.ByOperator = c.byOperator; c.byOperator {
			finding.Holds, finding.Unknown, finding.Seen = ask("Is this so now: "+c.Says+"?"), false, "as the operator answered"
		}
		c.conclude(finding.Holds, finding.Seen)
		c.unless(finding)
		j.testify(c, window{from: now, to: now})
	}
}

const cutShort = "the case did not run to its end"

// Cut ends a case that broke off. A limit that had passed by then is missed, and a watch that was broken stays so.
func (j *Judge) Cut(at time.Duration) {
	j.cut = true
	j.Decide(at)
	j.remeasure()
	j.endWatches(at, false)
}

func (c *check) untilEnd() bool { return c.To.Mark == plan.End }

// endWatches concludes those that last until the end. In a case that is not complete, they cannot pass.
func (j *Judge) endWatches(now time.Duration, complete bool) {
	j.timeline.Stretch(plan.End, now)
	j.open = slices.DeleteFunc(j.open, func(c *check) bool {
		if !c.untilEnd() || !j.decide(c, now+tick) {
			return false
		}
		if w, _ := j.window(c); complete {
			j.testify(c, w)
		} else if c.step.Verdict != result.Fail {
			c.step.Verdict, c.step.Observed = result.NotRun, cutShort
		}
		return true
	})
}
