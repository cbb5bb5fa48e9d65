// Package access reaches each of the device's interfaces in the way that the bench
// allows: through the adaptor, through the operator, or not at all.
package access

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness/internal/act/bench"
	"github.com/stmtest/stmtest/harness/internal/act/operator"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/harness/internal/watch/observe"
	"github.com/stmtest/stmtest/internal/plan"
)

// Access gives the device inputs, and waits for what it shows.
type Access struct {
	lacks    []dut.Interface
	bench    *bench.Bench
	pace     *pace.Pace
	operator *operator.Operator
	view     *observe.View
	story    *observe.Story
}

// New returns the access to a device whose adaptor lacks some interfaces.
func New(lacks []dut.Interface, b *bench.Bench, p *pace.Pace, o *operator.Operator, view *observe.View, story *observe.Story) *Access {
	return &Access{lacks: lacks, bench: b, pace: p, operator: o, view: view, story: story}
}

// Unseen says whether the adaptor does not show or take an interface.
func (a *Access) Unseen(i dut.Interface) bool {
	return a.operator.Handles(i) || slices.Contains(a.lacks, i)
}

// ByOperator says whether an interface is the operator's.
func (a *Access) ByOperator(i dut.Interface) bool { return a.operator.Handles(i) }

// Require gives up unless the adaptor drives an interface, and says whether it does.
func (a *Access) Require(i dut.Interface) bool {
	if a.Unseen(i) {
		a.pace.GiveUp("the adaptor cannot drive the " + string(i) + " interface")
	}
	return !a.Unseen(i)
}

// Input gives the device an input, through the operator if that is theirs. A
// procedure that has given up gives no more.
func (a *Access) Input(event dut.Event) {
	switch i := dut.InterfaceOf(event); {
	case !a.pace.Going():
	case a.operator.Handles(i):
		a.operator.Apply(event)
	case a.Require(i):
		a.bench.Send(event)
	}
}

// AwaitDisplay waits for the DMI to ask for something. Where nobody can see that, it
// only gives the device time: the starting conditions are confirmed on the bus.
func (a *Access) AwaitDisplay(limit time.Duration, what string, done func() bool) {
	switch {
	case !a.pace.Going():
	case a.operator.Handles(dut.DMIInterface):
		a.operator.Await(what)
	case !a.view.Sees(dut.RequestPart):
		a.pace.For(pace.BlindPause)
	default:
		a.pace.AwaitWithin(limit, what, done)
	}
}

// Evaluate is what the adaptor shows of a condition.
func (a *Access) Evaluate(condition plan.Condition) observe.Finding {
	if i := plan.InterfaceOf(condition); a.ByOperator(i) {
		return observe.Finding{Unknown: true, Seen: "the operator has the " + string(i) + " interface"}
	}
	return a.view.Evaluate(condition)
}

// hidden says that the adaptor will never show a condition.
func (a *Access) hidden(condition plan.Condition) bool {
	return a.Unseen(plan.InterfaceOf(condition)) || a.view.Blind(&plan.Check{Condition: condition}) != ""
}

// Await waits for a condition. Where that cannot be seen, it only gives the device time.
func (a *Access) Await(condition plan.Condition) {
	what, since := a.view.Wanted(condition), a.pace.Now()
	switch {
	case !a.pace.Going():
	case a.ByOperator(plan.InterfaceOf(condition)):
		a.operator.Await(what)
	case a.hidden(condition):
		a.pace.For(pace.BlindPause)
	case !a.pace.Within(a.pace.Allowing(pace.Patience), what, func() bool { return a.view.Evaluate(condition).Holds }):
		a.pace.Missed(what, since, a.story.Instead(condition))
	}
}

// Settle waits for a starting condition, if the adaptor shows it.
func (a *Access) Settle(condition plan.Condition) {
	if !a.hidden(condition) {
		a.Await(condition)
	}
}

// Confirm checks by observation that a starting condition holds.
func (a *Access) Confirm(condition plan.Condition) {
	if !a.hidden(condition) && !a.view.Evaluate(condition).Holds {
		a.pace.Spoilt("just before T0, " + a.view.Wanted(condition) + " no longer held: " + a.story.Instead(condition))
	}
}
