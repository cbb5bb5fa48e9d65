package steps

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

var toldCondition = only(dut.Onboard, condition("{STM} was last told[ on {connections}]:",
	"The last packet of that kind on one connection, before T0 or since, had these values, listed in wire order. Distances in "+
		"packet STM-178 are written in metres, and may come in any scale. It takes a period or \"in the end\", not a time limit.",
	"And in the end STM(1) was last told:\n  | STM-178 | D_NVOVTRP=2000 T_NVOVTRP=60 |",
	func(a *arguments) plan.Condition {
		role, on, packets := a.role(), a.connections(), a.packetTable()
		switch timing := a.step.Check.Timing; {
		case a.failed:
		case timing != plan.Holds && timing != plan.AtEnd:
			a.fail("this step takes a period or \"in the end\": after a time limit, write \"%v receives:\"", role)
		case len(on) != 1 || len(packets) != 1:
			a.fail("this step is about one packet on one connection")
		default:
			return plan.LastTold{STM: role, On: on[0], Packet: packets[0]}
		}
		return plan.LastTold{}
	}))
