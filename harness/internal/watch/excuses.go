package watch

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness/internal/watch/judge"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// excuses finds the times at which the driver did not do as the case assumes. The device is not to blame for what follows.
type excuses struct {
	judge *judge.Judge
	setup *plan.Setup
	// missesLevels says that a level transition is ordered, and that nobody can see the request to acknowledge it.
	missesLevels bool
	begun        map[dut.Action]time.Duration
}

// The cases take an acknowledgement to be prompt, and leave some seconds for another action. An entry of data may take any time.
const (
	promptly = 2 * time.Second
	soon     = 4 * time.Second
)

func (e *excuses) see(entry trace.Entry) {
	switch event := entry.Event.(type) {
	case dut.TrainCommands: // SUBSET-026 5.10.4.2
		if e.missesLevels && !e.setup.NoHabit && (event.ServiceBrake || event.EmergencyBrake && e.setup.NoServiceBrake) {
			e.judge.Doubt(entry.At, "the driver could not see whether the DMI asked to acknowledge a level transition")
		}
	case dut.Driver:
		e.begun[event.Action] = entry.At
	case dut.DriverDone:
		began, inCase := e.begun[event.Action]
		if limit, has := limitOf(event.Action); has && inCase && entry.At > began+limit {
			e.judge.Doubt(began+promptly, fmt.Sprintf("the driver took %v over %s, where the case allows for %v", result.Milliseconds(entry.At-began), event.Action, result.Milliseconds(limit)))
		}
	}
}

func limitOf(action dut.Action) (limit time.Duration, has bool) {
	switch action {
	case dut.Acknowledge:
		return promptly, true
	case dut.SelectShunting, dut.SelectOverride, dut.SelectNonLeading: // these race with the time-outs of the override and the national trip
		return soon, true
	}
	return 0, false
}
