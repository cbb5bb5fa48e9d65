package etcsdata

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// status is a mode and a level, either of which may be unknown.
type status struct {
	mode              etcs.Mode
	level             etcs.Level
	hasMode, hasLevel bool
}

// aspect leaves one part of a status. If that is unknown, it leaves the zero status.
type aspect func(status) status

func modeAlone(s status) status  { return status{mode: s.mode, hasMode: s.hasMode} }
func levelAlone(s status) status { return status{level: s.level, hasLevel: s.hasLevel} }

// levelKind is the level without its national system, as a record's header has it.
func levelKind(s status) status {
	return status{level: etcs.Level{Kind: s.level.Kind}, hasLevel: s.hasLevel}
}

func (a aspect) is(wanted status) func(status) bool {
	return func(s status) bool { return a(s) == wanted }
}

// String names the mode, or else the level.
func (s status) String() string {
	if s.hasMode {
		return "mode " + s.mode.String()
	}
	return "level " + s.level.String()
}

// witness is a place where the on-board says what its status is: the DMI, or one connection of an STM.
type witness struct {
	scene.History[status]
	// stm is nil for the DMI.
	stm        *scene.STM
	connection *scene.Connection
}

func (x *witness) String() string {
	if x.stm == nil {
		return "the DMI showed"
	}
	return x.stm.Name + " was told"
}

// speaks says that it has had to be kept up to date about an aspect, ever since a time.
func (x *witness) speaks(w *scene.Watch, a aspect, from time.Duration) bool {
	if x.stm == nil {
		return x.Stayed(from+1, func(s status) bool { return a(s) != status{} }) && running(w, from)
	}
	return x.stm.Connections[dut.SAPControl] == x.connection && listening(w, x.stm, dut.SAPControl, from)
}

// statuses is all that the on-board has said of its mode and level.
type statuses struct {
	// witnesses begin with the DMI.
	witnesses []*witness
	// modes has a change wherever a witness had one.
	modes scene.History[etcs.Mode]
	// started is when a mode other than SB was first seen, and forever until then.
	started  time.Duration
	onChange []func(x *witness, before, now status)
}

func statusOf(w *scene.Watch) *statuses {
	return scene.Shared(w, func(w *scene.Watch) *statuses {
		dmi := &witness{}
		s := &statuses{witnesses: []*witness{dmi}, started: forever}
		scene.On(w, func(shown dut.Display, _ trace.Way) {
			var now status
			if shown.Mode != nil && w.SeesPart(dut.ModePart) {
				now.mode, now.hasMode = *shown.Mode, true
			}
			if shown.Level != nil && w.SeesPart(dut.LevelPart) {
				now.level, now.hasLevel = *shown.Level, true
			}
			s.see(w, dmi, now)
		})
		scene.On(w, func(dut.Power, trace.Way) { s.see(w, dmi, status{}); s.started = forever })
		onTold(w, func(p scene.Packet) {
			level := etcs.Level{Kind: etcs.LevelKind(p.Value("M_LEVEL")), NTC: etcs.NTC(p.Value("NID_NTC"))}
			s.see(w, s.witnessOf(p), status{etcs.Mode(p.Value("M_MODESTM")), level, true, true})
		}, plan.PacketStatus)
		return s
	})
}

func (s *statuses) witnessOf(p scene.Packet) *witness {
	fresh := &witness{stm: p.STM, connection: p.STM.Connections[p.Link.SAP]}
	for i, x := range s.witnesses {
		if x.stm == p.STM {
			if x.connection != fresh.connection {
				s.witnesses[i] = fresh
			}
			return s.witnesses[i]
		}
	}
	s.witnesses = append(s.witnesses, fresh)
	return fresh
}

func (s *statuses) see(w *scene.Watch, x *witness, now status) {
	before := x.Value()
	if now == before {
		return
	}
	x.Set(w.Now, now)
	if now.hasMode && modeAlone(now) != modeAlone(before) {
		if s.modes.Set(w.Now, now.mode); now.mode != etcs.SB {
			s.started = min(s.started, w.Now)
		}
	}
	for _, handle := range s.onChange {
		handle(x, before, now)
	}
}

// onAspect subscribes to the changes of an aspect to a known value.
func (s *statuses) onAspect(a aspect, handle func(x *witness, before, now status)) {
	s.onChange = append(s.onChange, func(x *witness, before, now status) {
		if a(now) != a(before) && a(now) != (status{}) {
			handle(x, a(before), a(now))
		}
	})
}

// onEntering subscribes to each witness's word that one of some modes has been entered.
func (s *statuses) onEntering(handle func(), modes ...etcs.Mode) {
	last := etcs.SB
	s.onAspect(modeAlone, func(_ *witness, before, now status) {
		if oneOf(modes...)(now.mode) && (before.hasMode || now.mode != last) {
			handle()
		}
		last = now.mode
	})
}

// was says that some witness has given a status that passes a test, since a time.
func (s *statuses) was(from time.Duration, test func(status) bool) bool {
	for _, x := range s.witnesses {
		if x.Was(from, test) {
			return true
		}
	}
	return false
}

// levelsBeside lists the levels that the witnesses but one have given since a time.
func (s *statuses) levelsBeside(one *witness, from time.Duration) (levels []etcs.Level) {
	for _, x := range s.witnesses {
		for change := range x.Since(from) {
			if x != one && change.Value.hasLevel {
				levels = append(levels, change.Value.level)
			}
		}
	}
	return levels
}

// inTime looks at each witness once it has had its time to react. The DMI has longer
// where a state order or a change of the inputs came with it, as a case may count its time from what that led to.
func (s *statuses) inTime(w *scene.Watch, look func(*witness)) {
	from := w.Now - fleeting
	w.After(w.Reaction(), func() {
		for _, x := range s.witnesses[1:] {
			look(x)
		}
		inputs, _ := w.Inputs.Latest()
		if inputs.At >= from || slices.ContainsFunc(w.STMs, func(stm *scene.STM) bool { order, _ := stm.Ordered.Latest(); return order.At >= from }) {
			w.After(fleeting, func() { look(s.witnesses[0]) })
		} else {
			look(s.witnesses[0])
		}
	})
}
