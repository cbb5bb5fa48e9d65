package juridical

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/category"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/dut/reference/internal/sdm"
)

// Clause numbers in this file are those of SUBSET-027 3.3.0.

// directions are in the order of M_DIRECTION_CONTROLLER.
var directions = []dut.Direction{dut.Neutral, dut.Backward, dut.Forward}

// recordInputs records the train's inputs at start-up, and those that have changed (4.3.1.1).
func (r *Recorder) recordInputs() {
	before, now, first := r.inputs.Value, r.view.Inputs(), !r.inputs.Present
	r.inputs = opt.Some(now)
	signal := func(id recordID, name string, was, is bool) {
		if first || is != was {
			r.record(r.header(id).Flag(name, is))
		}
	}
	signal(sleepingRecord, "M_SLEEPING", before.Sleeping, now.Sleeping)
	signal(passiveShuntingRecord, "M_PASSIVE_SHUNTING", before.PassiveShunting, now.PassiveShunting)
	signal(nonLeadingRecord, "M_NON_LEADING", before.NonLeading, now.NonLeading)
	signal(tractionRecord, "M_TRACTION_STATUS", before.Traction, now.Traction)
	if first || now.Cab != before.Cab {
		r.record(r.header(cabRecord).Flag("M_CAB_A_STATUS", now.Cab == dut.CabA).Flag("Q_CAB_B", true).Flag("M_CAB_B_STATUS", now.Cab == dut.CabB))
	}
	if now.Direction != before.Direction || now.Cab != before.Cab && now.Cab != dut.NoCab {
		r.record(r.header(directionRecord).Set("M_DIRECTION_CONTROLLER", uint64(slices.Index(directions, now.Direction))))
	}
}

// TrainData records a lambda train without special brakes, and with no word on its rotating mass, axles or national systems (4.2.4.2).
func (r *Recorder) TrainData(t dut.TrainData) {
	const massUnknown, axlesUnknown = 16, 1023
	c := category.Of(&t)
	_, service := sdm.BuildUpTimes(t)
	p := r.header(trainDataRecord).Set("V_MAXTRAIN", wire.Steps(t.MaxSpeed)).Set("NC_CDTRAIN", c.Cant).Set("NC_TRAIN", 1<<c.Position.International()).
		Set("L_TRAIN", wire.Length(t)).Set("T_TRACTION_CUT_OFF", uint64(wire.TractionCutOffTime/wire.Centisecond)).
		Set("M_BRAKE_POSITION", uint64(c.Position)).Set("M_NOM_ROT_MASS", massUnknown).
		Set("Q_BRAKE_CAPT_TYPE", 0).Set("M_BRAKE_PERCENTAGE", uint64(t.BrakePercentage)).Set("N_BRAKE_CONF", 0).Set("M_BRAKE_LAMBDA_CONF", 0).
		Set("T_BRAKE_SERVICE", wire.BuildUp(service)).Set("T_BRAKE_SERVICE", wire.BuildUp(sdm.ToSpeed(service, c.Position))).
		Set("M_LOADINGGAUGE", c.LoadingGauge).Set("N_AXLE", axlesUnknown).Set("M_AXLELOADCAT", c.AxleLoad)
	r.record(p.Traction().Set("N_ITER", 0).Flag("M_AIRTIGHT", c.Airtight))
}

// TrainNumber records the train running number that the driver has entered (4.2.4.49).
func (r *Recorder) TrainNumber(digits string) {
	r.record(r.header(trainNumberRecord).Set("NID_OPERATIONAL", wire.TrainNumber(digits)))
}
