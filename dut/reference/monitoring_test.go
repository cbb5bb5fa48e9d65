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

// SUBSET-026 3.13.9.3, 3.13.10.2.3, at 20 m/s towards an SvL at 2000 m. With 135 % and 400 m:
//
//	A_basic = 0.0075 * 135 + 0.076 = 1.0885, and A_safe = 0.7 * 0.9 * A_basic = 0.68576 m/s²
//	T_be = 1.1 * (2.3 + 0.17 * 4²) = 5.522 s, and T_bs = 3 + 1.5 * 4 + 0.1 * 4² = 10.6 s
//	EBI = 20² / (2 * A_safe) + 20 * T_be = 402.1 m before the SvL, and SBI2 = EBI + 20 * T_bs = 614.1 m
func TestBrakingToATarget(t *testing.T) {
	service, emergency := dut.TrainCommands{ServiceBrake: true, TractionCutOff: true}, dut.TrainCommands{EmergencyBrake: true, TractionCutOff: true}
	factors := valuesWith("Q_NVKINT=0", `Q_NVKINT=1 Q_NVKVINTSET=1 A_NVP12=10 A_NVP23=20 V_NVKVINT=0 M_NVKVINT=20 M_NVKVINT=50
		N_ITER=0 N_ITER=0 L_NVKRINT=0 M_NVKRINT=20 N_ITER=1 L_NVKRINT=9 M_NVKRINT=10 M_NVKTINT=20`)
	for name, c := range map[string]struct {
		noServiceBrake bool
		packets        string
		before         float64
		want           dut.TrainCommands
	}{
		"service brake": {false, proceedFor(2000), 614.1, service},
		"no interface":  {true, proceedFor(2000), 402.1, emergency},
		"not permitted": {false, proceedFor(2000) + valuesWith("Q_NVSBTSMPERM=1", "Q_NVSBTSMPERM=0"), 402.1, emergency},
		"danger point":  {true, strings.Replace(proceedFor(1950), "D_DP=0", "D_DP=50", 1), 402.1, emergency},
		"mode profile":  {true, proceedFor(9000) + strings.Replace(modeArea(etcs.OS, 2000, 6), "Q_MAMODE=0", "Q_MAMODE=1", 1), 402.1, emergency},
		// A_safe is less by 9.81 * 10 / (1000 + 10 * 2) = 0.09618 m/s².
		"downhill": {true, strings.Replace(proceedFor(2000), "Q_GDIR=1 G_A=0", "Q_GDIR=0 G_A=10", 1), 449.7, emergency},
		// All three factors are 1 for this train: 20² / (2 * 1.0885) + 20 * 5.02.
		"national factors": {true, proceedFor(2000) + factors, 284.1, emergency},
		// To 40 + 7.5 km/h: (20² - 13.194²) / (2 * A_safe) + 20 * 1.2 * T_be.
		"LOA": {true, strings.Replace(proceedFor(2000), "V_EMA=0", "V_EMA=8", 1), 297.2, emergency},
		"speed profile": {true, signalAspect(160, 9000) + flatTrack +
			strings.Replace(lineAt100, "N_ITER=0 N_ITER=0", "N_ITER=0 N_ITER=1 D_STATIC=2000 V_STATIC=8 Q_FRONT=1 N_ITER=0", 1), 297.2, emergency},
	} {
		t.Run(name, func(t *testing.T) {
			equipment := config
			equipment.NoServiceBrake = c.noServiceBrake
			r := preparedWith(t, equipment, level1).start()
			r.pass(c.packets)
			r.run(20)
			r.wait(90 * time.Second)
			at := first(r, func(got dut.TrainCommands) bool { return got.ServiceBrake || got.EmergencyBrake })
			r.soonAfter(r.moved+maxFrontAt(2000-c.before, 20), at)
			require.Equal(t, at, first(r, func(got dut.TrainCommands) bool { return got == c.want }))
		})
	}
}

// SUBSET-026 3.11.10, 3.13.10.2.3, 3.13.10.2.4, 4.4.18.1.6: the brake comes 5.5 km/h above the limit, and goes at it.
func TestCeilingsOfTheModes(t *testing.T) {
	without := config
	without.NoServiceBrake = true
	reversing, _ := crawling(t, proceedFor(900)+mayReverse)
	reversing.reverse()
	overriding := started(t, level0)
	overriding.act(dut.SelectOverride)
	for name, c := range map[string]struct {
		rig       *rig
		kmh, way  etcs.Speed
		emergency bool
	}{
		"RV":               {reversing, 20, -1, true},
		"override":         {overriding, 30, 1, false},
		"no service brake": {preparedWith(t, without, level1).start(), 40, 1, true},
	} {
		braking := dut.TrainCommands{ServiceBrake: !c.emergency, EmergencyBrake: c.emergency}
		for i, want := range []dut.TrainCommands{{}, braking, braking, {}} {
			c.rig.run((c.kmh + []etcs.Speed{5.4, 5.6, 0.1, -0.1}[i]) * c.way * etcs.KMH)
			difftest.Require(t, want, c.rig.commands, "%s, step %d", name, i)
		}
	}
}

// SUBSET-026 4.7.2.
func TestWhatTheGaugesShow(t *testing.T) {
	permitted := func(kmh etcs.Speed) dut.Gauges { return dut.Gauges{PermittedSpeed: new(kmh * etcs.KMH)} }
	area := func(mode etcs.Mode) string { return proceedFor(9000) + modeArea(mode, 0, nationalLimit) }
	for mode, c := range map[etcs.Mode]struct {
		packets           string
		always, onRequest dut.Gauges
	}{
		etcs.FS: {proceedFor(9000), permitted(100), permitted(100)},
		etcs.OS: {area(etcs.OS), dut.Gauges{}, permitted(30)},
		etcs.SH: {area(etcs.SH), dut.Gauges{}, permitted(30)},
		etcs.SR: {"", dut.Gauges{}, permitted(40)},
		etcs.LS: {area(etcs.LS), dut.Gauges{}, dut.Gauges{}},
	} {
		t.Run(mode.String(), func(t *testing.T) {
			r, _ := crawling(t, c.packets)
			r.requireMode(mode)
			difftest.Require(t, &dut.Monitoring{Kind: dut.CeilingMonitoring, Status: dut.Normal, Gauges: c.always}, r.display.Monitoring)
			r.act(dut.ShowLimits)
			difftest.Require(t, c.onRequest, r.display.Monitoring.Gauges)
		})
	}
	t.Run("until the mode changes", func(t *testing.T) {
		r, _ := crawling(t, "")
		r.act(dut.ShowLimits)
		r.pass(area(etcs.OS))
		require.Zero(t, r.display.Monitoring.Gauges)
		r.pass(signalAspect(0, 0))
		require.Nil(t, r.display.Monitoring)
	})
	t.Run("release speed", func(t *testing.T) {
		r, _ := passing(t, 0, proceedFor(48)) // 43 m before the front end, and 30 m before the max safe one
		m := r.display.Monitoring
		require.Equal(t, dut.ReleaseMonitoring, m.Kind)
		require.Equal(t, new(40*etcs.KMH), m.ReleaseSpeed)
		require.Equal(t, new(etcs.Distance(30)), m.TargetDistance)
	})
}

// SUBSET-035 10.12.1.1: the STM max speed is a target at the border.
func TestSTMMaxSpeedIsATarget(t *testing.T) {
	r, _ := crawling(t, proceedFor(9000)+order(700, 0, levelY))
	r.say(stmY, dut.SAPControl, "16 V_STMMAX=6")
	r.run(25)
	require.Equal(t, new(30*etcs.KMH), r.display.Monitoring.TargetSpeed)
}
