// Package wire composes the on-board's messages and reads variables from packets,
// in the ways that the bus, the radio, the balises and the recorder share.
package wire

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
)

// The units of variables.
const (
	Centisecond = 10 * time.Millisecond
	SpeedStep   = 5 * etcs.KMH
)

// Draft is a message that is being composed.
type Draft struct{ Fields []codec.Field }

// Restart empties the draft, and keeps its memory.
func (p *Draft) Restart() *Draft {
	p.Fields = p.Fields[:0]
	return p
}

// Packet starts a packet.
func (p *Draft) Packet(id codec.PacketID) *Draft { return p.Set("NID_PACKET", uint64(id)) }

// Set adds a variable.
func (p *Draft) Set(name string, value uint64) *Draft {
	p.Fields = append(p.Fields, codec.Field{Name: name, Value: value})
	return p
}

// Flag adds a variable of one bit.
func (p *Draft) Flag(name string, on bool) *Draft {
	if on {
		return p.Set(name, 1)
	}
	return p.Set(name, 0)
}

// Version adds STM-1.
func (p *Draft) Version() *Draft {
	return p.Packet(fffis.VersionNumber).Set("N_VERMAJOR", fffis.VersionMajor).Set("N_VERMINOR", fffis.VersionMinor)
}

// Level adds M_LEVEL, and NID_NTC where that is due.
func (p *Draft) Level(l etcs.Level) *Draft {
	p.Set("M_LEVEL", uint64(l.Kind))
	if l.Kind == etcs.LevelNTC {
		p.Set("NID_NTC", uint64(l.NTC))
	}
	return p
}

// epoch is the date at time zero: a wall clock would make runs differ.
var epoch = time.Date(2020, time.January, 1, 0, 0, 0, 0, time.UTC)

// DateAndTime adds the variables from YEAR to TTS.
func (p *Draft) DateAndTime(now time.Duration) *Draft {
	const tick = 50 * time.Millisecond
	t := epoch.Add(now)
	return p.Set("YEAR", uint64(t.Year()%100)).Set("MONTH", uint64(t.Month())).Set("DAY", uint64(t.Day())).
		Set("HOUR", uint64(t.Hour())).Set("MINUTES", uint64(t.Minute())).Set("SECONDS", uint64(t.Second())).
		Set("TTS", uint64(now%time.Second/tick))
}
