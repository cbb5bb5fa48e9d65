package steps

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

var calculatedCondition = only(dut.Onboard, condition("the DMI shows the calculated speeds and distance, at most {span} old",
	"It shows a target speed of zero, and a permitted speed and target distance that a conforming on-board can have found for the target in that time. "+
		"The same goes for an intervention speed, if it shows one.",
	"Given the target lies at T0 + 300 m, under a ceiling speed of 60 km/h\n"+
		"Then for 5 s after T0 the DMI shows the calculated speeds and distance, at most 1 s old",
	func(a *arguments) plan.Condition {
		shown := plan.ShowsCalculated{Age: a.span()}
		if a.setup().Target == nil {
			a.fail("this needs an earlier step \"the target lies at ...\"")
		} else if shown.Age.Distance != 0 {
			a.fail("an age cannot hold a distance")
		}
		return shown
	}))
