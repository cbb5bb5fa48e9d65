// Package pace lets a procedure wait. Time passes only here, so the neighbours
// and the rest of the case go on while one procedure waits for the device.
package pace

import (
	"time"

	"github.com/stmtest/stmtest/harness/internal/act/bench"
)

// The harness's own times. None of them is a limit on the device.
const (
	// Patience is how long a preamble or a driver waits for the device's next move.
	Patience = 30 * time.Second
	// BootTime is the patience after power-up. The safety layers alone may take 120 s (SUBSET-059 4.3).
	BootTime = 3 * time.Minute
	// DriverReaction is how long the driver takes to acknowledge by habit.
	DriverReaction = time.Second
	// Pause lets the device come to rest before T0, and again before the end conditions.
	Pause = time.Second
	// BlindPause takes the place of waiting for something that cannot be observed.
	BlindPause = 3 * time.Second
	// MaxJitter moves T0 about the device's cycle, by the seed.
	MaxJitter = time.Second
	// RunUp is the time between a preamble's announcement and T0.
	RunUp = 15 * time.Second
)

// Pace is the waiting of one scenario. Once a procedure has given up, it waits no more.
type Pace struct {
	bench     *bench.Bench
	show      func(what string, left time.Duration)
	meanwhile func() (next time.Duration, due bool)
	stuck     string
}

// New returns a pace that tells show, unless that is nil, what it waits for.
func New(b *bench.Bench, show func(what string, left time.Duration)) *Pace {
	return &Pace{bench: b, show: show}
}

// Meanwhile names the work that goes on during every wait. It returns when more of it will be due.
func (p *Pace) Meanwhile(work func() (next time.Duration, due bool)) { p.meanwhile = work }

// Now is the time since the device's reset.
func (p *Pace) Now() time.Duration { return p.bench.Now() }

// Going is false once a procedure has given up or the bench has broken.
func (p *Pace) Going() bool { return p.stuck == "" && p.bench.Err() == nil }

// Stuck says why a procedure gave up, if one has.
func (p *Pace) Stuck() string { return p.stuck }

// GiveUp ends the procedure that is under way.
func (p *Pace) GiveUp(why string) { p.stuck = why }

// Resume forgets that a procedure gave up.
func (p *Pace) Resume() { p.stuck = "" }

// Tick does what is due, and then lets time pass, at most until the given time.
func (p *Pace) Tick(until time.Duration) {
	if p.meanwhile != nil {
		if next, due := p.meanwhile(); due {
			until = min(until, next)
		}
	}
	p.bench.Step(until)
}

// Until runs to a time.
func (p *Pace) Until(at time.Duration) {
	for p.bench.Err() == nil && p.Now() < at {
		p.Tick(at)
	}
}

// For runs for a while.
func (p *Pace) For(span time.Duration) { p.Until(p.Now() + span) }

// Await runs until something is so, or gives up.
func (p *Pace) Await(what string, done func() bool) { p.AwaitWithin(Patience, what, done) }

// AwaitWithin is Await with a patience of its own.
func (p *Pace) AwaitWithin(patience time.Duration, what string, done func() bool) {
	deadline := p.Now() + patience
	for p.Going() && !done() {
		if p.Now() >= deadline {
			p.GiveUp("waited " + patience.String() + " in vain for " + what)
			return
		}
		p.Show(what, deadline)
		p.Tick(deadline)
	}
}

// Watched says whether anybody is told what the scenario waits for.
func (p *Pace) Watched() bool { return p.show != nil }

// Show tells the user what the scenario waits for.
func (p *Pace) Show(what string, deadline time.Duration) {
	if p.Watched() {
		p.show(what, deadline-p.Now())
	}
}
