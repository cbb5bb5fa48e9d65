package plan

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
)

// Switch changes the train interface's inputs: the desk, the direction, one signal, or an STM's isolation.
type Switch struct {
	Cab       *dut.Cab
	Direction *dut.Direction
	Signal    *Signal[dut.TrainInputs]
	Isolation Role
	On        bool
}

// Signal is an input or a command of the train interface that is on or off.
type Signal[State any] struct {
	// Words are its name in a step.
	Words string
	In    func(*State) *bool
}

// Inputs are the signals to the on-board.
var Inputs = []*Signal[dut.TrainInputs]{
	{"sleeping", func(in *dut.TrainInputs) *bool { return &in.Sleeping }},
	{"non-leading", func(in *dut.TrainInputs) *bool { return &in.NonLeading }},
	{"passive shunting", func(in *dut.TrainInputs) *bool { return &in.PassiveShunting }},
	{"traction", func(in *dut.TrainInputs) *bool { return &in.Traction }},
	{"service brake failure", func(in *dut.TrainInputs) *bool { return &in.ServiceBrakeFailed }},
}

// Commands are the signals from the on-board, brakes aside.
var Commands = []*Signal[dut.TrainCommands]{
	{"cut off the traction", func(c *dut.TrainCommands) *bool { return &c.TractionCutOff }},
	{"lower the pantograph", func(c *dut.TrainCommands) *bool { return &c.LowerPantograph }},
	{"close the air flaps", func(c *dut.TrainCommands) *bool { return &c.CloseAirFlaps }},
	{"open the main switch", func(c *dut.TrainCommands) *bool { return &c.OpenMainSwitch }},
	{"inhibit the regenerative brake", func(c *dut.TrainCommands) *bool { return &c.InhibitRegenerativeBrake }},
	{"inhibit the magnetic shoe brake", func(c *dut.TrainCommands) *bool { return &c.InhibitMagneticShoeBrake }},
	{"inhibit the eddy current service brake", func(c *dut.TrainCommands) *bool { return &c.InhibitEddyCurrentService }},
	{"inhibit the eddy current emergency brake", func(c *dut.TrainCommands) *bool { return &c.InhibitEddyCurrentEmergency }},
}

// Applied returns the inputs after the change.
func (s Switch) Applied(in dut.TrainInputs, ids *Identities) dut.TrainInputs {
	switch {
	case s.Cab != nil:
		in.Cab = *s.Cab
	case s.Direction != nil:
		in.Direction = *s.Direction
	case s.Signal != nil:
		*s.Signal.In(&in) = s.On
	default:
		stm := dut.InstalledSTM{ID: ids.STMs[s.Isolation]}
		if in.Isolated = slices.DeleteFunc(slices.Clone(in.Isolated), func(other dut.InstalledSTM) bool { return other == stm }); s.On {
			in.Isolated = append(in.Isolated, stm)
		}
	}
	return in
}

// Command is the presence or absence of a command on the train interface.
type Command struct {
	Signal *Signal[dut.TrainCommands]
	Given  bool
}

func (Switch) action()     {}
func (Command) condition() {}
