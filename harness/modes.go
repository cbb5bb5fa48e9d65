package harness

import (
	"slices"
	"strconv"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

// walkingPace is below the default speed limit of every mode.
const walkingPace = 25 * etcs.KMH

// authority is a level 1 movement authority of 20 km on level track, for a speed in steps of 5 km/h.
func authority(speed int) []plan.Packet {
	return []plan.Packet{
		plan.Written(12, "Q_DIR=1 Q_SCALE=1 V_MAIN="+strconv.Itoa(speed)+` V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=20000
			Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0`),
		plan.Written(21, "Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=21000 Q_GDIR=1 G_A=255"),
		plan.Written(27, "Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=40 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=21000 V_STATIC=127 Q_FRONT=1 N_ITER=0"),
	}
}

func modeProfile(mode string) plan.Packet {
	return plan.Written(80, "Q_DIR=1 Q_SCALE=1 D_MAMODE=0 M_MAMODE="+mode+" V_MAMODE=127 L_MAMODE=10000 L_ACKMAMODE=0 Q_MAMODE=0 N_ITER=0")
}

var (
	proceed = slices.Clip(authority(40))
	danger  = authority(0)
	// trackside holds the packets that take a train from SR to a mode.
	trackside = map[etcs.Mode][]plan.Packet{
		etcs.FS: proceed, etcs.OS: append(proceed, modeProfile("0")), etcs.LS: append(proceed, modeProfile("2")),
		etcs.TR: danger, etcs.PT: danger,
		etcs.RV: append(proceed,
			plan.Written(138, "Q_DIR=1 Q_SCALE=1 D_STARTREVERSE=0 L_REVERSEAREA=1000"), plan.Written(139, "Q_DIR=1 Q_SCALE=1 D_REVERSE=1000 V_REVERSE=6")),
	}
)

// reachMode takes the on-board from SB to the starting mode (SUBSET-026 4.6).
func (r *run) reachMode() {
	setup := &r.scenario.Setup
	switch setup.Mode {
	case etcs.SB:
		return
	case etcs.SL:
		r.setInputs(func(in *dut.TrainInputs) { in.Cab, in.Direction, in.Sleeping = dut.NoCab, dut.Neutral, true })
	case etcs.NL:
		r.setInputs(func(in *dut.TrainInputs) { in.NonLeading = true })
		r.input(dut.Driver{Action: dut.SelectNonLeading})
	case etcs.SH, etcs.PS:
		r.input(dut.Driver{Action: dut.SelectShunting})
		r.awaitMode(etcs.SH)
		if setup.Mode == etcs.PS {
			r.setInputs(func(in *dut.TrainInputs) { in.PassiveShunting = true })
			r.input(dut.Driver{Action: dut.MaintainShunting})
			r.awaitRest()
			r.setInputs(func(in *dut.TrainInputs) { in.Cab, in.Direction = dut.NoCab, dut.Neutral })
		}
	default:
		r.input(dut.Driver{Action: dut.SelectStart})
		r.acknowledgeMode()
		if packets := trackside[setup.Mode]; packets != nil {
			r.leaveStaffResponsible(packets)
		}
	}
	r.awaitCondition(plan.InStatus{Level: setup.Level, Mode: setup.Mode})
	for _, stm := range r.stms {
		if stm.Reported() == etcs.CO && stm.State != etcs.CO && r.going() {
			stm.Request(etcs.CS) // SUBSET-035 8.3.1.4
		}
		if stm.State == etcs.DA {
			r.awaitState(stm, etcs.DA)
		}
	}
}

func (r *run) leaveStaffResponsible(packets []plan.Packet) {
	r.awaitMode(etcs.SR)
	r.driveTo(walkingPace)
	r.passGroup(plan.BaliseGroup{Balises: [][]plan.Packet{packets, nil}}, 0)
	switch mode := r.scenario.Setup.Mode; mode {
	case etcs.OS, etcs.LS:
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
		r.stuck = "the adaptor cannot drive the odometry interface"
	}
	if r.going() && speed != r.train.Speed() {
		r.train.Drive(speed)
		r.runUntil(r.bench.Now() + r.train.TimeToSpeed())
	}
}
