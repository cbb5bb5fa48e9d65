package etcsdata

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
)

// ledger holds the states of something against the records of it. The records give them in their order, and may repeat one.
type ledger struct {
	w       *scene.Watch
	id      recordID
	subject string
	// lead is how long a record may come before its state shows, and brief how long a state may last without a record.
	lead, brief time.Duration
	// owed says that a change needs its record.
	owed   func() bool
	states []*state
	// reached is the state that the records have come to.
	reached int
}

type state struct {
	words       string
	from, until time.Duration
	recorded    bool
	// owed says that it needs a record.
	owed bool
}

// set gives the true state. No words mean that it is not known.
func (l *ledger) set(words string) {
	w := l.w
	if n := len(l.states); n > 0 && l.states[n-1].words == words {
		return
	}
	s := &state{words: words, from: w.Now, until: forever}
	if l.states = append(l.states, s); len(l.states) == 1 {
		return
	}
	before := l.states[len(l.states)-2]
	if before.until = w.Now; words == "" || before.words == "" || before.until-before.from < l.brief || !l.owed() {
		return
	}
	s.owed = true
	// A record is judged once its lead is over.
	w.After(recordDelay(w)+l.lead+time.Nanosecond, func() {
		if s.until-s.from >= l.brief && recording(w, s.from) {
			judge(w, s.recorded, "%s has been %s since %v ago, and no record %d says so", l.subject, words, (w.Now - s.from).Round(time.Millisecond), l.id)
		}
	})
}

// record takes what a record says.
func (l *ledger) record(words string) {
	w, at := l.w, l.w.Now
	w.After(l.lead, func() {
		if len(l.states) == 0 || l.states[0].from > at {
			return
		}
		fits := func(s *state) bool { return (s.words == words || s.words == "") && s.until >= at-recordDelay(w) }
		rest := l.states[l.reached:]
		i := slices.IndexFunc(rest, func(s *state) bool {
			return fits(s) && s.words != "" && !s.recorded && (s == rest[0] || rest[0].words != words || s.from <= at)
		})
		if i < 0 {
			i = slices.IndexFunc(rest, fits)
		}
		if i >= 0 {
			rest[i].recorded, l.reached = true, l.reached+i
			// If that state needed no record, this one may as well be of the next that does.
			next := slices.IndexFunc(rest[i:], func(s *state) bool { return s.owed && fits(s) && s.from <= at+l.lead })
			if !rest[i].owed && next >= 0 {
				rest[i+next].recorded = true
			}
		}
		if i >= 0 || l.states[0].from <= at-recordDelay(w) || l.reached > 0 {
			judge(w, i >= 0, "record %d gave %s as %s %v ago, but it was %s", l.id, l.subject, words, w.Now-at, rest[len(rest)-1].words)
		}
	})
}

func either(yes bool, one, other string) string {
	if yes {
		return one
	}
	return other
}

// recordedBrakes asks for no record of the brake tests after the power-up.
func recordedBrakes(w *scene.Watch) {
	if !knows(w, dut.TrainCommandsInterface) {
		return
	}
	all := statusOf(w)
	follow := func(id recordID, subject string, given func(dut.TrainCommands) bool) {
		l := &ledger{w: w, id: id, subject: subject, lead: promptly(w), owed: func() bool { return all.started != forever }}
		scene.On(w, func(c dut.TrainCommands, _ trace.Way) { l.set(either(given(c), "commanded", "released")) })
		scene.On(w, func(dut.Power, trace.Way) { l.set("") })
		onRecord(w, func(r record) { l.record(either(r.body(0, 1) == 1, "commanded", "released")) }, id)
	}
	follow(recordEmergencyBrake, "the emergency brake", func(c dut.TrainCommands) bool { return c.EmergencyBrake })
	follow(recordServiceBrake, "the service brake", func(c dut.TrainCommands) bool { return c.ServiceBrake })
}

func recordedInputs(w *scene.Watch) {
	if !knows(w, dut.TrainInputsInterface) {
		return
	}
	statusOf(w)
	follow := func(id recordID, subject string, input func(dut.TrainInputs) string, recorded func(record) string) {
		l := &ledger{w: w, id: id, subject: subject, brief: fleeting, owed: func() bool { return recorderOf(w).whole }}
		scene.On(w, func(in dut.TrainInputs, _ trace.Way) { l.set(input(in)) })
		onRecord(w, func(r record) { l.record(recorded(r)) }, id)
	}
	signal := func(id recordID, subject string, set func(dut.TrainInputs) bool) {
		follow(id, subject, func(in dut.TrainInputs) string { return onOrOff(set(in)) }, func(r record) string { return onOrOff(r.body(0, 1) == 1) })
	}
	signal(recordSleeping, "the sleeping input", func(in dut.TrainInputs) bool { return in.Sleeping })
	signal(recordPassiveShunting, "the passive shunting input", func(in dut.TrainInputs) bool { return in.PassiveShunting })
	signal(recordNonLeading, "the non-leading input", func(in dut.TrainInputs) bool { return in.NonLeading })
	signal(recordTraction, "the traction", func(in dut.TrainInputs) bool { return in.Traction })
	follow(recordCab, "the open desk", func(in dut.TrainInputs) string { return either(deskOpen(in), string(in.Cab), "none") }, func(r record) string {
		return [...]string{"none", "B", "A", "both"}[r.body(0, 1)<<1|r.body(1, 1)&r.body(2, 1)]
	})
	follow(recordDirection, "the direction controller", func(in dut.TrainInputs) string {
		return either(deskClosed(in), "", either(in.Direction == dut.Neutral, "neutral", string(in.Direction)))
	}, func(r record) string { return [...]string{"neutral", "backward", "forward", "spare"}[r.body(0, 2)] })
}

// The bits of DMI_SYMB_STATUS (SUBSET-027 4.2.4.21): symbol MOn is bit 15 + n, and LEn is bit n.
const (
	symbolCount    = 87
	symbolOverride = 15 + 3
	symbolBrake    = 38
)

var (
	modeSymbols = map[etcs.Mode]int{
		etcs.SH: 1, etcs.TR: 4, etcs.PT: 6, etcs.OS: 7, etcs.SR: 9, etcs.FS: 11, etcs.NL: 12, etcs.SB: 13, etcs.RV: 14, etcs.UN: 16, etcs.SF: 18, etcs.SN: 19, etcs.LS: 21,
	}
	levelSymbols = [...]string{"0", "NTC", "1", "2", "3"}
)

func (r record) symbol(number int) bool { return r.body(symbolCount-number, 1) == 1 }

// recordedSymbols asks for no symbol of mode or level in level NTC, where the national system may have its own.
func recordedSymbols(w *scene.Watch) {
	statusOf(w)
	follow := func(part dut.DisplayPart, subject string, shown func(dut.Display) string, recorded func(record) string) {
		if !w.SeesPart(part) || w.Recording {
			return
		}
		l := &ledger{w: w, id: recordSymbols, subject: subject, lead: promptly(w), brief: fleeting, owed: always}
		scene.On(w, func(d dut.Display, _ trace.Way) { l.set(shown(d)) })
		scene.On(w, func(dut.Power, trace.Way) { l.set("") })
		onRecord(w, func(r record) { l.record(recorded(r)) }, recordSymbols)
	}
	follow(dut.OverridePart, "the override symbol", func(d dut.Display) string { return onOrOff(d.Override) }, func(r record) string { return onOrOff(r.symbol(symbolOverride)) })
	follow(dut.BrakingPart, "the brake symbol", func(d dut.Display) string { return onOrOff(d.Braking) }, func(r record) string { return onOrOff(r.symbol(symbolBrake)) })
	follow(dut.ModePart, "the mode symbol", func(d dut.Display) string {
		if d.Mode == nil || *d.Mode == etcs.SN || modeSymbols[*d.Mode] == 0 {
			return ""
		}
		return d.Mode.String()
	}, func(r record) (words string) {
		for mode := range etcs.PS {
			if number := modeSymbols[mode]; number != 0 && r.symbol(15+number) {
				words += either(words == "", "", " and ") + mode.String()
			}
		}
		return either(words == "", "none", words)
	})
	follow(dut.LevelPart, "the level symbol", func(d dut.Display) string {
		if d.Level == nil || levelNTC(*d.Level) {
			return ""
		}
		return d.Level.String()
	}, func(r record) (words string) {
		for i, level := range levelSymbols {
			if r.symbol(1 + i) {
				words += either(words == "", "", " and ") + level
			}
		}
		return either(words == "", "none", words)
	})
}
