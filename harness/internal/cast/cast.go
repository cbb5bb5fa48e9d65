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

// Identities draws the numbers that the settings leave open. Unless the case
// asks, no STM shares its number with a national system, so only the look-up table can associate them.
func Identities(scenario *plan.Scenario, settings plan.Settings, random *rand.Rand) *plan.Identities {
	setup := &scenario.Setup
	ids := &plan.Identities{Country: uint16(random.IntN(countries))}
	ids.STMs[0] = plan.MulticastID
	if settings.Country != nil {
		ids.Country = *settings.Country
	}
	fixed := fixedSTMs(scenario, settings, random)
	free := slices.DeleteFunc(random.Perm(highestPlainID), func(n int) bool {
		return slices.Contains(slices.Collect(maps.Values(fixed)), etcs.STMID(n+1)) || slices.Contains(slices.Collect(maps.Values(settings.NTCs)), etcs.NTC(n+1))
	})
	draw := func() uint8 { n := free[0]; free = free[1:]; return uint8(n + 1) }

	numbered := map[plan.System]etcs.NTC{}
	maps.Copy(numbered, settings.NTCs)
	for _, stm := range slices.Backward(setup.STMs) {
		id, isFixed := fixed[stm.Role]
		if !isFixed {
			id = etcs.STMID(draw())
		}
		address := firstSTMAddress + dut.Address(id)
		if scenario.Side == dut.STM {
			address = settings.STM.Address
		} else if id > highestPlainID {
			address = cmp.Or(stm.Address, firstConfigurableAddress+dut.Address(stm.Role))
		}
		ids.STMs[stm.Role], ids.Addresses[stm.Role] = id, address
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

// Configuration is the equipment that the scenario asks for.
func Configuration(scenario *plan.Scenario, ids *plan.Identities) dut.Config {
	if scenario.Side == dut.STM {
		return dut.Config{}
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
	return config
}
