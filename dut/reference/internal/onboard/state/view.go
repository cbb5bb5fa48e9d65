package state

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/cycle"
	"github.com/stmtest/stmtest/etcs"
)

// ackTime is T_ACK (SUBSET-026 A.3.1).
const ackTime = 5 * time.Second

// View reads a State, as it is at the moment of asking.
type View struct {
	state *State
	cycle *cycle.Cycle
}

// View returns the view of the state on a clock.
func (s *State) View(clock *cycle.Cycle) View { return View{s, clock} }

// Now is the time of the cycle.
func (v View) Now() time.Duration { return v.cycle.Now() }

// Mode is the present mode.
func (v View) Mode() etcs.Mode { return v.state.Mode }

// Level is the present level.
func (v View) Level() etcs.Level { return v.state.Level }

// Status is the present mode and level.
func (v View) Status() Status { return Status{v.state.Mode, v.state.Level} }

// InETCSLevel says whether the level is 1, 2 or 3.
func (v View) InETCSLevel() bool { return v.state.Level.Kind >= etcs.Level1 }

// InRadioLevel says whether the level is 2 or 3.
func (v View) InRadioLevel() bool { return v.state.Level.Kind >= etcs.Level2 }

// Inputs are those of the train interface.
func (v View) Inputs() dut.TrainInputs { return v.state.Inputs }

// DeskOpen says whether either desk is open.
func (v View) DeskOpen() bool { return v.state.Inputs.Cab != dut.NoCab }

// BTM is the state of the balise transmission module.
func (v View) BTM() dut.BTM { return v.state.BTM }

// Language is the driver's.
func (v View) Language() Language { return v.state.Language }

// Driver is the driver's identity. It is empty while unknown.
func (v View) Driver() string { return v.state.Driver }

// Mission is what the driver has entered.
func (v View) Mission() Mission { return v.state.Mission }

// TrainData is nil while none is valid. Each validation makes a new pointer.
func (v View) TrainData() *dut.TrainData { return v.state.Mission.Train }

// Reading is the odometer's position.
func (v View) Reading(at time.Duration) etcs.Distance { return v.state.Odometer.Position(at) }

// Run is the distance run so far, whichever way.
func (v View) Run(at time.Duration) etcs.Distance { return v.state.Odometer.Run(at) }

// Velocity is positive forward from cab A.
func (v View) Velocity(at time.Duration) etcs.Speed { return v.state.Odometer.Speed(at) }

// Speed is the train's, whichever way it moves.
func (v View) Speed() etcs.Speed { return etcs.Speed(math.Abs(float64(v.Velocity(v.Now())))) }

// Gain is the acceleration, positive while the train gathers speed either way.
func (v View) Gain() etcs.Acceleration { return v.state.Odometer.Gain(v.Now()) }

// Standstill says whether the train stands.
func (v View) Standstill() bool { return v.Velocity(v.Now()) == 0 }

// HeedsTrackside follows SUBSET-026 4.8.4 [1] and [2].
func (v View) HeedsTrackside() bool {
	if v.Mode() == etcs.PT {
		return v.InRadioLevel() && v.state.TripExitRecognised
	}
	return v.Mode() != etcs.SB || v.DeskOpen()
}

// AckOverdue says whether T_ACK has run out for a change that was made at some time.
// It runs from when the driver can see the change.
func (v View) AckOverdue(since time.Duration) bool { return v.Now() > since+cycle.DMIDelay+ackTime }
