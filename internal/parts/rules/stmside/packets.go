package stmside

import (
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// The packets of SUBSET-058 chapter 7 that only these rules name.
const (
	packetButtons, packetIndicators, packetText   codec.PacketID = 32, 35, 38
	packetDeleteText, packetGauges, packetSound   codec.PacketID = 39, 43, 46
	packetBrakeStatus, packetJuridical            codec.PacketID = 136, 161
	packetTrainCommandsOffered, packetBrakeDelays codec.PacketID = 141, 143
	// firstNonStandard begins the suppliers' own, which a receiver ignores (SUBSET-058 6.1.4.16).
	firstNonStandard codec.PacketID = 200
)

// on subscribes to the events of a type, whichever way they go.
func on[E dut.Event](w *scene.Watch, handle func(E)) {
	scene.On(w, func(event E, _ trace.Way) { handle(event) })
}

// judge counts an occasion, on which the rule was broken if there is a fault.
func judge(w *scene.Watch, stm fmt.Stringer, fault string) {
	if fault == "" {
		w.Kept()
	} else {
		w.Broken("%v %s", stm, fault)
	}
}

// unless is the fault of a demand that is not met.
func unless(met bool, format string, values ...any) string {
	if met {
		return ""
	}
	return fmt.Sprintf(format, values...)
}

// place is where the packet of a number stands in the message of another, or -1.
func place(p scene.Packet, id codec.PacketID) int {
	return slices.IndexFunc(p.Message, func(other codec.Packet) bool { return other.ID == id })
}

// stateIn is the state that a packet's message reports, or NP.
func stateIn(p scene.Packet) etcs.State {
	if i := place(p, plan.PacketStateReport); i >= 0 {
		state, _ := p.Message[i].Get("NID_STMSTATE")
		return etcs.State(state)
	}
	return etcs.NP
}

// functionOf is false for the STM Control Function, and for a SAP outside the FFFIS.
func functionOf(sap dut.SAP) (plan.Function, bool) {
	if i := slices.IndexFunc(plan.Functions, func(f plan.Function) bool { return f.SAP == sap }); i >= 0 {
		return plan.Functions[i], true
	}
	return plan.Function{}, false
}

func nameOf(sap dut.SAP) string {
	switch function, known := functionOf(sap); {
	case !known:
		return "control"
	case function.Channel != 0:
		return fmt.Sprintf("DMI channel %d", function.Channel)
	default:
		return function.On.String()
	}
}

// pointToPoint says whether a link is one of the FFFIS's connections (SUBSET-035 6.4.1.1, 6.5.1.5).
func pointToPoint(link dut.Link) bool {
	const firstUnused, lastUnused = 20, 49
	_, known := functionOf(link.SAP)
	return (known && link.SAP != dut.SAPOdometer || link.SAP == dut.SAPControl) && (link.Onboard < firstUnused || link.Onboard > lastUnused)
}
