package observe

import (
	"fmt"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/internal/plan"
)

// lastPackets holds the latest packet of each kind on each connection of each STM.
type lastPackets map[packetPlace]codec.Packet

type packetPlace struct {
	stm plan.Role
	on  plan.Connection
	id  codec.PacketID
}

func (l *lastPackets) see(p Packet) {
	if *l == nil {
		*l = lastPackets{}
	}
	if p.On != plan.Odometer {
		(*l)[packetPlace{p.STM, p.On, p.ID}] = p.Packet
	}
}

func (v *View) lastTold(c plan.LastTold) Finding {
	packet, told := v.last[packetPlace{c.STM, c.On, c.Packet.ID}]
	switch {
	case !told:
		return found(false, fmt.Sprintf("%v has received no packet STM-%d on %v", c.STM, c.Packet.ID, c.On))
	case !c.Agrees(v.ids, packet):
		return found(false, c.STM.String()+" was last told "+Describe(packet))
	}
	return found(true, fmt.Sprintf("the last packet STM-%d had these values", c.Packet.ID))
}
