package blind

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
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
	{"an STM may go to FA of its own accord", "SUBSET-035 9.2.1.2", ownFailure},
	{"a message gives the state that is just being left, and the next one on that connection comes in time", "SUBSET-035 9.3.1.4", reportedLater},
	{"an on-board may test its brakes in mode SB at standstill", "SUBSET-026 4.4.7.1.3", brakeTest},
	{"the cause of the brake command is over before the command is overdue", "SUBSET-035 5.3.1.1", shortCause},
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
	if f.Subject != BrakeCommand || t.side != dut.STM {
		return false
	} else if f.Change == Added {
		return stateIn(t.lastReport(f.at)) == etcs.DA
	}
	return stateIn(&packet{Packet: *f.truth.letter.Find(plan.PacketStateReport)}) == etcs.DA
}

// lags says that a fault gives the state that the STM has just left, on a connection that has not yet had the new one.
func (t *Trace) lags(f *Fault) bool {
	if f.Subject != StateReport || f.lie == nil {
		return false
	}
	before := last(t.packets, f.at, func(p *packet) bool { return p.ID == f.truth.ID && !p.says(f.truth.Packet) })
	alike := t.alike(f.truth)
	first := alike[slices.IndexFunc(alike, func(p *packet) bool { return before == nil || p.at >= before.at && p.says(f.truth.Packet) || p == f.truth })]
	return f.Change == Altered && before != nil && before.says(f.lie.Packet) && first == f.truth
}

func reportedLater(t *Trace, f *Fault) bool {
	return t.lags(f) && last(t.alike(f.truth), f.at+t.limit, func(p *packet) bool { return p.at > f.at }) != nil
}

func unreportedFailure(t *Trace, f *Fault) bool {
	return f.Subject == StateReport && (f.withholds() || t.lags(f)) && stateIn(f.truth) == etcs.FA
}

// ownFailure holds if the STM's next word in the trace is FA too, or an answer to what a failed STM is not sent.
func ownFailure(t *Trace, f *Fault) bool {
	if f.Subject != StateReport || f.lie == nil || stateIn(f.lie) != etcs.FA {
		return false
	}
	next := slices.IndexFunc(t.packets, func(p *packet) bool { return p.ID == f.lie.ID && p.at > f.at })
	return next < 0 || stateIn(t.packets[next]) == etcs.FA ||
		last(t.heard, t.packets[next].at, func(p *packet) bool { return p.at >= f.at && p.letter.Link.STM != dut.MulticastAddress }) != nil
}

func brakeTest(t *Trace, f *Fault) bool {
	_, mode := t.status(f.at)
	return f.spell != nil && f.Change == Added && mode == etcs.SB && t.stands(f.at)
}

func shortCause(t *Trace, f *Fault) bool {
	return f.spell != nil && f.withholds() && f.spell.until < f.at+t.limit
}

func suppliersValue(_ *Trace, f *Fault) bool {
	return f.Subject == TrainData && slices.Contains([]string{
		"M_TRAINTYPE", "N_ITER", "M_VOLTAGE", "NID_CTRACTION", "T_BRAKE_SERVICE", "T_BRAKE_EMERGENCY", "T_TRACTION_CUT_OFF",
	}, f.variable) && f.Change == Altered
}

func closesFirst(t *Trace, f *Fault) bool {
	return f.truth != nil && (f.withholds() || t.lags(f)) && t.closing(f.truth.letter.Link, f.at) <= f.at+t.limit
}
