package observe

import (
	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

const packetCommandConfiguration codec.PacketID = 141

// untakenCommands reads the commands that the train is not fitted for (SUBSET-035 11.1.1.1.1).
func untakenCommands(configuration Packet) dut.TrainCommands {
	lacks := func(command string) bool {
		available, _ := configuration.Get("M_TI" + command + "_CMD_AVAIL")
		return available == 0
	}
	return dut.TrainCommands{
		InhibitRegenerativeBrake: lacks("RB"), InhibitMagneticShoeBrake: lacks("MSH"),
		InhibitEddyCurrentEmergency: lacks("EDCBEB"), InhibitEddyCurrentService: lacks("EDCBSB"),
		LowerPantograph: lacks("PANTO"), CloseAirFlaps: lacks("FLAP"), OpenMainSwitch: lacks("MS"), TractionCutOff: lacks("TR_C"),
	}
}

// command says whether one is given. The absence of one that the train does not take shows nothing.
func (v *View) command(c plan.Command) Finding {
	given, name := *c.Signal.In(&v.Commands), "the command to "+c.Signal.Words
	if !given && *c.Signal.In(&v.untaken) {
		return Finding{Unknown: true, Seen: "the on-board declares in packet STM-141 that " + name + " is not available"}
	}
	return found(given == c.Given, name+either(given, " is given", " is not given"))
}
