// Package preamble brings a device to a scenario's starting conditions by its
// real transitions, directing the crew as a tester would.
package preamble

import (
	"math/rand/v2"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/act/crew"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/harness/internal/watch/judge"
	"github.com/stmtest/stmtest/internal/plan"
)

// Run returns the time of T0. If that is not reached, the crew's pace says why.
func Run(scenario *plan.Scenario, c *crew.Crew, timeline *judge.Timeline, random *rand.Rand) (start time.Duration, reached bool) {
	shared := common{Crew: c, setup: &scenario.Setup, steps: scenario.Steps, timeline: timeline, random: random}
	if scenario.Side == dut.STM {
		return (&tested{shared}).run()
	}
	return (&onboard{shared}).run()
}

// common is what the preambles of both sides have and do.
type common struct {
	*crew.Crew
	setup    *plan.Setup
	steps    []plan.Step
	timeline *judge.Timeline
	random   *rand.Rand
}

func (p *common) jitter() {
	p.Pace.For(time.Duration(p.random.Int64N(pace.MaxJitter.Milliseconds())) * time.Millisecond)
}

func (p *common) driveTo(speed etcs.Speed) {
	if p.Pace.Going() && speed > 0 {
		p.CanDrive()
	}
	if p.Pace.Going() && speed != p.Train.Speed() {
		p.nameSettingOff()
		p.Train.Drive(speed)
		p.Pace.For(p.Train.TimeToSpeed())
	}
}

// nameSettingOff sets the marks of the train's first movement.
func (p *common) nameSettingOff() {
	if p.Train.Position() != 0 {
		return
	}
	for i := range p.steps {
		p.timeline.Set(p.steps[i].Past, p.Pace.Now())
	}
}

// beforehand does the actions that the starting conditions ask for, while the neighbours still answer by themselves.
func (p *common) beforehand() {
	for _, action := range p.setup.Beforehand {
		if p.Pace.Going() {
			p.Perform(action, 0)
			p.SetAutomatic(true)
			p.AwaitRest()
		}
	}
}
