package crew

import (
	"cmp"
	"fmt"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

// Performance holds the times of an action.
type Performance struct {
	// Given is to be compared with when the action was due. It leaves out any wait for the device.
	Given time.Duration
	// At and Done are the times of the stimulus's two marks.
	At, Done time.Duration
}

// Perform does an action. A balise group's last telegram comes no earlier than due.
func (c *Crew) Perform(action plan.Action, due time.Duration) Performance {
	began, waited := c.Pace.Now(), false
	switch action := action.(type) {
	case plan.BaliseGroup:
		c.Track.PassBy(action, due)
	case plan.Send:
		c.send(action)
		waited = action.Opens
	case plan.Input:
		c.Access.Input(action.Event)
	case plan.Switch:
		c.Driver.SetInputs(action.Applied(c.Driver.Inputs(), c.IDs))
	case plan.RadioMessage:
		c.Track.Radio(action)
		waited = true
	case plan.Drive:
		if c.CanDrive() {
			c.Train.DriveAt(action.Speed, cmp.Or(action.Rate, c.brakes.Nominal))
		}
	case plan.Close:
		for _, on := range action.On {
			c.neighbour(action.STM).Close(on, action.Final)
		}
	case plan.Operate:
		c.Driver.Operate(action)
	case plan.AnswerData:
		return Performance{Given: began, At: began, Done: c.answerData()}
	case plan.PrepareMission:
		c.prepareMission()
		return Performance{Given: began, At: began, Done: c.Pace.Now()}
	}
	now := c.Pace.Now()
	if waited {
		return Performance{Given: began, At: now, Done: now}
	}
	return Performance{Given: now, At: now, Done: now}
}

// Manual says whether an action is the operator's.
func (c *Crew) Manual(action plan.Action) bool {
	switch action := action.(type) {
	case plan.Operate, plan.PrepareMission:
		return c.Operator.Handles(dut.DriverInterface)
	case plan.Input:
		return c.Operator.Handles(dut.InterfaceOf(action.Event))
	}
	return false
}

// CanDrive gives up unless the device can be told that the train moves.
func (c *Crew) CanDrive() bool { return c.EVC != nil || c.Access.Require(dut.OdometryInterface) }

func (c *Crew) send(action plan.Send) {
	for _, on := range action.On {
		open := func() bool { return c.View.Open(action.STM, on) }
		if action.Opens && !open() && c.stm(action.STM).Open(on) {
			c.Pace.Await("the "+on.String()+" connection to open", open)
		}
		if open() {
			c.neighbour(action.STM).Send(on, action.Packets...)
		} else if c.View.Offers(on) && !c.View.Failed(action.STM) {
			c.Pace.GiveUp(fmt.Sprintf("the %v connection of %v is not open", on, action.STM))
		}
	}
}
