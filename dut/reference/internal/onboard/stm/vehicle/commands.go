package vehicle

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/cycle"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/sdm"
)

// Commands is the output of the train interface.
type Commands struct {
	cycle cycle.Output
	tiu   *TIU
	biu   *BIU

	given opt.Value[dut.TrainCommands]
}

// NewCommands returns an output that has given nothing yet.
func NewCommands(out cycle.Output, tiu *TIU, biu *BIU) *Commands {
	return &Commands{cycle: out, tiu: tiu, biu: biu}
}

// Publish gives the train the active STM's commands and the on-board's own, if
// that is news, and returns them.
func (o *Commands) Publish(own sdm.Commands) dut.TrainCommands {
	c := o.tiu.active()
	emergency, service := o.biu.active()
	c.EmergencyBrake = emergency || own.EmergencyBrake
	c.ServiceBrake = service || own.ServiceBrake
	c.TractionCutOff = c.TractionCutOff || own.TractionCutOff
	if o.given != opt.Some(c) {
		o.given = opt.Some(c)
		o.cycle.Emit(cycle.TrainDelay, c)
	}
	return c
}
