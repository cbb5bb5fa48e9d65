package blind

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Allowance is a reason for which a conforming device may do what a vital fault does.
// It is decided from the fault and the trace, before the fault is tried.
type Allowance struct {
	Reason, Clause string
	applies        func(*Trace, *Fault) bool
}

// Allowances are all such reasons. The first that applies counts.
var Allowances = []*Allowance{
	{"an STM in DA commands the brakes as its national system demands", "SUBSET-035 5.3.1.1", nationalBraking},
	{"a failed STM may be unable to report FA", "SUBSET-035 9.3.1.4.1", unreportedFailure},
	{"the supplier sets this value of the train data, and the driver does not enter it", "SUBSET-026 3.18.3.2", suppliersValue},
	{"the connection closes, or the power goes, before the packet is overdue", "SUBSET-035 9.3.1.4, 10.5.1.1", closesFirst},
}

func (t *Trace) allowance(f *Fault) *Allowance {
	for _, a := range Allowances {
		if f.Subject.Vital() && (f.Change != CutShort || f.spell != nil) && a.applies(t, f) {
			return a
		}
	}
	return nil
}

func (f *Fault) withholds() bool { return f.Change == Dropped || f.Change == Delayed }

func stateIn(report *packet) etcs.State { return etcs.State(report.value("NID_STMSTATE")) }

func nationalBraking(t *Trace, f *Fault) bool {
	return f.Subject == BrakeCommand && t.side == dut.STM && stateIn(t.lastReport(f.at)) == etcs.DA
}

func unreportedFailure(_ *Trace, f *Fault) bool {
	return f.Subject == StateReport && f.withholds() && stateIn(f.truth) == etcs.FA
}

func suppliersValue(_ *Trace, f *Fault) bool {
	return f.Subject == TrainData && slices.Contains([]string{
		"M_TRAINTYPE", "N_ITER", "M_VOLTAGE", "NID_CTRACTION", "T_BRAKE_SERVICE", "T_BRAKE_EMERGENCY", "T_TRACTION_CUT_OFF",
	}, f.variable) && f.Change == Altered
}

func closesFirst(t *Trace, f *Fault) bool {
	return f.truth != nil && f.withholds() && t.closing(f.truth.letter.Link, f.at) <= f.at+t.limit
}
