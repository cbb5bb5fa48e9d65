package freedom

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

// stmMessages holds the freedoms in how an STM writes a message.
var stmMessages = []Freedom{
	{Name: "the state report last", Clause: "SUBSET-058 6.1.4.13", Application: asUnit(putReportLast)},
	{Name: "empty and odd supplier packets", Clause: "SUBSET-058 6.1.4.16", Application: asUnit(addSupplierPackets)},
	{Name: "an STM's padding of ones", Clause: "SUBSET-058 6.1.4.15", Application: asUnit(padWithOnes)},
}

func putReportLast(u *unit) {
	u.says = func(letter shim.Letter) {
		u.emit(letter.With(append(withoutPacket(letter, plan.PacketStateReport).Packets, *letter.Find(plan.PacketStateReport))...))
	}
}

// addSupplierPackets spares the version check (SUBSET-035 7.1.2.3) and the report of FA (8.8.1.2).
func addSupplierPackets(u *unit) {
	empty, odd := writtenPacket(255, ""), writtenPacket(200, "RAW_BYTE=165 RAW_BIT=1 RAW_BIT=0")
	u.says = func(letter shim.Letter) {
		if letter.Find(plan.PacketVersion) == nil && u.state != etcs.FA {
			letter.Packets = slices.Concat([]codec.Packet{odd}, letter.Packets, []codec.Packet{empty})
		}
		u.emit(letter)
	}
}

func padWithOnes(u *unit) {
	u.says = func(letter shim.Letter) {
		message := letter.Message()
		decoded, _ := codec.STM.Decode(message.Data)
		message.Data[len(message.Data)-1] |= 1<<(8*len(message.Data)-decoded.Bits) - 1
		u.Emit(message)
	}
}
