// Package braking is the harness's own calculation of the supervision limits of
// SUBSET-026 3.13.9.3. It is in closed form, so it holds only for a target speed
// of zero on level track, speeds in the first deceleration step, the default
// correction factors, no compensation of the speed's inaccuracy, and no service brake.
package braking

import (
	"math"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

const (
	// The default national values Kv_int, Kr_int and Kt_int (A.3.2).
	kv, kr, kt = 0.7, 0.9, 1.1
	// The times between the limits, in seconds (A.3.1, 3.13.9.3.6).
	tWarning, tDriver, tIndication = 2, 4, 5 + tDriver

	// SBIMargin is dV_sbi, for a ceiling speed up to 110 km/h (3.13.9.2.5).
	SBIMargin = 5.5 * etcs.KMH
)

// Train is a passenger train in brake position P, by the conversion model.
type Train struct {
	// Nominal is the emergency brake's deceleration up to the speed FirstStep (A.3.7.3, A.3.7.4).
	Nominal   etcs.Acceleration
	FirstStep etcs.Speed
	// buildUp is T_be in seconds (A.3.8.1, 3.13.6.2.2.3).
	buildUp float64
}

// Target is where a train is to stop.
type Target struct {
	Train Train
	// Origin is the place that the on-board measures the way to Position from.
	Origin, Position etcs.Distance
	Ceiling          etcs.Speed
}

// For converts train data.
func For(data dut.TrainData) Train {
	lambda, hectometres := float64(data.BrakePercentage), float64(max(400, data.Length))/100
	return Train{
		Nominal:   etcs.Acceleration(0.0075*lambda + 0.076),
		FirstStep: etcs.Speed(16.85*math.Pow(lambda, 0.428)) * etcs.KMH,
		buildUp:   kt * (2.3 + 0.17*hectometres*hectometres),
	}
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
