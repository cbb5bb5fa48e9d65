package steps

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

var conditions = slices.Concat(commonConditions, onboardConditions, unchangedConditions, supervisionConditions, dataConditions, enteredConditions, []definition{toldCondition, commandCondition, radioCondition})

var commonConditions = []definition{
	condition("{STM} is in {states}[ on {connections}]",
		"A simulated STM is in the state of its last order, or in FA if it has reported that since. "+
			"An STM under test is in the state that it last reported on the control connection, and on any listed.",
		"And in the end STM(2) is in CS or DA",
		func(a *arguments) plan.Condition {
			in := plan.InState{STM: a.role()}
			for _, name := range splitList(a.next()) {
				in.States = append(in.States, parse[etcs.State](a, name))
			}
			if !a.skipped() {
				in.On = a.connections()
			}
			return in
		}),
	only(dut.STM, condition("{STM} has reported {state} on, or closed, {connections}",
		"It has reported the state on each of these that is still open.",
		"Then within 5 s of T0 STM(1) has reported CS on, or closed, BIU and TIU",
		func(a *arguments) plan.Condition {
			return plan.InState{STM: a.role(), States: []etcs.State{a.state()}, On: a.connections(), OrClosed: true}
		})),
	only(dut.STM, condition("{STM} has reported {state} on every open connection",
		"On the control connection, and on each other one that is open at that moment.",
		"Then within 5 s of T0 STM(1) has reported DA on every open connection",
		func(a *arguments) plan.Condition {
			others := []plan.Connection{plan.BIU, plan.TIU, plan.DMI, plan.JD}
			return plan.InState{STM: a.role(), States: []etcs.State{a.state()}, On: others, OrClosed: true, AndControl: true}
		})),
	only(dut.Onboard, condition("{STM} has stayed in {state}, or been ordered to FA",
		"As an end condition, it makes the monitor accept that order.",
		"And in the end STM(1) has stayed in PO, or been ordered to FA",
		func(a *arguments) plan.Condition {
			return plan.InState{STM: a.role(), States: []etcs.State{a.state(), etcs.FA}, MayBeFailed: true}
		})),
	condition("{STM} has {connections} {open|closed|finally closed}",
		"A connection that the device does not have is left out. \"Finally\" means by a final disconnection from the device.",
		"And in the end STM(1) has BIU, TIU and DMI open",
		func(a *arguments) plan.Condition {
			role, on, state := a.role(), a.connections(), strings.ToLower(a.next())
			return plan.Connected{STM: role, On: on, Open: state == "open", Final: state == "finally closed"}
		}),
}

var onboardConditions = allOnly(dut.Onboard,
	condition("the DMI {asks|does not ask} to acknowledge the {level|mode|brake|STM failure|STM text}",
		"The request for acknowledgement that it shows.",
		"Then within 1.5 s of T0 the DMI asks to acknowledge the level",
		func(a *arguments) plan.Condition {
			return plan.Asks{Shown: a.chose("asks"), Request: requests[strings.ToLower(a.next())]}
		}),
	condition("the DMI announces level {level}",
		"It shows the level of a transition ahead.",
		"Then within Ts3 of T0 the DMI announces level NTC Y",
		func(a *arguments) plan.Condition { return plan.Announces{Level: a.level()} }),
	condition("the DMI shows level {level} and mode {mode}",
		"These are the current ones.",
		"Then within 5 s of T0 the DMI shows level NTC Y and mode SN",
		func(a *arguments) plan.Condition { return plan.ShowsStatus{Level: a.level(), Mode: a.mode()} }),
	condition("the DMI {reports|does not report} that {STM} {failed|is not available|needs data}",
		"The system status messages of SUBSET-035 10.14, 10.3.3.8 and 10.7.3.4.",
		"Then within Ts22 of T0 the DMI reports that STM(2) is not available",
		func(a *arguments) plan.Condition {
			return plan.ShowsNotice{Shown: a.chose("reports"), STM: a.role(), Kind: notices[strings.ToLower(a.next())]}
		}),
	condition("the DMI reports the loss of {STM}",
		"It reports that the STM is not available, or, if the STM is in FA, that it failed.",
		"Then within 5 s of T0 the DMI reports the loss of STM(1)",
		func(a *arguments) plan.Condition {
			return plan.ShowsNotice{STM: a.role(), Kind: dut.STMNotAvailable, Shown: true, OrFailed: true}
		}),
	condition("the DMI shows from {STM}:",
		"Each row is a button, indicator, text or sound with its identity, its position if it has one, and its text.",
		"Then within 1.5 s of T0 the DMI shows from STM(1):\n"+
			"  | button 1 at position 1 | GO        |\n"+
			"  | text 2                 | Ack TRIP! |",
		func(a *arguments) plan.Condition { return plan.ShowsObjects{STM: a.role(), Objects: a.objects()} }),
	condition("the DMI shows nothing from {STM}",
		"No button, indicator, text, sound, speed or distance.",
		"Then within 5 s of T0 the DMI shows nothing from STM(1)",
		func(a *arguments) plan.Condition { return plan.ShowsObjects{STM: a.role()} }),
	condition("the DMI shows {readings}[ from {STM}]",
		"A list of permitted, target, release and intervention speed and target distance, each with its value, a range such as 60 to 100 m, or after \"no\". "+
			"Without an STM they are the on-board's own.",
		"Then within Ts7 of T0 the DMI shows permitted speed 160 km/h and no target speed from STM(1)",
		func(a *arguments) plan.Condition {
			shown := plan.ShowsSupervision{Readings: a.readings()}
			if !a.skipped() {
				shown.STM = a.role()
			}
			return shown
		}),
	condition("the DMI {shows|does not show} the brake symbol",
		"The symbol for a brake intervention.",
		"Then within 5 s of T0 the DMI does not show the brake symbol",
		func(a *arguments) plan.Condition { return plan.ShowsBraking{Shown: a.chose("shows")} }),
	condition("the {level|main|driver ID|train data|NTC data selection|NTC data|data view} window is {open|closed}",
		"It is open if it is the one on top.",
		"Then within 2 s of T0 the level window is closed",
		func(a *arguments) plan.Condition {
			return plan.ShowsWindow{Window: dut.Window(strings.ReplaceAll(strings.ToLower(a.next()), " ", "_")), Open: a.chose("open")}
		}),
	condition("the {emergency|service|emergency or service} brake is {commanded|not commanded|released}",
		"The command on the train interface. \"Released\" and \"not commanded\" are the same.",
		"Then within 5 s of T0 the emergency brake is commanded",
		func(a *arguments) plan.Condition {
			which := strings.ToLower(a.next())
			return plan.Brake{Service: which == "service", Either: strings.Contains(which, " or "), Commanded: a.chose("commanded")}
		}),
	condition("the train is {moving|at standstill}",
		"The simulated train keeps its speed, and slows by 0.5 m/s² while a brake is commanded.",
		"And in the end the train is moving",
		func(a *arguments) plan.Condition { return plan.Moving{Moving: a.chose("moving")} }),
	condition("the level is {level} and the mode is {mode}",
		"As last told to every connected STM that has not failed, and as shown on the DMI if a desk is open.",
		"And in the end the level is NTC X and the mode is SN",
		func(a *arguments) plan.Condition { return plan.InStatus{Level: a.level(), Mode: a.mode()} }),
	condition("the {train data and train inputs|train inputs} are unchanged",
		"No STM has been told other train data, or another cab, direction or traction status, than before T0.",
		"And in the end the train data and train inputs are unchanged",
		func(a *arguments) plan.Condition { return plan.InputsUnchanged{TrainData: !a.chose("train inputs")} }),
	condition("the train commands are unchanged",
		"The commands on the train interface, brakes aside, are as before T0.",
		"And in the end the train commands are unchanged",
		func(*arguments) plan.Condition { return plan.CommandsUnchanged{} }),
	condition("the train data has been sent",
		"The on-board has given an STM the train data, which it does only with valid data.",
		"And in the end the train data has been sent",
		func(*arguments) plan.Condition { return plan.TrainDataValid{} }),
)

var requests = map[string]dut.Request{
	"level": dut.AckLevel, "mode": dut.AckMode, "brake": dut.AckBrake, "stm failure": dut.AckSTMFailed, "stm text": dut.AckSTMText,
}

var notices = map[string]dut.NoticeKind{"failed": dut.STMFailed, "is not available": dut.STMNotAvailable, "needs data": dut.STMNeedsData}

func condition(text, meaning, example string, read func(*arguments) plan.Condition) definition {
	return form(text, meaning, example, func(a *arguments) { a.step.Check.Condition = read(a) })
}

var objectText = regexp.MustCompile(`^(button|indicator|text|sound)\s+(\d+)(?:\s+at\s+position\s+(\d+))?$`)

func (a *arguments) objects() (objects []dut.Object) {
	for _, r := range a.table(2) {
		match := objectText.FindStringSubmatch(strings.ToLower(r.cells[0]))
		if match == nil {
			a.failAt(r.line, "%q is not an object such as \"button 1 at position 1\" or \"text 2\"", r.cells[0])
			continue
		}
		id, idErr := strconv.ParseUint(match[2], 10, 8)
		position, positionErr := strconv.ParseUint("0"+match[3], 10, 8)
		if idErr != nil || positionErr != nil {
			a.failAt(r.line, "%q has a number above 255", r.cells[0])
		}
		objects = append(objects, dut.Object{Kind: dut.ObjectKind(match[1]), ID: uint8(id), Position: uint8(position), Text: r.cells[1]})
	}
	return objects
}

var (
	gauges      = []plan.Gauge{plan.PermittedSpeed, plan.TargetSpeed, plan.ReleaseSpeed, plan.InterventionSpeed, plan.TargetDistance}
	readingText = regexp.MustCompile(`^(?:no (\w+ \w+)|(\w+ speed) (\d{1,3})(?: to (\d{1,3}))? ?km/h|(\w+ distance) (\d{1,6})(?: to (\d{1,6}))? ?m)$`)
)

func (a *arguments) readings() (readings []plan.Reading) {
	for _, text := range splitList(strings.ToLower(a.next())) {
		match := readingText.FindStringSubmatch(text)
		if match == nil || !slices.Contains(gauges, plan.Gauge(match[1]+match[2]+match[5])) {
			a.fail("%q is not a reading such as \"permitted speed 160 km/h\", \"target distance 500 m\" or \"no target speed\"", text)
			continue
		}
		value, _ := strconv.Atoi("0" + match[3] + match[6]) // a few digits
		upTo, _ := strconv.Atoi("0" + match[4] + match[7])
		readings = append(readings, plan.Reading{Gauge: plan.Gauge(match[1] + match[2] + match[5]), Shown: match[1] == "", Value: value, UpTo: upTo})
	}
	return readings
}
