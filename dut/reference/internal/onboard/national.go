package onboard

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// defaultValues are those of A.3.2, in the order and units of packet STM-178.
var defaultValues = codec.Packet{Fields: new(outgoing).set("Q_SCALE", 1).
	set("V_NVSHUNT", 30/5).set("V_NVSTFF", 40/5).set("V_NVONSIGHT", 30/5).
	set("V_NVLIMSUPERV", 100/5).set("V_NVUNFIT", 100/5).set("V_NVREL", 40/5).set("D_NVROLL", 2).
	set("Q_NVSBTSMPERM", 1).set("Q_NVEMRRLS", 0).set("Q_NVGUIPERM", 0).set("Q_NVSBFBPERM", 0).set("Q_NVINHSMICPERM", 0).
	set("V_NVALLOWOVTRP", 0).set("V_NVSUPOVTRP", 30/5).set("D_NVOVTRP", 200).set("T_NVOVTRP", 60).set("D_NVPOTRP", 200).
	set("M_NVCONTACT", 2).set("T_NVCONTACT", 255).set("M_NVDERUN", 1).set("D_NVSTFF", 32767).set("Q_NVDRIVER_ADHES", 0).
	set("A_NVMAXREDADH1", 20).set("A_NVMAXREDADH2", 14).set("A_NVMAXREDADH3", 14).
	set("Q_NVLOCACC", 12).set("M_NVAVADH", 0).set("M_NVEBCL", 9).set("Q_NVKINT", 0).fields}

// nationalSet is a set of national values. The zero value stands for the defaults.
type nationalSet struct{ received codec.Packet }

// comingValues is a set that applies from a place ahead.
type comingValues struct {
	nationalSet
	from    etcs.Distance
	heading heading
}

// holder is the packet that gives a value: a set of system version 1 lacks some (3.18.2.6).
func (n nationalSet) holder(name string) codec.Packet {
	if _, has := n.received.Get(name); has {
		return n.received
	}
	return defaultValues
}

func (n nationalSet) raw(name string) uint64 { return value(n.holder(name), name) }

func (n nationalSet) speed(name string) etcs.Speed { return etcs.Speed(n.raw(name)) * speedStep }

func (n nationalSet) distance(name string) etcs.Distance { return scaled(n.holder(name), n.raw(name)) }

func (e *EVC) takeNationalValues(m trackMessage, p codec.Packet) {
	const now = 32767
	e.coming = &comingValues{nationalSet{p}, m.reference, m.heading} // 3.18.2.9
	if raw := value(p, "D_VALIDNV"); raw != now {
		e.coming.from += etcs.Distance(m.heading) * scaled(p, raw)
	}
	e.superviseNationalValues()
}

// superviseNationalValues follows 3.18.2.3.
func (e *EVC) superviseNationalValues() {
	if c := e.coming; c != nil && c.heading.beyond(e.odometer.position(e.now), c.from) >= 0 {
		e.coming = nil
		e.useNationalValues(c.nationalSet)
	}
}

// checkCountry falls back to the defaults in a country that the set is not for (3.18.2.5).
func (e *EVC) checkCountry(country uint64) {
	fields := e.national.received.Fields
	if fields != nil && !slices.ContainsFunc(fields, func(f codec.Field) bool { return f.Name == "NID_C" && f.Value == country }) {
		e.useNationalValues(nationalSet{})
	}
}

func (e *EVC) useNationalValues(set nationalSet) {
	e.national = set
	e.broadcast(dut.SAPControl, e.addNationalValues) // SUBSET-035 10.4.1.9 b)
}

// addNationalValues adds STM-178.
func (e *EVC) addNationalValues(p *outgoing) *outgoing {
	p.packet(nationalValues)
	for _, f := range defaultValues.Fields {
		p.set(f.Name, e.national.raw(f.Name))
	}
	received := e.national.received.Fields
	if i := slices.IndexFunc(received, func(f codec.Field) bool { return f.Name == "Q_NVKINT" }); i >= 0 {
		p.fields = append(p.fields, received[i+1:]...) // the correction factors
	}
	return p
}
