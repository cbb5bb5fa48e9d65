// Package operator asks the person at the bench to do and see what the adaptor cannot.
package operator

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness/internal/act/bench"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// glance is how often a real-time run looks for the operator's answer.
const glance = 20 * time.Millisecond

// Operator is the person at the bench, for one scenario. There may be nobody, who handles nothing.
type Operator struct {
	person   *plan.Operator
	scenario string
	clock    dut.Clock
	bench    *bench.Bench
	pace     *pace.Pace
}

// New returns the operator of a scenario.
func New(person *plan.Operator, scenario string, clock dut.Clock, b *bench.Bench, p *pace.Pace) *Operator {
	return &Operator{person: person, scenario: scenario, clock: clock, bench: b, pace: p}
}

// Handles says whether the operator has been given an interface.
func (o *Operator) Handles(i dut.Interface) bool { return o.person.Handles(i) }

// Ask puts a question, to be answered with yes or no.
func (o *Operator) Ask(question string) bool { return o.consult(question, true, o.clock) }

// Reset resets the device. If its power is the operator's, they first switch it off, which the
// adaptor cannot. The clock has not started then, so nothing of the last scenario gets into this one.
func (o *Operator) Reset(config dut.Config) {
	if off := instruction(dut.Power{}); o.Handles(dut.PowerInterface) {
		o.insist(off, o.consult(off, false, dut.LockStep))
	}
	o.bench.Reset(config)
}

// Apply has the operator give the device an input.
func (o *Operator) Apply(event dut.Event) {
	give := func() bool {
		if o.person.Does != nil {
			o.person.Does(event)
		}
		return o.instruct(instruction(event))
	}
	switch event.(type) {
	case dut.Power, dut.National: // these may silence the device
		o.bench.ByHand(event, give)
	default:
		give()
	}
}

// Configure has the operator configure the on-board, unless they last gave it the same configuration.
func (o *Operator) Configure(config dut.Config) {
	if !o.pace.Going() || reflect.DeepEqual(o.person.Configured, &config) {
		return
	}
	o.person.Configured = nil // a change that is given up may be half done
	if o.instruct("Configure the on-board. " + plan.DescribeConfig(config)) {
		o.person.Configured = &config
	}
}

// Brief tells an operator who watches the DMI what the case's symbols stand for.
func (o *Operator) Brief(values []result.Value) {
	var legend []string
	for _, value := range values {
		legend = append(legend, fmt.Sprintf("%s is %d", value.Symbol, value.Number))
	}
	o.instruct("Watch the DMI. " + strings.Join(legend, ", ") + ". Acknowledge failures until the case starts, and level transitions, unless told otherwise.")
}

// Await has the operator wait for something on the DMI.
func (o *Operator) Await(what string) {
	if o.clock == dut.LockStep {
		o.pace.For(pace.BlindPause) // its clock will stand still while the operator looks
	}
	if !o.Ask("Wait for "+what+". Has it come?") && o.pace.Going() {
		o.pace.GiveUp("the operator waited in vain for " + what)
	}
}

// instruct says whether the operator did a task.
func (o *Operator) instruct(task string) bool {
	return o.pace.Going() && o.insist(task, o.consult(task, false, o.clock))
}

// insist gives up unless a task was done.
func (o *Operator) insist(task string, done bool) bool {
	if !done && o.pace.Going() {
		o.pace.GiveUp("the operator could not do this: " + task)
	}
	return done
}

// consult puts a prompt. In real time the scenario runs on meanwhile; in lock-step its clock waits.
func (o *Operator) consult(prompt string, question bool, clock dut.Clock) bool {
	if o.bench.Err() != nil {
		return false
	}
	// A scenario that breaks must not leave its prompt to take the next one's answer.
	ctx, withdraw := context.WithCancel(context.Background())
	defer withdraw()
	answers := o.person.Ask(ctx, o.scenario+": "+prompt, question)
	for clock == dut.RealTime && len(answers) == 0 && o.bench.Err() == nil {
		select {
		case yes, given := <-answers:
			return o.answered(prompt, yes, given)
		default:
			o.pace.Tick(o.pace.Now() + glance)
		}
	}
	if o.bench.Err() != nil {
		return false
	}
	select {
	case yes, given := <-answers:
		return o.answered(prompt, yes, given)
	case <-o.bench.Interrupted():
		o.bench.Break(errors.New("interrupted"))
		return false
	}
}

func (o *Operator) answered(prompt string, yes, given bool) bool {
	if !given {
		o.bench.Break(errors.New("the operator's terminal was closed"))
	}
	o.bench.Note(trace.Prompt{Text: prompt, Yes: yes})
	return yes
}
