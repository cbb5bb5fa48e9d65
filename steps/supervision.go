package steps

import (
	"slices"
	"strings"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

// This file holds the steps about the train's run and the on-board's own supervision of it.

var supervisionSetup = allOnly(dut.Onboard,
	form("the train follows the steps, whatever the brake commands",
		"From T0 on, as in a laboratory's speed profile. The report plots its speed against the distance.",
		"Given the train follows the steps, whatever the brake commands",
		func(a *arguments) { a.setup().Unbraked = true }),
	form("the train set off at {mark}",
		"It names the time at which the preamble left the place where the mission started.",
		"Given the train set off at T9",
		func(a *arguments) { a.step.Past = a.mark() }),
	form("the on-board has no interface to the service brake",
		"It is part of the configuration.",
		"Given the on-board has no interface to the service brake",
		func(a *arguments) { a.setup().NoServiceBrake = true }),
	form("the movement authority ends {distance} ahead",
		"That far from the antenna at T0, in FS, OS or LS. Otherwise it is 20 km long.",
		"Given the movement authority ends 150 m ahead",
		func(a *arguments) { a.setup().AuthorityAhead = a.distance() }),
	form("linking announces the balise group of T0",
		"The linking comes from balises in level 1, and else from the RBC. The group needs Q_LINK=1 in its header.",
		"Given linking announces the balise group of T0",
		func(a *arguments) { a.setup().Linking = true }),
	form("the shunting area has a list of balise groups",
		"Packet 49 lists only the groups of the starting conditions.",
		"Given the shunting area has a list of balise groups",
		func(a *arguments) { a.setup().ShuntingList = true }),
	form("the target lies at {mark} + {distance}, under a ceiling speed of {speed}",
		"It tells the harness, not the device, what the steps make the on-board supervise: a stop on level track, without the service brake.",
		"Given the target lies at T0 + 697 m, under a ceiling speed of 60 km/h",
		func(a *arguments) {
			const highestCeiling = 110 * etcs.KMH // up to here the margins above a ceiling are fixed
			target := &plan.Target{At: plan.Instant{Mark: a.mark(), After: plan.Span{Distance: a.distance()}}, Ceiling: a.speed()}
			if a.setup().Target = target; target.Ceiling > highestCeiling {
				a.fail("the harness calculates the limits for a ceiling speed of at most 110 km/h")
			}
		}),
)

var roomSetup = []definition{
	form("the case holds only if {mark} comes by {time}",
		"If the supplier's delays make the mark later, the scenario is inconclusive and names them.",
		"Given the case holds only if T3 comes by T0 + 185 m",
		func(a *arguments) {
			room, deadline := &a.setup().Room, plan.Deadline{Mark: a.mark(), By: a.instant(), Line: a.written.line}
			if room.Deadlines = append(room.Deadlines, deadline); deadline.By.After.Delay != "" {
				a.fail("this time cannot hold a supplier's delay")
			}
		}),
	only(dut.Onboard, form("the case holds only if the train can stop within {distance}",
		"From its starting speed, without the emergency brake's intervention. With a train that may not, a failure is inconclusive.",
		"Given the case holds only if the train can stop within 150 m",
		func(a *arguments) { a.setup().Room.StopWithin = a.distance() })),
	only(dut.Onboard, form("the announced border moves back as far as the train needs to brake",
		"For a border that is a stop. Its distance is written for a train of 200 m and 135 %, and grows with the profile's train.",
		"Given the announced border moves back as far as the train needs to brake",
		func(a *arguments) { a.setup().Room.FollowsTrain = true })),
}

// validateRoom checks that the deadlines are about times that the scenario has.
func (b *builder) validateRoom(setAt map[plan.Mark]int) {
	for _, deadline := range b.scenario.Setup.Room.Deadlines {
		for _, mark := range []plan.Mark{deadline.Mark, deadline.By.Mark} {
			if mark != plan.Origin && setAt[mark] == 0 {
				b.fail(deadline.Line, "%s is used but never set", mark)
			}
		}
	}
}

var supervisionActions = []definition{
	form("the train goes {to|backward to} {speed}[ at {acceleration}]",
		"It speeds up or slows, at 1 m/s² unless given. Balises and distances are only for a train that goes forward.",
		"When at T0 the train goes to 66.5 km/h at 0.25 m/s²",
		func(a *arguments) {
			const steepest = 3
			forward, drive := a.chose("to"), plan.Drive{Speed: a.speed(), Rate: 1}
			if !forward {
				drive.Speed = -drive.Speed
			}
			if !a.skipped() {
				drive.Rate = etcs.Acceleration(a.bounded(steepest))
			}
			if a.do(drive); drive.Rate == 0 {
				a.fail("the acceleration is above zero")
			}
		}),
	form("the train brakes to a standstill",
		"As hard as its brake percentage gives.",
		"When at T0 + 1 s the train brakes to a standstill",
		func(a *arguments) { a.do(plan.Drive{}) }),
}

var landmarks = []plan.Landmark{plan.IndicationLimit, plan.SBISpeed, plan.EBILimit, plan.PermittedLimit, plan.Standstill}

func landmarkFrame() definition {
	var choice []string
	for _, landmark := range landmarks {
		choice = append(choice, string(landmark))
	}
	return only(dut.Onboard, form("after {time} the train {may be|is} {"+strings.Join(choice, "|")+"}, at {mark}",
		"It names a time of the harness's own calculation. \"May be\" is the first moment at which a conforming on-board can find it so, "+
			"and \"is\" the moment from which it must. All but standstill need the target; the indication limit is that for the ceiling speed.",
		"When after T0 the train is at standstill, at T1",
		func(a *arguments) {
			from, watch, words := a.instant(), plan.Watch{Surely: a.chose("is")}, a.next()
			watch.Landmark = landmarks[slices.IndexFunc(choice, func(c string) bool { return strings.EqualFold(c, words) })]
			a.step.Stimulus = &plan.Stimulus{At: from, Done: a.mark(), Action: watch}
			if watch.Landmark != plan.Standstill && a.setup().Target == nil {
				a.fail("this needs an earlier step \"the target lies at ...\"")
			}
		}))
}

var supervisionConditions = allOnly(dut.Onboard,
	condition("the DMI {shows|does not show} the override symbol",
		"The symbol for an active override.",
		"Then within 2 s of T0 the DMI shows the override symbol",
		func(a *arguments) plan.Condition { return plan.ShowsOverride{Shown: a.chose("shows")} }),
	calculatedCondition,
	condition("the DMI shows {normal|indication|overspeed|warning|intervention} status in {ceiling|target|release} speed monitoring",
		"The on-board's own supervision status (SUBSET-026 3.13.10).",
		"Then within 2 s of T0 the DMI shows intervention status in target speed monitoring",
		func(a *arguments) plan.Condition {
			return plan.ShowsMonitoring{Status: dut.Status(strings.ToLower(a.next())), Kind: dut.MonitoringKind(strings.ToLower(a.next()))}
		}),
)
