package reference_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

const endOfEntry = "179 Q_FOLLOWING=0 N_ITER=0"

var (
	// The two parts of a request: a dedicated keyboard, and a number.
	askKind   = "179 Q_FOLLOWING=1 N_ITER=1 NID_DATA=1" + spelled("CAPTION", "Kind") + spelled("VALUE", "P") + " N_ITER=2" + spelled("VALUE", "P") + spelled("VALUE", "G")
	askWeight = "179 Q_FOLLOWING=0 N_ITER=1 NID_DATA=2" + spelled("CAPTION", "Weight") + spelled("VALUE", "") + " N_ITER=0"

	askedItems = []dut.DataItem{{STM: stmX, ID: 1, Label: "Kind", Value: "P", Keys: []string{"P", "G"}}, {STM: stmX, ID: 2, Label: "Weight"}}
)

func spelled(kind, text string) string {
	words := fmt.Sprintf(" L_%s=%d", kind, len(text))
	for _, b := range []byte(text) {
		words += fmt.Sprintf(" X_%s=%d", kind, b)
	}
	return words
}

// asked returns a device in SN whose driver has validated the train data again. STM X
// has asked for its data, and STM Y, which needs none, has ended its entry.
func asked(tb testing.TB) *rig {
	tb.Helper()
	c := config
	c.DataEntry = []dut.DataEntry{{STM: stmX, Title: "X data", Ranges: []dut.DataRange{{ID: 2, Min: 10, Max: 99}}}}
	r := preparedWith(tb, c, levelX).start()
	r.say(stmX, dut.SAPControl, "181 Q_DATAENTRY=1")
	difftest.Require(tb, []dut.Notice{{Kind: dut.STMNeedsData, STM: stmX}}, r.display.Notices) // SUBSET-035 10.7.3.4
	r.act(dut.OpenTrainData)
	require.Equal(tb, dut.TrainDataWindow, r.display.Window)
	require.Empty(tb, r.display.Notices) // SUBSET-035 10.7.3.5
	r.do(dut.Driver{Action: dut.ValidateTrainData, Train: &train})
	r.say(stmY, dut.SAPControl, endOfEntry)
	r.say(stmX, dut.SAPControl, askKind)
	require.Equal(tb, dut.NTCSelectionWindow, r.display.Window)
	require.Empty(tb, r.display.Offered, "the request is not complete")
	r.say(stmX, dut.SAPControl, askWeight)
	difftest.Require(tb, []etcs.STMID{stmX}, r.display.Offered)
	r.forget()
	return r
}

func chooseX(r *rig) { r.do(dut.Driver{Action: dut.SelectNTCData, STM: new(stmX)}) }

func enterWeight(r *rig) {
	chooseX(r)
	r.do(dut.Driver{Action: dut.ValidateNTCData, Values: []dut.DataItem{{ID: 2, Value: "42"}}})
}

// SUBSET-035 10.7.3.8, 10.7.4.7, 15.2.1.4.
func TestEnteredValues(t *testing.T) {
	for name, c := range map[string]struct {
		values []dut.DataItem
		sent   string
	}{
		"proposed key, lowest": {[]dut.DataItem{{ID: 2, Value: "10"}}, "180:2:1:P:2:10"},
		"other key, highest":   {[]dut.DataItem{{ID: 2, Value: "99"}, {ID: 1, Value: "G"}}, "180:2:1:G:2:99"},
		"below":                {[]dut.DataItem{{ID: 2, Value: "9"}}, ""},
		"above":                {[]dut.DataItem{{ID: 2, Value: "100"}}, ""},
		"no number":            {[]dut.DataItem{{ID: 2, Value: "1x"}}, ""},
		"too long":             {[]dut.DataItem{{ID: 2, Value: strings.Repeat("0", 9) + "42"}}, ""},
		"no such key":          {[]dut.DataItem{{ID: 2, Value: "42"}, {ID: 1, Value: "R"}}, ""},
		"no such item":         {[]dut.DataItem{{ID: 2, Value: "42"}, {ID: 3, Value: "1"}}, ""},
		"left empty":           {nil, ""},
	} {
		t.Run(name, func(t *testing.T) {
			r := asked(t)
			chooseX(r)
			difftest.Require(t, askedItems, r.display.Data)
			difftest.Require(t, []string{"X data"}, r.display.Titles)
			r.do(dut.Driver{Action: dut.ValidateNTCData, Values: c.values})
			require.Equal(t, c.sent, r.told(stmX, dut.SAPControl))
			require.Equal(t, c.sent == "", r.display.Window == dut.NTCDataWindow)
		})
	}
}

// told words the logged packets to an STM, as wordPacket does.
func (r *rig) told(id etcs.STMID, sap dut.SAP) string {
	var words []string
	for _, p := range r.packets(id, sap) {
		words = append(words, wordPacket(p.Packet))
	}
	return strings.Join(words, " ")
}

// SUBSET-035 10.7.4.3, 10.7.4.9; ERA_ERTMS_015560 12.7.2.
func TestDataDialogue(t *testing.T) {
	const values = "180:2:1:P:2:42"
	says := func(packets string) func(*rig) { return func(r *rig) { r.say(stmX, dut.SAPControl, packets) } }
	waits := func(d time.Duration) func(*rig) { return func(r *rig) { r.wait(d) } }
	closes := func(r *rig) { r.act(dut.CloseWindow) }
	type steps = []func(*rig)
	for name, c := range map[string]struct {
		steps   steps
		told    string
		window  dut.Window
		offered bool
	}{
		"the driver has time":  {steps{waits(time.Minute)}, "", dut.NTCSelectionWindow, true},
		"accepted":             {steps{enterWeight, says(endOfEntry)}, values + " 184:0", dut.NTCSelectionWindow, false},
		"accepted and ended":   {steps{enterWeight, says(endOfEntry), closes}, values + " 184:0", dut.NoWindow, false},
		"asked again":          {steps{enterWeight, says(askWeight)}, values, dut.NTCDataWindow, false},
		"no closing meanwhile": {steps{enterWeight, closes, waits(9 * time.Second)}, values, dut.NTCSelectionWindow, false},
		"time-out":             {steps{enterWeight, waits(10 * time.Second)}, values + " 184:0 14:8", dut.NTCSelectionWindow, false},
		"half an answer":       {steps{enterWeight, says(askKind), waits(10 * time.Second)}, values + " 184:0 14:8", dut.NTCSelectionWindow, false},
		"interrupted":          {steps{chooseX, closes}, "", dut.NTCSelectionWindow, true},
		"skipped":              {steps{closes}, "184:0", dut.NoWindow, false},
		"ended by the STM":     {steps{chooseX, says(endOfEntry)}, "184:0", dut.NTCSelectionWindow, false},
		"desk closed":          {steps{chooseX, func(r *rig) { r.do(dut.TrainInputs{}) }}, "184:0 5:1:20:6 14:4", dut.NoWindow, false},
		"shunting":             {steps{func(r *rig) { r.act(dut.SelectShunting) }}, "184:0 5:1:20:3 14:4", dut.NoWindow, false},
		"another STM fails":    {steps{chooseX, func(r *rig) { r.say(stmY, dut.SAPControl, "13 NID_STMSTATEREQUEST=2") }}, "", dut.NTCSelectionWindow, false},
	} {
		t.Run(name, func(t *testing.T) {
			r := asked(t)
			for _, step := range c.steps {
				step(r)
			}
			require.Equal(t, c.told, r.told(stmX, dut.SAPControl))
			require.Equal(t, c.window, r.display.Window)
			require.Equal(t, c.offered, slices.Contains(r.display.Offered, stmX))
		})
	}
}

// ERA_ERTMS_015560 12.7.2 S1, and the way back to the main window.
func TestSelectionWaitsForEverySTM(t *testing.T) {
	for answer, offered := range map[string][]etcs.STMID{askWeight: {stmX, stmY}, endOfEntry: nil} {
		r := prepared(t, levelX)
		for _, id := range []etcs.STMID{stmX, stmY} {
			r.say(id, dut.SAPControl, "181 Q_DATAENTRY=1")
		}
		r.do(dut.Driver{Action: dut.ValidateTrainData, Train: &train})
		r.say(stmX, dut.SAPControl, answer)
		require.Equal(t, dut.NTCSelectionWindow, r.display.Window)
		require.Empty(t, r.display.Offered)
		r.say(stmY, dut.SAPControl, answer)
		difftest.Require(t, offered, r.display.Offered)
		require.Equal(t, dut.NTCSelectionWindow, r.display.Window)
		r.act(dut.EndDataEntry)
		require.Equal(t, dut.MainWindow, r.display.Window)
	}
}

// SUBSET-035 10.7.3.9; SUBSET-026 3.14.1.7.3, 3.18.3.3.1.
func TestMovementDuringDataEntry(t *testing.T) {
	for name, open := range map[string]func(*rig){"NTC data": chooseX, "train data": func(r *rig) { r.act(dut.OpenTrainData) }} {
		t.Run(name, func(t *testing.T) {
			r := asked(t)
			open(r)
			r.run(crawl)
			require.True(t, r.commands.EmergencyBrake && r.display.Braking)
			require.Equal(t, dut.NoRequest, r.display.Request)
			r.run(0)
			require.True(t, r.commands.EmergencyBrake)
			require.Equal(t, dut.AckBrake, r.display.Request)
			r.act(dut.Acknowledge)
			require.False(t, r.commands.EmergencyBrake)
		})
	}
}

// SUBSET-035 10.8.
func TestDataView(t *testing.T) {
	part := func(following, id int) string {
		return fmt.Sprintf("183 Q_FOLLOWING=%d N_ITER=1 NID_DATA=%d", following, id) + spelled("CAPTION", "L") + spelled("VALUE", "7")
	}
	for name, c := range map[string]struct {
		answers []string
		shown   []dut.DataItem
		told    string
	}{
		"two parts": {[]string{part(1, 1), part(0, 2)}, []dut.DataItem{{STM: stmY, ID: 1, Label: "L", Value: "7"}, {STM: stmY, ID: 2, Label: "L", Value: "7"}}, "182"},
		"no values": {[]string{"183 Q_FOLLOWING=0 N_ITER=0"}, nil, "182"},
		"half":      {[]string{part(1, 1)}, nil, "182 14:8"},
		"silence":   {nil, nil, "182 14:8"},
	} {
		t.Run(name, func(t *testing.T) {
			r := started(t, levelX)
			r.act(dut.OpenDataView)
			r.say(stmX, dut.SAPControl, "183 Q_FOLLOWING=0 N_ITER=0")
			for _, answer := range c.answers {
				r.say(stmY, dut.SAPControl, answer)
			}
			r.wait(10 * time.Second)
			difftest.Require(t, c.shown, r.display.Data)
			require.Equal(t, c.told, r.told(stmY, dut.SAPControl))
			require.Equal(t, dut.DataViewWindow, r.display.Window)
			r.act(dut.CloseWindow)
			require.Empty(t, r.display.Data)
		})
	}
}

func TestBadDataEntryConfiguration(t *testing.T) {
	for cause, entries := range map[string][]dut.DataEntry{
		"configured twice": {{STM: stmX}, {STM: stmX}},
		"empty range":      {{STM: stmX, Ranges: []dut.DataRange{{Min: 2, Max: 1}}}},
	} {
		require.ErrorContains(t, reference.NewOnboard().Reset(t.Context(), dut.Config{DataEntry: entries}), cause)
	}
}
