// Package judge gives each check of a plan its verdict, from what was observed
// after the preamble.
package judge

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/watch/observe"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

const (
	// grace is how long a missing outcome is awaited past its limit, to say how late it was.
	grace = 10 * time.Second
	// tick takes the clock past a limit, which is itself still inside its window.
	tick = time.Millisecond
)

// Judge holds the open checks of one scenario.
type Judge struct {
	timeline    *Timeline
	view        *observe.View
	ids         *plan.Identities
	uncertainty time.Duration
	displayTime time.Duration
	probe       *plan.Probe
	steps       []plan.Step
	all, open   []*check
	doubts      []doubt
	atEnd       []*check
	// foreseen holds the checks that were concluded with a limit which the train may not have reached yet.
	foreseen []*check
	packets  []*sighting
	// byID holds the same packets, so that a search for one need not pass every multicast.
	byID map[codec.PacketID][]*sighting
	// cut says that nothing more will be seen.
	cut bool
	// now is the time of the last decision.
	now time.Duration
	// mayFail says that a condition allows an STM under test to be in FA.
	mayFail bool
}

// sighting is a packet, which satisfies at most one check.
type sighting struct {
	observe.Packet
	claimed bool
}

type check struct {
	plan.Check
	source     *plan.Step
	byOperator bool
	step       *result.Step
	// history holds each change of the condition, from the start of the case.
	history []sample
	// matches holds the packet claimed for each output.
	matches []*sighting

	// window is what Judge.window last found, after placedAt changes of the timeline.
	window   window
	placed   bool
	placedAt int
}

type sample struct {
	at time.Duration
	observe.Finding
}

// New returns the judge of a case that starts now. It writes into results,
// which has an element for each step.
func New(steps []plan.Step, results []result.Step, timeline *Timeline, view *observe.View, ids *plan.Identities, settings plan.Settings) *Judge {
	j := &Judge{steps: steps, timeline: timeline, view: view, ids: ids, uncertainty: settings.Uncertainty, probe: settings.Probe, byID: map[codec.PacketID][]*sighting{}}
	j.displayTime = displayTime(settings)
	for i, step := range steps {
		if step.Check == nil || results[i].Verdict == result.NotApplicable {
			continue
		}
		c := &check{Check: *step.Check, source: &steps[i], step: &results[i], matches: make([]*sighting, len(step.Check.Outputs))}
		c.byOperator = watches(settings.Operator, step.Check)
		if in, ok := c.Condition.(plan.InState); ok && slices.Contains(in.States, etcs.FA) {
			j.mayFail = true
		}
		if j.all = append(j.all, c); c.Timing == plan.AtEnd {
			j.atEnd = append(j.atEnd, c)
		} else {
			j.open = append(j.open, c)
		}
	}
	j.See(0, nil)
	return j
}

// See takes in an event: the packets that the device sent in it, and the view after it.
func (j *Judge) See(at time.Duration, packets []observe.Packet) {
	for _, packet := range packets {
		s := &sighting{Packet: packet}
		j.packets, j.byID[s.ID] = append(j.packets, s), append(j.byID[s.ID], s)
	}
	if len(packets) > 0 && packets[0].Kind != plan.STMPacket && packets[0].Kind != plan.RadioOutput {
		return // no condition is about these
	}
	for _, c := range j.open {
		if c.Condition == nil {
			continue
		}
		if finding := j.view.Evaluate(c.Condition); c.history == nil || c.history[len(c.history)-1].Finding != finding {
			c.history = append(c.history, sample{at, finding})
		}
	}
}

// Decide gives every verdict that is due, and sets the marks of those checks.
func (j *Judge) Decide(now time.Duration) {
	j.now = now
	for count := -1; count != len(j.open); {
		count = len(j.open)
		// Packets go first to the checks that they satisfy, and only then count as early or late for another.
		j.open = slices.DeleteFunc(j.open, j.exempt)
		for _, c := range j.open {
			if w, known := j.window(c); known && c.Timing == plan.Occurs {
				j.claim(c, w.from, w.to)
			}
		}
		still := j.open[:0]
		for _, c := range j.open {
			if !j.decide(c, now) {
				still = append(still, c)
			} else if j.probe != nil && !slices.Contains(j.foreseen, c) {
				w, _ := j.window(c)
				j.testify(c, w)
			}
		}
		j.open = still
	}
}

// exempt settles a check that is not for this device, or cannot be observed on
// it. From any other it drops the connections that the device does not have.
func (j *Judge) exempt(c *check) bool {
	why := j.timeline.Waiver(c.source)
	lacking := func(on plan.Connection) bool { return !j.view.Offers(on) }
	for i := len(c.Outputs) - 1; i >= 0; i-- {
		if on := c.Outputs[i].On; lacking(on) {
			c.Outputs, c.matches = slices.Delete(slices.Clone(c.Outputs), i, i+1), slices.Delete(c.matches, i, i+1)
			if len(c.Outputs) == 0 {
				why = Lacks(on)
			}
		}
	}
	if connected, ok := c.Condition.(plan.Connected); ok && !slices.ContainsFunc(connected.On, j.view.Offers) {
		why = Lacks(connected.On[0])
	}
	if in, ok := c.Condition.(plan.InState); ok && in.OrClosed && !in.AndControl && !slices.ContainsFunc(in.On, j.view.Offers) {
		why = Lacks(in.On[0])
	}
	if j.view.LeftToAdaptor(c.Condition) {
		why = "at application level the adaptor's safety layers supervise the reference time"
	}
	if why != "" {
		j.timeline.Waive(c.source, c.step, why)
	} else if !j.view.Offers(plan.JD) && slices.ContainsFunc(c.Outputs, recordsJuridicalData) {
		c.step.Verdict, c.step.Expected, c.step.Observed = result.Inconclusive, c.Says, Lacks(plan.JD)
	} else if unseen := j.view.Blind(&c.Check); unseen != "" && !c.byOperator {
		c.step.Verdict, c.step.Expected, c.step.Observed = result.Inconclusive, c.Says, "the adaptor cannot observe "+unseen
	}
	return c.step.Verdict != result.NotRun
}

// recordsJuridicalData says that an output is the record of a packet STM-161, which comes only through the JD.
func recordsJuridicalData(output plan.Output) bool {
	const juridicalData = 161
	return output.Kind == plan.Record && slices.ContainsFunc(output.Packet.Fields, func(f plan.Field) bool {
		return f.Name == "NID_STMPACKET" && f.Number == juridicalData
	})
}

// Lacks is the reason to leave out a step on a connection that the device does not have.
func Lacks(on plan.Connection) string { return "the device has no " + on.String() + " connection" }

func (j *Judge) decide(c *check, now time.Duration) bool {
	w, known := j.window(c)
	switch {
	case !known, c.byOperator:
		return false
	case w.to < w.from:
		return j.decideEmpty(c, w, now)
	case c.Timing == plan.Holds:
		return j.decideHolds(c, w, now)
	case c.Timing == plan.Recurs:
		return j.decideRecurs(c, w, now)
	case c.Condition != nil:
		return j.decideChange(c, w, now)
	}
	return j.decideOutputs(c, w, now)
}

// Next is the time by which another verdict is due. It is false if none is.
func (j *Judge) Next() (next time.Duration, due bool) {
	for _, c := range j.open {
		w, known := j.window(c)
		deadline := w.to + tick
		if c.Timing == plan.Occurs && !c.byOperator {
			deadline += grace
		}
		if c.untilEnd() { // the case goes on at least until it begins
			deadline, known = j.timeline.At(c.From)
			known = known && deadline > j.now
		}
		if known && (!due || deadline < next) {
			next, due = deadline, true
		}
	}
	return next, due
}

// AwaitsDistance says whether an open check has a limit that is a place on the track.
func (j *Judge) AwaitsDistance() bool {
	return slices.ContainsFunc(j.open, (*check).byDistance)
}

// Abandon drops the checks that are not yet overdue. The device cannot be held
// to them once a stimulus could not be given. One that was to count from that
// stimulus's mark, and has come true without it, fails.
func (j *Judge) Abandon(now time.Duration, mark plan.Mark) {
	for _, c := range j.open {
		if last := len(c.history) - 1; c.Timing == plan.Occurs && c.From.Mark == mark && last > 0 && c.history[last].Holds && !c.byOperator {
			c.step.Expected, c.step.At = c.Says+" after "+string(mark), milliseconds(c.history[last].at)
			c.conclude(false, c.history[last].Seen+" already before "+string(mark))
		}
	}
	j.open = slices.DeleteFunc(j.open, func(c *check) bool { w, known := j.window(c); return !known || w.to > now })
}

// Awaited is the open check whose limit comes next, and that limit.
func (j *Judge) Awaited(now time.Duration) (what string, limit time.Duration) {
	for _, c := range j.open {
		if w, known := j.window(c); known && w.to >= now && (what == "" || w.to < limit) {
			what, limit = c.Says, w.to
		}
	}
	return what, limit
}

func (c *check) byDistance() bool { return c.From.After.Distance != 0 || c.To.After.Distance != 0 }

// unless makes the verdict inconclusive if it rests on a finding without a witness.
func (c *check) unless(finding observe.Finding) {
	if finding.Unknown {
		c.step.Verdict, c.step.Observed = result.Inconclusive, finding.Seen
	}
}

func (c *check) conclude(met bool, observed string) {
	c.step.Verdict, c.step.Observed = result.Fail, observed
	if met {
		c.step.Verdict = result.Pass
	}
}

func milliseconds(d time.Duration) *result.Milliseconds { return new(result.Milliseconds(d)) }
