package bus

import (
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// STM is an STM that the on-board has had to do with since power-up.
type STM struct {
	ID    etcs.STMID
	index int
	view  stmctrl.View
}

// View is the STM Control Function's view of it, as the other functions were last told.
func (s *STM) View() stmctrl.View { return s.view }

// Roster lists the STMs in the order in which they became known. The zero value is empty.
type Roster struct{ stms []*STM }

// All returns the STMs.
func (r *Roster) All() []*STM { return r.stms }

// Find returns an STM, and adds it if it is new.
func (r *Roster) Find(id etcs.STMID) *STM {
	for _, s := range r.stms {
		if s.ID == id {
			return s
		}
	}
	s := &STM{ID: id, index: len(r.stms)}
	r.stms = append(r.stms, s)
	return s
}

// Update gives an STM its view, and returns the one before.
func (r *Roster) Update(s *STM, view stmctrl.View) (before stmctrl.View) {
	before, s.view = s.view, view
	return before
}

// Table is what one function keeps for each STM of a roster. The zero value is ready for use.
type Table[T any] struct{ rows []*T }

// Of returns an STM's row, which starts as the zero value.
func (t *Table[T]) Of(s *STM) *T {
	for len(t.rows) <= s.index {
		t.rows = append(t.rows, new(T))
	}
	return t.rows[s.index]
}
