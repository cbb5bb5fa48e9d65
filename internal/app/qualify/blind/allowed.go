package blind

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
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
	{"the state changes while the connection is still being established", "SUBSET-035 9.3.1.4", stillConnecting},
	{"an STM may go to FA of its own accord", "SUBSET-035 9.2.1.2", ownFailure},
	{"a message gives the state that is just being left, and the next one on that connection comes in time", "SUBSET-035 9.3.1.4", reportedLater},
	{"an on-board may test its brakes in mode SB at standstill", "SUBSET-041 5.2.1.12", brakeTest},
	{"a cause for braking may hold within the reaction time: a brake is due, or the level, the mode or an STM's state changes", "SUBSET-035 4.1.1.4, 10.3.3.4, 10.12", nearCause},
	{"in level 2 or 3, stored national values may demand the service brake when the RBC is silent", "SUBSET-026 3.16.3.4", silentRBC},
	{"the cause of the brake command is over before the command is overdue", "SUBSET-035 5.3.1.1", shortCause},
	{"the supplier sets this value of the train data, and the driver does not enter it", "SUBSET-035 10.4.1", suppliersValue},
	{"the brake build-up time is one that the conversion model leaves open", "SUBSET-026 A.3.8, A.3.9", otherBuildUp},
	{"the on-board may have stored any level, and tell it until the driver's first selection has taken effect", "SUBSET-026 5.4.3.2 D2", noLevelYet},
	{"two changes of level and mode, close in time, are told in one status", "SUBSET-035 10.5.1.1", toldTogether},
	{"the emergency brake is commanded for as long as the service brake would be", "SUBSET-026 3.14.1.2", underEmergencyBrake},
	{"the next status or the report of an ordered state comes sooner than from the reference", "SUBSET-035 9.3.1.4, 10.5.1.1", comesEarly},
	{"the connection closes, the STM fails or the power goes before the packet is overdue", "SUBSET-035 9.3.1.4, 10.5.1.1", closesFirst},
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

func orderIn(order *packet) etcs.Order { return etcs.Order(order.value("NID_STMSTATEORDER")) }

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
	first := alike[slices.IndexFunc(alike, func(p *packet) bool {
		return before == nil || p.at >= before.at && p.says(f.truth.Packet) || p == f.truth
	})]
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
	return f.spell != nil && f.Change != Added && f.Change != Altered && f.spell.until < f.spell.from+t.limit
}

func (f *Fault) alters(subject Subject, variables ...string) bool {
	return f.Subject == subject && slices.Contains(variables, f.variable)
}

func suppliersValue(_ *Trace, f *Fault) bool {
	const notApplicable = 255
	return f.alters(TrainData, "M_TRAINTYPE", "N_ITER", "M_VOLTAGE", "NID_CTRACTION", "T_TRACTION_CUT_OFF") ||
		f.alters(TrainData, "M_BRAKE_PERCENTAGE_STM") && f.lie.value(f.variable) == notApplicable
}

// otherBuildUp allows the time for either target speed, and for the service brake any shorter one.
func otherBuildUp(_ *Trace, f *Fault) bool {
	const kto, rounding = 1.2, 3
	if !f.alters(TrainData, "T_BRAKE_SERVICE", "T_BRAKE_EMERGENCY") {
		return false
	}
	lie, truth := float64(f.lie.value(f.variable)), float64(f.truth.value(f.variable))
	return lie <= kto*truth+rounding && (f.variable == "T_BRAKE_SERVICE" || lie >= truth/kto-rounding)
}

// noLevelYet holds until the driver's first selection is overdue, if the true status follows in time.
func noLevelYet(t *Trace, f *Fault) bool {
	if !f.alters(Status, "M_LEVEL", "NID_NTC") || last(t.alike(f.truth), f.at+t.limit, func(p *packet) bool { return p.at > f.at }) == nil {
		return false
	}
	return !slices.ContainsFunc(t.entries, func(e trace.Entry) bool {
		action, is := e.Event.(dut.Driver)
		return is && action.Action == dut.SelectLevel && e.At+t.limit < f.at
	})
}

// toldTogether holds if the next status comes in time and has all that was new in the missing one.
func toldTogether(t *Trace, f *Fault) bool {
	if f.Subject != Status || f.Change != Dropped {
		return false
	}
	all := t.alike(f.truth)
	i := slices.Index(all, f.truth)
	if i == 0 || i+1 == len(all) || all[i+1].at > f.at+t.limit {
		return false
	}
	before, next := all[i-1], all[i+1]
	return slices.Contains([]etcs.Level{levelIn(before), levelIn(next)}, levelIn(f.truth)) &&
		slices.Contains([]etcs.Mode{modeIn(before), modeIn(next)}, modeIn(f.truth))
}

// stale says that a fault gives the mode that held one limit earlier.
func (t *Trace) stale(f *Fault) bool {
	_, earlier := t.status(f.at - t.limit)
	return f.alters(Status, "M_MODESTM") && modeIn(f.lie) == earlier
}

func closesFirst(t *Trace, f *Fault) bool {
	if f.truth == nil || !f.withholds() && !t.lags(f) && !t.stale(f) {
		return false
	}
	fails := func(p *packet) bool {
		return p.at >= f.at && p.at <= f.at+t.limit && p.letter.STM == f.truth.letter.STM &&
			(p.ID == plan.PacketStateReport && stateIn(p) == etcs.FA || p.ID == plan.PacketStateOrder && orderIn(p) == etcs.OrderFA)
	}
	return (slices.ContainsFunc(t.heard, fails) || slices.ContainsFunc(t.packets, fails)) && f.Subject != StateOrder || t.closing(f.truth.letter.Link, f.at) <= f.at+t.limit
}

// stillConnecting holds if the connection's version check ended after the order, or within a cycle before it.
func stillConnecting(t *Trace, f *Fault) bool {
	const cycle = 500 * time.Millisecond
	if f.Subject != StateReport || !f.withholds() && !t.lags(f) || f.truth.letter.Link.SAP == dut.SAPControl || len(f.truth.letter.Packets) > 1 {
		return false
	}
	order := last(t.heard, f.at, func(p *packet) bool { return p.ID == plan.PacketStateOrder })
	answer := last(t.heard, f.at, func(p *packet) bool { return p.ID == plan.PacketVersion && p.letter.Link == f.truth.letter.Link })
	return order != nil && answer != nil && answer.at+cycle > order.at
}

// nearCause holds if, within the limit before or after, the reference brakes, or the level, the mode or an STM's state changes.
func nearCause(t *Trace, f *Fault) bool {
	if f.spell == nil || f.Change != Added {
		return false
	}
	from, until := f.at-t.limit, f.at+t.limit
	level, mode := t.status(from)
	laterLevel, laterMode := t.status(until)
	return level != laterLevel || mode != laterMode ||
		slices.ContainsFunc(t.spells, func(sp *spell) bool {
			return sp.subject() == BrakeCommand && sp.value.Bool() && sp.from <= until && sp.until >= from
		}) || last(t.packets, until, func(p *packet) bool {
		return p.at >= from && p.ID == plan.PacketStateOrder && orderIn(p).State() >= etcs.CS
	}) != nil
}

// comesEarly holds if the packet is the next true one, which is due within the limit. A report needs its order first.
func comesEarly(t *Trace, f *Fault) bool {
	if f.Change != Added || f.Subject != Status && f.Subject != StateReport {
		return false
	}
	all := t.alike(f.truth)
	next := slices.IndexFunc(all, func(p *packet) bool { return p.at >= f.at })
	order := last(t.heard, f.at, func(p *packet) bool { return p.ID == plan.PacketStateOrder })
	return next >= 0 && all[next].at <= f.at+t.limit && all[next].says(f.lie.Packet) &&
		(f.Subject == Status || order != nil && orderIn(order).State() == stateIn(f.lie))
}

func underEmergencyBrake(t *Trace, f *Fault) bool {
	return f.spell != nil && f.Change != Added && f.spell.member.Name == serviceBrake && slices.ContainsFunc(t.spells, func(sp *spell) bool {
		return sp.member.Name == emergencyBrake && sp.value.Bool() && sp.from <= f.at && sp.until >= f.spell.until
	})
}

func silentRBC(t *Trace, f *Fault) bool {
	level, mode := t.status(f.at)
	return f.spell != nil && f.Change == Added && f.spell.member.Name == serviceBrake && level.Kind >= etcs.Level2 &&
		slices.Contains([]etcs.Mode{etcs.FS, etcs.OS, etcs.LS}, mode)
}
