package steps

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

var enteredConditions = allOnly(dut.Onboard,
	condition("{STM} has the train data as the driver entered it",
		"Its last packets STM-175 and STM-176 have the profile's length, maximum speed and brake percentage, which may also be unknown. "+
			"Category, brake position, axle load, loading gauge and airtightness are compared if the adaptor asks for them in its greeting.",
		"And in the end STM(1) has the train data as the driver entered it",
		func(a *arguments) plan.Condition { return plan.HasEnteredData{STM: a.role()} }),
	condition("{STM} has the train data as the driver entered it, or none",
		"The same, but either packet may never have come.",
		"Then from T0 until the end STM(1) has the train data as the driver entered it, or none",
		func(a *arguments) plan.Condition { return plan.HasEnteredData{STM: a.role(), OrNone: true} }),
)
