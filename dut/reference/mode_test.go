package reference_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

// SUBSET-026 5.4.3.2.
func TestStartOfMission(t *testing.T) {
	for level, mode := range map[etcs.Level]etcs.Mode{levelX: etcs.SN, level0: etcs.UN, level1: etcs.SR} {
		t.Run(mode.String(), func(t *testing.T) {
			r := powered(t, dut.Config{Levels: []etcs.Level{level}})
			difftest.Require(t, []dut.Display{{}}, events[dut.Display](r))
			difftest.Require(t, []dut.TrainCommands{{}}, events[dut.TrainCommands](r))
			sb := new(etcs.SB)
			var monitoring *dut.Monitoring
			if mode != etcs.SN { // SUBSET-026 4.7.2
				monitoring = &dut.Monitoring{Kind: dut.CeilingMonitoring, Status: dut.Normal}
			}
			main := dut.Display{Mode: sb, Level: &level, Window: dut.MainWindow}
			number := dut.Display{Mode: sb, Level: &level, Window: dut.TrainNumberWindow}
			for i, step := range []struct {
				input dut.Event
				want  dut.Display
			}{
				{dut.Driver{Action: dut.EnterDriverID}, dut.Display{}},
				{dut.TrainInputs{Cab: dut.CabA}, dut.Display{Mode: sb, Window: dut.DriverIDWindow}},
				{dut.Driver{Action: dut.SelectLevel, Level: &level}, dut.Display{Mode: sb, Window: dut.DriverIDWindow}},
				{dut.Driver{Action: dut.EnterDriverID}, dut.Display{Mode: sb, Window: dut.LevelWindow}},
				{dut.Driver{Action: dut.SelectLevel, Level: &levelY}, dut.Display{Mode: sb, Window: dut.LevelWindow}},
				{dut.Driver{Action: dut.SelectLevel, Level: &level}, main},
				{dut.Driver{Action: dut.SelectStart}, main},
				{dut.Driver{Action: dut.ValidateTrainData, Train: &train}, number},
				{dut.Driver{Action: dut.SelectStart}, number},
				{dut.Driver{Action: dut.EnterTrainNumber, Text: "1"}, main},
				{dut.Driver{Action: dut.SelectNonLeading}, main},
				{dut.Driver{Action: dut.SelectStart}, dut.Display{Mode: sb, Level: &level, Request: dut.AckMode}},
				{dut.Driver{Action: dut.Acknowledge}, dut.Display{Mode: &mode, Level: &level, Monitoring: monitoring}},
				{dut.Power{}, dut.Display{}},
				{dut.Power{On: true}, dut.Display{Mode: sb, Window: dut.DriverIDWindow}},
			} {
				r.do(step.input)
				difftest.Require(t, step.want, r.display, "step %d", i)
				require.Equal(t, step.input == dut.Power{}, r.commands.EmergencyBrake, "step %d", i)
			}
		})
	}
}

// SUBSET-026 4.6.3, as the STMs are told (SUBSET-035 10.5.1.1).
func TestModeTransitions(t *testing.T) {
	for name, c := range map[string]struct {
		from   etcs.Mode
		speed  etcs.Speed
		inputs dut.TrainInputs
		want   []etcs.Mode
	}{
		"[28] from SN":        {etcs.SN, 0, dut.TrainInputs{}, []etcs.Mode{etcs.SB}},
		"[28] from NL":        {etcs.NL, 1, dut.TrainInputs{NonLeading: true}, []etcs.Mode{etcs.SB}},
		"[28] to another cab": {etcs.SN, 0, dut.TrainInputs{Cab: dut.CabB}, []etcs.Mode{etcs.SB}},
		"[28] and [14]":       {etcs.SN, 0, dut.TrainInputs{Sleeping: true}, []etcs.Mode{etcs.SB, etcs.SL}},
		"[14] while moving":   {etcs.SB, 1, dut.TrainInputs{Sleeping: true}, nil},
		"[14] with a desk":    {etcs.SB, 0, dut.TrainInputs{Cab: dut.CabA, Sleeping: true}, nil},
		"[2]":                 {etcs.SL, 1, dut.TrainInputs{Cab: dut.CabA, Sleeping: true}, []etcs.Mode{etcs.SB}},
		"[3]":                 {etcs.SL, 0, dut.TrainInputs{}, []etcs.Mode{etcs.SB}},
		"[3] while moving":    {etcs.SL, 1, dut.TrainInputs{}, nil},
		"[47]":                {etcs.NL, 0, dut.TrainInputs{Cab: dut.CabA}, []etcs.Mode{etcs.SB}},
		"[47] while moving":   {etcs.NL, 1, dut.TrainInputs{Cab: dut.CabA}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			r := inMode(t, c.from)
			r.run(c.speed)
			r.do(c.inputs)
			var got []etcs.Mode
			for _, p := range r.packets(stmY, dut.SAPControl) {
				if mode, ok := p.Get("M_MODESTM"); ok {
					got = append(got, etcs.Mode(mode))
				}
			}
			difftest.Require(t, c.want, got)
		})
	}
}

// SUBSET-026 3.18.4.2.4, 3.18.4.2.5; SUBSET-035 10.3.2.4 B4b, K4a.
func TestManualLevelChange(t *testing.T) {
	for name, c := range map[string]struct {
		from, to etcs.Mode
		level    etcs.Level
		order    etcs.Order
	}{
		"SN to NTC": {etcs.SN, etcs.SN, levelY, etcs.OrderCCS},
		"NL to NTC": {etcs.NL, etcs.NL, levelY, etcs.OrderCCS},
		"SB to NTC": {etcs.SB, etcs.SB, levelY, etcs.OrderUCS},
		"SN to 0":   {etcs.SN, etcs.UN, level0, etcs.OrderUCS},
		"SN to 1":   {etcs.SN, etcs.TR, level1, etcs.OrderUCS},
	} {
		t.Run(name, func(t *testing.T) {
			r := inMode(t, c.from)
			selection := dut.Driver{Action: dut.SelectLevel, Level: &c.level}
			r.run(1)
			r.do(selection)
			require.Equal(t, &levelX, r.display.Level)
			r.run(0)
			r.act(dut.OpenLevelWindow)
			require.Equal(t, dut.LevelWindow, r.display.Window)
			r.do(selection)
			require.Equal(t, &c.level, r.display.Level)
			require.Equal(t, &c.to, r.display.Mode)
			require.NotEqual(t, dut.AckLevel, r.display.Request)
			r.ordered(stmX, c.order)
		})
	}
	t.Run("only to levels of the trackside's table", func(t *testing.T) {
		r := started(t, levelX)
		r.pass(order(immediately, 0, levelX, level0))
		r.do(dut.Driver{Action: dut.SelectLevel, Level: &levelY})
		require.Equal(t, &levelX, r.display.Level)
		r.do(dut.Driver{Action: dut.SelectLevel, Level: &level0})
		require.Equal(t, &level0, r.display.Level)
	})
}

// SUBSET-026 4.6.3 [38], [39], [7], [62].
func TestTrip(t *testing.T) {
	for level, after := range map[etcs.Level]etcs.Mode{level0: etcs.UN, level1: etcs.PT} {
		t.Run(after.String(), func(t *testing.T) {
			r := started(t, levelX)
			r.run(10)
			if level == level0 {
				r.say(stmX, dut.SAPControl, "18")
			}
			r.pass(order(immediately, 0, level))
			r.act(dut.Acknowledge) // the level
			difftest.Require(t, dut.Display{Mode: new(etcs.TR), Level: &level, Braking: true}, r.display)
			r.run(0)
			require.True(t, r.commands.EmergencyBrake)
			r.act(dut.Acknowledge)
			require.Equal(t, &after, r.display.Mode)
			require.Zero(t, r.commands)
		})
	}
}

// SUBSET-026 3.13.9.2.3, 3.13.10.3.3, A.3.1 and A.3.2, in km/h.
func TestCeilingSpeed(t *testing.T) {
	stmMax := func(steps string) func(*rig) {
		return func(r *rig) {
			r.deaf[stmX] = true // it stays in DA, so STM Y is not ordered there
			r.pass(order(9000, 0, levelY))
			r.say(stmY, dut.SAPControl, "16 V_STMMAX="+steps)
			r.pass(order(immediately, 0, levelY))
			r.act(dut.Acknowledge)
		}
	}
	for name, c := range map[string]struct {
		level               etcs.Level
		prepare             func(*rig)
		permitted, sbi, ebi etcs.Speed
	}{
		"SR": {level1, func(*rig) {}, 40, 45.5, 47.5},
		"UN": {level0, func(*rig) {}, 100, 105.5, 107.5},
		"train": {level0, func(r *rig) {
			r.do(dut.Driver{Action: dut.ValidateTrainData, Train: &dut.TrainData{Length: 1, MaxSpeed: 80 * etcs.KMH}})
		}, 80, 85.5, 87.5},
		"STM system speed": {level0, func(r *rig) {
			r.pass(order(900, 0, levelY))
			r.say(stmY, dut.SAPControl, "17 V_STMSYS=12 D_STMSYS=90")
		}, 60, 65.5, 67.5},
		"STM max speed 160": {levelX, stmMax("32"), 160, 167.75, 171.25},
		"STM max speed 250": {levelX, stmMax("50"), 250, 260, 265},
	} {
		t.Run(name, func(t *testing.T) {
			r := started(t, c.level)
			c.prepare(r)
			for _, step := range []struct {
				speed              etcs.Speed
				service, emergency bool
			}{
				{c.sbi - 0.1, false, false}, {c.sbi + 0.1, true, false}, {c.ebi - 0.1, true, false},
				{c.permitted + 0.1, true, false}, {c.permitted - 0.1, false, false},
				{c.ebi + 0.1, true, true}, {1, false, true}, {0, false, false},
			} {
				r.run(step.speed * etcs.KMH)
				difftest.Require(t, dut.TrainCommands{ServiceBrake: step.service, EmergencyBrake: step.emergency}, r.commands, "%g km/h", step.speed)
				require.Equal(t, step.service || step.emergency, r.display.Braking)
			}
		})
	}
	t.Run("none in SN once the STM is in DA", func(t *testing.T) {
		r := started(t, levelX)
		stmMax("8")(r)
		r.do(r.message(stmX, dut.SAPControl, report(etcs.CS)))
		r.run(200 * etcs.KMH)
		require.Zero(t, r.commands)
	})
}

// SUBSET-026 3.14.4, 3.14.1.5.
func TestStandstillSupervision(t *testing.T) {
	r := inMode(t, etcs.SB)
	start := r.now
	r.run(1)
	r.wait(3 * time.Second)
	r.soonAfter(start+2*time.Second, first(r, func(c dut.TrainCommands) bool { return c.EmergencyBrake }))
	require.Equal(t, dut.NoRequest, r.display.Request)
	r.run(0)
	require.Equal(t, dut.AckBrake, r.display.Request)
	require.True(t, r.commands.EmergencyBrake)
	r.act(dut.Acknowledge)
	require.Zero(t, r.commands)
}

func TestLeavingTheDeskAsStartIsAcknowledgedStartsNoMission(t *testing.T) {
	for _, desk := range []dut.TrainInputs{{}, {Cab: dut.CabB}} {
		r := prepared(t, level0)
		r.act(dut.SelectStart)
		r.send(dut.Driver{Action: dut.Acknowledge})
		r.do(desk)
		r.do(dut.TrainInputs{Cab: dut.CabA})
		require.Equal(t, new(etcs.SB), r.display.Mode)
	}
}
