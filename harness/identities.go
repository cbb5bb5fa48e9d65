package harness

import (
	"hash/fnv"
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

// newRandom gives a scenario its own numbers, whatever else is in the run.
func newRandom(seed uint64, scenario string) *rand.Rand {
	hash := fnv.New64a()
	hash.Write([]byte(scenario))
	return rand.New(rand.NewPCG(seed, hash.Sum64()))
}

// chooseIdentities draws the numbers that the settings leave open. No STM shares
// its number with a national system, so only the look-up table can associate them.
func chooseIdentities(setup *plan.Setup, settings plan.Settings, random *rand.Rand) *plan.Identities {
	free := random.Perm(highestPlainID)
	for _, id := range settings.STMs {
		free = slices.DeleteFunc(free, func(n int) bool { return n+1 == int(id) })
	}
	for _, id := range settings.NTCs {
		free = slices.DeleteFunc(free, func(n int) bool { return n+1 == int(id) })
	}
	draw := func() uint8 { n := free[0]; free = free[1:]; return uint8(n + 1) }

	ids := &plan.Identities{Country: uint16(random.IntN(countries))}
	if settings.Country != nil {
		ids.Country = *settings.Country
	}
	for _, stm := range setup.STMs {
		id, fixed := settings.STMs[stm.Role]
		if !fixed {
			id = etcs.STMID(draw())
		}
		ids.STMs[stm.Role], ids.Addresses[stm.Role] = id, firstSTMAddress+dut.Address(id)
		if id > highestPlainID {
			ids.Addresses[stm.Role] = firstConfigurableAddress + dut.Address(stm.Role)
		}
	}
	for _, system := range setup.Systems {
		id, fixed := settings.NTCs[system]
		if !fixed {
			id = etcs.NTC(draw())
		}
		ids.NTCs[system-'A'] = id
	}
	return ids
}

// values lists the identities for the results.
func values(setup *plan.Setup, ids *plan.Identities) (list []result.Value) {
	for _, stm := range setup.STMs {
		list = append(list, result.Value{Symbol: stm.Role.String(), Number: uint64(ids.STMs[stm.Role])})
	}
	for _, system := range setup.Systems {
		list = append(list, result.Value{Symbol: system.String(), Number: uint64(ids.NTC(system))})
	}
	return append(list, result.Value{Symbol: "NID_C", Number: uint64(ids.Country)})
}

// configuration is the equipment that the scenario asks for.
func configuration(setup *plan.Setup, ids *plan.Identities) dut.Config {
	config := dut.Config{Levels: []etcs.Level{{Kind: etcs.Level0}, {Kind: etcs.Level1}}}
	for _, system := range setup.Systems {
		config.Levels = append(config.Levels, etcs.National(ids.NTC(system)))
	}
	for _, stm := range setup.STMs {
		config.Installed = append(config.Installed, dut.InstalledSTM{ID: ids.STMs[stm.Role]})
		for _, system := range stm.Serves {
			config.LookUp = append(config.LookUp, dut.LookUpEntry{NTC: ids.NTC(system), STM: ids.STMs[stm.Role]})
		}
	}
	return config
}
