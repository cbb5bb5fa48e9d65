// Package observe keeps what a laboratory knows of a device from its port
// alone, says whether a condition holds, and monitors the bus traffic.
package observe

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// Packet is a packet that the device sent. The multicast has STM 0.
type Packet struct {
	At  time.Duration
	STM plan.Role
	On  plan.Connection
	codec.Packet
}

// View is the latest of everything seen at the port.
type View struct {
	ids      *plan.Identities
	Display  dut.Display
	Commands dut.TrainCommands
	motion   dut.Motion
	stms     [plan.MaxRole + 1]stm
	// noJD says that the on-board offers no juridical data function.
	noJD bool
	// told holds the last train data and train inputs given to any STM.
	told map[codec.PacketID][]codec.Field

	began                      bool
	firstCommands              dut.TrainCommands
	changedInputs, changedData string

	// Violations are what the monitor found, oldest first.
	Violations []Violation
}

type stm struct {
	state    etcs.State
	status   *status
	open     [plan.ConnectionCount]bool
	closedAt [plan.ConnectionCount]time.Duration
}

type status struct {
	level etcs.Level
	mode  etcs.Mode
}

// New returns the view of a device that has just been reset.
func New(ids *plan.Identities) *View {
	return &View{ids: ids, told: map[codec.PacketID][]codec.Field{}}
}

// Begin ends the preamble: "unchanged" counts from here.
func (v *View) Begin() { v.began, v.firstCommands = true, v.Commands }

// Open says whether a connection can carry messages.
func (v *View) Open(role plan.Role, on plan.Connection) bool { return v.stms[role].open[on] }

// Offers says whether the on-board has a function (SUBSET-035 10.1.1.4.1).
func (v *View) Offers(on plan.Connection) bool { return on != plan.JD || !v.noJD }

// See takes in an input or output, and returns the packets that the device sent in it.
func (v *View) See(entry trace.Entry) []Packet {
	switch event := entry.Event.(type) {
	case dut.Display:
		v.Display = event
	case dut.TrainCommands:
		v.Commands = event
	case dut.Motion:
		v.motion = event
	case dut.Connected:
		v.setOpen(event.Link, true, entry.At)
	case dut.Disconnect:
		v.setOpen(event.Link, false, entry.At)
	case dut.Message:
		if entry.Way == trace.In {
			v.seeReport(event)
			return nil
		}
		packets := v.monitor(entry.At, event)
		for _, packet := range packets {
			v.seePacket(packet)
		}
		return packets
	}
	return nil
}

var connectionOfSAP = map[dut.SAP]plan.Connection{
	dut.SAPControl: plan.Control, dut.SAPBIU: plan.BIU, dut.SAPTIU: plan.TIU, dut.SAPJD: plan.JD, dut.SAPOdometer: plan.Odometer,
	dut.SAPDMI1: plan.DMI, dut.SAPDMI2: plan.DMI, dut.SAPDMI3: plan.DMI, dut.SAPDMI4: plan.DMI,
}

// Resolve names a link. It is false for one that no STM of the scenario can have.
func (v *View) Resolve(link dut.Link) (plan.Role, plan.Connection, bool) {
	on, known := connectionOfSAP[link.SAP]
	if on == plan.Odometer {
		return 0, on, link.STM == dut.MulticastAddress
	}
	role := slices.Index(v.ids.Addresses[1:], link.STM) + 1
	return plan.Role(role), on, known && role > 0 && link.STM != 0
}

func (v *View) setOpen(link dut.Link, open bool, at time.Duration) {
	if role, on, ok := v.Resolve(link); ok {
		if s := &v.stms[role]; s.open[on] != open {
			s.open[on], s.closedAt[on] = open, at
		}
	}
}

// seeReport follows the states that an STM enters without an order.
func (v *View) seeReport(message dut.Message) {
	role, on, _ := v.Resolve(message.Link)
	decoded, _ := codec.STM.Decode(message.Data) // a script may send a broken message on purpose
	reported, _ := decoded.Get("NID_STMSTATE")
	if state := etcs.State(reported); on == plan.Control && (state == etcs.FA || state == etcs.PO && v.stms[role].state == etcs.NP) {
		v.stms[role].state = state
	}
}

func (v *View) seePacket(p Packet) {
	value := func(name string) uint64 { number, _ := p.Get(name); return number }
	switch s := &v.stms[p.STM]; p.ID {
	case plan.PacketStateOrder:
		s.state = etcs.Order(value("NID_STMSTATEORDER")).State()
	case plan.PacketStatus:
		s.status = &status{etcs.Level{Kind: etcs.LevelKind(value("M_LEVEL")), NTC: etcs.NTC(value("NID_NTC"))}, etcs.Mode(value("M_MODESTM"))}
	case plan.PacketAddresses:
		v.noJD = value("Q_ADDR_JD") == plan.FunctionNotAvailable
	case plan.PacketTrainData, plan.PacketBrakeData, plan.PacketTrainInputs:
		same := func(a, b codec.Field) bool { return a.Value == b.Value }
		if before := v.told[p.ID]; v.began && before != nil && !slices.EqualFunc(before, p.Fields, same) {
			change := &v.changedData
			if p.ID == plan.PacketTrainInputs {
				change = &v.changedInputs
			}
			*change = p.STM.String() + " was told " + Describe(p.Packet)
		}
		v.told[p.ID] = p.Fields
	}
}
