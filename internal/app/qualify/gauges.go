package qualify

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// calculatedChanges puts each gauge beyond what any calculation for the case's target allows.
func (c check) calculatedChanges() (makes change, breaks []change) {
	const (
		// farOff is more than the room for the train's position in the cases' runs.
		farOff etcs.Distance = 150
		// overSBI is more than dV_sbi and the DMI's rounding (SUBSET-026 3.13.9.2.5).
		overSBI = 7 * etcs.KMH
	)
	alter := func(detail string, wrong func(*dut.Gauges)) change {
		return onDMI(detail, func(d *dut.Display) {
			if d.Monitoring != nil {
				d.Monitoring = new(*d.Monitoring)
				wrong(&d.Monitoring.Gauges)
			}
		})
	}
	moved := func(by etcs.Distance) func(*dut.Gauges) {
		return func(g *dut.Gauges) {
			if g.TargetDistance != nil {
				g.TargetDistance = new(*g.TargetDistance + by)
			}
		}
	}
	ceiling := c.scenario.Setup.Target.Ceiling
	return alter("", func(*dut.Gauges) {}), []change{
		alter("", func(g *dut.Gauges) { *g = dut.Gauges{} }),
		alter("permitted speed", func(g *dut.Gauges) { g.PermittedSpeed = new(ceiling + 2*etcs.KMH) }),
		alter("intervention speed", func(g *dut.Gauges) { g.InterventionSpeed = new(ceiling + overSBI) }),
		alter("target speed", func(g *dut.Gauges) { g.TargetSpeed = new(5 * etcs.KMH) }),
		alter("target distance", moved(farOff)), alter("target distance too low", moved(-farOff)),
	}
}
