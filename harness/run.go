package harness

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness/internal/bench"
	"github.com/stmtest/stmtest/harness/internal/evc"
	"github.com/stmtest/stmtest/harness/internal/judge"
	"github.com/stmtest/stmtest/harness/internal/observe"
	"github.com/stmtest/stmtest/harness/internal/rbc"
	"github.com/stmtest/stmtest/harness/internal/stms"
	"github.com/stmtest/stmtest/harness/internal/train"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// The harness's own times. None of them is a limit on the device.
const (
	// patience is how long a preamble or a driver waits for the device's next move.
	patience = 30 * time.Second
	// bootTime is the patience after power-up. The safety layers alone may take 120 s (SUBSET-059 4.3).
	bootTime = 3 * time.Minute
	// driverReaction is how long the driver takes to acknowledge by habit.
	driverReaction = time.Second
	// pause lets the device come to rest before T0, and again before the end conditions.
	pause = time.Second
	// blindPause takes the place of waiting for something that cannot be observed.
	blindPause = 3 * time.Second
	// maxJitter moves T0 about the device's cycle, by the seed.
	maxJitter = time.Second
	// runUp is the time between a preamble's announcement and T0.
	runUp = 15 * time.Second
)

// run is one scenario in progress.
type run struct {
	scenario    *plan.Scenario
	settings    plan.Settings
	outcome     *result.Scenario
	random      *rand.Rand
	ids         *plan.Identities
	info        dut.Info
	interrupted <-chan struct{}
	// lateness is the most by which a stimulus was late.
	lateness time.Duration

	bench  *bench.Bench
	view   *observe.View
	train  *train.Train
	inputs dut.TrainInputs
	// The simulated neighbours on the bus are either STMs or an on-board.
	stms     []*stms.STM
	evc      *evc.EVC
	rbc      *rbc.RBC
	timeline *judge.Timeline
	// judge is nil during the preamble.
	judge *judge.Judge
	// pending holds the indexes of the stimuli that have not begun.
	pending []int
	watches []watch
	// abandoned says that one could not be given.
	abandoned bool

	// answeredAt is when the STM under test last got values for its data.
	answeredAt time.Duration
	driver     driver
	// lastGroup is the NID_BG of the last group passed, and lastLinked of the last one marked as linked.
	lastGroup, lastLinked uint16
	// stuck says what a preamble or procedure waited for in vain.
	stuck string
}

func newRun(ctx context.Context, scenario *plan.Scenario, device dut.Device, settings plan.Settings, outcome *result.Scenario, record *trace.Trace) *run {
	setup := &scenario.Setup
	r := &run{scenario: scenario, settings: settings, outcome: outcome, random: newRandom(settings.Seed, scenario.ID)}
	r.info, r.interrupted = device.Info(), ctx.Done()
	r.ids = chooseIdentities(scenario, settings, r.random)
	outcome.Values = values(setup, r.ids)
	r.view = observe.New(r.ids, device.Info(), settings.STM)
	r.view.Records = scenario.ChecksRecords()
	config := configuration(scenario, r.ids)
	r.bench = bench.New(ctx, device, config, record, r.hear, func(port dut.Device) dut.Device {
		if settings.Probe != nil {
			return settings.Probe.Wrap(port, r.ids)
		}
		return port
	})
	if scenario.Side == dut.STM {
		r.train, r.evc = train.New(unsensed{r.bench}), evc.New(setup, r.bench, r.view, r.ids)
	} else {
		r.train, r.rbc = train.New(r.bench), rbc.New(r.bench, r.ids)
		for _, spec := range setup.STMs {
			r.stms = append(r.stms, stms.New(spec, r.bench, r.view, r.ids))
		}
	}
	r.timeline = judge.NewTimeline(settings.Delays, r.train, func(mark plan.Mark, at time.Duration) {
		r.bench.At(at, func() { r.bench.NoteAt(at, trace.Mark{Name: string(mark)}) })
	})
	r.prepareBench(config)
	return r
}

// unsensed is the clock of a train whose motion reaches the device only through the odometer multicast.
type unsensed struct{ *bench.Bench }

func (unsensed) Send(dut.Event) {}

// neighbour is the other end of an STM's connections.
type neighbour interface {
	Send(on plan.Connection, packets ...plan.Packet)
	Close(on plan.Connection, final bool)
	Hear(packet observe.Packet)
}

func (r *run) neighbour(role plan.Role) neighbour {
	if r.evc != nil {
		return r.evc
	}
	return r.stm(role)
}

func (r *run) stm(role plan.Role) *stms.STM {
	for _, stm := range r.stms {
		if stm.Role == role {
			return stm
		}
	}
	return nil
}

// hear passes an input or output to the observers and the neighbours. The
// neighbours act in tasks, so that all outputs of one moment are recorded first.
func (r *run) hear(entry trace.Entry) {
	packets := r.view.See(entry)
	if r.judge != nil {
		r.judge.See(entry.At, packets)
	}
	for _, packet := range packets {
		if packet.STM != 0 && packet.Kind == plan.STMPacket {
			r.neighbour(packet.STM).Hear(packet)
		}
	}
	switch event := entry.Event.(type) {
	case dut.Connect:
		if r.evc != nil {
			r.evc.Asked(event)
		}
	case dut.Connected:
		if role, on, known := r.view.Resolve(event.Link); known && role != 0 && r.evc == nil {
			r.stm(role).Opened(on)
		}
	case dut.TrainCommands:
		if r.judge == nil || !r.scenario.Setup.Unbraked {
			r.bench.After(0, func() { r.train.Brake(event.EmergencyBrake || event.ServiceBrake) })
		}
		if event.TractionCutOff && r.inputs.Traction {
			r.inputs.Traction = false
			r.bench.After(0, func() { r.input(r.inputs) })
		}
	case dut.Radio:
		if entry.Way == trace.Out && r.rbc != nil {
			r.rbc.Hear(event)
		}
	case dut.Display:
		r.acknowledgeByHabit()
	}
}

// tick does what is due, and then lets time pass, at most until the given time.
func (r *run) tick(until time.Duration) {
	if next, due := r.doDue(); due {
		until = min(until, next)
	}
	r.bench.Step(until)
}

// doDue applies the stimuli and gives the verdicts that are due, and returns when more will be.
func (r *run) doDue() (next time.Duration, due bool) {
	if r.judge == nil {
		return 0, false
	}
	for r.judge.Decide(r.bench.Now()); r.look() || r.applyOne(); {
		r.judge.Decide(r.bench.Now())
	}
	if question := r.judge.Question(r.bench.Now()); question != nil {
		r.judge.Answer(question, r.consult(question.Text, true), r.bench.Now())
		return r.doDue()
	}
	if r.settings.Awaiting != nil {
		if what, limit := r.judge.Awaited(r.bench.Now()); what != "" {
			r.settings.Awaiting(r.scenario.ID, "this: "+what, limit-r.bench.Now())
		}
	}
	next, due = r.judge.Next()
	for _, w := range r.watches {
		if !due || w.next < next {
			next, due = w.next, true
		}
	}
	for _, i := range r.pending {
		if at, known := r.beginning(r.scenario.Steps[i].Stimulus); known && (!due || at < next) {
			next, due = at, true
		}
	}
	return next, due
}

func (r *run) runUntil(at time.Duration) {
	for r.bench.Err() == nil && r.bench.Now() < at {
		r.tick(at)
	}
}

// await runs until something is so. Once it has waited in vain, it waits no more.
func (r *run) await(what string, done func() bool) { r.awaitWithin(patience, what, done) }

func (r *run) awaitWithin(patience time.Duration, what string, done func() bool) {
	deadline := r.bench.Now() + patience
	for r.going() && !done() {
		if r.bench.Now() >= deadline {
			r.stuck = "waited " + patience.String() + " in vain for " + what
			return
		}
		if r.settings.Awaiting != nil {
			r.settings.Awaiting(r.scenario.ID, what, deadline-r.bench.Now())
		}
		r.tick(deadline)
	}
}

func (r *run) going() bool { return r.stuck == "" && r.bench.Err() == nil }

// play runs the case itself, from T0.
func (r *run) play(start time.Duration) {
	r.view.Begin()
	r.setAutomatic(false)
	for i := range r.scenario.Steps {
		step := &r.scenario.Steps[i]
		if why := step.Needs.Lacking(r.settings.STM); why != "" {
			r.timeline.Waive(step, &r.outcome.Steps[i], why)
		} else if step.Stimulus != nil {
			r.pending = append(r.pending, i)
		}
	}
	r.judge = judge.New(r.scenario.Steps, r.outcome.Steps, r.timeline, r.view, r.ids, r.settings)
	r.begin(start)
	for r.bench.Err() == nil {
		next, due := r.doDue()
		if !due {
			break
		}
		r.bench.Step(next)
	}
	r.runUntil(max(start, r.bench.Now()) + pause)
	if r.bench.Err() != nil {
		return
	}
	for _, i := range r.pending {
		r.outcome.Steps[i].Observed = r.timeline.Missing(r.scenario.Steps[i].Stimulus.At)
	}
	r.judge.Finish(r.bench.Now(), len(r.pending) == 0 && !r.abandoned, func(question string) bool { return r.consult(question, true) })
}

func (r *run) setAutomatic(automatic bool) {
	r.driver.dismissFailures = automatic
	if r.evc != nil {
		r.evc.Automatic = automatic
	}
	for _, stm := range r.stms {
		stm.Automatic = automatic
	}
}
