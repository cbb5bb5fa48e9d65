package safety_test

import (
	"slices"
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

// state is a message of one packet, STM-14 or STM-15, whose variable has four bits (SUBSET-058 7.2.6, 7.2.7).
func state(stm, packet, value byte) dut.Message {
	return message(stm, 6, packet, 0, 0xC8|value>>1, value<<7)
}

// SUBSET-035 8.8.1.2, 9.3.1.4.1
func TestOnlyAnSTMInFAMayFallSilent(t *testing.T) {
	const tested, fa, da = 20, 8, 7
	failure := dut.National{Event: dut.Failure}
	for name, c := range map[string]struct {
		before  func(*bench)
		excused bool
	}{
		"ordered to FA":      {func(b *bench) { b.say(dut.Onboard, state(tested, 14, fa)) }, true},
		"has reported FA":    {func(b *bench) { b.say(dut.STM, state(tested, 15, fa)) }, true},
		"told to fail":       {func(b *bench) { b.send(failure) }, true},
		"failed by hand":     {func(b *bench) { b.top.Foresee(failure) }, true},
		"being switched off": {func(b *bench) { b.top.Foresee(dut.Power{}) }, true},

		"ordered to DA":           {func(b *bench) { b.say(dut.Onboard, state(tested, 14, da)) }, false},
		"has reported DA":         {func(b *bench) { b.say(dut.STM, state(tested, 15, da)) }, false},
		"another is ordered":      {func(b *bench) { b.say(dut.Onboard, state(21, 14, fa)) }, false},
		"another has reported FA": {func(b *bench) { b.say(dut.STM, state(21, 15, fa)) }, false},
		"told to trip":            {func(b *bench) { b.send(dut.National{Event: dut.TripStarts}) }, false},
		"restarted since": {func(b *bench) {
			b.say(dut.STM, state(tested, 15, fa))
			b.send(dut.Power{})
			b.send(dut.Power{On: true})
			b.run(4 * sec)
			b.connect(dut.SL4)
		}, false},
	} {
		b := benchWith(t, dut.STM, safety.Bench{STM: tested}, safety.Usual())
		b.run(4 * sec)
		b.connect(dut.SL4)
		c.before(b)
		b.meddle = only(dut.STM, lose, frame.Idle)
		b.run(20 * sec)
		assert.Equal(t, c.excused, len(b.faults()) == 0, "%s: %v", name, b.faults())
	}
}

func TestFAExcusesNothingButAnSTMsSilence(t *testing.T) {
	for device, meddle := range map[dut.Side]meddler{dut.STM: corrupt, dut.Onboard: lose} {
		b := connected(t, device, dut.SL4)
		b.say(dut.STM, state(0, 15, 8))
		b.meddle = only(device, meddle, frame.Idle)
		b.run(20 * sec)
		assert.NotEmpty(t, b.faults(), device)
	}
}

// SUBSET-057 5.2.6.3 to 5.2.6.5
func TestDataIsASignOfLife(t *testing.T) {
	for _, side := range sides {
		b := connected(t, side, dut.SL4)
		for range 30 {
			b.run(900 * ms)
			b.say(side, message(1))
		}
		assert.False(t, slices.ContainsFunc(b.sent(frame.Idle), func(f tapped) bool { return f.From == address(side) }))
		assert.Empty(t, b.sent(frame.Disconnect))
		assert.Len(t, b.times(trace.Idle{Link: control}), 30)

		b.meddle = only(other(side), lose, frame.Disconnect)
		b.say(other(side), dut.Disconnect{Link: control})
		b.forget()
		b.say(side, message(1))
		assert.Len(t, b.times(trace.Idle{Link: control}), 1, "on a connection that should be silent, too")
	}
}

// judgement is what the harness's end has made of the device.
type judgement struct{ Doubts, Faults int }

func (b *bench) judgement() (j judgement) {
	for _, o := range b.outputs {
		if fault, is := o.Event.(trace.LinkFault); is && fault.Doubtful {
			j.Doubts++
		} else if is {
			j.Faults++
		}
	}
	return j
}

// holdBack keeps the device's frames of a command, and all that follow on their SAP, from the harness for a time.
func (b *bench) holdBack(command frame.Command, span time.Duration, cause func()) {
	var held []dut.Frame
	b.meddle = func(f dut.Frame, t frame.Telegram) []dut.Frame {
		if f.From == address(b.device.side) && (t.Command == command || len(held) > 0 && f.SAP == held[0].SAP) {
			held = append(held, f)
			return nil
		}
		return []dut.Frame{f}
	}
	cause()
	b.run(span)
	b.meddle = nil
	for _, f := range held {
		b.late = append(b.late, dut.Output{At: b.now, Event: f})
	}
	b.run(0)
}

func TestATimeThatIsOffByLessThanTheUncertainty(t *testing.T) {
	const uncertainty = 50 * ms
	connect := func(b *bench) { b.connect(dut.SL4) }
	answersLate := func(command frame.Command, limit time.Duration) func(*bench, time.Duration) {
		return func(b *bench, miss time.Duration) { b.holdBack(command, limit+miss, func() { connect(b) }) }
	}
	patient := func(p *safety.Parameters, _ time.Duration) {
		p.AcknowledgementTimeout, p.IdleTimeout, p.Transfer.Dynamic = time.Minute, 0, 60_000
	}
	for name, c := range map[string]struct {
		sides  []dut.Side
		device func(p *safety.Parameters, miss time.Duration)
		play   func(b *bench, miss time.Duration)
	}{
		"too old":         {sides: sides, device: func(p *safety.Parameters, miss time.Duration) { p.StampAge = 1250*ms + miss }},
		"too young":       {sides: sides, device: func(p *safety.Parameters, miss time.Duration) { p.StampAge = -100*ms - miss }},
		"idle":            {sides: sides, device: func(p *safety.Parameters, miss time.Duration) { p.IdleInterval = 5*sec + miss }},
		"acknowledgement": {sides[:1], patient, answersLate(frame.AuthenticationAck, 5*sec)},
		"ready to run": {sides[:1], patient, func(b *bench, miss time.Duration) {
			b.say(dut.STM, dut.Connect{Link: control, Safety: dut.SL4})
			b.holdBack(frame.ReadyToRun, 10*sec+miss, func() {
				b.say(dut.Onboard, dut.Connected{Link: control})
				b.meddle = loseTimeOut(b.meddle)
			})
		}},
		"run": {sides[1:], patient, answersLate(frame.Run, 10*sec)},
		"a step in the reference time": {sides: sides[:1], play: func(b *bench, miss time.Duration) {
			connect(b)
			b.meddle = only(dut.Onboard, rewrite(func(t *frame.Telegram) {
				if t.Number == 25 {
					t.Time += frame.Millis(100 + miss/ms)
				}
			}), frame.Sync)
		}},
		"a gap in the reference time": {sides[:1], func(p *safety.Parameters, miss time.Duration) { p.Sync.Later = 3*sec + miss },
			func(b *bench, _ time.Duration) { b.run(110 * sec); connect(b) }},
	} {
		for _, side := range c.sides {
			for miss, doubtful := range map[time.Duration]bool{ms: true, uncertainty - ms: true, uncertainty: false, 2 * uncertainty: false} {
				parameters := safety.Usual()
				if c.device != nil {
					c.device(&parameters, miss)
				}
				b := benchWith(t, side, safety.Bench{Uncertainty: uncertainty}, parameters)
				b.run(4 * sec)
				if c.play == nil {
					connect(b)
				} else {
					c.play(b, miss)
				}
				b.run(12 * sec)
				if !doubtful {
					assert.NotZero(t, b.judgement().Faults, "%s, %s, %v", name, side, miss)
					continue
				}
				difftest.Assert(t, judgement{Doubts: 1}, b.judgement(), "%s, %s, %v: %v", name, side, miss, b.faults())
				assert.False(t, slices.ContainsFunc(b.sent(frame.Disconnect), func(f tapped) bool { return f.From != address(side) }), name)
			}
		}
	}
}

// loseTimeOut drops the on-board's disconnection, which its own set-up timer causes.
func loseTimeOut(others meddler) meddler {
	return func(f dut.Frame, t frame.Telegram) []dut.Frame {
		if f.From == address(dut.Onboard) && t.Command == frame.Disconnect {
			return nil
		}
		return others(f, t)
	}
}

// SUBSET-056 7.4.3.7: 0.12 % is 36 ms in a time frame, and so 6 ms too much.
func TestALongTermDriftNearItsLimit(t *testing.T) {
	for uncertainty, want := range map[time.Duration]judgement{10 * ms: {Doubts: 1}, 3 * ms: {Faults: 1}} {
		parameters := safety.Usual()
		parameters.Clock.DriftPPM = 1200
		b := benchWith(t, dut.Onboard, safety.Bench{Uncertainty: uncertainty}, parameters)
		b.run(100 * sec)
		difftest.Assert(t, want, b.judgement(), uncertainty)
	}
}

// SUBSET-056 7.4.3.6: at 1.67 s apart, the 18th message comes 60 ms after the end of a time frame.
func TestATimeFrameThatIsNearlyFull(t *testing.T) {
	for uncertainty, want := range map[time.Duration]judgement{61 * ms: {Doubts: 1}, 59 * ms: {Faults: 1}} {
		parameters := safety.Usual()
		parameters.Sync.First = 1670 * ms
		b := benchWith(t, dut.Onboard, safety.Bench{Uncertainty: uncertainty}, parameters)
		b.run(100 * sec)
		difftest.Assert(t, want, b.judgement(), uncertainty)
	}
}

// SUBSET-056 7.7.1.2.1
func TestARefusalForWantOfAClock(t *testing.T) {
	for _, level := range levels {
		parameters := safety.Usual()
		parameters.UnsynchronisedFor = 5 * sec
		b := benchWith(t, dut.Onboard, safety.Bench{}, parameters)
		b.run(4 * sec)
		b.connect(level)
		b.run(10 * sec)
		b.connect(level)
		difftest.Assert(t, []string{"4s disconnect", "14s connected"}, b.heard(dut.STM))
		require.Len(t, b.sent(frame.Disconnect), 1)
		assert.EqualValues(t, 0x21, b.sent(frame.Disconnect)[0].Reason)
		assert.Empty(t, b.faults())
	}
}

func TestPowerByHand(t *testing.T) {
	b := connected(t, dut.Onboard, dut.SL4)
	byHand := func(on bool) {
		b.top.Foresee(dut.Power{On: on})
		b.run(2 * sec)
		_, err := b.Device.Send(dut.Power{On: on})
		require.NoError(t, err)
		b.run(8 * sec) // the operator is slow to confirm
		b.top.Witness(dut.Power{On: on})
	}
	byHand(false)
	byHand(true)
	assert.Empty(t, b.faults())
	b.forget()
	b.connect(dut.SL4)
	difftest.Assert(t, []string{"24s connected"}, b.heard(dut.STM))

	b.meddle = only(dut.Onboard, lose, frame.Sync)
	b.run(4 * sec)
	assert.Len(t, b.faults(), 1, "with power again, silence is a fault again")
}
