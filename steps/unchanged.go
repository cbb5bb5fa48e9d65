package steps

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

// unchangedConditions are for the rows that an end condition prints as "unchanged".
var unchangedConditions = []definition{
	condition("the connections of {STMs} are unchanged[, apart from {connections}]",
		"Each of control, BIU, TIU, DMI and JD is open or closed as it was before T0.",
		"And in the end the connections of every STM are unchanged, apart from DMI",
		func(a *arguments) plan.Condition {
			unchanged := plan.ConnectionsUnchanged{STMs: a.roles()}
			if !a.skipped() {
				unchanged.Except = a.connections()
			}
			return unchanged
		}),
	only(dut.Onboard, condition("the {additional data is|national values are} unchanged",
		"No STM has been told other values in packet STM-177, date and time aside, or in STM-178, than were last told before T0.",
		"And in the end the national values are unchanged",
		func(a *arguments) plan.Condition {
			if a.chose("additional data is") {
				return plan.ValuesUnchanged{Packet: plan.PacketAdditionalData}
			}
			return plan.ValuesUnchanged{Packet: plan.PacketNationalValues}
		})),
	only(dut.Onboard, condition("the brake status is unchanged",
		"No STM has been told another availability of the brakes, in packet STM-136, than was last told before T0.",
		"And in the end the brake status is unchanged",
		func(*arguments) plan.Condition { return plan.ValuesUnchanged{Packet: plan.PacketBrakeStatus} })),
	only(dut.Onboard, condition("the {odometer data|reference time} is still multicast",
		"An end condition only. Packet STM-8 came in the last 2.55 s, the longest cycle that STM-9 can state, or the reference time in "+
			"the last 3 s (SUBSET-059 4.3.1.2). At application level the reference time is left to the adaptor's safety layers, "+
			"and the step is not applicable.",
		"And in the end the odometer data is still multicast",
		func(a *arguments) plan.Condition {
			if a.step.Check.Timing != plan.AtEnd {
				a.fail("%q is an end condition: write \"in the end\" before it", a.step.Check.Says)
			}
			return plan.StillMulticast{ReferenceTime: a.chose("reference time")}
		})),
}
