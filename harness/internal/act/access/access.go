// Package access reaches each of the device's interfaces in the way that the bench
// allows: through the adaptor, through the operator, or not at all.
package access

import (
	"fmt"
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
	ids      *plan.Identities
}

// New returns the access to a device whose adaptor lacks some interfaces.
func New(lacks []dut.Interface, b *bench.Bench, p *pace.Pace, o *operator.Operator, view *observe.View, ids *plan.Identities) *Access {
	return &Access{lacks: lacks, bench: b, pace: p, operator: o, view: view, ids: ids}
}

// Unseen says whether the adaptor does not show or take an interface.
func (a *Access) Unseen(i dut.Interface) bool {
	return a.operator.Handles(i) || slices.Contains(a.lacks, i)
}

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

// AwaitDisplay waits for something on the DMI. Where nobody can see that, it
// only gives the device time: the starting conditions are confirmed on the bus.
func (a *Access) AwaitDisplay(limit time.Duration, what string, done func() bool) {
	switch {
	case !a.pace.Going():
	case a.operator.Handles(dut.DMIInterface):
		a.operator.Await(what)
	case a.Unseen(dut.DMIInterface):
		a.pace.For(pace.BlindPause)
	default:
		a.pace.AwaitWithin(limit, what, done)
	}
}

// Await waits for a condition.
func (a *Access) Await(condition plan.Condition) {
	switch i := plan.InterfaceOf(condition); {
	case i == dut.DMIInterface && a.Unseen(i):
		a.AwaitDisplay(pace.Patience, "the DMI to show "+a.wanted(condition), nil)
		return
	case a.Unseen(i):
		a.pace.For(pace.BlindPause)
		return
	}
	was := a.pace.Going()
	a.pace.Await("the starting conditions", func() bool { return a.view.Evaluate(condition).Holds })
	if was && a.pace.Stuck() != "" {
		a.pace.GiveUp("after " + pace.Patience.String() + " of waiting, " + a.view.Evaluate(condition).Seen)
	}
}

// Confirm checks by observation that a starting condition holds.
func (a *Access) Confirm(condition plan.Condition) {
	if finding := a.view.Evaluate(condition); a.pace.Going() && !finding.Holds && !a.Unseen(plan.InterfaceOf(condition)) {
		a.pace.GiveUp("just before T0, " + finding.Seen)
	}
}

// wanted puts what a preamble waits for on the DMI into words.
func (a *Access) wanted(condition plan.Condition) string {
	switch c := condition.(type) {
	case plan.ShowsStatus:
		return fmt.Sprintf("level %v and mode %v", a.ids.Level(c.Level), c.Mode)
	case plan.Announces:
		return fmt.Sprintf("the announcement of level %v", a.ids.Level(c.Level))
	case plan.ShowsSupervision:
		return "the STM's permitted speed"
	}
	return "the STM's button, indicator and text"
}
