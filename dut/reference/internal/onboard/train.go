package onboard

import (
	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
)

// The values of M_TICAB_STATUS, M_TIDIR_STATUS and M_TITR_STATUS.
var (
	cabStatus       = map[dut.Cab]uint64{dut.CabA: 1, dut.CabB: 2, dut.NoCab: 3}
	directionStatus = map[dut.Direction]uint64{dut.Forward: 1, dut.Neutral: 2, dut.Backward: 4}
	tractionStatus  = map[bool]uint64{false: 1, true: 2}
)

// The modes in which the active STM commands the train and the brakes (5.3.1.1).
var (
	tiuModes = modes(etcs.SL, etcs.NL, etcs.SN)
	biuModes = modes(etcs.SN)
)

func (e *EVC) takeTrainInputs(inputs dut.TrainInputs) {
	before := e.train
	e.train = inputs
	e.control.SetIsolated(identities(inputs.Isolated))
	if !e.powered {
		return
	}
	if inputs.Cab != before.Cab || inputs.Direction != before.Direction || inputs.Traction != before.Traction {
		e.broadcast(dut.SAPTIU, func(p *outgoing) *outgoing { return p.trainStatus(inputs) }) // 11.1.1.1
	}
	if inputs.ServiceBrakeFailed != before.ServiceBrakeFailed && !e.noServiceBrake {
		e.broadcast(dut.SAPBIU, e.addBrakeStatus) // 11.1.1.3
	}
	e.recordIsolation(before.Isolated, inputs.Isolated)
	if inputs.Cab != before.Cab {
		e.triggers.deskClosed = e.triggers.deskClosed || before.Cab != dut.NoCab
		e.changeDesk()
	}
}

func (p *outgoing) trainStatus(t dut.TrainInputs) *outgoing {
	return p.packet(fffis.TrainStatus).
		set("M_TITR_STATUS", tractionStatus[t.Traction]).
		set("M_TIDIR_STATUS", directionStatus[t.Direction]).
		set("M_TICAB_STATUS", cabStatus[t.Cab])
}

// trainConfiguration adds STM-141: the train has every command (11.1.1.1.1).
func (p *outgoing) trainConfiguration() *outgoing {
	return p.packet(fffis.TrainConfiguration).
		set("M_TIRB_CMD_AVAIL", 1).set("M_TIMSH_CMD_AVAIL", 1).set("M_TIEDCBEB_CMD_AVAIL", 1).set("M_TIEDCBSB_CMD_AVAIL", 1).
		set("M_TIPANTO_CMD_AVAIL", 1).set("M_TIFLAP_CMD_AVAIL", 1).set("M_TIMS_CMD_AVAIL", 1).set("M_TITR_C_CMD_AVAIL", 1)
}

// addBrakeStatus adds STM-136 (11.1.1.3).
func (e *EVC) addBrakeStatus(p *outgoing) *outgoing {
	const failed, notAvailable, available = 0, 1, 2
	service := uint64(available)
	switch {
	case e.noServiceBrake:
		service = notAvailable
	case e.train.ServiceBrakeFailed:
		service = failed
	}
	return p.packet(fffis.BrakeStatus).set("M_BIEB_STATUS", available).set("M_BISB_STATUS", service)
}

// addBrakeParameters adds STM-143 (11.1.1.2; SUBSET-058 8.1.108).
func (e *EVC) addBrakeParameters(p *outgoing) {
	const delay = uint64((CycleTime + trainDelay) / centisecond)
	p.packet(fffis.BrakeParameters).set("T_EB_MAXDELAY", delay).set("T_SB_MAXDELAY", when(!e.noServiceBrake, delay).value)
}

// command sets a signal by a variable whose values 1 and 2 are its two positions.
func command(signal *bool, p codec.Packet, name string, on uint64) {
	if v := value(p, name); v == 1 || v == 2 {
		*signal = v == on
	}
}

func (e *EVC) takeTrainCommand(s *stm, p codec.Packet) {
	if !s.view.Active || !tiuModes.has(e.mode) {
		return
	}
	c := &s.commands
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

func (e *EVC) takeBrakeCommand(s *stm, p codec.Packet) {
	if p.ID != fffis.BrakeCommand || !s.view.Active || !biuModes.has(e.mode) {
		return
	}
	command(&s.commands.EmergencyBrake, p, "M_BIEB_CMD", 1)
	command(&s.commands.ServiceBrake, p, "M_BISB_CMD", 1)
	if service := value(p, "M_BISB_CMD"); service <= 2 {
		s.backUp = service == 0 // 11.1.1.4
		s.commands.ServiceBrake = s.commands.ServiceBrake || s.backUp
	}
}

// publishCommands gives the train the active STM's commands and the on-board's own.
func (e *EVC) publishCommands() {
	var c dut.TrainCommands
	for _, s := range e.stms {
		if s.view.Active && tiuModes.has(e.mode) {
			c = s.commands
			if e.noServiceBrake || e.train.ServiceBrakeFailed {
				c.EmergencyBrake = c.EmergencyBrake || c.ServiceBrake && s.backUp // 11.1.1.4
			}
			c.ServiceBrake = c.ServiceBrake && !e.noServiceBrake
		}
	}
	national := biuModes.has(e.mode)
	c.EmergencyBrake = national && c.EmergencyBrake || e.brakes.emergency
	c.ServiceBrake = national && c.ServiceBrake || e.brakes.service
	c.TractionCutOff = c.TractionCutOff || e.brakes.cutOff
	if c != e.commands || !e.published {
		e.commands = c
		e.emit(trainDelay, c)
	}
}
