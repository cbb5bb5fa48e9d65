// Package national keeps the national values, and the system version that is operated with them.
package national

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// Clause numbers in this file are those of SUBSET-026.

// defaultValues are those of A.3.2, in the order and units of packet STM-178.
var defaultValues = codec.Packet{Fields: new(wire.Draft).Set("Q_SCALE", 1).
	Set("V_NVSHUNT", 30/5).Set("V_NVSTFF", 40/5).Set("V_NVONSIGHT", 30/5).
	Set("V_NVLIMSUPERV", 100/5).Set("V_NVUNFIT", 100/5).Set("V_NVREL", 40/5).Set("D_NVROLL", 2).
	Set("Q_NVSBTSMPERM", 1).Set("Q_NVEMRRLS", 0).Set("Q_NVGUIPERM", 0).Set("Q_NVSBFBPERM", 0).Set("Q_NVINHSMICPERM", 0).
	Set("V_NVALLOWOVTRP", 0).Set("V_NVSUPOVTRP", 30/5).Set("D_NVOVTRP", 200).Set("T_NVOVTRP", 60).Set("D_NVPOTRP", 200).
	Set("M_NVCONTACT", 2).Set("T_NVCONTACT", 255).Set("M_NVDERUN", 1).Set("D_NVSTFF", 32767).Set("Q_NVDRIVER_ADHES", 0).
	Set("A_NVMAXREDADH1", 20).Set("A_NVMAXREDADH2", 14).Set("A_NVMAXREDADH3", 14).
	Set("Q_NVLOCACC", 12).Set("M_NVAVADH", 0).Set("M_NVEBCL", 9).Set("Q_NVKINT", 0).Fields}

// valuePart is the packet that some national values came in, and where they apply.
type valuePart struct {
	received  codec.Packet
	countries []uint64
}

// valueSet is a set of national values. The zero value stands for the defaults.
// Its parts are those that system versions 1.0, 1.1 and 2.0 brought, which can come
// from different packets (3.18.2.6).
type valueSet struct{ general, curves, version2 valuePart }

// comingValues is a set that applies from a place ahead.
type comingValues struct {
	valueSet
	from    etcs.Distance
	heading position.Heading
	source  position.Source
}

// holder is the packet that gives a value.
func (n *valueSet) holder(name string) codec.Packet {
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

// readNationalValues returns the parts that a message has. A packet that lists no
// country, as system version 1 allows, is for that of its balise.
func readNationalValues(m trackside.Message, p codec.Packet) valueSet {
	part := valuePart{received: p}
	for _, item := range wire.Items(p, "NID_C") {
		part.countries = append(part.countries, wire.Value(item, "NID_C"))
	}
	if part.countries == nil {
		part.countries = []uint64{m.Group.Country()}
	}
	if _, whole := p.Get("Q_NVLOCACC"); whole {
		return valueSet{part, part, part}
	}
	set := valueSet{general: part}
	if curves, found := m.Find(trackside.BrakingCurveValues); found { // 6.6.3.2.3 [16]
		set.curves = valuePart{curves, part.countries}
	}
	return set
}

// Values reads the national values that apply, by the names of their variables.
type Values interface {
	Holder(name string) codec.Packet
	Raw(name string) uint64
	Speed(name string) etcs.Speed
	Distance(name string) etcs.Distance
}

// Store holds the values that apply, and those that are to come. The methods that can
// bring a set into force say whether they did.
type Store struct {
	current  valueSet
	accuracy etcs.Distance // of the current set, as every confidence interval needs it
	coming   *comingValues
	operated stmctrl.SystemVersion // 3.17.2
}

// New returns the default values, in the highest system version.
func New() *Store {
	s := &Store{operated: trackside.HighestVersion}
	s.use(valueSet{})
	return s
}

// PowerUp deletes a set that does not apply yet.
func (s *Store) PowerUp() { s.coming = nil }

func (s *Store) use(set valueSet) {
	s.current = set
	s.accuracy = etcs.Distance(s.Raw("Q_NVLOCACC"))
}

// Holder is the packet that gives a value.
func (s *Store) Holder(name string) codec.Packet { return s.current.holder(name) }

// Raw returns a value as it is coded.
func (s *Store) Raw(name string) uint64 { return wire.Value(s.Holder(name), name) }

// Speed returns a value that is a speed.
func (s *Store) Speed(name string) etcs.Speed { return etcs.Speed(s.Raw(name)) * wire.SpeedStep }

// Distance returns a value that is a scaled distance.
func (s *Store) Distance(name string) etcs.Distance { return wire.Scaled(s.Holder(name), s.Raw(name)) }

// LocationAccuracy is Q_NVLOCACC.
func (s *Store) LocationAccuracy() etcs.Distance { return s.accuracy }

// Operated is the system version in use (3.17.2).
func (s *Store) Operated() stmctrl.SystemVersion { return s.operated }

// Operate changes to a system version, if the on-board has it.
func (s *Store) Operate(version stmctrl.SystemVersion) {
	if version >= 1 && version <= trackside.HighestVersion {
		s.operated = version
	}
}

// Take takes packet 3, which deletes a set that does not apply yet (3.18.2.9).
func (s *Store) Take(m trackside.Message) (applied bool) {
	p, found := m.Find(trackside.NationalValueSet)
	if !found {
		return false
	}
	from := m.Heading.Ahead(m.Reference, wire.Scaled(p, wire.Value(p, "D_VALIDNV")))
	s.coming = &comingValues{readNationalValues(m, p), from, m.Heading, m.Source}
	if applied = wire.Immediate(p, "D_VALIDNV"); applied {
		s.applyComingValues()
	}
	return applied
}

// Supervise follows 3.18.2.3.
func (s *Store) Supervise(train position.Locator) (applied bool) {
	c := s.coming
	if applied = c != nil && c.heading.Beyond(train.FrontPlace(), c.from) >= 0; applied {
		s.applyComingValues()
	}
	return applied
}

// Relocate lets a set that came from an unlinked group keep its measured distance.
func (s *Store) Relocate(train position.Locator, by etcs.Distance) {
	if s.coming != nil && train.OnUnlinked(s.coming.source) {
		s.coming.from += by
	}
}

func (s *Store) applyComingValues() {
	set := s.coming.valueSet
	s.coming = nil
	if set.curves.countries == nil {
		set.curves = s.current.curves // 6.6.3.2.3 [2]
	}
	if set.version2.countries == nil && s.operated == trackside.HighestVersion {
		set.version2 = s.current.version2 // 6.6.3.2.3 [1a], [1b]
	}
	s.use(set)
}

// CheckCountry falls back to the defaults in a country that the values are not for
// (3.18.2.5). Only there can a balise's own version lower the operated one (3.17.2).
func (s *Store) CheckCountry(country uint64, version stmctrl.SystemVersion) (applied bool) {
	s.operated = max(s.operated, version)
	set, mismatch := s.current, false
	for _, part := range [...]*valuePart{&set.general, &set.curves, &set.version2} {
		if part.countries != nil && !slices.Contains(part.countries, country) {
			*part, mismatch = valuePart{}, true
		}
	}
	if mismatch {
		s.operated = version
		s.use(set)
	}
	return mismatch
}

// AddTo adds STM-178.
func (s *Store) AddTo(p *wire.Draft) *wire.Draft {
	p.Packet(fffis.NationalValues)
	for _, f := range defaultValues.Fields {
		p.Set(f.Name, s.Raw(f.Name))
	}
	received := s.current.curves.received.Fields
	if i := slices.IndexFunc(received, func(f codec.Field) bool { return f.Name == "Q_NVKINT" }); i >= 0 {
		p.Fields = append(p.Fields, received[i+1:]...) // the correction factors
	}
	return p
}
