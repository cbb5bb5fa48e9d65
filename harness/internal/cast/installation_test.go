package cast_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/cast"
	"github.com/stmtest/stmtest/internal/plan"
)

func TestFittingAnInstallation(t *testing.T) {
	type change func(*plan.Setup, *dut.Config)
	for name, c := range map[string]struct {
		change change
		// want is STM(1), STM(2), NTC X and NTC Y, or nil if it does not fit.
		want []int
	}{
		"as it is":             {func(*plan.Setup, *dut.Config) {}, []int{20, 21, 5, 6}},
		"an address":           {func(s *plan.Setup, _ *dut.Config) { s.STMs[0].Address = 91 }, []int{21, 20, 6, 5}},
		"nobody's address":     {func(s *plan.Setup, _ *dut.Config) { s.STMs[0].Address = 92 }, nil},
		"a configured address": {func(s *plan.Setup, _ *dut.Config) { s.STMs[0].Address = 50 }, nil},
		"interface K":          {func(s *plan.Setup, c *dut.Config) { s.STMs[0].KER, c.KER = true, []etcs.STMID{21} }, []int{21, 20, 6, 5}},
		"an STM too many":      {func(s *plan.Setup, _ *dut.Config) { s.STMs = s.STMs[:1] }, nil},
		"no radio levels":      {func(s *plan.Setup, _ *dut.Config) { s.RadioLevels = true }, nil},
		"a service brake":      {func(s *plan.Setup, _ *dut.Config) { s.NoServiceBrake = true }, nil},
		"a look-up table":      {func(s *plan.Setup, _ *dut.Config) { s.NoLookUp = true }, nil},
		"other numbers":        {func(s *plan.Setup, _ *dut.Config) { s.NumberedAsSTMs = true }, nil},
		"no data entry":        {func(s *plan.Setup, _ *dut.Config) { s.STMs[0].DataEntry = &plan.DataEntry{Title: "Brakes"} }, nil},
		"priorities": {func(s *plan.Setup, c *dut.Config) {
			s.STMs[1].Serves, c.LookUp = []plan.System{'X'}, []dut.LookUpEntry{{NTC: 6, STM: 21}, {NTC: 6, STM: 20}}
		}, []int{21, 20, 6, 5}},
		"a system without an STM has one's number": {func(s *plan.Setup, c *dut.Config) {
			s.STMs[1].Serves, c.LookUp, c.Levels[3] = nil, c.LookUp[:1], etcs.National(21)
		}, nil},
	} {
		scenario := &plan.Scenario{Side: dut.Onboard, Setup: plan.Setup{
			Systems: []plan.System{'X', 'Y'},
			STMs:    []plan.STM{{Role: 1, Serves: []plan.System{'X'}}, {Role: 2, Serves: []plan.System{'Y'}}},
		}}
		installation := &dut.Config{
			Installed: []dut.InstalledSTM{{ID: 20}, {ID: 21}},
			LookUp:    []dut.LookUpEntry{{NTC: 5, STM: 20}, {NTC: 6, STM: 21}},
			Levels:    []etcs.Level{{Kind: etcs.Level0}, {Kind: etcs.Level1}, etcs.National(5), etcs.National(6)},
		}
		c.change(&scenario.Setup, installation)
		ids, err := cast.Identities(scenario, plan.Settings{Onboard: plan.Onboard{Installation: installation}}, cast.Random(1, ""))
		if c.want == nil {
			assert.ErrorContains(t, err, "it needs another installation: only STM(1) for NTC X", name)
		} else if assert.NoError(t, err, name) {
			assert.Equal(t, c.want, []int{int(ids.STMs[1]), int(ids.STMs[2]), int(ids.NTC('X')), int(ids.NTC('Y'))}, name)
		}
	}
}
