package cast

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

// fitting searches for numbers with which an installation is what a scenario asks for. The installation may have
// more levels, with look-up entries for them. It may not have more STMs, since the on-board would miss them.
type fitting struct {
	setup *plan.Setup
	has   *dut.Config
	ids   *plan.Identities
}

// fits says whether there are such numbers, and leaves them in the identities.
func (f *fitting) fits() bool {
	lacksLevel := slices.ContainsFunc(f.setup.Levels(), func(l plan.Level) bool {
		return l.Kind != etcs.LevelNTC && !slices.Contains(f.has.Levels, f.ids.Level(l))
	})
	return !lacksLevel && len(f.has.Installed) == len(f.setup.STMs) && (!f.setup.NoLookUp || len(f.has.LookUp) == 0) &&
		f.has.NoServiceBrake == f.setup.NoServiceBrake && f.has.AntennaCheck == f.setup.AntennaCheck && f.placeSTMs(nil)
}

// placeSTMs numbers the STMs after those that have taken theirs, and then the national systems.
func (f *fitting) placeSTMs(taken []etcs.STMID) bool {
	if len(taken) == len(f.setup.STMs) {
		return f.placeSystems(nil)
	}
	stm := &f.setup.STMs[len(taken)]
	return slices.ContainsFunc(f.has.Installed, func(installed dut.InstalledSTM) bool {
		id := installed.ID
		f.ids.STMs[stm.Role], f.ids.Addresses[stm.Role] = id, address(stm, id)
		return !slices.Contains(taken, id) && f.canBeSTM(stm, id) && f.placeSTMs(append(taken, id))
	})
}

func (f *fitting) canBeSTM(stm *plan.STM, id etcs.STMID) bool {
	if stm.Address != 0 && (stm.Address != address(stm, id) || stm.Address >= firstSTMAddress && id > highestPlainID) {
		return false
	}
	if stm.KER != slices.Contains(f.has.KER, id) {
		return false
	}
	i := slices.IndexFunc(f.has.DataEntry, func(entry dut.DataEntry) bool { return entry.STM == id })
	if i < 0 || stm.DataEntry == nil {
		return i < 0 && stm.DataEntry == nil
	}
	has, wants := f.has.DataEntry[i], stm.DataEntry
	return has.Title == wants.Title && len(has.Ranges) == len(wants.Ranges) &&
		!slices.ContainsFunc(wants.Ranges, func(r dut.DataRange) bool { return !slices.Contains(has.Ranges, r) })
}

func (f *fitting) placeSystems(taken []etcs.NTC) bool {
	if len(taken) == len(f.setup.Systems) {
		return true
	}
	system := f.setup.Systems[len(taken)]
	return slices.ContainsFunc(f.has.Levels, func(level etcs.Level) bool {
		f.ids.NTCs[system-'A'] = level.NTC
		return level.Kind == etcs.LevelNTC && !slices.Contains(taken, level.NTC) && f.canBeSystem(system, level.NTC) &&
			f.placeSystems(append(taken, level.NTC))
	})
}

// canBeSystem says whether the on-board would associate a national system as the case has it (SUBSET-035 10.2.1).
func (f *fitting) canBeSystem(system plan.System, ntc etcs.NTC) bool {
	var wanted, listed []etcs.STMID
	numbered := false
	for _, stm := range f.setup.STMs {
		id := f.ids.STMs[stm.Role]
		if slices.Contains(stm.Serves, system) && !f.setup.NoLookUp {
			wanted = append(wanted, id)
		}
		if f.setup.NumberedAsSTMs && !numbered && stm.Serves != nil && stm.Serves[0] == system {
			if numbered = true; id != etcs.STMID(ntc) {
				return false
			}
		}
	}
	for _, entry := range f.has.LookUp {
		if entry.NTC == ntc {
			listed = append(listed, entry.STM)
		}
	}
	// An STM with the system's number could be associated with it, so it must be the one that the table prefers.
	namesake := slices.Contains(f.has.Installed, dut.InstalledSTM{ID: etcs.STMID(ntc)})
	return slices.Equal(wanted, listed) && (numbered || !namesake || len(wanted) > 0 && wanted[0] == etcs.STMID(ntc))
}

// needs says, in the case's symbols, which installation a scenario would fit.
func needs(setup *plan.Setup) error {
	var stms, levels []string
	for i := range setup.STMs {
		stms = append(stms, describeSTM(&setup.STMs[i]))
	}
	for _, level := range setup.Levels() {
		levels = append(levels, level.String())
	}
	parts := []string{"no STM", "levels " + strings.Join(levels, ", ")}
	if stms != nil {
		parts[0] = "only " + strings.Join(stms, ", then ")
	}
	for _, more := range []struct {
		asked bool
		words string
	}{
		{setup.NoLookUp, "no look-up table"},
		{setup.NumberedAsSTMs, "each NID_NTC equal to its first STM's NID_STM"},
		{setup.AntennaCheck, "a check of the antenna"},
		{setup.NoServiceBrake, "no service brake"},
	} {
		if more.asked {
			parts = append(parts, more.words)
		}
	}
	return fmt.Errorf("it needs another installation: %s", strings.Join(parts, "; "))
}

func describeSTM(stm *plan.STM) string {
	text, joint := stm.Role.String(), " for "
	for _, system := range stm.Serves {
		text, joint = text+joint+system.String(), " and "
	}
	switch {
	case stm.Address >= firstSTMAddress:
		text += fmt.Sprintf(" with NID_STM %d", stm.Address-firstSTMAddress)
	case stm.Address != 0:
		text += fmt.Sprintf(" with a NID_STM above %d", highestPlainID)
	}
	if stm.KER {
		text += " on interface K"
	}
	if entry := stm.DataEntry; entry != nil {
		text += fmt.Sprintf(" with the data entry %q, ranges %+v", entry.Title, entry.Ranges)
	}
	return text
}
