package profile_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/plan"
)

const someTrain = "train: {length_m: 1, max_speed_kmh: 5, brake_percentage: 30, "

func TestTheOnboardItsRBCAndItsTrain(t *testing.T) {
	p, err := parse(head + "onboard:\n  keeps_data: TRUE\n  antenna_offset_m: 4,5\nrbc: {id: 1616, phone: 0049 30 1}\n" +
		someTrain + "category: fg2, loading_gauge: Out of GC}\ndelays: {fi005: {Ts3: 7s}}\n")
	require.NoError(t, err)
	settings := p.Settings(fi002, 0)
	difftest.Assert(t, plan.Onboard{KeepsData: true, AntennaOffset: new(etcs.Distance(4.5))}, settings.Onboard)
	difftest.Assert(t, dut.RBC{Country: 352, ID: 1616, Phone: "0049301"}, settings.Contact())
	difftest.Assert(t, &dut.TrainDetails{Category: "FG 2", AxleLoad: "A", LoadingGauge: "out of GC", Airtight: true}, settings.Train.Details)
	assert.Equal(t, 7*time.Second, settings.LongestDelay, "of any document")
}

func TestAUnitsOtherSTMsItsDataAndWhatItCloses(t *testing.T) {
	p, err := parse(changedSTM("[], closes_in_cs: false", `[BIU, DMI], closes_in_cs: [DMI], others: [21, 0], data: {2: "010", 1: Fret à}`))
	require.NoError(t, err)
	difftest.Assert(t, &dut.STMOptions{
		ID: 56, Address: 126, BIU: true, DMI: true, ClosesInCS: true, KeepsInCS: dut.Functions{BIU: true},
		Others: []etcs.STMID{21, 0}, Data: []dut.DataItem{{ID: 1, Value: "Fret à"}, {ID: 2, Value: "010"}},
	}, p.STM())
}

func TestBadValuesOfTheEquipmentAreRefused(t *testing.T) {
	stm := func(more string) string { return changedSTM("retries: false", "retries: false, "+more) }
	for text, cause := range map[string]string{
		head + "onboard: {antenna_offset_m: -1}":    "not a number of metres",
		head + "onboard: {antenna_offset_m: 4.500}": "at most two decimals",
		head + "onboard: {antenna_offset_m: NaN}":   "not a number of metres",
		head + "onboard: {antenna_offset_m: 101}":   "from 0 to 100",
		head + "rbc: {id: 16383}":                   "from 0 to 16382",
		head + "rbc: {phone: +4930}":                "write 00 for +",
		head + someTrain + "category: PASS 4}":      `"PASS 4" is not one of PASS 1`,
		stm("others: 21"):                           "expected a list",
		stm("others: [56]"):                         "the id of the STM under test",
		stm("others: [1, 1]"):                       "1 is given twice",
		stm("data: [a]"):                            "expected values by NID_DATA",
		stm("data: {256: a}"):                       "from 0 to 255",
		stm("data: {1: a, 01: b}"):                  "1 is given twice",
		stm("data: {1: 12345678901}"):               "more than 10 characters",
		changedSTM("cs: false", "cs: [BIU]"):        "not among its connections",
	} {
		_, err := parse(text)
		require.ErrorContains(t, err, cause, text)
		assert.Regexp(t, `^p\.yaml:\d+: `, err.Error())
	}
}
