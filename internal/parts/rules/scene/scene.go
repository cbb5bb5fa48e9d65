// Package scene is what a rule has to work with: the facts that a trace has shown
// so far, its next event, and a clock. It knows nothing of cases.
package scene

import (
	"slices"
	"strconv"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/course"
	"github.com/stmtest/stmtest/internal/plan"
)

// Setting is what is known before the first entry.
type Setting struct {
	// Info says which side is judged, and which of its interfaces the trace lacks.
	Info dut.Info
	// Config is the on-board's configuration. It is nil in a recording, and for an STM.
	Config *dut.Config
	// Profile is what the supplier declares. In a recording it holds nothing.
	Profile plan.Settings
	// Recording says that the trace may begin at any point, and that nothing in it is the harness's doing.
	// What is not in it is then unknown, where after a reset it has not happened.
	Recording bool
	// Names gives the STMs of a case their roles, for messages.
	Names map[etcs.STMID]string
}

// Scene is the facts of a trace so far.
type Scene struct {
	Setting
	// Now is the time of the event or the timer in hand.
	Now time.Duration

	Powered  History[bool]
	Inputs   History[dut.TrainInputs]
	Commands History[dut.TrainCommands]
	Display  History[dut.Display]
	// Course is the train's true run. It is known if the scene sees the odometry interface, and for an STM under test.
	Course *course.Course
	// STMs are those that have appeared on the bus or are installed, in that order of time.
	STMs []*STM
	// Channels are the connections at the level of the safety layers. Several STMs may share one.
	Channels map[dut.Link]*Channel
}

// STM is what is known of one STM.
type STM struct {
	ID   etcs.STMID
	Name string
	// Reported is the state in its messages to STM Control, and Ordered its state orders.
	Reported History[etcs.State]
	Ordered  History[etcs.Order]
	// Connections are those on which it has sent or been sent a message, by SAP. Each opening makes a new one.
	Connections map[dut.SAP]*Connection
	// Told and Said are the last packet of each number that went to it, and that came from it.
	Told, Said map[codec.PacketID]Packet
}

// Channel is a connection between two addresses.
type Channel struct {
	dut.Link
	// Safety is the level that the STM asked for, if its request was seen.
	Safety *dut.SafetyLevel
	// Open lasts from the on-board's answer, or the first message of a recording, to a disconnection.
	Open bool
	// Since is when it last opened or closed, and Final and ByOnboard say how it closed.
	Since            time.Duration
	Final, ByOnboard bool
	// Joined says that its opening lies before the recording.
	Joined bool
}

// Connection is an STM's use of a channel.
type Connection struct {
	*Channel
	// Offered and Answered say that the STM and the on-board have sent their versions, and Established is when the latter did.
	Offered, Answered bool
	Established       time.Duration
}

// Packet is a packet on the bus, either way.
type Packet struct {
	codec.Packet
	At   time.Duration
	Link dut.Link
	// STM is nil in a multicast.
	STM     *STM
	FromSTM bool
	// Message holds all the packets that came with it.
	Message []codec.Packet
}

// Value is that of the first variable of a name, or zero.
func (p Packet) Value(name string) uint64 { value, _ := p.Get(name); return value }

// Sees says whether all that crosses an interface is in the trace.
func (s *Scene) Sees(i dut.Interface) bool {
	return !slices.Contains(s.Info.Lacks, i) && !s.Profile.Operator.Handles(i)
}

// SeesPart says whether the trace shows a part of the DMI.
func (s *Scene) SeesPart(part dut.DisplayPart) bool {
	return s.Sees(dut.DMIInterface) && !slices.Contains(s.Info.Unseen, part)
}

// Reaction is the longest that the device may take over something for which the standards give no time:
// the 5 s of the test cases or its longest declared reaction, and the bench's uncertainty.
func (s *Scene) Reaction() time.Duration {
	const usual = 5 * time.Second
	declared := s.Profile.Reactions.Onboard
	if s.Info.Side == dut.STM {
		declared = s.Profile.Reactions.STM
	}
	return max(usual, declared) + s.Profile.Uncertainty
}

// STM returns the one with a NID_STM, or nil if it is not known.
func (s *Scene) STM(id etcs.STMID) *STM {
	for _, stm := range s.STMs {
		if stm.ID == id {
			return stm
		}
	}
	return nil
}

func (s *Scene) meet(id etcs.STMID) *STM {
	stm := s.STM(id)
	if stm == nil {
		stm = &STM{ID: id, Name: s.Names[id], Connections: map[dut.SAP]*Connection{}, Told: map[codec.PacketID]Packet{}, Said: map[codec.PacketID]Packet{}}
		if stm.Name == "" {
			stm.Name = "STM " + strconv.Itoa(int(id))
		}
		s.STMs = append(s.STMs, stm)
	}
	return stm
}

func (s *STM) String() string { return s.Name }

// Established says whether its connection to a function is open, and the version check done (SUBSET-035 7.1.1.1).
func (s *STM) Established(sap dut.SAP) bool {
	c := s.Connections[sap]
	return c != nil && c.Open && (c.Answered || c.Joined)
}

// State is the one that the on-board takes it to be in: that of its last report, or FA
// if it has been ordered there since (SUBSET-035 10.3.2.3). It is NP if there has been neither.
func (s *STM) State() etcs.State {
	report, _ := s.Reported.Latest()
	if order, given := s.Ordered.Latest(); given && order.Value == etcs.OrderFA && order.At >= report.At {
		return etcs.FA
	}
	return report.Value
}
