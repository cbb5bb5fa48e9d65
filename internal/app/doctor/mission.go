package doctor

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// The trials here begin with a start of mission that is known to work.

// national puts the STM in charge, which takes the configured level and look-up table, and has it command the brake.
func (e *examination) national() {
	const brakeCommand codec.PacketID = 128
	byHand := e.manual(Configuration) && e.usable(Bus, Driver)
	if !e.due(Configuration, Bus, Driver) && !byHand {
		return
	}
	ordered, trips := tells(plan.PacketStateOrder, "NID_STMSTATEORDER", uint64(etcs.DA)), carries(trace.In, brakeCommand)
	t := trial{name: "level NTC", setup: standing(levelNTC, etcs.SN, etcs.DA, plan.BIU), enough: func(s *evidence) bool {
		return s.after(trips).has(brakes) || s.has(ordered) && !e.proven(TrainCommands)
	}}
	t.setup.STMs[0].Tripped = true
	seen := e.try(t)
	associated := tells(plan.PacketStateOrder, "NID_STMSTATEORDER", uint64(etcs.HS))
	switch {
	case seen.has(ordered):
		e.works(Configuration, "the configured level NTC can be selected, and its STM takes charge")
	case seen.has(associated):
		e.works(Configuration, "the configured level NTC can be selected, and is given to its STM")
		e.missionStuck(seen)
		return
	case seen.has(starts) && seen.has(tells(plan.PacketStatus, "M_LEVEL", uint64(etcs.LevelNTC))) && !seen.has(inMode(etcs.SN)):
		e.missionStuck(seen)
		return
	default:
		e.fails(Configuration, "reset with one STM in installed and look_up, and its level NTC in levels; then that level, and Start",
			"the order to DA for that STM", seen.harness("none"))
		return
	}
	before, _ := seen.before(trips).last(commands)
	switch {
	case !e.proven(TrainCommands):
	case !releases(before):
		e.fails(TrainCommands, "a start of mission, up to mode SN", "the emergency brake to be released", seen.latest(commands))
	case seen.after(trips).has(brakes):
		e.works(TrainCommands, "the emergency brake follows an STM's command")
	case seen.has(trips):
		e.fails(TrainCommands, "the active STM's command of the emergency brake (packet STM-128)", "train_commands with emergency_brake", seen.after(trips).latest(commands))
	}
}

var starts = passes(trace.In, func(d dut.Driver) bool { return d.Action == dut.SelectStart })

func inMode(mode etcs.Mode) test { return tells(plan.PacketStatus, "M_MODESTM", uint64(mode)) }

// missionStuck is the finding for a mission that was selected and did not begin.
func (e *examination) missionStuck(seen *evidence) {
	proposed := shows(func(d dut.Display) bool { return d.Request == dut.AckMode })
	if e.proven(DMI) && !slices.Contains(e.info.Unseen, dut.RequestPart) && !seen.has(proposed) {
		e.fails(Driver, "select_start", `a display with the request "mode"; the action or that member is lost`, seen.harness(seen.latest(shows())))
		return
	}
	e.fails(Driver, "select_start and acknowledge", "the mission to begin", seen.harness("on the DMI, "+seen.latest(shows())))
}

// movement drives the train in level 0, and then over a balise group that orders level 1.
func (e *examination) movement() {
	const speed, toBalise, underWay, runTime = 18 * etcs.KMH, 60, 11 * time.Second, 15 * time.Second
	needs := []Part{Bus, Driver}
	if e.found[TrainInputs].State == Fails { // From the wrong cab, the train runs backwards.
		needs = append(needs, TrainInputs)
	}
	if !e.due(Odometry, needs...) {
		e.due(Balise, Odometry)
		return
	}
	passed, inLevel1 := passes[dut.Balise](trace.In), tells(plan.PacketStatus, "M_LEVEL", uint64(etcs.Level1))
	t := trial{
		name: "movement", setup: standing(level0, etcs.UN, etcs.CS),
		stimuli: []plan.Stimulus{
			at(0, plan.Drive{Speed: speed, Rate: 1}),
			at(underWay, plan.Drive{Speed: speed, Rate: 1}), // a motion input far from the start, in which a lost position shows
			{At: plan.Instant{Mark: plan.Origin, After: plan.Span{Distance: toBalise}}, Action: levelOrder()},
			at(runTime, plan.Wait{Also: plan.Instant{Mark: plan.Origin}}),
		},
		enough: func(s *evidence) bool { return s.has(inLevel1) || s.has(passed) && !e.listed(Balise) },
	}
	t.setup.Unbraked = true
	seen := e.try(t)
	if !seen.reached {
		if seen.has(starts) && !seen.has(inMode(etcs.UN)) {
			e.missionStuck(seen)
		}
		e.untried(Odometry, seen.harness("the train could not set off"))
		e.due(Balise, Odometry)
		return
	}
	e.odometry(seen.after(inMode(etcs.UN)).before(passed), speed)
	switch {
	case seen.has(inLevel1):
		e.works(Balise, "a group's order to change the level is obeyed")
	case e.due(Balise, Odometry):
		e.fails(Balise, "two telegrams with an order to go to level 1 at once (packet 41), the last "+seen.latest(passed),
			"level 1 in packet STM-5", "no change of level; the greeting's balise says whether telegrams are shaped")
	}
}

// levelOrder lists the other levels too, as an on-board may keep the list, and would then refuse them (SUBSET-026 3.18.4.2.5).
func levelOrder() plan.BaliseGroup {
	const transition, now = 41, 32767
	fields := []plan.Field{plan.Num("Q_DIR", 1), plan.Num("Q_SCALE", 1), plan.Num("D_LEVELTR", now)}
	all := []plan.Level{{Kind: etcs.Level1}, level0, {Kind: etcs.Level2}, levelNTC}
	for i, level := range all {
		if fields = append(append(fields, plan.LevelFields("M_LEVELTR", level)...), plan.Num("L_ACKLEVELTR", 0)); i == 0 {
			fields = append(fields, plan.Num("N_ITER", uint64(len(all)-1)))
		}
	}
	return plan.BaliseGroup{Balises: [][]plan.Packet{{plan.NewPacket(transition, fields...)}, nil}}
}

// odometry compares the last multicast with a speed that the train has held for some seconds, and all of them with the distance travelled.
func (e *examination) odometry(run events, speed etcs.Speed) {
	// Far more than the 2 km/h of SUBSET-041 5.3.1.2, and far less than a wrong unit or sign.
	const tolerance, centimetres = 5 * etcs.KMH, 100
	sent, awaited := run.latest(passes[dut.Motion](trace.In)), fmt.Sprintf("V_EST near %.0f cm/s in packet STM-8", float64(speed)*centimetres)
	last, found := run.last(carries(trace.Out, plan.PacketOdometer))
	raw, _ := last.value(plan.PacketOdometer, "V_EST")
	wrong, misread := run.misread(e.settings.Uncertainty)
	switch estimate := int16(raw); {
	case !found:
		e.fails(Odometry, sent, awaited, "no odometer multicast")
	case math.Abs(float64(estimate)/centimetres-float64(speed)) > float64(tolerance):
		e.fails(Odometry, sent, awaited, fmt.Sprintf("V_EST = %d cm/s", estimate))
	case misread:
		e.fails(Odometry, run.latest(func(m event) bool { return m.At <= wrong.at && passes[dut.Motion](trace.In)(m) }),
			fmt.Sprintf("D_EST in packet STM-8 to have grown by about %.1f m, the distance travelled", float64(wrong.travelled)),
			fmt.Sprintf("a change of %.1f m; position_m is in metres", float64(wrong.shown)))
	default:
		e.works(Odometry, "the odometer multicast follows the train's speed")
	}
}

// radio selects level 2, and follows the session as far as the on-board's answer to the RBC (SUBSET-026 3.5.3.7).
func (e *examination) radio() {
	const initiation, established = 155, 159
	if !e.due(Radio, Bus, Driver, Configuration) {
		return
	}
	calls := passes(trace.Out, func(r dut.Radio) bool { return r.Event == dut.RadioCall })
	says := func(id byte) test {
		return passes(trace.Out, func(r dut.Radio) bool { return len(r.Data) > 0 && r.Data[0] == id })
	}
	t := trial{name: "level 2", setup: standing(plan.Level{Kind: etcs.Level2}, etcs.SB, etcs.CS), enough: func(s *evidence) bool { return s.has(says(established)) }}
	t.setup.RadioLevels = true
	seen := e.try(t)
	switch sent, came := seen.latest(passes[dut.Radio](trace.In)), seen.latest(passes[dut.Radio](trace.Out)); {
	case seen.has(says(established)):
		e.works(Radio, "the on-board calls the RBC, and establishes a session")
	case !seen.has(calls):
		e.fails(Radio, "select_level for level 2, with the RBC's identity and number", "the radio event call", seen.harness(came))
	case !seen.has(says(initiation)):
		e.fails(Radio, sent, "message 155, which initiates the session", "last, "+came)
	default:
		e.fails(Radio, sent, "message 159, session established", "last, "+came)
	}
}
