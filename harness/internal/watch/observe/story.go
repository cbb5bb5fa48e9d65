package observe

import (
	"fmt"
	"strings"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// Story remembers the latest happenings, to tell a reader how things came to be as they are.
type Story struct {
	view *View
	// action and answer are the last input and output, cyclic traffic aside.
	action, answer *trace.Entry
	states         [plan.MaxRole + 1]stateChange
}

type stateChange struct {
	state   etcs.State
	at      time.Duration
	ordered bool
}

// NewStory returns the story of what a view sees.
func NewStory(view *View) *Story { return &Story{view: view} }

// See takes in an entry that the view has just seen.
func (s *Story) See(entry trace.Entry) {
	switch event := entry.Event.(type) {
	case trace.Idle, trace.ReferenceTime, dut.Record:
		return
	case dut.Message:
		if event.STM == dut.MulticastAddress {
			return
		}
		for role := range s.states {
			if state := s.view.stms[role].state; state != s.states[role].state {
				s.states[role] = stateChange{state, entry.At, entry.Way == trace.Out && !s.view.TestsSTM()}
			}
		}
	}
	switch kept := entry; entry.Way {
	case trace.In:
		s.action = &kept
	case trace.Out:
		s.answer = &kept
	}
}

// LastEvent is the time of the last input or output, cyclic traffic aside.
func (s *Story) LastEvent() (at time.Duration) {
	for _, entry := range []*trace.Entry{s.action, s.answer} {
		if entry != nil {
			at = max(at, entry.At)
		}
	}
	return at
}

// LastAction says what the harness last did to the device.
func (s *Story) LastAction() string {
	if s.action == nil {
		return "the harness had done nothing yet"
	}
	return fmt.Sprintf("the last action was %s at %v", s.view.Words(*s.action), result.Milliseconds(s.action.At))
}

// LastAnswer says what the device last did.
func (s *Story) LastAnswer() string {
	switch {
	case s.answer != nil:
		return fmt.Sprintf("the device's last output was %s at %v", s.view.Words(*s.answer), result.Milliseconds(s.answer.At))
	case s.view.Alive():
		return "the device gave only cyclic outputs"
	}
	return "the device gave no output at all"
}

// Instead says how things stand with a condition that does not hold.
func (s *Story) Instead(condition plan.Condition) string {
	in, is := condition.(plan.InState)
	if !is || s.view.Evaluate(plan.InState{STM: in.STM, States: in.States}).Holds {
		return s.view.Evaluate(condition).Seen
	}
	switch last := s.states[in.STM]; {
	case last.state == etcs.NP:
		return "it has reported no state"
	case last.ordered:
		return fmt.Sprintf("it was ordered to %v at %v", last.state, result.Milliseconds(last.at))
	default:
		return fmt.Sprintf("it reported %v at %v", last.state, result.Milliseconds(last.at))
	}
}

// Wanted names a condition as something to wait for.
func (v *View) Wanted(condition plan.Condition) string {
	switch c := condition.(type) {
	case plan.InState:
		if states := plan.List(c.States, "or"); !v.TestsSTM() {
			return fmt.Sprintf("the order to %s for %v", states, c.STM)
		} else if c.On == nil {
			return fmt.Sprintf("the report of %s from %v", states, c.STM)
		}
		return fmt.Sprintf("the report of %s from %v on %s", plan.List(c.States, "or"), c.STM, plan.List(c.On, "and"))
	case plan.InStatus:
		return v.statusName(status{v.ids.Level(c.Level), c.Mode})
	case plan.ShowsStatus:
		return fmt.Sprintf("level %v and mode %v on the DMI", v.ids.Level(c.Level), c.Mode)
	case plan.Announces:
		return fmt.Sprintf("the announcement of level %v on the DMI", v.ids.Level(c.Level))
	case plan.ShowsWindow:
		return "the DMI's " + spaced(c.Window) + " window" + either(c.Open, "", " to close")
	case plan.Asks:
		return either(c.Shown, "the", "the end of the") + " request to acknowledge the " + spaced(c.Request)
	case plan.ShowsSupervision:
		return "the permitted speed of " + c.STM.String() + " on the DMI"
	case plan.ShowsObjects:
		return "the objects of " + c.STM.String() + " on the DMI"
	case plan.Brake:
		return either(c.Commanded, "the emergency brake", "the release of the brake")
	case plan.Moving:
		return either(c.Moving, "the train's movement", "the standstill")
	case plan.Connected:
		return fmt.Sprintf("the %s of %s of %v", either(c.Open, "opening", "closing"), plan.List(c.On, "and"), c.STM)
	case plan.TrainDataValid:
		return "the train data (packet STM-175) for the STMs"
	}
	return "the starting conditions"
}

func spaced[Name ~string](name Name) string { return strings.ReplaceAll(string(name), "_", " ") }

// Words names an input or output in short.
func (v *View) Words(entry trace.Entry) string {
	switch event := entry.Event.(type) {
	case dut.Message:
		return packetNames(event.Data) + " on " + v.linkName(event.Link)
	case dut.Connect:
		return "the request to open " + v.linkName(event.Link)
	case dut.Connected:
		return "the opening of " + v.linkName(event.Link)
	case dut.Disconnect:
		return "the " + either(event.Final, "final ", "") + "disconnection of " + v.linkName(event.Link)
	case dut.Driver:
		return `the driver's "` + spaced(event.Action) + `"`
	case dut.DriverDone:
		return `the end of the driver's "` + spaced(event.Action) + `"`
	case dut.Power:
		return "switching the power " + either(event.On, "on", "off")
	case dut.Display:
		return "a display with " + v.Screen()
	case dut.Radio:
		if event.Event == dut.RadioMessage && len(event.Data) > 0 {
			return fmt.Sprint("radio message ", event.Data[0])
		}
		return `the radio event "` + string(event.Event) + `"`
	case dut.National:
		return `the national event "` + spaced(event.Event) + `"`
	case dut.Balise:
		return "a balise telegram"
	}
	return "a change of the " + spaced(entry.Event.Kind())
}

// Screen sums up the DMI's level, mode, window and request.
func (v *View) Screen() string {
	d := &v.Display
	var parts []string
	if d.Level != nil {
		parts = append(parts, "level "+v.levelName(*d.Level))
	}
	if d.Mode != nil {
		parts = append(parts, "mode "+d.Mode.String())
	}
	parts = append(parts, either(d.Window == dut.NoWindow, "no window that it names", "the "+spaced(d.Window)+" window"))
	if d.Request != dut.NoRequest {
		parts = append(parts, "a request to acknowledge the "+spaced(d.Request))
	}
	return strings.Join(parts, ", ")
}

func (v *View) linkName(link dut.Link) string {
	if role, on, known := v.Resolve(link); known {
		return fmt.Sprintf("%v of %v", on, role)
	}
	return fmt.Sprintf("SAP %d of address %d", link.SAP, link.STM)
}

func packetNames(data []byte) string {
	message, err := codec.STM.Decode(data)
	if err != nil {
		return "a malformed message"
	}
	names := make([]string, len(message.Packets))
	for i, packet := range message.Packets {
		names[i] = fmt.Sprint("STM-", packet.ID)
		if packet.ID >= plan.PacketStateRequest && packet.ID <= plan.PacketStateReport {
			names[i] += " (" + packet.Fields[len(packet.Fields)-1].Meaning() + ")"
		}
	}
	return strings.Join(names, ", ")
}
