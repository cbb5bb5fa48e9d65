package onboard

import (
	"math"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// gauges is dut.Gauges in a form that can be compared.
type gauges struct {
	permitted, target, release, intervention optional[etcs.Speed]
	distance                                 optional[etcs.Distance]
}

func (g gauges) shown() dut.Gauges {
	return dut.Gauges{
		PermittedSpeed: g.permitted.pointer(), TargetSpeed: g.target.pointer(), ReleaseSpeed: g.release.pointer(),
		InterventionSpeed: g.intervention.pointer(), TargetDistance: g.distance.pointer(),
	}
}

// speedInfo is dut.Monitoring in a form that can be compared.
type speedInfo struct {
	kind   dut.MonitoringKind
	status dut.Status
	gauges
}

// requestModes are those in which the gauges are shown on the driver's request.
var requestModes = modes(etcs.OS, etcs.SR, etcs.SH)

// speedInfo is what 3.13.10.3 to 3.13.10.5 give the driver, as far as the mode shows it (4.7.2).
func (e *EVC) speedInfo() optional[speedInfo] {
	o := &e.monitoring.output.value
	if !e.monitoring.output.present || e.mode == etcs.SN {
		return optional[speedInfo]{}
	}
	g := gauges{release: when(o.Release > 0 && withAuthority.has(e.mode), wholeKMH(o.Release))}
	switch {
	case e.mode == etcs.RV:
		r := &e.track.reversing
		g.permitted = some(wholeKMH(o.Permitted))
		g.distance = when(r.distance < endless, wholeTens(max(0, r.distance-(r.area.value.to-e.front()))))
	case e.mode == etcs.FS || e.monitoring.limitsShown:
		above := o.Status != dut.Normal && o.Status != dut.Indication
		g.permitted = some(wholeKMH(o.Permitted))
		g.intervention = when(e.mode == etcs.FS && above && o.Kind != dut.ReleaseMonitoring, wholeKMH(o.Intervention))
		g.target = when(o.Kind == dut.TargetMonitoring, wholeKMH(o.TargetSpeed))
		g.distance = when(o.Kind != dut.CeilingMonitoring, wholeTens(o.TargetDistance))
	case e.mode != etcs.LS:
		g = gauges{}
	}
	return some(speedInfo{o.Kind, o.Status, g})
}

func wholeKMH(speed etcs.Speed) etcs.Speed { return etcs.Speed(kmh(speed)) * etcs.KMH }

// kmh returns a speed in whole km/h.
func kmh(speed etcs.Speed) uint64 { return uint64(math.Round(float64(speed / etcs.KMH))) }

func wholeTens(distance etcs.Distance) etcs.Distance {
	return etcs.Distance(math.Round(float64(distance)/10) * 10)
}
