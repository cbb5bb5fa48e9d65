package onboard

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
)

// The units of variables.
const (
	centisecond = 10 * time.Millisecond
	speedStep   = 5 * etcs.KMH
)

// outgoing is a message that is being composed.
type outgoing struct{ fields []codec.Field }

// compose starts a message to an STM. Only one can be in the making at a time.
func (e *EVC) compose(to etcs.STMID) *outgoing { return e.draftMessage().set("NID_STM", uint64(to)) }

func (e *EVC) draftMessage() *outgoing {
	p := &e.bus.outgoing
	p.fields = p.fields[:0]
	return p
}

func (p *outgoing) packet(id codec.PacketID) *outgoing { return p.set("NID_PACKET", uint64(id)) }

func (p *outgoing) set(name string, value uint64) *outgoing {
	p.fields = append(p.fields, codec.Field{Name: name, Value: value})
	return p
}

func (p *outgoing) flag(name string, on bool) *outgoing {
	if on {
		return p.set(name, 1)
	}
	return p.set(name, 0)
}

func (p *outgoing) version() *outgoing {
	return p.packet(fffis.VersionNumber).set("N_VERMAJOR", fffis.VersionMajor).set("N_VERMINOR", fffis.VersionMinor)
}

func (p *outgoing) level(level etcs.Level) *outgoing {
	p.set("M_LEVEL", uint64(level.Kind))
	if level.Kind == etcs.LevelNTC {
		p.set("NID_NTC", uint64(level.NTC))
	}
	return p
}

func (e *EVC) transmit(link dut.Link, p *outgoing) {
	data, err := codec.STM.Encode(p.fields)
	if err != nil {
		e.err = fmt.Errorf("cannot encode its message to address %d: %w", link.STM, err)
		return
	}
	e.emit(busDelay, dut.Message{Link: link, Data: data})
	e.recordSent(p)
}

// value returns a variable that the packet's layout guarantees.
func value(p codec.Packet, name string) uint64 {
	v, _ := p.Get(name)
	return v
}

// items splits a packet at each variable of a name, and drops what precedes the first.
func items(p codec.Packet, first string) []codec.Packet {
	var list []codec.Packet
	start := 0
	for i, f := range p.Fields {
		if f.Name == first {
			list, start = append(list, codec.Packet{ID: p.ID}), i
		}
		if len(list) > 0 {
			list[len(list)-1].Fields = p.Fields[start : i+1]
		}
	}
	return list
}

// octets returns the values of every variable of a name.
func octets(p codec.Packet, name string) []byte {
	var data []byte
	for _, f := range p.Fields {
		if f.Name == name {
			data = append(data, byte(f.Value))
		}
	}
	return data
}

// scaled returns a distance in the unit of its packet's Q_SCALE (SUBSET-026 7.5.1.129).
func scaled(p codec.Packet, raw uint64) etcs.Distance {
	switch value(p, "Q_SCALE") {
	case 0:
		return etcs.Distance(raw) / 10
	case 2:
		return etcs.Distance(raw) * 10
	}
	return etcs.Distance(raw)
}
