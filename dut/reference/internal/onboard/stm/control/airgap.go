package control

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/bus"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// Addressing tells which STM gets airgap data, and the state that it is in.
type Addressing interface {
	Addressee(etcs.NTC, stmctrl.SystemVersion) etcs.STMID
	STM(etcs.STMID) stmctrl.View
}

// Odometer gives D_EST at an odometer position.
type Odometer interface {
	Value(reading etcs.Distance) uint64
}

// MetalMasses tells whether a big metal mass is announced where the antenna is.
type MetalMasses interface{ Announced() bool }

// Airgap gives the STMs their data from the trackside, and the state of the BTM.
type Airgap struct {
	view         state.View
	bus          bus.Sender
	roster       *bus.Roster
	control      Addressing
	odometer     Odometer
	masses       MetalMasses
	ker          []etcs.STMID
	antennaCheck bool

	alarm btmAlarm // as last sent
}

// NewAirgap returns the function, for the configuration's interface K.
func NewAirgap(view state.View, out bus.Sender, roster *bus.Roster, control Addressing, odometer Odometer, masses MetalMasses, config dut.Config) *Airgap {
	return &Airgap{
		view: view, bus: out, roster: roster, control: control, odometer: odometer, masses: masses,
		ker: config.KER, antennaCheck: config.AntennaCheck,
	}
}

func (a *Airgap) welcome(s *bus.STM, p *wire.Draft) {
	a.alarm.addTo(p) // 10.16.1.1
	if slices.Contains(a.ker, s.ID) {
		a.addAntenna(p) // 10.15.1.1, 10.15.1.2
	}
}

// Forward follows 10.11, in every level and mode (SUBSET-026 4.8.3, 4.8.4).
func (a *Airgap) Forward(m trackside.Message) {
	const longest = 222 // N_LITER in STM-45
	for _, p := range m.Packets {
		ntc, found := trackside.NationalSystemOf(p)
		if !found {
			continue
		}
		s, data := a.roster.Find(a.control.Addressee(ntc, m.Version)), packetBytes(p)
		if state := a.control.STM(s.ID).State; state == etcs.NP || state == etcs.FA || len(data) > longest {
			continue
		}
		out := a.bus.Compose(s.ID).Packet(fffis.AirgapMessage).Set("D_ESTODO_BG", a.odometer.Value(m.Reading)).Set("N_LITER", uint64(len(data)))
		for _, b := range data {
			out.Set("M_DATA", uint64(b))
		}
		a.bus.SendVital(s, out)
	}
}

// packetBytes returns a decoded packet's bits, padded with zeros (SUBSET-058 6.1.3.18).
func packetBytes(p codec.Packet) (data []byte) {
	n := 0
	for _, f := range p.Fields {
		for bit := f.Width - 1; bit >= 0; bit, n = bit-1, n+1 {
			if n%8 == 0 {
				data = append(data, 0)
			}
			data[n/8] |= byte(f.Value>>bit&1) << (7 - n%8)
		}
	}
	return data
}

// ReportAntenna tells the STMs on interface K of a change of the antenna.
func (a *Airgap) ReportAntenna(before dut.BTM) {
	if !a.antennaCheck || a.view.BTM().Antenna == before.Antenna {
		return
	}
	for _, s := range a.roster.All() {
		if slices.Contains(a.ker, s.ID) && a.control.STM(s.ID).State != etcs.FA {
			a.bus.Send(s, dut.SAPControl, a.addAntenna(a.bus.Compose(s.ID))) // 10.15.1.2
		}
	}
}

// addAntenna adds STM-20.
func (a *Airgap) addAntenna(p *wire.Draft) *wire.Draft {
	p.Packet(fffis.AntennaIdentity).Flag("Q_CHECKNEEDED", a.antennaCheck)
	if active := a.view.BTM().Antenna != 0; a.antennaCheck {
		if p.Flag("Q_ANTN_BTM_ACTIVE", active); active {
			p.Set("NID_ANTENNA_BTM", uint64(a.view.BTM().Antenna-1))
		}
	}
	return p
}

// btmAlarm is the BTM alarm data.
type btmAlarm struct{ active, announced bool }

// SuperviseBTM follows 10.16.1.1.
func (a *Airgap) SuperviseBTM() {
	if now := (btmAlarm{a.view.BTM().Alarm, a.view.BTM().Alarm && a.masses.Announced()}); now != a.alarm {
		a.alarm = now
		a.bus.Broadcast(dut.SAPControl, now.addTo)
	}
}

// addTo adds STM-47.
func (a btmAlarm) addTo(p *wire.Draft) *wire.Draft {
	if p.Packet(fffis.BTMStatus).Flag("Q_BTM_ALARM", a.active); a.active {
		p.Flag("Q_BMM_ANNOUNCED", a.announced)
	}
	return p
}
