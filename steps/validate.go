package steps

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

// validate checks what no single step can. A scenario that already has a
// problem is left alone, since more would only follow from the first.
func (b *builder) validate() {
	s := b.scenario
	if !b.sound {
		return
	}
	if !slices.ContainsFunc(s.Steps, func(step plan.Step) bool { return step.Check != nil }) {
		b.fail(s.Line, "the scenario expects nothing of the device, so it could never fail")
	}
	b.validateSetup()
	b.validateMarks()
}

func (b *builder) validateSetup() {
	setup, line := &b.scenario.Setup, b.scenario.Line
	ahead := slices.DeleteFunc([]bool{setup.Announcement != nil, setup.AuthorityAhead != 0, setup.Linking}, func(given bool) bool { return !given })
	switch {
	case !b.hasStatus:
		b.fail(line, "the scenario needs the step \"the on-board is in level ... and mode ...\"")
	case b.scenario.Side == dut.STM:
		if setup.STMs == nil {
			b.fail(line, "the scenario needs the step \"STM(1) is under test, in state ...\"")
		}
	case !reachable(setup):
		b.fail(line, "the preamble cannot reach mode %v in level %v like this: SN needs level NTC, UN level 0 and the other "+
			"modes of a mission level 1, 2 or 3, all with valid train data", setup.Mode, setup.Level)
	case setup.InDataEntry() && (setup.Mode != etcs.SB || setup.NoTrainData):
		b.fail(line, "the preamble can leave an STM in state DE only in mode SB, with valid train data")
	case setup.Speed == 0 && slices.ContainsFunc(setup.Passed, plan.BaliseGroup.Linked):
		b.fail(line, "a train that starts at standstill can only have passed groups that are not marked as linked")
	case len(ahead) > 1:
		b.fail(line, "an announcement, the end of the authority and linking each fix the place of T0: give one of them")
	case len(ahead) > 0 && setup.Announcement == nil && setup.Speed == 0:
		b.fail(line, "only a moving train can have the end of its authority or linking ahead")
	}
}

func reachable(setup *plan.Setup) bool {
	needs := []etcs.LevelKind{etcs.Level1, etcs.Level2, etcs.Level3}
	switch setup.Mode {
	case etcs.SB, etcs.SL, etcs.NL, etcs.SH, etcs.PS:
		return true
	case etcs.SF, etcs.IS:
		return false
	case etcs.SN:
		needs = []etcs.LevelKind{etcs.LevelNTC}
	case etcs.UN:
		needs = []etcs.LevelKind{etcs.Level0}
	}
	return slices.Contains(needs, setup.Level.Kind) && !setup.NoTrainData
}

// validateMarks checks that each time is set once, and by a step that can happen.
func (b *builder) validateMarks() {
	steps := b.scenario.Steps
	setAt := map[plan.Mark]int{}
	for _, step := range steps {
		for _, mark := range step.Marks() {
			if mark == plan.Origin {
				b.fail(step.Line, "%s is the start of the case, and no step can set it", mark)
			} else if first, twice := setAt[mark]; twice {
				b.fail(step.Line, "%s is already set at line %d", mark, first)
			}
			setAt[mark] = step.Line
		}
	}
	for _, step := range steps {
		for _, instant := range step.Instants() {
			if _, set := setAt[instant.Mark]; !set && instant.Mark != plan.Origin {
				b.fail(step.Line, "%s is used but never set", instant.Mark)
			}
		}
	}
	if target := b.scenario.Setup.Target; target != nil && target.At.Mark != plan.Origin && setAt[target.At.Mark] == 0 {
		b.fail(b.scenario.Line, "the target counts from %s, which is never set", target.At.Mark)
	}
	b.validateRoom(setAt)
	if b.sound {
		b.validateOrder()
	}
}

func (b *builder) validateOrder() {
	known := map[plan.Mark]bool{plan.Origin: true}
	waiting := slices.Clone(b.scenario.Steps)
	for count := -1; count != len(waiting); {
		count = len(waiting)
		waiting = slices.DeleteFunc(waiting, func(step plan.Step) bool {
			if slices.ContainsFunc(step.Instants(), func(i plan.Instant) bool { return !known[i.Mark] }) {
				return false
			}
			for _, mark := range step.Marks() {
				known[mark] = true
			}
			return true
		})
	}
	for _, step := range waiting {
		for _, mark := range step.Marks() {
			b.fail(step.Line, "%s can never come: the times it depends on wait for each other", mark)
		}
	}
}
