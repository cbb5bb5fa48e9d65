package safety_test

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/link/safety"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
	"github.com/stmtest/stmtest/internal/trace"
)

func TestAConnectionFromSetUpToItsEnd(t *testing.T) {
	everywhere(t, levels, func(t *testing.T, side dut.Side, level dut.SafetyLevel) {
		t.Helper()
		b := newBench(t, side, 1)
		b.say(dut.STM, dut.Connect{Link: control, Safety: level})
		b.run(3300 * ms) // 16 pairs take 17 messages, 200 ms apart
		b.say(dut.Onboard, dut.Connected{Link: control}, message(1))
		b.run(200 * sec)
		b.say(dut.STM, message(2), dut.Disconnect{Link: control})
		b.run(20 * sec)

		difftest.Assert(t, []string{"3.3s connected", "3.3s message 01"}, b.heard(dut.STM))
		difftest.Assert(t, []string{fmt.Sprint("3.2s connect SL ", level), "3m23.3s message 02", "3m23.3s disconnect"}, b.heard(dut.Onboard))
		assert.Empty(t, b.faults())
		assert.Len(t, b.times(trace.Idle{Link: control}), 200+1, "idle telegrams, and one of data")

		want := []frame.Command{frame.ConnectRequest, frame.ConnectConfirm, frame.Authentication, frame.AuthenticationAck}
		if level == dut.SL0 {
			want = want[:2]
		}
		var got []frame.Command
		for _, f := range b.frames {
			if !frame.IsMulticast(f.Frame) && f.Command != frame.Idle {
				got = append(got, f.Command)
			}
		}
		difftest.Assert(t, append(want, frame.ReadyToRun, frame.Run, frame.Data, frame.Data, frame.Disconnect), got)
	})
}

func TestAuthenticationNumbers(t *testing.T) {
	for level, step := range map[dut.SafetyLevel]uint32{dut.SL4: 1, dut.SL2: 2} { // SUBSET-057 5.1.4
		b := newBench(t, dut.Onboard, 1)
		b.run(4 * sec)
		b.connect(level)
		assert.Equal(t, b.sent(frame.ConnectConfirm)[0].Sequence+step, b.sent(frame.Authentication)[0].Number)
		assert.Equal(t, b.sent(frame.ConnectRequest)[0].Sequence+step, b.sent(frame.AuthenticationAck)[0].Number)
	}
}

func TestTheOnboardsAnswers(t *testing.T) {
	accept, refuse := dut.Connected{Link: control}, dut.Disconnect{Link: control}
	for name, c := range map[string]struct {
		answer []dut.Event
		want   []string
	}{
		"refusal":       {[]dut.Event{refuse}, []string{"4s disconnect"}},
		"final refusal": {[]dut.Event{dut.Disconnect{Link: control, Final: true}}, []string{"4s disconnect final"}},
		"last words":    {[]dut.Event{accept, message(7), refuse}, []string{"4s connected", "4s message 07", "4s disconnect"}},
		"none":          {nil, []string{"14s disconnect"}},
	} {
		for _, side := range sides {
			b := newBench(t, side, 1)
			b.run(4 * sec)
			b.say(dut.STM, dut.Connect{Link: control, Safety: dut.SL4})
			b.say(dut.Onboard, c.answer...)
			b.run(20 * sec)
			difftest.Assert(t, c.want, b.heard(dut.STM), "%s, %s", name, side)
		}
	}
}

func TestConnectingAgain(t *testing.T) {
	for _, c := range []struct {
		device, closer dut.Side
		final          bool
		want           string
	}{
		{dut.Onboard, dut.Onboard, false, "4s connected"},
		{dut.STM, dut.STM, false, "4s connected"},
		{dut.Onboard, dut.Onboard, true, "9s disconnect"}, // Defect does not answer
		{dut.Onboard, dut.STM, true, "4s connected"},      // the harness plays a restart
		{dut.STM, dut.Onboard, true, "4s disconnect final"},
		{dut.STM, dut.STM, true, "4s disconnect final"},
	} {
		b := connected(t, c.device, dut.SL4)
		b.say(c.closer, dut.Disconnect{Link: control, Final: c.final})
		b.forget()
		b.connect(dut.SL4)
		b.run(20 * sec)
		difftest.Assert(t, []string{c.want}, b.heard(dut.STM), "%+v", c)
		assert.Empty(t, b.faults())
	}
}

func TestARestartForgetsConnections(t *testing.T) {
	for _, side := range sides {
		b := connected(t, side, dut.SL4)
		b.say(side, dut.Disconnect{Link: control, Final: true})
		b.send(dut.Power{})
		b.forget()
		b.run(20 * sec)
		assert.Empty(t, b.outputs)
		assert.Equal(t, side == dut.STM, len(b.frames) > 0, "only the harness's reference clock goes on")
		b.send(dut.Power{On: true})
		b.run(4 * sec)
		b.connect(dut.SL4)
		difftest.Assert(t, []string{"28s connected"}, b.heard(dut.STM))
		assert.Empty(t, b.faults())
	}
}

func TestTheSeedDecidesTheFrames(t *testing.T) {
	frames := func(seed uint64) []tapped {
		b := newBench(t, dut.Onboard, seed)
		b.run(4 * sec)
		b.connect(dut.SL4)
		return b.frames
	}
	first, again := frames(1), frames(1)
	difftest.Assert(t, first, again)
	assert.NotEqual(t, first, frames(2))
}

func TestOtherEventsPassThrough(t *testing.T) {
	b := connected(t, dut.Onboard, dut.SL4)
	b.say(dut.STM, dut.Motion{Speed: 3})
	b.say(dut.Onboard, dut.TrainCommands{ServiceBrake: true})
	difftest.Assert(t, []dut.Output{{At: 4 * sec, Event: dut.Motion{Speed: 3}}}, b.device.got)
	difftest.Assert(t, []dut.Output{{At: 4 * sec, Event: dut.TrainCommands{ServiceBrake: true}}}, b.outputs)
	assert.Equal(t, dut.FDL, b.Info().Bus)
	assert.Equal(t, dut.Application, b.top.Info().Bus)
}

func TestWhatCannotBeSentIsAnError(t *testing.T) {
	b := connected(t, dut.Onboard, dut.SL4)
	b.send(message(make([]byte, 232)...)) // 244 less header 2, time stamp 4 and CRC 6
	for want, e := range map[string]dut.Event{
		"245 bytes":       message(make([]byte, 233)...),
		"at SL 3":         dut.Connect{Link: control, Safety: 3},
		"address 127":     dut.Connect{Link: odometer},
		"wrong bus level": dut.Frame{},
	} {
		_, err := b.top.Send(e)
		assert.ErrorContains(t, err, want)
	}
	b.forget()
	b.say(dut.STM, message(1))
	difftest.Assert(t, []string{"4s message 01"}, b.heard(dut.Onboard), "the connection is unharmed")
}

// stuck is a device whose clock stands still.
type stuck struct{ puppet }

func (s *stuck) Advance(context.Context, time.Duration) (time.Duration, []dut.Output, error) {
	return 0, s.pending, nil
}

func TestABrokenDeviceDoesNotHangTheHarness(t *testing.T) {
	for want, e := range map[string]dut.Event{"floods": dut.Frame{Data: []byte{0, 0xC7}}, "wrong bus level": message(1)} {
		device := &stuck{puppet{side: dut.Onboard}}
		device.give(e)
		_, _, err := safety.Above(device, safety.Bench{}).Advance(t.Context(), sec)
		assert.ErrorContains(t, err, want)
	}
	at, _, err := safety.Above(&stuck{puppet{side: dut.STM}}, safety.Bench{}).Advance(t.Context(), sec)
	require.NoError(t, err)
	assert.Zero(t, at)
}

// BenchmarkSecond is one simulated second of both ends, with ten SL 4
// connections whose idle telegrams fall at different times.
func BenchmarkSecond(b *testing.B) {
	for name, age := range map[string]time.Duration{"start-up": 5 * sec, "running": 120 * sec} {
		b.Run(name, func(b *testing.B) {
			const seconds = 100
			var rig *bench
			for i := range b.N {
				if i%seconds == 0 {
					b.StopTimer()
					rig = tenConnections(b, age)
					b.StartTimer()
				}
				for until := rig.now + sec; rig.now < until; {
					rig.now, _, _ = rig.top.Advance(context.Background(), until)
				}
			}
			require.Len(b, rig.heard(dut.Onboard), 10, "ten requests and no disconnection")
		})
	}
}

func tenConnections(tb testing.TB, age time.Duration) *bench {
	tb.Helper()
	b := &bench{tb: tb, device: &puppet{side: dut.Onboard}}
	b.top = safety.Above(safety.Below(b.device), safety.Bench{Seed: 1})
	b.send(dut.Power{On: true})
	b.run(age)
	for i := range dut.Address(10) {
		link := dut.Link{STM: 64 + i, Onboard: dut.ControlAddress, SAP: dut.SAPControl}
		b.say(dut.STM, dut.Connect{Link: link, Safety: dut.SL4})
		b.say(dut.Onboard, dut.Connected{Link: link})
		b.run(70 * ms)
	}
	return b
}
