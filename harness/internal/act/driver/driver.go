// Package driver is the simulated driver, who works the DMI and the desk, pursues
// the aims of a start of mission, and acknowledges some requests by habit.
package driver

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness/internal/act/access"
	"github.com/stmtest/stmtest/harness/internal/act/bench"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/harness/internal/watch/observe"
	"github.com/stmtest/stmtest/internal/plan"
)

const (
	driverID    = "1234"
	trainNumber = "5678"
)

// Papers are what the driver has been given to enter.
type Papers struct {
	Train dut.TrainData
	RBC   dut.RBC
}

// Driver is the simulated driver.
type Driver struct {
	Habits Habits

	bench  *bench.Bench
	pace   *pace.Pace
	access *access.Access
	view   *observe.View
	ids    *plan.Identities
	papers Papers
	// confirms says that the adaptor tells when an action is complete.
	confirms bool

	inputs dut.TrainInputs
	// underWay counts the actions that are not confirmed yet.
	underWay map[dut.Action]int
	// unconfirmed are the entries of this start of mission whose effect was not seen.
	unconfirmed []move
	reacting    bool
	dismissed   map[dut.Request]int
	overheard   [2]uint64
}

// New returns a driver at a closed desk.
func New(papers Papers, confirms bool, b *bench.Bench, p *pace.Pace, a *access.Access, view *observe.View, ids *plan.Identities) *Driver {
	return &Driver{
		Habits: Habits{Levels: true}, bench: b, pace: p, access: a, view: view, ids: ids, papers: papers,
		confirms: confirms && !a.Unseen(dut.DriverInterface), underWay: map[dut.Action]int{}, dismissed: map[dut.Request]int{},
	}
}

// Confirms says that an action takes time, and that the adaptor tells when it is complete.
func (d *Driver) Confirms() bool { return d.confirms }

// Acting says that an action is not complete yet.
func (d *Driver) Acting() bool { return len(d.underWay) > 0 }

// Doing says that an action of a kind is not complete yet.
func (d *Driver) Doing(action dut.Action) bool { return d.underWay[action] > 0 }

// Completed takes the adaptor's word that an action is complete.
func (d *Driver) Completed(action dut.Action) {
	if d.underWay[action]--; d.underWay[action] <= 0 {
		delete(d.underWay, action)
	}
}

// Do is an action that needs no values.
func (d *Driver) Do(action dut.Action) { d.Operate(plan.Operate{Action: action}) }

// Operate takes an action, and waits until it is complete.
func (d *Driver) Operate(action plan.Operate) {
	d.Begin(action)
	d.pace.AwaitWithin(pace.ActionTime, Confirmation(action.Action), func() bool { return !d.Doing(action.Action) })
}

// Confirmation names the adaptor's word on an action as something to wait for.
func Confirmation(action dut.Action) string { return "the event driver_done for " + string(action) }

// Begin starts an action.
func (d *Driver) Begin(action plan.Operate) {
	input := dut.Driver{Action: action.Action, Text: action.Text, Values: action.Values}
	if action.STM != 0 {
		input.STM = new(d.ids.STMs[action.STM])
	}
	if action.Level != nil {
		input.Level = new(d.ids.Level(*action.Level))
		if action.Level.ByRadio() {
			input.RBC = new(d.papers.RBC)
		}
	}
	if action.Action == dut.ValidateTrainData {
		input.Train = new(d.papers.Train)
	}
	if d.confirms && d.pace.Going() {
		d.underWay[action.Action]++
	}
	d.access.Input(input)
}
