// Package recording finds what the rules, the limits of SUBSET-059 and the safety layers
// have to say about a bus alone, in traffic that may begin anywhere and may have gaps.
package recording

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/parts/rules"
	"github.com/stmtest/stmtest/internal/parts/rules/performance"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// Breach is one occasion on which a rule was broken.
type Breach struct {
	Rule *scene.Rule
	scene.Breach
}

// Examiner lets the rules and the limits watch the bus. After a gap they begin again, knowing nothing.
type Examiner struct {
	sides    []dut.Side
	onBreach func(Breach)
	outcomes map[*scene.Rule]*scene.Outcome
	worst    map[string]result.Measurement

	// sessions watch the stretch in hand, and count its time from origin.
	sessions    []*scene.Session
	meter       *performance.Meter
	origin, now time.Duration
	told        map[*scene.Outcome]int

	data    []byte
	message codec.Message
	err     error
}

// NewExaminer judges some sides, and tells onBreach of the first breaches of each rule as they happen.
func NewExaminer(onBreach func(Breach), sides ...dut.Side) *Examiner {
	return &Examiner{sides: sides, onBreach: onBreach, outcomes: map[*scene.Rule]*scene.Outcome{}, worst: map[string]result.Measurement{}}
}

var allButTheBus = []dut.Interface{
	dut.BaliseInterface, dut.RadioInterface, dut.TrainInputsInterface, dut.TrainCommandsInterface, dut.OdometryInterface, dut.DriverInterface,
	dut.DMIInterface, dut.JuridicalInterface, dut.PowerInterface, dut.ConfigurationInterface, dut.NationalInterface,
}

func (e *Examiner) begin(at time.Duration) {
	e.origin, e.told = at, map[*scene.Outcome]int{}
	for _, side := range e.sides {
		session := rules.Watch(scene.Setting{Info: dut.Info{Side: side, Clock: dut.RealTime, Lacks: allButTheBus}, Recording: true})
		session.Decode = e.Decode
		if side == dut.Onboard { // Its meter has the load of the STMs too.
			e.meter = performance.Follow(session)
		}
		e.sessions = append(e.sessions, session)
	}
}

// Decode reads a SUBSET-058 message, once for all who ask in a row.
func (e *Examiner) Decode(data []byte) (codec.Message, error) {
	if len(data) == 0 || len(data) != len(e.data) || &data[0] != &e.data[0] {
		e.data = data
		e.message, e.err = codec.STM.Decode(data)
	}
	return e.message, e.err
}

// See takes the next event on the bus.
func (e *Examiner) See(at time.Duration, fromSTM bool, event dut.Event) {
	if e.sessions == nil {
		e.begin(at)
	}
	e.now = at
	for i, session := range e.sessions {
		way := trace.In
		if fromSTM == (e.sides[i] == dut.STM) {
			way = trace.Out
		}
		session.See(trace.Entry{At: at - e.origin, Way: way, Event: event})
		for _, outcome := range session.Outcomes() {
			if outcome.Broken > 0 {
				e.tell(outcome)
			}
		}
	}
}

func (e *Examiner) tell(outcome *scene.Outcome) {
	const enough = 20
	total := e.total(outcome.Rule)
	for _, breach := range outcome.Breaches[e.told[outcome]:] {
		if breach.At += e.origin; len(total.Breaches) < enough {
			total.Breaches = append(total.Breaches, breach)
			e.onBreach(Breach{outcome.Rule, breach})
		}
	}
	e.told[outcome] = len(outcome.Breaches)
}

func (e *Examiner) total(rule *scene.Rule) *scene.Outcome {
	if e.outcomes[rule] == nil {
		e.outcomes[rule] = &scene.Outcome{Rule: rule}
	}
	return e.outcomes[rule]
}

// Interrupt ends a stretch at its last event. What was still owed there is not judged.
func (e *Examiner) Interrupt() {
	for _, session := range e.sessions {
		for _, outcome := range session.End(e.now - e.origin) {
			total := e.total(outcome.Rule)
			total.Applied, total.Broken = total.Applied+outcome.Applied, total.Broken+outcome.Broken
		}
	}
	if e.meter != nil {
		for _, m := range e.meter.Worst() {
			m.At += result.Milliseconds(e.origin)
			if worst, there := e.worst[m.Clause]; !there || m.Worse(worst) {
				e.worst[m.Clause] = m
			}
		}
	}
	e.sessions, e.meter = nil, nil
}

// End returns the rules that applied, and the worst value of each limit that was measured.
func (e *Examiner) End() (outcomes []*scene.Outcome, limits []result.Measurement) {
	e.Interrupt()
	for i := range rules.All {
		if total := e.total(&rules.All[i]); total.Applied > 0 {
			outcomes = append(outcomes, total)
		}
	}
	for _, limit := range performance.Limits {
		if worst, measured := e.worst[limit.Clause()]; measured {
			limits = append(limits, worst)
		}
	}
	return outcomes, limits
}
