package plan

import (
	"strings"

	"github.com/stmtest/stmtest/codec"
)

// LastTold says that the last packet of its kind on an STM's connection had some values.
type LastTold struct {
	STM    Role
	On     Connection
	Packet Packet
}

func (LastTold) condition() {}

// Agrees says whether a packet has the values. Distances among the national values
// are in metres, since the on-board chooses their scale.
func (t LastTold) Agrees(ids *Identities, packet codec.Packet) bool {
	const infinite = 32767
	decimetres := map[uint64]uint64{0: 1, 1: 10, 2: 100} // by Q_SCALE, SUBSET-026 7.5.1.129
	scale, _ := packet.Get("Q_SCALE")
	wanted := t.Packet.Fields
	for _, got := range packet.Fields {
		if len(wanted) == 0 || wanted[0].Name != got.Name {
			continue
		}
		want := wanted[0]
		if strings.HasPrefix(got.Name, "D_NV") && !want.Any && want.Number != infinite {
			got.Value, got.Width = got.Value*decimetres[scale], 32
			want.Number, want.Spread = want.Number*decimetres[1], want.Spread*decimetres[1]
		}
		if !ids.Accepts(want, got) {
			return false
		}
		wanted = wanted[1:]
	}
	return len(wanted) == 0
}
