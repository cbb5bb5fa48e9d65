package harness

import (
	"cmp"
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/stms"
	"github.com/stmtest/stmtest/internal/plan"
)

const (
	driverID    = "1234"
	trainNumber = "5678"
	rbcID       = 1
	rbcPhone    = "1001"
)

var defaultTrain = dut.TrainData{Length: 200, MaxSpeed: 160 * etcs.KMH, BrakePercentage: 135}

// driver is what the simulated driver does without a step.
type driver struct {
	// dismissFailures adds failure messages to what he or she acknowledges by habit.
	dismissFailures bool
	reacting        bool
	levelsAcked     int
}

func (r *run) habitual(request dut.Request) bool {
	return request == dut.AckLevel && (r.judge == nil || !r.scenario.Setup.NoHabit) || request == dut.AckSTMFailed && r.driver.dismissFailures
}

func (r *run) acknowledgeByHabit() {
	if r.driver.reacting || !r.habitual(r.view.Display.Request) {
		return
	}
	r.driver.reacting = true
	r.bench.After(driverReaction, func() {
		if request := r.view.Display.Request; r.habitual(request) {
			if request == dut.AckLevel {
				r.driver.levelsAcked++
			}
			r.input(dut.Driver{Action: dut.Acknowledge})
		}
		// The DMI gets time to move on, lest the next request be acknowledged unseen.
		r.bench.After(driverReaction, func() {
			r.driver.reacting = false
			r.acknowledgeByHabit()
		})
	})
}

func (r *run) operate(action plan.Operate) {
	input := dut.Driver{Action: action.Action, Text: action.Text, Values: action.Values}
	if action.STM != 0 {
		input.STM = new(r.ids.STMs[action.STM])
	}
	if action.Level != nil {
		input.Level = new(r.ids.Level(*action.Level))
		if kind := action.Level.Kind; kind == etcs.Level2 || kind == etcs.Level3 {
			input.RBC = &dut.RBC{Country: r.ids.Country, ID: rbcID, Phone: rbcPhone}
		}
	}
	if action.Action == dut.ValidateTrainData {
		input.Train = new(cmp.Or(r.settings.Train, defaultTrain))
	}
	r.input(input)
}

func (r *run) awaitWindow(window dut.Window) {
	r.awaitDisplay(patience, "the DMI's "+string(window)+" window", func() bool { return r.view.Display.Window == window })
}

func (r *run) openLevelWindow() {
	r.input(dut.Driver{Action: dut.OpenLevelWindow})
	r.awaitWindow(dut.LevelWindow)
}

func (r *run) selectLevel(level plan.Level) {
	r.operate(plan.Operate{Action: dut.SelectLevel, Level: &level})
	r.awaitCondition(plan.ShowsStatus{Level: level, Mode: etcs.SB})
	r.awaitWindow(dut.MainWindow)
}

// enterTrainData also waits for the STMs to end their data entry.
func (r *run) enterTrainData() {
	r.awaitWindow(dut.MainWindow)
	r.operate(plan.Operate{Action: dut.ValidateTrainData})
	if slices.ContainsFunc(r.stms, func(stm *stms.STM) bool { return stm.Settled() && stm.Reported() != etcs.FA }) {
		if r.judge == nil {
			r.awaitCondition(plan.TrainDataValid{})
		} else {
			r.runUntil(r.bench.Now() + blindPause) // in a case, whether the data comes is for a check to say
		}
	}
	r.awaitRest()
	if r.scenario.Setup.InDataEntry() {
		return // its data entry is to stay unfinished
	}
	r.awaitWindow(dut.MainWindow)
	r.input(dut.Driver{Action: dut.EnterTrainNumber, Text: trainNumber})
	r.awaitRest()
}
