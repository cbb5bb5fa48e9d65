package braking

import (
	"math"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// The steps in which the DMI shows its values (ERA_ERTMS_015560 8.2.2.2.6).
const (
	distanceStep etcs.Distance = 10
	speedStep                  = 1 * etcs.KMH
)

// Range holds the values from Low to High.
type Range[T ~float64] struct{ Low, High T }

// Has says whether a value is in the range.
func (r Range[T]) Has(value T) bool { return r.Low <= value && value <= r.High }

func (r Range[T]) with(low, high T) Range[T] { return Range[T]{min(r.Low, low), max(r.High, high)} }

// Gauges are the values that a conforming on-board may show in target speed monitoring.
type Gauges struct {
	Permitted, Intervention Range[etcs.Speed]
	Distance                Range[etcs.Distance]
}

// Gauges gives what the DMI may show, if it shows the train as it was in any of some motions
// (SUBSET-026 3.13.10.4.3, 3.13.10.4.4, 3.13.10.4.8). There must be at least one.
func (t *Target) Gauges(motions ...dut.Motion) Gauges {
	none := Range[etcs.Speed]{etcs.Speed(math.Inf(1)), 0}
	g := Gauges{none, none, Range[etcs.Distance]{etcs.Distance(math.Inf(1)), 0}}
	for _, m := range motions {
		// The two ends of what an on-board may believe: near and fast, or far and slow.
		near, fast := t.Nearest(m.Position), m.Speed+SpeedTolerance
		far, slow := t.Position-m.Position+OdometerError(m.Position-t.Origin), max(0, m.Speed-SpeedTolerance)
		lowest := func(ahead float64) etcs.Speed {
			left := near - run(fast, ahead)
			return min(t.Train.underEBD(left, fast, m.Acceleration), speedToStop(left, t.Train.service))
		}
		highest := func(ahead float64) etcs.Speed { return t.Train.underEBD(far-run(slow, ahead), slow, 0) }
		sbi := t.Ceiling + SBIMargin
		g.Permitted = g.Permitted.with(min(lowest(tDriver), t.Ceiling)-speedStep, min(highest(tDriver), t.Ceiling)+speedStep)
		g.Intervention = g.Intervention.with(min(lowest(0), sbi)-speedStep, min(max(highest(0), SBIMargin), sbi)+speedStep)
		g.Distance = g.Distance.with(near-distanceStep, far+distanceStep)
	}
	g.Permitted.Low, g.Intervention.Low, g.Distance.Low = max(0, g.Permitted.Low), max(0, g.Intervention.Low), max(0, g.Distance.Low)
	return g
}

// underEBD is the speed to display for a limit that lies the brake's build-up before the EBD curve,
// with some distance left to the target (3.13.9.3.3.8, 3.13.9.3.5.7).
func (t Train) underEBD(left etcs.Distance, speed etcs.Speed, rate etcs.Acceleration) etcs.Speed {
	gain := etcs.Speed(float64(max(0, rate)) * t.buildUp)
	return max(0, speedToStop(left-run(speed+gain/2, t.buildUp), kv*kr*t.Nominal)-gain)
}

func speedToStop(within etcs.Distance, rate etcs.Acceleration) etcs.Speed {
	return etcs.Speed(math.Sqrt(2 * float64(rate) * float64(max(0, within))))
}
