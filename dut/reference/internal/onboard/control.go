package onboard

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// stm is what the on-board's functions keep for one STM.
type stm struct {
	id       etcs.STMID
	view     stmctrl.View // as follow last saw it
	commands dut.TrainCommands
	backUp   bool // the emergency brake is to stand in for its service brake
	objects  objects

	entry         entryStep
	asked, viewed itemList
	viewAwaited   bool
	wantsTest     bool
	recorded      recordedSTM
}

func (e *EVC) stm(id etcs.STMID) *stm {
	for _, s := range e.stms {
		if s.id == id {
			return s
		}
	}
	s := &stm{id: id}
	e.stms = append(e.stms, s)
	return s
}

// status is the ETCS status data (10.5.1.1).
type status struct {
	mode  etcs.Mode
	level etcs.Level
}

func (s status) addTo(p *outgoing) *outgoing {
	return p.packet(fffis.StatusData).level(s.level).set("M_MODESTM", uint64(s.mode))
}

// welcomeToControl adds what an STM is told on connection. SUBSET-058 7.2.1 allows
// the addresses in PO only: an STM that reconnects later has them already.
func (e *EVC) welcomeToControl(id etcs.STMID, state etcs.State, p *outgoing) {
	if state == etcs.PO {
		p.addresses() // 10.1.1.4
	}
	e.status.addTo(p)      // 10.5.1.1
	e.addOverrideStatus(p) // 10.10.2.3
	e.addChannel(p)        // 10.1.1.5
	e.addLanguage(p)       // 10.6.1.1
	e.alarm.addTo(p)       // 10.16.1.1
	if slices.Contains(e.ker, id) {
		e.addAntenna(p) // 10.15.1.1, 10.15.1.2
	}
}

// addOverrideStatus adds STM-7.
func (e *EVC) addOverrideStatus(p *outgoing) *outgoing {
	return p.packet(fffis.OverrideStatus).flag("Q_OVR_STATUS", e.overriding)
}

func (e *EVC) takeControlPacket(at time.Duration, s *stm, p codec.Packet) {
	switch p.ID {
	case fffis.StateReport:
		e.control.Report(s.id, reportedState(p))
		e.follow(s)
	case fffis.StateRequest:
		e.control.Request(s.id, etcs.State(value(p, "NID_STMSTATEREQUEST")))
	case fffis.MaxSpeed:
		if speed, valid := speedLimit(value(p, "V_STMMAX")); valid {
			e.control.MaxSpeed(s.id, speed)
		}
	case fffis.SystemSpeed:
		if speed, valid := speedLimit(value(p, "V_STMSYS")); valid {
			e.control.SystemSpeed(s.id, speed, etcs.Distance(value(p, "D_STMSYS"))*10)
		}
	case fffis.OverrideActivation:
		if s.view.Active && e.level.Kind == etcs.LevelNTC {
			e.activateOverride(at) // 10.10.2.1
		}
	case fffis.NationalTrip:
		e.control.NationalTrip(at, s.id)
	case fffis.TestRequest:
		s.wantsTest = s.view.State != etcs.FA
	case fffis.TestEnd:
		e.takeTestResult(s, p)
	case fffis.DataNeed:
		e.control.DataNeed(s.id, value(p, "Q_DATAENTRY") == 1)
	case fffis.DataEntryRequest:
		e.takeDataRequest(s, p)
	case fffis.DataViewValues:
		e.takeDataView(s, p)
	}
}

// speedLimit reads V_STMMAX or V_STMSYS (SUBSET-058 8.1.116, 8.1.117).
func speedLimit(raw uint64) (speed etcs.Speed, valid bool) {
	const highest, none = 120, 127
	if raw == none {
		return stmctrl.NoLimit, true
	}
	return etcs.Speed(raw) * speedStep, raw <= highest
}

// runControl runs the STM Control Function's cycle, and sends what it asks for.
func (e *EVC) runControl() stmctrl.Result {
	if now := (status{e.mode, e.level}); now != e.status {
		e.status = now
		e.broadcast(dut.SAPControl, now.addTo) // 10.5.1.1
	}
	if e.override.active != e.overriding {
		e.overriding = e.override.active
		e.broadcast(dut.SAPControl, e.addOverrideStatus) // 10.10.2.3
	}
	result := e.control.Step(e.now, stmctrl.Status{
		Mode:           e.mode,
		CabActive:      e.deskOpen(),
		Standstill:     e.standstill(),
		TrainDataValid: e.mission.train != nil,
		Override:       e.override.active,
	})
	for _, t := range result.Transitions {
		s := e.stm(t.STM)
		if t.Condition == "O16" {
			e.dialogue.lasting = e.dialogue.open
			e.stopDataEntry(s) // 10.7.4.3 b), while the STM can still be told
		}
		if t.Order != 0 {
			e.send(s, dut.SAPControl, e.compose(s.id).packet(fffis.StateOrder).set("NID_STMSTATEORDER", uint64(t.Order)))
		}
		if t.To == etcs.FA {
			e.requests.add(request{kind: dut.AckSTMFailed, stm: s.id}) // 10.14.1.1
		}
	}
	for _, s := range e.stms {
		e.follow(s)
		e.permitTest(s)
	}
	return result
}

// follow lets the other functions react to the STM Control Function's view of an STM.
func (e *EVC) follow(s *stm) {
	before := s.view
	s.view = e.control.STM(s.id)
	if before.Active && !s.view.Active {
		s.commands, s.objects = dut.TrainCommands{}, objects{} // 5.3.1.1, 13.2.1.2
	}
	if s.view.State == before.State {
		return
	}
	s.objects.takeState(s.view.State)
	switch s.view.State {
	case etcs.CO:
		if train := e.mission.train; train != nil {
			e.send(s, dut.SAPControl, e.compose(s.id).trainData(*train)) // 8.3.1.2
		}
		e.send(s, dut.SAPControl, e.addNationalValues(e.addAdditionalData(e.compose(s.id)))) // 10.4.1.8, 10.4.1.9
	case etcs.PO, etcs.FA:
		s.entry, s.viewAwaited, s.viewed, s.wantsTest = noEntry, false, itemList{}, false
	}
}
