package blind

import (
	"fmt"
	"reflect"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/result"
)

// spell is a period in which one member of the DMI, or one train command, keeps a value.
type spell struct {
	member      reflect.StructField
	of          reflect.Type
	value       reflect.Value
	from, until time.Duration
}

// spellsOf splits the history of a state. A spell ends with the power too.
func spellsOf[E dut.Event](t *Trace) (spells []*spell) {
	of := reflect.TypeFor[E]()
	running := make([]*spell, of.NumField())
	for _, entry := range t.entries {
		_, switched := entry.Event.(dut.Power)
		state, is := entry.Event.(E)
		for i := 0; (is || switched) && i < len(running); i++ {
			value := reflect.ValueOf(state).Field(i)
			if running[i] != nil && (switched || !reflect.DeepEqual(running[i].value.Interface(), value.Interface())) {
				running[i].until, running[i] = entry.At, nil
			}
			if is && running[i] == nil {
				running[i] = &spell{of.Field(i), of, value, entry.At, t.end}
				spells = append(spells, running[i])
			}
		}
	}
	return spells
}

const emergencyBrake, serviceBrake = "EmergencyBrake", "ServiceBrake"

func (sp *spell) subject() Subject {
	switch {
	case sp.of == reflect.TypeFor[dut.Display]():
		return DisplayMember
	case sp.member.Name == emergencyBrake || sp.member.Name == serviceBrake:
		return BrakeCommand
	}
	return TrainCommand
}

// instant is how long a spell lasts that is cut short, and pulse one that is added.
const instant, pulse = 200 * time.Millisecond, time.Second

// inSpell makes a fault in something that the DMI shows or the train is commanded, or adds it where it is not.
func (m maker) inSpell() bool {
	sp, found := pick(m.random, m.spells, func(sp *spell) bool {
		return sp.subject() == m.Subject && sp.until > m.from && sp.value.IsZero() == (m.Change == Added)
	})
	if !found {
		return false
	}
	m.spell, m.at = sp, sp.from
	until, change := sp.until, func(state reflect.Value) { state.FieldByIndex(sp.member.Index).SetZero() }
	inTime := m.due() < m.end
	switch m.Change {
	case Dropped:
	case Delayed:
		until = m.late()
	case CutShort:
		m.at += instant
		inTime = m.at+pulse < sp.until
	case Altered:
		change = sp.alter
	case Added:
		model, found := pick(m.random, m.spells, func(other *spell) bool { return other.member.Name == sp.member.Name && !other.value.IsZero() })
		if change = sp.alter; found {
			change = func(state reflect.Value) { state.FieldByIndex(sp.member.Index).Set(model.value) }
		} else if sp.value.Kind() != reflect.Bool {
			return false
		}
		inTime = m.moment(sp.from, sp.until-pulse) && m.due() < m.end
		until = m.at + pulse
	}
	level, mode := m.status(m.at)
	m.Detail = fmt.Sprintf("%s until %v, in level %v and mode %v", key(sp.member), result.Milliseconds(until), level, mode)
	if until == m.end {
		until += m.end // a faulty run may last longer
	}
	m.Apply = func(s *shim.Shim) { force(s, sp.of, m.at, until, change) }
	return inTime
}

// alter makes the member wrong. One brake is commanded in place of the other.
func (sp *spell) alter(state reflect.Value) {
	member := state.FieldByIndex(sp.member.Index)
	if sp.subject() == BrakeCommand && member.Bool() {
		state.FieldByName(emergencyBrake).SetBool(true)
		state.FieldByName(serviceBrake).SetBool(true)
	}
	walk(member, "", true, func(_ Variable, leaf reflect.Value) { falsify(leaf) })
}

// force changes a state that the device reports, for a period.
func force(s *shim.Shim, of reflect.Type, from, until time.Duration, change func(reflect.Value)) {
	var truth dut.Event
	report := func() {
		if now := s.Now(); truth != nil && from <= now && now < until {
			s.Emit(changed(truth, change))
		} else if truth != nil {
			s.Emit(truth)
		}
	}
	shim.OnOutput(s, func(event dut.Event) {
		if reflect.TypeOf(event) != of {
			s.Emit(event)
			return
		}
		truth = event
		report()
	})
	s.After(from, report)
	s.After(until, report)
}

// changed is a copy of a state with a change.
func changed(state dut.Event, change func(reflect.Value)) dut.Event {
	copied := reflect.New(reflect.TypeOf(state)).Elem()
	copied.Set(reflect.ValueOf(state))
	change(copied)
	return copied.Interface().(dut.Event)
}
