package plan

import (
	"strconv"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Role is an STM's number in a case: STM(1) to STM(8).
type Role uint8

// MulticastID is the NID_STM of a multicast, which has role 0.
const MulticastID etcs.STMID = 255

// MaxRole is the most STMs on one bus (SUBSET-059 4.1.1.3).
const MaxRole Role = 8

func (r Role) String() string { return "STM(" + strconv.Itoa(int(r)) + ")" }

// System is a national system's letter in a case, 'A' to 'Z'.
type System byte

func (s System) String() string { return "NTC " + string(rune(s)) }

// Level is an application level whose national system is still a letter.
type Level struct {
	Kind   etcs.LevelKind
	System System
}

func (l Level) String() string {
	if l.Kind == etcs.LevelNTC {
		return l.System.String()
	}
	return etcs.Level{Kind: l.Kind}.String()
}

// ByRadio says whether the level is one with an RBC.
func (l Level) ByRadio() bool { return l.Kind == etcs.Level2 || l.Kind == etcs.Level3 }

// Identities gives the numbers that stand for a case's symbols in one run.
type Identities struct {
	STMs      [MaxRole + 1]etcs.STMID
	Addresses [MaxRole + 1]dut.Address
	NTCs      ['Z' - 'A' + 1]etcs.NTC
	Country   uint16
}

// NTC returns the NID_NTC of a national system.
func (ids *Identities) NTC(s System) etcs.NTC { return ids.NTCs[s-'A'] }

// Level returns the level with its national system's number.
func (ids *Identities) Level(l Level) etcs.Level {
	if l.Kind == etcs.LevelNTC {
		return etcs.National(ids.NTC(l.System))
	}
	return etcs.Level{Kind: l.Kind}
}
