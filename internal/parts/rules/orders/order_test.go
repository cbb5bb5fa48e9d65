package orders_test

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/rulestest"
)

const hasCause, whenDue = "order-has-cause", "order-when-due"

var causeExamples = []rulestest.Example{
	example(hasCause, "a start of mission", "", func(b *bench) { b.running() }),
	example(hasCause, "CO unasked", "had not requested", func(b *bench) { b.connects(1).orders(1, etcs.OrderCO) }),
	example(hasCause, "DE before the train data", "validated train data", func(b *bench) {
		b.connects(1).requests(1, etcs.CO).moves(1, etcs.OrderCO).requests(1, etcs.DE).orders(1, etcs.OrderDE)
	}),
	example(hasCause, "the active STM is dropped", "from DA to U-CS", func(b *bench) { b.running().passes(levelY, 1000).orders(1, etcs.OrderUCS) }),
	example(hasCause, "the order precedes the status", "", func(b *bench) {
		b.running().passes(level1, now).orders(1, etcs.OrderUCS).wait(reaction-time.Second).status(level1, etcs.FS).wait(time.Minute)
	}),
	example(hasCause, "the status never follows", "from DA to U-CS", func(b *bench) {
		b.running().passes(level1, now).orders(1, etcs.OrderUCS).wait(time.Minute)
	}),
	example(hasCause, "the wrong kind of CS", "from DA to U-CS", func(b *bench) { b.running().crosses(levelY, etcs.SN).orders(1, etcs.OrderUCS) }),
	example(hasCause, "the right kind of CS", "", func(b *bench) { b.running().crosses(levelY, etcs.SN).orders(1, etcs.OrderCCS).wait(time.Minute) }),
	example(hasCause, "one STM serves both levels", "that of another STM", func(b *bench) {
		b.Setting.Config.LookUp[1].STM = 21
		b.running().crosses(levelY, etcs.SN).orders(1, etcs.OrderCCS)
	}),
	example(hasCause, "HS for the STM of lower priority", "neither announced", func(b *bench) {
		b.Setting.Config.LookUp = []dut.LookUpEntry{{NTC: 31, STM: 21}, {NTC: 31, STM: 22}}
		b.ready().status(level1, etcs.FS).wait(time.Minute).passes(levelY, 1000).orders(2, etcs.OrderHS)
	}),
	example(hasCause, "a second STM in HS", "STM 21 was still in HS", func(b *bench) {
		b.ready().status(level1, etcs.FS).passes(levelX, 1000).moves(1, etcs.OrderHS).wait(time.Minute).passes(levelY, 1000).orders(2, etcs.OrderHS)
	}),
	example(hasCause, "HS is left while its level is announced", "none of the conditions", func(b *bench) {
		b.running().passes(levelY, 1000).moves(2, etcs.OrderHS).wait(time.Second).orders(2, etcs.OrderUCS)
	}),
	example(hasCause, "a time-out after 10 s", "", func(b *bench) {
		b.running().passes(levelY, 1000).orders(2, etcs.OrderHS).wait(9990*time.Millisecond).orders(2, etcs.OrderFA)
	}),
	example(hasCause, "a time-out after 9.9 s", "had not run out", func(b *bench) {
		b.running().passes(levelY, 1000).orders(2, etcs.OrderHS).wait(9900*time.Millisecond).orders(2, etcs.OrderFA)
	}),
	example(hasCause, "a trip report restarts the time-out", "had not run out", func(b *bench) {
		b.running().crosses(levelY, etcs.SN).orders(1, etcs.OrderCCS).wait(8*time.Second).trips(1).wait(3*time.Second).orders(1, etcs.OrderFA)
	}),
	example(hasCause, "FA for an STM that reported it", "until it has restarted", func(b *bench) { b.running().reports(2, etcs.FA).orders(2, etcs.OrderFA) }),
	example(hasCause, "a recording that begins within a time-out", "", func(b *bench) {
		b.recording().reports(1, etcs.CS).wait(10*time.Second).orders(1, etcs.OrderFA)
	}),
	example(hasCause, "a recording that has run for a while", "no wrong report", func(b *bench) {
		b.recording().reports(1, etcs.CS).wait(time.Minute).orders(1, etcs.OrderFA)
	}),
	example(hasCause, "a recording shows no announcement", "", func(b *bench) {
		b.recording().reports(1, etcs.CS).wait(time.Minute).moves(1, etcs.OrderHS).wait(time.Minute).moves(1, etcs.OrderUCS).wait(time.Minute)
	}),

	example("order-awaits-report", "a second order", "not yet answered the order to HS", func(b *bench) {
		b.running().orders(2, etcs.OrderHS).orders(2, etcs.OrderDA)
	}),
	example("order-awaits-report", "FA does not wait", "", func(b *bench) { b.running().orders(2, etcs.OrderHS).orders(2, etcs.OrderFA) }),

	example("one-active-stm", "the other has only been ordered", "STM 21 was still in DA", func(b *bench) {
		b.running().crosses(levelY, etcs.SN).orders(1, etcs.OrderCCS).orders(2, etcs.OrderDA)
	}),
	example("one-active-stm", "the other's time is up", "", func(b *bench) {
		b.running().crosses(levelY, etcs.SN).orders(1, etcs.OrderCCS).wait(10*time.Second).orders(2, etcs.OrderDA).orders(1, etcs.OrderFA)
	}),
}

var dueExamples = []rulestest.Example{
	example(whenDue, "a request is ignored", "(A2)", func(b *bench) { b.connects(1).requests(1, etcs.CO).wait(reaction) }),
	example(whenDue, "a request is met at the limit", "", func(b *bench) {
		b.connects(1).requests(1, etcs.CO).wait(reaction-instant).moves(1, etcs.OrderCO).wait(time.Minute)
	}),
	example(whenDue, "an announcement is ignored", "(A6)", func(b *bench) { b.running().passes(levelY, 1000).wait(reaction) }),
	example(whenDue, "the border may have been passed", "", func(b *bench) { b.running().passes(levelY, 100).wait(reaction) }),
	example(whenDue, "the old STM stays in DA", "(A4b, B4b)", func(b *bench) { b.running().crosses(levelY, etcs.SN).wait(reaction) }),
	example(whenDue, "it stays in DA in level 1", "(B4a, K4a)", func(b *bench) { b.running().crosses(level1, etcs.FS).wait(reaction) }),
	example(whenDue, "the new STM stays in CS", "(A9)", func(b *bench) {
		b.running().crosses(levelY, etcs.SN).moves(1, etcs.OrderCCS).wait(reaction)
	}),
	example(whenDue, "the desk is closed", "changed to SB", func(b *bench) {
		b.running().in(dut.TrainInputs{}).status(levelX, etcs.SB).wait(reaction)
	}),
	example(whenDue, "an announcement is replaced", "(C4a, J4a)", func(b *bench) {
		b.running().passes(levelY, 1000).moves(2, etcs.OrderHS).passes(level1, 1000).wait(reaction)
	}),
	example(whenDue, "no answer", "(C16)", func(b *bench) { b.running().passes(levelY, 1000).orders(2, etcs.OrderHS).wait(16 * time.Second) }),
	example(whenDue, "a wrong report", "(B16)", func(b *bench) { b.running().reports(2, etcs.DA).wait(reaction) }),
	example(whenDue, "a wrong request", "(A16)", func(b *bench) { b.connects(1).requests(1, etcs.CS).wait(reaction) }),
	example(whenDue, "no order can be sent", "", func(b *bench) {
		b.running().reports(2, etcs.DA).in(dut.Disconnect{Link: b.Link(2, control)}).wait(time.Minute)
	}),
}
