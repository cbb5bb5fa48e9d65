package harness

import (
	"math"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/stms"
	"github.com/stmtest/stmtest/internal/plan"
)

// preamble brings the on-board to the starting conditions by its real
// transitions, and returns the time of T0.
func (r *run) preamble() (start time.Duration, reached bool) {
	setup := &r.scenario.Setup
	r.inputs = dut.TrainInputs{Cab: dut.CabA, Direction: dut.Forward}
	for _, stm := range setup.STMs {
		if stm.Isolated {
			r.inputs.Isolated = append(r.inputs.Isolated, dut.InstalledSTM{ID: r.ids.STMs[stm.Role]})
		}
	}
	r.setAutomatic(true)
	r.input(dut.Power{On: true})
	r.input(r.inputs)
	r.identify(bootTime)
	if setup.Passed != nil && setup.Speed == 0 {
		r.shuntPast(setup.Passed)
	}
	r.startSTMs()
	switch {
	case setup.NoTrainData:
		r.reachLevel()
	case setup.InDataEntry(): // opening the level window would end it
		r.reachLevel()
		r.enterTrainData()
	default:
		r.enterTrainData()
		r.reachLevel()
	}
	r.reachMode()
	r.awaitRest()

	r.jitter()
	r.driveTo(setup.Speed)
	if setup.Speed > 0 {
		r.pass(setup.Passed)
	}
	for _, message := range setup.Sent {
		r.radio(message)
		r.awaitRest()
	}
	start, fixed := r.approach()
	r.lastTouches()
	r.checkStart()
	if !fixed {
		start = r.bench.Now() + pause
	} else if r.going() && r.bench.Now() > start-pause {
		r.stuck = "the on-board took longer than " + runUp.String() + " over the information for the line ahead"
	}
	r.runUntil(start - pause)
	r.checkStart()
	return start, r.going()
}

// identify begins a start of mission. Level 0 comes first, so that the STMs are known when a level NTC is associated.
func (r *run) identify(patience time.Duration) {
	r.awaitDisplay(patience, "the DMI to ask for the driver's identity", func() bool { return r.view.Display.Window == dut.DriverIDWindow })
	r.input(dut.Driver{Action: dut.EnterDriverID, Text: driverID})
	r.awaitWindow(dut.LevelWindow)
	r.selectLevel(plan.Level{Kind: etcs.Level0})
}

func (r *run) pass(groups []plan.BaliseGroup) {
	for _, group := range groups {
		r.passGroup(group, 0)
		r.awaitRest()
	}
}

// shuntPast takes the train over balise groups and to a standstill, and starts anew.
func (r *run) shuntPast(groups []plan.BaliseGroup) {
	r.input(dut.Driver{Action: dut.SelectShunting})
	r.awaitCondition(plan.ShowsStatus{Level: plan.Level{Kind: etcs.Level0}, Mode: etcs.SH})
	r.driveTo(walkingPace / 2)
	r.pass(groups)
	r.driveTo(0)
	r.awaitRest()
	r.input(dut.Driver{Action: dut.ExitShunting})
	r.identify(patience)
}

func (r *run) jitter() {
	r.runUntil(r.bench.Now() + time.Duration(r.random.Int64N(maxJitter.Milliseconds()))*time.Millisecond)
}

// confirm checks by observation that a starting condition holds.
func (r *run) confirm(condition plan.Condition) {
	if finding := r.view.Evaluate(condition); r.going() && !finding.Holds && !r.unseen(plan.InterfaceOf(condition)) {
		r.stuck = "just before T0, " + finding.Seen
	}
}

func (r *run) awaitCondition(condition plan.Condition) {
	switch i := plan.InterfaceOf(condition); {
	case i == dut.DMIInterface && r.unseen(i):
		r.awaitDisplay(patience, "the DMI to show "+r.wanted(condition), nil)
		return
	case r.unseen(i):
		r.runUntil(r.bench.Now() + blindPause)
		return
	}
	was := r.going()
	r.await("the starting conditions", func() bool { return r.view.Evaluate(condition).Holds })
	if was && r.stuck != "" {
		r.stuck = "after " + patience.String() + " of waiting, " + r.view.Evaluate(condition).Seen
	}
}

// awaitRest waits until the STMs and the driver have had nothing to answer for a while.
func (r *run) awaitRest() {
	busy := func() bool {
		return r.habitual(r.view.Display.Request) || slices.ContainsFunc(r.stms, (*stms.STM).Busy)
	}
	var rested time.Duration
	r.await("the on-board and the STMs to come to rest", func() bool {
		if rested == 0 || busy() {
			rested = r.bench.Now() + pause
			r.bench.At(rested, func() {}) // to look again then
		}
		return r.bench.Now() >= rested
	})
}

func (r *run) awaitState(stm *stms.STM, states ...etcs.State) {
	r.awaitCondition(plan.InState{STM: stm.Role, States: states})
	r.await(stm.Role.String()+" to report its state", func() bool { return slices.Contains(states, stm.Reported()) })
}

// startSTMs takes each STM through Power On (SUBSET-035 8.2).
func (r *run) startSTMs() {
	powered := slices.DeleteFunc(slices.Clone(r.stms), func(stm *stms.STM) bool { return stm.State == etcs.NP || !r.going() })
	for _, stm := range powered {
		stm.Connect()
	}
	for _, stm := range powered {
		r.await("the connections and status data of "+stm.Role.String(), stm.Settled)
		switch {
		case !r.going() || stm.State == etcs.PO:
		case stm.State == etcs.FA:
			stm.Enter(etcs.FA)
		default:
			stm.Request(etcs.CO)
			r.awaitState(stm, etcs.CO)
		}
	}
	r.awaitRest()
}

func (r *run) reachLevel() {
	level := r.scenario.Setup.Level
	if level.Kind == etcs.Level0 {
		return
	}
	absent := slices.DeleteFunc(slices.Clone(r.stms), func(stm *stms.STM) bool { return !stm.AbsentAtSelection || !r.going() })
	for _, stm := range absent {
		stm.Close(plan.Control, false)
	}
	r.openLevelWindow()
	r.selectLevel(level)
	if r.byRadio() {
		r.awaitSession()
	}
	for _, stm := range absent {
		stm.Connect()
		r.await(stm.Role.String()+" to be connected again", stm.Settled)
	}
	r.awaitRest()
}

func (r *run) awaitSession() {
	if r.going() && r.unseen(dut.RadioInterface) {
		r.cannotDrive(dut.RadioInterface)
	}
	r.await("a radio session", func() bool { return r.view.Session })
	r.await("the train data to reach the RBC", func() bool { return r.rbc.HasTrainData || r.scenario.Setup.NoTrainData })
}

// announce passes the balises of the stored announcement, and
// returns the time at which its border is as far ahead as the case wants.
func (r *run) announce() time.Duration {
	announcement := r.scenario.Setup.Announcement
	if !r.going() {
		return 0
	}
	stops, way := r.scenario.Setup.Speed == 0, etcs.Distance(float64(r.train.Speed())*runUp.Seconds())
	if stops {
		r.driveTo(walkingPace / 2)
		way = baliseSpacing + r.train.StoppingDistance()
	}
	distance := etcs.Distance(math.Ceil(float64(announcement.Ahead + way)))
	border := r.train.PositionAt(r.bench.Now()) + distance
	acknowledgement := etcs.Distance(0)
	if announcement.Acknowledged {
		acknowledgement = distance
	}
	fields := slices.Concat(
		[]plan.Field{plan.Num("Q_DIR", 1), plan.Num("Q_SCALE", 1), plan.Num("D_LEVELTR", uint64(distance))},
		plan.LevelFields("M_LEVELTR", announcement.Level),
		[]plan.Field{plan.Num("L_ACKLEVELTR", uint64(acknowledgement)), plan.Num("N_ITER", 0)})
	r.passGroup(plan.BaliseGroup{Balises: [][]plan.Packet{{plan.NewPacket(41, fields...)}, nil}}, 0)
	if stops {
		r.driveTo(0)
	}
	if r.inputs.Cab != dut.NoCab {
		r.awaitCondition(plan.Announces{Level: announcement.Level})
	}
	if announcement.Acknowledged {
		r.awaitDisplay(patience, "the request to acknowledge the transition", func() bool { return r.driver.levelsAcked > 0 })
		if r.unseen(dut.DMIInterface) && !r.settings.Operator.Handles(dut.DMIInterface) {
			r.input(dut.Driver{Action: dut.Acknowledge})
		}
	}
	for _, stm := range r.stms {
		r.awaitState(stm, stm.State)
	}
	r.awaitRest()
	if stops {
		return r.bench.Now() + runUp
	}
	start, _ := r.train.TimeAt(border - announcement.Ahead) // a train that stops short gives a time in the past
	return start
}

// beforehand does the actions that the starting conditions ask for, while the neighbours still answer by themselves.
func (r *run) beforehand() {
	for _, action := range r.scenario.Setup.Beforehand {
		if r.going() {
			r.perform(action, 0)
			r.setAutomatic(true)
			r.awaitRest()
		}
	}
}

func (r *run) lastTouches() {
	for _, stm := range r.stms {
		if stm.Displays && r.going() {
			for _, shown := range stm.Display() {
				r.awaitCondition(shown)
			}
		}
	}
	r.beforehand()
	if r.scenario.Setup.LevelWindow {
		r.openLevelWindow()
	}
	for _, stm := range r.stms {
		if stm.Tripped && r.going() {
			stm.Trip()
			r.awaitCondition(plan.Brake{Commanded: true})
		}
	}
}

func (r *run) checkStart() {
	setup := &r.scenario.Setup
	conditions := []plan.Condition{
		plan.InStatus{Level: setup.Level, Mode: setup.Mode},
		plan.Moving{Moving: setup.Speed > 0},
		plan.Brake{Commanded: setup.Mode == etcs.TR || slices.ContainsFunc(setup.STMs, func(stm plan.STM) bool { return stm.Tripped })},
	}
	for _, stm := range setup.STMs {
		conditions = append(conditions, plan.InState{STM: stm.Role, States: []etcs.State{stm.State}})
		if stm.State != etcs.NP && stm.State != etcs.FA {
			conditions = append(conditions, plan.Connected{STM: stm.Role, On: append([]plan.Connection{plan.Control}, stm.Connections...), Open: true})
		}
	}
	for _, condition := range conditions {
		r.confirm(condition)
	}
	if r.going() && r.train.Speed() != setup.Speed {
		r.stuck = "the on-board braked the train on its way to T0"
	}
}
