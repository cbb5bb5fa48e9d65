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
func Run(scenario *plan.Scenario, settings plan.Settings, c *crew.Crew, timeline *judge.Timeline, random *rand.Rand) (start time.Duration, reached bool) {
	shared := common{Crew: c, setup: &scenario.Setup, steps: scenario.Steps, timeline: timeline, random: random}
	if scenario.Side == dut.STM {
		return (&tested{shared}).run()
	}
	return (&onboard{shared, settings.Onboard.KeepsData, pace.RunUp + max(pace.Retry, settings.Reactions.Onboard)}).run()
}

// common is what the preambles of both sides have and do.
type common struct {
	*crew.Crew
	setup    *plan.Setup
	steps    []plan.Step
	timeline *judge.Timeline
	random   *rand.Rand
	// shunting says that the train moves before its mission, and setOff that it has moved since.
	shunting, setOff bool
}

func (p *common) jitter() {
	p.Pace.For(time.Duration(p.random.Int64N(pace.MaxJitter.Milliseconds())) * time.Millisecond)
}

func (p *common) driveTo(speed etcs.Speed) {
	if p.headFor(speed) {
		p.Pace.Until(p.Train.AtSpeed())
	}
}

// rollOff heads for a speed, and returns once the train is fast enough to pass balises on its way there.
func (p *common) rollOff(speed etcs.Speed) {
	const rolling = 2 * time.Second
	if stood := p.Train.Speed() == 0; p.headFor(speed) && stood {
		p.Pace.For(rolling)
	}
}

// headFor begins a change of speed, and says whether there is one.
func (p *common) headFor(speed etcs.Speed) bool {
	if p.Pace.Going() && speed > 0 {
		p.CanDrive()
	}
	if speed > 0 && p.Train.Speed() == 0 && p.EVC == nil {
		p.Access.Settle(plan.Brake{Either: true}) // an on-board may still be testing its brakes
	}
	if !p.Pace.Going() || speed == p.Train.Speed() && p.Train.Acceleration() == 0 {
		return false
	}
	p.nameSettingOff()
	p.Train.Drive(speed)
	return true
}

// nameSettingOff sets the marks of the train's first movement in its mission.
func (p *common) nameSettingOff() {
	if p.shunting || p.setOff {
		return
	}
	p.setOff = true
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
			p.awaitReaction()
		}
	}
}

// awaitReaction gives an on-board the 1.5 s of SUBSET-059 5.2.10.21 to react, or its longest declared delay if the train stands.
func (p *common) awaitReaction() {
	if limit := 1500 * time.Millisecond; p.EVC == nil {
		if p.Train.Speed() == 0 {
			limit = max(limit, p.Pace.Allowing(0))
		}
		p.Pace.For(limit - pace.Pause)
	}
	p.AwaitRest()
}
