package safety_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
	"github.com/stmtest/stmtest/internal/trace"
)

func TestCyclicMulticastsKeepTheirLimits(t *testing.T) {
	b := newBench(t, dut.Onboard, 1)
	b.say(dut.Onboard, dut.Message{Link: odometer, Data: []byte{1}})
	b.run(140 * sec)
	for command, limits := range map[frame.Command][2]time.Duration{ // SUBSET-059 4.3.1.2
		frame.Sync: {1500 * ms, 1500 * ms}, frame.Startup: {sec, 5 * sec},
	} {
		sent := b.sent(command)
		require.Greater(t, sent[len(sent)-1].at, 135*sec)
		assert.Zero(t, sent[0].at)
		assert.Zero(t, sent[0].Sequence)
		for i := 2; i < len(sent); i += 2 {
			difftest.Assert(t, sent[i], sent[i+1], "sent twice")
			before, limit := sent[i-2], limits[0]
			if before.at >= 120*sec {
				limit = limits[1]
			}
			assert.Less(t, sent[i].at-before.at, limit)
			if command == frame.Sync { // SUBSET-056 6.3.1.3, 6.3.1.7
				assert.EqualValues(t, i/2, sent[i].Number)
				assert.EqualValues(t, before.at.Milliseconds(), sent[i].Time)
			}
		}
	}
	assert.Len(t, b.times(trace.ReferenceTime{}), len(b.sent(frame.Sync))/2)
}

func TestMulticastDelivery(t *testing.T) {
	both := []string{"4s message 01", "4s message 02"}
	copies := 0
	everyOther := func(f dut.Frame, _ frame.Telegram) []dut.Frame {
		copies++
		return []dut.Frame{f}[:copies%2]
	}
	var first []dut.Frame
	overtaken := func(f dut.Frame, t frame.Telegram) []dut.Frame {
		if t.Body[0] == 1 {
			first = []dut.Frame{f}
			return nil
		}
		return append([]dut.Frame{f}, first...)
	}
	for name, c := range map[string]struct {
		at     time.Duration
		meddle meddler
		want   []string
		faulty bool
	}{
		"once each":       {4 * sec, nil, both, false},
		"a copy lost":     {4 * sec, only(dut.Onboard, everyOther, frame.MulticastData), both, false},
		"reordered":       {4 * sec, only(dut.Onboard, overtaken, frame.MulticastData), both[1:], false},
		"before the sync": {3 * sec, nil, nil, false},
		"no start-up":     {4 * sec, only(dut.Onboard, lose, frame.Startup), nil, false},
		"corrupted":       {4 * sec, only(dut.Onboard, corrupt, frame.MulticastData), nil, true},
		"old":             {4 * sec, only(dut.Onboard, rewrite(func(t *frame.Telegram) { t.Time -= 1250 }), frame.MulticastData), nil, true},
	} {
		for _, side := range sides {
			b := newBench(t, side, 1)
			b.run(c.at)
			b.meddle = c.meddle
			b.say(dut.Onboard, dut.Message{Link: odometer, Data: []byte{1}}, dut.Message{Link: odometer, Data: []byte{2}})
			difftest.Assert(t, c.want, b.heard(dut.STM), "%s, %s", name, side)
			assert.Equal(t, c.faulty && side == dut.Onboard, len(b.faults()) > 0, "%s, %s", name, side)
		}
	}
}

func TestStampsFollowAReferenceTimeThatWrapsAround(t *testing.T) {
	const offset = 1<<32 - 2000
	b := newBench(t, dut.STM, 1)
	b.meddle = only(dut.Onboard, rewrite(func(t *frame.Telegram) { t.Time += offset }), frame.Sync, frame.ReadyToRun)
	b.run(4 * sec)
	b.connect(dut.SL0)
	assert.EqualValues(t, 2000, b.sent(frame.Run)[0].Time)
}

// SUBSET-056 7.4.1.5. The clock is synchronised at 3.2 s, and the meddling starts after the message of 4 s.
func TestALocalClockIsolatesItself(t *testing.T) {
	shift := func(by func(frame.Millis) frame.Millis) meddler {
		return rewrite(func(t *frame.Telegram) { t.Time += by(t.Time) })
	}
	sparse := func(f dut.Frame, t frame.Telegram) []dut.Frame { // two in 2.8 s: 22 in a time frame
		if t.Number%14 < 2 {
			return []dut.Frame{f}
		}
		return nil
	}
	for cause, c := range map[string]struct {
		meddle meddler
		at     time.Duration // 0: never
	}{
		"no reference time for 3s": {lose, 7 * sec},
		"off by 100 ms":            {shift(func(frame.Millis) frame.Millis { return 100 }), 4200 * ms},
		"does not increase":        {rewrite(func(t *frame.Telegram) { t.Time = 3800 }), 4200 * ms},
		"a drift of":               {shift(func(now frame.Millis) frame.Millis { return now / 800 }), 33200 * ms},
		"0.08 % is allowed":        {shift(func(now frame.Millis) frame.Millis { return now / 1250 }), 0},
		"losses are allowed":       {sparse, 0},
	} {
		t.Run(cause, func(t *testing.T) {
			b := connected(t, dut.Onboard, dut.SL4)
			b.meddle = only(dut.Onboard, c.meddle, frame.Sync)
			b.run(70 * sec)
			if c.at == 0 {
				assert.Empty(t, b.faults())
				assert.Empty(t, b.heard(dut.STM))
				return
			}
			b.assertReaction(dut.STM, c.at, 0x22, true)
			assert.Contains(t, b.faults()[0], cause)
			b.meddle = nil
			b.run(10 * sec)
			b.connect(dut.SL4)
			difftest.Assert(t, []string{c.at.String() + " disconnect final", "1m24s disconnect final"}, b.heard(dut.STM))
		})
	}
}

// SUBSET-056 7.4.3.6: one message in 2 s is enough for each resynchronisation, but not for a time frame.
func TestTooFewReferenceTimes(t *testing.T) {
	b := connected(t, dut.Onboard, dut.SL4)
	slow := rewrite(func(t *frame.Telegram) { t.Number, t.Time = 18+t.Number/10, t.Time-1800 })
	b.meddle = only(dut.Onboard, func(f dut.Frame, t frame.Telegram) []dut.Frame {
		return slow(f, t)[:1-min(1, t.Number%10)]
	}, frame.Sync)
	b.run(70 * sec)
	b.assertReaction(dut.STM, 63200*ms, 0x22, true)
	assert.Contains(t, b.faults()[0], "only 15 reference times")
}
