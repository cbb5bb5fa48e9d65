package orders

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
)

func objectHasCause(w *scene.Watch) {
	if w.Recording || !w.Sees(dut.DMIInterface) {
		return
	}
	s := screenOf(w)
	scene.On(w, func(display dut.Display, _ trace.Way) {
		before := w.Display.Value()
		old, uncovered := s.objectsOn(before), before.Window != display.Window || before.Request != display.Request
		for _, o := range s.objectsOn(display) {
			if slices.Contains(old, o) {
				continue
			}
			if lack := s.admit(o, uncovered); lack != "" {
				w.Broken("%s appeared on the DMI, though %s", s.name(o), lack)
			} else {
				w.Kept()
			}
		}
	})
	overdue := map[dut.Object]bool{}
	s.look(func() {
		for _, o := range s.objectsOn(w.Display.Value()) {
			if r := s.lastFor(o); r != nil && r.shown && r.ended <= w.Now-s.lag && !overdue[o] {
				overdue[o] = true
				w.Broken("%s was still on the DMI %v after %s", s.name(o), w.Now-r.ended, r.why)
			}
		}
	})
}

// lastFor is the request that lets an object stay longest, or nil.
func (s *screen) lastFor(o dut.Object) (last *request) {
	for _, r := range s.requests {
		if r.matches(o) && (last == nil || r.ended >= last.ended) {
			last = r
		}
	}
	return last
}

// admit finds the request for an object that appears, or says what is lacking. A DMI that lags may yet show one whose
// request has ended, but once it has taken that away, only a window or an acknowledgement can have been hiding it.
func (s *screen) admit(o dut.Object, uncovered bool) string {
	last := s.lastFor(o)
	if last == nil {
		return "no active STM had requested it like that"
	}
	for _, r := range s.requests {
		wasActive := r.by.active || r.by.former == etcs.DA && s.recent(r.by.stateAt) || r.by.state == etcs.DA
		if r.matches(o) && wasActive && (r.ended > s.Now || s.recent(r.ended) && (!r.shown || uncovered)) {
			r.shown, last.shown = true, last.shown || last.ended == never
			return ""
		}
	}
	if last.ended <= s.Now {
		return last.why
	}
	return "that STM was not active (13.2.1.1)"
}

func objectIsShown(w *scene.Watch) {
	if w.Recording || !w.SeesPart(dut.ObjectsPart) {
		return
	}
	s := screenOf(w)
	waiting := patiences[*request]{}
	s.look(func() {
		shown := w.Display.Value()
		for _, r := range s.requests {
			u := r.by
			due := r.sure && u.active && u.state == etcs.DA && s.mode.is(etcs.SN, etcs.NL) && !s.mayHaveFailed(u)
			if waiting.over(s.model, w, r, due && !slices.ContainsFunc(shown.Objects, r.matches) && s.clearView() && s.hasRoom(r)) {
				w.Broken("%s was not on the DMI for %v, though the STM was active and had requested it", s.name(r.Object), w.Now-waiting[r].since)
			}
		}
	})
}

// hasRoom says whether an object surely has its place on the unified DMI to itself (ERA_ERTMS_015560 9.5.1.2).
func (s *screen) hasRoom(r *request) bool {
	// Soft keys have places for six buttons, and a touch screen lacks that of one indicator.
	const lastButton, lastIndicator, softKeysOnly, fewTexts = 6, 19, 4, 2
	placed := r.Kind == dut.Button && r.Position <= lastButton || r.Kind == dut.Indicator && r.Position <= lastIndicator && r.Position != softKeysOnly
	if r.Kind != dut.Text && (r.Position == 0 || !placed) {
		return false
	}
	texts := len(s.Display.Value().Notices)
	for _, other := range s.requests {
		switch {
		case other.ended <= s.Now && (r.Kind == dut.Text || other.ended < r.at || other.ID == r.ID) || other.by != r.by:
		case other.Kind == dut.Text:
			texts++
		case other != r && r.Kind != dut.Text && other.area() == r.area():
			return false
		}
	}
	return r.Kind != dut.Text || texts <= fewTexts
}

// area numbers the places as indicators do. Buttons from position 3 on share those of indicators from 5 on.
func (r *request) area() int {
	if r.Kind == dut.Button {
		return int(r.Position) + 2
	}
	return int(r.Position)
}

func acknowledgementIsReported(w *scene.Watch) {
	if w.Recording || !w.Sees(dut.DriverInterface) {
		return
	}
	s := screenOf(w)
	unreported := 0 // acknowledgements by the driver that may have been of an STM's text
	replied := longAgo
	scene.On(w, func(action dut.Driver, _ trace.Way) {
		asked := w.Display.Value().Request
		if action.Action != dut.Acknowledge || w.SeesPart(dut.RequestPart) && asked != dut.AckSTMText && asked != dut.NoRequest {
			return
		}
		unreported++
		at := w.Now
		awaited := func(r *request) bool {
			return r.asks && r.sure && slices.ContainsFunc(w.Display.Value().Objects, r.matches)
		}
		if i := slices.IndexFunc(s.requests, awaited); i >= 0 && asked == dut.AckSTMText {
			r := s.requests[i]
			w.After(2*s.lag, func() {
				if replied < at && r.sure && !s.acting {
					w.Broken("the driver acknowledged a text of %v, and it was not told within %v", r.by, 2*s.lag)
				}
			})
		}
	})
	w.OnPacket(func(p scene.Packet) {
		if p.FromSTM || p.STM == nil {
			return
		}
		id := uint8(p.Value("NID_XMESSAGE"))
		switch replied = w.Now; {
		case !slices.ContainsFunc(s.requests, func(r *request) bool { return r.asks && r.by.STM == p.STM && r.ID == id }):
			w.Broken("%v was told that its text %d was acknowledged, though it had asked for no such acknowledgement", p.STM, id)
		case unreported == 0:
			w.Broken("%v was told that its text %d was acknowledged, though the driver had not done so", p.STM, id)
		default:
			unreported--
			w.Kept()
		}
	}, packetTextReply)
}
