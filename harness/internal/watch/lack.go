package watch

import (
	"github.com/stmtest/stmtest/harness/internal/watch/observe"
	"github.com/stmtest/stmtest/harness/internal/watch/room"
)

// allowForRoom keeps a lack of room from counting against the device, and names it to a preamble that gave up.
func (w *Watchers) allowForRoom(end *Ending) {
	run := room.Run{
		Scenario: w.scenario, Settings: w.settings, Timeline: w.Timeline, Course: w.course, Target: w.Target(),
		Results: w.outcome.Steps, End: end.At,
	}
	if w.lack = run.Allow(); end.Stuck != "" && w.lack.Covers(end.At) {
		end.Stuck += "; " + w.lack.Why
	}
}

// excused makes doubtful those of the device's reactions that a lack of room may have caused.
func (w *Watchers) excused(reactions []observe.Violation) []observe.Violation {
	for i := range reactions {
		if v := &reactions[i]; w.lack.Covers(v.At) {
			v.Doubtful, v.What = true, v.What+"; "+w.lack.Why
		}
	}
	return reactions
}
