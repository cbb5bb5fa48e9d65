package observe

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// witnesses says which of the device's interfaces have spoken. One that has not has no value.
type witnesses struct {
	any, display, commands bool
	// deskOpen says that the DMI has something to show.
	deskOpen bool
}

func (w *witnesses) see(entry trace.Entry) {
	w.any = w.any || entry.Way == trace.Out
	switch event := entry.Event.(type) {
	case dut.TrainInputs:
		w.deskOpen = event.Cab != dut.NoCab
	case dut.Display:
		w.display = true
	case dut.TrainCommands:
		w.commands = true
	}
}

// Alive says whether the device has given any output.
func (v *View) Alive() bool { return v.heard.any }

// Sees says whether the adaptor shows a part of the DMI.
func (v *View) Sees(part dut.DisplayPart) bool {
	return !slices.Contains(v.info.Lacks, dut.DMIInterface) && !slices.Contains(v.info.Unseen, part)
}

// Blind names what a check needs and the port does not show, if anything.
func (v *View) Blind(check *plan.Check) string {
	if v.info.Bus != dut.FDL && slices.ContainsFunc(check.Outputs, func(o plan.Output) bool { return o.Kind == plan.Idle || o.Kind == plan.ReferenceTime }) {
		return "the safety layers"
	}
	return v.hidden(check.Interface(), check.Condition)
}

func (v *View) hidden(i dut.Interface, condition plan.Condition) string {
	if slices.Contains(v.info.Lacks, i) {
		return "the " + string(i) + " interface"
	}
	if len(v.info.Unseen) > 0 {
		for _, part := range plan.PartsOf(condition) {
			if !v.Sees(part) {
				return `the part "` + string(part) + `" of the DMI`
			}
		}
	}
	return ""
}

// unwitnessed says why nothing is known about a condition, if that is so.
func (v *View) unwitnessed(condition plan.Condition) string {
	if _, ownDoing := condition.(plan.Moving); ownDoing {
		return ""
	}
	i := plan.InterfaceOf(condition)
	switch hidden := v.hidden(i, condition); {
	case hidden != "":
		return "the adaptor cannot observe " + hidden
	case i == dut.DMIInterface && !v.heard.display, i == dut.TrainCommandsInterface && !v.heard.commands:
		return "the " + string(i) + " interface has not reported anything"
	}
	return ""
}

// seesStatus says whether the DMI is a witness of level and mode, or would be with a desk open.
func (v *View) seesStatus() bool {
	return v.heard.display && v.Sees(dut.ModePart) && v.Sees(dut.LevelPart)
}

// Mode is the one on the DMI, or else the one that a connected STM was last told.
func (v *View) Mode() (mode etcs.Mode, known bool) {
	if v.Display.Mode != nil && v.Sees(dut.ModePart) {
		return *v.Display.Mode, true
	}
	for role := plan.Role(1); role <= plan.MaxRole; role++ {
		if told := v.toldStatus(role); told != nil {
			return told.mode, true
		}
	}
	return 0, false
}

// toldStatus is nil unless the STM is one that is kept informed.
func (v *View) toldStatus(role plan.Role) *status {
	if s := &v.stms[role]; v.Open(role, plan.Control) && s.state != etcs.FA {
		return s.status
	}
	return nil
}
