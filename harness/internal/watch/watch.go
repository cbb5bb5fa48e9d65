// Package watch holds all that only watches a scenario: what is known of the device,
// the train's course, the named times, the judge and the rules. They get the plan, the
// profile's settings and trace entries, and have no way to reach the device.
package watch

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness/internal/braking"
	"github.com/stmtest/stmtest/harness/internal/watch/judge"
	"github.com/stmtest/stmtest/harness/internal/watch/observe"
	"github.com/stmtest/stmtest/harness/internal/watch/plot"
	"github.com/stmtest/stmtest/harness/internal/watch/room"
	"github.com/stmtest/stmtest/internal/parts/course"
	"github.com/stmtest/stmtest/internal/parts/rules"
	"github.com/stmtest/stmtest/internal/parts/rules/performance"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// Watchers are those of one scenario.
type Watchers struct {
	View     *observe.View
	Story    *observe.Story
	Timeline *judge.Timeline

	scenario *plan.Scenario
	settings plan.Settings
	ids      *plan.Identities
	clock    dut.Clock
	outcome  *result.Scenario
	course   *course.Course
	rules    *scene.Session
	meter    *performance.Meter
	// seenAt is the time of the last entry.
	seenAt time.Duration
	// over says that the case has been judged, and only the monitor and the rules still watch.
	over bool
	// judge is nil during the preamble.
	judge   *judge.Judge
	excuses *excuses
	// lack is known when the scenario has ended.
	lack room.Lack
}

// New returns the watchers of a device that has just been reset. They write into outcome.
func New(scenario *plan.Scenario, settings plan.Settings, ids *plan.Identities, info dut.Info, outcome *result.Scenario) *Watchers {
	w := &Watchers{scenario: scenario, settings: settings, ids: ids, clock: info.Clock, outcome: outcome, course: course.New()}
	w.View, w.Timeline = observe.New(ids, info, settings.STM), judge.NewTimeline(settings.Delays, w.course)
	w.View.Calculate = w.gauges
	w.Story = observe.NewStory(w.View)
	watching := rules.All
	if settings.Probe != nil && settings.Probe.StepsOnly {
		watching = nil
	}
	w.rules = scene.Begin(setting(scenario, settings, ids, info), watching)
	w.rules.Decode, w.meter = w.View.Decode, performance.Follow(w.rules)
	w.View.Entered = settings.TrainData()
	w.View.Records = scenario.ChecksRecords()
	return w
}

// See takes in the next entry, and returns the packets that the device sent in it.
func (w *Watchers) See(entry trace.Entry) []observe.Packet {
	w.seenAt = entry.At
	if motion, is := entry.Event.(dut.Motion); is {
		w.course.See(entry.At, motion)
	}
	packets := w.View.See(entry)
	w.Story.See(entry)
	w.rules.See(entry)
	if w.judge != nil && !w.over {
		w.judge.See(entry.At, packets)
		w.excuses.see(entry)
	}
	return packets
}

// BeginCase ends the preamble, leaves out the steps for options that the STM lacks, and returns the judge of the rest.
func (w *Watchers) BeginCase() *judge.Judge {
	w.View.Begin()
	for i := range w.scenario.Steps {
		step := &w.scenario.Steps[i]
		if why := step.Needs.Lacking(w.settings.STM); why != "" {
			w.Timeline.Waive(step, &w.outcome.Steps[i], why)
		}
	}
	w.judgeStart()
	w.judge = judge.New(w.scenario.Steps, w.outcome.Steps, w.Timeline, w.View, w.ids, w.settings)
	blind := !w.View.Sees(dut.RequestPart) && !w.settings.Operator.Handles(dut.DMIInterface)
	w.excuses = &excuses{judge: w.judge, setup: &w.scenario.Setup, missesLevels: blind && w.scenario.OrdersLevel(), begun: map[dut.Action]time.Duration{}}
	return w.judge
}

// EndCase closes the case. It returns the time until which the rules need to go on watching, to see whether its last event gets its answer.
func (w *Watchers) EndCase() (until time.Duration) {
	w.over = true
	return w.rules.Owed(w.Story.LastEvent())
}

// Target is where the case has the train stop. It is nil without one, and until its mark is set.
func (w *Watchers) Target() *braking.Target {
	target := w.scenario.Setup.Target
	if target == nil {
		return nil
	}
	at, known := w.Timeline.At(plan.Instant{Mark: target.At.Mark})
	if !known {
		return nil
	}
	origin := w.course.PositionAt(at)
	return &braking.Target{
		Train: braking.For(w.settings.TrainData()), Origin: origin, Position: origin + target.At.After.Distance,
		Ceiling: target.Ceiling, Overhang: braking.Overhang(w.settings.Onboard),
	}
}

// Plot is speed against distance, for a case that drives the train itself.
func (w *Watchers) Plot(entries []trace.Entry, end time.Duration) *result.Plot {
	start, began := w.Timeline.At(plan.Instant{Mark: plan.Origin})
	if !began || !w.scenario.Setup.Unbraked {
		return nil
	}
	return plot.Draw(entries, w.course, start, end, w.Target())
}
