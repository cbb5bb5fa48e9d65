package observe

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

// Violation is traffic that no case allows.
type Violation struct {
	At   time.Duration
	What string
}

const (
	// inFlight is how long after a disconnection a message may still arrive.
	inFlight = time.Second
	// maxViolations is enough to see a pattern.
	maxViolations    = 100
	multicastSTM     = 255 // NID_STM
	firstNonStandard = 200 // SUBSET-058 6.1.4.16
)

var functionOf = [plan.ConnectionCount]codec.Function{
	plan.Control: codec.Control, plan.BIU: codec.BIU, plan.TIU: codec.TIU, plan.DMI: codec.DMI, plan.JD: codec.JD, plan.Odometer: codec.Odometer,
}

// monitor checks a message from the device, and returns the packets that its
// receiver would act on.
func (v *View) monitor(at time.Duration, message dut.Message) []Packet {
	role, on, known := v.Resolve(message.Link)
	violation := func(format string, values ...any) {
		where := fmt.Sprintf("a message to %v on %v", role, on)
		if !known {
			where = fmt.Sprintf("a message to address %d, SAP %d,", message.STM, message.SAP)
		} else if role == 0 {
			where = "the odometer multicast"
		}
		if len(v.Violations) < maxViolations {
			v.Violations = append(v.Violations, Violation{at, where + " " + fmt.Sprintf(format, values...)})
		}
	}
	decoded, err := codec.STM.Decode(message.Data)
	addressee, _ := decoded.Get("NID_STM")
	expected := uint64(v.ids.STMs[role])
	if role == 0 {
		expected = multicastSTM
	}
	switch s := &v.stms[role]; {
	case !known:
		violation("is on no connection of an installed STM")
	case err != nil:
		violation("is malformed: %v", err)
	case addressee != expected:
		violation("has NID_STM %d, not %d", addressee, expected)
	case role != 0 && !s.open[on]:
		if s.closedAt[on] == 0 || at > s.closedAt[on]+inFlight {
			violation("came while that connection was closed")
		}
	default:
		packets := make([]Packet, len(decoded.Packets))
		for i, packet := range decoded.Packets {
			if fault := packetFault(packet, on, decoded.Packets[:i]); fault != "" {
				violation("has packet STM-%d, %s", packet.ID, fault)
			}
			packets[i] = Packet{at, role, on, packet}
		}
		return packets
	}
	return nil
}

func packetFault(packet codec.Packet, on plan.Connection, earlier []codec.Packet) string {
	layout, known := codec.STM.Packet(packet.ID)
	switch {
	case !known && packet.ID >= firstNonStandard:
		return ""
	case !known:
		return "which SUBSET-058 does not define"
	case layout.Direction&codec.ToSTM == 0:
		return "which only an STM may send"
	case layout.Function != codec.AnyFunction && layout.Function != functionOf[on]:
		return "which belongs on another connection"
	case !layout.Repeatable && slices.ContainsFunc(earlier, func(p codec.Packet) bool { return p.ID == packet.ID }):
		return "more than once" // SUBSET-058 6.1.4.11
	}
	if i := slices.IndexFunc(packet.Fields, codec.Field.Spare); i >= 0 {
		return fmt.Sprintf("with the spare value %s=%d", packet.Fields[i].Name, packet.Fields[i].Value)
	}
	return ""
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
