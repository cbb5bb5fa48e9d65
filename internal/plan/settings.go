package plan

import (
	"cmp"
	"maps"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Settings is what a run adds to a plan: the profile's values and the seed.
type Settings struct {
	Seed uint64
	// Delays holds the declared delays of the scenario's document.
	Delays map[DelayName]time.Duration
	// LongestDelay is the longest of all that the profile declares. A preamble allows for it.
	LongestDelay time.Duration
	// Reactions are the longest that each side declares for answering something. The rules allow for them.
	Reactions struct{ Onboard, STM time.Duration }
	// STMs, NTCs and Country fix identities. The seed gives those left out.
	STMs    map[Role]etcs.STMID
	NTCs    map[System]etcs.NTC
	Country *uint16
	// SameIdentities has the seed give every scenario the same ones, so that scenarios can share a configuration.
	SameIdentities bool
	// Uncertainty is that of a real-time bench.
	Uncertainty time.Duration
	// Unnoticed is how long a link in real time can be dead before the runner knows.
	Unnoticed time.Duration
	// Operator is nil where the adaptor does everything.
	Operator *Operator
	// Awaiting, if not nil, is told what a scenario waits for, and for how long at most.
	Awaiting func(scenario, what string, left time.Duration)
	// Probe is nil outside a qualification.
	Probe *Probe
	// Train is what the driver enters. Without it, TrainData gives the usual train.
	Train dut.TrainData
	// RBC is the one that the driver enters. Without it, Contact gives the usual one.
	RBC     dut.RBC
	Onboard Onboard
	// STM is what the supplier declares about an STM under test; nil without one.
	STM *dut.STMOptions
}

// Clone returns settings whose delays and STM can be changed.
func (s *Settings) Clone() Settings {
	clone := *s
	if clone.Delays = maps.Clone(s.Delays); s.STM != nil {
		clone.STM = new(*s.STM)
	}
	return clone
}

// Onboard is what the supplier declares about an on-board under test.
type Onboard struct {
	// KeepsData says that what it has stored outlasts a reset, as it outlasts a loss of power (SUBSET-026 4.10).
	KeepsData bool
	// AntennaOffset is the distance from the front end at cab A back to the balise antenna. It is nil if not declared.
	AntennaOffset *etcs.Distance
	// Installation is its configuration, where that cannot be changed.
	Installation *dut.Config
}

// Contact is the RBC that the driver enters. The usual one is the first of SUBSET-094 9.1.1.1, which gives no number.
func (s *Settings) Contact() dut.RBC {
	return cmp.Or(s.RBC, dut.RBC{Country: 352, ID: 1515, Phone: "1001"})
}

// TrainData is the train that the driver enters.
func (s *Settings) TrainData() dut.TrainData {
	return cmp.Or(s.Train, dut.TrainData{Length: 200, MaxSpeed: 160 * etcs.KMH, BrakePercentage: 135})
}
