package harness

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// glance is how often a real-time run looks for the operator's answer.
const glance = 20 * time.Millisecond

// unseen says whether the adaptor does not show or take an interface.
func (r *run) unseen(i dut.Interface) bool {
	return r.settings.Operator.Handles(i) || slices.Contains(r.info.Lacks, i)
}

func (r *run) cannotDrive(i dut.Interface) {
	r.stuck = "the adaptor cannot drive the " + string(i) + " interface"
}

// consult puts a prompt to the operator. In real time the scenario runs on
// meanwhile; in lock-step its clock waits.
func (r *run) consult(prompt string, question bool) bool {
	if r.bench.Err() != nil {
		return false
	}
	// A scenario that breaks must not leave its prompt to take the next one's answer.
	ctx, withdraw := context.WithCancel(context.Background())
	defer withdraw()
	answers := r.settings.Operator.Ask(ctx, r.scenario.ID+": "+prompt, question)
	for r.info.Clock == dut.RealTime && len(answers) == 0 && r.bench.Err() == nil {
		select {
		case yes, given := <-answers:
			return r.answered(prompt, yes, given)
		default:
			r.tick(r.bench.Now() + glance)
		}
	}
	if r.bench.Err() != nil {
		return false
	}
	select {
	case yes, given := <-answers:
		return r.answered(prompt, yes, given)
	case <-r.interrupted:
		r.bench.Break(errors.New("interrupted"))
		return false
	}
}

func (r *run) answered(prompt string, yes, given bool) bool {
	if !given {
		r.bench.Break(errors.New("the operator's terminal was closed"))
	}
	r.bench.Note(trace.Prompt{Text: prompt, Yes: yes})
	return yes
}

// input gives the device an input, through the operator if that is theirs. A
// preamble or procedure that is stuck gives no more.
func (r *run) input(event dut.Event) {
	switch i := dut.InterfaceOf(event); {
	case !r.going():
	case r.settings.Operator.Handles(i):
		r.instruct(instruction(event))
	case r.unseen(i):
		r.cannotDrive(i)
	default:
		r.bench.Send(event)
	}
}

func (r *run) instruct(task string) {
	if r.going() && !r.consult(task, false) && r.going() {
		r.stuck = "the operator could not do this: " + task
	}
}

// awaitDisplay waits for something on the DMI. Where nobody can see that, it
// only gives the device time: the starting conditions are confirmed on the bus.
func (r *run) awaitDisplay(limit time.Duration, what string, done func() bool) {
	switch {
	case !r.going():
	case r.settings.Operator.Handles(dut.DMIInterface):
		if r.info.Clock == dut.LockStep {
			r.runUntil(r.bench.Now() + blindPause) // its clock will stand still while the operator looks
		}
		if !r.consult("Wait for "+what+". Has it come?", true) && r.going() {
			r.stuck = "the operator waited in vain for " + what
		}
	case r.unseen(dut.DMIInterface):
		r.runUntil(r.bench.Now() + blindPause)
	default:
		r.awaitWithin(limit, what, done)
	}
}

// prepareBench has the operator configure the device, and tells them what they need to know.
func (r *run) prepareBench(config dut.Config) {
	operator := r.settings.Operator
	switch {
	case r.scenario.Side == dut.STM:
		return
	case operator.Handles(dut.ConfigurationInterface):
		r.instruct(describeConfig(config))
	case r.unseen(dut.ConfigurationInterface):
		r.cannotDrive(dut.ConfigurationInterface)
	}
	if operator.Handles(dut.DMIInterface) {
		var legend []string
		for _, value := range r.outcome.Values {
			legend = append(legend, fmt.Sprintf("%s is %d", value.Symbol, value.Number))
		}
		r.instruct("Watch the DMI. " + strings.Join(legend, ", ") + ". Acknowledge failures until the case starts, and level transitions, unless told otherwise.")
	}
}

func describeConfig(config dut.Config) string {
	var text strings.Builder
	text.WriteString("Configure the on-board. Installed NID_STM:")
	for _, stm := range config.Installed {
		fmt.Fprintf(&text, " %d", stm.ID)
	}
	text.WriteString(". Look-up table, by falling priority:")
	for _, entry := range config.LookUp {
		fmt.Fprintf(&text, " NTC %d to STM %d;", entry.NTC, entry.STM)
	}
	fmt.Fprintf(&text, " levels: %v.", config.Levels)
	for _, entry := range config.DataEntry {
		fmt.Fprintf(&text, " Data of STM %d: title %q, ranges %+v.", entry.STM, entry.Title, entry.Ranges)
	}
	if config.KER != nil {
		fmt.Fprintf(&text, " On interface K: STM %d, with a check of the antenna: %t.", config.KER, config.AntennaCheck)
	}
	if config.NoServiceBrake {
		text.WriteString(" No interface to the service brake.")
	}
	return text.String()
}

func instruction(event dut.Event) string {
	switch e := event.(type) {
	case dut.Power:
		return "Switch the device " + map[bool]string{true: "on.", false: "off."}[e.On]
	case dut.National:
		task := "In the STM's national system, cause: " + strings.ReplaceAll(string(e.Event), "_", " ")
		if e.Speed != 0 {
			task += fmt.Sprintf(", %.0f km/h", e.Speed/etcs.KMH)
		}
		if e.Distance != 0 {
			task += fmt.Sprintf(", over %.0f m", e.Distance)
		}
		return task + "."
	case dut.Driver:
		task := "On the DMI, " + strings.ReplaceAll(string(e.Action), "_", " ")
		switch {
		case e.RBC != nil:
			task += fmt.Sprintf(" %v, and the RBC: NID_C %d, NID_RBC %d, phone number %s", e.Level, e.RBC.Country, e.RBC.ID, e.RBC.Phone)
		case e.Level != nil:
			task += " " + e.Level.String()
		case e.Train != nil:
			task += fmt.Sprintf(": %.0f m, %.0f km/h, brake percentage %d", e.Train.Length, e.Train.MaxSpeed/etcs.KMH, e.Train.BrakePercentage)
		case e.STM != nil:
			task += fmt.Sprint(" of NID_STM ", *e.STM)
		case e.Values != nil:
			for _, item := range e.Values {
				task += fmt.Sprintf(", item %d %q", item.ID, item.Value)
			}
		case e.Text != "":
			task += " " + e.Text
		}
		return task + "."
	}
	return fmt.Sprintf("Apply %+v.", event)
}

// wanted puts what a preamble waits for on the DMI into words.
func (r *run) wanted(condition plan.Condition) string {
	switch c := condition.(type) {
	case plan.ShowsStatus:
		return fmt.Sprintf("level %v and mode %v", r.ids.Level(c.Level), c.Mode)
	case plan.Announces:
		return fmt.Sprintf("the announcement of level %v", r.ids.Level(c.Level))
	case plan.ShowsSupervision:
		return "the STM's permitted speed"
	}
	return "the STM's button, indicator and text"
}
