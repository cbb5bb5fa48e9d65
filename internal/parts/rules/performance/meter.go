package performance

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// Meter keeps the worst value of each limit in one trace.
type Meter struct {
	*scene.Watch
	worst   map[*Limit]result.Measurement
	load    *load
	facts   *facts
	running []stopwatch
}

// Follow measures the trace that a session is about to see. Chapter 5 is about the
// on-board, so it is left out where the trace's on-board is a simulated one.
func Follow(session *scene.Session) *Meter {
	m := &Meter{Watch: session.Join(), worst: map[*Limit]result.Measurement{}}
	realOnboard := m.Info.Side == dut.Onboard || m.Recording
	if m.load = followLoad(m, realOnboard); realOnboard {
		m.facts = followFacts(m.Watch)
		for _, follow := range []func(*Meter){followCycles, followTrain, followSafeAction, followDisplay, followDriver, followOrders} {
			follow(m)
		}
		m.Afterwards(m.look)
	}
	return m
}

// Worst returns what was measured, once the session has ended.
func (m *Meter) Worst() (all []result.Measurement) {
	m.load.conclude()
	for _, l := range Limits {
		if worst, measured := m.worst[l]; measured {
			all = append(all, worst)
		}
	}
	return all
}

// since measures a time that ends now.
func (m *Meter) since(l *Limit, start time.Duration) {
	m.note(l, max(0, m.Now-start), m.Profile.Uncertainty)
}

// note takes a value that may be off by some doubt.
func (m *Meter) note(l *Limit, value, doubt time.Duration) {
	found := result.Measurement{Limit: result.Milliseconds(l.Most), Measured: result.Milliseconds(value), Verdict: result.Fail, At: result.Milliseconds(m.Now)}
	switch excess := value - l.Most; {
	case excess < 0 || excess == 0 && !l.Below:
		found.Verdict = result.Pass
	case doubt > 0 && excess <= doubt:
		found.Verdict = result.Inconclusive
	}
	if worst, there := m.worst[l]; !there || found.Worse(worst) {
		found.Clause = l.Clause()
		m.worst[l] = found
	}
}

// stopwatch is a time that runs until the scene shows an effect.
type stopwatch struct {
	limit *Limit
	// subject tells it from the others of its limit.
	subject int
	start   time.Duration
	// due says that the effect is still called for, and done that it has come.
	due, done func() bool
}

// start runs a stopwatch, unless the effect is there already or one runs for it.
func (m *Meter) start(l *Limit, subject int, due, done func() bool) {
	if !done() && !slices.ContainsFunc(m.running, func(s stopwatch) bool { return s.limit == l && s.subject == subject }) {
		m.running = append(m.running, stopwatch{l, subject, m.Now, due, done})
	}
}

func (m *Meter) cancel(l *Limit, subject int) {
	m.running = slices.DeleteFunc(m.running, func(s stopwatch) bool { return s.limit == l && s.subject == subject })
}

func (m *Meter) look() {
	m.running = slices.DeleteFunc(m.running, func(s stopwatch) bool {
		if !s.due() || !m.Recording && !m.Powered.Value() {
			return true
		}
		if s.done() {
			m.since(s.limit, s.start)
			return true
		}
		return false
	})
}

// on subscribes to the events of a type, whichever way they go.
func on[E dut.Event](w *scene.Watch, handle func(E)) {
	scene.On(w, func(event E, _ trace.Way) { handle(event) })
}
