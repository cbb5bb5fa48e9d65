// Package control is the STM Control Function on the bus. It turns packets into calls of
// package stmctrl and that one's decisions into packets, and gives the STMs the ETCS data,
// the airgap data and their test procedures. Clause numbers are those of SUBSET-035.
package control

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/bus"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// Override is the on-board's Override function.
type Override interface {
	Active() bool
	Activate(at time.Duration)
}

// Entry is the Specific NTC Data Entry and Data View.
type Entry interface {
	TakeRequest(s *bus.STM, p codec.Packet) (complete bool)
	TakeView(s *bus.STM, p codec.Packet)
	Stop(s *bus.STM)
}

// Dialogue is the driver's side of the data entry.
type Dialogue interface {
	PresentRequest(s *bus.STM)
}

// Failures tells the driver of an STM that has failed.
type Failures interface{ ReportFailure(etcs.STMID) }

// Follower is a function that reacts when the view of an STM has changed.
type Follower interface {
	Follow(s *bus.STM, before stmctrl.View)
}

// Wiring is what a Function works with.
type Wiring struct {
	Controller *stmctrl.Controller
	Data       *Data
	Airgap     *Airgap
	Tests      *Tests
	Override   Override
	Entry      Entry
	Dialogue   Dialogue
	Failures   Failures
	Followers  []Follower
}

// Function is the STM Control Function.
type Function struct {
	view   state.View
	bus    bus.Sender
	roster *bus.Roster
	with   Wiring
}

// New returns the function.
func New(view state.View, out bus.Sender, roster *bus.Roster, with Wiring) *Function {
	return &Function{view: view, bus: out, roster: roster, with: with}
}

// Welcome adds what an STM is told on connection. SUBSET-058 7.2.1 allows
// the addresses in PO only: an STM that reconnects later has them already.
func (f *Function) Welcome(s *bus.STM, reported etcs.State, p *wire.Draft) {
	if reported == etcs.PO {
		bus.AddAddresses(p) // 10.1.1.4
	}
	f.with.Data.welcome(p)
	f.with.Airgap.welcome(s, p)
}

// Take takes a packet from an STM.
func (f *Function) Take(at time.Duration, s *bus.STM, p codec.Packet) {
	switch p.ID {
	case fffis.StateReport:
		f.with.Controller.Report(s.ID, bus.ReportedState(p))
		f.follow(s)
	case fffis.StateRequest:
		f.with.Controller.Request(s.ID, etcs.State(wire.Value(p, "NID_STMSTATEREQUEST")))
	case fffis.MaxSpeed:
		if speed, valid := speedLimit(wire.Value(p, "V_STMMAX")); valid {
			f.with.Controller.MaxSpeed(s.ID, speed)
		}
	case fffis.SystemSpeed:
		if speed, valid := speedLimit(wire.Value(p, "V_STMSYS")); valid {
			f.with.Controller.SystemSpeed(s.ID, speed, etcs.Distance(wire.Value(p, "D_STMSYS"))*10)
		}
	case fffis.OverrideActivation:
		if s.View().Active && f.view.Level().Kind == etcs.LevelNTC {
			f.with.Override.Activate(at) // 10.10.2.1
		}
	case fffis.NationalTrip:
		f.with.Controller.NationalTrip(at, s.ID)
	case fffis.TestRequest:
		f.with.Tests.request(s)
	case fffis.TestEnd:
		f.with.Tests.takeResult(s, p)
	case fffis.DataNeed:
		f.with.Controller.DataNeed(s.ID, wire.Value(p, "Q_DATAENTRY") == 1)
	case fffis.DataEntryRequest:
		if f.with.Entry.TakeRequest(s, p) {
			f.with.Dialogue.PresentRequest(s)
		}
	case fffis.DataViewValues:
		f.with.Entry.TakeView(s, p)
	}
}

// speedLimit reads V_STMMAX or V_STMSYS (SUBSET-058 8.1.116, 8.1.117).
func speedLimit(raw uint64) (speed etcs.Speed, valid bool) {
	const highest, none = 120, 127
	if raw == none {
		return stmctrl.NoLimit, true
	}
	return etcs.Speed(raw) * wire.SpeedStep, raw <= highest
}

// Step runs the STM Control Function's cycle, and sends what it asks for.
func (f *Function) Step() stmctrl.Result {
	f.with.Data.update(f.with.Override.Active())
	result := f.with.Controller.Step(f.view.Now(), stmctrl.Status{
		Mode:           f.view.Mode(),
		CabActive:      f.view.DeskOpen(),
		Standstill:     f.view.Standstill(),
		TrainDataValid: f.view.TrainData() != nil,
		Override:       f.with.Override.Active(),
	})
	for _, t := range result.Transitions {
		s := f.roster.Find(t.STM)
		if t.Condition == "O16" {
			f.with.Entry.Stop(s) // 10.7.4.3 b), while the STM can still be told
		}
		if t.Order != 0 {
			f.bus.Send(s, dut.SAPControl, f.bus.Compose(s.ID).Packet(fffis.StateOrder).Set("NID_STMSTATEORDER", uint64(t.Order)))
		}
		if t.To == etcs.FA {
			f.with.Failures.ReportFailure(s.ID) // 10.14.1.1
		}
	}
	for _, s := range f.roster.All() {
		f.follow(s)
		f.with.Tests.permit(s)
	}
	return result
}

// follow lets the other functions react to the STM Control Function's view of an STM.
func (f *Function) follow(s *bus.STM) {
	now := f.with.Controller.STM(s.ID)
	if now == s.View() {
		return
	}
	before := f.roster.Update(s, now)
	for _, follower := range f.with.Followers {
		follower.Follow(s, before)
	}
}
