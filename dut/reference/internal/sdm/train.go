package sdm

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/category"
	"github.com/stmtest/stmtest/etcs"
)

// Train is what the monitoring knows of the train (SUBSET-026 3.13.2.2).
type Train struct {
	Length etcs.Distance
	// Emergency holds A_brake_safe and T_be, with all correction factors applied.
	Emergency Brake
	// Service holds A_brake_service and T_bs.
	Service Brake
	// RotatingMass is M_rotating_nom, in per cent. Zero is unknown.
	RotatingMass float64
	// TractionCutOff is T_traction_cut_off.
	TractionCutOff time.Duration
	// CutsTraction says that the traction cut-off command is implemented.
	CutsTraction bool
	// NoServiceBrake says that the service brake command is not.
	NoServiceBrake bool
}

// Brake is the model of one brake.
type Brake struct {
	// Steps are in order of speed. The first holds from standstill, and the last
	// has no end. With no step the brake does nothing.
	Steps []Step
	// BuildUpToStop and BuildUpToSpeed are the equivalent build up times for a
	// target speed of zero, and for any other (SUBSET-026 3.13.3.4.4.1).
	BuildUpToStop, BuildUpToSpeed time.Duration
}

// Step is a deceleration, as a positive number, that holds above a speed.
type Step struct {
	Above        etcs.Speed
	Deceleration etcs.Acceleration
}

// Factors are the national integrated correction factors (SUBSET-026 3.13.2.3.7.10).
type Factors struct {
	// Kv is Kv_int for the type of train, in order of speed. Empty is the default, 0.7.
	Kv []KvStep
	// P12 and P23 are A_NVP12 and A_NVP23.
	P12, P23 etcs.Acceleration
	// Kr is Kr_int, in order of length. Empty is the default, 0.9.
	Kr []KrStep
	// Kt is Kt_int. Zero is the default, 1.1.
	Kt float64
}

// KvStep is Kv_int above a speed: A for a weak brake, B for a strong one.
type KvStep struct {
	Above etcs.Speed
	A, B  float64
}

// KrStep is Kr_int above a train length.
type KrStep struct {
	Above  etcs.Distance
	Factor float64
}

// The defaults of SUBSET-026 A.3.2.
const (
	defaultKv = 0.7
	defaultKr = 0.9
	defaultKt = 1.1
)

// Convert gives the length and the brakes of a train by the
// conversion models (SUBSET-026 3.13.3). The zero Factors are the default
// values. It fails outside the models' limits of validity.
func Convert(data dut.TrainData, factors Factors) (Train, error) {
	const rounding = 1e-9 // of km/h to m/s

	position := category.Of(&data).Position
	// SUBSET-026 3.13.3.2.1
	switch {
	case !(data.MaxSpeed >= 0 && data.MaxSpeed <= 200*etcs.KMH+rounding):
		return Train{}, fmt.Errorf("the conversion model holds up to 200 km/h, not for %.0f km/h", data.MaxSpeed/etcs.KMH)
	case data.BrakePercentage < 30 || data.BrakePercentage > 250:
		return Train{}, fmt.Errorf("the conversion model holds for a brake percentage of 30 to 250, not for %d", data.BrakePercentage)
	case !(data.Length >= 0 && data.Length <= Longest(position)):
		return Train{}, fmt.Errorf("the conversion model holds up to a length of %.0f m, not for %.0f m", Longest(position), data.Length)
	}
	lambda, kt := float64(data.BrakePercentage), factors.Kt
	if kt == 0 {
		kt = defaultKt
	}
	forEB, forSB := basicBuildUp(position, data.Length)
	return Train{
		Length:    data.Length,
		Emergency: converted(factors.correct(basic(lambda), data), kt*forEB, position), // SUBSET-026 3.13.6.2.2.3
		Service:   converted(basic(min(lambda, 135)), forSB, position),                 // SUBSET-026 A.3.7.1
	}, nil
}

// BuildUpTimes are the equivalent times for a target speed of zero, before any national factor (SUBSET-026 A.3.8.4, A.3.9.4).
func BuildUpTimes(data dut.TrainData) (emergency, service time.Duration) {
	position := category.Of(&data).Position
	forEB, forSB := basicBuildUp(position, data.Length)
	return converted(nil, forEB, position).BuildUpToStop, converted(nil, forSB, position).BuildUpToStop
}

// ToSpeed turns such a time into that for a target speed above zero (SUBSET-026 A.3.8.5).
func ToSpeed(toStop time.Duration, position category.BrakePosition) time.Duration {
	return converted(nil, toStop.Seconds(), position).BuildUpToSpeed
}

// Longest is the length up to which the conversion models hold (SUBSET-026 3.13.3.2.1 c).
func Longest(position category.BrakePosition) etcs.Distance {
	if position == category.PassengerP {
		return 900
	}
	return 1500
}

// basicBuildUp gives T_brake_basic_eb and T_brake_basic_sb in seconds (SUBSET-026 A.3.8.1-3, A.3.9.1-3).
func basicBuildUp(position category.BrakePosition, length etcs.Distance) (emergency, service float64) {
	l, atLeast := float64(length)/100, float64(max(length, 400))/100
	switch {
	case position == category.PassengerP:
		return 2.3 + 0.17*atLeast*atLeast, 3 + 1.5*l + 0.1*l*l
	case length > 900:
		return -0.4 + 1.6*l + 0.03*l*l, 10.5 + 0.32*l + 0.18*l*l
	case position == category.FreightP:
		return 2.3 + 0.17*atLeast*atLeast, 3 + 2.77*l
	}
	return 12 + 0.05*l*l, 3 + 2.77*atLeast
}

func converted(steps []Step, buildUp float64, position category.BrakePosition) Brake {
	kto := 1.2 // SUBSET-026 A.3.8.5
	if position == category.FreightG {
		kto = 1.16
	}
	duration := func(s float64) time.Duration { return time.Duration(math.Round(s * float64(time.Second))) }
	return Brake{Steps: steps, BuildUpToStop: duration(buildUp), BuildUpToSpeed: duration(kto * buildUp)}
}

// polynomials is the table of SUBSET-026 A.3.7.6, with each row's upper speed in km/h.
var polynomials = [...]struct{ upTo, a3, a2, a1, a0 float64 }{
	{100, -6.30e-07, 6.10e-05, 4.72e-03, 0.0663},
	{120, 2.73e-07, -4.54e-06, 5.14e-03, 0.1300},
	{150, 5.58e-08, -6.76e-06, 5.81e-03, 0.0479},
	{180, 3.00e-08, -3.85e-06, 5.52e-03, 0.0480},
	{math.Inf(1), 3.23e-09, 1.66e-06, 5.06e-03, 0.0559},
}

// basic is A_basic(V) (SUBSET-026 A.3.7).
func basic(lambda float64) []Step {
	steps := []Step{{0, etcs.Acceleration(0.0075*lambda + 0.076)}}
	above := 16.85 * math.Pow(lambda, 0.428)
	for _, p := range polynomials {
		if above < p.upTo {
			a := ((p.a3*lambda+p.a2)*lambda+p.a1)*lambda + p.a0
			steps = append(steps, Step{etcs.Speed(above) * etcs.KMH, etcs.Acceleration(a)})
			above = p.upTo
		}
	}
	return steps
}

// correct turns A_brake_emergency into A_brake_safe (SUBSET-026 3.13.6.2.1.4).
func (f Factors) correct(emergency []Step, data dut.TrainData) []Step {
	kr := defaultKr
	for i, step := range f.Kr {
		if i == 0 || data.Length > step.Above {
			kr = step.Factor
		}
	}
	var strongest etcs.Acceleration // A_ebmax, SUBSET-026 3.13.6.2.1.8.2
	var speeds []etcs.Speed
	for i, step := range emergency {
		if i == 0 || data.MaxSpeed > step.Above {
			strongest = max(strongest, step.Deceleration)
		}
		speeds = append(speeds, step.Above)
	}
	for _, step := range f.Kv {
		speeds = append(speeds, step.Above)
	}
	slices.Sort(speeds)
	var safe []Step
	for _, v := range slices.Compact(speeds) {
		a, _ := stepAbove(emergency, v)
		safe = append(safe, Step{v, a * etcs.Acceleration(f.kv(v, strongest)*kr)})
	}
	return safe
}

// kv is Kv_int just above a speed (SUBSET-026 3.13.6.2.1.8.1).
func (f Factors) kv(v etcs.Speed, strongest etcs.Acceleration) float64 {
	set := KvStep{A: defaultKv, B: defaultKv}
	for i, step := range f.Kv {
		if i == 0 || v >= step.Above {
			set = step
		}
	}
	switch {
	case strongest <= f.P12:
		return set.A
	case strongest >= f.P23:
		return set.B
	}
	return set.A + float64((strongest-f.P12)/(f.P23-f.P12))*(set.B-set.A)
}

// stepAbove gives the deceleration just above a speed, and the speed up to which it holds.
func stepAbove(steps []Step, v etcs.Speed) (a etcs.Acceleration, upTo etcs.Speed) {
	for i, step := range steps {
		if i > 0 && step.Above > v {
			return a, step.Above
		}
		a = step.Deceleration
	}
	return a, Unlimited
}

// stepBelow gives the deceleration just below a speed, and the speed down to which it holds.
func stepBelow(steps []Step, v etcs.Speed) (a etcs.Acceleration, downTo etcs.Speed) {
	for i, step := range steps {
		if i == 0 {
			a = step.Deceleration
		} else if step.Above < v {
			a, downTo = step.Deceleration, step.Above
		}
	}
	return a, downTo
}

// buildUp is the equivalent build up time for a target speed.
func (b *Brake) buildUp(target etcs.Speed) seconds {
	if target > 0 {
		return seconds(b.BuildUpToSpeed.Seconds())
	}
	return seconds(b.BuildUpToStop.Seconds())
}

func (b *Brake) equal(other *Brake) bool {
	return b.BuildUpToStop == other.BuildUpToStop && b.BuildUpToSpeed == other.BuildUpToSpeed &&
		slices.Equal(b.Steps, other.Steps)
}

func (t *Train) equal(other *Train) bool {
	return t.Length == other.Length && t.RotatingMass == other.RotatingMass &&
		t.TractionCutOff == other.TractionCutOff && t.CutsTraction == other.CutsTraction &&
		t.NoServiceBrake == other.NoServiceBrake &&
		t.Emergency.equal(&other.Emergency) && t.Service.equal(&other.Service)
}
