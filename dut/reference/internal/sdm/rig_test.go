package sdm

import (
	"flag"
	"log"
	"testing"
	"time"

	"github.com/stmtest/stmtest/etcs"
)

// TestMain seeds the properties. The flag -rapid.seed picks another seed.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "313"); err != nil {
		log.Fatal(err)
	}
	m.Run()
}

// example is a train of 100 m with round figures, under a ceiling of 30 m/s
// (W 31.11, SBI 31.53, EBI 32.08). Its emergency brake gives 1 m/s² after 2 s,
// its service brake 0.8 m/s² after 3 s; T_indication is max(2.4, 5) + 4 = 9 s.
func example(changes ...func(*Input)) *Input {
	in := &Input{
		Train: Train{
			Length:       100,
			Emergency:    Brake{[]Step{{0, 1}}, 2 * time.Second, 2 * time.Second},
			Service:      Brake{[]Step{{0, 0.8}}, 3 * time.Second, 3 * time.Second},
			CutsTraction: true,
		},
		National: National{ServiceBrakeInTSM: true},
		Track:    Track{Ceiling: []Ceiling{{0, 30}}},
	}
	for _, change := range changes {
		change(in)
	}
	return in
}

func slowDown(in *Input)       { in.Track.Ceiling = append(in.Track.Ceiling, Ceiling{2000, 10}) }
func loa(in *Input)            { in.Track.End = End{Kind: LOA, At: 2000, Speed: 10} }
func eoa(in *Input)            { in.Track.End = End{Kind: EOA, At: 2000} }
func released(in *Input)       { in.Track.End = End{Kind: EOA, At: 2000, Release: 10} }
func srDistance(in *Input)     { in.Track.End = End{Kind: SRDistance, At: 2000} }
func earlyRelease(in *Input)   { in.National.EarlyRelease = true }
func noServiceBrake(in *Input) { in.Train.NoServiceBrake = true }
func notInTSM(in *Input)       { in.National.ServiceBrakeInTSM = false }

// place puts the train at a location that it knows exactly.
func place(in *Input, at etcs.Distance, v etcs.Speed) *Input {
	in.Odometry.Estimated, in.Odometry.MinSafe, in.Odometry.MaxSafe, in.Odometry.Speed = at, at, at, v
	return in
}

// lastTarget builds the curves, and gives the last target.
func lastTarget(in *Input) *target {
	var l targets
	l.build(in)
	return &l.all[len(l.all)-1]
}
