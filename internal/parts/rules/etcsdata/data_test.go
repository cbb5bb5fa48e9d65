package etcsdata_test

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

const (
	start, stop = "M_DATAENTRYFLAG=1", "M_DATAENTRYFLAG=0"
	// asksItem1 proposes "5" for it, and ends is the End of Specific NTC Data Entry.
	asksItem1 = "Q_FOLLOWING=0 N_ITER=1 NID_DATA=1 L_CAPTION=0 L_VALUE=1 X_VALUE=53 N_ITER=0"
	ends      = "Q_FOLLOWING=0 N_ITER=0"
)

func entering(t *trace) *trace {
	return tell(validates(status(connected(t), 1, level1, etcs.SB).Wait(s)), 1, 184, start).Wait(s)
}

var dataExamples = []examples{
	edge("train-data-as-entered", "another length", "entered 200 m", "M_TRAINTYPE=3", "L_TRAIN=201", func(t *trace, change string) {
		tell(validates(connected(t)), 1, 175, change)
	}),
	edge("train-data-as-entered", "none validated", "validated none", []dut.Interface{dut.DriverInterface}, nil, func(t *trace, lacks []dut.Interface) {
		t.Setting.Info.Lacks = lacks
		tell(connected(t), 1, 175, "")
	}),
	edge("train-data-as-entered", "after the mission", "not been revalidated", etcs.SB, etcs.SR, func(t *trace, mode etcs.Mode) {
		status(validates(status(status(connected(t), 2, level1, etcs.SH), 2, level1, etcs.SB)).Wait(10*s), 2, level1, mode)
		tell(status(t.Wait(10*s), 1, level1, etcs.SB).Wait(10*s), 1, 175, "")
	}),
	edge("train-data-as-entered", "two train types", "M_TRAINTYPE=3", "", "M_TRAINTYPE=3", func(t *trace, change string) {
		tell(tell(validates(connected(t)), 1, 175, ""), 2, 175, change)
	}),
	// SUBSET-026 A.3.8.1: 2.3 s + 0.17 s x 4 x 4 = 5.02 s, and 1.2 times that is 6.02 s.
	edge("train-data-as-entered", "a short build-up time", "gives 5.02 s", "T_BRAKE_EMERGENCY=121", "T_BRAKE_EMERGENCY=98", func(t *trace, change string) {
		tell(validates(connected(t)), 1, 176, change)
	}),
	edge("train-data-when-validated", "a late flag", "STM 22 was not sent the START flag", limit, late, func(t *trace, wait time.Duration) {
		all := append([]plan.Packet{plan.Written(184, start)}, plan.Usual(175, 176)...)
		validates(connected(t)).Tells(1, dut.SAPControl, all...).Wait(wait).Tells(2, dut.SAPControl, all...)
	}),
	edge("train-data-when-validated", "not at once after the flag", "of the START flag", 1500*ms, 1501*ms, func(t *trace, wait time.Duration) {
		tell(connected(t), 1, 184, start).Wait(wait).Tells(1, dut.SAPControl, plan.Usual(175, 176)...)
	}),
	edge("train-data-when-validated", "half of the data", "STM-176", limit, late, func(t *trace, wait time.Duration) {
		tell(tell(connected(t), 1, 175, "").Wait(wait), 1, 176, "")
	}),
	edge("additional-data-told", "another number", "NID_OPERATIONAL_STM", "5678", "567", func(t *trace, number string) {
		tell(does(connected(t), dut.EnterTrainNumber, number), 1, 177, "")
	}),
	edge("additional-data-told", "slippery rail unselected", "M_ADHESION=0", dut.SelectSlippery, dut.SelectNonSlippery, func(t *trace, action dut.Action) {
		tell(does(connected(t), action, ""), 1, 177, "M_ADHESION=0")
	}),
	edge("one-identity", "another in a record", "NID_ENGINE=2", "", "NID_ENGINE=2", func(t *trace, change string) {
		records(tell(connected(t), 1, 177, ""), 1, change, "")
	}),
	edge("one-clock", "another time", "off the clock", "SECONDS=7", "SECONDS=8", func(t *trace, change string) {
		records(tell(records(connected(t), 1, "", ""), 1, 177, change).Wait(limit), 1, "SECONDS=5", "")
	}),
	edge("national-values-told", "not the defaults", "default value is 200 m",
		"Q_SCALE=0 D_NVROLL=20 D_NVOVTRP=2000 D_NVPOTRP=2000", "D_NVOVTRP=201", func(t *trace, change string) { tell(connected(t), 1, 178, change) }),
	edge("national-values-told", "kept from an earlier run", "V_NVUNFIT", true, false, func(t *trace, keeps bool) {
		t.Setting.Profile.Onboard.KeepsData = keeps
		tell(connected(t), 1, 178, "V_NVUNFIT=3")
	}),
	edge("national-values-told", "new ones late", "no new packet STM-178", limit, late, func(t *trace, wait time.Duration) {
		passes(status(tell(connected(t), 1, 178, ""), 1, level1, etcs.SR), changed(plan.NationalValues(), "V_NVUNFIT=3"))
		tell(t.Wait(wait), 1, 178, "V_NVUNFIT=3")
	}),
	edge("entry-flag-has-cause", "a second START", "without a new validation", plan.Role(2), 1, func(t *trace, role plan.Role) { tell(entering(t), role, 184, start) }),
	edge("entry-flag-has-cause", "STOP in mid-entry", "STOP flag", ends, asksItem1, func(t *trace, answer string) {
		tell(says(entering(t), 179, answer), 1, 184, stop)
	}),
	edge("entry-stops", "late after the end", "ending its data entry", limit, late, func(t *trace, wait time.Duration) {
		tell(says(entering(t), 179, ends).Wait(wait), 1, 184, stop)
	}),
	edge("entry-stops", "only that of the next entry", "ending its data entry", stop, start, func(t *trace, flag string) {
		tell(tell(says(entering(t), 179, ends), 1, 184, flag).Wait(s), 1, 184, stop)
	}),
	edge("entry-stops", "late after the desk", "closing of the desk", limit, late, func(t *trace, wait time.Duration) {
		tell(says(entering(t), 179, asksItem1).In(dut.TrainInputs{}).Wait(wait), 1, 184, stop)
	}),
	edge("data-values-as-entered", "the proposed value", `validated "7"`, nil, []dut.DataItem{{ID: 1, Value: "7"}}, func(t *trace, values []dut.DataItem) {
		says(entering(t), 179, asksItem1).In(dut.Driver{Action: dut.ValidateNTCData, Values: values})
		t.Tells(1, dut.SAPControl, plan.Written(180, "N_ITER=1 NID_DATA=1 L_VALUE=1 X_VALUE=53"))
	}),
	edge("data-values-as-entered", "unvalidated", "has not validated", dut.ValidateNTCData, dut.SelectNTCData, func(t *trace, action dut.Action) {
		does(says(entering(t), 179, asksItem1), action, "").Tells(1, dut.SAPControl, plan.Written(180, "N_ITER=1 NID_DATA=1 L_VALUE=1 X_VALUE=53"))
	}),
	edge("data-view-requested", "one STM late", "STM 22 was not asked", limit, late, func(t *trace, wait time.Duration) {
		tell(tell(does(connected(t), dut.OpenDataView, ""), 1, 182, "").Wait(wait), 2, 182, "")
	}),
	edge("data-view-requested", "unopened", "has not opened", dut.OpenDataView, dut.OpenTrainData, func(t *trace, action dut.Action) {
		tell(tell(does(connected(t), action, ""), 1, 182, ""), 2, 182, "")
	}),
	edge("test-permission-requested", "to another STM", "has not asked for", plan.Role(1), 2, func(t *trace, role plan.Role) {
		tell(says(connected(t), 21, "NID_TEST=1").Wait(time.Minute), role, 22, "")
	}),
	edge("airgap-data-forwarded", "late", "was not sent the airgap data", limit, late, func(t *trace, wait time.Duration) { forward(sendsAirgap(t).Wait(wait), 1, 0, 0xA5) }),
	edge("airgap-data-forwarded", "to another STM", "does not serve", plan.Role(1), 2, func(t *trace, role plan.Role) { forward(sendsAirgap(t), role, 0, 0xA5) }),
	edge("airgap-data-forwarded", "other bits", "no packet 44", 0xA5, 0xA4, func(t *trace, data int) { forward(sendsAirgap(t), 1, 0, data) }),
	edge("airgap-data-forwarded", "another reading", "D_ESTODO_BG", 500, 501, func(t *trace, reading int) {
		forward(sendsAirgap(t).Tells(0, dut.SAPOdometer, report{}.packet()), 1, reading, 0xA5)
	}),
}

func sendsAirgap(t *trace) *trace {
	return passes(status(connected(t), 1, level1, etcs.SR), plan.Written(44, "Q_DIR=2 NID_XUSER=102 NID_NTC=30 RAW_BYTE=165"))
}

// forward gives the 48 bits of that packet: 44, 2, a length of 48, 102, 30 and the data.
func forward(t *trace, role plan.Role, reading, data int) {
	whole := 44<<40 | 2<<38 | 48<<25 | 102<<16 | 30<<8 | data
	pairs := fmt.Sprintf("D_ESTODO_BG=%d N_LITER=6", reading)
	for shift := 40; shift >= 0; shift -= 8 {
		pairs += fmt.Sprint(" M_DATA=", whole>>shift&0xFF)
	}
	tell(t, role, 45, pairs)
}
