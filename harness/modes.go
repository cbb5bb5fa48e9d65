package harness

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

// walkingPace is below the default speed limit of every mode.
const walkingPace = 25 * etcs.KMH

// reachMode takes the on-board from SB to the starting mode (SUBSET-026 4.6).
func (r *run) reachMode() {
	setup := &r.scenario.Setup
	switch setup.Mode {
	case etcs.SB:
	case etcs.SL:
		r.setInputs(func(in *dut.TrainInputs) { in.Cab, in.Direction, in.Sleeping = dut.NoCab, dut.Neutral, true })
	case etcs.NL:
		r.setInputs(func(in *dut.TrainInputs) { in.NonLeading = true })
		r.input(dut.Driver{Action: dut.SelectNonLeading})
	case etcs.SH, etcs.PS:
		r.enterShunting()
		if setup.Mode == etcs.PS {
			r.setInputs(func(in *dut.TrainInputs) { in.PassiveShunting = true })
			r.input(dut.Driver{Action: dut.MaintainShunting})
			r.awaitRest()
			r.setInputs(func(in *dut.TrainInputs) { in.Cab, in.Direction = dut.NoCab, dut.Neutral })
		}
	default:
		r.startMission()
		if setup.Mode != etcs.SR && setup.Mode != etcs.UN && setup.Mode != etcs.SN {
			r.leaveStaffResponsible()
		}
	}
	r.awaitCondition(plan.InStatus{Level: setup.Level, Mode: setup.Mode})
	for _, stm := range r.stms {
		if stm.Reported() == etcs.CO && stm.State != etcs.CO && stm.State != etcs.DE && r.going() {
			stm.Request(etcs.CS) // SUBSET-035 8.3.1.4
		}
		if stm.State == etcs.DA {
			r.awaitState(stm, etcs.DA)
		}
	}
}

func (r *run) startMission() {
	r.input(dut.Driver{Action: dut.SelectStart})
	r.acknowledgeMode()
}

// enterShunting is the driver's choice, unless the list of balise groups can only come with a mode profile.
func (r *run) enterShunting() {
	if r.scenario.Setup.ShuntingList && !r.byRadio() {
		r.startMission()
		r.leaveStaffResponsible()
	} else {
		r.rbc.ShuntingArea = r.shuntingList(0)
		r.input(dut.Driver{Action: dut.SelectShunting})
	}
	r.awaitMode(etcs.SH)
}

func (r *run) leaveStaffResponsible() {
	r.awaitMode(etcs.SR)
	r.driveTo(walkingPace)
	mode := r.scenario.Setup.Mode
	switch tripped := mode == etcs.TR || mode == etcs.PT; {
	case tripped && r.byRadio():
		r.passGroup(plan.BaliseGroup{Header: markedLinked, Balises: [][]plan.Packet{{plan.Written(137, "Q_DIR=1 Q_SRSTOP=0")}, nil}}, 0)
	case tripped:
		r.transmit(nil, r.authority(openLine, 0))
	case mode == etcs.RV:
		r.transmit(nil, append(r.authority(openLine, lineSpeed),
			plan.Written(138, "Q_DIR=1 Q_SCALE=1 D_STARTREVERSE=0 L_REVERSEAREA=1000"), plan.Written(139, "Q_DIR=1 Q_SCALE=1 D_REVERSE=1000 V_REVERSE=6")))
	default:
		r.transmit(nil, append(r.authority(openLine, lineSpeed), r.shuntingList(1)...))
	}
	switch mode {
	case etcs.OS, etcs.LS, etcs.SH:
		r.acknowledgeMode()
	case etcs.TR, etcs.PT:
		r.awaitMode(etcs.TR)
		r.awaitCondition(plan.Moving{})
		if mode == etcs.PT {
			r.acknowledgeMode()
			r.awaitCondition(plan.Brake{})
		}
	case etcs.RV:
		r.awaitMode(etcs.FS)
		r.driveTo(0)
		r.setInputs(func(in *dut.TrainInputs) { in.Direction = dut.Backward })
		r.acknowledgeMode()
	}
}

func (r *run) awaitMode(mode etcs.Mode) {
	r.awaitCondition(plan.ShowsStatus{Level: r.scenario.Setup.Level, Mode: mode})
}

func (r *run) awaitModeRequest() {
	r.awaitDisplay(patience, "the DMI to propose a mode", func() bool { return r.view.Display.Request == dut.AckMode })
}

func (r *run) acknowledgeMode() {
	r.awaitModeRequest()
	r.input(dut.Driver{Action: dut.Acknowledge})
}

// setInputs changes the train interface, and gives the on-board time to notice.
func (r *run) setInputs(change func(*dut.TrainInputs)) {
	change(&r.inputs)
	r.input(r.inputs)
	r.awaitRest()
}

func (r *run) driveTo(speed etcs.Speed) {
	if r.going() && speed > 0 && r.evc == nil && r.unseen(dut.OdometryInterface) {
		r.cannotDrive(dut.OdometryInterface)
	}
	if r.going() && speed != r.train.Speed() {
		r.nameSettingOff()
		r.train.Drive(speed)
		r.runUntil(r.bench.Now() + r.train.TimeToSpeed())
	}
}

// nameSettingOff sets the marks of the train's first movement.
func (r *run) nameSettingOff() {
	for i := range r.scenario.Steps {
		if r.train.PositionAt(r.bench.Now()) == 0 {
			r.timeline.Set(r.scenario.Steps[i].Past, r.bench.Now())
		}
	}
}
