package preamble

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/act/track"
	"github.com/stmtest/stmtest/internal/plan"
)

// walkingPace is below the default speed limit of every mode.
const walkingPace = 25 * etcs.KMH

// reachMode takes the on-board from SB to the starting mode (SUBSET-026 4.6).
func (p *onboard) reachMode() {
	setup := p.setup
	switch setup.Mode {
	case etcs.SB:
	case etcs.SL:
		p.setInputs(func(in *dut.TrainInputs) { in.Cab, in.Direction, in.Sleeping = dut.NoCab, dut.Neutral, true })
	case etcs.NL:
		p.setInputs(func(in *dut.TrainInputs) { in.NonLeading = true })
		p.Driver.SelectMode(dut.SelectNonLeading, etcs.NL)
	case etcs.SH, etcs.PS:
		p.enterShunting()
		if setup.Mode == etcs.PS {
			p.setInputs(func(in *dut.TrainInputs) { in.PassiveShunting = true })
			p.Driver.MaintainShunting()
			p.AwaitRest()
			p.setInputs(func(in *dut.TrainInputs) { in.Cab, in.Direction = dut.NoCab, dut.Neutral })
		}
	default:
		p.Driver.StartMission()
		if setup.Mode != etcs.SR && setup.Mode != etcs.UN && setup.Mode != etcs.SN {
			p.leaveStaffResponsible()
		}
	}
	p.Access.Await(plan.InStatus{Level: setup.Level, Mode: setup.Mode})
	for _, stm := range p.STMs {
		if stm.Reported() == etcs.CO && stm.State != etcs.CO && stm.State != etcs.DE && p.Pace.Going() {
			stm.Request(etcs.CS) // SUBSET-035 8.3.1.4
		}
		if stm.State == etcs.DA {
			p.awaitState(stm, etcs.DA)
		}
	}
}

// enterShunting is the driver's choice, unless the list of balise groups can only come with a mode profile.
func (p *onboard) enterShunting() {
	if p.setup.ShuntingList && !p.setup.Level.ByRadio() {
		p.Driver.StartMission()
		p.leaveStaffResponsible()
	} else {
		p.RBC.ShuntingArea = p.Track.ShuntingList(0)
		p.Driver.SelectMode(dut.SelectShunting, etcs.SH)
	}
	p.awaitMode(etcs.SH)
}

func (p *onboard) leaveStaffResponsible() {
	p.awaitMode(etcs.SR)
	mode := p.setup.Mode
	p.rollOff(min(walkingPace, max(walkingPace/2, p.setup.Speed)))
	switch tripped := mode == etcs.TR || mode == etcs.PT; {
	case tripped && p.setup.Level.ByRadio():
		p.Track.Pass(plan.BaliseGroup{Header: track.MarkedLinked, Balises: [][]plan.Packet{{track.StopIfInSR()}, nil}})
	case tripped:
		p.Track.Transmit(nil, p.Track.Authority(track.OpenLine, 0))
	case mode == etcs.RV:
		p.Track.Transmit(nil, append(p.Track.Authority(track.OpenLine, track.LineSpeed), track.ReversingArea()...))
	default:
		p.Track.Transmit(nil, append(p.Track.Authority(track.OpenLine, track.LineSpeed), p.Track.ShuntingList(1)...))
	}
	switch mode {
	case etcs.OS, etcs.LS, etcs.SH:
		p.Driver.AcknowledgeMode(mode)
	case etcs.TR, etcs.PT:
		p.awaitMode(etcs.TR)
		p.Access.Await(plan.Moving{})
		if mode == etcs.PT {
			p.Driver.AcknowledgeMode(mode)
			p.Access.Await(plan.Brake{})
		}
	case etcs.RV:
		p.awaitMode(etcs.FS)
		p.driveTo(0)
		p.setInputs(func(in *dut.TrainInputs) { in.Direction = dut.Backward })
		p.Driver.AcknowledgeMode(mode)
	}
}

func (p *onboard) awaitMode(mode etcs.Mode) {
	p.Access.Await(plan.ShowsStatus{Level: p.setup.Level, Mode: mode})
}

// setInputs changes the train interface, and gives the on-board time to notice.
func (p *onboard) setInputs(change func(*dut.TrainInputs)) {
	inputs := p.Driver.Inputs()
	change(&inputs)
	p.Driver.SetInputs(inputs)
	p.AwaitRest()
}
