// Package cast gives a case's symbols their numbers, and says what equipment configuration follows from them.
package cast

import (
	"cmp"
	"hash/fnv"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// The addresses of SUBSET-035 6.4.1.1.
const (
	firstConfigurableAddress = 50
	firstSTMAddress          = 70
	highestPlainID           = 56 // the last NID_STM whose address is NID_STM + 70
	countries                = 1023
)

// Random gives a scenario its own numbers, whatever else is in the run.
func Random(seed uint64, scenario string) *rand.Rand {
	hash := fnv.New64a()
	hash.Write([]byte(scenario))
	return rand.New(rand.NewPCG(seed, hash.Sum64()))
}

// Identities gives a scenario's symbols their numbers. The error says what the
// scenario needs, if it does not fit a fixed installation.
func Identities(scenario *plan.Scenario, settings plan.Settings, random *rand.Rand) (*plan.Identities, error) {
	if settings.SameIdentities {
		random = Random(settings.Seed, "")
		settings = fixAll(&scenario.Setup, settings, random)
	}
	ids := drawn(scenario, settings, random)
	if installation := settings.Onboard.Installation; installation != nil && scenario.Side == dut.Onboard {
		if !(&fitting{&scenario.Setup, installation, ids}).fits() {
			return nil, needs(&scenario.Setup)
		}
	}
	return ids, nil
}

// fixAll numbers every symbol that the settings leave open, whether the scenario names it or not.
func fixAll(setup *plan.Setup, settings plan.Settings, random *rand.Rand) plan.Settings {
	stms, ntcs := map[plan.Role]etcs.STMID{}, map[plan.System]etcs.NTC{}
	maps.Copy(stms, settings.STMs)
	maps.Copy(ntcs, settings.NTCs)
	free := slices.DeleteFunc(unused(stms, ntcs, random), func(n int) bool { return settings.STM != nil && settings.STM.ID == etcs.STMID(n+1) })
	draw := func() uint8 { n := free[0]; free = free[1:]; return uint8(n + 1) }
	for role := plan.Role(1); role <= plan.MaxRole; role++ {
		if _, fixed := stms[role]; !fixed {
			stms[role] = etcs.STMID(draw())
		}
	}
	for system := plan.System('A'); system <= 'Z'; system++ {
		if _, fixed := ntcs[system]; fixed {
			continue
		}
		// Where the case's address gives an STM this number, the system is left to draw another.
		if n := draw(); !slices.ContainsFunc(setup.STMs, func(stm plan.STM) bool { return stm.Address == firstSTMAddress+dut.Address(n) }) {
			ntcs[system] = etcs.NTC(n)
		}
	}
	settings.STMs, settings.NTCs = stms, ntcs
	return settings
}

// unused shuffles the plain numbers that no symbol has. Each is given less one.
func unused(stms map[plan.Role]etcs.STMID, ntcs map[plan.System]etcs.NTC, random *rand.Rand) []int {
	takenSTMs, takenNTCs := slices.Collect(maps.Values(stms)), slices.Collect(maps.Values(ntcs))
	return slices.DeleteFunc(random.Perm(highestPlainID), func(n int) bool {
		return slices.Contains(takenSTMs, etcs.STMID(n+1)) || slices.Contains(takenNTCs, etcs.NTC(n+1))
	})
}

// address is that of a simulated STM.
func address(stm *plan.STM, id etcs.STMID) dut.Address {
	if id > highestPlainID {
		return cmp.Or(stm.Address, firstConfigurableAddress+dut.Address(stm.Role))
	}
	return firstSTMAddress + dut.Address(id)
}

// drawn draws the numbers that the settings leave open. Unless the case
// asks, no STM shares its number with a national system, so only the look-up table can associate them.
func drawn(scenario *plan.Scenario, settings plan.Settings, random *rand.Rand) *plan.Identities {
	setup := &scenario.Setup
	ids := &plan.Identities{Country: uint16(random.IntN(countries))}
	ids.STMs[0] = plan.MulticastID
	if settings.Country != nil {
		ids.Country = *settings.Country
	}
	fixed := fixedSTMs(scenario, settings, random)
	free := unused(fixed, settings.NTCs, random)
	draw := func() uint8 { n := free[0]; free = free[1:]; return uint8(n + 1) }

	numbered := map[plan.System]etcs.NTC{}
	maps.Copy(numbered, settings.NTCs)
	for _, stm := range slices.Backward(setup.STMs) {
		id, isFixed := fixed[stm.Role]
		if !isFixed {
			id = etcs.STMID(draw())
		}
		ids.STMs[stm.Role], ids.Addresses[stm.Role] = id, address(&stm, id)
		if scenario.Side == dut.STM {
			ids.Addresses[stm.Role] = settings.STM.Address
		}
		if setup.NumberedAsSTMs && stm.Serves != nil {
			numbered[stm.Serves[0]] = etcs.NTC(id)
		}
	}
	for _, system := range setup.Systems {
		id, isFixed := numbered[system]
		if !isFixed {
			id = etcs.NTC(draw())
		}
		ids.NTCs[system-'A'] = id
	}
	return ids
}

// fixedSTMs holds the identities that the profile or an address settles.
func fixedSTMs(scenario *plan.Scenario, settings plan.Settings, random *rand.Rand) map[plan.Role]etcs.STMID {
	fixed := map[plan.Role]etcs.STMID{}
	maps.Copy(fixed, settings.STMs)
	for _, stm := range scenario.Setup.STMs {
		switch {
		case scenario.Side == dut.STM:
			fixed[stm.Role] = settings.STM.ID
		case stm.Address >= firstSTMAddress:
			id := etcs.STMID(stm.Address - firstSTMAddress)
			maps.DeleteFunc(fixed, func(_ plan.Role, taken etcs.STMID) bool { return taken == id }) // the case's address comes before the profile
			fixed[stm.Role] = id
		case stm.Address != 0:
			delete(fixed, stm.Role)
			draw := func() etcs.STMID {
				return etcs.STMID(highestPlainID + 1 + random.IntN(int(plan.MulticastID)-highestPlainID-1))
			}
			id := draw()
			for slices.Contains(slices.Collect(maps.Values(fixed)), id) {
				id = draw()
			}
			fixed[stm.Role] = id
		}
	}
	return fixed
}

// Values lists the identities for the results.
func Values(setup *plan.Setup, ids *plan.Identities) (list []result.Value) {
	for _, stm := range setup.STMs {
		list = append(list, result.Value{Symbol: stm.Role.String(), Number: uint64(ids.STMs[stm.Role])})
	}
	for _, system := range setup.Systems {
		list = append(list, result.Value{Symbol: system.String(), Number: uint64(ids.NTC(system))})
	}
	return append(list, result.Value{Symbol: "NID_C", Number: uint64(ids.Country)})
}

// Configuration is the equipment that the scenario asks for, or the fixed installation.
func Configuration(scenario *plan.Scenario, settings plan.Settings, ids *plan.Identities) dut.Config {
	if scenario.Side == dut.STM {
		return dut.Config{}
	}
	if installation := settings.Onboard.Installation; installation != nil {
		return *installation
	}
	setup := &scenario.Setup
	config := dut.Config{NoServiceBrake: setup.NoServiceBrake, AntennaCheck: setup.AntennaCheck}
	for _, level := range setup.Levels() {
		config.Levels = append(config.Levels, ids.Level(level))
	}
	for _, stm := range setup.STMs {
		id := ids.STMs[stm.Role]
		config.Installed = append(config.Installed, dut.InstalledSTM{ID: id})
		for _, system := range stm.Serves {
			if !setup.NoLookUp {
				config.LookUp = append(config.LookUp, dut.LookUpEntry{NTC: ids.NTC(system), STM: id})
			}
		}
		if stm.KER {
			config.KER = append(config.KER, id)
		}
		if entry := stm.DataEntry; entry != nil {
			config.DataEntry = append(config.DataEntry, dut.DataEntry{STM: id, Title: entry.Title, Ranges: entry.Ranges})
		}
	}
	if settings.SameIdentities {
		sortLists(&config)
	}
	return config
}

// sortLists makes configurations equal that differ only in the order in which their cases name things.
// The priorities within a national system stay.
func sortLists(config *dut.Config) {
	slices.SortFunc(config.Installed, func(a, b dut.InstalledSTM) int { return cmp.Compare(a.ID, b.ID) })
	slices.SortStableFunc(config.LookUp, func(a, b dut.LookUpEntry) int { return cmp.Compare(a.NTC, b.NTC) })
	slices.SortFunc(config.DataEntry, func(a, b dut.DataEntry) int { return cmp.Compare(a.STM, b.STM) })
	slices.Sort(config.KER)
	national := slices.IndexFunc(config.Levels, func(l etcs.Level) bool { return l.Kind == etcs.LevelNTC })
	if national >= 0 {
		slices.SortFunc(config.Levels[national:], func(a, b etcs.Level) int { return cmp.Compare(a.NTC, b.NTC) })
	}
}
