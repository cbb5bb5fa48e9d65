package observe

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/internal/plan"
)

// statusPackets tell an STM how things stand. SUBSET-035 says when they must be sent, and does not forbid sending them again.
var statusPackets = []codec.PacketID{plan.PacketStatus, 7, 20, 30, plan.PacketDMIChannel, 47, 136, plan.PacketTrainInputs, plan.PacketNationalValues}

// lastStatus holds the status packets that were last given on each connection.
type lastStatus [plan.MaxRole + 1][plan.ConnectionCount][]codec.Packet

// repeats takes a packet from an on-board, and says whether it only tells again what its connection has carried.
func (l *lastStatus) repeats(p *Packet) bool {
	told := &l[p.STM][p.On]
	if p.ID == plan.PacketVersion {
		*told = nil
	}
	if !slices.Contains(statusPackets, p.ID) {
		return false
	}
	i := slices.IndexFunc(*told, func(before codec.Packet) bool { return before.ID == p.ID })
	if i < 0 {
		*told = append(*told, p.Packet)
		return false
	}
	same := sameValues((*told)[i].Fields, p.Fields)
	(*told)[i] = p.Packet
	return same
}
