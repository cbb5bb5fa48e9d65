package judge

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// doubt is a reason why the device cannot be blamed for what happens from some time on.
type doubt struct {
	since time.Duration
	why   string
}

// Doubt makes each failure from a time on inconclusive.
func (j *Judge) Doubt(since time.Duration, why string) {
	j.doubts = append(j.doubts, doubt{since, why})
}

// Excuse says why the device cannot be blamed for something at a time, if that is so.
func (j *Judge) Excuse(at time.Duration) string {
	if i := slices.IndexFunc(j.doubts, func(d doubt) bool { return at >= d.since }); i >= 0 {
		return j.doubts[i].why
	}
	return ""
}

// Reconsider applies the doubts to the failures. A stimulus that waits for something
// which the bench cannot see is never given, and is one more doubt.
func (j *Judge) Reconsider() {
	for _, c := range j.all {
		if from, known := j.timeline.At(c.From); known && c.step.Verdict == result.Inconclusive {
			if why := j.consequence(c); why != "" {
				j.Doubt(from, why)
			}
		}
	}
	for _, c := range j.all {
		if c.step.Verdict != result.Fail {
			continue
		}
		w, _ := j.window(c)
		at := w.to
		if c.step.At != nil {
			at = time.Duration(*c.step.At)
		}
		if c.Timing == plan.Occurs {
			at = min(at, w.to) // a late outcome failed at its limit
		}
		if why := j.Excuse(at); why != "" {
			c.step.Verdict, c.step.Observed = result.Inconclusive, c.step.Observed+"; but "+why
		}
	}
}

// consequence says what the harness left undone because a check could not be judged, if anything.
func (j *Judge) consequence(c *check) string {
	if _, set := j.timeline.At(plan.Instant{Mark: c.Sets}); !set {
		if line := j.stimulusAfter(c.Sets); line != 0 {
			return fmt.Sprintf("the stimulus of line %d was never given", line)
		}
	}
	brake, _ := c.Condition.(plan.Brake)
	command, _ := c.Condition.(plan.Command)
	if (brake.Commanded || command.Given) && j.view.Blind(&c.Check) != "" {
		return fmt.Sprintf("the train could not follow the command of line %d", c.source.Line)
	}
	return ""
}

// stimulusAfter is the line of a stimulus that counts from a mark, directly or through other steps, or zero.
func (j *Judge) stimulusAfter(mark plan.Mark) int {
	for marks, n := []plan.Mark{mark}, 0; n < len(marks) && mark != ""; n++ {
		for i := range j.steps {
			step := &j.steps[i]
			if !slices.ContainsFunc(step.Instants(), func(at plan.Instant) bool { return at.Mark == marks[n] }) {
				continue
			}
			if step.Stimulus != nil && step.Stimulus.Acts() {
				return step.Line
			}
			marks = append(marks, slices.DeleteFunc(step.Marks(), func(m plan.Mark) bool { return slices.Contains(marks, m) })...)
		}
	}
	return 0
}
