// Package objects is the DMI Function of SUBSET-035 chapter 13: its channels, and the buttons,
// indicators, texts, sounds and gauges that STMs ask for. Clause numbers are those of SUBSET-035.
package objects

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/cycle"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/gauges"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/bus"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

const reconnectionTime = 2 * time.Second // 13.2.1.3

// The modes in which the active STM has the DMI, and those in which an STM in HS
// can prepare it (5.3.1.1).
var (
	dmiModes         = modes.Of(etcs.NL, etcs.SN)
	preliminaryModes = modes.OnMission | modes.Of(etcs.SB, etcs.NL, etcs.TR, etcs.PT)
)

// Function is the DMI Function.
type Function struct {
	view   state.View
	bus    bus.Sender
	roster *bus.Roster

	channel dut.SAP
	stms    bus.Table[collection]
}

// New returns the function on channel 1, without objects.
func New(view state.View, out bus.Sender, roster *bus.Roster) *Function {
	return &Function{view: view, bus: out, roster: roster, channel: dut.SAPDMI1}
}

// Channel is the active one.
func (f *Function) Channel() dut.SAP { return f.channel }

// SelectChannel activates the DMI channel of the open desk. With none open, the
// last one stays active (13.3.1.3.1).
func (f *Function) SelectChannel() {
	channel := dut.SAPDMI1
	if f.view.Inputs().Cab == dut.CabB {
		channel = dut.SAPDMI2
	}
	if !f.view.DeskOpen() || channel == f.channel {
		return
	}
	f.channel = channel
	for _, s := range f.roster.All() {
		*f.stms.Of(s) = collection{} // 13.3.1.4
	}
	f.bus.Broadcast(dut.SAPControl, f.AddChannel) // 10.1.1.5
}

// AddChannel adds STM-31.
func (f *Function) AddChannel(p *wire.Draft) *wire.Draft {
	return p.Packet(fffis.ActiveChannel).Set("NID_DMICHANNEL", uint64(f.channel-dut.SAPDMI1+1))
}

// Welcome deletes the objects of an STM that connects anew (13.2.1.4).
func (f *Function) Welcome(s *bus.STM, _ etcs.State, _ *wire.Draft) { *f.stms.Of(s) = collection{} }

// Orphan takes the loss of an STM's connection.
func (f *Function) Orphan(at time.Duration, s *bus.STM) { f.stms.Of(s).orphanedAt = opt.Some(at) }

// Follow takes a change of an STM's state.
func (f *Function) Follow(s *bus.STM, before stmctrl.View) {
	o, now := f.stms.Of(s), s.View()
	if before.Active && !now.Active {
		*o = collection{} // 13.2.1.2
	}
	if now.State != before.State {
		o.takeState(now.State)
	}
}

// Take takes a request of an STM that is entitled to the DMI.
func (f *Function) Take(_ time.Duration, s *bus.STM, p codec.Packet) {
	standby := s.View().Ordered == etcs.OrderHS || s.View().State == etcs.HS && s.View().Ordered == 0
	entitled := s.View().Active && dmiModes.Has(f.view.Mode()) || standby && preliminaryModes.Has(f.view.Mode())
	if !entitled {
		return // 13.2.1.1, 13.2.1.5
	}
	o := f.stms.Of(s)
	switch p.ID {
	case fffis.StateReport:
		o.takeState(bus.ReportedState(p))
	case fffis.ButtonRequest:
		o.place(dut.Object{Kind: dut.Button, STM: s.ID}, wire.Items(p, "NID_BUTTON"), "NID_BUTPOS", "M_BUT_ATTRIB")
	case fffis.IndicatorRequest:
		o.place(dut.Object{Kind: dut.Indicator, STM: s.ID}, wire.Items(p, "NID_INDICATOR"), "NID_INDPOS", "M_IND_ATTRIB")
	case fffis.TextMessage:
		o.put(Object{
			Object:         dut.Object{Kind: dut.Text, STM: s.ID, ID: uint8(wire.Value(p, "NID_XMESSAGE")), Text: wire.Text(p, "X_TEXT")},
			Unacknowledged: wire.Value(p, "Q_ACK") == 1,
		})
	case fffis.DeleteText:
		o.remove(dut.Text, uint8(wire.Value(p, "NID_XMESSAGE")))
	case fffis.SupervisionInfo:
		o.supervision = readSupervision(s.ID, p) // 13.4.6.4
	case fffis.SoundCommand:
		for _, item := range wire.Items(p, "NID_SOUND") {
			o.play(s.ID, item)
		}
	}
}

// Displayed returns the STM whose objects the DMI shows, or nil.
func (f *Function) Displayed() *bus.STM {
	for _, s := range f.roster.All() {
		if s.View().Active && (s.View().State == etcs.DA || f.stms.Of(s).reportedDA) && dmiModes.Has(f.view.Mode()) {
			return s
		}
	}
	return nil
}

// Objects returns what an STM has asked for.
func (f *Function) Objects(s *bus.STM) []Object { return f.stms.Of(s).list }

// Supervision returns an STM's speed and distance information.
func (f *Function) Supervision(s *bus.STM) opt.Value[gauges.Supervision] {
	return f.stms.Of(s).supervision
}

// Expire ends the objects of a lost connection (13.2.1.3), and plays the sounds among those that are presented.
func (f *Function) Expire(presented []dut.Object) {
	for _, s := range f.roster.All() {
		if o := f.stms.Of(s); o.orphanedAt.Present && f.view.Now() >= o.orphanedAt.Value+reconnectionTime {
			*o = collection{}
		}
	}
	s := f.Displayed()
	if s == nil {
		return
	}
	o := f.stms.Of(s)
	for i := len(o.list) - 1; i >= 0; i-- {
		if x := &o.list[i]; x.remaining > 0 && slices.Contains(presented, x.Object) {
			if x.remaining -= cycle.Time; x.remaining <= 0 {
				o.remove(x.Kind, x.ID)
			}
		}
	}
}

// AwaitsAck says whether a text is displayed, and has yet to be acknowledged.
func (f *Function) AwaitsAck(stm etcs.STMID, id uint8) bool {
	s := f.Displayed()
	if s == nil || s.ID != stm {
		return false
	}
	text := f.stms.Of(s).find(dut.Text, id)
	return text != nil && text.Unacknowledged
}

// AcknowledgeText follows 13.4.2.2. The text stays (13.4.2.3.1).
func (f *Function) AcknowledgeText(stm etcs.STMID, id uint8) {
	s := f.roster.Find(stm)
	f.stms.Of(s).find(dut.Text, id).Unacknowledged = false
	f.bus.Send(s, f.channel, f.bus.Compose(s.ID).Packet(fffis.TextAcknowledged).Set("NID_XMESSAGE", uint64(id)))
}
