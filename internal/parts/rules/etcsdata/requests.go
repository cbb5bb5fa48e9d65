package etcsdata

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

// available are the states of SUBSET-035 10.1.1.2.
var available = oneOf(etcs.CS, etcs.HS, etcs.DA)

func viewRequests(w *scene.Watch) {
	d := driverOf(w)
	statusOf(w)
	onTold(w, func(p scene.Packet) {
		d.took(dut.OpenDataView)
		switch a := d.last(lately(w), dut.OpenDataView); {
		case !p.STM.Reported.Was(lately(w), available) && p.STM.Reported.KnownAt(w.Now):
			w.Broken("%v was asked for its data view values in state %v, in which it is not available", p.STM, p.STM.State())
		case d.known() && a == nil && w.Display.Value().Window != dut.DataViewWindow:
			w.Broken("%v was asked for its data view values, but the driver has not opened the data view", p.STM)
		default:
			w.Kept()
		}
	}, plan.PacketViewRequest)
	d.onTaken(dut.OpenDataView, func(a *action) {
		w.After(w.Reaction(), func() {
			for _, stm := range w.STMs {
				if inStateAt(w, stm, a, available) {
					judge(w, toldSince(stm, plan.PacketViewRequest, a.at), "%v was not asked for its values within %v of the opening of the data view", stm, w.Reaction())
				}
			}
		})
	})
}

// testPermission asks for none, as the time for it is the supplier's matter (SUBSET-035 10.9.1.2.1).
func testPermission(w *scene.Watch) {
	open := map[*scene.STM]int{}
	onSaid(w, func(p scene.Packet) { open[p.STM]++ }, plan.PacketTestRequest)
	onTold(w, func(p scene.Packet) {
		if _, asked := open[p.STM]; asked || !p.STM.Connections[p.Link.SAP].Joined {
			judge(w, open[p.STM] > 0, "%v was given permission for a test that it has not asked for", p.STM)
		}
		open[p.STM] = max(0, open[p.STM]-1)
	}, plan.PacketTestPermission)
}
