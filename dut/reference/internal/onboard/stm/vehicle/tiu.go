// Package vehicle has the functions through which an STM reaches the train, TIU and BIU, and
// joins their commands with the on-board's own. Clause numbers are those of SUBSET-035.
package vehicle

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/bus"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// The values of M_TICAB_STATUS, M_TIDIR_STATUS and M_TITR_STATUS.
var (
	cabStatus       = map[dut.Cab]uint64{dut.CabA: 1, dut.CabB: 2, dut.NoCab: 3}
	directionStatus = map[dut.Direction]uint64{dut.Forward: 1, dut.Neutral: 2, dut.Backward: 4}
	tractionStatus  = map[bool]uint64{false: 1, true: 2}
)

// The modes in which the active STM commands the train and the brakes (5.3.1.1).
var (
	tiuModes = modes.Of(etcs.SL, etcs.NL, etcs.SN)
	biuModes = modes.Of(etcs.SN)
)

// TIU is the Train Interface Function.
type TIU struct {
	view   state.View
	bus    bus.Sender
	roster *bus.Roster

	commands bus.Table[dut.TrainCommands]
}

// NewTIU returns the function without commands.
func NewTIU(view state.View, out bus.Sender, roster *bus.Roster) *TIU {
	return &TIU{view: view, bus: out, roster: roster}
}

// Welcome adds the status and the configuration of the train interface.
func (t *TIU) Welcome(_ *bus.STM, _ etcs.State, p *wire.Draft) { addConfiguration(t.addStatus(p)) }

// Report tells the STMs of inputs that have changed (11.1.1.1).
func (t *TIU) Report(before dut.TrainInputs) {
	if now := t.view.Inputs(); now.Cab != before.Cab || now.Direction != before.Direction || now.Traction != before.Traction {
		t.bus.Broadcast(dut.SAPTIU, t.addStatus)
	}
}

// addStatus adds STM-139.
func (t *TIU) addStatus(p *wire.Draft) *wire.Draft {
	inputs := t.view.Inputs()
	return p.Packet(fffis.TrainStatus).
		Set("M_TITR_STATUS", tractionStatus[inputs.Traction]).
		Set("M_TIDIR_STATUS", directionStatus[inputs.Direction]).
		Set("M_TICAB_STATUS", cabStatus[inputs.Cab])
}

// addConfiguration adds STM-141: the train has every command (11.1.1.1.1).
func addConfiguration(p *wire.Draft) {
	p.Packet(fffis.TrainConfiguration).
		Set("M_TIRB_CMD_AVAIL", 1).Set("M_TIMSH_CMD_AVAIL", 1).Set("M_TIEDCBEB_CMD_AVAIL", 1).Set("M_TIEDCBSB_CMD_AVAIL", 1).
		Set("M_TIPANTO_CMD_AVAIL", 1).Set("M_TIFLAP_CMD_AVAIL", 1).Set("M_TIMS_CMD_AVAIL", 1).Set("M_TITR_C_CMD_AVAIL", 1)
}

// command sets a signal by a variable whose values 1 and 2 are its two positions.
func command(signal *bool, p codec.Packet, name string, on uint64) {
	if v := wire.Value(p, name); v == 1 || v == 2 {
		*signal = v == on
	}
}

// Take takes the commands of the active STM.
func (t *TIU) Take(_ time.Duration, s *bus.STM, p codec.Packet) {
	if !s.View().Active || !tiuModes.Has(t.view.Mode()) {
		return
	}
	c := t.commands.Of(s)
	switch p.ID {
	case fffis.SpecialBrakes:
		command(&c.InhibitRegenerativeBrake, p, "M_TIRB_CMD", 2)
		command(&c.InhibitMagneticShoeBrake, p, "M_TIMSH_CMD", 2)
		command(&c.InhibitEddyCurrentEmergency, p, "M_TIEDCBEB_CMD", 2)
		command(&c.InhibitEddyCurrentService, p, "M_TIEDCBSB_CMD", 2)
	case fffis.TrainCommand:
		command(&c.LowerPantograph, p, "M_TIPANTO_CMD", 2)
		command(&c.CloseAirFlaps, p, "M_TIFLAP_CMD", 2)
		command(&c.OpenMainSwitch, p, "M_TIMS_CMD", 2)
		command(&c.TractionCutOff, p, "M_TITR_C_CMD", 1)
	}
}

// Follow drops the commands of an STM that has ceased to be active (5.3.1.1).
func (t *TIU) Follow(s *bus.STM, before stmctrl.View) {
	if before.Active && !s.View().Active {
		*t.commands.Of(s) = dut.TrainCommands{}
	}
}

// active returns the commands of the active STM.
func (t *TIU) active() (c dut.TrainCommands) {
	for _, s := range t.roster.All() {
		if s.View().Active && tiuModes.Has(t.view.Mode()) {
			c = *t.commands.Of(s)
		}
	}
	return c
}
