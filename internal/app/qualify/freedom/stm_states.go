package freedom

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

// stmStates holds the freedoms in how an STM starts up and changes state.
var stmStates = []Freedom{
	{
		Name: "a long test at start-up", Clause: "SUBSET-035 10.9.1.1",
		Declare: func(settings *plan.Settings) {
			settings.STM.Tests = true
			declareLonger(startUpTest+2*time.Second, "Ts19")(settings)
		},
		Application: asUnit(testAtStartUp),
	},
	{Name: "a slow start-up", Clause: "SUBSET-035 8.2.1.3, 8.2.1.6", Declare: declareLonger(slowStart, "Ts3", "Ts19"), Application: asUnit(startSlowly)},
	{
		Name: "slow to obey", Clause: "SUBSET-035 10.3.2.4 C16, D16",
		Declare: declareLonger(10*time.Second, "Ts3", "Ts4", "Ts15", "Ts19", "Ts20"), Application: asUnit(obeySlowly),
	},
	{Name: "rare reports of the national trip", Clause: "SUBSET-035 9.2.1.3", Application: asUnit(reportTripRarely)},
}

const startUpTest, slowStart = 45 * time.Second, time.Minute

func requestsCO(letter shim.Letter) bool {
	state, _ := variableOf(letter, plan.PacketStateRequest, "NID_STMSTATEREQUEST")
	return etcs.State(state) == etcs.CO
}

// testAtStartUp holds the request for CO back until the test has ended.
func testAtStartUp(u *unit) {
	var held *shim.Letter
	tested := false
	shim.OnInput(u.Shim, func(power dut.Power) { u.Give(power); u.Give(dut.National{Event: dut.TestDue}) })
	u.hears = func(letter shim.Letter) {
		if !tested && letter.Find(plan.PacketTestPermission) != nil {
			u.After(startUpTest, func() { u.give(letter) })
			return
		}
		u.give(letter)
	}
	u.says = func(letter shim.Letter) {
		if !tested && requestsCO(letter) {
			held = &letter
			return
		}
		u.emit(letter)
		if tested = tested || letter.Find(plan.PacketTestEnd) != nil; tested && held != nil {
			u.say(dut.SAPControl, *held.Find(plan.PacketStateRequest))
			held = nil
		}
	}
}

func startSlowly(u *unit) {
	shim.OnInput(u.Shim, func(power dut.Power) { u.After(slowStart, func() { u.Give(power) }) })
	u.says = func(letter shim.Letter) {
		if requestsCO(letter) {
			u.After(slowStart, func() { u.say(dut.SAPControl, *letter.Find(plan.PacketStateRequest)) })
			return
		}
		u.emit(letter)
	}
}

// obeySlowly takes most of its 10 s, or its 5 s for DA. In CO it leaves time for the data entry (SUBSET-035 10.7.4.9).
func obeySlowly(u *unit) {
	u.hears = func(letter shim.Letter) {
		if order, given := variableOf(letter, plan.PacketStateOrder, "NID_STMSTATEORDER"); given {
			delay := 9500 * time.Millisecond
			if etcs.Order(order) == etcs.OrderDA || u.state == etcs.CO {
				delay = 4500 * time.Millisecond
			}
			u.After(delay, func() { u.give(letter.With(*letter.Find(plan.PacketStateOrder))) })
		}
		u.give(withoutPacket(letter, plan.PacketStateOrder))
	}
}

// reportTripRarely keeps a rhythm of its own, whatever it is ordered meanwhile.
func reportTripRarely(u *unit) {
	const least = 7500 * time.Millisecond // the reference's next report is at most 2 s later
	var due time.Duration
	u.says = func(letter shim.Letter) {
		if letter.Find(plan.PacketTrip) != nil {
			if u.Now() < due {
				return
			}
			due = u.Now() + least
		}
		u.emit(letter)
	}
}
