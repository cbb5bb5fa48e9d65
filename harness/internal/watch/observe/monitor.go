package observe

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// Violation is traffic that no case allows.
type Violation struct {
	At   time.Duration
	What string
	// Doubtful says that the bench may be its cause.
	Doubtful bool
}

const (
	// inFlight is how long after a disconnection a message may still arrive.
	inFlight = time.Second
	// maxViolations is enough to see a pattern.
	maxViolations       = 100
	lastFunctionAddress = 19  // SUBSET-035 6.4.1.1
	firstNonStandard    = 200 // SUBSET-058 6.1.4.16
)

var functionOf = [plan.ConnectionCount]codec.Function{
	plan.Control: codec.Control, plan.BIU: codec.BIU, plan.TIU: codec.TIU, plan.DMI: codec.DMI, plan.JD: codec.JD, plan.Odometer: codec.Odometer,
}

// monitor checks a message from the device, and returns the packets that its
// receiver would act on.
func (v *View) monitor(at time.Duration, message dut.Message) []Packet {
	role, on, known := v.Resolve(message.Link)
	violation := func(format string, values ...any) {
		way := either(v.TestsSTM(), "from", "to")
		where := fmt.Sprintf("a message %s %v on %v", way, role, on)
		if !known {
			where = fmt.Sprintf("a message %s address %d, SAP %d,", way, message.STM, message.SAP)
		} else if role == 0 {
			where = "the odometer multicast"
		}
		v.violate(at, where+" "+fmt.Sprintf(format, values...))
	}
	decoded, err := v.Decode(message.Data)
	addressee, _ := decoded.Get("NID_STM")
	expected := uint64(v.ids.STMs[role])
	s := &v.stms[role]
	sent := Packet{At: at, STM: role, On: on, Link: message.Link, NID: etcs.STMID(addressee), activeChannel: s.dmi.active}
	switch l := s.lineAt(on, message.Link); {
	case !known:
		violation("is on no connection of an installed STM")
	case role != 0 && v.fromOther(message):
		return unjudged(sent, decoded)
	case err != nil:
		violation("is malformed: %v", err)
	case addressee != expected:
		violation("has NID_STM %d, not %d", addressee, expected)
	case role != 0 && !l.open:
		if !l.justClosed(at) {
			violation("came while that connection was closed")
		}
	default:
		if fault := v.reportFault(decoded); fault != "" {
			violation("%s", fault)
		}
		packets := make([]Packet, len(decoded.Packets))
		var report *codec.Packet
		if i := slices.IndexFunc(decoded.Packets, func(p codec.Packet) bool { return p.ID == plan.PacketStateReport }); i >= 0 {
			report = &decoded.Packets[i]
		}
		for i, packet := range decoded.Packets {
			if fault := v.packetFault(packet, on, decoded.Packets[:i]); fault != "" {
				violation("has packet STM-%d, %s", packet.ID, fault)
			}
			if v.strayObject(sent, packet.ID) {
				violation("has packet STM-%d on channel %d, which is not the active one", packet.ID, plan.ChannelOf(message.SAP))
			}
			packets[i] = sent
			packets[i].Packet, packets[i].Report = packet, report
		}
		return packets
	}
	return nil
}

func (v *View) violate(at time.Duration, what string) { v.note(Violation{At: at, What: what}) }

func (v *View) note(violation Violation) {
	if len(v.Violations) < maxViolations {
		v.Violations = append(v.Violations, violation)
	}
}

// fromOther says whether a message is from another STM that the profile puts in the same unit (SUBSET-035 6.3.1.4).
func (v *View) fromOther(message dut.Message) bool {
	return v.TestsSTM() && len(message.Data) > 0 && slices.Contains(v.tested.Others, etcs.STMID(message.Data[0]))
}

func unjudged(sent Packet, message codec.Message) (packets []Packet) {
	sent.Kind = plan.OtherSTM
	for _, sent.Packet = range message.Packets {
		packets = append(packets, sent)
	}
	return packets
}

// strayObject says whether an STM under test uses an inactive DMI channel for its objects (SUBSET-035 13.3.1.2).
func (v *View) strayObject(sent Packet, id codec.PacketID) bool {
	if sent.On != plan.DMI || !v.TestsSTM() {
		return false
	}
	layout, known := codec.STM.Packet(id)
	return known && layout.Function == codec.DMI && !v.stms[sent.STM].dmi.takesObjects(plan.ChannelOf(sent.Link.SAP), sent.At)
}

func (v *View) seeLinkFault(at time.Duration, fault trace.LinkFault) {
	if !v.outside(fault.Link) {
		v.note(Violation{at, fmt.Sprintf("the safety layers of address %d, SAP %d, found: %s", fault.STM, fault.SAP, fault.Cause), fault.Doubtful})
	}
}

// reportFault checks that an STM says its state, and sends only what that state allows.
func (v *View) reportFault(message codec.Message) string {
	if !v.TestsSTM() {
		return ""
	}
	state, reported := message.Get("NID_STMSTATE")
	if !reported {
		return "lacks the state report" // SUBSET-035 9.3.1.4 b)
	}
	for _, packet := range message.Packets {
		// SUBSET-035 10.7.4.5 has an STM end its data entry in CO, where SUBSET-058 does not list the packet.
		if layout, known := codec.STM.Packet(packet.ID); known && !layout.AllowedIn(uint8(state)) && packet.ID != plan.PacketDataRequest {
			return fmt.Sprintf("has packet STM-%d, which state %v does not allow", packet.ID, etcs.State(state))
		}
	}
	return ""
}

// contentFault checks the values that one packet alone does not settle.
func (v *View) contentFault(packet codec.Packet) string {
	switch packet.ID {
	case plan.PacketVersion: // SUBSET-035 16.3.1.2, 16.3.1.4
		if v.version == nil {
			v.version = packet.Fields
		}
		if !sameValues(v.version, packet.Fields) {
			return "with another version than it gave before"
		}
	case plan.PacketOdometer: // SUBSET-035 12.2, 12.3; the distances may wrap
		get := func(name string) uint64 { value, _ := packet.Get(name); return value }
		if int16(get("V_MIN")) > int16(get("V_EST")) || int16(get("V_EST")) > int16(get("V_MAX")) ||
			int32(get("D_EST")-get("D_MIN")) < 0 || int32(get("D_MAX")-get("D_EST")) < 0 {
			return "with an estimate outside its own minimum and maximum"
		}
	case plan.PacketDataRequest, plan.PacketDataView:
		return v.dataFault(packet)
	case plan.PacketAddresses:
		for _, function := range plan.Functions {
			address, _ := packet.Get("N_ADDR_" + function.Name)
			if safety, _ := packet.Get("Q_ADDR_" + function.Name); safety != plan.FunctionNotAvailable && address > lastFunctionAddress {
				return fmt.Sprintf("with N_ADDR_%s=%d, which is not an address for a function", function.Name, address)
			}
		}
	}
	return ""
}

func sameValues(a, b []codec.Field) bool {
	return slices.EqualFunc(a, b, func(a, b codec.Field) bool { return a.Value == b.Value })
}

func (v *View) packetFault(packet codec.Packet, on plan.Connection, earlier []codec.Packet) string {
	layout, known := codec.STM.Packet(packet.ID)
	switch {
	case !known && packet.ID >= firstNonStandard:
		return ""
	case !known:
		return "which SUBSET-058 does not define"
	case layout.Direction&codec.ToSTM == 0 && !v.TestsSTM():
		return "which only an STM may send"
	case layout.Direction&codec.FromSTM == 0 && v.TestsSTM():
		return "which only an on-board may send"
	case layout.Function != codec.AnyFunction && layout.Function != functionOf[on]:
		return "which belongs on another connection"
	case !layout.Repeatable && slices.ContainsFunc(earlier, func(p codec.Packet) bool { return p.ID == packet.ID }):
		return "more than once" // SUBSET-058 6.1.4.11
	}
	if i := slices.IndexFunc(packet.Fields, codec.Field.Spare); i >= 0 {
		return fmt.Sprintf("with the spare value %s=%d", packet.Fields[i].Name, packet.Fields[i].Value)
	}
	return v.contentFault(packet)
}

// Describe writes a packet as a feature would, with the meaning of each value.
func Describe(packet codec.Packet) string {
	var text strings.Builder
	fmt.Fprintf(&text, "STM-%d", packet.ID)
	for _, field := range packet.Fields[min(2, len(packet.Fields)):] { // after NID_PACKET and L_PACKET
		fmt.Fprintf(&text, " %s=%d", field.Name, field.Value)
		if meaning := field.Meaning(); meaning != "" {
			fmt.Fprintf(&text, " (%s)", meaning)
		}
	}
	return text.String()
}
