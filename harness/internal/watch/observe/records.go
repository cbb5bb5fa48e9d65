package observe

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

// The radio messages of SUBSET-026 8.5.2 that the view follows.
const (
	firstFromTrain     = 129
	sessionEstablished = 159
	sessionTerminated  = 156
)

func (v *View) seeRadio(at time.Duration, event dut.Radio) []Packet {
	if event.Event != dut.RadioMessage {
		v.Session = v.Session && event.Event != dut.RadioReleased
		return nil
	}
	packets := v.whole(at, plan.RadioOutput, event.Data)
	for _, p := range packets {
		if v.Session = (v.Session || p.ID == sessionEstablished) && p.ID != sessionTerminated; p.ID < firstFromTrain {
			v.violate(at, fmt.Sprintf("the RBC receives message %d, which only an RBC may send", p.ID))
		}
	}
	return packets
}

// whole checks a radio message or a record, and returns it as one packet whose id is its NID_MESSAGE.
func (v *View) whole(at time.Duration, kind plan.OutputKind, data []byte) []Packet {
	packet, err := kind.Decode(data)
	if err != nil {
		v.violate(at, fmt.Sprintf("a %v is malformed: %v", kind, err))
		return nil
	}
	if i := slices.IndexFunc(packet.Fields, codec.Field.Spare); i >= 0 {
		v.violate(at, fmt.Sprintf("%v %d has the spare value %s=%d", kind, packet.ID, packet.Fields[i].Name, packet.Fields[i].Value))
	}
	return []Packet{{Kind: kind, At: at, Packet: packet}}
}
