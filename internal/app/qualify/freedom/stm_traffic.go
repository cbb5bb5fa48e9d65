package freedom

import (
	"slices"
	"strings"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

// stmTraffic holds what an STM may send without being asked.
var stmTraffic = []Freedom{
	{Name: "its own brake commands", Clause: "SUBSET-035 5.3.1.1, 8.7.1.1", Application: unasked(dut.SAPBIU,
		func(u *unit) bool { return u.state == etcs.DA && u.mode == etcs.SN }, writtenPacket(128, "M_BIEB_CMD=1 M_BISB_CMD=3"))},
	{Name: "its own train commands", Clause: "SUBSET-035 5.2.4.3", Application: unasked(dut.SAPTIU, inStates(etcs.DA),
		writtenPacket(129, "M_TIRB_CMD=1 M_TIMSH_CMD=1 M_TIEDCBEB_CMD=1 M_TIEDCBSB_CMD=1"),
		writtenPacket(130, "M_TIPANTO_CMD=2 M_TIFLAP_CMD=1 M_TIMS_CMD=2 M_TITR_C_CMD=1"))},
	{Name: "its own DMI objects from HS on", Clause: "SUBSET-035 13.2.1.5", Application: unasked(dut.SAPDMI1, inStates(etcs.HS, etcs.DA),
		writtenPacket(38, "NID_XMESSAGE=1 M_XATTRIBUTE=0 Q_ACK=1 L_TEXT=40"+strings.Repeat(" X_TEXT=65", 40)),
		writtenPacket(38, "NID_XMESSAGE=2 M_XATTRIBUTE=0 Q_ACK=0 L_TEXT=0"), writtenPacket(39, "NID_XMESSAGE=3"))},
	{Name: "long juridical data in every state", Clause: "SUBSET-035 5.2.6.1", Application: unasked(dut.SAPJD, func(*unit) bool { return true },
		writtenPacket(161, "T_JD=0 N_LITER=200"+strings.Repeat(" M_DATA=165", 200)), writtenPacket(161, "T_JD=0 N_LITER=0"))},
	{Name: "a later need for data", Clause: "SUBSET-035 10.7.3.2", Application: unasked(dut.SAPControl,
		func(u *unit) bool { return u.options.NeedsData && inStates(etcs.CO, etcs.CS, etcs.HS, etcs.DA)(u) }, writtenPacket(plan.PacketDataNeed, "Q_DATAENTRY=1"))},
	{Name: "transition speeds unprompted", Clause: "SUBSET-035 8.6.1.2, 8.6.1.3", Application: unasked(dut.SAPControl,
		func(u *unit) bool { return u.state == etcs.HS && u.options.MaxSpeed && u.options.SystemSpeed },
		writtenPacket(16, "V_STMMAX=120"), writtenPacket(17, "V_STMSYS=0 D_STMSYS=32767"))},
	{Name: "its own override", Clause: "SUBSET-035 10.10.1.2", Application: unasked(dut.SAPControl, inStates(etcs.DA), writtenPacket(6, ""))},
	{Name: "requests repeated", Clause: "SUBSET-058 6.1.4.11", Application: asUnit(repeatRequests)},
}

func inStates(states ...etcs.State) func(*unit) bool {
	return func(u *unit) bool { return slices.Contains(states, u.state) }
}

// unasked sends packets every few seconds while a condition holds.
func unasked(sap dut.SAP, while func(*unit) bool, packets ...codec.Packet) func(*shim.Shim, plan.Settings) {
	return asUnit(func(u *unit) {
		u.every(2100*time.Millisecond, func() {
			if while(u) {
				u.say(sap, packets...)
			}
		})
	})
}

// repeatRequests says each once more, before the answer can have come.
func repeatRequests(u *unit) {
	u.says = func(letter shim.Letter) {
		u.emit(letter)
		for _, id := range []codec.PacketID{plan.PacketStateRequest, plan.PacketDataNeed, plan.PacketTestRequest} {
			if request, state := letter.Find(id), u.state; request != nil {
				u.After(50*time.Millisecond, func() {
					if u.state == state {
						u.say(dut.SAPControl, *request)
					}
				})
			}
		}
	}
}
