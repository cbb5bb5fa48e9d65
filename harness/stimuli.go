package harness

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/judge"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// baliseSpacing is the distance between the balises of a group.
const baliseSpacing etcs.Distance = 3

// beginning is when a stimulus must begin. A balise group begins before its
// time, so that its last balise is passed at it.
func (r *run) beginning(stimulus *plan.Stimulus) (time.Duration, bool) {
	at, known := r.timeline.At(stimulus.At)
	if wait, is := stimulus.Action.(plan.Wait); is {
		also, alsoKnown := r.timeline.At(wait.Also)
		return max(at, also), known && alsoKnown
	}
	if group, ok := stimulus.Action.(plan.BaliseGroup); ok && known {
		return r.train.TimeAt(r.train.PositionAt(at) - baliseSpacing*etcs.Distance(len(group.Balises)-1))
	}
	return at, known
}

// applyOne applies the first stimulus that is due, if there is one. A stimulus
// that takes time keeps the rest of the case running meanwhile.
func (r *run) applyOne() bool {
	n := slices.IndexFunc(r.pending, func(i int) bool {
		at, known := r.beginning(r.scenario.Steps[i].Stimulus)
		return known && at <= r.bench.Now() || r.timeline.Waiver(&r.scenario.Steps[i]) != ""
	})
	if n < 0 || r.bench.Err() != nil {
		return false
	}
	source, step := &r.scenario.Steps[r.pending[n]], &r.outcome.Steps[r.pending[n]]
	stimulus := source.Stimulus
	r.pending = slices.Delete(r.pending, n, n+1)
	why := r.timeline.Waiver(source)
	if send, ok := stimulus.Action.(plan.Send); ok && !slices.ContainsFunc(send.On, r.view.Offers) {
		why = judge.Lacks(send.On[0])
	}
	if why != "" {
		r.timeline.Waive(source, step, why)
		return true
	}

	r.apply(source, step)
	return true
}

// begin sets T0. If the case opens with an operator's action, T0 is when that is done.
func (r *run) begin(start time.Duration) {
	n := slices.IndexFunc(r.pending, func(i int) bool {
		stimulus := r.scenario.Steps[i].Stimulus
		return stimulus.At == plan.Instant{Mark: plan.Origin} && r.manual(stimulus.Action)
	})
	if n < 0 {
		r.timeline.Set(plan.Origin, start)
		return
	}
	i := r.pending[n]
	r.pending = slices.Delete(r.pending, n, n+1)
	r.runUntil(start)
	if r.apply(&r.scenario.Steps[i], &r.outcome.Steps[i]); r.outcome.Steps[i].Verdict == result.Pass {
		r.timeline.SetRoughly(plan.Origin, r.bench.Now())
	}
}

// manual says whether an action is the operator's.
func (r *run) manual(action plan.Action) bool {
	switch action := action.(type) {
	case plan.Operate, plan.PrepareMission:
		return r.settings.Operator.Handles(dut.DriverInterface)
	case plan.Input:
		return r.settings.Operator.Handles(dut.InterfaceOf(action.Event))
	}
	return false
}

func (r *run) apply(source *plan.Step, step *result.Step) {
	stimulus := source.Stimulus
	due, _ := r.timeline.At(stimulus.At)
	began := r.bench.Now()
	if landmark, is := stimulus.Action.(plan.Watch); is {
		r.watches = append(r.watches, watch{landmark, stimulus.Done, step, began, began})
		return
	}
	if _, is := stimulus.Action.(plan.Wait); is {
		due, _ = r.beginning(stimulus)
		step.Verdict, step.At = result.Pass, new(result.Milliseconds(due))
		r.timeline.Set(stimulus.Sets, due)
		return
	}
	late, at := r.perform(stimulus.Action, due)-due, r.bench.Now()
	done := r.bench.Now()
	switch stimulus.Action.(type) {
	case plan.PrepareMission:
		at = began
	case plan.AnswerData:
		at, done = began, r.answeredAt
	}
	set := r.timeline.Set
	if step.ByOperator = r.manual(stimulus.Action); step.ByOperator {
		set, late = r.timeline.SetRoughly, 0
	}
	switch {
	case r.stuck != "":
		r.abandon(step, "could not be done: "+r.stuck, stimulus.Sets)
	case r.bench.Err() == nil:
		step.Verdict, step.At, r.lateness = result.Pass, new(result.Milliseconds(at)), max(r.lateness, late)
		set(stimulus.Sets, at)
		set(stimulus.Done, done)
	}
}

// abandon gives up the case at a step, which was to set the mark.
func (r *run) abandon(step *result.Step, why string, mark plan.Mark) {
	step.Verdict, step.Observed = result.Inconclusive, why
	r.stuck, r.pending, r.watches, r.abandoned = "", nil, nil, true
	r.judge.Abandon(r.bench.Now(), mark)
}

// perform does an action, and returns the time that is to be compared with when it was due.
func (r *run) perform(action plan.Action, due time.Duration) time.Duration {
	began := r.bench.Now()
	switch action := action.(type) {
	case plan.BaliseGroup:
		r.passGroup(action, due)
	case plan.Send:
		if r.send(action); action.Opens {
			return began // the rest is the device's time
		}
	case plan.Input:
		r.input(action.Event)
	case plan.Switch:
		r.inputs = action.Applied(r.inputs, r.ids)
		r.input(r.inputs)
	case plan.AnswerData:
		r.answerData()
		return began
	case plan.RadioMessage:
		r.radio(action)
		return began // any wait was for the device
	case plan.Drive:
		if r.evc == nil && r.unseen(dut.OdometryInterface) {
			r.cannotDrive(dut.OdometryInterface)
			break
		}
		r.train.DriveAt(action.Speed, cmp.Or(action.Rate, r.brakes().Nominal))
	case plan.Close:
		for _, on := range action.On {
			r.neighbour(action.STM).Close(on, action.Final)
		}
	case plan.Operate:
		r.operate(action)
	case plan.PrepareMission:
		r.setAutomatic(true)
		r.enterTrainData()
		r.input(dut.Driver{Action: dut.SelectStart})
		r.awaitModeRequest()
		r.setAutomatic(false)
		return began
	}
	return r.bench.Now()
}

func (r *run) send(action plan.Send) {
	for _, on := range action.On {
		open := func() bool { return r.view.Open(action.STM, on) }
		if action.Opens && !open() && r.stm(action.STM).Open(on) {
			r.await("the "+on.String()+" connection to open", open)
		}
		if open() {
			r.neighbour(action.STM).Send(on, action.Packets...)
		} else if r.view.Offers(on) {
			r.stuck = fmt.Sprintf("the %v connection of %v is not open", on, action.STM)
		}
	}
}

// passGroup sends a group's telegrams as the train passes them, the last one no
// earlier than the given time.
func (r *run) passGroup(group plan.BaliseGroup, complete time.Duration) {
	if !r.going() {
		return
	}
	if r.lastGroup++; group.Linked() {
		r.lastLinked = r.lastGroup
	}
	telegrams, err := r.ids.Telegrams(group, r.lastGroup)
	r.bench.Break(err)
	first := r.train.PositionAt(r.bench.Now())
	for i, telegram := range telegrams {
		at, reached := r.train.TimeAt(first + baliseSpacing*etcs.Distance(i))
		if !reached || r.train.Speed() == 0 {
			r.stuck = "the train stands, so it passes no balise"
			return
		}
		if i == len(telegrams)-1 && at <= complete+time.Millisecond+r.settings.Uncertainty {
			at = complete // despite the rounding of each balise's time
		}
		r.runUntil(at)
		r.input(dut.Balise{Data: telegram})
	}
}
