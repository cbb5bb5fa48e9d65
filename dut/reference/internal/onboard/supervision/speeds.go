package supervision

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/gauges"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// requestModes are those in which the gauges are shown on the driver's request.
var requestModes = modes.Of(etcs.OS, etcs.SR, etcs.SH)

// OffersLimits says whether the driver can ask for the gauges.
func (m *Monitoring) OffersLimits() bool { return requestModes.Has(m.view.Mode()) }

// ShowLimits takes the driver's request for the gauges.
func (m *Monitoring) ShowLimits() { m.limitsShown = true }

// SpeedInfo is what 3.13.10.3 to 3.13.10.5 give the driver, as far as the mode shows it (4.7.2).
func (m *Monitoring) SpeedInfo() opt.Value[gauges.SpeedInfo] {
	o := &m.output.Value
	if !m.output.Present || m.view.Mode() == etcs.SN {
		return opt.Value[gauges.SpeedInfo]{}
	}
	g := gauges.Values{Release: opt.When(o.Release > 0 && modes.WithAuthority.Has(m.view.Mode()), gauges.WholeKMH(o.Release))}
	switch {
	case m.view.Mode() == etcs.RV:
		left := m.track.ReversingLeft()
		g.Permitted = opt.Some(gauges.WholeKMH(o.Permitted))
		g.Distance = opt.When(left.Present, gauges.WholeTens(left.Value))
	case m.view.Mode() == etcs.FS || m.limitsShown:
		above := o.Status != dut.Normal && o.Status != dut.Indication
		g.Permitted = opt.Some(gauges.WholeKMH(o.Permitted))
		g.Intervention = opt.When(m.view.Mode() == etcs.FS && above && o.Kind != dut.ReleaseMonitoring, gauges.WholeKMH(o.Intervention))
		g.Target = opt.When(o.Kind == dut.TargetMonitoring, gauges.WholeKMH(o.TargetSpeed))
		g.Distance = opt.When(o.Kind != dut.CeilingMonitoring, gauges.WholeTens(o.TargetDistance))
	case m.view.Mode() != etcs.LS:
		g = gauges.Values{}
	}
	return opt.Some(gauges.SpeedInfo{Kind: o.Kind, Status: o.Status, Values: g})
}
