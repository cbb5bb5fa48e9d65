package driver

import "github.com/stmtest/stmtest/dut"

// Inputs are those of the train interface, as last set.
func (d *Driver) Inputs() dut.TrainInputs { return d.inputs }

// SetInputs changes the train interface's inputs.
func (d *Driver) SetInputs(inputs dut.TrainInputs) {
	d.inputs = inputs
	d.access.Input(inputs)
}

// Feel has the driver notice the on-board's commands: a cut-off takes the traction away.
func (d *Driver) Feel(commands dut.TrainCommands) {
	if commands.TractionCutOff && d.inputs.Traction {
		d.inputs.Traction = false
		d.bench.After(0, func() { d.access.Input(d.inputs) })
	}
}
