// Package braking is the harness's own calculation of the supervision limits of
// SUBSET-026 3.13.9.3. It is in closed form, so it holds only for a target speed
// of zero on level track, speeds in the first deceleration step, the default
// correction factors, and no compensation of the speed's inaccuracy. All but SBI are without the service brake.
package braking

import (
	"math"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

const (
	// The default national values Kv_int, Kr_int and Kt_int (A.3.2).
	kv, kr, kt = 0.7, 0.9, 1.1
	// The times between the limits, in seconds (A.3.1, 3.13.9.3.6).
	tWarning, tDriver, tIndication = 2, 4, 5 + tDriver

	// SpeedTolerance is how closely an on-board must read the bench's exact speed.
	SpeedTolerance = 0.5 * etcs.KMH
	// SBIMargin is dV_sbi, for a ceiling speed up to 110 km/h (3.13.9.2.5).
	SBIMargin = 5.5 * etcs.KMH
)

// Train is a train by the conversion model.
type Train struct {
	// Nominal is the emergency brake's deceleration up to the speed FirstStep (A.3.7.3, A.3.7.4).
	Nominal   etcs.Acceleration
	FirstStep etcs.Speed
	// buildUp is T_be in seconds (A.3.8.1, 3.13.6.2.2.3).
	buildUp float64
	// service is the service brake's deceleration, and serviceBuildUp the longest T_bs in seconds (A.3.7.1, A.3.9).
	service        etcs.Acceleration
	serviceBuildUp float64
}

// Target is where a train is to stop.
type Target struct {
	Train Train
	// Origin is the place that the on-board measures the way to Position from.
	Origin, Position etcs.Distance
	Ceiling          etcs.Speed
	// Overhang is the most by which the front end is ahead of the antenna.
	Overhang etcs.Distance
}

// Nearest is the least distance to the target that a conforming on-board may supervise, with the antenna at a position.
func (t *Target) Nearest(here etcs.Distance) etcs.Distance {
	return t.Position - here - Lead(t.Overhang, here-t.Origin)
}

// MayBePastEBI says whether a conforming on-board may find a train past the EBI limit.
func (t *Target) MayBePastEBI(m dut.Motion) bool {
	return t.Nearest(m.Position) <= t.Train.EBI(m.Speed+SpeedTolerance, m.Acceleration)
}

// For converts train data.
func For(data dut.TrainData) Train {
	lambda := float64(data.BrakePercentage)
	basic := func(lambda float64) etcs.Acceleration { return etcs.Acceleration(0.0075*lambda + 0.076) }
	emergency, service := buildUps(position(data), data.Length)
	return Train{
		Nominal: basic(lambda), FirstStep: etcs.Speed(16.85*math.Pow(lambda, 0.428)) * etcs.KMH, buildUp: kt * emergency,
		service: basic(min(lambda, 135)), serviceBuildUp: service,
	}
}

// Converts says whether the conversion model holds for a train (3.13.3.2.1).
func Converts(data dut.TrainData) bool {
	const rounding = 1e-9
	longest := etcs.Distance(1500)
	if position(data) == plan.PassengerP {
		longest = 900
	}
	return data.MaxSpeed <= 200*etcs.KMH+rounding && data.BrakePercentage >= 30 && data.Length <= longest
}

func position(data dut.TrainData) plan.BrakePosition {
	if data.Details == nil {
		return plan.PassengerP
	}
	return plan.CategoryOf(data.Details.Category).Position
}

// buildUps are the basic build-up times of both brakes, in seconds (A.3.8, A.3.9).
func buildUps(position plan.BrakePosition, length etcs.Distance) (emergency, service float64) {
	l, atLeast400 := float64(length)/100, float64(max(400, length))/100
	switch inP := 2.3 + 0.17*atLeast400*atLeast400; {
	case position == plan.PassengerP:
		return inP, 3 + 1.5*l + 0.1*l*l
	case length > 900:
		return -0.4 + 1.6*l + 0.03*l*l, 10.5 + 0.32*l + 0.18*l*l
	case position == plan.FreightP:
		return inP, 3 + 2.77*l
	}
	return 12 + 0.05*l*l, 3 + 2.77*atLeast400
}

// Overread is the most that an on-board may take a speed for (SUBSET-041 5.3.1.2).
func Overread(speed etcs.Speed) etcs.Speed {
	return speed + 2*etcs.KMH + max(0, speed-30*etcs.KMH)*10/470
}

// SBI is the furthest that the service brake can be due, where it is allowed (3.13.9.3.3).
func (t Train) SBI(speed etcs.Speed) etcs.Distance {
	sbd := etcs.Distance(float64(speed*speed) / (2 * float64(t.service)))
	return max(sbd, t.EBI(speed, 0)) + run(speed, t.serviceBuildUp)
}

// EBD and the limits below are distances before the target.
func (t Train) EBD(speed etcs.Speed) etcs.Distance {
	return etcs.Distance(float64(speed*speed) / (2 * kv * kr * float64(t.Nominal)))
}

// EBI takes the acceleration to last until the brake acts, which is exact up to 0.4 m/s² (3.13.9.3.2).
func (t Train) EBI(speed etcs.Speed, rate etcs.Acceleration) etcs.Distance {
	gain := etcs.Speed(float64(max(0, rate)) * t.buildUp)
	return t.EBD(speed+gain) + run(speed+gain/2, t.buildUp)
}

// Warning is the limit W. Without the service brake, SBI is where EBI is (3.13.9.3.3.5).
func (t Train) Warning(speed etcs.Speed) etcs.Distance { return t.EBI(speed, 0) + run(speed, tWarning) }

// Permitted is the limit P.
func (t Train) Permitted(speed etcs.Speed) etcs.Distance {
	return t.EBI(speed, 0) + run(speed, tDriver)
}

// Indication is the limit I, with the shortest T_indication there is.
func (t Train) Indication(speed etcs.Speed) etcs.Distance {
	return t.Permitted(speed) + run(speed, tIndication)
}

func run(speed etcs.Speed, seconds float64) etcs.Distance {
	return etcs.Distance(float64(speed) * seconds)
}
