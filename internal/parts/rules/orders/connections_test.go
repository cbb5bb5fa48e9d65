package orders_test

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/rulestest"
	"github.com/stmtest/stmtest/internal/plan"
)

func version(major uint64) plan.Packet {
	return plan.NewPacket(plan.PacketVersion, plan.Num("N_VERMAJOR", major), plan.Num("N_VERMINOR", 0))
}

func (b *bench) offers(major uint64) *bench {
	b.Opens(1, control).Says(1, control, version(major), plan.StateReport(etcs.PO))
	return b
}

func (b *bench) closes(role plan.Role, sap dut.SAP, final bool) *bench {
	return b.out(dut.Disconnect{Link: b.Link(role, sap), Final: final})
}

var connectionExamples = []rulestest.Example{
	example("version-comes-first", "the status first", "before the on-board's version", func(b *bench) {
		b.offers(4).tells(1, control, plan.Status(level1, etcs.SB))
	}),
	example("version-comes-first", "a version unasked", "before it had given its version", func(b *bench) {
		b.Opens(1, control).Tells(1, control, version(4))
	}),
	example("version-comes-first", "both in one message", "", func(b *bench) { b.offers(4).tells(1, control, version(4), plan.Status(level1, etcs.SB)) }),
	example("version-comes-first", "a recording in mid-connection", "", func(b *bench) { b.recording().tells(1, control, plan.Status(level1, etcs.SB)) }),

	example("version-is-answered", "silence", "no answer", func(b *bench) { b.offers(4).wait(reaction + instant) }),
	example("version-is-answered", "at the limit", "", func(b *bench) { b.offers(4).wait(reaction).tells(1, control, version(4)).wait(time.Minute) }),
	example("version-is-answered", "a later version is served", "a final disconnection is due", func(b *bench) { b.offers(5).tells(1, control, version(4)) }),
	example("version-is-answered", "an earlier version is served", "", func(b *bench) { b.offers(3).tells(1, control, version(3)).wait(time.Minute) }),
	example("version-is-answered", "closed, but not for good", "not finally", func(b *bench) { b.offers(5).closes(1, control, false).wait(time.Minute) }),

	example("functions-are-announced", "no addresses", "STM-2", func(b *bench) { b.offers(4).tells(1, control, version(4)).wait(time.Minute) }),
	example("functions-are-announced", "none on a reconnection", "", func(b *bench) {
		b.running().in(dut.Disconnect{Link: b.Link(2, control)}).Connects(2, control, etcs.CS)
		b.wait(reaction).tells(2, control, plan.Written(31, "NID_DMICHANNEL=1")).wait(time.Minute)
	}),

	example("disconnection-has-cause", "out of the blue", "closed the BIU connection of STM 21", func(b *bench) { b.running().closes(1, dut.SAPBIU, false) }),
	example("disconnection-has-cause", "STM Control", "STM Control connection", func(b *bench) { b.running().closes(2, control, false) }),
	example("disconnection-has-cause", "a failed STM", "", func(b *bench) { b.running().reports(1, etcs.FA).closes(1, dut.SAPBIU, true) }),
	example("disconnection-has-cause", "a command without access", "", func(b *bench) { b.running().commands(2, applyEB).closes(2, dut.SAPBIU, true) }),
	example("disconnection-has-cause", "a wrong version", "", func(b *bench) { b.offers(5).closes(1, control, true) }),
	example("disconnection-has-cause", "refused for now", "", func(b *bench) {
		b.in(dut.Connect{Link: b.Link(1, control), Safety: dut.SL4}).closes(1, control, false)
	}),
	example("disconnection-has-cause", "refused for good", "finally closed", func(b *bench) {
		b.in(dut.Connect{Link: b.Link(1, control), Safety: dut.SL4}).closes(1, control, true)
	}),
}
