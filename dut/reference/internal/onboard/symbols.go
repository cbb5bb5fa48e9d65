package onboard

import (
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// symbolSet is the low bits of DMI_SYMB_STATUS (SUBSET-027 4.2.4.21), which hold
// every symbol that this DMI has.
type symbolSet uint64

// The first symbol of each family. The others follow in the order of their numbers.
const (
	le01 symbolSet = 1 << 0
	mo01 symbolSet = 1 << 15
	st01 symbolSet = 1 << 37
)

// number returns a symbol of the family that starts with s.
func (s symbolSet) number(n int) symbolSet { return s << (n - 1) }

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

// symbolSet returns the symbols on the screen.
func (e *EVC) symbolSet() (set symbolSet) {
	const firstAnnouncement, overrideActive, slipperyRail, connectionUp, connectionLost = 6, 3, 2, 3, 4
	s := &e.screen.symbols
	if !s.mode.present {
		return 0
	}
	if n := modeSymbols[s.mode.value]; n > 0 {
		set |= mo01.number(n)
	}
	if s.request == dut.AckMode {
		set |= mo01.number(modeSymbols[e.requests.shown.mode] + 1)
	}
	if s.override {
		set |= mo01.number(overrideActive)
	}
	if s.level.present {
		set |= le01 << s.level.value.Kind
	}
	if n := firstAnnouncement + 2*int(s.announced.value.Kind); s.announced.present && s.request == dut.AckLevel {
		set |= le01.number(n + 1)
	} else if s.announced.present {
		set |= le01.number(n)
	}
	if s.braking {
		set |= st01
	}
	if s.slippery {
		set |= st01.number(slipperyRail)
	}
	if e.session.connected {
		set |= st01.number(connectionUp)
	} else if e.session.lostAt.present {
		set |= st01.number(connectionLost)
	}
	return set
}

func (p *outgoing) symbols(set symbolSet) *outgoing {
	for bit, name := range slices.Backward(symbolNames) {
		p.set(name, uint64(set>>bit&1))
	}
	return p
}
