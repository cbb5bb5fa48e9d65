// Package observe keeps what a laboratory knows of a device from its port
// alone, says whether a condition holds, and monitors the bus traffic.
package observe

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// Packet is a packet that the device sent, or a telegram of its safety layers.
// A multicast has STM 0.
type Packet struct {
	Kind plan.OutputKind
	At   time.Duration
	STM  plan.Role
	On   plan.Connection
	codec.Packet
	// Report is the state report in the same message, if there is one.
	Report *codec.Packet
}

// View is the latest of everything seen at the port.
type View struct {
	ids *plan.Identities
	// tested holds the options of an STM under test, and is nil for an on-board.
	tested   *dut.STMOptions
	info     dut.Info
	Display  dut.Display
	Commands dut.TrainCommands
	// Session says that the on-board has one with the RBC.
	Session bool
	// Records has the juridical records read, which only a case that checks them asks for.
	Records bool
	motion  dut.Motion
	heard   witnesses
	// items counts the data in the parts of an STM's request or view so far.
	items    uint64
	odometry odometry
	stms     [plan.MaxRole + 1]stm
	// lacks marks the functions that the on-board does not offer.
	lacks [plan.ConnectionCount]bool
	// version is the first that the device gave.
	version []codec.Field
	// told holds the last train data and train inputs given to any STM.
	told map[codec.PacketID][]codec.Field

	began                      bool
	firstCommands              dut.TrainCommands
	changedInputs, changedData string

	// Violations are what the monitor found, oldest first.
	Violations []Violation
}

type stm struct {
	state  etcs.State
	status *status
	// airgap is the last D_ESTODO_BG.
	airgap   *int32
	open     [plan.ConnectionCount]bool
	final    [plan.ConnectionCount]bool
	reported [plan.ConnectionCount]etcs.State
	closedAt [plan.ConnectionCount]time.Duration
}

type status struct {
	level etcs.Level
	mode  etcs.Mode
}

// New returns the view of a device that has just been reset.
func New(ids *plan.Identities, info dut.Info, options *dut.STMOptions) *View {
	v := &View{ids: ids, info: info, told: map[codec.PacketID][]codec.Field{}}
	if info.Side == dut.STM {
		v.tested = options
		for on := range plan.ConnectionCount {
			v.lacks[on] = !plan.Uses(options, on)
		}
	}
	return v
}

// TestsSTM says whether the device is an STM.
func (v *View) TestsSTM() bool { return v.tested != nil }

// Begin ends the preamble: "unchanged" counts from here.
func (v *View) Begin() { v.began, v.firstCommands = true, v.Commands }

// Open says whether a connection can carry messages.
func (v *View) Open(role plan.Role, on plan.Connection) bool { return v.stms[role].open[on] }

// Offers says whether the device has a connection. An on-board may lack the JD
// (SUBSET-035 10.1.1.4.1) or an active DMI channel, and an STM any but control.
func (v *View) Offers(on plan.Connection) bool { return !v.lacks[on] }

// See takes in an input or output, and returns the packets that the device sent in it.
func (v *View) See(entry trace.Entry) []Packet {
	v.heard.see(entry)
	switch event := entry.Event.(type) {
	case dut.Display:
		v.Display = event
	case dut.TrainCommands:
		v.Commands = event
	case dut.Motion:
		v.motion = event
	case dut.Balise:
		v.odometry.seeBalise(entry.At)
	case dut.Radio:
		if entry.Way == trace.Out {
			return v.seeRadio(entry.At, event)
		}
	case dut.Record:
		if v.Records {
			return v.whole(entry.At, plan.Record, event.Data)
		}
	case dut.Connect:
		if _, awaited := v.Awaits(event.Link); v.TestsSTM() && !awaited {
			v.violate(entry.At, fmt.Sprintf("address %d asks to connect to address %d, SAP %d, where no function awaits it", event.STM, event.Onboard, event.SAP))
		}
	case dut.Connected:
		v.setOpen(event.Link, true, false, entry.At)
	case dut.Disconnect:
		v.setOpen(event.Link, false, event.Final && entry.Way == trace.Out, entry.At)
	case trace.Idle:
		if role, on, known := v.Resolve(event.Link); known && !v.stms[role].justClosed(on, entry.At) {
			return []Packet{{Kind: plan.Idle, At: entry.At, STM: role, On: on}}
		}
	case trace.ReferenceTime:
		return []Packet{{Kind: plan.ReferenceTime, At: entry.At, On: plan.Odometer}}
	case trace.LinkFault:
		v.note(Violation{entry.At, fmt.Sprintf("the safety layers of address %d, SAP %d, found: %s", event.STM, event.SAP, event.Cause), event.Doubtful})
	case dut.Message:
		if entry.Way == trace.In {
			if !v.TestsSTM() {
				v.seeReport(event)
			}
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

var connectionOfSAP = func() map[dut.SAP]plan.Connection {
	table := map[dut.SAP]plan.Connection{dut.SAPControl: plan.Control}
	for _, function := range plan.Functions {
		table[function.SAP] = function.On
	}
	return table
}()

// Resolve names a link. It is false for one that no STM of the scenario can have.
func (v *View) Resolve(link dut.Link) (plan.Role, plan.Connection, bool) {
	on, known := connectionOfSAP[link.SAP]
	if on == plan.Odometer {
		return 0, on, link.STM == dut.MulticastAddress
	}
	role := slices.Index(v.ids.Addresses[1:], link.STM) + 1
	return plan.Role(role), on, known && role > 0 && link.STM != 0
}

// Awaits says whether the simulated on-board has a function at the end of a link from the STM under test.
func (v *View) Awaits(link dut.Link) (plan.Connection, bool) {
	role, on, known := v.Resolve(link)
	return on, known && role != 0 && link.Onboard == plan.UsualAddress(link.SAP)
}

func (v *View) setOpen(link dut.Link, open, final bool, at time.Duration) {
	if role, on, ok := v.Resolve(link); ok {
		if s := &v.stms[role]; s.open[on] != open {
			s.open[on], s.closedAt[on], s.reported[on] = open, at, etcs.NP
		}
		v.stms[role].final[on] = final
	}
}

// seeReport follows the states that an STM enters without an order.
func (v *View) seeReport(message dut.Message) {
	role, on, _ := v.Resolve(message.Link)
	decoded, _ := codec.STM.Decode(message.Data) // a script may send a broken message on purpose
	reported, _ := decoded.Get("NID_STMSTATE")
	if state := etcs.State(reported); on == plan.Control && (state == etcs.FA || state == etcs.PO) {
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
	case plan.PacketOdometer:
		v.odometry.seeMulticast(p.At, int32(value("D_EST")))
	case plan.PacketAirgap:
		s.airgap = new(int32(value("D_ESTODO_BG")))
	case plan.PacketAddresses:
		v.lacks[plan.JD] = value("Q_ADDR_JD") == plan.FunctionNotAvailable
	case plan.PacketDMIChannel:
		v.lacks[plan.DMI] = value("NID_DMICHANNEL") == 0 && v.Display.Mode == nil // only with no desk open
	case plan.PacketStateReport:
		if s.reported[p.On] = etcs.State(value("NID_STMSTATE")); p.On == plan.Control && v.TestsSTM() {
			s.state = s.reported[p.On]
		}
	case plan.PacketTrainData, plan.PacketBrakeData, plan.PacketTrainInputs:
		if before := v.told[p.ID]; v.began && before != nil && !sameValues(before, p.Fields) {
			change := &v.changedData
			if p.ID == plan.PacketTrainInputs {
				change = &v.changedInputs
			}
			*change = p.STM.String() + " was told " + Describe(p.Packet)
		}
		v.told[p.ID] = p.Fields
	}
}
