package juridical

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/bus"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-027 3.3.0.

// stmEvent is a value of NID_STMEVENT (4.2.4.14).
type stmEvent uint8

const (
	disconnectionEvent stmEvent = iota
	statusMessageEvent
	packetEvent
)

// recordedWhenSent lists the packets to an STM that are recorded (4.3.1.1).
var recordedWhenSent = []codec.PacketID{fffis.StateOrder, fffis.AntennaIdentity, fffis.TestPermission, fffis.ActiveChannel, fffis.TextAcknowledged, fffis.BTMStatus}

// recordedSTM is what the records last told of an STM.
type recordedSTM struct {
	reported    opt.Value[etcs.State]
	supervision []codec.Field
}

// STMEvents is the Juridical Data Function (SUBSET-035 chapter 14). It watches the bus, and makes record 14.
type STMEvents struct {
	recorder *Recorder
	notices  []dut.Notice // as last recorded
	told     bus.Table[recordedSTM]
}

func (j *STMEvents) eventHeader(id etcs.STMID, event stmEvent) *wire.Draft {
	return j.recorder.header(stmRecord).Set("NID_STMX", uint64(id)).Set("NID_STMEVENT", uint64(event))
}

func (j *STMEvents) recordPacket(stm etcs.STMID, id codec.PacketID, variables []codec.Field) {
	p := j.eventHeader(stm, packetEvent).Set("NID_STMPACKET", uint64(id))
	p.Fields = append(p.Fields, variables...)
	j.recorder.record(p)
}

// Established has the first state report on a new connection recorded.
func (j *STMEvents) Established(c bus.Connection) { j.told.Of(c.STM).reported.Present = false }

// Sent records the packets of a message to an STM.
func (j *STMEvents) Sent(message *wire.Draft) {
	to := etcs.STMID(message.Fields[0].Value)
	if to == fffis.MulticastID {
		return
	}
	for _, p := range wire.Items(codec.Packet{Fields: message.Fields}, "NID_PACKET") {
		if id := codec.PacketID(p.Fields[0].Value); slices.Contains(recordedWhenSent, id) {
			j.recordPacket(to, id, p.Fields[1:])
		}
	}
}

// Received follows 4.3.1.1, and SUBSET-035 14.1.1.1, for a packet on its function's connection.
func (j *STMEvents) Received(c bus.Connection, p codec.Packet, channel dut.SAP) {
	r, sap, due := j.told.Of(c.STM), c.Link.SAP, false
	switch p.ID {
	case fffis.StateReport:
		reported := opt.Some(bus.ReportedState(p))
		due, r.reported = r.reported != reported, reported
	case fffis.SupervisionInfo:
		if due = sap == channel && !slices.EqualFunc(r.supervision, p.Fields, sameButDistance); due {
			r.supervision = p.Fields
		}
	case fffis.OverrideActivation, fffis.MaxSpeed, fffis.SystemSpeed, fffis.NationalTrip, fffis.TestRequest, fffis.TestEnd:
		due = sap == dut.SAPControl
	case fffis.ButtonRequest, fffis.IndicatorRequest, fffis.TextMessage, fffis.DeleteText, fffis.SoundCommand:
		due = sap == channel
	case fffis.BrakeCommand:
		due = sap == dut.SAPBIU
	case fffis.SpecialBrakes, fffis.TrainCommand:
		due = sap == dut.SAPTIU
	case fffis.JuridicalData:
		due = sap == dut.SAPJD
	}
	if due && !slices.ContainsFunc(p.Fields, codec.Field.Spare) {
		j.recordPacket(c.STM.ID, p.ID, p.Fields[2:]) // after NID_PACKET and L_PACKET
	}
}

func sameButDistance(a, b codec.Field) bool { return a.Value == b.Value || a.Name == "D_TARGET" }

// Disconnected records the end of a connection to the STM Control Function.
// The application layer knows no reason but its own request (SUBSET-057 5.2.5.9).
func (j *STMEvents) Disconnected(c bus.Connection, byOnboard, final bool) {
	if c.Link.SAP == dut.SAPControl {
		j.recorder.record(j.eventHeader(c.STM.ID, disconnectionEvent).Flag("M_DISCSENDER", byOnboard).Flag("M_DISCTYPE", !final).Set("M_DISCREASON", 0))
	}
}

// recordStatusMessages records the notices that have appeared or gone, also of an STM that has never connected.
func (j *STMEvents) recordStatusMessages(notices []dut.Notice) {
	if slices.Equal(notices, j.notices) {
		return
	}
	var changed []etcs.STMID
	for _, n := range slices.Concat(j.notices, notices) {
		if slices.Contains(j.notices, n) != slices.Contains(notices, n) && !slices.Contains(changed, n.STM) {
			changed = append(changed, n.STM)
		}
	}
	j.notices = slices.Clone(notices)
	for _, id := range changed {
		shows := func(kind dut.NoticeKind) bool { return slices.Contains(notices, dut.Notice{Kind: kind, STM: id}) }
		j.recorder.record(j.eventHeader(id, statusMessageEvent).Flag("NTC_IS_NOT_AVAILABLE", shows(dut.STMNotAvailable)).
			Flag("NTC_FAILED", shows(dut.STMFailed)).Flag("NTC_NEEDS_DATA", shows(dut.STMNeedsData)).Flag("NTC_BRAKE_DEMAND", false))
	}
}
