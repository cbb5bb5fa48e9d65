package plan

import (
	"cmp"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Settings is what a run adds to a plan: the profile's values and the seed.
type Settings struct {
	Seed uint64
	// Delays holds the declared delays of the scenario's document.
	Delays map[DelayName]time.Duration
	// STMs, NTCs and Country fix identities. The seed gives those left out.
	STMs    map[Role]etcs.STMID
	NTCs    map[System]etcs.NTC
	Country *uint16
	// Uncertainty is that of a real-time bench.
	Uncertainty time.Duration
	// Operator is nil where the adaptor does everything.
	Operator *Operator
	// Awaiting, if not nil, is told what a scenario waits for, and for how long at most.
	Awaiting func(scenario, what string, left time.Duration)
	// Probe is nil outside a qualification.
	Probe *Probe
	// Train is what the driver enters. Without it, TrainData gives the usual train.
	Train dut.TrainData
	// STM is what the supplier declares about an STM under test; nil without one.
	STM *dut.STMOptions
}

// TrainData is the train that the driver enters.
func (s *Settings) TrainData() dut.TrainData {
	return cmp.Or(s.Train, dut.TrainData{Length: 200, MaxSpeed: 160 * etcs.KMH, BrakePercentage: 135})
}
