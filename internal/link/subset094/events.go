package subset094

import (
	"fmt"
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
)

// The values that the two-bit signals of SUBSET-094 8.3.3 share.
const (
	unavailable uint32 = iota
	yes
	no
	failState
)

const (
	tick            = 10 * time.Millisecond // SUBSET-094 8.3.3.43
	maxDistance     = 1<<32 - 2             // 8.3.3.2, in 10 mm
	maxSpeed        = 1<<18 - 2             // 8.3.3.44, in mm/s
	maxAcceleration = 1<<12 - 2             // 8.3.3.1, in mm/s²
	trainIsWhole    = 2                     // 8.3.3.36
)

var (
	cabs       = map[dut.Cab]uint32{dut.NoCab: 1, dut.CabA: 2, dut.CabB: 3}                // SUBSET-094 8.3.3.8
	directions = map[dut.Direction]uint32{dut.Neutral: 1, dut.Forward: 2, dut.Backward: 3} // SUBSET-094 8.3.3.10
)

func signal(set bool) uint32 {
	if set {
		return yes
	}
	return no
}

// simulation is SIM-1 or SIM-2 at a time of the laboratory's clock.
func simulation(id ID, clock time.Duration, on bool) Message {
	return Message{ID: id, Values: []uint32{uint32(clock / tick), signal(on)}}
}

func trainStatus(t dut.TrainInputs) Message {
	return Message{ID: TrainStatus, Values: []uint32{
		signal(t.Sleeping), signal(t.PassiveShunting), signal(t.NonLeading),
		cabs[t.Cab], directions[t.Direction], trainIsWhole, signal(t.Traction),
	}}
}

// odometry is ODO-1 for a motion that has lasted for the given time.
func odometry(clock time.Duration, m dut.Motion, lasted time.Duration) (Message, error) {
	t, a := lasted.Seconds(), float64(m.Acceleration)
	v := float64(m.Speed) + a*t
	s := float64(m.Position) + (float64(m.Speed)+v)/2*t
	distance, speed, acceleration := math.Round(math.Abs(s)*100), math.Round(math.Abs(v)*1000), math.Round(math.Abs(a)*1000)
	if fits := distance <= maxDistance && speed <= maxSpeed && acceleration <= maxAcceleration; !fits {
		return Message{}, fmt.Errorf("%v cannot carry %.2f m, %.3f m/s and %.3f m/s²: its limits are 42949 km, 262.142 m/s and 4.094 m/s²", Odometry, s, v, a)
	}
	return Message{ID: Odometry, Values: []uint32{
		uint32(clock / tick),
		signal(s >= 0 || distance == 0), uint32(distance), // SUBSET-094 8.3.3.41
		signal(v >= 0 || speed == 0), uint32(speed), // SUBSET-094 8.3.3.42
		signal(a*v < 0), uint32(acceleration), // SUBSET-094 8.3.3.40: 01 is braking
	}}, nil
}

// eddyCurrent splits M_EDDYCURRENTBRAKE_CM into the inhibitions for the service
// and the emergency brake (SUBSET-094 8.3.3.11). A value that names one says
// nothing of the other.
var eddyCurrent = [8][2]uint32{
	{unavailable, unavailable}, {yes, unavailable}, {unavailable, yes}, {yes, yes},
	{no, unavailable}, {unavailable, no}, {no, no}, {failState, failState},
}

// command applies TIU-2-O-1, TIU-2-O-2 or TIU-4-O-1. A signal that is not
// available keeps its value.
func command(c dut.TrainCommands, m Message) (dut.TrainCommands, error) {
	var err error
	set := func(to *bool, index int, value uint32) {
		switch value {
		case yes, no:
			*to = value == yes
		case failState:
			err = fmt.Errorf("%v reports the fail state of %s", m.ID, layouts[m.ID].variables[index].name)
		}
	}
	var signals []*bool
	switch m.ID {
	case BrakeCommand:
		signals = []*bool{&c.ServiceBrake, &c.EmergencyBrake}
	case TrainFunctions:
		signals = []*bool{&c.LowerPantograph, &c.CloseAirFlaps, &c.OpenMainSwitch, &c.TractionCutOff}
	default:
		set(&c.InhibitRegenerativeBrake, 0, m.Values[0])
		set(&c.InhibitEddyCurrentService, 1, eddyCurrent[m.Values[1]][0])
		set(&c.InhibitEddyCurrentEmergency, 1, eddyCurrent[m.Values[1]][1])
		set(&c.InhibitMagneticShoeBrake, 2, m.Values[2])
	}
	for i, to := range signals {
		set(to, i, m.Values[i])
	}
	return c, err
}
