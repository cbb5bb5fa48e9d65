package reference_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

// crawl is 18 km/h, below the default limit of every mode.
const crawl etcs.Speed = 5

// Packets for the nominal direction, in metres.
const (
	flatTrack     = " 21 Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=0 "
	lineAt100     = " 27 Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=0 "
	mayReverse    = " 138 Q_DIR=1 Q_SCALE=1 D_STARTREVERSE=0 L_REVERSEAREA=50 139 Q_DIR=1 Q_SCALE=1 D_REVERSE=100 V_REVERSE=4 "
	stopIfInSR    = " 137 Q_DIR=1 Q_SRSTOP=0 "
	stopIfInSH    = " 132 Q_DIR=1 Q_ASPECT=0 "
	nationalLimit = 127
)

// signalAspect has the national release speed.
func signalAspect(kmh, length int) string {
	return fmt.Sprintf(` 12 Q_DIR=1 Q_SCALE=1 V_MAIN=%d V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=%d
		Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=1 D_DP=0 V_RELEASEDP=127 Q_OVERLAP=0 `, kmh/5, length)
}

func proceedFor(length int) string { return signalAspect(160, length) + flatTrack + lineAt100 }

// modeArea is 100 m long, and can be acknowledged in the 50 m before it.
func modeArea(mode etcs.Mode, distance, speed int) string {
	code := map[etcs.Mode]int{etcs.OS: 0, etcs.SH: 1, etcs.LS: 2}[mode]
	return fmt.Sprintf(" 80 Q_DIR=1 Q_SCALE=1 D_MAMODE=%d M_MAMODE=%d V_MAMODE=%d L_MAMODE=100 L_ACKMAMODE=50 Q_MAMODE=0 N_ITER=0 ", distance, code, speed)
}

// passVersion1 passes a linked group of system version 1.0.
func (r *rig) passVersion1(country int, packets string) {
	r.groups++
	for i, content := range []string{packets, ""} {
		r.do(dut.Balise{Data: r.encode(codec.Balise, fmt.Sprintf(
			"Q_UPDOWN=1 M_VERSION=16 Q_MEDIA=0 N_PIG=%d N_TOTAL=1 M_DUP=0 M_MCOUNT=255 NID_C=%d NID_BG=%d Q_LINK=1 %s 255", i, country, r.groups, content))})
	}
}

// crawling returns a device that started in level 1 and passed a group, with the time of that.
func crawling(tb testing.TB, packets string) (*rig, time.Duration) {
	tb.Helper()
	return passing(tb, crawl, packets)
}

func passing(tb testing.TB, speed etcs.Speed, packets string) (*rig, time.Duration) {
	tb.Helper()
	r := started(tb, level1)
	r.run(speed)
	return r, r.pass(packets)
}

func (r *rig) requireMode(mode etcs.Mode) {
	r.Helper()
	require.Equal(r, mode.String(), r.display.Mode.String())
}

func (r *rig) enteredAt(mode etcs.Mode) time.Duration {
	r.Helper()
	return r.sent(stmX, dut.SAPControl, fmt.Sprintf("5 M_MODESTM=%d", mode))
}

// SUBSET-026 4.6.3 [18], [32], [40], [51], [54], [72]; 3.7.2.3.
func TestModeAfterABaliseInSR(t *testing.T) {
	shortLine := " 27 Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=500 V_STATIC=127 Q_FRONT=1 N_ITER=0"
	for name, c := range map[string]struct {
		packets string
		mode    etcs.Mode
		request dut.Request
	}{
		"authority":          {proceedFor(900), etcs.FS, dut.NoRequest},
		"no gradient":        {signalAspect(160, 900) + lineAt100, etcs.SR, dut.NoRequest},
		"speeds long enough": {signalAspect(160, 500) + flatTrack + shortLine, etcs.FS, dut.NoRequest},
		"speeds too short":   {signalAspect(160, 501) + flatTrack + shortLine, etcs.SR, dut.NoRequest},
		"signal at danger":   {signalAspect(0, 0), etcs.TR, dut.NoRequest},
		"stop if in SR":      {stopIfInSR, etcs.TR, dut.NoRequest},
		"stop if in SH":      {stopIfInSH, etcs.SR, dut.NoRequest},
		"on sight":           {proceedFor(900) + modeArea(etcs.OS, 0, nationalLimit), etcs.OS, dut.AckMode},
		"limited":            {proceedFor(900) + modeArea(etcs.LS, 0, nationalLimit), etcs.LS, dut.AckMode},
		"shunting":           {proceedFor(900) + modeArea(etcs.SH, 0, nationalLimit), etcs.SH, dut.AckMode},
		"area far ahead":     {proceedFor(900) + modeArea(etcs.OS, 500, nationalLimit), etcs.FS, dut.NoRequest},
	} {
		t.Run(name, func(t *testing.T) {
			r, _ := crawling(t, c.packets)
			r.requireMode(c.mode)
			require.Equal(t, c.request, r.display.Request)
			difftest.Require(t, dut.TrainCommands{EmergencyBrake: c.mode == etcs.TR}, r.commands)
		})
	}
}

// SUBSET-026 4.6.3 [12], [7].
func TestTripAtTheEndOfAuthority(t *testing.T) {
	r, at := crawling(t, proceedFor(100))
	r.wait(24 * time.Second)
	r.soonAfter(at+crawledPast(100), r.enteredAt(etcs.TR))
	r.run(0)
	r.act(dut.Acknowledge)
	r.requireMode(etcs.PT)
	require.Zero(t, r.commands)
}

// SUBSET-026 3.11, 3.13.10.3.3: up to 110 km/h, the service brake comes 5.5 km/h above the limit.
func TestMostRestrictiveSpeed(t *testing.T) {
	line := func(rest string) string {
		return signalAspect(160, 9000) + flatTrack + "27 Q_DIR=1 Q_SCALE=1 D_STATIC=0 " + rest
	}
	rising := "V_STATIC=10 Q_FRONT=%d N_ITER=0 N_ITER=1 D_STATIC=1 V_STATIC=20 Q_FRONT=1 N_ITER=0"
	specific := "V_STATIC=20 Q_FRONT=1 N_ITER=1 %s N_ITER=0"
	for name, c := range map[string]struct {
		packets string
		kmh     etcs.Speed
	}{
		"line":                {proceedFor(9000), 100},
		"signal":              {signalAspect(60, 9000) + flatTrack + lineAt100, 60},
		"train length delay":  {line(fmt.Sprintf(rising, 0)), 50},
		"no delay":            {line(fmt.Sprintf(rising, 1)), 100},
		"lower cant":          {line(fmt.Sprintf(specific, "Q_DIFF=0 NC_CDDIFF=1 V_DIFF=21")), 105},
		"higher cant":         {line(fmt.Sprintf(specific, "Q_DIFF=0 NC_CDDIFF=3 V_DIFF=21")), 100},
		"passenger, replaces": {line(fmt.Sprintf(specific, "Q_DIFF=1 NC_DIFF=2 V_DIFF=21")), 105},
		"passenger, adds":     {line(fmt.Sprintf(specific, "Q_DIFF=2 NC_DIFF=2 V_DIFF=21")), 100},
		"freight":             {line(fmt.Sprintf(specific, "Q_DIFF=1 NC_DIFF=0 V_DIFF=10")), 100},
		"OS, national":        {proceedFor(9000) + modeArea(etcs.OS, 0, nationalLimit), 30},
		"LS, given":           {proceedFor(9000) + modeArea(etcs.LS, 0, 14), 70},
		"SH, given":           {proceedFor(9000) + modeArea(etcs.SH, 0, 4), 20},
	} {
		t.Run(name, func(t *testing.T) {
			r, _ := crawling(t, c.packets)
			r.wait(2 * time.Second) // until the min safe front end is past the first metre
			r.run((c.kmh + 5) * etcs.KMH)
			require.Zero(t, r.commands)
			r.run((c.kmh + 6) * etcs.KMH)
			difftest.Require(t, dut.TrainCommands{ServiceBrake: true}, r.commands)
		})
	}
}

// SUBSET-026 5.7.3, 5.9.3, 5.9.6, 5.19: the window starts at 50 m, the area at 100 m, and it ends at 200 m.
func TestModeAreaAhead(t *testing.T) {
	const walk etcs.Speed = 1 // too slow for a brake before the area
	for mode, after := range map[etcs.Mode]etcs.Mode{etcs.OS: etcs.FS, etcs.LS: etcs.FS, etcs.SH: etcs.SH} {
		packets := proceedFor(900) + modeArea(mode, 100, nationalLimit)
		t.Run(mode.String()+" acknowledged early", func(t *testing.T) {
			r, at := passing(t, walk, packets)
			r.wait(46 * time.Second)
			r.soonAfter(at+frontAt(50, walk), first(r, func(d dut.Display) bool { return d.Request == dut.AckMode }))
			r.requireMode(etcs.FS)
			r.act(dut.Acknowledge)
			r.requireMode(mode)
			r.wait(at + minFrontAt(200, walk) - r.now)
			r.requireMode(mode)
			require.Empty(t, events[dut.TrainCommands](r))
			r.wait(reaction)
			r.requireMode(after)
		})
		t.Run(mode.String()+" acknowledged late", func(t *testing.T) {
			r, at := passing(t, walk, packets)
			r.wait(87 * time.Second)
			r.soonAfter(at+maxFrontAt(100, walk), r.enteredAt(mode))
			r.soonAfter(r.enteredAt(mode)+5*time.Second, first(r, func(c dut.TrainCommands) bool { return c.ServiceBrake }))
			r.act(dut.Acknowledge)
			require.Zero(t, r.commands)
		})
	}
}

// SUBSET-026 4.8.3 [1], 4.8.5, 4.6.3 [25], [34], [39], [67].
func TestTrackDataBeforeLevel1(t *testing.T) {
	announce, border := order(500, 0, level1), order(immediately, 0, level1)
	for name, c := range map[string]struct {
		groups []string
		mode   etcs.Mode
	}{
		"with the announcement": {[]string{announce + proceedFor(900), border}, etcs.FS},
		"at the border":         {[]string{border + proceedFor(900)}, etcs.FS},
		"on sight":              {[]string{border + proceedFor(900) + modeArea(etcs.OS, 0, nationalLimit)}, etcs.OS},
		"unannounced":           {[]string{proceedFor(900), border}, etcs.TR},
		"order replaced":        {[]string{announce + proceedFor(900), order(500, 0, level0), border}, etcs.TR},
		"danger at the border":  {[]string{announce + proceedFor(900), border + signalAspect(0, 0)}, etcs.TR},
	} {
		t.Run(name, func(t *testing.T) {
			r := started(t, levelX)
			r.run(crawl)
			for _, packets := range c.groups {
				r.pass(packets)
			}
			r.requireMode(c.mode)
		})
	}
}

// SUBSET-026 4.6.3 [5], [19], [23], [26], [27], [30]; 4.4.20.1.7.
func TestShuntingByTheDriver(t *testing.T) {
	shunt, maintain := dut.Driver{Action: dut.SelectShunting}, dut.Driver{Action: dut.MaintainShunting}
	ready := dut.TrainInputs{Cab: dut.CabA, PassiveShunting: true}
	passive, open := dut.TrainInputs{PassiveShunting: true}, dut.TrainInputs{Cab: dut.CabA}
	for name, c := range map[string]struct {
		inputs []dut.Event
		modes  []etcs.Mode
	}{
		"moving":         {[]dut.Event{dut.Motion{Speed: 1}, shunt}, nil},
		"exit":           {[]dut.Event{shunt, dut.Driver{Action: dut.ExitShunting}}, []etcs.Mode{etcs.SH, etcs.SB}},
		"not maintained": {[]dut.Event{shunt, passive}, []etcs.Mode{etcs.SH, etcs.SB}},
		"no input":       {[]dut.Event{shunt, ready, maintain, dut.TrainInputs{}}, []etcs.Mode{etcs.SH, etcs.SB}},
		"button dead":    {[]dut.Event{shunt, maintain, passive}, []etcs.Mode{etcs.SH, etcs.SB}}, // ERA_ERTMS_015560 table 33
		"passive once":   {[]dut.Event{shunt, ready, maintain, passive, open, passive}, []etcs.Mode{etcs.SH, etcs.PS, etcs.SH, etcs.SB}},
	} {
		t.Run(name, func(t *testing.T) {
			r := inMode(t, etcs.SB)
			for _, input := range c.inputs {
				r.do(input)
			}
			var modes []etcs.Mode
			for _, p := range r.packets(stmX, dut.SAPControl) {
				if mode, has := p.Get("M_MODESTM"); has {
					modes = append(modes, etcs.Mode(mode))
				}
			}
			difftest.Require(t, c.modes, modes)
		})
	}
}

// SUBSET-026 4.4.8.1.5.
func TestLevelOrderWaitsForTheEndOfShunting(t *testing.T) {
	r := started(t, level1)
	r.act(dut.SelectShunting)
	r.run(crawl)
	r.pass(order(immediately, 0, levelY))
	r.run(0)
	require.Equal(t, level1, *r.display.Level)
	r.act(dut.ExitShunting)
	r.sent(stmX, dut.SAPControl, "5 M_LEVEL=1 NID_NTC=9 M_MODESTM=6")
}

func (r *rig) reverse() {
	r.run(0)
	r.do(dut.TrainInputs{Cab: dut.CabA, Direction: dut.Backward})
	r.act(dut.Acknowledge)
}

// SUBSET-026 5.13, 4.4.18.1.3: the front end may go back to 50 m before the balise.
func TestReversing(t *testing.T) {
	r, at := crawling(t, proceedFor(900)+mayReverse)
	ahead := r.now - at
	r.reverse()
	r.requireMode(etcs.RV)
	at = r.now
	r.run(-crawl)
	r.wait(12 * time.Second)
	r.soonAfter(at+ahead+11*time.Second-time.Millisecond, first(r, func(c dut.TrainCommands) bool { return c.EmergencyBrake }))

	r, _ = crawling(t, proceedFor(900)+mayReverse)
	r.wait(10 * time.Second) // beyond the area
	r.reverse()
	r.requireMode(etcs.FS)
}

// SUBSET-035 5.3.1.1, 8.3.1.2.
func TestSTMStartsInEveryMode(t *testing.T) {
	acknowledge := func(r *rig) { r.act(dut.Acknowledge) }
	for mode, c := range map[etcs.Mode]struct {
		packets   string
		then      func(*rig)
		trainData bool
	}{
		etcs.FS: {proceedFor(900), func(*rig) {}, true},
		etcs.OS: {proceedFor(900) + modeArea(etcs.OS, 0, nationalLimit), acknowledge, true},
		etcs.LS: {proceedFor(900) + modeArea(etcs.LS, 0, nationalLimit), acknowledge, true},
		etcs.TR: {stopIfInSR, func(*rig) {}, true},
		etcs.PT: {stopIfInSR, acknowledge, true},
		etcs.RV: {proceedFor(900) + mayReverse, (*rig).reverse, true},
		etcs.SH: {"", func(r *rig) { r.act(dut.SelectShunting) }, false},
		etcs.SL: {"", func(r *rig) { r.do(dut.TrainInputs{Sleeping: true}) }, false},
		etcs.PS: {"", func(r *rig) {
			r.act(dut.SelectShunting)
			r.do(dut.TrainInputs{Cab: dut.CabA, PassiveShunting: true})
			r.act(dut.MaintainShunting)
			r.do(dut.TrainInputs{PassiveShunting: true})
		}, false},
	} {
		t.Run(mode.String(), func(t *testing.T) {
			r, _ := crawling(t, c.packets)
			r.run(0)
			c.then(r)
			r.forget()
			r.configure(stmX)
			r.enteredAt(mode)
			for _, sap := range []dut.SAP{dut.SAPTIU, dut.SAPBIU, dut.SAPDMI1, dut.SAPJD} {
				r.sent(stmX, sap, "1 N_VERMAJOR=4")
			}
			want := "14 177 178]"
			if c.trainData {
				want = "14 175 176 177 178]"
			}
			sent := fmt.Sprint(r.packetIDs(stmX, dut.SAPControl))
			require.True(t, strings.HasSuffix(sent, want), sent)
		})
	}
}
