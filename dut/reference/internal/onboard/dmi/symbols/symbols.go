// Package symbols is the on-board's own symbols on the DMI, and their numbers in
// ERA_ERTMS_015560 chapter 13.
package symbols

import (
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
)

// Symbols is what the DMI shows of the on-board's state. The zero value is a dark screen.
type Symbols struct {
	Mode              opt.Value[etcs.Mode]
	Level, Announced  opt.Value[etcs.Level]
	Request           dut.Request
	Braking, Override bool
	Slippery          bool
}

// Connection is the state of the safe radio connection.
type Connection struct{ Up, Lost bool }

// Set is the low bits of DMI_SYMB_STATUS (SUBSET-027 4.2.4.21), which hold
// every symbol that this DMI has.
type Set uint64

// The first symbol of each family. The others follow in the order of their numbers.
const (
	le01 Set = 1 << 0
	mo01 Set = 1 << 15
	st01 Set = 1 << 37
)

// number returns a symbol of the family that starts with s.
func (s Set) number(n int) Set { return s << (n - 1) }

// modeSymbols holds the numbers of the MO symbols (ERA_ERTMS_015560 chapter 13). That of
// a mode's acknowledgement is the next.
var modeSymbols = [...]int{
	etcs.SH: 1, etcs.TR: 4, etcs.PT: 6, etcs.OS: 7, etcs.SR: 9, etcs.FS: 11, etcs.NL: 12, etcs.SB: 13,
	etcs.RV: 14, etcs.UN: 16, etcs.SN: 19, etcs.LS: 21, etcs.PS: 0,
}

// symbolNames is in the order of the bits, lowest first.
var symbolNames = func() (names []string) {
	for _, family := range []struct {
		prefix string
		count  int
	}{{"LE", 15}, {"MO", 22}, {"ST", 6}, {"TC", 37}, {"DR", 5}, {"LX", 1}, {"LS", 1}} {
		for n := range family.count {
			names = append(names, fmt.Sprintf("%s%02d", family.prefix, n+1))
		}
	}
	return names
}()

// Set returns the symbols by their numbers. The mode is the one that a request is for.
func (s *Symbols) Set(requested etcs.Mode, connection Connection) (set Set) {
	const firstAnnouncement, overrideActive, slipperyRail, connectionUp, connectionLost = 6, 3, 2, 3, 4
	if !s.Mode.Present {
		return 0
	}
	if n := modeSymbols[s.Mode.Value]; n > 0 {
		set |= mo01.number(n)
	}
	if s.Request == dut.AckMode {
		set |= mo01.number(modeSymbols[requested] + 1)
	}
	if s.Override {
		set |= mo01.number(overrideActive)
	}
	if s.Level.Present {
		set |= le01 << s.Level.Value.Kind
	}
	if n := firstAnnouncement + 2*int(s.Announced.Value.Kind); s.Announced.Present && s.Request == dut.AckLevel {
		set |= le01.number(n + 1)
	} else if s.Announced.Present {
		set |= le01.number(n)
	}
	if s.Braking {
		set |= st01
	}
	if s.Slippery {
		set |= st01.number(slipperyRail)
	}
	if connection.Up {
		set |= st01.number(connectionUp)
	} else if connection.Lost {
		set |= st01.number(connectionLost)
	}
	return set
}

// AddTo adds DMI_SYMB_STATUS.
func (s Set) AddTo(p *wire.Draft) *wire.Draft {
	for bit, name := range slices.Backward(symbolNames) {
		p.Set(name, uint64(s>>bit&1))
	}
	return p
}
