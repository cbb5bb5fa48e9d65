package onboard

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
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

// statusMessages is STM_SYSTEM_STATUS_MESSAGE.
type statusMessages struct{ needsData, failed, notAvailable bool }

// recordedSTM is what the records last told of an STM.
type recordedSTM struct {
	state       optional[etcs.State]
	supervision []codec.Field
	messages    statusMessages
}

func (e *EVC) eventHeader(id etcs.STMID, event stmEvent) *outgoing {
	return e.recordHeader(stmRecord).set("NID_STMX", uint64(id)).set("NID_STMEVENT", uint64(event))
}

func (e *EVC) recordPacket(stm etcs.STMID, id codec.PacketID, variables []codec.Field) {
	p := e.eventHeader(stm, packetEvent).set("NID_STMPACKET", uint64(id))
	p.fields = append(p.fields, variables...)
	e.record(p)
}

// recordSent records the packets of a message to an STM.
func (e *EVC) recordSent(message *outgoing) {
	to := etcs.STMID(message.fields[0].Value)
	if to == fffis.MulticastID {
		return
	}
	for _, p := range items(codec.Packet{Fields: message.fields}, "NID_PACKET") {
		if id := codec.PacketID(p.Fields[0].Value); slices.Contains(recordedWhenSent, id) {
			e.recordPacket(to, id, p.Fields[1:])
		}
	}
}

// recordReceived follows 4.3.1.1, and SUBSET-035 14.1.1.1, for a packet on its function's connection.
func (e *EVC) recordReceived(c connection, p codec.Packet) {
	r, sap, due := &c.stm.recorded, c.link.SAP, false
	switch p.ID {
	case fffis.StateReport:
		state := some(reportedState(p))
		due, r.state = r.state != state, state
	case fffis.SupervisionInfo:
		if due = sap == e.channel && !slices.EqualFunc(r.supervision, p.Fields, sameButDistance); due {
			r.supervision = p.Fields
		}
	case fffis.OverrideActivation, fffis.MaxSpeed, fffis.SystemSpeed, fffis.NationalTrip, fffis.TestRequest, fffis.TestEnd:
		due = sap == dut.SAPControl
	case fffis.ButtonRequest, fffis.IndicatorRequest, fffis.TextMessage, fffis.DeleteText, fffis.SoundCommand:
		due = sap == e.channel
	case fffis.BrakeCommand:
		due = sap == dut.SAPBIU
	case fffis.SpecialBrakes, fffis.TrainCommand:
		due = sap == dut.SAPTIU
	case fffis.JuridicalData:
		due = sap == dut.SAPJD
	}
	if due && !slices.ContainsFunc(p.Fields, codec.Field.Spare) {
		e.recordPacket(c.stm.id, p.ID, p.Fields[2:]) // after NID_PACKET and L_PACKET
	}
}

func sameButDistance(a, b codec.Field) bool { return a.Value == b.Value || a.Name == "D_TARGET" }

// recordDisconnection records the end of a connection to the STM Control Function.
// The application layer knows no reason but its own request (SUBSET-057 5.2.5.9).
func (e *EVC) recordDisconnection(c connection, byOnboard, final bool) {
	if c.link.SAP == dut.SAPControl {
		e.record(e.eventHeader(c.stm.id, disconnectionEvent).flag("M_DISCSENDER", byOnboard).flag("M_DISCTYPE", !final).set("M_DISCREASON", 0))
	}
}

// recordStatusMessages records the notices that have appeared or gone.
func (e *EVC) recordStatusMessages() {
	for _, s := range e.stms {
		var shown statusMessages
		if notices := e.screen.notices; len(notices) > 0 {
			shows := func(kind dut.NoticeKind) bool { return slices.Contains(notices, dut.Notice{Kind: kind, STM: s.id}) }
			shown = statusMessages{shows(dut.STMNeedsData), shows(dut.STMFailed), shows(dut.STMNotAvailable)}
		}
		if shown != s.recorded.messages {
			s.recorded.messages = shown
			e.record(e.eventHeader(s.id, statusMessageEvent).flag("NTC_IS_NOT_AVAILABLE", shown.notAvailable).
				flag("NTC_FAILED", shown.failed).flag("NTC_NEEDS_DATA", shown.needsData).flag("NTC_BRAKE_DEMAND", false))
		}
	}
}

// recordIsolation records the isolation inputs that have changed (4.2.4.42).
func (e *EVC) recordIsolation(before, now []dut.InstalledSTM) {
	for _, s := range slices.Concat(before, now) {
		if isolated := slices.Contains(now, s); isolated != slices.Contains(before, s) {
			e.record(e.recordHeader(isolationRecord).set("NID_NTC", uint64(s.ID)).flag("M_NATIONAL_SYSTEM_ISOLATION", !isolated))
		}
	}
}
