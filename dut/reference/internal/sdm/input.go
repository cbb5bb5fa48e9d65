package sdm

import (
	"math"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Input is what one cycle of the monitoring works on. A Monitor keeps no
// reference to it, and sees for itself when Train, National or Track change,
// also in place.
type Input struct {
	Train    Train
	National National
	Track    Track
	Odometry Odometry
}

// Odometry is where the train's front end is, and how it moves.
type Odometry struct {
	Estimated, MinSafe, MaxSafe etcs.Distance
	// Speed is V_est, never negative. Zero is standstill.
	Speed etcs.Speed
	// UnderReading is V_ura: by how much the true speed may exceed Speed.
	UnderReading etcs.Speed
	// Acceleration is positive while the train gathers speed.
	Acceleration etcs.Acceleration
}

// National holds the national values that the monitoring reads at every cycle.
// The correction factors go to Convert.
type National struct {
	// ServiceBrakeInTSM is Q_NVSBTSMPERM. Its default is true.
	ServiceBrakeInTSM bool
	// EarlyRelease is Q_NVEMRRLS: the emergency brake is revoked with the
	// permitted speed, not only at standstill.
	EarlyRelease bool
	// InhibitCompensation is Q_NVINHSMICPERM: V_ura is left out.
	InhibitCompensation bool
}

// Track is what the on-board knows of the line ahead.
type Track struct {
	// Ceiling is the MRSP in order of location; see Restrict. Its first element
	// also holds in rear of its start, and its last has no end. Every decrease is
	// a target. With no element there is no ceiling.
	Ceiling []Ceiling
	// Gradients is the profile as the trackside gave it, in order of location.
	// The line is level in rear of the first element. The last has no end.
	Gradients []Gradient
	// End is where the train's authority ends.
	End End
}

// Ceiling is an element of the MRSP. It ends where the next one starts.
type Ceiling struct {
	From  etcs.Distance
	Speed etcs.Speed
}

// Gradient is an element of the gradient profile. It ends where the next one starts.
type Gradient struct {
	From etcs.Distance
	// PerMille is positive uphill.
	PerMille float64
}

// EndKind says what ends an authority (SUBSET-026 3.13.8.2.1 b to d).
type EndKind uint8

// The kinds of end.
const (
	NoEnd EndKind = iota
	// EOA is an end of authority with its supervised location.
	EOA
	// LOA is a limit of authority.
	LOA
	// SRDistance is the end of the distance to run in Staff Responsible.
	SRDistance
)

// End is the target at the end of an authority.
type End struct {
	Kind EndKind
	At   etcs.Distance
	// SvL goes with an EOA. One in rear of At counts as At.
	SvL etcs.Distance
	// Release goes with an EOA: the trackside's release speed or V_NVREL. Zero is none.
	Release etcs.Speed
	// Speed goes with an LOA.
	Speed etcs.Speed
}

// Unlimited is the speed of a ceiling that restricts nothing.
var Unlimited = etcs.Speed(math.Inf(1))

var endless = etcs.Distance(math.Inf(1))

// Restrict lowers an MRSP to a speed from one location up to another
// (SUBSET-026 3.13.7.2), and returns it as a new slice. Either location may be
// infinite. The caller adds the train's length where a restriction asks for it.
func Restrict(mrsp []Ceiling, from, to etcs.Distance, speed etcs.Speed) []Ceiling {
	if len(mrsp) == 0 {
		mrsp = []Ceiling{{Speed: Unlimited}}
	}
	out := make([]Ceiling, 0, len(mrsp)+2)
	add := func(start, end etcs.Distance, v etcs.Speed) {
		if start < end && (len(out) == 0 || out[len(out)-1].Speed != v) {
			out = append(out, Ceiling{start, v})
		}
	}
	to = max(from, to)
	for i, element := range mrsp {
		start, end := span(mrsp, i)
		add(start, min(end, from), element.Speed)
		add(max(start, from), min(end, to), min(element.Speed, speed))
		add(max(start, to), end, element.Speed)
	}
	return out
}

// span gives the start and the end of an element of the MRSP.
func span(mrsp []Ceiling, i int) (start, end etcs.Distance) {
	start, end = -endless, endless
	if i > 0 {
		start = mrsp[i].From
	}
	if i+1 < len(mrsp) {
		end = mrsp[i+1].From
	}
	return start, end
}

// lowest is the most restrictive speed of an MRSP between two locations.
func lowest(mrsp []Ceiling, from, to etcs.Distance) etcs.Speed {
	speed := Unlimited
	for i, element := range mrsp {
		start, end := span(mrsp, i)
		if start > to {
			break
		}
		if end > from && element.Speed < speed {
			speed = element.Speed
		}
	}
	return speed
}

// Commands are the monitoring's orders to the train interface.
type Commands struct {
	TractionCutOff, ServiceBrake, EmergencyBrake bool
}

// Output is the result of one cycle. It can be compared with ==.
type Output struct {
	Kind   dut.MonitoringKind
	Status dut.Status
	Commands

	// The values below are computed whether the DMI shows them or not.

	// Permitted and Intervention are the permitted speed and the SBI speed.
	Permitted, Intervention etcs.Speed
	// TargetSpeed and TargetDistance belong to the most relevant displayed
	// target. They are zero in ceiling speed monitoring.
	TargetSpeed    etcs.Speed
	TargetDistance etcs.Distance
	// Release is zero unless that target is an EOA or SvL with a release speed.
	Release etcs.Speed
}
