package reference_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

const overrideOn, overrideOff = "7 Q_OVR_STATUS=1", "7 Q_OVR_STATUS=0"

// SUBSET-026 5.8.2.1, 5.8.3.1, 5.8.3.7.
func TestOverrideSelection(t *testing.T) {
	for name, c := range map[string]struct {
		level   etcs.Level
		packets string
		speed   etcs.Speed
		mode    etcs.Mode
	}{
		"FS":       {level1, proceedFor(900), 0, etcs.SR},
		"OS":       {level1, proceedFor(900) + modeArea(etcs.OS, 0, nationalLimit), 0, etcs.SR},
		"LS":       {level1, proceedFor(900) + modeArea(etcs.LS, 0, nationalLimit), 0, etcs.SR},
		"SH":       {level1, proceedFor(900) + modeArea(etcs.SH, 0, nationalLimit), 0, etcs.SH},
		"PT":       {level1, stopIfInSR, 0, etcs.SR},
		"UN":       {level0, "", 0, etcs.UN},
		"SN":       {levelX, "", 0, etcs.SN},
		"too fast": {level1, proceedFor(900), 1, etcs.FS},
	} {
		t.Run(name, func(t *testing.T) {
			r := started(t, c.level)
			r.run(crawl)
			r.pass(c.packets)
			r.run(c.speed)
			r.act(dut.Acknowledge)
			r.act(dut.SelectOverride)
			r.requireMode(c.mode)
			require.Equal(t, c.speed == 0, r.display.Override)
		})
	}
}

// SUBSET-026 5.8.4.1, with the defaults of 60 s and 200 m.
func TestEndOfOverride(t *testing.T) {
	for name, c := range map[string]struct {
		authority int
		speed     etcs.Speed
		packets   string
		after     time.Duration
		mode      etcs.Mode
	}{
		"time":                {900, 1, "", 60 * time.Second, etcs.SR},
		"distance":            {900, crawl, "", 40 * time.Second, etcs.SR},
		"former EOA":          {100, crawl, "", crawledPast(100) - 450*time.Millisecond, etcs.SR}, // 450 ms were run before the stop
		"stop if in SR":       {900, crawl, stopIfInSR, 450 * time.Millisecond, etcs.SR},
		"proceed":             {900, crawl, proceedFor(900), 450 * time.Millisecond, etcs.FS},
		"not by a trip order": {900, crawl, signalAspect(0, 0), 40 * time.Second, etcs.SR},
	} {
		t.Run(name, func(t *testing.T) {
			r, _ := crawling(t, proceedFor(c.authority))
			r.run(0)
			at := r.now
			r.act(dut.SelectOverride)
			if c.speed == crawl {
				at = r.now
			}
			r.run(c.speed)
			r.pass(c.packets)
			r.wait(61 * time.Second)
			r.soonAfter(at+c.after, r.sent(stmY, dut.SAPControl, overrideOff))
			r.requireMode(c.mode)
			require.False(t, r.display.Override)
			require.Empty(t, events[dut.TrainCommands](r))
		})
	}
}

// SUBSET-026 4.6.3 [43].
func TestFormerEOATripsOnceOverrideHasEnded(t *testing.T) {
	r, _ := crawling(t, proceedFor(300))
	r.run(0)
	r.act(dut.SelectOverride)
	at := r.now
	r.run(crawl)
	r.wait(65 * time.Second)
	r.soonAfter(at+crawledPast(300)-450*time.Millisecond, r.enteredAt(etcs.TR))
}

// SUBSET-035 10.10.2; SUBSET-026 5.8.3.7.1.
func TestOverrideByAnSTM(t *testing.T) {
	r := started(t, levelX)
	r.say(stmY, dut.SAPControl, "6")
	require.Empty(t, r.packetIDs(stmX, dut.SAPControl), "STM Y is not active")
	r.say(stmX, dut.SAPControl, "6")
	r.sent(stmX, dut.SAPControl, overrideOn)
	r.sent(stmY, dut.SAPControl, overrideOn)
	require.False(t, r.display.Override)

	r.forget()
	r.open(stmY, dut.SAPControl)
	r.sent(stmY, dut.SAPControl, overrideOn)
	r.wait(30 * time.Second)
	at := r.now
	r.say(stmX, dut.SAPControl, "6")
	r.wait(61 * time.Second)
	r.soonAfter(at+60*time.Second, r.sent(stmX, dut.SAPControl, overrideOff))
}

// SUBSET-026 4.6.3 [44], [56]; 5.8.3.7.2, 5.8.4.1.1, 5.10.4.4.
func TestOverrideOutlastsABorder(t *testing.T) {
	for name, c := range map[string]struct {
		from, to  etcs.Level
		packets   string
		mode      etcs.Mode
		indicated bool
	}{
		"NTC to 1 at danger":  {levelX, level1, signalAspect(0, 0), etcs.SR, true},
		"NTC to 1 at proceed": {levelX, level1, proceedFor(900), etcs.SR, true},
		"1 to NTC at danger":  {level1, levelX, signalAspect(0, 0), etcs.SN, false},
		"NTC to NTC":          {levelX, levelY, "", etcs.SN, true},
	} {
		t.Run(name, func(t *testing.T) {
			r := started(t, c.from)
			at := r.now
			r.act(dut.SelectOverride)
			r.run(1)
			r.pass(order(immediately, 0, c.to) + c.packets)
			r.requireMode(c.mode)
			require.Equal(t, c.indicated, r.display.Override)
			require.Equal(t, dut.AckLevel, r.display.Request)
			r.act(dut.Acknowledge)
			r.wait(60 * time.Second)
			r.soonAfter(at+60*time.Second, r.sent(stmY, dut.SAPControl, overrideOff))
			require.Empty(t, events[dut.TrainCommands](r))
		})
	}
}

// SUBSET-035 10.3.2.4 G4a: entering SR deletes the announcement.
func TestOverrideKeepsAnSTMInHotStandby(t *testing.T) {
	r, _ := crawling(t, proceedFor(900)+order(500, 0, levelX))
	r.run(0)
	at := r.now
	r.act(dut.SelectOverride)
	r.wait(61 * time.Second)
	r.soonAfter(at+60*time.Second, r.ordered(stmX, etcs.OrderUCS))
}
