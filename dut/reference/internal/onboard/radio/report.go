package radio

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/cycle"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// MessageID is a value of NID_MESSAGE on the radio.
type MessageID uint8

// The messages to the RBC (8.6).
const (
	validatedTrainData  MessageID = 129
	shuntingRequest     MessageID = 130
	authorityRequest    MessageID = 132
	positionReport      MessageID = 136
	acknowledgement     MessageID = 146
	endOfMission        MessageID = 150
	noCompatibleVersion MessageID = 154
	sessionInitiation   MessageID = 155
	sessionTermination  MessageID = 156
	startPositionReport MessageID = 157
	sessionEstablished  MessageID = 159
)

// The packets to the RBC (7.4.3).
const (
	positionPacket    codec.PacketID = 0
	versionsPacket    codec.PacketID = 2
	errorPacket       codec.PacketID = 4
	trainNumberPacket codec.PacketID = 5
	trainDataPacket   codec.PacketID = 11
)

// ownVersion is M_VERSION for 2.1, which is the version of SUBSET-026 3.6.0.
const ownVersion = 0b010_0001

// unknownAxles is a value of N_AXLE.
const unknownAxles = 1023

// timeStamp is a value of T_TRAIN. It wraps around (3.16.3.2.3).
type timeStamp uint32

func (t timeStamp) after(other timeStamp) bool { return int32(t-other) > 0 }

// reports is what the RBC has been told, and what it is yet to be told.
type reports struct {
	status      state.Status
	moving      bool
	due         bool
	trainNumber bool
	left        bool // the whole train has left level 2/3
	errors      []trackside.ErrorCode
	exit        opt.Value[etcs.Distance] // the border at which level 2/3 was left
}

// standstillModes are those in which reaching standstill is reported (4.5.2).
var standstillModes = modes.UnderETCS | modes.Of(etcs.RV)

// ReportError follows 3.16.4.
func (l *Link) ReportError(code trackside.ErrorCode) {
	if r := &l.session.reports; l.InSession() {
		r.errors = append(r.errors, code)
	}
}

// ReportTrainData follows 3.18.3.4.
func (l *Link) ReportTrainData() {
	if l.InSession() && l.view.TrainData() != nil && l.view.Mode() != etcs.NL && l.view.Mode() != etcs.SL {
		l.sendRadio(validatedTrainData)
	}
}

// AwaitsTrainDataAck says whether train data was sent, and is not acknowledged.
func (l *Link) AwaitsTrainDataAck() bool { return l.session.trainData.Present }

// ReportTrainNumber follows 3.18.4.5.4.
func (l *Link) ReportTrainNumber() { l.session.reports.due, l.session.reports.trainNumber = true, true }

// ReportGroup follows 3.6.5.1.4 j) for a new LRBG.
func (l *Link) ReportGroup() {
	l.session.reports.due = l.session.reports.due || !l.schedule.notAtGroups
}

// ReportExit tells the RBC that the driver has left level 2/3.
func (l *Link) ReportExit() { l.session.reports.left = true }

// CrossBorder comes before the switch to an ordered level, and follows 3.6.5.1.4 f).
func (l *Link) CrossBorder(to etcs.Level, border etcs.Distance) {
	if l.view.InRadioLevel() || to.Kind >= etcs.Level2 {
		l.session.reports.exit = opt.When(to.Kind < etcs.Level2, l.position.Orientation().Beyond(border, 0))
	}
}

// EnterLevel follows a change of level.
func (l *Link) EnterLevel() {
	if l.view.Level().Kind == etcs.Level1 {
		l.schedule = schedule{} // 4.9.1.3
	}
	if !l.view.InRadioLevel() {
		l.StopRequesting()
	}
}

// RequestShunting follows 5.6.2 D020.
func (l *Link) RequestShunting() { l.sendRepeatedly(shuntingRequest) }

// RequestAuthority follows 3.8.2.6 and 3.8.2.7.
func (l *Link) RequestAuthority() {
	l.session.request = opt.Some(l.view.Now() + requestCycle)
	l.sendRadio(authorityRequest)
}

// StopRequesting ends the repetition of the MA request.
func (l *Link) StopRequesting() { l.session.request.Present = false }

// EnterMode tells the RBC of a mode that was entered, where that takes more than one
// position report (3.5.3.4 c and g, 3.5.3.8 b, 5.5.2, 5.5.3, 5.6.2 A095, 5.11.2 A115).
func (l *Link) EnterMode() {
	s := &l.session
	ends := l.started && modes.Of(etcs.SB, etcs.SH).Has(l.view.Mode())
	starts := !l.started && (modes.OnMission | modes.Of(etcs.NL)).Has(l.view.Mode())
	l.started = starts || l.started && !ends
	s.request.Present = false
	if l.view.TrainData() == nil {
		s.trainData.Present = false
	}
	switch {
	case ends && l.InSession():
		l.sendRepeatedly(endOfMission)
	case ends && s.state == establishing:
		l.endSession()
	case ends || !l.view.InRadioLevel():
	case s.state == noSession:
		l.Open(starts)
	case l.InSession() && modes.Of(etcs.SH, etcs.PT).Has(l.view.Mode()):
		l.sendRepeatedly(positionReport)
	}
}

// ReportPosition follows 3.6.5.1.4, once the cycle's changes are made (3.6.5.1.4.1).
func (l *Link) ReportPosition() {
	if !l.InSession() {
		return
	}
	r := &l.session.reports
	moving := !l.view.Standstill()
	stopped := r.moving && !moving && standstillModes.Has(l.view.Mode())
	r.moving = moving
	if train := l.view.TrainData(); r.exit.Present && train != nil && l.position.Front()-l.position.Doubt(0)-train.Length > r.exit.Value {
		r.exit.Present, r.left = false, true
	}
	if r.left {
		r.left = false
		l.sendRepeatedly(positionReport) // 5.10.3.3.3, 5.10.3.3.5, 5.10.3.15.4
	}
	if l.schedule.due(l.view, l.position) || r.due || stopped || r.status != l.view.Status() {
		l.sendRadio(positionReport)
	}
	for len(r.errors) > 0 {
		l.sendRadio(positionReport)
	}
}

// sendRadio sends a message with the content that it has now. While the connection
// is lost, it counts as sent (3.5.4.5).
func (l *Link) sendRadio(id MessageID) {
	const byStart = 1
	s := &l.session
	l.memory.stamp = timeStamp(max(time.Duration(l.memory.stamp+1), l.view.Now()/wire.Centisecond)) // 3.16.3.3.2
	p := l.draft.Restart().Set("NID_MESSAGE", uint64(id)).Set("T_TRAIN", uint64(l.memory.stamp)).Set("NID_ENGINE", wire.EngineID)
	switch id {
	case acknowledgement:
		p.Set("T_TRAIN", uint64(s.heard.Value))
	case sessionEstablished:
		p.Packet(versionsPacket).Set("M_VERSION", ownVersion).Set("N_ITER", 1).Set("M_VERSION", ownVersion-1)
	case authorityRequest:
		l.addReport(p.Set("Q_MARQSTREASON", byStart))
	case validatedTrainData:
		s.trainData = opt.Some(l.memory.stamp)
		l.addReport(p).Packet(trainDataPacket).TrainCategories(*l.view.TrainData()).
			Set("N_AXLE", unknownAxles).Traction().Set("N_ITER", uint64(len(l.nationalSystems)))
		for _, ntc := range l.nationalSystems {
			p.Set("NID_NTC", uint64(ntc))
		}
	case shuntingRequest:
		s.shunting = opt.Some(l.memory.stamp)
		l.addReport(p)
	case endOfMission:
		l.addReport(p)
	case startPositionReport:
		l.addNews(l.addReport(p.Set("Q_STATUS", l.position.Status())))
	case positionReport:
		l.addNews(l.addReport(p))
	}
	data, err := codec.Radio.Encode(p.Fields)
	if err != nil {
		l.cycle.Fail(fmt.Errorf("cannot encode its radio message %d: %w", id, err))
	} else if s.connected {
		l.cycle.Emit(cycle.RadioDelay, dut.Radio{Event: dut.RadioMessage, Data: data})
		l.recorder.ToRBC(s.rbc.country, s.rbc.number, data)
	}
}

// addReport adds packet 0.
func (l *Link) addReport(p *wire.Draft) *wire.Draft {
	const noIntegrity = 0
	r := &l.session.reports
	r.status, r.due = l.view.Status(), false
	l.schedule.restart(l.view)
	lrbg, _ := l.position.LRBG()
	movement, _ := l.position.Headings(l.view.Now())
	l.position.AddTo(p.Packet(positionPacket)).Set("Q_LENGTH", noIntegrity).
		Set("V_TRAIN", wire.Steps(min(l.view.Speed(), wire.MaxTrainSpeed*etcs.KMH))).Set("Q_DIRTRAIN", lrbg.Direction(movement))
	return p.Set("M_MODE", uint64(l.view.Mode())).Level(l.view.Level())
}

// addNews adds an error (3.16.4) and a train running number (3.18.4.5.4) that are yet to be reported.
func (l *Link) addNews(p *wire.Draft) {
	r := &l.session.reports
	if len(r.errors) > 0 {
		p.Packet(errorPacket).Set("M_ERROR", uint64(r.errors[0]))
		r.errors = r.errors[1:]
	}
	if number := l.view.Mission().TrainNumber; r.trainNumber && number != "" {
		p.Packet(trainNumberPacket).Set("NID_OPERATIONAL", wire.TrainNumber(number))
	}
	r.trainNumber = false
}
