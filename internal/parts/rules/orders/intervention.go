package orders

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
)

// interventionHolds watches the emergency brake of the speed supervision. At the soonest, it is revoked
// with the intervention status, or at standstill (SUBSET-026 3.13.10.3, 3.13.10.4).
func interventionHolds(w *scene.Watch) {
	v := vehicleOf(w)
	if v == nil || !v.SeesPart(dut.MonitoringPart) {
		return
	}
	intervenes := func(shown dut.Display) bool {
		return shown.Monitoring != nil && shown.Monitoring.Status == dut.Intervention
	}
	standsIn := func(in dut.TrainInputs) bool { return in.ServiceBrakeFailed } // SUBSET-026 3.14.1.2
	scene.On(w, func(commands dut.TrainCommands, _ trace.Way) {
		if v.on&emergencyBrake == 0 || commands.EmergencyBrake || !intervenes(v.Display.Value()) || v.blind() {
			return
		}
		for r := range reasons {
			unanswered := r == acknowledgement && v.held[r] != 0 && v.action.Action != dut.Acknowledge
			if r != speedLimit && !unanswered && v.recent(v.excused[r][0]) {
				return // it may have been that reason's
			}
		}
		released := v.Now
		w.After(v.lag, func() {
			if v.Display.Stayed(released, intervenes) && !v.mayStand() && !v.mayInputs(released-v.lag, standsIn) {
				w.Broken("the emergency brake was released %v ago, though the train moves and the DMI has shown the intervention status ever since", v.lag)
			}
		})
	})
}
