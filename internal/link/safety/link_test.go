package safety_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
	"github.com/stmtest/stmtest/internal/trace"
)

// only meddles with the frames of some commands from one side.
func only(side dut.Side, meddle meddler, commands ...frame.Command) meddler {
	return func(f dut.Frame, t frame.Telegram) []dut.Frame {
		if f.From == address(side) && slices.Contains(commands, t.Command) {
			return meddle(f, t)
		}
		return []dut.Frame{f}
	}
}

func lose(dut.Frame, frame.Telegram) []dut.Frame { return nil }

func repeat(f dut.Frame, _ frame.Telegram) []dut.Frame { return []dut.Frame{f, f} }

func corrupt(f dut.Frame, _ frame.Telegram) []dut.Frame {
	f.Data = slices.Clone(f.Data)
	f.Data[len(f.Data)-1] ^= 1
	return []dut.Frame{f}
}

// delay lets each frame arrive when the one a number of places later is sent.
func delay(places int) meddler {
	var line []dut.Frame
	return func(f dut.Frame, _ frame.Telegram) []dut.Frame {
		if line = append(line, f); len(line) <= places {
			return nil
		}
		return line[len(line)-1-places:][:1]
	}
}

// swap exchanges the first two frames.
func swap() meddler {
	var line []dut.Frame
	return func(f dut.Frame, _ frame.Telegram) []dut.Frame {
		if line = slices.Insert(line, 0, f); len(line) == 2 {
			return line
		}
		return nil
	}
}

// rewrite changes a telegram and gives it a correct CRC, if its whole sequence number is sent or its level is 0.
func rewrite(change func(*frame.Telegram)) meddler {
	return func(f dut.Frame, t frame.Telegram) []dut.Frame {
		change(&t)
		f.Data = nil
		f, err := t.Encode(f)
		if err != nil {
			panic(err)
		}
		return []dut.Frame{f}
	}
}

// assertReaction checks the first Disconnect telegram of a side, and that the
// harness's end notes a fault just when it is the one that reacts.
func (b *bench) assertReaction(side dut.Side, at time.Duration, reason frame.Reason, final bool) {
	b.tb.Helper()
	sent := b.sent(frame.Disconnect)
	i := slices.IndexFunc(sent, func(f tapped) bool { return f.From == address(side) })
	require.GreaterOrEqual(b.tb, i, 0, "no Disconnect telegram")
	difftest.Assert(b.tb, []any{at, reason, final}, []any{sent[i].at, sent[i].Reason, sent[i].NewSetup == 0})
	if side != b.device.side {
		require.NotEmpty(b.tb, b.faults())
		assert.Contains(b.tb, b.faults()[0], reason.String())
	}
}

// SUBSET-057 5.2.5.7.3
func TestADisturbedFrameClosesTheConnection(t *testing.T) {
	everywhere(t, levels, func(t *testing.T, device dut.Side, level dut.SafetyLevel) {
		t.Helper()
		for _, from := range sides {
			for name, meddle := range map[string]meddler{"lost": lose, "repeated": repeat, "reordered": swap(), "corrupted": corrupt} {
				if name == "corrupted" && level == dut.SL0 {
					continue
				}
				b := connected(t, device, level)
				b.meddle = only(from, meddle, frame.Data)
				b.say(from, message(1), message(2))
				b.run(10 * sec)
				at, want := 4*sec, []string{"4s disconnect"}
				switch name {
				case "lost": // shown by the next idle telegram
					at, want = 5*sec, []string{"5s disconnect"}
				case "repeated":
					want = []string{"4s message 01", "4s disconnect"}
				}
				difftest.Assert(t, want, b.heard(other(from)), "%s from %s", name, from)
				difftest.Assert(t, want[len(want)-1:], b.heard(from), "%s from %s", name, from)
				b.assertReaction(other(from), at, 0x06, false)
			}
		}
	})
}

// SUBSET-057 5.2.5.8.4, 5.5.1.3.1
func TestASecondIncorrectFrameIsFinal(t *testing.T) {
	everywhere(t, levels, func(t *testing.T, device dut.Side, level dut.SafetyLevel) {
		t.Helper()
		for _, pause := range []time.Duration{5900 * ms, 6 * sec} {
			b := connected(t, device, level)
			b.meddle = only(device, repeat, frame.Data)
			b.say(device, message(1))
			b.run(pause)
			b.connect(level)
			b.forget()
			b.say(device, message(2))
			if pause < 6*sec && level != dut.SL0 {
				b.assertReaction(other(device), 4*sec+pause, 0x07, true)
			} else {
				b.assertReaction(other(device), 4*sec+pause, 0x06, false)
			}
		}
	})
}

// SUBSET-057 5.2.6.3, 5.2.6.4
func TestThePeersIdleTimeOutIsSupervised(t *testing.T) {
	everywhere(t, levels, func(t *testing.T, device dut.Side, level dut.SafetyLevel) {
		t.Helper()
		for _, timeout := range []uint16{0, 2500} {
			b := newBench(t, device, 1)
			b.run(4 * sec)
			b.meddle = only(device, rewrite(func(t *frame.Telegram) { t.IdleTimeoutMillis = timeout }), frame.ConnectRequest, frame.ConnectConfirm)
			b.connect(level)
			b.run(3 * sec)
			b.meddle = only(device, lose, frame.Idle)
			b.run(60 * sec)
			if timeout == 0 {
				assert.Empty(t, b.sent(frame.Disconnect))
			} else {
				b.assertReaction(other(device), 9500*ms, 0x05, false)
			}
		}
	})
}

func TestAnIdleTelegramOnAClosedConnectionIsNoted(t *testing.T) {
	b := connected(t, dut.Onboard, dut.SL4)
	b.meddle = only(dut.STM, lose, frame.Disconnect)
	b.say(dut.STM, dut.Disconnect{Link: control})
	b.run(20 * sec)
	difftest.Assert(t, []time.Duration{5 * sec, 6 * sec, 7 * sec, 8 * sec}, b.times(trace.Idle{Link: control}))
	difftest.Assert(t, []string{"9s disconnect"}, b.heard(dut.Onboard))
}

func TestDisturbedSetUp(t *testing.T) {
	otherRandom := rewrite(func(t *frame.Telegram) { t.Sequence++ })
	for name, c := range map[string]struct {
		meddle meddler
		reacts dut.Side
		at     time.Duration
		reason frame.Reason
		final  bool
	}{
		"no authentication":   {only(dut.STM, lose, frame.Authentication, frame.Idle, frame.Disconnect), dut.Onboard, 9 * sec, 0x03, true},
		"no acknowledgement":  {only(dut.Onboard, lose, frame.AuthenticationAck, frame.Idle), dut.STM, 9 * sec, 0x03, true},
		"second request":      {only(dut.STM, repeat, frame.ConnectRequest), dut.Onboard, 4 * sec, 0x03, true},
		"second confirmation": {only(dut.Onboard, repeat, frame.ConnectConfirm), dut.STM, 4 * sec, 0x03, true},
		"corrupted confirm":   {only(dut.Onboard, corrupt, frame.ConnectConfirm), dut.STM, 4 * sec, 0x06, false},
		"confirm at SL 2":     {only(dut.Onboard, rewrite(func(t *frame.Telegram) { t.Level = dut.SL2 }), frame.ConnectConfirm), dut.STM, 4 * sec, 0x06, false},
		"wrong number":        {only(dut.Onboard, otherRandom, frame.ConnectConfirm), dut.Onboard, 4 * sec, 0x03, true},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBench(t, other(c.reacts), 1)
			b.run(4 * sec)
			b.meddle = c.meddle
			b.say(dut.STM, dut.Connect{Link: control, Safety: dut.SL4})
			b.run(20 * sec)
			b.assertReaction(c.reacts, c.at, c.reason, c.final)
			assert.NotContains(t, b.heard(dut.STM), "4s connected")
		})
	}
}

// SUBSET-057 5.2.5.7.2
func TestARequestWithoutAnswerTimesOut(t *testing.T) {
	for _, meddle := range []meddler{lose, corrupt} {
		b := newBench(t, dut.STM, 1)
		b.run(4 * sec)
		b.meddle = only(dut.STM, meddle, frame.ConnectRequest)
		b.connect(dut.SL4)
		b.run(20 * sec)
		b.assertReaction(dut.STM, 9*sec, 0x02, false)
		difftest.Assert(t, []string{"9s disconnect"}, b.heard(dut.STM))
		assert.Empty(t, b.heard(dut.Onboard))
	}
}

// SUBSET-056 7.6.1.3, 7.7.1.3
func TestTheTimeLayersSetUpTimesOut(t *testing.T) {
	toIdle := rewrite(func(t *frame.Telegram) { t.Command = frame.Idle })
	for device, reason := range map[dut.Side]frame.Reason{dut.Onboard: 0x23, dut.STM: 0x24} {
		b := newBench(t, device, 1)
		b.run(4 * sec)
		b.meddle = only(device, toIdle, frame.ReadyToRun, frame.Run)
		b.connect(dut.SL0)
		b.meddle = only(device, toIdle, frame.Disconnect)
		b.run(20 * sec)
		b.assertReaction(other(device), 14*sec, reason, false)
	}
}

func TestOtherCommandsOnAnOpenConnection(t *testing.T) {
	for _, c := range []struct {
		command frame.Command
		reason  frame.Reason // 0 where the connection stays
		faults  int
	}{
		{0x0E, 0, 0}, {0x25, 0, 0}, // reserved: SUBSET-057 5.1.1.5.2, SUBSET-056 6.1.1.6
		{frame.Run, 0, 1},
		{frame.ConnectRequest, 0x04, 1}, {frame.ConnectConfirm, 0x04, 1}, // SUBSET-057 5.2.5.7.5
		{frame.Authentication, 0x06, 1}, // SUBSET-057 5.2.5.7.3
	} {
		b := connected(t, dut.STM, dut.SL0)
		b.meddle = only(dut.STM, rewrite(func(t *frame.Telegram) { t.Command = c.command }), frame.Data)
		b.say(dut.STM, message(1))
		b.run(10 * sec)
		assert.Len(t, b.faults(), c.faults)
		if c.reason == 0 {
			assert.Empty(t, b.heard(dut.Onboard))
		} else {
			b.assertReaction(dut.Onboard, 4*sec, c.reason, false)
		}
	}
}

// SUBSET-056 7.8: STTmax is 1000 + 100 + 50 + 100 ms.
func TestADelayedMessage(t *testing.T) {
	everywhere(t, levels, func(t *testing.T, device dut.Side, level dut.SafetyLevel) {
		t.Helper()
		for _, late := range []time.Duration{1249 * ms, 1250 * ms} {
			b := connected(t, device, level)
			b.meddle = only(device, delay(2), frame.Data, frame.Idle)
			b.say(device, message(1))
			b.run(late) // with one idle telegram
			b.say(device, message(2))
			if late == 1249*ms {
				difftest.Assert(t, []string{"5.249s message 01"}, b.heard(other(device)))
			} else {
				difftest.Assert(t, []string{"5.25s disconnect"}, b.heard(other(device)))
				b.assertReaction(other(device), 5250*ms, 0x26, false)
			}
		}
	})
}

// SUBSET-056 7.8.1.7: STTmin is the sender's static time less 100 ms.
func TestAMessageThatComesTooSoon(t *testing.T) {
	for static, want := range map[int32]string{99: "4s connected", 100: "4s disconnect"} {
		b := newBench(t, dut.Onboard, 1)
		b.run(4 * sec)
		b.meddle = only(dut.Onboard, rewrite(func(t *frame.Telegram) { t.Transfer.Static = static }), frame.ConnectConfirm)
		b.connect(dut.SL4)
		difftest.Assert(t, []string{want}, b.heard(dut.STM))
		if static == 100 {
			b.assertReaction(dut.STM, 4*sec, 0x25, false)
		}
	}
}

// FuzzFrames puts any bytes in place of one frame of a whole connection, either way.
func FuzzFrames(f *testing.F) {
	for place := range uint8(12) {
		f.Add([]byte{place, 0xC5, 0, 0}, place, place, true)
		f.Add([]byte{3, 0, 0, 0xA1, 99, 0, 0, 0, 3, 0, 0, 21, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0}, place, place/2, place%2 == 0)
	}
	f.Fuzz(func(t *testing.T, data []byte, place, variant uint8, repair bool) {
		level := levels[variant%3]
		b := newBench(t, sides[variant%2], 1)
		b.run(4 * sec)
		count := 0
		b.meddle = func(f dut.Frame, _ frame.Telegram) []dut.Frame {
			if count++; count != int(place%32)+1 {
				return []dut.Frame{f}
			}
			f.Data = data
			if telegram := new(frame.Telegram); repair && telegram.Parse(f) == nil {
				return rewrite(func(*frame.Telegram) {})(f, *telegram)
			}
			return []dut.Frame{f}
		}
		b.connect(level)
		b.say(dut.STM, message(1))
		b.say(dut.Onboard, message(2))
		b.run(20 * sec)

		b.meddle = nil
		b.send(dut.Power{})
		b.send(dut.Power{On: true})
		b.run(10 * sec)
		b.forget()
		b.connect(level)
		difftest.Require(t, []string{"34s connected"}, b.heard(dut.STM), "a restart mends whatever happened")
	})
}
