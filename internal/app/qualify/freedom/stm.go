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

// stm holds the freedoms of an STM at application level.
var stm = ofSTM(slices.Concat(stmStates, stmData, stmTraffic, stmConnections, stmMessages))

func ofSTM(freedoms []Freedom) []Freedom {
	for i := range freedoms {
		freedoms[i].Side = dut.STM
	}
	return freedoms
}

// unit is a shim around an STM that knows what has passed it, so that it can speak for that STM.
type unit struct {
	*shim.Shim
	options *dut.STMOptions
	state   etcs.State
	mode    etcs.Mode
	// established are the links on which the STM has had the on-board's version.
	established []dut.Link
	// hears gets each message to the STM, and says each one from it. At first they pass it on.
	hears, says func(shim.Letter)
}

// asUnit makes a behaviour out of one that needs a unit.
func asUnit(behave func(*unit)) func(*shim.Shim, plan.Settings) {
	return func(s *shim.Shim, settings plan.Settings) {
		u := &unit{Shim: s, options: settings.STM}
		u.hears, u.says = u.give, u.emit
		shim.OnInput(s, u.input)
		shim.OnOutput(s, u.output)
		shim.OnInput(s, func(d dut.Disconnect) { u.forget(d.Link); s.Give(d) })
		shim.OnOutput(s, func(d dut.Disconnect) { u.forget(d.Link); s.Emit(d) })
		behave(u)
	}
}

func (u *unit) input(message dut.Message) {
	if message.STM == dut.MulticastAddress {
		u.Give(message)
		return
	}
	letter := shim.Open(message)
	if major, _ := variableOf(letter, plan.PacketVersion, "N_VERMAJOR"); major == 4 && letter.STM == uint64(u.options.ID) {
		u.forget(letter.Link)
		u.established = append(u.established, letter.Link)
	}
	if mode, told := variableOf(letter, plan.PacketStatus, "M_MODESTM"); told {
		u.mode = etcs.Mode(mode)
	}
	u.hears(letter)
}

func (u *unit) output(message dut.Message) {
	letter := shim.Open(message)
	if state, reported := variableOf(letter, plan.PacketStateReport, "NID_STMSTATE"); reported && letter.STM == uint64(u.options.ID) {
		u.state = etcs.State(state)
	}
	u.says(letter)
}

func (u *unit) forget(link dut.Link) {
	u.established = slices.DeleteFunc(u.established, func(l dut.Link) bool { return l == link })
}

func (u *unit) give(letter shim.Letter) {
	if len(letter.Packets) > 0 {
		u.Give(letter.Message())
	}
}

func (u *unit) emit(letter shim.Letter) { u.Emit(letter.Message()) }

func (u *unit) report() codec.Packet { return shim.Packet(plan.StateReport(u.state)) }

// letter has packets after the STM's state report.
func (u *unit) letter(link dut.Link, packets ...codec.Packet) shim.Letter {
	return shim.Letter{Link: link, STM: uint64(u.options.ID), Packets: append([]codec.Packet{u.report()}, packets...)}
}

// say sends packets to a function, if that connection is established and the STM has not failed.
func (u *unit) say(sap dut.SAP, packets ...codec.Packet) {
	for _, link := range u.established {
		if link.SAP == sap && u.state != etcs.FA {
			u.emit(u.letter(link, packets...))
		}
	}
}

func (u *unit) every(period time.Duration, run func()) {
	u.After(period, func() { run(); u.every(period, run) })
}

func variableOf(letter shim.Letter, id codec.PacketID, name string) (uint64, bool) {
	if packet := letter.Find(id); packet != nil {
		return packet.Get(name)
	}
	return 0, false
}

func withoutPacket(letter shim.Letter, id codec.PacketID) shim.Letter {
	return letter.With(slices.DeleteFunc(slices.Clone(letter.Packets), func(p codec.Packet) bool { return p.ID == id })...)
}

func writtenPacket(id codec.PacketID, pairs string) codec.Packet {
	return shim.Packet(plan.Written(id, pairs))
}

// declareLonger adds to the supplier's delays of those names, in whichever document has them.
func declareLonger(by time.Duration, names ...plan.DelayName) func(*plan.Settings) {
	return func(settings *plan.Settings) {
		for _, name := range names {
			if _, declared := settings.Delays[name]; declared {
				settings.Delays[name] += by
			}
		}
	}
}
