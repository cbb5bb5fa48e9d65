// Package supervision decides the on-board's own brake commands. It gives package sdm
// its input, and adds the causes that lie outside the speed and distance monitoring.
package supervision

import (
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/national"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/odometry"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/sdm"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// Authority is what the brakes ask and change of the stored track data.
type Authority interface {
	Shorten()
	ReversesTooFar() bool
}

// Brakes holds the causes of a brake command that last.
type Brakes struct {
	view           state.View
	track          Authority
	values         national.Values
	noServiceBrake bool

	baliseError bool
	ranAway     bool
	standingAt  etcs.Distance
}

// NewBrakes returns released brakes, for a train that stands at an odometer position.
func NewBrakes(view state.View, data Authority, values national.Values, noServiceBrake bool, standingAt etcs.Distance) *Brakes {
	return &Brakes{view: view, track: data, values: values, noServiceBrake: noServiceBrake, standingAt: standingAt}
}

// BrakeForBalise applies the service brake until standstill.
func (b *Brakes) BrakeForBalise() { b.baliseError = true }

// BrakeForMovement applies the emergency brake until the driver acknowledges it.
func (b *Brakes) BrakeForMovement() { b.ranAway = true }

// StandHere starts the standstill supervision from where the train is.
func (b *Brakes) StandHere() { b.standingAt = b.view.Reading(b.view.Now()) }

// AckWanted says whether the driver can release the brake.
func (b *Brakes) AckWanted() bool { return b.ranAway && b.view.Standstill() }

// Acknowledge follows 3.14.1.5 and 3.14.4.4.
func (b *Brakes) Acknowledge() {
	b.ranAway = false
	b.StandHere()
}

// Supervise starts and ends the causes that last.
func (b *Brakes) Supervise() {
	if b.baliseError && b.view.Standstill() {
		b.baliseError = false // 3.14.1.6
		b.track.Shorten()     // 3.16.2.4.4.2, 3.16.2.6.2
	}
	if b.view.Mode() == etcs.SB && odometry.Apart(b.view.Reading(b.view.Now()), b.standingAt) > b.values.Distance("D_NVROLL") {
		b.ranAway = true // 3.14.4.2
	}
	b.ranAway = b.ranAway || b.track.ReversesTooFar()
	if b.view.Mode() == etcs.SL {
		b.ranAway = false // 4.4.6.1.3: nobody is there to acknowledge
	}
}

// Command returns the on-board's own commands: those that other parts demand, with the brakes' own.
func (b *Brakes) Command(demanded sdm.Commands) sdm.Commands {
	c := demanded
	c.ServiceBrake = c.ServiceBrake || b.baliseError
	c.EmergencyBrake = c.EmergencyBrake || b.ranAway || b.view.Mode() == etcs.TR
	if b.noServiceBrake || b.view.Inputs().ServiceBrakeFailed { // 3.14.1.2
		c.ServiceBrake, c.EmergencyBrake = c.ServiceBrake && !b.noServiceBrake, c.EmergencyBrake || c.ServiceBrake
	}
	return c
}
