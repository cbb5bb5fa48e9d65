package orders_test

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/rulestest"
	"github.com/stmtest/stmtest/internal/plan"
)

var textReply = plan.Written(40, "NID_XMESSAGE=3")

func (b *bench) acknowledgesText() *bench {
	b.running().requestsText(1).showsText(1, "A").shows(func(d *dut.Display) { d.Request = dut.AckSTMText })
	return b.in(dut.Driver{Action: dut.Acknowledge})
}

// leadsNot has the driver select NL with STM(1) failed.
func (b *bench) leadsNot() *bench {
	b.ready().in(dut.Driver{Action: dut.SelectLevel, Level: new(b.IDs.Level(levelX))}).status(levelX, etcs.SB).reports(1, etcs.FA).wait(time.Minute)
	return b.in(dut.Driver{Action: dut.SelectNonLeading}).status(levelX, etcs.NL)
}

var displayExamples = []rulestest.Example{
	example("failed-message-has-cause", "the wrong STM", "STM 22 had failed", func(b *bench) { b.running().reports(1, etcs.FA).notices(dut.STMFailed, 2) }),
	example("failed-message-has-cause", "missing at the train data", "", func(b *bench) {
		b.connects(1).in(dut.Driver{Action: dut.ValidateTrainData}).wait(time.Minute).notices(dut.STMFailed, 1, 2)
	}),
	example("failed-message-when-due", "never shown", "(10.14.1.1)", func(b *bench) { b.running().reports(2, etcs.FA).wait(reaction) }),
	example("failed-message-when-due", "behind another request", "", func(b *bench) {
		b.running().shows(func(d *dut.Display) { d.Request = dut.AckLevel }).reports(2, etcs.FA).wait(time.Minute)
	}),
	example("failed-message-when-due", "shown and acknowledged", "", func(b *bench) {
		b.running().reports(2, etcs.FA).notices(dut.STMFailed, 2).notices(dut.STMFailed).wait(time.Minute)
	}),
	example("failed-message-when-due", "missing at the train data", "(10.14.1.2)", func(b *bench) {
		b.connects(1).in(dut.Driver{Action: dut.ValidateTrainData}).status(level1, etcs.SR).wait(reaction)
	}),

	example("unavailable-message-has-cause", "not the level's STM", "not available", func(b *bench) {
		b.running().reports(2, etcs.FA).notices(dut.STMNotAvailable, 2)
	}),
	example("unavailable-message-has-cause", "after 4 s of NL", "5 s of NL", func(b *bench) {
		b.leadsNot().wait(4*time.Second).notices(dut.STMNotAvailable, 1)
	}),
	example("unavailable-message-has-cause", "after 5 s of NL", "", func(b *bench) {
		b.leadsNot().wait(5*time.Second).notices(dut.STMNotAvailable, 1).wait(time.Minute)
	}),
	example("unavailable-message-has-cause", "it outlasts the isolation", "still showed", func(b *bench) {
		b.running().reports(1, etcs.FA).notices(dut.STMNotAvailable, 1).in(isolatesSTM1).wait(reaction + instant)
	}),
	example("unavailable-message-when-due", "never shown", "did not show", func(b *bench) { b.running().reports(1, etcs.FA).wait(reaction) }),
	example("unavailable-message-when-due", "NL gives 5 s more", "", func(b *bench) { b.leadsNot().wait(reaction + 5*time.Second - instant) }),

	example("object-has-cause", "not requested", "no active STM had requested", func(b *bench) { b.running().showsText(1, "A") }),
	example("object-has-cause", "another text", "no active STM had requested", func(b *bench) { b.running().requestsText(1).showsText(1, "B") }),
	example("object-has-cause", "from HS", "not active", func(b *bench) {
		b.running().passes(levelY, 1000).moves(2, etcs.OrderHS).requestsText(2).showsText(2, "A")
	}),
	example("object-has-cause", "it returns", "it had failed", func(b *bench) {
		b.running().requestsText(1).showsText(1, "A").reports(1, etcs.FA).clears().showsText(1, "A")
	}),
	example("object-has-cause", "it stays", "still on the DMI", func(b *bench) {
		b.running().requestsText(1).showsText(1, "A").reports(1, etcs.FA).wait(reaction + time.Second)
	}),
	example("object-has-cause", "a DMI that lags", "", func(b *bench) {
		b.running().requestsText(1).reports(1, etcs.FA).showsText(1, "A").wait(reaction - time.Second).clears().wait(time.Minute)
	}),
	example("object-is-shown", "never shown", "text 3 of STM 21", func(b *bench) { b.running().requestsText(1).wait(reaction) }),
	example("object-is-shown", "behind a window", "", func(b *bench) {
		b.running().shows(func(d *dut.Display) { d.Window = dut.MainWindow }).requestsText(1).wait(time.Minute)
	}),

	example("acknowledgement-is-reported", "without the driver", "had not done so", func(b *bench) {
		b.running().requestsText(1).tells(1, dut.SAPDMI1, textReply)
	}),
	example("acknowledgement-is-reported", "never", "was not told", func(b *bench) { b.acknowledgesText().wait(time.Minute) }),
	example("acknowledgement-is-reported", "at the limit", "", func(b *bench) {
		b.acknowledgesText().wait(2*reaction).tells(1, dut.SAPDMI1, textReply).wait(time.Minute)
	}),
}
