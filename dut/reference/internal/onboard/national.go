package onboard

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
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

// nationalPart is the packet that some national values came in, and where they apply.
type nationalPart struct {
	received  codec.Packet
	countries []uint64
}

// nationalSet is a set of national values. The zero value stands for the defaults.
// Its parts are those that system versions 1.0, 1.1 and 2.0 brought, which can come
// from different packets (3.18.2.6).
type nationalSet struct{ general, curves, version2 nationalPart }

// comingValues is a set that applies from a place ahead.
type comingValues struct {
	nationalSet
	from    etcs.Distance
	heading heading
	source  source
}

// holder is the packet that gives a value.
func (n *nationalSet) holder(name string) codec.Packet {
	part := &n.general
	switch name {
	case "V_NVLIMSUPERV", "Q_NVLOCACC":
		part = &n.version2
	case "Q_NVGUIPERM", "Q_NVSBFBPERM", "Q_NVINHSMICPERM", "M_NVAVADH", "M_NVEBCL", "Q_NVKINT",
		"A_NVMAXREDADH1", "A_NVMAXREDADH2", "A_NVMAXREDADH3":
		part = &n.curves
	}
	if part.countries == nil {
		return defaultValues
	}
	return part.received
}

func (n *nationalSet) raw(name string) uint64 { return value(n.holder(name), name) }

func (n *nationalSet) speed(name string) etcs.Speed { return etcs.Speed(n.raw(name)) * speedStep }

func (n *nationalSet) distance(name string) etcs.Distance { return scaled(n.holder(name), n.raw(name)) }

func (n *nationalSet) locationAccuracy() etcs.Distance { return etcs.Distance(n.raw("Q_NVLOCACC")) }

// readNationalValues returns the parts that a message has. A packet that lists no
// country, as system version 1 allows, is for that of its balise.
func readNationalValues(m trackMessage, p codec.Packet) nationalSet {
	part := nationalPart{received: p}
	for _, item := range items(p, "NID_C") {
		part.countries = append(part.countries, value(item, "NID_C"))
	}
	if part.countries == nil {
		part.countries = []uint64{m.group.country()}
	}
	if _, whole := p.Get("Q_NVLOCACC"); whole {
		return nationalSet{part, part, part}
	}
	set := nationalSet{general: part}
	if curves, found := m.find(brakingCurveValues); found { // 6.6.3.2.3 [16]
		set.curves = nationalPart{curves, part.countries}
	}
	return set
}

// takeNationalValues takes packet 3, which deletes a set that does not apply yet (3.18.2.9).
func (e *EVC) takeNationalValues(m trackMessage) {
	p, found := m.find(nationalValueSet)
	if !found {
		return
	}
	e.coming = &comingValues{readNationalValues(m, p), m.heading.ahead(m.reference, scaled(p, value(p, "D_VALIDNV"))), m.heading, m.source}
	if immediate(p, "D_VALIDNV") {
		e.applyComingValues()
	}
}

// superviseNationalValues follows 3.18.2.3.
func (e *EVC) superviseNationalValues() {
	if c := e.coming; c != nil && c.heading.beyond(e.frontPlace(), c.from) >= 0 {
		e.applyComingValues()
	}
}

func (e *EVC) applyComingValues() {
	set := e.coming.nationalSet
	e.coming = nil
	if set.curves.countries == nil {
		set.curves = e.national.curves // 6.6.3.2.3 [2]
	}
	if set.version2.countries == nil && e.operated == highestVersion {
		set.version2 = e.national.version2 // 6.6.3.2.3 [1a], [1b]
	}
	e.useNationalValues(set)
}

// checkCountry falls back to the defaults in a country that the values are not for
// (3.18.2.5). Only there can a balise's own version lower the operated one (3.17.2).
func (e *EVC) checkCountry(country uint64, version stmctrl.SystemVersion) {
	e.operated = max(e.operated, version)
	set, mismatch := e.national, false
	for _, part := range [...]*nationalPart{&set.general, &set.curves, &set.version2} {
		if part.countries != nil && !slices.Contains(part.countries, country) {
			*part, mismatch = nationalPart{}, true
		}
	}
	if mismatch {
		e.operated = version
		e.useNationalValues(set)
	}
}

func (e *EVC) useNationalValues(set nationalSet) {
	e.national = set
	e.monitoring.outdate()
	e.broadcastVital(e.addNationalValues) // SUBSET-035 10.4.1.9 b)
}

// addNationalValues adds STM-178.
func (e *EVC) addNationalValues(p *outgoing) *outgoing {
	p.packet(fffis.NationalValues)
	for _, f := range defaultValues.Fields {
		p.set(f.Name, e.national.raw(f.Name))
	}
	received := e.national.curves.received.Fields
	if i := slices.IndexFunc(received, func(f codec.Field) bool { return f.Name == "Q_NVKINT" }); i >= 0 {
		p.fields = append(p.fields, received[i+1:]...) // the correction factors
	}
	return p
}
