package reference_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

func inLevelY(d dut.Display) bool { return d.Level != nil && *d.Level == levelY }

// SUBSET-026 5.10.1.3, 5.10.1.5, 5.10.4; SUBSET-035 10.3.2.4 A6, A4b, A9.
func TestAnnouncedTransition(t *testing.T) {
	const target = " M_LEVELTR=1 NID_NTC=9 "
	for _, packet := range []string{ // the border in 200 m, acknowledged from 40 m before it
		"41 Q_DIR=1 Q_SCALE=0 D_LEVELTR=2000" + target + "L_ACKLEVELTR=400 N_ITER=0",
		"41 Q_DIR=1 Q_SCALE=1 D_LEVELTR=200" + target + "L_ACKLEVELTR=40 N_ITER=0",
		"41 Q_DIR=2 Q_SCALE=2 D_LEVELTR=20" + target + "L_ACKLEVELTR=4 N_ITER=0",
	} {
		t.Run(packet, func(t *testing.T) {
			r := started(t, levelX)
			r.run(20)
			at := r.pass(packet)
			difftest.Require(t, dut.Display{Mode: new(etcs.SN), Level: &levelX, Announced: &levelY}, r.display)
			r.ordered(stmY, etcs.OrderHS)
			r.wait(16 * time.Second)

			r.soonAfter(at+maxFrontAt(160, 20), first(r, func(d dut.Display) bool { return d.Request == dut.AckLevel }))
			border := first(r, inLevelY)
			r.soonAfter(at+frontAt(200, 20), border)
			r.soonAfter(at+frontAt(200, 20), r.sent(stmY, dut.SAPControl, "5 NID_NTC=9 M_MODESTM=13"))
			r.soonAfter(r.ordered(stmX, etcs.OrderCCS), r.ordered(stmY, etcs.OrderDA))
			r.soonAfter(border+5*time.Second, first(r, func(c dut.TrainCommands) bool { return c.ServiceBrake }))

			r.act(dut.Acknowledge)
			require.Zero(t, r.commands)
			difftest.Require(t, dut.Display{Mode: new(etcs.SN), Level: &levelY}, r.display)
		})
	}
}

// SUBSET-026 5.10.4.1: the order at the border does not ask again.
func TestAcknowledgementBeforeTheBorder(t *testing.T) {
	r := started(t, levelX)
	r.run(20)
	r.pass(order(200, 200, levelY))
	r.act(dut.Acknowledge)
	difftest.Require(t, dut.Display{Mode: new(etcs.SN), Level: &levelX, Announced: &levelY}, r.display)
	r.pass(order(immediately, 0, levelY))
	r.wait(15 * time.Second)
	difftest.Require(t, dut.Display{Mode: new(etcs.SN), Level: &levelY}, r.display)
	require.Empty(t, events[dut.TrainCommands](r))
}

// SUBSET-026 4.8.4, 5.10.4.1.1.
func TestTransitionOfASlaveEngine(t *testing.T) {
	for _, mode := range []etcs.Mode{etcs.SL, etcs.NL} {
		t.Run(mode.String(), func(t *testing.T) {
			r := inMode(t, mode)
			r.run(20)
			at := r.pass(order(100, 50, levelY))
			require.Equal(t, mode == etcs.NL, r.display.Announced != nil)
			r.wait(15 * time.Second)
			r.soonAfter(at+frontAt(100, 20), r.ordered(stmX, etcs.OrderCCS))
			require.Equal(t, etcs.DA, r.states[stmY])
			require.Equal(t, dut.NoRequest, r.display.Request)
			require.Empty(t, events[dut.TrainCommands](r))
		})
	}
}

// SUBSET-026 5.10.1.6, 5.10.2.4, 5.10.2.7, 5.10.3.14.
func TestWhichLevelIsEntered(t *testing.T) {
	absent := etcs.National(33) // and level 2 is not configured
	const conditional = "46 Q_DIR=1 M_LEVELTR=0 N_ITER=1 M_LEVELTR=1 NID_NTC="
	for name, c := range map[string]struct {
		groups []string
		want   etcs.Level
	}{
		"the first available":      {[]string{order(100, 0, absent, level2, levelY, level0)}, levelY},
		"else the last":            {[]string{order(100, 0, level2, absent)}, absent},
		"a new level replaces":     {[]string{order(100, 0, levelY), order(100, 0, level0)}, level0},
		"a new border replaces":    {[]string{order(100, 0, levelY), order(900, 0, levelY)}, levelX},
		"the own level cancels":    {[]string{order(100, 0, levelY), order(immediately, 0, levelX)}, levelX},
		"conditional, level in it": {[]string{conditional + "20"}, levelX},
		"conditional, not in it":   {[]string{conditional + "9"}, level0},
	} {
		t.Run(name, func(t *testing.T) {
			r := started(t, levelX)
			r.run(20)
			for _, group := range c.groups {
				r.pass(group)
			}
			r.wait(7 * time.Second)
			require.Equal(t, &c.want, r.display.Level)
		})
	}
}

// SUBSET-026 4.10.1.3.
func TestEnteringSNDeletesTheOrder(t *testing.T) {
	r := inMode(t, etcs.SB)
	r.pass(order(50, 0, levelY))
	r.act(dut.SelectStart)
	r.act(dut.Acknowledge)
	r.run(20)
	r.wait(5 * time.Second)
	difftest.Require(t, dut.Display{Mode: new(etcs.SN), Level: &levelX}, r.display)
}

// SUBSET-026 3.4.2.2, 3.6.3.1.3, 3.6.3.1.4, 3.16.2.5.1.
func TestBaliseGroups(t *testing.T) {
	for name, c := range map[string]struct {
		direction       string
		total           int
		balises         []int
		speed           etcs.Speed
		obeyed, braking bool
	}{
		"nominal":                  {"1", 1, []int{0, 1}, 20, true, false},
		"for the other direction":  {"0", 1, []int{0, 1}, 20, false, false},
		"reverse":                  {"0", 2, []int{2, 1, 0}, 20, true, false},
		"passed the other way":     {"1", 1, []int{1, 0}, 20, false, false},
		"backing over it":          {"1", 1, []int{0, 1}, -20, false, false},
		"single, both directions":  {"2", 0, []int{0}, 20, true, false},
		"single, one direction":    {"1", 0, []int{0}, 20, false, false},
		"a balise missed":          {"2", 2, []int{0, 1}, 20, false, true},
		"a balise twice":           {"2", 1, []int{0, 0}, 20, false, true},
		"spare value of direction": {"3", 0, []int{0}, 20, false, true},
	} {
		t.Run(name, func(t *testing.T) {
			r := started(t, levelX)
			r.run(c.speed)
			packet := strings.Replace(order(immediately, 0, levelY), "Q_DIR=1", "Q_DIR="+c.direction, 1)
			for _, index := range c.balises {
				r.do(r.telegram(index, c.total, packet))
			}
			r.wait(time.Second)
			require.Equal(t, c.obeyed, inLevelY(r.display))
			require.Equal(t, c.braking, r.commands.ServiceBrake)
			r.run(0)
			require.Zero(t, r.commands)
		})
	}
}

// SUBSET-035 10.3.2.4 C16, D16, E16, wherever in a cycle the cause falls.
func TestTimeOutsAreNeverEarly(t *testing.T) {
	for name, c := range map[string]struct {
		distance int
		stm      etcs.STMID
		order    etcs.Order
		timeOut  time.Duration
	}{
		"C16": {9000, stmY, etcs.OrderHS, 10 * time.Second},
		"D16": {immediately, stmY, etcs.OrderDA, 5 * time.Second},
		"E16": {immediately, stmX, etcs.OrderCCS, 10 * time.Second},
	} {
		t.Run(name, func(t *testing.T) {
			for _, phase := range []int{0, 1, 49, 50, 99} {
				r := started(t, levelX)
				r.deaf[c.stm] = true
				r.wait(time.Duration(phase) * time.Millisecond)
				r.pass(order(c.distance, 0, levelY))
				r.act(dut.Acknowledge)
				r.wait(11 * time.Second)
				end := r.ordered(c.stm, c.order) + c.timeOut
				r.soonAfter(end, r.ordered(c.stm, etcs.OrderFA))
				r.soonAfter(end, first(r, func(d dut.Display) bool { return d.Request == dut.AckSTMFailed }))
				if name == "D16" { // 10.3.3.4
					r.soonAfter(end, first(r, func(c dut.TrainCommands) bool { return c.EmergencyBrake }))
				}
			}
		})
	}
}

// SUBSET-035 10.3.3.3, 10.3.2.4 F16.
func TestNationalTripAtTheBorder(t *testing.T) {
	r := started(t, levelX)
	r.deaf[stmX] = true
	r.say(stmX, dut.SAPControl, "18")
	require.Zero(t, r.commands)
	r.pass(order(immediately, 0, levelY))
	r.act(dut.Acknowledge)
	for range 3 {
		difftest.Require(t, dut.TrainCommands{EmergencyBrake: true}, r.commands)
		r.wait(8 * time.Second)
		r.say(stmX, dut.SAPControl, "18")
	}
	require.Equal(t, etcs.CS, r.states[stmY])
	r.do(r.message(stmX, dut.SAPControl, report(etcs.CS)))
	require.Zero(t, r.commands)
	r.ordered(stmY, etcs.OrderDA)
}

// SUBSET-026 3.4.2.2.1: distances count from balise 0, whichever is passed first.
func TestLocationReference(t *testing.T) {
	for firstIndex, border := range []time.Duration{frontAt(20, 2), frontAt(23, 2)} {
		r := started(t, levelX)
		r.run(2)
		start := r.now
		packet := strings.Replace(order(20, 0, levelY), "Q_DIR=1", "Q_DIR=2", 1)
		r.send(r.telegram(firstIndex, 1, packet))
		r.wait(1500 * time.Millisecond) // 3 m
		r.send(r.telegram(1-firstIndex, 1, ""))
		r.wait(12 * time.Second)
		r.soonAfter(start+border, first(r, inLevelY))
	}
}
