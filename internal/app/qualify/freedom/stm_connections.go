package freedom

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

// stmConnections holds the freedoms in which connections an STM has, and when.
var stmConnections = []Freedom{
	{Name: "the control connection alone", Clause: "SUBSET-035 8.2.1.5", Apart: true, Declare: func(settings *plan.Settings) {
		settings.STM.BIU, settings.STM.TIU, settings.STM.DMI, settings.STM.JD = false, false, false, false
	}},
	{Name: "only some connections closed in CS", Clause: "SUBSET-035 8.7.1.2", Declare: func(settings *plan.Settings) {
		settings.STM.ClosesInCS, settings.STM.KeepsInCS = true, dut.Functions{BIU: true, JD: true}
	}},
	{Name: "a configurable address", Clause: "SUBSET-035 6.4.1.4", Declare: func(settings *plan.Settings) { settings.STM.Address = 50 }},
	{Name: "the DMI connected before a channel is active", Clause: "SUBSET-035 8.2.1.5", Application: asUnit(guessTheChannel)},
	{
		Name: "connections opened one by one", Clause: "SUBSET-035 7.1.1.3, 8.2.1.5",
		Declare: declareLonger(2*time.Second, "Ts6", "Ts7", "Ts19"), Application: openInTurn,
	},
	{Name: "an inactive DMI channel too", Clause: "SUBSET-035 13.3.1.3", Application: asUnit(openInactiveChannel)},
	{Name: "cyclic state reports", Clause: "SUBSET-057 5.2.6.5", Application: asUnit(reportCyclically)},
	{Name: "connections closed without a report of CS", Clause: "SUBSET-035 8.7.1.2, 9.3.1.4", Application: asUnit(closeUnreported)},
	{Name: "FA reported once, and all connections closed", Clause: "SUBSET-035 8.8.1.2, 9.3.1.4.1", Application: asUnit(leaveInFA)},
	{Name: "the control connection served last", Clause: "SUBSET-035 9.3.1.4", Application: serveControlLast},
	{
		Name: "a second STM in the unit", Clause: "SUBSET-035 6.3.1.4",
		Declare:     func(settings *plan.Settings) { settings.STM.Others = []etcs.STMID{settings.STM.ID ^ 1} },
		Application: asUnit(shareTheUnit),
	},
	{Name: "connections to implementers' SAPs and addresses", Clause: "SUBSET-035 6.4.1.1, 6.5.1.5", Application: connectOutside},
}

func guessTheChannel(u *unit) {
	u.hears = func(letter shim.Letter) {
		if letter.Find(plan.PacketAddresses) != nil && letter.Find(plan.PacketDMIChannel) == nil {
			letter.Packets = append(letter.Packets, writtenPacket(plan.PacketDMIChannel, "NID_DMICHANNEL=1"))
		}
		u.give(letter)
	}
}

// openInTurn takes the functions in the reverse of the reference's order, and each try later.
func openInTurn(s *shim.Shim, _ plan.Settings) {
	order := []dut.SAP{dut.SAPControl, dut.SAPJD, dut.SAPDMI1, dut.SAPDMI3, dut.SAPTIU, dut.SAPBIU}
	waiting := map[dut.Link]bool{}
	shim.OnOutput(s, func(request dut.Connect) {
		waiting[request.Link] = true
		s.After(time.Duration(slices.Index(order, request.SAP))*250*time.Millisecond, func() {
			if waiting[request.Link] {
				s.Emit(request)
			}
			delete(waiting, request.Link)
		})
	})
	shim.OnOutput(s, func(closing dut.Disconnect) {
		if !waiting[closing.Link] {
			s.Emit(closing)
		}
		delete(waiting, closing.Link)
	})
}

// openInactiveChannel opens channel 2, which no case makes the active one, and keeps it for its state reports.
func openInactiveChannel(u *unit) {
	second := dut.Link{STM: u.options.Address, Onboard: plan.UsualAddress(dut.SAPDMI2), SAP: dut.SAPDMI2}
	asked, reported := false, etcs.NP
	shim.OnInput(u.Shim, func(accepted dut.Connected) {
		if accepted.Link != second {
			u.Give(accepted)
			return
		}
		u.emit(u.letter(second).With(shim.Packet(plan.Usual(plan.PacketVersion)[0]), u.report()))
		reported = u.state
	})
	catchUp := func() {
		if slices.Contains(u.established, second) && reported != u.state {
			u.emit(u.letter(second))
			reported = u.state
		}
	}
	u.says = func(letter shim.Letter) { u.emit(letter); catchUp() }
	u.hears = func(letter shim.Letter) {
		offer, told := variableOf(letter, plan.PacketAddresses, "Q_ADDR_DMI_CHANNEL2")
		if told && !asked && u.options.DMI && offer != plan.FunctionNotAvailable {
			u.Emit(dut.Connect{Link: second, Safety: min(u.options.Safety, dut.SafetyLevel(2*offer))})
			asked = true
		}
		if catchUp(); letter.Link != second {
			u.give(letter)
		}
	}
}

// reportCyclically is so frequent that the safety layers need no idle telegram.
func reportCyclically(u *unit) {
	u.every(700*time.Millisecond, func() {
		for _, link := range u.established {
			u.emit(u.letter(link))
		}
	})
}

func closeUnreported(u *unit) {
	u.says = func(letter shim.Letter) {
		closes := slices.ContainsFunc(plan.Functions, func(f plan.Function) bool {
			return f.SAP == letter.Link.SAP && f.SAP != dut.SAPDMI2 && !plan.Keeps(u.options, f.On)
		})
		if !closes || u.state != etcs.CS || letter.Find(plan.PacketVersion) != nil {
			u.emit(letter)
		}
	}
}

func leaveInFA(u *unit) {
	u.says = func(letter shim.Letter) {
		if u.state != etcs.FA {
			u.emit(letter)
			return
		}
		if letter.Link.SAP == dut.SAPControl && u.established != nil {
			u.emit(letter)
			for _, link := range u.established {
				u.Emit(dut.Disconnect{Link: link})
			}
			u.established = nil
		}
	}
}

func serveControlLast(s *shim.Shim, _ plan.Settings) {
	pass := func(link dut.Link, event dut.Event) {
		if link.SAP == dut.SAPControl {
			s.After(30*time.Millisecond, func() { s.Emit(event) })
		} else {
			s.Emit(event)
		}
	}
	shim.OnOutput(s, func(message dut.Message) { pass(message.Link, message) })
	shim.OnOutput(s, func(closing dut.Disconnect) { pass(closing.Link, closing) })
}

// shareTheUnit has the other STM speak first. It fails unless its own version check is answered, and takes the unit with it.
func shareTheUnit(u *unit) {
	other, answered, dead := uint64(u.options.Others[0]), false, false
	inPO := func(link dut.Link, packet codec.Packet) {
		u.emit(shim.Letter{Link: link, STM: other, Packets: []codec.Packet{packet, shim.Packet(plan.StateReport(etcs.PO))}})
	}
	u.says = func(letter shim.Letter) {
		if letter.Link.SAP == dut.SAPControl && letter.Find(plan.PacketVersion) != nil {
			inPO(letter.Link, *letter.Find(plan.PacketVersion))
			u.After(2*time.Second, func() { dead = !answered })
		}
		if !dead {
			u.emit(letter)
		}
	}
	u.hears = func(letter shim.Letter) {
		if letter.STM != other {
			u.give(letter)
		} else if letter.Find(plan.PacketVersion) != nil {
			answered = true
			inPO(letter.Link, writtenPacket(plan.PacketDataNeed, "Q_DATAENTRY=0"))
		}
	}
}

func connectOutside(s *shim.Shim, _ plan.Settings) {
	shim.OnOutput(s, func(request dut.Connect) {
		if s.Emit(request); request.SAP != dut.SAPControl {
			return
		}
		for _, link := range []dut.Link{{Onboard: 5, SAP: 44}, {Onboard: dut.ControlAddress, SAP: 8}, {Onboard: 30, SAP: dut.SAPTIU}} {
			link.STM = request.STM
			s.After(500*time.Millisecond, func() { s.Emit(dut.Connect{Link: link}) })
		}
	})
}
