package qualify

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

// unpack splits a message of a reference, which is well-formed.
func unpack(message dut.Message) (id uint64, packets []codec.Packet) {
	decoded, _ := codec.STM.Decode(message.Data)
	id, _ = decoded.Get("NID_STM")
	return id, decoded.Packets
}

// pack makes a message of packets. It gives none for no packets, or for ones that do not encode.
func pack(link dut.Link, id uint64, packets ...codec.Packet) []dut.Event {
	message, err := shim.Letter{Link: link, STM: id, Packets: packets}.Encode()
	if err != nil || len(packets) == 0 {
		return nil
	}
	return []dut.Event{message}
}

// concrete gives a packet of a plan its numbers.
func concrete(ids *plan.Identities, packet plan.Packet) codec.Packet {
	fields := []codec.Field{{Name: "NID_PACKET", Value: uint64(packet.ID)}}
	for _, f := range packet.Fields {
		fields = append(fields, codec.Field{Name: f.Name, Value: ids.Value(f)})
	}
	return codec.Packet{ID: packet.ID, Fields: fields}
}

// carries says whether a packet has the values that a check lists.
func carries(ids *plan.Identities, packet codec.Packet, want plan.Packet) bool {
	if packet.ID != want.ID {
		return false
	}
	mentions := map[string]int{}
	return !slices.ContainsFunc(want.Fields, func(f plan.Field) bool {
		i := nth(packet, f.Name, mentions[f.Name])
		mentions[f.Name]++
		return i < 0 || !ids.Accepts(f, packet.Fields[i])
	})
}

// nth is the place of a packet's nth variable of that name, from 0, or -1.
func nth(packet codec.Packet, name string, n int) int {
	return slices.IndexFunc(packet.Fields, func(f codec.Field) bool {
		if f.Name == name {
			n--
		}
		return n < 0
	})
}

// altered gives a variable another value: a valid one, or a spare one where
// any valid one would do. It is false if there is none.
func altered(packet codec.Packet, name string, n int, spare bool) (codec.Packet, bool) {
	i := nth(packet, name, n)
	variable, _ := codec.STM.Variable(name)
	const tries = 256
	for step := uint64(1); step < min(tries, uint64(1)<<variable.Width); step++ {
		value := (packet.Fields[i].Value + step) % (1 << variable.Width)
		if variable.Spare(value) != spare {
			continue
		}
		if changed, possible := shim.Changed(packet, i, value); possible {
			return changed, true
		}
	}
	return packet, false
}
