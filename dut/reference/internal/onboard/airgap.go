package onboard

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
)

// forwardAirgapData follows 10.11, in every level and mode (SUBSET-026 4.8.3, 4.8.4).
func (e *EVC) forwardAirgapData(m trackMessage) {
	const longest = 222 // N_LITER in STM-45
	for _, p := range m.packets {
		ntc, national := nationalSystemOf(p)
		if !national {
			continue
		}
		s, data := e.stm(e.control.Addressee(ntc, m.version)), packetBytes(p)
		if state := e.control.STM(s.id).State; state == etcs.NP || state == etcs.FA || len(data) > longest {
			continue
		}
		out := e.compose(s.id).packet(fffis.AirgapMessage).set("D_ESTODO_BG", e.odometerValue(m.reading)).set("N_LITER", uint64(len(data)))
		for _, b := range data {
			out.set("M_DATA", uint64(b))
		}
		e.sendVital(s, out)
	}
}

// nationalSystemOf says for which national system a packet 44 is. System version 1
// has no NID_NTC there: the first byte of its other data names the STM.
func nationalSystemOf(p codec.Packet) (etcs.NTC, bool) {
	const nationalUser = 102
	if p.ID != externalData || value(p, "NID_XUSER") != nationalUser {
		return 0, false
	}
	ntc, named := p.Get("NID_NTC")
	if !named {
		ntc, named = p.Get("RAW_BYTE")
	}
	return etcs.NTC(ntc), named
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

func (e *EVC) takeBTM(state dut.BTM) {
	before := e.btm
	e.btm = state
	if !e.powered || !e.antennaCheck || state.Antenna == before.Antenna {
		return
	}
	for _, s := range e.stms {
		if slices.Contains(e.ker, s.id) && e.control.STM(s.id).State != etcs.FA {
			e.send(s, dut.SAPControl, e.addAntenna(e.compose(s.id))) // 10.15.1.2
		}
	}
}

// addAntenna adds STM-20.
func (e *EVC) addAntenna(p *outgoing) *outgoing {
	p.packet(fffis.AntennaIdentity).flag("Q_CHECKNEEDED", e.antennaCheck)
	if active := e.btm.Antenna != 0; e.antennaCheck {
		if p.flag("Q_ANTN_BTM_ACTIVE", active); active {
			p.set("NID_ANTENNA_BTM", uint64(e.btm.Antenna-1))
		}
	}
	return p
}

// metalMasses is the track condition Big Metal Mass. Its stretches grow along its heading.
type metalMasses struct {
	stretches []stretch
	heading   heading
	source    source
}

// take takes packet 67 (SUBSET-026 3.6.3.2.4, 3.7.3.1).
func (b *metalMasses) take(m trackMessage, p codec.Packet) {
	if b.heading != m.heading {
		b.stretches = nil
	}
	from := m.origin()
	*b = metalMasses{endAt(b.stretches, from+scaled(p, value(p, "D_TRACKCOND"))), m.heading, m.source}
	for _, item := range items(p, "D_TRACKCOND") {
		from += scaled(p, value(item, "D_TRACKCOND"))
		b.stretches = append(b.stretches, stretch{from, from + scaled(p, value(item, "L_TRACKCOND"))})
	}
}

// inMetalMass follows SUBSET-026 3.12.1.2.1.2.
func (e *EVC) inMetalMass() bool {
	b := &e.masses
	antenna, doubt := b.heading.beyond(e.place(e.now), 0), e.doubt(b.source)
	return slices.ContainsFunc(b.stretches, stretch{antenna - doubt, antenna + doubt}.overlaps)
}

// btmAlarm is the BTM alarm data.
type btmAlarm struct{ active, announced bool }

// superviseBTM follows 10.16.1.1.
func (e *EVC) superviseBTM() {
	if now := (btmAlarm{e.btm.Alarm, e.btm.Alarm && e.inMetalMass()}); now != e.alarm {
		e.alarm = now
		e.broadcast(dut.SAPControl, now.addTo)
	}
}

// addTo adds STM-47.
func (a btmAlarm) addTo(p *outgoing) *outgoing {
	if p.packet(fffis.BTMStatus).flag("Q_BTM_ALARM", a.active); a.active {
		p.flag("Q_BMM_ANNOUNCED", a.announced)
	}
	return p
}
