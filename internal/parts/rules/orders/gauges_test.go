package orders_test

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/rulestest"
	"github.com/stmtest/stmtest/internal/plan"
)

func (b *bench) requestsGauges(kmh int) *bench {
	b.Says(1, dut.SAPDMI1, plan.Written(43, fmt.Sprintf(`Q_SCALE=2 V_PERMIT=%d V_TARGET=8 V_RELEASE=0 V_INTERV=0 D_TARGET=123 M_COLOUR_SP=1
		M_COLOUR_PS=0 Q_DISPLAY_PS=1 M_COLOUR_TS=0 Q_DISPLAY_TS=1 M_COLOUR_RS=0 Q_DISPLAY_RS=0 M_COLOUR_IS=0 Q_DISPLAY_IS=0 Q_DISPLAY_TD=1`, kmh)))
	return b
}

func (b *bench) showsGauges(kmh etcs.Speed, change func(*dut.Gauges)) *bench {
	gauges := dut.Gauges{PermittedSpeed: new(kmh * etcs.KMH), TargetSpeed: new(40 * etcs.KMH), TargetDistance: new(etcs.Distance(1230))}
	if change != nil {
		change(&gauges)
	}
	return b.shows(func(d *dut.Display) { d.Supervision = &dut.Supervision{STM: 21, Gauges: gauges} })
}

var pushed = plan.Written(34, "N_ITER=1 NID_BUTTON=1 Q_BUTTON=0 T_BUTTONEVENT=0")

var gaugeExamples = []rulestest.Example{
	example("gauges-as-requested", "another speed", "as 161 km/h, where it had sent 160", func(b *bench) { b.running().requestsGauges(160).showsGauges(161, nil) }),
	example("gauges-as-requested", "another distance", "as 1241 m, where it had sent 1230", func(b *bench) {
		b.running().requestsGauges(160).showsGauges(160, func(g *dut.Gauges) { *g.TargetDistance = 1241 })
	}),
	example("gauges-as-requested", "one not asked for", "a release speed", func(b *bench) {
		b.running().requestsGauges(160).showsGauges(160, func(g *dut.Gauges) { g.ReleaseSpeed = new(etcs.Speed) })
	}),
	example("gauges-as-requested", "stale", "where it had sent 80", func(b *bench) {
		b.running().requestsGauges(160).showsGauges(160, nil).wait(reaction).requestsGauges(80).wait(2 * reaction)
	}),
	example("gauges-as-requested", "just in time", "", func(b *bench) {
		b.running().requestsGauges(160).showsGauges(160, nil).wait(reaction).requestsGauges(80)
		b.Wait(5 * time.Second)
		b.showsGauges(80, nil).wait(2 * reaction)
	}),
	example("gauges-as-requested", "the end of the dial", "", func(b *bench) { b.running().requestsGauges(160).showsGauges(140, nil) }),
	example("button-event-has-cause", "untouched", "its button 1", func(b *bench) { b.running().Tells(1, dut.SAPDMI1, pushed) }),
	example("button-event-has-cause", "an operator drives", "", func(b *bench) {
		b.Setting.Profile.Operator = &plan.Operator{Interfaces: []dut.Interface{dut.DriverInterface}}
		b.running().Tells(1, dut.SAPDMI1, pushed)
	}),
}
