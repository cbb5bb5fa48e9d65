package freedom

import (
	"maps"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

var onboardArchitecture = []Freedom{
	{Name: "no DMI channel without a cab", Clause: "SUBSET-035 13.3.1.3.1", Application: channelFollowsCab},
	{Name: "every function at SL 4", Clause: "SUBSET-035 6.2.1.3", Application: everyFunctionAt(dut.SL4)},
	{Name: "every function at SL 0", Clause: "SUBSET-035 6.2.1.3", Apart: true, Application: everyFunctionAt(dut.SL0)},
	{Name: "all functions at one address", Clause: "SUBSET-035 6.3.1.2", Apart: true, Application: moved(map[dut.SAP]place{
		dut.SAPBIU: {2, dut.SAPBIU}, dut.SAPTIU: {2, dut.SAPTIU}, dut.SAPJD: {2, dut.SAPJD}, dut.SAPOdometer: {2, dut.SAPOdometer},
		dut.SAPDMI1: {2, dut.SAPDMI1}, dut.SAPDMI2: {2, dut.SAPDMI2},
	})},
	{Name: "an address for each function, and DMI channels 4 and 3", Clause: "SUBSET-035 6.3.1.3", Application: moved(map[dut.SAP]place{
		dut.SAPBIU: {0, dut.SAPBIU}, dut.SAPTIU: {19, dut.SAPTIU}, dut.SAPJD: {1, dut.SAPJD}, dut.SAPOdometer: {18, dut.SAPOdometer},
		dut.SAPDMI1: {7, dut.SAPDMI4}, dut.SAPDMI2: {8, dut.SAPDMI3}, dut.SAPDMI3: {9, dut.SAPDMI2}, dut.SAPDMI4: {10, dut.SAPDMI1},
	})},
}

func function(sap dut.SAP) plan.Function {
	for _, f := range plan.Functions {
		if f.SAP == sap {
			return f
		}
	}
	return plan.Function{}
}

// place is where a function is on the bus.
type place struct {
	address dut.Address
	sap     dut.SAP
}

// moved puts the functions elsewhere. Channel 1 has to be there (SUBSET-035 10.1.1.4.1):
// if it is one that the reference lacks, it only answers the version.
func moved(to map[dut.SAP]place) func(*shim.Shim, plan.Settings) {
	return func(s *shim.Shim, _ plan.Settings) {
		m := relocation{to, map[place]place{}}
		s.Output = func(event dut.Event) { s.Emit(relink(event, m.outwards)) }
		rewrite(s, plan.PacketAddresses, m.announce)
		rewrite(s, plan.PacketDMIChannel, m.announceChannel)
		s.Input = func(event dut.Event) {
			spare := false
			inner := relink(event, func(l *dut.Link) { spare = !m.inwards(l) && l.SAP == dut.SAPDMI1 })
			if spare {
				answerVersionOnly(s, event)
			} else {
				s.Give(inner)
			}
		}
	}
}

// relocation holds each function's new place, and the reference's place for each that has been announced.
type relocation struct {
	to   map[dut.SAP]place
	home map[place]place
}

func (m relocation) outwards(l *dut.Link) {
	if p, has := m.to[l.SAP]; has {
		l.Onboard, l.SAP = p.address, p.sap
	}
}

func (m relocation) inwards(l *dut.Link) (known bool) {
	p, known := m.home[place{l.Onboard, l.SAP}]
	if known {
		l.Onboard, l.SAP = p.address, p.sap
	}
	return known
}

func (m relocation) announce(p *codec.Packet) {
	old := codec.Packet{Fields: slices.Clone(p.Fields)}
	for sap, now := range m.to {
		address, _ := old.Get("N_ADDR_" + function(sap).Name)
		safety, _ := old.Get("Q_ADDR_" + function(sap).Name)
		if now.sap == dut.SAPDMI1 && safety == plan.FunctionNotAvailable {
			safety = 0
		} else {
			m.home[now] = place{dut.Address(address), sap}
		}
		shim.Set(p, "N_ADDR_"+function(now.sap).Name, uint64(now.address))
		shim.Set(p, "Q_ADDR_"+function(now.sap).Name, safety)
	}
}

func (m relocation) announceChannel(p *codec.Packet) {
	channel, _ := p.Get("NID_DMICHANNEL")
	for sap, now := range m.to {
		if channel != 0 && function(sap).Channel == channel {
			shim.Set(p, "NID_DMICHANNEL", function(now.sap).Channel)
		}
	}
}

// answerVersionOnly is an inactive DMI channel (SUBSET-035 13.3.1.3).
func answerVersionOnly(s *shim.Shim, input dut.Event) {
	const reaction = 50 * time.Millisecond
	switch e := input.(type) {
	case dut.Connect:
		s.After(reaction, func() { s.Emit(dut.Connected{Link: e.Link}) })
	case dut.Message:
		if letter := shim.Open(e); letter.Find(plan.PacketVersion) != nil {
			s.After(reaction, func() { s.Emit(letter.With(shim.Packet(plan.Usual(plan.PacketVersion)[0])).Message()) })
		}
	}
}

// relink changes the link of an event that has one.
func relink(event dut.Event, change func(*dut.Link)) dut.Event {
	switch e := event.(type) {
	case dut.Connect:
		change(&e.Link)
		return e
	case dut.Connected:
		change(&e.Link)
		return e
	case dut.Disconnect:
		change(&e.Link)
		return e
	case dut.Message:
		change(&e.Link)
		return e
	}
	return event
}

// everyFunctionAt has one highest safety level for all but STM Control and the odometer.
func everyFunctionAt(level dut.SafetyLevel) func(*shim.Shim, plan.Settings) {
	return func(s *shim.Shim, _ plan.Settings) {
		rewrite(s, plan.PacketAddresses, func(p *codec.Packet) {
			for _, f := range plan.Functions {
				if safety, _ := p.Get("Q_ADDR_" + f.Name); safety != plan.FunctionNotAvailable && f.On != plan.Odometer {
					shim.Set(p, "Q_ADDR_"+f.Name, uint64(level/2))
				}
			}
		})
		shim.OnInput(s, func(request dut.Connect) {
			if request.SAP != dut.SAPControl {
				if request.Safety > level {
					s.Emit(dut.Disconnect{Link: request.Link})
					return
				}
				request.Safety = dut.SL0
			}
			s.Give(request)
		})
	}
}

// channelFollowsCab reports no active channel while both desks are closed.
func channelFollowsCab(s *shim.Shim, _ plan.Settings) {
	open := false
	last := map[dut.Address]shim.Letter{}
	tell := func(letter shim.Letter) {
		letter = shim.Open(letter.Message())
		if !open {
			shim.Set(letter.Find(plan.PacketDMIChannel), "NID_DMICHANNEL", 0)
		}
		s.Emit(letter.Message())
	}
	onLetters(s, func(letter shim.Letter) {
		if channel := letter.Find(plan.PacketDMIChannel); channel != nil {
			last[letter.Link.STM] = letter.With(*channel)
			tell(letter)
			return
		}
		if s.Emit(letter.Message()); ordersFA(letter) {
			delete(last, letter.Link.STM)
		}
	})
	forget := func(d dut.Disconnect) {
		if d.SAP == dut.SAPControl {
			delete(last, d.STM)
		}
	}
	shim.OnOutput(s, func(d dut.Disconnect) { forget(d); s.Emit(d) })
	shim.OnInput(s, func(d dut.Disconnect) { forget(d); s.Give(d) })
	shim.OnInput(s, func(power dut.Power) { clear(last); s.Give(power) })
	shim.OnOutput(s, func(d dut.Display) {
		if s.Emit(d); open != (d.Mode != nil) {
			open = !open
			for _, address := range slices.Sorted(maps.Keys(last)) {
				tell(last[address])
			}
		}
	})
}
