package qualify

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// ready is how soon after its cause an output must come to be moved forward
// without the reference, which is not yet ready for the answer, noticing.
const ready = 250 * time.Millisecond

// timings makes each moment at which outputs are checked as late as the limits
// allow, and each message as early.
func (o *observed) timings() (variants []variant) {
	var moments []time.Duration
	for _, c := range o.checks {
		_, ownDoing := c.step.Check.Condition.(plan.Moving)
		if c.step.Check.Timing != plan.Occurs || ownDoing || slices.Contains(moments, c.at()) {
			continue
		}
		moments = append(moments, c.at())
		detail := fmt.Sprint("line ", c.step.Line)
		variants = append(variants, variant{o.late(c.at()), "as late as allowed", detail})
		if soonest := o.soonest(c.at()); c.Matches != nil && soonest < c.at() && c.at()-soonest <= ready {
			quick := o.trial
			quick.tamper = o.moved(c.at(), soonest)
			variants = append(variants, variant{quick, "as early as allowed", detail})
		}
	}
	return variants
}

// late is the device whose outputs from a time on are as late as they may be.
func (o *observed) late(at time.Duration) trial {
	slow, slack := o.trial, o.withinRules(o.slack(at))
	if (o.drives() || o.forwards()) && o.moves(at, at+slack) { // a clock that stood still would lose the train's place
		slow.tamper = o.held(at, at+o.withinRules(o.latest(at)-at))
		return slow
	}
	slow.device = &stalling{Device: o.reference(), at: at - time.Nanosecond, length: slack}
	if o.scenario.Side == dut.Onboard {
		slow.device = shim.Around(slow.device, steadyOdometer, nil)
	}
	return slow
}

// withinRules shortens a delay that the steps allow but the rules do not: they give an on-board 5 s, as SUBSET-027 4.1.1.4 does.
func (o *observed) withinRules(delay time.Duration) time.Duration {
	const longest = 5 * time.Second
	if o.scenario.Side == dut.Onboard && delay > longest {
		return longest - 2*ready
	}
	return delay
}

// forwards says whether an STM gets airgap data, which has the odometer's reading in it.
func (o *observed) forwards() bool {
	return slices.ContainsFunc(o.entries, func(e trace.Entry) bool { return e.Way == trace.Out && has(e.Event, plan.PacketAirgap) })
}

// slack is how long the device can stand still at a time before some check's limit is passed.
func (o *observed) slack(at time.Duration) time.Duration {
	slack := forever
	for _, c := range o.checks {
		switch step := o.outcome.Steps[c.index]; c.step.Check.Timing {
		case plan.Occurs:
			if c.at() == at || c.Opened < at && at < c.at() {
				slack = min(slack, c.To-c.at())
			} else if c.Opened >= at && !o.follows(c.step.Check.To.Mark, at) {
				slack = min(slack, max(0, c.Opened-at+c.To-c.at()-ready))
			}
		case plan.Recurs:
			if c.From <= at && at <= c.To {
				slack = min(slack, time.Duration(*step.Limit-*step.Measured))
			}
		case plan.Holds, plan.AtEnd:
		}
	}
	return slack
}

// drives says whether the case is about the train's own run.
func (o *observed) drives() bool {
	return o.scenario.Setup.Unbraked || slices.ContainsFunc(o.scenario.Steps, func(s plan.Step) bool {
		if s.Stimulus == nil {
			return false
		}
		drive, is := s.Stimulus.Action.(plan.Drive)
		return is && drive.Speed != 0
	})
}

// moves says whether the train is in motion at any time of a period.
func (o *observed) moves(from, until time.Duration) (moving bool) {
	for _, entry := range o.entries {
		if motion, is := entry.Event.(dut.Motion); is && entry.At <= until {
			moving = moving && entry.At > from || motion.Speed != 0 || motion.Acceleration != 0
		}
	}
	return moving
}

// latest is how long the outputs from a time on can be held back before some check's limit is passed.
func (o *observed) latest(at time.Duration) time.Duration {
	latest := forever
	if i := slices.IndexFunc(o.entries, func(e trace.Entry) bool { return e.At >= at && e.Way == trace.Out && has(e.Event, timed...) }); i >= 0 {
		latest = o.entries[i].At
	}
	for _, c := range o.checks {
		if c.step.Check.Timing == plan.Occurs && c.at() >= at {
			latest = min(latest, c.To)
		} else if c.step.Check.Timing == plan.Holds && c.From > at {
			latest = min(latest, c.From) // what must hold from then on has to have come by then
		}
	}
	return latest
}

// held gives the outputs of a period at its end. The odometer goes on.
func (o *observed) held(from, until time.Duration) func(*tamperer) {
	return func(t *tamperer) {
		replace(t, from, func(at time.Duration, event dut.Event) []dut.Event {
			if at > until || has(event, plan.PacketOdometer) {
				return []dut.Event{event}
			}
			t.inject(until, event)
			return nil
		})
	}
}

// timed are the packets that a device cannot hold back without its clock, as a time-out runs from them.
var timed = []codec.PacketID{plan.PacketStateOrder, plan.PacketTrainData, plan.PacketDataValues, plan.PacketDataFlag, plan.PacketViewRequest}

// has says whether an event is a message with one of these packets.
func has(event dut.Event, ids ...codec.PacketID) bool {
	message, is := event.(dut.Message)
	if !is {
		return false
	}
	_, packets := unpack(message)
	return slices.ContainsFunc(packets, func(p codec.Packet) bool { return slices.Contains(ids, p.ID) })
}

// follows says whether a mark moves with the device's outputs from a time on.
func (o *observed) follows(mark plan.Mark, at time.Duration) bool {
	for i, step := range o.scenario.Steps {
		if slices.Contains(step.Marks(), mark) {
			when := o.outcome.Steps[i].At
			return step.Check != nil && when != nil && time.Duration(*when) >= at ||
				slices.ContainsFunc(step.Instants(), func(i plan.Instant) bool { return o.follows(i.Mark, at) })
		}
	}
	return false
}

// soonest is the earliest time that all the packets of one moment could have
// come: inside their windows, and on connections that are open by then.
func (o *observed) soonest(at time.Duration) (soonest time.Duration) {
	for _, c := range o.checks {
		if c.step.Check.Timing == plan.Occurs && c.at() == at && c.From < at {
			soonest = max(soonest, c.From, c.Opened+just)
		}
	}
	for _, entry := range o.entries {
		switch entry.Event.(type) {
		case dut.Connected, dut.TrainInputs, dut.Balise: // a status cannot come before its cause
			if entry.At <= at {
				soonest = max(soonest, entry.At+just)
			}
		}
	}
	return soonest
}

// moved gives the messages of one moment at another. The odometer keeps its cycle.
func (o *observed) moved(from, to time.Duration) func(*tamperer) {
	moves := func(event dut.Event) bool { return movable(event) && !has(event, plan.PacketOdometer) }
	return func(t *tamperer) {
		for _, entry := range o.entries {
			if moves(entry.Event) && entry.At == from && entry.Way == trace.Out {
				t.inject(to, entry.Event)
			}
		}
		replace(t, from, func(at time.Duration, event dut.Event) []dut.Event {
			return map[bool][]dut.Event{false: {event}}[at == from && moves(event)]
		})
	}
}

func movable(event dut.Event) bool {
	switch event.(type) {
	case dut.Message, dut.Record:
		return true
	}
	return false
}

// stalling is a device whose clock stands still for a while, so that all it
// does from then on is later, its time-outs included.
type stalling struct {
	dut.Device
	at, length time.Duration
	now        time.Duration
}

func (s *stalling) Send(input dut.Event) (time.Duration, error) {
	_, err := s.Device.Send(input)
	return s.now, err
}

func (s *stalling) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	inner := min(until, max(s.at, until-s.length))
	reached, outputs, err := s.Device.Advance(ctx, inner)
	if s.now = reached; reached > s.at {
		s.now += s.length
	}
	if len(outputs) == 0 && reached >= inner {
		s.now = until
	}
	outputs = slices.Clone(outputs)
	for i := range outputs {
		outputs[i].At = s.now
	}
	return s.now, outputs, err
}

// bundling is a device that joins its messages of one moment and connection, where SUBSET-058 lets it.
type bundling struct{ dut.Device }

func (b bundling) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	now, given, err := b.Device.Advance(ctx, until)
	var outputs []dut.Output
	for _, output := range given {
		if !join(outputs, output) {
			outputs = append(outputs, output)
		}
	}
	return now, outputs, err
}

func join(earlier []dut.Output, next dut.Output) bool {
	message, is := next.Event.(dut.Message)
	for i := len(earlier) - 1; is && i >= 0; i-- {
		if before, ok := earlier[i].Event.(dut.Message); ok && before.Link == message.Link {
			id, packets := unpack(before)
			_, more := unpack(message)
			repeats := slices.ContainsFunc(more, func(p codec.Packet) bool {
				return slices.ContainsFunc(packets, func(q codec.Packet) bool { return sameID(p, q) })
			})
			joined := pack(message.Link, id, append(packets, more...)...)
			if repeats || joined == nil {
				return false
			}
			earlier[i].Event = joined[0]
			return true
		}
	}
	return false
}
