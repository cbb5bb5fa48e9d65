package script

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness/internal/act/driver"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// operation is a driver's action that has begun, and that the adaptor has yet to confirm.
// The driver does one thing at a time, and the rest of the case goes on meanwhile.
type operation struct {
	stimulus   *plan.Stimulus
	step       *result.Step
	action     dut.Action
	due, began time.Duration
}

// byDriver says whether a stimulus is the driver's, and takes time.
func (s *script) byDriver(stimulus *plan.Stimulus) bool {
	switch stimulus.Action.(type) {
	case plan.Operate, plan.PrepareMission:
		return s.Driver.Confirms()
	}
	return false
}

// queued says that a stimulus has to wait for the driver.
func (s *script) queued(stimulus *plan.Stimulus) bool {
	return s.operation != nil && s.byDriver(stimulus)
}

// stretched is the mark that an action is due at, if it names none of its own. That mark's limits count from the action's end.
func stretched(stimulus *plan.Stimulus) plan.Mark {
	if stimulus.Sets == "" && stimulus.At.After == (plan.Span{}) {
		return stimulus.At.Mark
	}
	return ""
}

func (s *script) beginOperation(stimulus *plan.Stimulus, step *result.Step, action plan.Operate) {
	due, _ := s.timeline.Along(s.Train, stimulus.At)
	s.operation = &operation{stimulus, step, action.Action, due, s.Pace.Now()}
	s.lateness = max(s.lateness, s.Pace.Now()-max(due, s.driverFree))
	s.timeline.Suspend(stretched(stimulus))
	s.Driver.Begin(action)
}

// endOperation sets the marks of an action that has been confirmed, and says whether one has.
func (s *script) endOperation() bool {
	o, now := s.operation, s.Pace.Now()
	switch {
	case o == nil:
		return false
	case !s.Driver.Doing(o.action):
		o.step.Verdict, o.step.At, s.driverFree = result.Pass, new(result.Milliseconds(now)), now
		s.timeline.Stretch(stretched(o.stimulus), now)
		s.timeline.SetOver(o.stimulus.Sets, o.began, now)
		s.timeline.Set(o.stimulus.Done, now)
	case now >= o.began+pace.ActionTime:
		s.Pace.Missed(driver.Confirmation(o.action), o.began, "")
		s.abandon(o.step, "could not be done: "+s.Pace.Stuck(), "")
	default:
		return false
	}
	s.operation = nil
	return true
}

// overtake notes that a stimulus comes before an action of the driver that was due earlier. The case is then not as it was written.
func (s *script) overtake(stimulus *plan.Stimulus) {
	if due, _ := s.beginning(stimulus); s.operation != nil && stimulus.Acts() && due > s.operation.due {
		s.judge.Doubt(s.Pace.Now(), fmt.Sprintf("the driver's action of line %d was not complete when the next stimulus was due", s.operation.step.Line))
	}
}
