package etcsdata

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
)

// The packets of SUBSET-058 for which plans have no name.
const (
	packetOverrideActivation codec.PacketID = 6
	packetOverrideStatus     codec.PacketID = 7
	packetOdometerParameters codec.PacketID = 9
	packetAntenna            codec.PacketID = 20
	packetLanguage           codec.PacketID = 30
	packetBTMStatus          codec.PacketID = 47
	packetBrakeStatus        codec.PacketID = 136
	packetTrainCommands      codec.PacketID = 141
	packetBrakeParameters    codec.PacketID = 143
)

const (
	forever = time.Duration(math.MaxInt64)
	// fleeting is the longest that something may last and go untold: the transfer time of SUBSET-059 5.2.10.21.
	fleeting = 1500 * time.Millisecond
)

// knows says that the trace holds all that has crossed an interface since the reset.
func knows(w *scene.Watch, i dut.Interface) bool { return w.Sees(i) && !w.Recording }

// configured says that the on-board has the trace's configuration.
func configured(w *scene.Watch) bool { return w.Config != nil && w.Sees(dut.ConfigurationInterface) }

// lately is how far back a cause may lie. It leaves time for one change that leads to another.
func lately(w *scene.Watch) time.Duration { return w.Now - 2*w.Reaction() }

// promptly is how far apart two outputs of one cause may be, such as a command and its record.
func promptly(w *scene.Watch) time.Duration {
	return max(fleeting, w.Profile.Reactions.Onboard) + w.Profile.Uncertainty
}

// running says that the on-board has had power since a time, and has not been in a mode without STM functions (SUBSET-035 5.3.1.1).
func running(w *scene.Watch, from time.Duration) bool {
	return !w.Powered.Was(from+1, func(on bool) bool { return !on }) && !statusOf(w).modes.Was(from, oneOf(etcs.SF, etcs.IS))
}

// listening says that an STM has been connected to a function since a time, and has not failed.
func listening(w *scene.Watch, stm *scene.STM, sap dut.SAP, from time.Duration) bool {
	if !stm.Established(sap) || stm.State() == etcs.FA {
		return false
	}
	c := stm.Connections[sap]
	return c.Established <= from && c.Since <= from && running(w, c.Since) &&
		!stm.Ordered.Was(from, func(o etcs.Order) bool { return o == etcs.OrderFA && stm.Ordered.Value() != o })
}

// toldSince says that an STM has been sent a packet at or after a time.
func toldSince(stm *scene.STM, id codec.PacketID, from time.Duration) bool {
	p, told := stm.Told[id]
	return told && p.At >= from
}

// onTold subscribes to the packets that go to one STM.
func onTold(w *scene.Watch, handle func(scene.Packet), ids ...codec.PacketID) {
	w.OnPacket(func(p scene.Packet) {
		if p.STM != nil && !p.FromSTM {
			handle(p)
		}
	}, ids...)
}

// onSaid subscribes to the packets that an STM sends to STM Control.
func onSaid(w *scene.Watch, handle func(scene.Packet), ids ...codec.PacketID) {
	w.OnPacket(func(p scene.Packet) {
		if p.STM != nil && p.FromSTM && p.Link.SAP == dut.SAPControl {
			handle(p)
		}
	}, ids...)
}

// judge counts an occasion, which is a breach unless the rule was kept.
func judge(w *scene.Watch, kept bool, format string, values ...any) {
	if kept {
		w.Kept()
	} else {
		w.Broken(format, values...)
	}
}

// packetName is a packet's number, with its title for the reader.
type packetName codec.PacketID

func (id packetName) String() string {
	layout, _ := codec.STM.Packet(codec.PacketID(id))
	return fmt.Sprintf("STM-%d (%s)", uint8(id), layout.Name)
}

func oneOf[T comparable](values ...T) func(T) bool {
	return func(value T) bool { return slices.Contains(values, value) }
}

func bit(set bool) uint64 {
	if set {
		return 1
	}
	return 0
}

// bits is a string of bits, the most significant first.
type bits []byte

// read gives the value at an offset. Bits past the end are zeros.
func (b bits) read(offset, width int) (value uint64) {
	for width > 0 {
		left := 8 - offset&7
		take := min(left, width)
		if value <<= take; offset>>3 < len(b) {
			value |= uint64(b[offset>>3]>>(left-take)) & (1<<take - 1)
		}
		offset, width = offset+take, width-take
	}
	return value
}

// holds says that the variables stand in the bits, one after the other, from an offset on.
func (b bits) holds(offset int, fields []codec.Field) bool {
	for _, f := range fields {
		if offset+f.Width > 8*len(b) || b.read(offset, f.Width) != f.Value {
			return false
		}
		offset += f.Width
	}
	return true
}
