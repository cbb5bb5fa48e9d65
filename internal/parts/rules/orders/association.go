package orders

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
)

// bond is an occasion on which a level NTC may have been associated to one of some STMs (SUBSET-035 10.2).
type bond struct {
	ntc       etcs.NTC
	by        occasion
	stms      []etcs.STMID
	at, until time.Duration
	// firm says that the level surely has been associated, by this bond or another that is not idle.
	firm bool
	// idle says that it came while the level was associated already.
	idle bool
}

// occasion is what made the on-board look for a level's STM (10.2.1.2).
type occasion int

const (
	byVersion1 occasion = iota
	byVersion2
	// byRBC is a message whose system version the rules do not follow.
	byRBC
	byDriver
	// byMemory is a stored level, for which 10.2 gives no rule.
	byMemory
)

func tracksideOf(from *group, version1 bool) occasion {
	switch {
	case from == nil:
		return byRBC
	case version1:
		return byVersion1
	}
	return byVersion2
}

func (m *model) followAssociation() {
	scene.On(m.Watch, func(action dut.Driver, _ trace.Way) {
		if action.Action == dut.SelectLevel && action.Level != nil && action.Level.Kind == etcs.LevelNTC {
			m.associate(action.Level.NTC, byDriver)
		}
	})
	scene.On(m.Watch, func(power dut.Power, _ trace.Way) {
		if !power.On {
			m.bonds = nil
		}
	})
	m.level.onChange = append(m.level.onChange, func(from reading[etcs.Level], to etcs.Level) {
		if !from.known {
			m.loosen()
		} else if from.value.Kind == etcs.LevelNTC {
			m.release(func(b *bond) bool { return b.ntc == from.value.NTC })
		}
		if to.Kind == etcs.LevelNTC {
			m.bind(to.NTC)
		}
	})
	m.mode.onChange = append(m.mode.onChange, func(from reading[etcs.Mode], to etcs.Mode) {
		if from.known && to == etcs.SB {
			m.release(func(*bond) bool { return true })
			if level := m.level.last.value; level.Kind == etcs.LevelNTC {
				m.associate(level.NTC, byMemory)
			}
		}
	})
}

func (m *model) associate(ntc etcs.NTC, by occasion) {
	m.bonds = slices.DeleteFunc(m.bonds, func(b bond) bool {
		return b.until < m.Now-time.Minute-4*m.lag || b.idle && !m.recent(b.at+m.lag)
	})
	idle := slices.ContainsFunc(m.bonds, func(b bond) bool { return b.ntc == ntc && b.firm && b.until == never })
	m.bonds = append(m.bonds, bond{ntc: ntc, by: by, stms: m.candidates(ntc, by), at: m.Now, until: never, idle: idle})
}

// bind notes that a level surely is associated.
func (m *model) bind(ntc etcs.NTC) {
	live := func(b bond) bool { return b.ntc == ntc && b.until == never && !b.idle }
	if !slices.ContainsFunc(m.bonds, live) {
		m.associate(ntc, byMemory)
	}
	b := &m.bonds[slices.IndexFunc(m.bonds, live)]
	b.firm = b.by != byMemory
}

// loosen allows for an end of each association while mode and level were not told.
func (m *model) loosen() {
	for i := range m.bonds {
		m.bonds[i].firm, m.bonds[i].idle = false, false
	}
}

// release ends associations (10.2.1.3). One that is recent may have come after the change that ends them.
func (m *model) release(ends func(*bond) bool) {
	for i := range m.bonds {
		switch b := &m.bonds[i]; {
		case b.until != never || !ends(b):
		case m.recent(b.at):
			b.firm, b.idle = false, false
		default:
			b.until = m.Now
		}
	}
}

// reassociate allows for a change in an STM's availability before the on-board got round to a recent occasion.
func (m *model) reassociate() {
	for i := range m.bonds {
		if b := &m.bonds[i]; m.recent(b.at) {
			for _, id := range m.candidates(b.ntc, b.by) {
				if !slices.Contains(b.stms, id) {
					b.stms = append(b.stms, id)
				}
			}
		}
	}
}

func (m *model) knowsConfig() bool {
	return m.Config != nil && !slices.Contains(m.Info.Lacks, dut.ConfigurationInterface)
}

// candidates are the STMs that 10.2.1.2 may pick now.
func (m *model) candidates(ntc etcs.NTC, by occasion) (picks []etcs.STMID) {
	if !m.knowsConfig() {
		return nil
	}
	var listed []etcs.STMID
	for _, entry := range m.Config.LookUp {
		if entry.NTC == ntc {
			listed = append(listed, entry.STM)
		}
	}
	switch {
	case len(listed) == 0 || by == byVersion1:
		return []etcs.STMID{etcs.STMID(ntc)}
	case by == byMemory:
		return listed
	case by == byRBC:
		picks = append(picks, etcs.STMID(ntc))
	}
	for _, id := range listed {
		if u := m.unitOf(id); u != nil && (u.available() || m.recent(u.availableUntil)) {
			if picks = append(picks, id); m.stayedAvailable(u) {
				return picks
			}
		}
	}
	for _, id := range listed {
		if u := m.unitOf(id); by == byDriver && u != nil && (u.linked && u.state != etcs.FA || m.recent(u.stateAt)) {
			heard := !m.recent(u.linkedAt) || u.orderedAt > u.linkedAt // an order shows that the on-board knows of it
			if picks = append(picks, id); u.linked && heard && !m.mayHaveFailed(u) && !m.mayBeIsolated(u, m.Now-m.lag) {
				return picks
			}
		}
	}
	return append(picks, listed[0])
}

// mayServe says whether an STM may have been associated to a level at some moment since a time.
func (m *model) mayServe(u *unit, level etcs.Level, from time.Duration) bool {
	if level.Kind != etcs.LevelNTC || !m.knowsConfig() {
		return level.Kind == etcs.LevelNTC
	}
	bound := false
	for i := range m.bonds {
		if b := &m.bonds[i]; b.ntc == level.NTC && b.until >= from && !b.idle {
			if bound = true; slices.Contains(b.stms, u.ID) {
				return true
			}
		}
	}
	return (!bound || m.unseenInputs) &&
		(u.ID == etcs.STMID(level.NTC) || slices.Contains(m.Config.LookUp, dut.LookUpEntry{NTC: level.NTC, STM: u.ID}))
}

// server is the STM that surely is associated to a level. It is nil if that is in doubt, or the STM is not on board.
func (m *model) server(level etcs.Level) *unit {
	if level.Kind != etcs.LevelNTC || !m.knowsConfig() {
		return nil
	}
	var only reading[etcs.STMID]
	agree := func(ids []etcs.STMID) bool {
		for _, id := range ids {
			if only.known && only.value != id {
				return false
			}
			only = known(id)
		}
		return true
	}
	for i := range m.bonds {
		if b := &m.bonds[i]; b.ntc == level.NTC && b.until == never && !b.idle && !agree(b.stms) {
			return nil
		}
	}
	if (!only.known || m.unseenInputs) && !agree(m.candidates(level.NTC, byMemory)) {
		return nil
	}
	return m.unitOf(only.value)
}

// levelsSTM is the STM that surely is associated to the present level, or nil.
func (m *model) levelsSTM() *unit {
	if level, sure := m.level.sure(); sure {
		return m.server(level)
	}
	return nil
}

// mayBeLevelsSTM says whether an STM may be associated to the present level.
func (m *model) mayBeLevelsSTM(u *unit) bool {
	return m.level.can(func(level etcs.Level) bool { return m.mayServe(u, level, m.Now-m.lag) })
}
