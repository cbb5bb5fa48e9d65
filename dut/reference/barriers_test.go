package reference_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// SUBSET-026 4.6.3 [18], [36], [49], [52], [54]; 4.8.3 [13]; 5.8.4.1 d), g). The group is number 2.
func TestGroupsThatBarTheWay(t *testing.T) {
	list := func(packet, group int) string {
		return fmt.Sprintf(" %d Q_DIR=1 N_ITER=1 Q_NEWCOUNTRY=0 NID_BG=%d ", packet, group)
	}
	inSR := func(packets string) func(testing.TB) *rig {
		return func(tb testing.TB) *rig {
			tb.Helper()
			r := underRBC(tb)
			r.rbc(2, "Q_SCALE=1 D_SR=32767"+packets)
			return r
		}
	}
	inLevel1 := func(packets string) func(testing.TB) *rig {
		return func(tb testing.TB) *rig {
			tb.Helper()
			r, _ := crawling(tb, packets)
			r.act(dut.Acknowledge)
			return r
		}
	}
	inLevel0 := func(tb testing.TB) *rig {
		tb.Helper()
		r := started(tb, level0)
		r.act(dut.SelectShunting)
		return r
	}
	shunt := proceedFor(900) + modeArea(etcs.SH, 0, nationalLimit)
	for name, c := range map[string]struct {
		start               func(testing.TB) *rig
		packets             string
		trips, endsOverride bool
	}{
		"SR, no list":           {inSR(""), "", false, false},
		"SR, listed":            {inSR(list(63, 2)), "", false, false},
		"SR, not listed":        {inSR(list(63, 3)), "", true, true},
		"SR, stop":              {inSR(""), stopIfInSR, true, true},
		"SR, stop but listed":   {inSR(list(63, 2)), stopIfInSR, false, true},
		"SR, go":                {inSR(""), "137 Q_DIR=1 Q_SRSTOP=1", false, false},
		"SR, stop at a signal":  {inLevel1(""), stopIfInSR + signalAspect(0, 0), true, true},
		"SH, listed":            {inLevel1(shunt + list(49, 2)), "", false, false},
		"SH, not listed":        {inLevel1(shunt + list(49, 3)), "", true, true},
		"SH, stop":              {inLevel1(shunt + list(49, 2)), stopIfInSH, true, true},
		"SH, go":                {inLevel1(shunt), "132 Q_DIR=1 Q_ASPECT=1", false, false},
		"level 0, stop":         {inLevel0, stopIfInSH, false, false},
		"level 0, announcement": {inLevel0, stopIfInSH + order(100, 0, level1), false, false},
		"level 0, border":       {inLevel0, stopIfInSH + order(immediately, 0, level1), true, true},
	} {
		t.Run(name, func(t *testing.T) {
			r := c.start(t)
			r.pass(c.packets)
			require.Equal(t, c.trips, *r.display.Mode == etcs.TR)

			r = c.start(t)
			mode := *r.display.Mode
			r.run(0)
			r.act(dut.SelectOverride)
			require.True(t, r.display.Override)
			r.pass(c.packets)
			r.requireMode(mode)
			require.Equal(t, !c.endsOverride, r.display.Override)
		})
	}
}

// SUBSET-026 4.6.3 [22], [23]; 4.8.4: packet 135 counts in PS only.
func TestStopShuntingOnDeskOpening(t *testing.T) {
	for mode, packets := range map[etcs.Mode][2]string{etcs.SH: {"135 Q_DIR=2", ""}, etcs.SB: {"", "135 Q_DIR=2"}} {
		r := started(t, level1)
		r.act(dut.SelectShunting)
		r.do(dut.TrainInputs{Cab: dut.CabA, PassiveShunting: true})
		r.act(dut.MaintainShunting)
		r.pass(packets[0])
		r.do(dut.TrainInputs{PassiveShunting: true})
		r.pass(packets[1])
		r.do(dut.TrainInputs{Cab: dut.CabA})
		r.requireMode(mode)
	}
}

// SUBSET-026 5.8.2.1 b), 5.8.3.1.1, 5.8.4.1 c), f), h); 4.4.11.1.6.5.
func TestOverrideInLevel2(t *testing.T) {
	t.Run("in SB, the front end is the former EOA", func(t *testing.T) {
		r := inSession(t)
		r.linked = true
		r.pass("")
		r.act(dut.SelectOverride)
		r.requireMode(etcs.SR)
		at := r.now
		r.run(crawl)
		r.wait(10 * time.Second)
		r.soonAfter(at+crawledPast(5), r.sent(stmX, dut.SAPControl, overrideOff))
		r.requireMode(etcs.SR)
	})
	t.Run("until the former SR distance", func(t *testing.T) {
		r := underRBC(t)
		r.run(0)
		r.rbc(2, "Q_SCALE=1 D_SR=50")
		r.act(dut.SelectOverride)
		at := r.now
		r.run(crawl)
		r.wait(30 * time.Second)
		r.soonAfter(at+10*time.Second, r.sent(stmX, dut.SAPControl, overrideOff))
		r.requireMode(etcs.SR)
	})
	t.Run("until a movement authority", func(t *testing.T) {
		r := underRBC(t)
		r.run(0)
		r.act(dut.SelectOverride)
		require.True(t, r.display.Override)
		r.rbc(3, radioProceed(900))
		require.False(t, r.display.Override)
	})
	t.Run("not in SB in level 1", func(t *testing.T) {
		r := prepared(t, level1)
		r.act(dut.SelectOverride)
		r.requireMode(etcs.SB)
	})
}
