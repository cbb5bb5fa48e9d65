package profile_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

// plainSTM is one line long.
const plainSTM = "stm: {id: 56, safety_level: 0, connections: [], " +
	"closes_in_cs: false, retries: false, needs_data: false, max_speed: false, system_speed: false}\n"

func changedSTM(from, to string) string { return head + strings.Replace(plainSTM, from, to, 1) }

func TestTheReferenceHasEveryOption(t *testing.T) {
	p, err := profile.Reference(documents)
	require.NoError(t, err)
	assert.Equal(t, "Reference on-board and STM", p.Name)
	difftest.Assert(t, &dut.STMOptions{
		ID: 20, Address: 90, Safety: dut.SL4, BIU: true, TIU: true, DMI: true, JD: true,
		ClosesInCS: true, Retries: true, NeedsData: true, MaxSpeed: true, SystemSpeed: true, ShowsData: true, Tests: true,
	}, p.Settings(fi002, 0).STM)
}

func TestEachSTMKeySetsItsOption(t *testing.T) {
	for text, want := range map[string]dut.STMOptions{
		changedSTM("id: 56", "id: 57, address: 50"):   {ID: 57, Address: 50},
		changedSTM("level: 0", "level: 2"):            {ID: 56, Address: 126, Safety: dut.SL2},
		changedSTM("[]", "[JD, BIU]"):                 {ID: 56, Address: 126, BIU: true, JD: true},
		changedSTM("[]", "[JD, TIU]"):                 {ID: 56, Address: 126, TIU: true, JD: true},
		changedSTM("cs: false", "cs: true"):           {ID: 56, Address: 126, ClosesInCS: true},
		changedSTM("retries: false", "retries: true"): {ID: 56, Address: 126, Retries: true},
		changedSTM("data: false", "data: true"):       {ID: 56, Address: 126, NeedsData: true},
		changedSTM("speed: false,", "speed: true,"):   {ID: 56, Address: 126, MaxSpeed: true},
		changedSTM("speed: false}", "speed: true}"):   {ID: 56, Address: 126, SystemSpeed: true},
	} {
		p, err := parse(text)
		require.NoError(t, err)
		difftest.Assert(t, &want, p.STM(), text)
	}
}

func TestSides(t *testing.T) {
	for text, want := range map[string][]dut.Side{
		"":                                     {dut.Onboard},
		plainSTM:                               {dut.Onboard, dut.STM},
		"  sides: [stm, onboard]\n" + plainSTM: {dut.Onboard, dut.STM},
		"  sides: [stm]\n" + plainSTM:          {dut.STM},
		"  sides: [onboard]\n" + plainSTM:      {dut.Onboard},
	} {
		p, err := parse(head + text)
		require.NoError(t, err)
		difftest.Assert(t, want, p.Sides, text)
		assert.Equal(t, want[len(want)-1] == dut.STM, p.STM() != nil, text)
	}
}

func TestParseRefusesABadSTM(t *testing.T) {
	for text, want := range map[string]string{
		head + "  sides: [stm]":                     "device.sides: names stm, but the stm section is missing; stmtest init prints one",
		head + "  sides: []":                        "device.sides: the list is empty: name onboard, stm or both",
		head + "  sides: stm":                       "device.sides: expected a list such as [onboard, stm]",
		head + "  sides: [evc]":                     `device.sides: "evc" is not one of onboard, stm`,
		changedSTM("56", "57"):                      "stm: address is missing, and id 57 + 70 is beyond the last one, 126",
		changedSTM("56", "255"):                     `stm.id: "255" is not a whole number from 0 to 254`,
		changedSTM("56", "56, address: 49"):         `stm.address: "49" is not a whole number from 50 to 126`,
		changedSTM("level: 0", "level: 3"):          `stm.safety_level: "3" is not one of 0, 2, 4`,
		changedSTM("[]", "[JD, JD]"):                "stm.connections: JD is given twice",
		changedSTM("retries: false", "retries: no"): `stm.retries: "no" is not one of true, false`,
		changedSTM("retries: false, ", ""):          "stm: retries is missing",
	} {
		_, err := parse(text)
		assert.EqualError(t, err, "p.yaml:4: "+want)
	}
}
