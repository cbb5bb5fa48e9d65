package objects

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/gauges"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
)

const (
	maxSounds = 2 // 13.4.5.4
	soundStep = 100 * time.Millisecond
	// storedSoundLength is that of a sound that is requested without segments.
	storedSoundLength = time.Second
)

// Object is a button, an indicator, a text or a sound.
type Object struct {
	dut.Object
	Unacknowledged bool
	// remaining is what is left to play of a sound that plays once, and otherwise zero.
	remaining time.Duration
}

// collection is what an STM has asked the DMI Function to show, now or once it is in DA.
type collection struct {
	list        []Object
	supervision opt.Value[gauges.Supervision]
	reportedDA  bool
	orphanedAt  opt.Value[time.Duration]
}

func (o *collection) find(kind dut.ObjectKind, id uint8) *Object {
	for i := range o.list {
		if o.list[i].Kind == kind && o.list[i].ID == id {
			return &o.list[i]
		}
	}
	return nil
}

func (o *collection) remove(kind dut.ObjectKind, id uint8) {
	o.list = slices.DeleteFunc(o.list, func(x Object) bool { return x.Kind == kind && x.ID == id })
}

// put replaces the object of the same identity (13.4.1.4, 13.4.2.4).
func (o *collection) put(x Object) {
	o.remove(x.Kind, x.ID)
	o.list = append(o.list, x)
}

// takeState takes a state report on any connection, or a failure.
func (o *collection) takeState(state etcs.State) {
	switch state {
	case etcs.PO, etcs.CS, etcs.FA:
		*o = collection{} // 13.2.1.6
	case etcs.DA:
		o.reportedDA = true // 13.2.1.5
	}
}

// place shows, moves or removes buttons or indicators. The top bit of the
// attributes says whether one is displayed (SUBSET-058 8.1.18, 8.1.27).
func (o *collection) place(x dut.Object, requests []codec.Packet, where, attributes string) {
	const displayed = 1 << 9
	for _, item := range requests {
		x.ID, x.Position, x.Text = uint8(item.Fields[0].Value), uint8(wire.Value(item, where)), wire.Text(item, "X_CAPTION")
		if wire.Value(item, attributes)&displayed == 0 {
			o.remove(x.Kind, x.ID)
		} else {
			o.put(Object{Object: x})
		}
	}
}

// play follows 13.4.5. A third sound takes the place of the oldest.
func (o *collection) play(stm etcs.STMID, item codec.Packet) {
	const stop, once, continuous = 0, 1, 2
	x := Object{Object: dut.Object{Kind: dut.Sound, STM: stm, ID: uint8(wire.Value(item, "NID_SOUND"))}}
	switch wire.Value(item, "Q_SOUND") {
	case stop:
		o.remove(x.Kind, x.ID)
	case once:
		for _, length := range wire.Octets(item, "T_SOUND") {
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

// readSupervision keeps the values of STM-43 that are known, and are to be displayed.
func readSupervision(stm etcs.STMID, p codec.Packet) opt.Value[gauges.Supervision] {
	const highest, unknownDistance = 600, 32767
	speed := func(name, display string, kmh uint64) opt.Value[etcs.Speed] {
		v := wire.Value(p, name) * kmh
		return opt.When(wire.Value(p, display) != 0 && v <= highest, etcs.Speed(v)*etcs.KMH)
	}
	distance := wire.Value(p, "D_TARGET")
	g := gauges.Values{
		Permitted:    speed("V_PERMIT", "Q_DISPLAY_PS", 1),
		Target:       speed("V_TARGET", "Q_DISPLAY_TS", 5),
		Release:      speed("V_RELEASE", "Q_DISPLAY_RS", 1),
		Intervention: speed("V_INTERV", "Q_DISPLAY_IS", 1),
		Distance:     opt.When(wire.Value(p, "Q_DISPLAY_TD") != 0 && distance != unknownDistance, wire.Scaled(p, distance)),
	}
	return opt.When(g != gauges.Values{}, gauges.Supervision{STM: stm, Values: g})
}
