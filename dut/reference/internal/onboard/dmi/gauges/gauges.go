// Package gauges is the speed and distance information on the DMI, the on-board's own
// or an STM's, in a form that can be compared.
package gauges

import (
	"math"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
)

// Values is dut.Gauges in a form that can be compared.
type Values struct {
	Permitted, Target, Release, Intervention opt.Value[etcs.Speed]
	Distance                                 opt.Value[etcs.Distance]
}

// Shown returns the values for the port.
func (g Values) Shown() dut.Gauges {
	return dut.Gauges{
		PermittedSpeed: g.Permitted.Pointer(), TargetSpeed: g.Target.Pointer(), ReleaseSpeed: g.Release.Pointer(),
		InterventionSpeed: g.Intervention.Pointer(), TargetDistance: g.Distance.Pointer(),
	}
}

// SpeedInfo is dut.Monitoring in a form that can be compared.
type SpeedInfo struct {
	Kind   dut.MonitoringKind
	Status dut.Status
	Values
}

// Supervision is dut.Supervision in a form that can be compared.
type Supervision struct {
	STM etcs.STMID
	Values
}

// WholeKMH rounds a speed to 1 km/h.
func WholeKMH(speed etcs.Speed) etcs.Speed { return etcs.Speed(wire.KMH(speed)) * etcs.KMH }

// WholeTens rounds a distance to 10 m.
func WholeTens(distance etcs.Distance) etcs.Distance {
	return etcs.Distance(math.Round(float64(distance)/10) * 10)
}
