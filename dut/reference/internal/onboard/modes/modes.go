// Package modes has sets of ETCS modes, and names those that several parts of the on-board use.
package modes

import "github.com/stmtest/stmtest/etcs"

// Set is a set of modes.
type Set uint16

// Of returns the set of some modes.
func Of(list ...etcs.Mode) Set {
	var set Set
	for _, m := range list {
		set |= 1 << m
	}
	return set
}

// Has says whether a mode is in the set.
func (s Set) Has(m etcs.Mode) bool { return s&(1<<m) != 0 }

// The modes of a leading engine that runs on a movement authority, under ETCS,
// under something else, and under any system; and the modes of shunting.
var (
	WithAuthority = Of(etcs.FS, etcs.LS, etcs.OS)
	UnderETCS     = WithAuthority | Of(etcs.SR)
	OutsideETCS   = Of(etcs.UN, etcs.SN)
	OnMission     = UnderETCS | OutsideETCS
	Shunting      = Of(etcs.SH, etcs.PS)
)

// The modes in which the driver can enter train data, enter other data, select
// Non-Leading and select Start (SUBSET-026 4.7.2).
var (
	TrainData  = OnMission | Of(etcs.SB)
	Entry      = OnMission | Of(etcs.SB, etcs.NL)
	NonLeading = UnderETCS | Of(etcs.SB, etcs.SH)
	Starting   = Of(etcs.SB, etcs.PT, etcs.SR)
)
