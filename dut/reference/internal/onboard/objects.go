package onboard

import (
	"slices"
	"strings"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
)

const (
	reconnectionTime = 2 * time.Second // 13.2.1.3
	maxSounds        = 2               // 13.4.5.4
	soundStep        = 100 * time.Millisecond
	// storedSoundLength is that of a sound that is requested without segments.
	storedSoundLength = time.Second
)

// The modes in which the active STM has the DMI, and those in which an STM in HS
// can prepare it (5.3.1.1).
var (
	dmiModes         = modes(etcs.NL, etcs.SN)
	preliminaryModes = onMission | modes(etcs.SB, etcs.NL, etcs.TR, etcs.PT)
)

// object is a button, an indicator, a text or a sound.
type object struct {
	dut.Object
	unacknowledged bool
	// remaining is what is left to play of a sound that plays once, and otherwise zero.
	remaining time.Duration
}

// objects is what an STM has asked the DMI Function to show, now or once it is in DA.
type objects struct {
	list        []object
	supervision optional[supervision]
	reportedDA  bool
	orphanedAt  optional[time.Duration]
}

func (o *objects) find(kind dut.ObjectKind, id uint8) *object {
	for i := range o.list {
		if o.list[i].Kind == kind && o.list[i].ID == id {
			return &o.list[i]
		}
	}
	return nil
}

func (o *objects) remove(kind dut.ObjectKind, id uint8) {
	o.list = slices.DeleteFunc(o.list, func(x object) bool { return x.Kind == kind && x.ID == id })
}

// put replaces the object of the same identity (13.4.1.4, 13.4.2.4).
func (o *objects) put(x object) {
	o.remove(x.Kind, x.ID)
	o.list = append(o.list, x)
}

// takeState takes a state report on any connection, or a failure.
func (o *objects) takeState(state etcs.State) {
	switch state {
	case etcs.PO, etcs.CS, etcs.FA:
		*o = objects{} // 13.2.1.6
	case etcs.DA:
		o.reportedDA = true // 13.2.1.5
	}
}

// orphan takes the loss of the DMI connection.
func (o *objects) orphan(at time.Duration) { o.orphanedAt = some(at) }

func (e *EVC) takeDisplayRequest(s *stm, p codec.Packet) {
	standby := s.view.Ordered == etcs.OrderHS || s.view.State == etcs.HS && s.view.Ordered == 0
	entitled := s.view.Active && dmiModes.has(e.mode) || standby && preliminaryModes.has(e.mode)
	if !entitled {
		return // 13.2.1.1, 13.2.1.5
	}
	o := &s.objects
	switch p.ID {
	case fffis.StateReport:
		o.takeState(reportedState(p))
	case fffis.ButtonRequest:
		o.place(dut.Object{Kind: dut.Button, STM: s.id}, items(p, "NID_BUTTON"), "NID_BUTPOS", "M_BUT_ATTRIB")
	case fffis.IndicatorRequest:
		o.place(dut.Object{Kind: dut.Indicator, STM: s.id}, items(p, "NID_INDICATOR"), "NID_INDPOS", "M_IND_ATTRIB")
	case fffis.TextMessage:
		o.put(object{
			Object:         dut.Object{Kind: dut.Text, STM: s.id, ID: uint8(value(p, "NID_XMESSAGE")), Text: text(p, "X_TEXT")},
			unacknowledged: value(p, "Q_ACK") == 1,
		})
	case fffis.DeleteText:
		o.remove(dut.Text, uint8(value(p, "NID_XMESSAGE")))
	case fffis.SupervisionInfo:
		o.supervision = readSupervision(s.id, p) // 13.4.6.4
	case fffis.SoundCommand:
		for _, item := range items(p, "NID_SOUND") {
			o.play(s.id, item)
		}
	}
}

// place shows, moves or removes buttons or indicators. The top bit of the
// attributes says whether one is displayed (SUBSET-058 8.1.18, 8.1.27).
func (o *objects) place(x dut.Object, requests []codec.Packet, position, attributes string) {
	const displayed = 1 << 9
	for _, item := range requests {
		x.ID, x.Position, x.Text = uint8(item.Fields[0].Value), uint8(value(item, position)), text(item, "X_CAPTION")
		if value(item, attributes)&displayed == 0 {
			o.remove(x.Kind, x.ID)
		} else {
			o.put(object{Object: x})
		}
	}
}

// play follows 13.4.5. A third sound takes the place of the oldest.
func (o *objects) play(stm etcs.STMID, item codec.Packet) {
	const stop, once, continuous = 0, 1, 2
	x := object{Object: dut.Object{Kind: dut.Sound, STM: stm, ID: uint8(value(item, "NID_SOUND"))}}
	switch value(item, "Q_SOUND") {
	case stop:
		o.remove(x.Kind, x.ID)
	case once:
		for _, length := range octets(item, "T_SOUND") {
			x.remaining += time.Duration(length) * soundStep
		}
		if x.remaining == 0 {
			x.remaining = storedSoundLength
		}
		o.put(x)
	case continuous:
		o.put(x)
	}
	var sounds []uint8
	for _, other := range o.list {
		if other.Kind == dut.Sound {
			sounds = append(sounds, other.ID)
		}
	}
	if len(sounds) > maxSounds {
		o.remove(dut.Sound, sounds[0])
	}
}

func text(p codec.Packet, name string) string {
	return strings.ToValidUTF8(string(octets(p, name)), "\uFFFD")
}

// supervision is dut.Supervision in a form that can be compared.
type supervision struct {
	stm etcs.STMID
	gauges
}

// readSupervision keeps the values of STM-43 that are known, and are to be displayed.
func readSupervision(stm etcs.STMID, p codec.Packet) optional[supervision] {
	const highest, unknownDistance = 600, 32767
	speed := func(name, display string, kmh uint64) optional[etcs.Speed] {
		v := value(p, name) * kmh
		return when(value(p, display) != 0 && v <= highest, etcs.Speed(v)*etcs.KMH)
	}
	distance := value(p, "D_TARGET")
	g := gauges{
		permitted:    speed("V_PERMIT", "Q_DISPLAY_PS", 1),
		target:       speed("V_TARGET", "Q_DISPLAY_TS", 5),
		release:      speed("V_RELEASE", "Q_DISPLAY_RS", 1),
		intervention: speed("V_INTERV", "Q_DISPLAY_IS", 1),
		distance:     when(value(p, "Q_DISPLAY_TD") != 0 && distance != unknownDistance, scaled(p, distance)),
	}
	return when(g != gauges{}, supervision{stm, g})
}

// displayed returns the STM whose objects the DMI shows, or nil.
func (e *EVC) displayed() *stm {
	for _, s := range e.stms {
		if s.view.Active && (s.view.State == etcs.DA || s.objects.reportedDA) && dmiModes.has(e.mode) {
			return s
		}
	}
	return nil
}

// expireObjects ends the objects of a lost connection (13.2.1.3), and sounds that have been played.
func (e *EVC) expireObjects() {
	for _, s := range e.stms {
		if lost := s.objects.orphanedAt; lost.present && e.now >= lost.value+reconnectionTime {
			s.objects = objects{}
		}
	}
	s := e.displayed()
	if s == nil {
		return
	}
	for i := len(s.objects.list) - 1; i >= 0; i-- {
		if x := &s.objects.list[i]; x.remaining > 0 && slices.Contains(e.screen.objects, x.Object) {
			if x.remaining -= CycleTime; x.remaining <= 0 {
				s.objects.remove(x.Kind, x.ID)
			}
		}
	}
}

// acknowledgeText follows 13.4.2.2. The text stays (13.4.2.3.1).
func (e *EVC) acknowledgeText(s *stm, id uint8) {
	s.objects.find(dut.Text, id).unacknowledged = false
	e.send(s, e.channel, e.compose(s.id).packet(fffis.TextAcknowledged).set("NID_XMESSAGE", uint64(id)))
}

// selectChannel activates the DMI channel of the open desk. With none open, the
// last one stays active (13.3.1.3.1).
func (e *EVC) selectChannel() {
	channel := dut.SAPDMI1
	if e.train.Cab == dut.CabB {
		channel = dut.SAPDMI2
	}
	if !e.deskOpen() || channel == e.channel {
		return
	}
	e.channel = channel
	for _, s := range e.stms {
		s.objects = objects{} // 13.3.1.4
	}
	e.broadcast(dut.SAPControl, e.addChannel) // 10.1.1.5
}

// addChannel adds STM-31.
func (e *EVC) addChannel(p *outgoing) *outgoing {
	return p.packet(fffis.ActiveChannel).set("NID_DMICHANNEL", uint64(e.channel-dut.SAPDMI1+1))
}
