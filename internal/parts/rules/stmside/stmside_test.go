package stmside_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/rulestest"
	"github.com/stmtest/stmtest/internal/parts/rules/stmside"
	"github.com/stmtest/stmtest/internal/plan"
)

const (
	control = dut.SAPControl
	biu     = dut.SAPBIU
	s       = time.Second
)

// story writes the trace of STM(1), and knows the state that it last reported.
type story struct {
	*rulestest.Trace
	state etcs.State
}

func example(rule, name, breach string, write func(*story)) rulestest.Example {
	return rulestest.Example{Rule: "stm-" + rule, Name: name, Breach: breach, Write: func(t *rulestest.Trace) { write(&story{t, etcs.PO}) }}
}

func (t *story) wait(span time.Duration) *story { t.Wait(span); return t }
func (t *story) in(event dut.Event) *story      { t.In(event); return t }
func (t *story) open(sap dut.SAP) *story        { t.Opens(1, sap); return t }
func (t *story) connect(sap dut.SAP) *story     { t.Connects(1, sap, t.state); return t }

func (t *story) close(sap dut.SAP, by dut.Side, final bool) *story {
	t.From(by, dut.Disconnect{Link: t.Link(1, sap), Final: final})
	return t
}

func (t *story) say(sap dut.SAP, packets ...plan.Packet) *story {
	t.Says(1, sap, append(packets, plan.StateReport(t.state))...)
	return t
}

func (t *story) tell(packets ...plan.Packet) *story { t.Tells(1, control, packets...); return t }
func (t *story) order(order etcs.Order) *story      { return t.tell(plan.StateOrder(order)) }
func (t *story) mode(mode etcs.Mode) *story         { return t.tell(plan.Status(plan.Level{}, mode)) }
func (t *story) request(state etcs.State) *story    { return t.say(control, plan.StateRequest(state)) }

func (t *story) report(sap dut.SAP, state etcs.State) *story { t.state = state; return t.say(sap) }

// through has it obey orders, a second apart.
func (t *story) through(states ...etcs.State) *story {
	for _, state := range states {
		t.wait(s).order(etcs.Order(state)).wait(s).report(control, state)
	}
	return t
}

func (t *story) inCS() *story { return t.connect(control).through(etcs.CO, etcs.CS) }
func (t *story) inDA() *story { return t.inCS().through(etcs.DA) }

// inCO is an STM with the control connection alone, which has had its configuration data.
func (t *story) inCO(need string) *story {
	t.Setting.Profile.STM.BIU, t.Setting.Profile.STM.TIU = false, false
	return t.connect(control).say(control, plan.Written(181, "Q_DATAENTRY="+need)).mode(etcs.SB).through(etcs.CO).tell(plan.Usual(177, 178)...)
}

func (t *story) start() *story {
	return t.tell(append([]plan.Packet{plan.Written(184, "M_DATAENTRYFLAG=1")}, plan.Usual(175, 176)...)...)
}

// recorded begins a recording in the middle of the connections.
func (t *story) recorded(state etcs.State) *story {
	t.Setting.Recording, t.Setting.Profile, t.Entries = true, plan.Settings{}, nil
	return t.report(control, state)
}

// uncertain gives the bench an uncertainty of 100 ms.
func (t *story) uncertain() *story { t.Setting.Profile.Uncertainty = s / 10; return t }

func usual(id codec.PacketID) plan.Packet { return plan.Usual(id)[0] }

func text(bytes string) plan.Packet {
	packet := plan.Written(38, "NID_XMESSAGE=1 M_XATTRIBUTE=0 Q_ACK=0")
	packet.Fields = append(append(packet.Fields, plan.Num("L_TEXT", uint64(len(bytes)))), plan.TextFields("X_TEXT", bytes)...)
	return packet
}

// offer is packet STM-2 with another Q_ADDR_JD.
func offer(jd uint64) plan.Packet {
	packet := usual(2)
	packet.Fields[1] = plan.Num("Q_ADDR_JD", jd)
	return packet
}

func (t *story) connectAt(sap dut.SAP, level dut.SafetyLevel) *story {
	t.Out(dut.Connect{Link: t.Link(1, sap), Safety: level}).In(dut.Connected{Link: t.Link(1, sap)})
	return t.say(sap, usual(1))
}

var (
	version5 = plan.Written(1, "N_VERMAJOR=5 N_VERMINOR=0")
	noNeed   = plan.Written(181, "Q_DATAENTRY=0")
	stop     = plan.Written(184, "M_DATAENTRYFLAG=0")
	end      = plan.Written(179, "Q_FOLLOWING=0 N_ITER=0")
	view     = plan.Written(183, "Q_FOLLOWING=0 N_ITER=0")
	record   = plan.Written(161, "T_JD=0 N_LITER=0")
	askTest  = plan.Written(21, "NID_TEST=1")
	endTest  = plan.Written(23, "M_TESTOK=1 L_TEXT=0")
	trips    = dut.National{Event: dut.TripStarts}
)

var onConnections = []rulestest.Example{
	example("retry-interval", "after 10 s, twice again", "", func(t *story) { t.open(biu).open(biu).wait(10 * s).open(biu).open(biu).wait(10 * s).open(biu) }),
	example("retry-interval", "a success between", "", func(t *story) { t.open(biu).connect(biu).open(biu).open(biu) }),
	example("retry-interval", "within the uncertainty", "", func(t *story) { t.uncertain().open(biu).open(biu).wait(9900 * time.Millisecond).open(biu) }),
	example("retry-interval", "too soon", "BIU again 9.999", func(t *story) { t.open(biu).wait(11 * s).open(biu).wait(10*s - 1).open(biu) }),
	example("retry-interval", "the version over and over", "again 0s", func(t *story) { t.open(biu).say(biu, usual(1)).say(biu, usual(1)).say(biu, usual(1)) }),

	example("version-first", "data after the answer", "", func(t *story) { t.connect(control).say(control, noNeed).wait(time.Hour) }),
	example("version-first", "its state before the answer", "", func(t *story) { t.open(biu).say(biu, usual(1)).say(biu) }),
	example("version-first", "a recording", "", func(t *story) { t.recorded(etcs.DA).say(biu) }),
	example("version-first", "no version", "STM-15 on BIU before its version", func(t *story) { t.open(biu).say(biu) }),
	example("version-first", "silence", "sent no version", func(t *story) { t.open(biu).wait(11 * s) }),
	example("version-first", "given up unused", "sent no version", func(t *story) { t.open(biu).wait(2*s).close(biu, dut.STM, false) }),
	example("version-first", "given up for CS", "", func(t *story) { t.inDA().open(biu).through(etcs.CS).close(biu, dut.STM, false) }),
	example("version-first", "data with it", "STM-181 on control before it had", func(t *story) { t.open(control).say(control, usual(1), noNeed) }),
	example("version-first", "data after a wrong answer", "STM-181", func(t *story) { t.open(control).say(control, usual(1)).tell(version5).say(control, noNeed) }),
	example("version-first", "another version", "version 5", func(t *story) { t.open(control).say(control, version5) }),

	example("version-refused", "closed in time", "", func(t *story) { t.open(control).tell(version5).wait(5*s).close(control, dut.STM, true).wait(s) }),
	example("version-refused", "another Y", "", func(t *story) { t.open(control).tell(plan.Written(1, "N_VERMAJOR=4 N_VERMINOR=7")).wait(time.Hour) }),
	example("version-refused", "left open", "did not finally close", func(t *story) { t.open(control).tell(version5).wait(6 * s) }),
	example("version-refused", "not finally", "did not finally close", func(t *story) { t.open(control).tell(version5).close(control, dut.STM, false).wait(6 * s) }),

	example("connection-offered", "offered, and again", "", func(t *story) {
		t.connect(control).tell(usual(2)).connect(biu).close(biu, dut.Onboard, false).wait(s).open(biu)
	}),
	example("connection-offered", "after a restart", "", func(t *story) {
		t.connect(control).close(control, dut.Onboard, true).wait(s).in(dut.Power{}).in(dut.Power{On: true}).open(control)
	}),
	example("connection-offered", "early", "before it had packet STM-2", func(t *story) { t.connect(control).open(biu) }),
	example("connection-offered", "not available", "not available", func(t *story) { t.connect(control).tell(offer(3)).open(dut.SAPJD) }),
	example("connection-offered", "elsewhere", "at address 2, where packet STM-2 gives 19", func(t *story) {
		t.connect(control).tell(usual(2)).Out(dut.Connect{Link: dut.Link{STM: 91, Onboard: 2, SAP: biu}})
	}),
	example("connection-offered", "after a final end", "final disconnection", func(t *story) { t.connect(control).wait(s).close(control, dut.Onboard, true).wait(s).open(control) }),

	example("control-kept", "another connection", "", func(t *story) { t.inCS().connect(biu).close(biu, dut.STM, false) }),
	example("control-kept", "ordered to FA", "", func(t *story) { t.inCS().order(etcs.OrderFA).close(control, dut.STM, true) }),
	example("control-kept", "closed by the on-board", "", func(t *story) { t.inCS().close(control, dut.Onboard, false) }),
	example("control-kept", "in CS", "closed its control connection in CS", func(t *story) { t.inCS().close(control, dut.STM, false) }),

	example("safety-level", "as low as offered", "", func(t *story) { t.connect(control).tell(offer(0)).connectAt(dut.SAPJD, dut.SL0).connect(biu) }),
	example("safety-level", "as low as declared", "", func(t *story) {
		t.Setting.Profile.STM.Safety = dut.SL2
		t.connectAt(control, dut.SL2).tell(usual(1), offer(2)).connectAt(dut.SAPJD, dut.SL2)
	}),
	example("safety-level", "nothing declared", "", func(t *story) { t.recorded(etcs.PO).tell(offer(2)).connectAt(dut.SAPJD, dut.SL0) }),
	example("safety-level", "too high", "JD at SL 4, where it declares SL 4 and SL 2", func(t *story) { t.connect(control).tell(offer(1)).connect(dut.SAPJD) }),
	example("safety-level", "too low", "control at SL 0", func(t *story) { t.connectAt(control, dut.SL0) }),
}

var onStates = []rulestest.Example{
	example("state-follows-orders", "the whole table", "", func(t *story) {
		t.connect(control).through(etcs.CO, etcs.DE, etcs.CS, etcs.HS, etcs.CS, etcs.DA, etcs.CS, etcs.HS, etcs.DA).report(control, etcs.FA)
	}),
	example("state-follows-orders", "two orders at once", "", func(t *story) { t.inCS().order(etcs.OrderHS).order(etcs.OrderDA).report(control, etcs.DA) }),
	example("state-follows-orders", "a connection lags", "", func(t *story) { t.inCS().connect(biu).through(etcs.HS).wait(2*s).report(biu, etcs.CS) }),
	example("state-follows-orders", "an order is lost", "", func(t *story) {
		t.inDA().order(etcs.OrderHS).close(control, dut.Onboard, false).connect(control).through(etcs.CS)
	}),
	example("state-follows-orders", "a restart", "", func(t *story) { t.inDA().in(dut.Power{}).in(dut.Power{On: true}).Connects(1, control, etcs.PO) }),
	example("state-follows-orders", "a recording after the order", "", func(t *story) { t.recorded(etcs.HS).wait(3*s).report(control, etcs.DA).Connects(1, control, etcs.PO) }),
	example("state-follows-orders", "a recording", "reported HS on control, though it was in DA", func(t *story) { t.recorded(etcs.DA).report(control, etcs.HS) }),
	example("state-follows-orders", "a wrong start", "reported CS", func(t *story) { t.Connects(1, control, etcs.CS) }),
	example("state-follows-orders", "no order", "reported HS", func(t *story) { t.inCS().report(control, etcs.HS) }),
	example("state-follows-orders", "a forbidden order", "reported DA", func(t *story) { t.connect(control).through(etcs.CO, etcs.DA) }),
	example("state-follows-orders", "C-CS in HS", "reported CS", func(t *story) { t.inCS().through(etcs.HS).order(etcs.OrderCCS).report(control, etcs.CS) }),
	example("state-follows-orders", "stale", "reported CS on BIU", func(t *story) { t.inCS().connect(biu).through(etcs.HS).wait(2*s+1).report(biu, etcs.CS) }),
	example("state-follows-orders", "stale on a new connection", "reported CS on BIU", func(t *story) {
		t.inCS().through(etcs.HS).open(biu).wait(1).report(biu, etcs.CS)
	}),
	example("state-follows-orders", "back from FA", "though it was in FA", func(t *story) { t.inCS().report(control, etcs.FA).through(etcs.HS) }),

	example("order-obeyed", "at the limits", "", func(t *story) {
		t.inCS().order(etcs.OrderHS).wait(10*s).report(control, etcs.HS).order(etcs.OrderDA).wait(5*s).report(control, etcs.DA).wait(time.Hour)
	}),
	example("order-obeyed", "silent in FA", "", func(t *story) { t.inCS().order(etcs.OrderCO).wait(time.Hour) }),
	example("order-obeyed", "a trip goes on", "", func(t *story) { t.inDA().order(etcs.OrderCCS).wait(10*s).say(control, usual(18)).wait(10 * s) }),
	example("order-obeyed", "within the uncertainty", "", func(t *story) { t.uncertain().inCS().order(etcs.OrderDA).wait(5*s + s/10) }),
	example("order-obeyed", "late for DA", "DA on control within 5s", func(t *story) { t.inCS().order(etcs.OrderDA).wait(5*s + 1) }),
	example("order-obeyed", "late for HS", "HS on control within 10s", func(t *story) { t.inCS().order(etcs.OrderHS).wait(10*s + 1) }),
	example("order-obeyed", "a trip ends", "neither CS nor", func(t *story) { t.inDA().order(etcs.OrderCCS).wait(s).say(control, usual(18)).wait(10*s + 1) }),
	example("order-obeyed", "a forbidden order ignored", "still reported CS", func(t *story) { t.inCS().order(etcs.OrderCO).wait(10*s + 1).say(control) }),

	example("state-reported", "in time", "", func(t *story) { t.inCS().connect(biu).through(etcs.HS).wait(9 * s).say(biu).wait(time.Hour) }),
	example("state-reported", "closed instead", "", func(t *story) { t.inDA().connect(biu).through(etcs.CS).close(biu, dut.STM, false).wait(time.Hour) }),
	example("state-reported", "established just before the order", "", func(t *story) {
		t.inCS().connect(biu).wait(s/2-1).order(etcs.OrderHS).report(control, etcs.HS).wait(time.Hour)
	}),
	example("state-reported", "FA", "", func(t *story) { t.inCS().connect(biu).through(etcs.FA).wait(time.Hour) }),
	example("state-reported", "never", "did not report HS on BIU", func(t *story) { t.inCS().connect(biu).through(etcs.HS).wait(9*s + 1) }),
	example("state-reported", "closed a state later", "did not report HS on BIU", func(t *story) {
		t.inCS().connect(biu).through(etcs.HS, etcs.CS).close(biu, dut.STM, false)
	}),
	example("state-reported", "left out", "did not report HS on BIU", func(t *story) { t.inCS().connect(biu).through(etcs.HS, etcs.DA).say(biu) }),

	example("trip-repeated", "every 10 s", "", func(t *story) {
		t.inDA().mode(etcs.SN).in(trips).wait(s).say(control, usual(18)).wait(10*s).say(control, usual(18)).wait(s)
	}),
	example("trip-repeated", "its own trip", "", func(t *story) { t.inDA().mode(etcs.SN).wait(s).say(control, usual(18)).wait(time.Hour) }),
	example("trip-repeated", "once", "did not repeat", func(t *story) { t.inDA().mode(etcs.SN).in(trips).wait(s).say(control, usual(18)).wait(10*s + 1) }),

	example("silent-in-fa", "reports, and a record of it", "", func(t *story) { t.inCS().report(control, etcs.FA).connect(dut.SAPJD).wait(5*s).say(dut.SAPJD, record) }),
	example("silent-in-fa", "a later record", "STM-161 on JD", func(t *story) {
		t.inCS().connect(dut.SAPJD).report(control, etcs.FA).wait(5*s+1).say(dut.SAPJD, record)
	}),
	example("silent-in-fa", "a later packet of the supplier's", "STM-255", func(t *story) { t.inCS().report(control, etcs.FA).wait(5*s+1).say(control, plan.Written(255, "")) }),
}

var onRequests = []rulestest.Example{
	example("data-need-told", "in time", "", func(t *story) { t.connect(control).wait(5*s).say(control, noNeed).wait(s) }),
	example("data-need-told", "late", "STM-181", func(t *story) { t.connect(control).wait(5*s + 1) }),

	example("request-has-cause", "with data", "", func(t *story) {
		t.inCO("1").start().request(etcs.DE).through(etcs.DE).say(control, end).request(etcs.CS)
	}),
	example("request-has-cause", "without data", "", func(t *story) { t.inCO("0").start().request(etcs.CS) }),
	example("request-has-cause", "skipped", "", func(t *story) { t.inCO("1").start().tell(stop).request(etcs.CS) }),
	example("request-has-cause", "sleeping", "", func(t *story) { t.inCO("1").mode(etcs.SL).request(etcs.CS) }),
	example("request-has-cause", "a recording", "", func(t *story) { t.recorded(etcs.DE).request(etcs.CS) }),
	example("request-has-cause", "not in the table", "requested CS in PO", func(t *story) { t.connect(control).request(etcs.CS) }),
	example("request-has-cause", "no need told", "whether it needs data", func(t *story) { t.connect(control).mode(etcs.SB).request(etcs.CO) }),
	example("request-has-cause", "no status", "status data", func(t *story) { t.connect(control).say(control, noNeed).request(etcs.CO) }),
	example("request-has-cause", "no START", "START flag", func(t *story) { t.inCO("0").request(etcs.CS) }),
	example("request-has-cause", "DE without need", "needs no data", func(t *story) { t.inCO("0").start().request(etcs.DE) }),
	example("request-has-cause", "CS despite need", "it needs data", func(t *story) { t.inCO("1").start().request(etcs.CS) }),
	example("request-has-cause", "amid the entry", "had ended", func(t *story) { t.inCO("1").start().through(etcs.DE).request(etcs.CS) }),

	example("request-comes", "in time", "", func(t *story) { t.inCO("0").start().wait(10 * s).request(etcs.CS).wait(time.Hour) }),
	example("request-comes", "the BIU has not answered", "", func(t *story) { t.inCO("0").start().wait(time.Hour).Setting.Profile.STM.BIU = true }),
	example("request-comes", "a test runs", "", func(t *story) { t.inCO("0").say(control, askTest).start().wait(time.Hour) }),
	example("request-comes", "started", "leave CO", func(t *story) { t.inCO("0").start().wait(10*s + 1) }),
	example("request-comes", "non-leading", "mode was NL", func(t *story) { t.inCO("0").wait(s).mode(etcs.NL).wait(10*s + 1) }),
	example("request-comes", "stopped", "leave DE", func(t *story) { t.inCO("1").start().request(etcs.DE).through(etcs.DE).tell(stop).wait(10*s + 1) }),
}

var onProcedures = []rulestest.Example{
	example("data-entry-answered", "in time", "", func(t *story) { t.inCS().start().wait(10*s).say(control, end).wait(time.Hour) }),
	example("data-entry-answered", "crossing the STOP flag", "", func(t *story) { t.inCS().start().tell(stop).wait(10*s).say(control, end) }),
	example("data-entry-answered", "kept in CO", "", func(t *story) { t.inCO("1").start().request(etcs.DE).wait(time.Hour) }),
	example("data-entry-answered", "late", "STM-175", func(t *story) { t.inCS().start().wait(10*s + 1) }),
	example("data-entry-answered", "late for values", "STM-180", func(t *story) { t.inCS().start().say(control, end).tell(usual(180)).wait(10*s + 1) }),
	example("data-entry-answered", "unasked", "without the START flag", func(t *story) { t.inCS().tell(usual(175)).say(control, end) }),

	example("data-view-answered", "in time", "", func(t *story) { t.inCS().tell(usual(182)).wait(10*s).say(control, view).wait(time.Hour) }),
	example("data-view-answered", "only a part", "did not answer", func(t *story) {
		t.inCS().tell(usual(182)).say(control, plan.Written(183, "Q_FOLLOWING=1 N_ITER=0")).wait(10*s + 1)
	}),
	example("data-view-answered", "unasked", "unasked", func(t *story) { t.inCS().say(control, view) }),

	example("test-permitted", "permitted", "", func(t *story) {
		t.inCS().say(control, askTest).tell(usual(22)).wait(time.Hour).say(control, endTest).say(control, endTest)
	}),
	example("test-permitted", "a second test", "no permission", func(t *story) {
		t.inCS().say(control, askTest).tell(usual(22)).wait(s).say(control, endTest).wait(s).say(control, askTest).say(control, endTest)
	}),

	example("active-dmi-channel", "crossing the change", "", func(t *story) {
		t.inDA().tell(usual(31)).connect(dut.SAPDMI1).tell(plan.Written(31, "NID_DMICHANNEL=2")).wait(2*s).say(dut.SAPDMI1, text("A")).wait(s).say(dut.SAPDMI1)
	}),
	example("active-dmi-channel", "a recording", "", func(t *story) { t.recorded(etcs.DA).say(dut.SAPDMI2, text("A")) }),
	example("active-dmi-channel", "inactive", "channel 2, where NID_DMICHANNEL is 1", func(t *story) { t.inDA().tell(usual(31)).connect(dut.SAPDMI2).say(dut.SAPDMI2, text("A")) }),

	example("text-length", "40 of two bytes", "", func(t *story) { t.inDA().say(dut.SAPDMI1, text(strings.Repeat("é", 40))) }),
	example("text-length", "41", "more than 40", func(t *story) { t.inDA().say(dut.SAPDMI1, text(strings.Repeat("e", 41))) }),
}

func TestEachRuleFiresAndStaysSilent(t *testing.T) {
	rulestest.Run(t, stmside.Rules, slices.Concat(onConnections, onStates, onRequests, onProcedures))
}
