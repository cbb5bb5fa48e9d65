package stm

import (
	"fmt"
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
)

// tripPeriod keeps well inside the 10 s of 10.13.1.1.
const tripPeriod = 2 * time.Second

// The steps and ranges of V_STMMAX, V_STMSYS and D_STMSYS.
const (
	speedStep       = 5      // km/h
	highestSpeed    = 600    // km/h
	distanceStep    = 10     // m
	longestDistance = 327670 // m
	// rounding absorbs the error of converting from metres a second.
	rounding = 1e-6
)

// The values of M_BIEB_CMD and M_BISB_CMD (SUBSET-058 8.1.13, 8.1.15).
const (
	applyBrake   = 1
	releaseBrake = 2
	leaveBrake   = 3
)

// trip is the state of the National Trip Procedure. It exists in DA only.
type trip struct {
	active  bool
	due     time.Duration // of the next report
	thenCS  bool          // a conditional order waits for its end
	braking bool          // as last commanded
}

func checkNational(n dut.National) error {
	switch n.Event {
	case dut.TripStarts, dut.TripEnds, dut.OwnOverride, dut.TestDue, dut.Failure:
		return nil
	case dut.NewMaxSpeed, dut.NewSystemSpeed:
		kmh := float64(n.Speed / etcs.KMH)
		if kmh >= 0 && kmh <= highestSpeed+rounding && n.Distance >= 0 && n.Distance <= longestDistance {
			return nil
		}
		return fmt.Errorf("%s of %g km/h at %g m is out of range: the limits are %d km/h and %d m",
			n.Event, kmh, n.Distance, highestSpeed, longestDistance)
	}
	return fmt.Errorf("unknown national event %q", n.Event)
}

func (s *STM) takeNational(n dut.National) {
	// A speed is rounded down and its distance up, which is the safe side of both.
	speed := uint64((float64(n.Speed/etcs.KMH) + rounding) / speedStep)
	distance := uint64(math.Ceil(float64(n.Distance / distanceStep)))
	switch {
	case n.Event == dut.Failure && s.working():
		s.enter(etcs.FA) // 9.2.1.2, condition 17
	case n.Event == dut.TestDue && s.options.Tests && s.powered && s.test.step == noTest:
		s.test.step = testDue
	case n.Event == dut.TripStarts && s.state == etcs.DA && !s.trip.active:
		s.trip.active, s.trip.due = true, s.now
		s.commandBrake()
	case n.Event == dut.TripEnds && s.trip.active:
		s.endTrip()
	case n.Event == dut.OwnOverride && s.state == etcs.DA:
		s.send(dut.SAPControl, packet(fffis.OverrideActivation)) // 10.10.1.2
	case n.Event == dut.NewMaxSpeed && s.state == etcs.HS && s.options.MaxSpeed:
		s.send(dut.SAPControl, packet(fffis.MaxSpeed).with("V_STMMAX", speed)) // 8.6.1.2
	case n.Event == dut.NewSystemSpeed && s.state == etcs.HS && s.options.SystemSpeed:
		s.send(dut.SAPControl, packet(fffis.SystemSpeed).with("V_STMSYS", speed).with("D_STMSYS", distance)) // 8.6.1.3
	}
}

// superviseTrip follows 9.2.1.3.
func (s *STM) superviseTrip() {
	switch {
	case !s.trip.active:
	case s.mode == etcs.TR: // the on-board has taken the trip over
		s.endTrip()
	case s.now >= s.trip.due:
		s.send(dut.SAPControl, packet(fffis.NationalTrip))
		s.trip.due = s.now + tripPeriod
	}
}

func (s *STM) endTrip() {
	s.trip.active = false
	s.commandBrake()
	if s.trip.thenCS {
		s.enter(etcs.CS) // 9.2.1.2, condition 4b
	}
}

func (s *STM) commandBrake() {
	var command uint64 = releaseBrake
	if s.trip.active {
		command = applyBrake
	}
	if s.send(dut.SAPBIU, packet(fffis.BrakeCommand).with("M_BIEB_CMD", command).with("M_BISB_CMD", leaveBrake)) {
		s.trip.braking = s.trip.active
	}
}
