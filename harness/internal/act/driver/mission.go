package driver

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/harness/internal/watch/observe"
	"github.com/stmtest/stmtest/internal/plan"
)

// The start of mission is that of SUBSET-026 5.4.3.2 and ERA_ERTMS_015560 11.7.2 and 11.7.3.

// StartUp takes the DMI from power-up or from shunting to its main window, in the first of the levels that it accepts.
// It asks for the driver's identity, and for the level unless that is stored (S1, D2).
func (d *Driver) StartUp(levels ...plan.Level) {
	d.unconfirmed = nil
	d.awaitDMI()
	identify := move{plan.Operate{Action: dut.EnterDriverID, Text: driverID}, d.mayBe(dut.DriverIDWindow), d.shows(dut.LevelWindow, dut.MainWindow)}
	for _, level := range levels[:len(levels)-1] {
		if a := d.level(level); d.attempt(append([]move{identify}, a.moves...), pace.Retry) && a.reached().Holds {
			return
		}
	}
	a := d.level(levels[len(levels)-1])
	a.what, a.moves, a.patience = "the start of mission to reach "+a.what, append([]move{identify}, a.moves...), pace.BootTime
	d.pursue(a)
}

// awaitDMI waits until the DMI shows something or, where that cannot be seen, until the device gives a sign of life.
func (d *Driver) awaitDMI() {
	const what = "the DMI to ask for the driver's identity"
	switch {
	case d.access.ByOperator(dut.DMIInterface):
		d.access.AwaitDisplay(pace.BootTime, what, nil)
	case d.sees(dut.WindowPart) || d.sees(dut.ModePart):
		d.pace.AwaitWithin(pace.BootTime, what, func() bool { return d.view.Display.Mode != nil || d.view.Display.Window != dut.NoWindow })
		d.pace.Within(pace.Retry, what, func() bool { return d.window() == dut.DriverIDWindow })
	default:
		d.pace.AwaitWithin(pace.BootTime, "a sign of life", d.view.Alive)
		d.pace.For(pace.BlindPause)
	}
}

func (d *Driver) opening() move {
	return move{plan.Operate{Action: dut.OpenLevelWindow}, func() bool { return d.window() != dut.LevelWindow }, d.shows(dut.LevelWindow)}
}

func (d *Driver) level(level plan.Level) aim {
	taken := func() observe.Finding {
		finding := d.access.Evaluate(plan.ShowsStatus{Level: level, Mode: etcs.SB})
		if finding.Unknown {
			finding = d.access.Evaluate(plan.InStatus{Level: level, Mode: etcs.SB})
		}
		if window := d.window(); window == dut.LevelWindow || window == dut.DriverIDWindow {
			return observe.Finding{}
		}
		return finding
	}
	return aim{
		what:    d.view.Wanted(plan.InStatus{Level: level, Mode: etcs.SB}),
		moves:   []move{d.opening(), {Operate: plan.Operate{Action: dut.SelectLevel, Level: &level}, took: taken}},
		reached: taken,
	}
}

// SelectLevel changes the level in mode SB.
func (d *Driver) SelectLevel(level plan.Level) { d.pursue(d.level(level)) }

// OpenLevelWindow leaves that window open.
func (d *Driver) OpenLevelWindow() {
	open := plan.ShowsWindow{Window: dut.LevelWindow, Open: true}
	d.pursue(aim{what: d.view.Wanted(open), moves: []move{d.opening()}, reached: d.holds(open)})
}

// ValidateTrainData enters the train data. If an STM is to be told them, that is the sign that they were taken.
func (d *Driver) ValidateTrainData(told bool) {
	d.dismissed[dut.AckSTMFailed] = 0
	validate := move{Operate: plan.Operate{Action: dut.ValidateTrainData}, took: func() observe.Finding {
		finding := d.shows(dut.TrainNumberWindow, dut.NTCSelectionWindow)()
		finding.Holds = finding.Holds || d.toldOfFailure()
		return finding
	}}
	if !told {
		d.attempt([]move{validate}, pace.BlindPause) // with a stored train number, no window follows
		return
	}
	validate.took = d.holds(plan.TrainDataValid{})
	d.pursue(aim{what: d.view.Wanted(plan.TrainDataValid{}), moves: []move{validate}, reached: validate.took})
}

// FinishDataEntry leaves the windows that follow the train data: the STMs' selection
// window (ERA_ERTMS_015560 12.7.2 S2), if they have one, and that of the train running number (S13).
func (d *Driver) FinishDataEntry(selection bool) {
	selecting := func() bool { return d.window() == dut.NTCSelectionWindow || selection && d.window() == dut.NoWindow }
	left := func() observe.Finding {
		return observe.Finding{Holds: d.mayBe(dut.MainWindow)(), Unknown: !d.sees(dut.WindowPart)}
	}
	d.pursue(aim{what: "the DMI's main window after the train data", reached: left, moves: []move{
		{plan.Operate{Action: dut.EndDataEntry}, selecting, d.shows(dut.TrainNumberWindow, dut.MainWindow)},
		{plan.Operate{Action: dut.EnterTrainNumber, Text: trainNumber}, nil, d.shows(dut.MainWindow)},
	}})
}

// Await waits for something that follows from the start of mission. If it does not come, the driver repeats the entries that left no sign.
func (d *Driver) Await(what string, done func() bool) {
	d.pursue(aim{what: what, reached: func() observe.Finding { return observe.Finding{Holds: done()} }})
}

// SelectLanguage selects a language, of which the DMI gives no sign.
func (d *Driver) SelectLanguage(letters string) {
	d.attempt([]move{{Operate: plan.Operate{Action: dut.SelectLanguage, Text: letters}}}, pace.Retry)
}

var modeRequest = plan.Asks{Request: dut.AckMode, Shown: true}

func (d *Driver) starting() move {
	proposed := d.holds(modeRequest)
	return move{plan.Operate{Action: dut.SelectStart}, func() bool { return !proposed().Holds }, proposed}
}

// SelectStart ends when the DMI proposes a mode.
func (d *Driver) SelectStart() {
	d.pursue(aim{what: d.view.Wanted(modeRequest), moves: []move{d.starting()}, reached: d.holds(modeRequest)})
}

// StartMission selects Start, and accepts the mode that the DMI proposes (S20 to S24).
func (d *Driver) StartMission() {
	started := d.inMode(etcs.SR, etcs.UN, etcs.SN)
	start := d.starting()
	start.needed = func() bool { return !d.holds(modeRequest)().Holds && !started().Holds }
	d.pursue(aim{what: "the start of the mission", moves: []move{start, d.accepting(started)}, reached: started})
}

func (d *Driver) accepting(took sign) move {
	proposed := func() bool {
		finding := d.holds(modeRequest)()
		return finding.Holds || finding.Unknown && !took().Holds
	}
	return move{plan.Operate{Action: dut.Acknowledge}, proposed, took}
}

// AcknowledgeMode waits for the DMI to propose a mode, and accepts it.
func (d *Driver) AcknowledgeMode(mode etcs.Mode) {
	d.access.Await(modeRequest)
	accepted := d.holds(plan.Asks{Request: dut.AckMode})
	if accepted().Unknown && mode != etcs.OS && mode != etcs.LS && mode != etcs.SH { // these three begin before they are acknowledged
		accepted = d.inMode(mode)
	}
	d.pursue(aim{what: "mode " + mode.String() + " to be acknowledged", moves: []move{d.accepting(accepted)}, reached: accepted})
}

// SelectMode takes an action that leads to a mode.
func (d *Driver) SelectMode(action dut.Action, mode etcs.Mode) {
	entered := d.inMode(mode)
	d.pursue(aim{what: "mode " + mode.String(), reached: entered, moves: []move{
		{plan.Operate{Action: action}, func() bool { return !entered().Holds }, entered},
	}})
}

// MaintainShunting leaves no sign, and its button may be slow to follow the passive shunting input. So it is pressed twice.
func (d *Driver) MaintainShunting() {
	d.Do(dut.MaintainShunting)
	d.pace.For(pace.BlindPause)
	d.Do(dut.MaintainShunting)
}

func (d *Driver) inMode(modes ...etcs.Mode) sign {
	return func() observe.Finding {
		mode, known := d.view.Mode()
		if !known {
			return observe.Finding{Unknown: !d.sees(dut.ModePart)}
		}
		return observe.Finding{Holds: slices.Contains(modes, mode), Seen: "the mode is " + mode.String()}
	}
}
