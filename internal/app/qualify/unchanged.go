package qualify

import (
	"slices"

	"github.com/stmtest/stmtest/internal/plan"
)

// changedConnections closes each open connection of the first and the last STM in turn.
func (c check) changedConnections(want plan.ConnectionsUnchanged) (faults []fault) {
	for _, role := range slices.Compact([]plan.Role{want.STMs[0], want.STMs[len(want.STMs)-1]}) {
		for on := range plan.Odometer {
			if _, open := c.link(role, on, c.moment()); open && !slices.Contains(want.Except, on) {
				faults = append(faults, c.connectionFaults(plan.Connected{STM: role, On: []plan.Connection{on}, Open: true})...)
			}
		}
	}
	if faults == nil {
		return []fault{{kind: wrongValue, undetectable: "no connection is open for the device to close"}}
	}
	return faults
}

func (c check) changedValues(want plan.ValuesUnchanged) []fault {
	switch want.Packet {
	case plan.PacketAdditionalData:
		return []fault{c.retold(plan.Control, want.Packet, "M_ADHESION")}
	case plan.PacketBrakeStatus:
		return []fault{c.retold(plan.BIU, want.Packet, "M_BIEB_STATUS")}
	}
	return []fault{c.retold(plan.Control, want.Packet, "T_NVOVTRP")}
}

// ceasedMulticast stops it just too long before the end.
func (c check) ceasedMulticast(want plan.StillMulticast) []fault {
	m := plan.Match{Output: plan.Output{On: plan.Odometer, Packet: plan.NewPacket(plan.PacketOdometer)}}
	if want.ReferenceTime {
		m.Kind = plan.ReferenceTime
	}
	return []fault{seeded(dropped, describe(m), c.withhold(m, c.To-want.Silence(), forever))}
}
