package observe

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

func (v *View) evaluateDisplay(condition plan.Condition) Finding {
	switch display := &v.Display; c := condition.(type) {
	case plan.Announces:
		if display.Announced == nil {
			return found(false, "the DMI announces no level")
		}
		return found(*display.Announced == v.ids.Level(c.Level), "the DMI announces level "+v.levelName(*display.Announced))
	case plan.ShowsStatus:
		return v.showsStatus(status{v.ids.Level(c.Level), c.Mode})
	case plan.ShowsNotice:
		c = v.noticeDue(c)
		shown := slices.Contains(display.Notices, dut.Notice{Kind: c.Kind, STM: v.ids.STMs[c.STM]})
		return found(shown == c.Shown, "the DMI "+either(shown, "reports", "does not report")+" that "+c.STM.String()+noticeWords[c.Kind])
	case plan.ShowsObjects:
		return v.showsObjects(c)
	case plan.ShowsSupervision:
		return v.showsSupervision(c)
	case plan.ShowsCalculated:
		return v.showsCalculated(c)
	case plan.ShowsBraking:
		return found(display.Braking == c.Shown, "the DMI "+either(display.Braking, "shows", "does not show")+" the brake symbol")
	case plan.ShowsOverride:
		return found(display.Override == c.Shown, "the DMI "+either(display.Override, "shows", "does not show")+" the override symbol")
	case plan.ShowsMonitoring:
		if m := display.Monitoring; m != nil {
			return found(m.Kind == c.Kind && m.Status == c.Status, "the DMI shows "+string(m.Status)+" status in "+string(m.Kind)+" speed monitoring")
		}
		return found(false, "the DMI shows no speed monitoring")
	case plan.Asks:
		shown := display.Request == c.Request
		return found(shown == c.Shown, "the DMI "+either(shown, "asks", "does not ask")+" to acknowledge the "+string(c.Request))
	case plan.ShowsWindow:
		open := display.Window == c.Window
		return found(open == c.Open, "the "+string(c.Window)+" window is "+either(open, "open", "closed"))
	case plan.OffersData:
		offered := slices.Contains(display.Offered, v.ids.STMs[c.STM])
		return found(offered == c.Offered, "the DMI "+either(offered, "offers", "does not offer")+" the data entry of "+c.STM.String())
	case plan.ShowsData:
		return v.showsData(c)
	case plan.ShowsTest:
		return v.showsTest(c)
	}
	panic(fmt.Sprintf("no way to observe a %T", condition))
}

func (v *View) showsObjects(c plan.ShowsObjects) Finding {
	id := v.ids.STMs[c.STM]
	var seen []string
	for _, object := range v.Display.Objects {
		if object.STM == id {
			place := either(object.Position == 0, "", fmt.Sprintf(" at position %d", object.Position))
			seen = append(seen, fmt.Sprintf("%s %d%s %q", object.Kind, object.ID, place, object.Text))
		}
	}
	if v.Display.Supervision != nil && v.Display.Supervision.STM == id {
		seen = append(seen, "speed and distance")
	}
	holds := c.Objects != nil || seen == nil
	for _, object := range c.Objects {
		object.STM = id
		holds = holds && slices.Contains(v.Display.Objects, object)
	}
	return found(holds, "the DMI shows "+either(seen == nil, "nothing", strings.Join(seen, ", "))+" from "+c.STM.String())
}

func (v *View) showsSupervision(c plan.ShowsSupervision) Finding {
	var shown dut.Gauges
	if s := v.Display.Supervision; c.STM != 0 && s != nil && s.STM == v.ids.STMs[c.STM] {
		shown = s.Gauges
	} else if own := v.Display.Monitoring; c.STM == 0 && own != nil {
		shown = own.Gauges
	}
	holds := true
	seen := make([]string, len(c.Readings))
	for i, want := range c.Readings {
		got, unit := read(shown, want.Gauge)
		holds = holds && got.Shown == want.Shown && want.Value <= got.Value && got.Value <= max(want.Value, want.UpTo)
		seen[i] = either(got.Shown, fmt.Sprintf("%s %d %s", got.Gauge, got.Value, unit), "no "+string(got.Gauge))
	}
	return found(holds, "the DMI shows "+strings.Join(seen, ", ")+either(c.STM == 0, "", " from "+c.STM.String()))
}

// read gives a gauge to the nearest km/h or metre, as a driver would.
func read(shown dut.Gauges, gauge plan.Gauge) (reading plan.Reading, unit string) {
	reading.Gauge = gauge
	speed := map[plan.Gauge]*etcs.Speed{
		plan.PermittedSpeed: shown.PermittedSpeed, plan.TargetSpeed: shown.TargetSpeed,
		plan.ReleaseSpeed: shown.ReleaseSpeed, plan.InterventionSpeed: shown.InterventionSpeed,
	}[gauge]
	switch {
	case speed != nil:
		reading.Shown, reading.Value, unit = true, int(math.Round(float64(*speed/etcs.KMH))), "km/h"
	case gauge == plan.TargetDistance && shown.TargetDistance != nil:
		reading.Shown, reading.Value, unit = true, int(math.Round(float64(*shown.TargetDistance))), "m"
	}
	return reading, unit
}
