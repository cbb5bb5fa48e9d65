// Package driver is the simulated driver, who works the DMI and the desk, and
// acknowledges some requests by habit.
package driver

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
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

// Habits are the requests that the driver acknowledges without a step.
type Habits struct{ Levels, Failures bool }

// Driver is the simulated driver.
type Driver struct {
	Habits Habits

	bench  *bench.Bench
	access *access.Access
	view   *observe.View
	ids    *plan.Identities
	train  dut.TrainData
	rbc    dut.RBC

	inputs      dut.TrainInputs
	reacting    bool
	levelsAcked int
}

// New returns a driver who enters that train and that RBC.
func New(train dut.TrainData, rbc dut.RBC, b *bench.Bench, a *access.Access, view *observe.View, ids *plan.Identities) *Driver {
	return &Driver{Habits: Habits{Levels: true}, bench: b, access: a, view: view, ids: ids, train: train, rbc: rbc}
}

// Do is an action that needs no values.
func (d *Driver) Do(action dut.Action) { d.access.Input(dut.Driver{Action: action}) }

// Operate is an action of a step.
func (d *Driver) Operate(action plan.Operate) {
	input := dut.Driver{Action: action.Action, Text: action.Text, Values: action.Values}
	if action.STM != 0 {
		input.STM = new(d.ids.STMs[action.STM])
	}
	if action.Level != nil {
		input.Level = new(d.ids.Level(*action.Level))
		if action.Level.ByRadio() {
			input.RBC = new(d.rbc)
		}
	}
	if action.Action == dut.ValidateTrainData {
		input.Train = new(d.train)
	}
	d.access.Input(input)
}

// Identify enters the driver's identity.
func (d *Driver) Identify() { d.Operate(plan.Operate{Action: dut.EnterDriverID, Text: driverID}) }

// EnterTrainNumber enters the train running number.
func (d *Driver) EnterTrainNumber() {
	d.Operate(plan.Operate{Action: dut.EnterTrainNumber, Text: trainNumber})
}

// AwaitWindow waits for a window to be on top.
func (d *Driver) AwaitWindow(window dut.Window) {
	d.access.AwaitDisplay(pace.Patience, "the DMI's "+string(window)+" window", func() bool { return d.view.Display.Window == window })
}

// OpenLevelWindow opens the window and waits for it.
func (d *Driver) OpenLevelWindow() {
	d.Do(dut.OpenLevelWindow)
	d.AwaitWindow(dut.LevelWindow)
}

// SelectLevel selects a level in mode SB, and waits until the DMI has taken it.
func (d *Driver) SelectLevel(level plan.Level) {
	d.Operate(plan.Operate{Action: dut.SelectLevel, Level: &level})
	d.access.Await(plan.ShowsStatus{Level: level, Mode: etcs.SB})
	d.AwaitWindow(dut.MainWindow)
}

// AwaitModeRequest waits for the DMI to propose a mode.
func (d *Driver) AwaitModeRequest() {
	d.access.AwaitDisplay(pace.Patience, "the DMI to propose a mode", func() bool { return d.view.Display.Request == dut.AckMode })
}

// AcknowledgeMode waits for the DMI to propose a mode, and accepts it.
func (d *Driver) AcknowledgeMode() {
	d.AwaitModeRequest()
	d.Do(dut.Acknowledge)
}
