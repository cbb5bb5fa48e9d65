// Package observe keeps what a laboratory knows of a device from its port
// alone, says whether a condition holds, and monitors the bus traffic.
package observe

import (
	"fmt"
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
	// Repeat says that it is a status which the on-board sends again, unchanged.
	Repeat bool
	// Link and NID are the link and the NID_STM of its message.
	Link dut.Link
	NID  etcs.STMID

	activeChannel uint64
}

// View is the latest of everything seen at the port.
type View struct {
	ids *plan.Identities
	// tested holds the options of an STM under test, and is nil for an on-board.
	tested   *dut.STMOptions
	info     dut.Info
	Display  dut.Display
	Commands dut.TrainCommands
	// Entered is the train that the driver enters.
	Entered dut.TrainData
	// Calculate is the harness's own calculation of the speeds and the distance.
	Calculate Calculation
	// Session says that the on-board has one with the RBC.
	Session bool
	// Records has the juridical records read, which only a case that checks them asks for.
	Records bool
	motion  dut.Motion
	heard   witnesses
	decoded lastDecoded
	// items counts the data in the parts of an STM's request, and of its view, so far.
	items      map[codec.PacketID]uint64
	odometry   odometry
	stms       [plan.MaxRole + 1]stm
	lastStatus lastStatus
	// untaken marks the commands that the on-board has declared not available.
	untaken dut.TrainCommands
	// lacks marks the functions that the on-board does not offer.
	lacks [plan.ConnectionCount]bool
	// version is the first that the device gave.
	version []codec.Field
	// told holds the last train data and train inputs given to any STM.
	told map[codec.PacketID][]codec.Field

	began                      bool
	firstCommands              dut.TrainCommands
	changedInputs, changedData string
	lasting                    lasting
	last                       lastPackets

	// Violations are what the monitor found, oldest first.
	Violations []Violation
}

type stm struct {
	state  etcs.State
	status *status
	// airgap is the last D_ESTODO_BG.
	airgap *int32
	lines  [plan.ConnectionCount]line
	dmi    channels
	given  givenData
	// doomed says that an STM under test has been ordered to FA.
	doomed bool
}

type status struct {
	level etcs.Level
	mode  etcs.Mode
}

// New returns the view of a device that has just been reset.
func New(ids *plan.Identities, info dut.Info, options *dut.STMOptions) *View {
	v := &View{ids: ids, info: info, items: map[codec.PacketID]uint64{}, told: map[codec.PacketID][]codec.Field{}}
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
func (v *View) Begin() {
	v.began, v.firstCommands = true, v.Commands
	v.noteConnections()
}

// Tested is what the supplier declares about an STM under test.
func (v *View) Tested() *dut.STMOptions { return v.tested }

// State is the one that an STM under test last reported, or that a simulated one was last ordered to.
func (v *View) State(role plan.Role) etcs.State { return v.stms[role].state }

// Failed says whether an STM under test has reported FA or been ordered to it.
// It then owes the bus nothing more (SUBSET-035 8.8.1.2, 9.3.1.4.1).
func (v *View) Failed(role plan.Role) bool {
	return v.TestsSTM() && (v.stms[role].doomed || v.stms[role].state == etcs.FA)
}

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
		if v.TestsSTM() && !v.Awaits(event.Link) && !v.outside(event.Link) {
			v.violate(entry.At, fmt.Sprintf("address %d asks to connect to address %d, SAP %d, where no function awaits it", event.STM, event.Onboard, event.SAP))
		}
	case dut.Connected:
		v.setOpen(event.Link, true, false, entry.At)
	case dut.Disconnect:
		v.setOpen(event.Link, false, event.Final && entry.Way == trace.Out, entry.At)
	case trace.Idle:
		if role, on, known := v.Resolve(event.Link); known && !v.stms[role].lineAt(on, event.Link).justClosed(entry.At) {
			return []Packet{{Kind: plan.Idle, At: entry.At, STM: role, On: on, Link: event.Link, activeChannel: v.stms[role].dmi.active}}
		}
	case trace.ReferenceTime:
		v.lasting.referenceTime = new(entry.At)
		return []Packet{{Kind: plan.ReferenceTime, At: entry.At, On: plan.Odometer}}
	case trace.LinkFault:
		v.seeLinkFault(entry.At, event)
	case dut.Message:
		return v.seeMessage(entry, event)
	}
	return nil
}

func (v *View) seeMessage(entry trace.Entry, message dut.Message) (packets []Packet) {
	switch {
	case entry.Way == trace.In && v.TestsSTM():
		v.seeTold(entry.At, message)
	case entry.Way == trace.In:
		v.seeReport(message)
	case !v.outside(message.Link):
		packets = v.monitor(entry.At, message)
	}
	for i, packet := range packets {
		if packet.Kind == plan.STMPacket {
			packets[i].Repeat = v.lastStatus.repeats(&packets[i])
			v.seePacket(packet)
			v.last.see(packet)
		}
	}
	return packets
}

// seeTold follows what the simulated on-board tells an STM under test.
func (v *View) seeTold(at time.Duration, message dut.Message) {
	role, on, known := v.Resolve(message.Link)
	if !known || on != plan.Control {
		return
	}
	decoded, _ := v.Decode(message.Data) // a script may send a broken message on purpose
	for _, packet := range decoded.Packets {
		switch s := &v.stms[role]; packet.ID {
		case plan.PacketDMIChannel:
			channel, _ := packet.Get("NID_DMICHANNEL")
			s.dmi.activate(channel, at)
		case plan.PacketStateOrder:
			order, _ := packet.Get("NID_STMSTATEORDER")
			s.doomed = s.doomed || etcs.Order(order) == etcs.OrderFA
		case plan.PacketDataFlag:
			delete(v.items, plan.PacketDataRequest)
		}
	}
}

// seeReport follows the states that an STM enters without an order.
func (v *View) seeReport(message dut.Message) {
	role, on, _ := v.Resolve(message.Link)
	decoded, _ := v.Decode(message.Data) // a script may send a broken message on purpose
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
	case plan.PacketAdditionalData, plan.PacketNationalValues, plan.PacketBrakeStatus:
		v.seeValues(p)
	case plan.PacketOdometer:
		v.lasting.odometer = new(p.At)
		v.odometry.seeMulticast(p.At, int32(value("D_EST")))
	case plan.PacketAirgap:
		s.airgap = new(int32(value("D_ESTODO_BG")))
	case plan.PacketAddresses:
		v.lacks[plan.JD] = value("Q_ADDR_JD") == plan.FunctionNotAvailable
	case plan.PacketDMIChannel:
		v.lacks[plan.DMI] = value("NID_DMICHANNEL") == 0 && v.Display.Mode == nil // only with no desk open
	case plan.PacketStateReport:
		l := s.lineAt(p.On, p.Link)
		if l.reported = etcs.State(value("NID_STMSTATE")); p.On == plan.Control && v.TestsSTM() {
			s.state = l.reported
		}
	case packetCommandConfiguration:
		v.untaken = untakenCommands(p)
	case plan.PacketTrainData, plan.PacketBrakeData, plan.PacketTrainInputs:
		if before := v.told[p.ID]; v.began && before != nil && !sameValues(before, p.Fields) {
			change := &v.changedData
			if p.ID == plan.PacketTrainInputs {
				change = &v.changedInputs
			}
			*change = p.STM.String() + " was told " + Describe(p.Packet)
		}
		v.told[p.ID] = p.Fields
		s.given.see(&p)
	}
}
