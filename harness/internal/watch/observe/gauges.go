package observe

import (
	"fmt"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/braking"
	"github.com/stmtest/stmtest/internal/plan"
)

// Calculation gives what the DMI may show now, if that is at most of some age. It is false while there is no target.
type Calculation func(age plan.Span) (braking.Gauges, bool)

func (v *View) showsCalculated(c plan.ShowsCalculated) Finding {
	want, known := v.Calculate(c.Age)
	shown := v.Display.Monitoring
	switch {
	case !known:
		return Finding{Seen: "the place of the target is not known", Unknown: true}
	case shown == nil || shown.PermittedSpeed == nil || shown.TargetSpeed == nil || shown.TargetDistance == nil:
		return found(false, "the DMI does not show all of permitted speed, target speed and target distance")
	case *shown.TargetSpeed != 0:
		return wrongGauge(plan.TargetSpeed, *shown.TargetSpeed, braking.Range[etcs.Speed]{}, etcs.KMH, "km/h")
	case !want.Permitted.Has(*shown.PermittedSpeed):
		return wrongGauge(plan.PermittedSpeed, *shown.PermittedSpeed, want.Permitted, etcs.KMH, "km/h")
	case shown.InterventionSpeed != nil && !want.Intervention.Has(*shown.InterventionSpeed):
		return wrongGauge(plan.InterventionSpeed, *shown.InterventionSpeed, want.Intervention, etcs.KMH, "km/h")
	case !want.Distance.Has(*shown.TargetDistance):
		return wrongGauge(plan.TargetDistance, *shown.TargetDistance, want.Distance, 1, "m")
	}
	return found(true, "the DMI shows the calculated speeds and distance")
}

func wrongGauge[T ~float64](gauge plan.Gauge, shown T, want braking.Range[T], unit T, symbol string) Finding {
	return found(false, fmt.Sprintf("the DMI shows %s %.1f %s, where the calculation gives %.1f to %.1f %[3]s,", gauge, shown/unit, symbol, want.Low/unit, want.High/unit))
}
