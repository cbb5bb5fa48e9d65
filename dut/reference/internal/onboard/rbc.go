package onboard

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/radio"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// takeRadio takes an event, and the message that it brings (4.8.3, 4.8.4).
func (e *EVC) takeRadio(event dut.Radio) {
	link := e.etcs.radio
	m, received := link.Take(event)
	if !received {
		return
	}
	e.stm.airgap.Forward(m.Message)
	link.TakeReportParameters(m)
	switch m.ID {
	case radio.MovementAuthority, radio.GeneralMessage:
		e.takeTrackMessage(m.Message)
	case radio.SRAuthorisation:
		e.takeSRAuthorisation(m)
	case radio.TripExitRecognised:
		if e.state.Mode == etcs.PT && e.view.InRadioLevel() {
			e.state.TripExitRecognised = true
			link.TakeTripExit()
		}
	case radio.TrainDataAck:
		link.TakeTrainDataAck(m)
	case radio.ShuntingRefused, radio.ShuntingAuthorised:
		if link.TakeShuntingAnswer(m) && m.ID == radio.ShuntingAuthorised && e.view.Standstill() { // 5.6.2 S050
			e.etcs.mode.Triggers.ShuntingGranted = true
			e.etcs.mode.Shunting.Expected = m.GroupList(trackside.ShuntingGroupList)
		}
	case radio.TrainRejected, radio.TrainAccepted, radio.PositionConfirmed:
		e.takeStartAnswer(m.ID)
	}
}

// takeStartAnswer follows 5.4.3.2 A24, A35 and A39.
func (e *EVC) takeStartAnswer(id radio.MessageID) {
	if e.state.Mode != etcs.SB || !e.view.DeskOpen() {
		return
	}
	if id == radio.PositionConfirmed {
		e.position.Confirm()
	} else {
		e.position.ForgetInvalid()
	}
	if id == radio.TrainRejected {
		e.etcs.radio.Close()
	}
}

// takeSRAuthorisation follows 4.4.11.1.3.1 b), 4.4.11.1.6.6, 5.4.3.2 S21 and 5.11.2 S150.
func (e *EVC) takeSRAuthorisation(m radio.Message) {
	if !e.view.InRadioLevel() || e.etcs.radio.AwaitsTrainDataAck() || !e.view.HeedsTrackside() ||
		e.state.Mission.Train == nil || !modes.Starting.Has(e.state.Mode) {
		return
	}
	e.etcs.radio.StopRequesting()
	e.etcs.sr.Authorise(trackside.Extent(m.Header, wire.Value(m.Header, "D_SR")), m.GroupList(trackside.SRGroupList))
	if e.state.Mode != etcs.SR {
		e.dmi.windows.ProposeStart()
	}
}
