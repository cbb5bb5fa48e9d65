package steps

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

// This file holds the steps on an STM's specific data, its tests and its airgap data.

var dataSetup = only(dut.Onboard, form("the data of {STM} has the title {text}[, and these ranges{colon}]",
	"The on-board's configuration (SUBSET-035 10.7.3.8). Each row is an item with its lowest and highest value, and its keyboard: "+
		"numeric or enhanced numeric, with leading zeros kept or removed. Other items are alphanumeric.",
	"Given the data of STM(1) has the title \"NTC X data\", and these ranges:\n  | item 2 | 10 to 250 | numeric, leading zeros removed |",
	func(a *arguments) {
		stm := a.stm()
		if stm.DataEntry = (&plan.DataEntry{Title: a.text()}); a.skipped() {
			return
		}
		for _, r := range a.table(3) {
			low, high, _ := strings.Cut(strings.ToLower(r.cells[1]), " to ")
			lowest, lowErr := strconv.Atoi(strings.TrimSpace(low))
			highest, highErr := strconv.Atoi(strings.TrimSpace(high))
			if lowErr != nil || highErr != nil || lowest > highest {
				a.failAt(r.line, "%q is not a range such as \"10 to 250\"", r.cells[1])
			}
			keyboard := keyboardText.FindStringSubmatch(strings.ToLower(r.cells[2]))
			if keyboard == nil {
				a.failAt(r.line, "%q is not a keyboard such as \"enhanced numeric, leading zeros kept\"", r.cells[2])
				continue
			}
			stm.DataEntry.Ranges = append(stm.DataEntry.Ranges,
				dut.DataRange{ID: a.itemID(r), Min: lowest, Max: highest, Enhanced: keyboard[1] != "", KeepsZeros: keyboard[2] == "kept"})
		}
	}))

var dataActions = []definition{
	only(dut.Onboard, form("the driver selects the data entry of {STM}",
		"In the NTC data selection window.",
		"When at T0 the driver selects the data entry of STM(1)",
		func(a *arguments) { a.do(plan.Operate{Action: dut.SelectNTCData, STM: a.role()}) })),
	only(dut.Onboard, form("the driver enters and validates:",
		"In the NTC data window. An item that is left out keeps the proposed value.",
		"When at T0 the driver enters and validates:\n  | item 1 | Freight |",
		func(a *arguments) {
			entry := plan.Operate{Action: dut.ValidateNTCData}
			for _, r := range a.table(2) {
				entry.Values = append(entry.Values, dut.DataItem{ID: a.itemID(r), Value: r.cells[1]})
			}
			a.do(entry)
		})),
	only(dut.Onboard, form("the on-board is made ready for the test of {STM}",
		"Whatever its supplier needs done for it to give permission.",
		"When at T0 the on-board is made ready for the test of STM(1)",
		func(a *arguments) { a.do(plan.Operate{Action: dut.PrepareTest, STM: a.role()}) })),
	only(dut.STM, form("the on-board starts to answer the data requests of {STM}, the last at {mark}",
		"It sends packet STM-180 for the request that is open, and for each later one that comes within 10 s of an answer. An item gets its value "+
			"from stm.data in the profile, or else the one proposed, or else its first key. If the STM keeps refusing values that are not "+
			"the profile's, the step is inconclusive.",
		"When at T0 the on-board starts to answer the data requests of STM(1), the last at T1",
		func(a *arguments) { a.stm(); a.step.Stimulus.Done = a.mark(); a.do(plan.AnswerData{}) })),
}

var dataConditions = allOnly(dut.Onboard,
	condition("the DMI {offers|does not offer} the data entry of {STM}",
		"Its button in the NTC data selection window is enabled.",
		"Then within 5 s of T0 the DMI offers the data entry of STM(1)",
		func(a *arguments) plan.Condition { return plan.OffersData{Offered: a.chose("offers"), STM: a.role()} }),
	condition("the DMI shows the data of {STM}:",
		"All of it, in its data window or the data view, under its title if it has one. Each row is an item, its label, its value, "+
			"and the keys of a dedicated keyboard, with commas between them.",
		"Then within 5 s of T0 the DMI shows the data of STM(1):\n  | item 1 | Category | Passenger | Passenger, Freight |",
		func(a *arguments) plan.Condition {
			stm := a.stm()
			shown := plan.ShowsData{STM: stm.Role}
			if stm.DataEntry != nil {
				shown.Title = stm.DataEntry.Title
			}
			for _, r := range a.table(4) {
				item := dut.DataItem{ID: a.itemID(r), Label: r.cells[1], Value: r.cells[2]}
				if r.cells[3] != "" {
					item.Keys = keySeparator.Split(r.cells[3], -1)
				}
				shown.Items = append(shown.Items, item)
			}
			return shown
		}),
	condition("the DMI shows no data of {STM}",
		"Neither in a data window nor in the data view.",
		"Then for 5 s after T0 the DMI shows no data of STM(1)",
		func(a *arguments) plan.Condition { return plan.ShowsData{STM: a.role()} }),
	condition("the DMI shows that the test of {STM} {passed|failed}, with {text}",
		"The result of its test procedure, in the supplier's own layout.",
		"Then within 5 s of T0 the DMI shows that the test of STM(1) passed, with \"Test OK\"",
		func(a *arguments) plan.Condition {
			return plan.ShowsTest{STM: a.role(), Passed: a.chose("passed"), Text: a.text()}
		}),
	condition("the airgap data of {STM} has the odometer reading of the last balise group",
		"D_ESTODO_BG in its last packet STM-45 lies between D_EST of the last multicast before the group, and of the first one 1 s after it.",
		"And in the end the airgap data of STM(1) has the odometer reading of the last balise group",
		func(a *arguments) plan.Condition { return plan.AirgapReading{STM: a.role()} }),
)

var (
	itemText     = regexp.MustCompile(`(?i)^item\s+(\d+)$`)
	keyboardText = regexp.MustCompile(`^(enhanced\s+)?numeric,\s*leading\s+zeros\s+(kept|removed)$`)
	keySeparator = regexp.MustCompile(`\s*,\s*`)
)

func (a *arguments) itemID(r row) uint8 {
	if match := itemText.FindStringSubmatch(r.cells[0]); match != nil {
		if id, err := strconv.ParseUint(match[1], 10, 8); err == nil {
			return uint8(id)
		}
	}
	a.failAt(r.line, "%q is not one of \"item 0\" to \"item 255\"", r.cells[0])
	return 0
}

// text reads what stands between double quotes.
func (a *arguments) text() string {
	quoted := a.next()
	return quoted[1 : len(quoted)-1]
}
