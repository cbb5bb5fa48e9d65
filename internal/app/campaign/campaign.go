// Package campaign selects scenarios, runs them side by side, and keeps their
// evidence in a folder. It knows neither how a scenario is judged nor what the
// device is.
package campaign

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// Campaign is a selection of scenarios and all that running them takes.
type Campaign struct {
	Scenarios []*plan.Scenario
	Bench     Bench
	Settings  func(*plan.Document) plan.Settings
	Judge     Judge

	// Jobs is how many scenarios run at once.
	Jobs int
	// FailFast stops after the first scenario that applies and does not pass.
	FailFast bool
	// StopWhenStuck stops after several preambles in a row that stop at the same point.
	StopWhenStuck bool
	// Configuration, if there is one, has the scenarios that share a configuration run one after the other.
	Configuration Configuration
	// KnownFailing has the failures that are no reason to stop.
	KnownFailing Known

	// KeepTrace stores a scenario's trace file and returns its path. Each job
	// calls it, and only lends the data.
	KeepTrace func(id string, data []byte) (string, error)
	// DropTrace removes the trace of a result that a stop made void. Only further jobs leave any.
	DropTrace func(path string)
	// Record, if there is one, stores each result. Its error stops the run.
	Record func(*result.Scenario) error
	// Progress is told of each result, in the order of running.
	Progress func(*result.Scenario)
}

// Judge resets the device and runs one scenario on it.
type Judge func(context.Context, *plan.Scenario, dut.Device, plan.Settings) (result.Scenario, *trace.Trace)

type outcome struct {
	result result.Scenario
	// unkept says that its trace could not be written.
	unkept bool
}

// job is what one of the jobs keeps from one scenario to the next.
type job struct {
	open  devices
	trace []byte
}

// lookAhead is how many scenarios each further job may finish ahead of their
// turn. It bounds the verdicts that a crash or a stop can cost.
const lookAhead = 16

// Run returns a result for every scenario, in case order and whatever the number of
// jobs. Those that a stop or the context's end cut off are not-run. The error
// is that of closing the devices, and leaves the results whole.
func (c *Campaign) Run(ctx context.Context) ([]result.Scenario, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	total, order := len(c.Scenarios), c.order()
	queue := make(chan int, total)
	outcomes := make([]chan outcome, total)
	for i := range outcomes {
		outcomes[i] = make(chan outcome, 1)
	}
	jobs := max(1, min(c.Jobs, total))
	closing := make([]error, jobs)
	var workers sync.WaitGroup
	for n := range jobs {
		workers.Go(func() {
			j := job{open: devices{}}
			for i := range queue {
				outcomes[i] <- c.runOne(ctx, &j, c.Scenarios[i])
			}
			closing[n] = j.open.close()
		})
	}

	results := make([]result.Scenario, total)
	queued, stopped := 0, ""
	var stuck streak
	for turn, i := range order {
		if stopped == "" {
			for ; queued < min(total, turn+1+(jobs-1)*lookAhead); queued++ {
				queue <- order[queued]
			}
			o := <-outcomes[i]
			stopped = c.whyStop(&o, &stuck)
			results[i] = o.result
		} else {
			// What other jobs finished early is dropped, so that their number changes nothing.
			cancel()
			results[i] = c.unrun(c.Scenarios[i], stopped)
		}
		if c.Record != nil && c.Record(&results[i]) != nil {
			stopped = "the run stopped when a verdict could not be written"
		}
		c.Progress(&results[i])
	}
	close(queue)
	workers.Wait()
	for _, void := range outcomes {
		close(void)
		if o := <-void; o.result.Trace != "" {
			c.DropTrace(o.result.Trace)
		}
	}
	return results, errors.Join(closing...)
}

// whyStop gives the reason to stop the run after an outcome, if there is one.
func (c *Campaign) whyStop(o *outcome, stuck *streak) string {
	if o.unkept {
		return "the run stopped when a trace could not be written"
	}
	r := &o.result
	c.KnownFailing.mark(r)
	if c.FailFast && result.Worst(standingOf(r), result.NotRun) != result.NotRun {
		return "the run stopped after " + r.ID + " (--fail-fast)"
	}
	if c.StopWhenStuck {
		return stuck.add(r)
	}
	return ""
}

// Planned returns the results as they stand until each scenario ends.
func (c *Campaign) Planned() []result.Scenario {
	results := make([]result.Scenario, len(c.Scenarios))
	for i, s := range c.Scenarios {
		results[i] = c.unrun(s, "the run was cut off")
		c.KnownFailing.mark(&results[i])
	}
	return results
}

// unrun is the result of a scenario that did not start.
func (c *Campaign) unrun(s *plan.Scenario, reason string) result.Scenario {
	r := s.NotRun()
	r.Reason = reason
	if why := c.Bench.whyNot(s); why != "" {
		r.Verdict, r.Reason = result.NotApplicable, why
	}
	return r
}

func (c *Campaign) runOne(ctx context.Context, j *job, s *plan.Scenario) (o outcome) {
	if ctx.Err() != nil || c.Bench.whyNot(s) != "" {
		return outcome{result: c.unrun(s, "the run was interrupted")}
	}
	broken := func(reason string) outcome {
		r := s.NotRun()
		spoil(&r, reason)
		return outcome{result: r}
	}
	// One scenario's panic must not cost the verdicts of the others.
	defer func() {
		if cause := recover(); cause != nil {
			o = broken(fmt.Sprint("the runner or the device panicked: ", cause))
		}
	}()

	device, err := j.open.open(ctx, c.Bench, s.Side)
	if err != nil {
		return broken("the device could not be opened: " + err.Error())
	}
	var events *trace.Trace
	if o.result, events = c.Judge(ctx, s, device, c.Settings(s.Document)); events == nil {
		return o
	}
	defer events.Release()
	if j.trace, err = events.Append(j.trace[:0]); err != nil {
		spoil(&o.result, "its trace could not be encoded: "+err.Error())
	} else if o.result.Trace, err = c.KeepTrace(o.result.ID, j.trace); err != nil {
		o.unkept = true
		spoil(&o.result, "its trace could not be written: "+err.Error())
	}
	return o
}

// spoil records that the runner broke. A failure stays a failure.
func spoil(r *result.Scenario, reason string) {
	r.Verdict = result.Worst(r.Verdict, result.Error)
	if r.Reason != "" {
		reason = r.Reason + "; " + reason
	}
	r.Reason = reason
}
