package qualify

import (
	"slices"
	"strconv"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

// This file holds the faults of an STM's data, test results and airgap data.

func (c check) dataChanges(want plan.ShowsData) (makes change, breaks []change) {
	id := c.ids.STMs[want.STM]
	show := func(detail, title string, items []dut.DataItem) change {
		return onDMI(detail, func(d *dut.Display) {
			d.Data = slices.DeleteFunc(slices.Clone(d.Data), func(item dut.DataItem) bool { return item.STM == id })
			d.Data = append(d.Data, items...)
			d.Titles = append(slices.DeleteFunc(slices.Clone(d.Titles), func(t string) bool { return t == want.Title }), title)
		})
	}
	if want.Items == nil {
		return show("", "", nil), []change{show("", "", []dut.DataItem{{STM: id}})}
	}
	items := slices.Clone(want.Items)
	for i := range items {
		items[i].STM = id
	}
	breaks = []change{show("", "", nil), show("an item too many", want.Title, append(slices.Clone(items), items[0]))}
	if want.Title != "" {
		breaks = append(breaks, show("title", "", items))
	}
	for i, item := range items {
		for _, alter := range []struct {
			what  string
			apply func(*dut.DataItem)
		}{
			{"identity", func(item *dut.DataItem) { item.ID++ }}, {"label", func(item *dut.DataItem) { item.Label += "?" }},
			{"value", func(item *dut.DataItem) { item.Value += "?" }}, {"keys", func(item *dut.DataItem) { item.Keys = append(slices.Clone(item.Keys), "?") }},
		} {
			wrong := slices.Clone(items)
			alter.apply(&wrong[i])
			breaks = append(breaks, show(alter.what+" of item "+strconv.Itoa(int(item.ID)), want.Title, wrong))
		}
	}
	return show("", want.Title, items), breaks
}

func (c check) testChanges(want plan.ShowsTest) (change, []change) {
	id := c.ids.STMs[want.STM]
	show := func(detail string, test *dut.TestResult) change {
		return onDMI(detail, func(d *dut.Display) { d.Test = test })
	}
	return show("", &dut.TestResult{STM: id, Passed: want.Passed, Text: want.Text}), []change{
		show("", nil), show("STM", &dut.TestResult{STM: id ^ 1, Passed: want.Passed, Text: want.Text}),
		show("result", &dut.TestResult{STM: id, Passed: !want.Passed, Text: want.Text}), show("text", &dut.TestResult{STM: id, Passed: want.Passed, Text: want.Text + "?"}),
	}
}

// airgapFaults moves the odometer reading of airgap data by 100 m, either way.
func airgapFaults() (faults []fault) {
	const name, centimetres = "D_ESTODO_BG", 10_000
	for _, shift := range []int32{-centimetres, centimetres} {
		faults = append(faults, seeded(wrongValue, name, func(t *tamperer) {
			replace(t, 0, func(_ time.Duration, message dut.Message) []dut.Event {
				decoded, _ := codec.STM.Decode(message.Data)
				if i := nth(codec.Packet{Fields: decoded.Fields}, name, 0); i >= 0 {
					message.Data = shim.Overwritten(message.Data, decoded.Fields[i], decoded.Fields[i].Value+uint64(shift))
				}
				return []dut.Event{message}
			})
		}))
	}
	return faults
}
