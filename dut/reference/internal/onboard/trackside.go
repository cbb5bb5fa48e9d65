package onboard

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/track"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// takeTelegram takes a balise, and the group that it completes.
func (e *EVC) takeTelegram(at time.Duration, data []byte) {
	e.recorder.Telegram(data)
	group, passed := e.etcs.balises.Read(at, data)
	if !passed {
		return
	}
	if group.Short.Present {
		e.relocate(group.Short.Value)
	}
	m := group.Message
	m.Overridden = e.etcs.override.Active()
	if e.state.Mode != etcs.SB || e.view.DeskOpen() { // 4.8.4 [2]
		m.Source = e.position.Pass(group.Mark, group.Linked)
		if group.Linked {
			e.etcs.radio.ReportGroup()
		}
	}
	if e.values.CheckCountry(m.Group.Country(), m.Version) {
		e.useNationalValues()
	}
	e.stm.airgap.Forward(m)
	e.takeTrackMessage(m)
}

// relocate follows 3.6.4.3 for a group that was found this far short of its linking
// distance. What came from an unlinked group on the way keeps the measured distance.
func (e *EVC) relocate(short etcs.Distance) {
	by := e.position.Relocate(short)
	e.etcs.monitoring.Outdate()
	if !e.position.OnUnlinked(e.etcs.linking.Source()) {
		e.etcs.levels.Relocate(by)
		e.values.Relocate(e.position, by)
		e.etcs.track.Relocate(short)
	}
}

// useNationalValues follows a set that has come into force.
func (e *EVC) useNationalValues() {
	e.etcs.monitoring.Outdate()
	e.stm.data.SendNationalValues()
}

// takeTrackMessage follows 4.8.3 and 4.8.4. What comes with a level transition is
// judged in the old level first, then in the new (4.8.1.3.1).
func (e *EVC) takeTrackMessage(m trackside.Message) {
	if p, found := m.Find(trackside.SystemVersionOrder); found {
		e.values.Operate(trackside.MajorVersion(wire.Value(p, "M_VERSION"))) // 3.17.2.5, 3.17.2.7
	}
	heeded := e.view.HeedsTrackside()
	if p, found := m.Find(trackside.SessionOrder); found && (heeded || e.state.Mode == etcs.SB) {
		e.etcs.radio.TakeOrder(p)
	}
	if !heeded {
		return
	}
	suited := m.Suits(e.state.Level)
	if (suited || !m.Radio) && e.values.Take(m) {
		e.useNationalValues()
	}
	if _, found := m.Find(trackside.StopShunting); found && e.state.Mode == etcs.PS {
		e.etcs.mode.Shunting.StopOnOpening = true
	}
	if p, found := m.Find(trackside.BigMetalMasses); found && e.state.Mode != etcs.RV {
		e.etcs.masses.Take(m, p)
	}
	if !m.Radio {
		e.takeStopOrders(m)
	}
	if suited {
		e.takeTrackData(m)
	}
	e.cross(e.etcs.levels.Take(m))
	switch {
	case suited:
	case m.Suits(e.state.Level):
		e.takeBuffered(m)
	default:
		e.etcs.levels.Keep(m)
	}
}

// takeBuffered takes a message that waited for its level. Only the last signal
// aspect counts, as none is used before all are evaluated (4.8.5.5, 4.8.5.6).
func (e *EVC) takeBuffered(m trackside.Message) {
	if _, found := m.Find(trackside.Level1Authority); found {
		e.etcs.mode.Triggers.TripOrder = false
	}
	if m.Radio && e.values.Take(m) {
		e.useNationalValues()
	}
	m.Overridden = e.etcs.override.Active()
	e.takeTrackData(m)
}

// takeStopOrders takes a group that bars the way in SR or SH, by what it says or by
// not being in the list. It trips the train (4.6.3 [36], [49], [52], [54]), or else
// ends the override that lets it pass (5.8.4.1 d, g).
func (e *EVC) takeStopOrders(m trackside.Message) {
	var stop, trips bool
	switch e.state.Mode {
	case etcs.SR:
		stop, trips = e.etcs.sr.Pass(m)
	case etcs.SH:
		stop = m.SaysStop(trackside.DangerForShunting, "Q_ASPECT") && (e.view.InETCSLevel() || e.etcs.levels.OrdersETCSNow(m))
		trips = e.etcs.mode.Shunting.Expected.Lacks(m.Group) || stop
	}
	if t := &e.etcs.mode.Triggers; stop || trips {
		t.StopOrder = t.StopOrder || trips && !m.Overridden
		e.etcs.override.End()
	}
}

// takeTrackData takes what only the level of its medium accepts (4.8.3), as far as the mode does (4.8.4).
func (e *EVC) takeTrackData(m trackside.Message) {
	if m.Radio && e.etcs.radio.AwaitsTrainDataAck() {
		return // 4.8.3 [3]
	}
	e.etcs.monitoring.Outdate()
	now := e.state.Mode
	if !modes.OnMission.Has(now) && (!modes.Of(etcs.SB, etcs.PT).Has(now) || e.state.Mission.Train == nil) {
		if now == etcs.RV {
			e.etcs.track.TakeReversing(m)
		}
		return
	}
	if p, found := m.Find(trackside.LinkingPacket); found {
		e.etcs.linking.Take(&m, p) // 4.8.1.6
	}
	e.etcs.track.TakeReversing(m)
	e.etcs.track.TakeDescription(m)
	if p, found := m.Find(trackside.AdhesionFactor); found {
		e.etcs.adhesion.Take(m, p)
	}
	id := trackside.Level1Authority
	if m.Radio {
		id = trackside.RadioAuthority
	}
	if p, found := m.Find(id); found {
		e.takeAuthority(m, p)
	}
}

func (e *EVC) takeAuthority(m trackside.Message, p codec.Packet) {
	a := track.ReadAuthority(m, p)
	if t := &e.etcs.mode.Triggers; a.Signalled == 0 {
		t.TripOrder = t.TripOrder || !m.Overridden // 3.11.6.4, 5.8.3.6
		return
	}
	if e.state.Mode == etcs.SR {
		e.etcs.override.End() // 5.8.4.1 e), f), 5.8.4.1.1
	}
	if e.etcs.track.Accept(a, m) {
		e.etcs.mode.Shunting.Expected = m.GroupList(trackside.ShuntingGroupList) // 3.12.4.4
		e.etcs.radio.StopRequesting()
	}
}
