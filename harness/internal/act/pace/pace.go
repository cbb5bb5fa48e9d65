// Package pace lets a procedure wait. Time passes only here, so the neighbours
// and the rest of the case go on while one procedure waits for the device.
package pace

import (
	"cmp"
	"fmt"
	"time"

	"github.com/stmtest/stmtest/harness/internal/act/bench"
	"github.com/stmtest/stmtest/harness/internal/watch/observe"
	"github.com/stmtest/stmtest/result"
)

// The harness's own times. None of them is a limit on the device.
const (
	// Patience is how long a preamble or a driver waits for the device's next move.
	Patience = 30 * time.Second
	// BootTime is the patience after power-up. The safety layers alone may take 120 s (SUBSET-059 4.3).
	BootTime = 3 * time.Minute
	// ConnectionTime is the patience for an STM's connections, with several attempts at each (SUBSET-035 7.1.1.3).
	ConnectionTime = 2 * time.Minute
	// Retry is how long the driver waits for an action's effect before taking it again. The wait doubles, up to LongestRetry.
	Retry        = 5 * time.Second
	LongestRetry = 20 * time.Second
	// ActionTime is how long an adaptor that confirms actions may take over one.
	ActionTime = 3 * time.Minute
	// DriverReaction is how long the driver takes to acknowledge by habit.
	DriverReaction = time.Second
	// Pause lets the device come to rest before T0, and again before the end conditions.
	Pause = time.Second
	// Lull is the quiet after which a preamble takes its next step.
	Lull = 400 * time.Millisecond
	// BlindPause takes the place of waiting for something that cannot be observed.
	BlindPause = 3 * time.Second
	// MaxJitter moves T0 about the device's cycle, by the seed.
	MaxJitter = time.Second
	// RunUp is the time between a preamble's announcement and T0, besides the on-board's reaction to it.
	RunUp = 4 * time.Second
)

// Pace is the waiting of one scenario. Once a procedure has given up, it waits no more.
type Pace struct {
	bench *bench.Bench
	story *observe.Story
	// allowance is added to every patience.
	allowance time.Duration
	show      func(what string, left time.Duration)
	meanwhile func() (next time.Duration, due bool)
	stuck     string
}

// New returns a pace that allows for the device's longest declared delay, and tells show, unless that is nil, what it waits for.
func New(b *bench.Bench, story *observe.Story, longestDelay time.Duration, show func(what string, left time.Duration)) *Pace {
	return &Pace{bench: b, story: story, allowance: longestDelay, show: show}
}

// Allowing lengthens a patience by the device's longest declared delay.
func (p *Pace) Allowing(patience time.Duration) time.Duration { return patience + p.allowance }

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

// Spoilt gives up because of something that has happened, and says what the harness last did.
func (p *Pace) Spoilt(what string) {
	if p.Going() {
		p.GiveUp(fmt.Sprintf("at %v, %s; %s", result.Milliseconds(p.Now()), what, p.story.LastAction()))
	}
}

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
	if since := p.Now(); !p.Within(p.Allowing(patience), what, done) {
		p.Missed(what, since, "")
	}
}

// Within runs until something is so, but for no longer than a span, and says whether it is so.
func (p *Pace) Within(span time.Duration, what string, done func() bool) bool {
	for deadline := p.Now() + span; p.Going(); p.Tick(deadline) {
		if done() {
			return true
		}
		if p.Now() >= deadline {
			break
		}
		p.Show(what, deadline)
	}
	return false
}

// Missed gives up, and says what was awaited, since when, what was seen instead, and what the harness last did.
func (p *Pace) Missed(what string, since time.Duration, instead string) {
	if p.Going() {
		p.GiveUp(fmt.Sprintf("awaited %s from %v to %v; %s; %s",
			what, result.Milliseconds(since), result.Milliseconds(p.Now()), cmp.Or(instead, p.story.LastAnswer()), p.story.LastAction()))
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
