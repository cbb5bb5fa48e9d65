package adaptor

import (
	"context"
	"fmt"
	"net"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
)

const (
	short = 200 * time.Millisecond
	brake = `{"type":"output","epoch":%[1]d,"at_ns":0,"kind":"train_commands","event":{"emergency_brake":true}}`
)

func reached(at int) string { return fmt.Sprintf(`{"type":"reached","epoch":%%[1]d,"at_ns":%d}`, at) }

func edited(text, old, replacement string) reply {
	return say(strings.Replace(text, old, replacement, 1))
}

func TestHostileDevices(t *testing.T) {
	greeting := hello(lockStep)
	bulk := `{"type":"output","epoch":%[1]d,"kind":"record","at_ns":0,"event":{"hex":"` + strings.Repeat("00", 30_000) + `"}}`
	for _, tc := range []struct {
		name     string
		on       lineType
		reply    reply
		timeouts Timeouts
		want     string
	}{
		{"silent at once", helloLine, silent, Timeouts{Greeting: short}, "no greeting within 200ms (timeouts.greeting)"},
		{"echo", helloLine, echo, patient, "it echoes the runner's hello line"},
		{"garbage", helloLine, say("\x1b[2Jlogin:"), patient, `"\x1b[2Jlogin:" is not a line of the protocol`},
		{"other JSON", helloLine, say("{}"), patient, "has no type"},
		{"endless line", helloLine, forever(noLineEnd), patient, "longer than 64 KiB"},
		{"hangs up", helloLine, hangUp, patient, "it closed the link"},
		{"later protocol", helloLine, edited(greeting, ":1,", ":2,"), patient, "it speaks protocol 2"},
		{"no clock", helloLine, edited(greeting, "lock_step", ""), patient, `the greeting's clock is ""`},
		{"unknown interface", helloLine, edited(greeting, "power", "steam"), patient, `interface is "steam"`},
		{"never ready", resetLine, silent, Timeouts{Reset: short}, "no answer to the reset within 200ms"},
		{"output before ready", resetLine, say(brake), patient, `"output" came in place of "ready"`},
		{"reports an error", resetLine, say(`{"type":"error","text":"no\nrack"}`), patient, `reports: "no\nrack"`},
		{"silent later", advanceLine, silent, Timeouts{Advance: short}, "no answer to an advance within 200ms"},
		{"echo later", advanceLine, echo, patient, "it echoes the runner's advance line"},
		{"dies mid-case", advanceLine, hangUp, patient, "it closed the link"},
		{"stops short", advanceLine, say(reached(0)), patient, "its clock has stalled at 0s, short of 1m0s"},
		{"talks on the spot", advanceLine, say(brake + "\n" + reached(0)), Timeouts{Advance: short}, "(timeouts.advance)"},
		{"runs past an output", advanceLine, say(brake + "\n" + reached(7)), patient, "ran on to 7ns after an output at 0s"},
		{"runs backwards", advanceLine, say(reached(-1)), patient, "outside the advance"},
		{"runs too far", advanceLine, say(reached(61e9)), patient, "outside the advance"},
		{"floods", advanceLine, forever(say(bulk)), patient, "it floods the link"},
		{"no epoch", advanceLine, say(`{"type":"reached","at_ns":0}`), patient, "has no epoch"},
		{"epoch to come", advanceLine, say(`{"type":"reached","epoch":9,"at_ns":0}`), patient, "has epoch 9"},
		{"misspelt member", advanceLine, edited(brake, "y_brake", "y_break"), patient, `unknown field "emergency_break"`},
		{"the harness's note", advanceLine, edited(brake, "train_commands", "mark"), patient, `unknown kind of event "mark"`},
		{"input as output", advanceLine, edited(brake, `train_commands","event":{"emergency_brake`, `power","event":{"on`), patient, "the input power as an output"},
		{"wrong bus level", advanceLine, edited(brake, `train_commands","event":{"emergency_brake":true`, `frame","event":{`), patient, "bus level"},
		{"unlisted interface", advanceLine, edited(brake, `train_commands","event":{"emergency_brake`, `display","event":{"braking`), patient, `needs the interface "dmi"`},
		{"real time: frozen", pingLine, silent, Timeouts{Silence: short}, "no answer to a ping within 200ms"},
		{"real time: echo", pingLine, echo, Timeouts{}, "it echoes the runner's ping line"},
		{"real time: dies", inputLine, hangUp, patient, "it closed the link"},
		{"real time: endless line", inputLine, forever(noLineEnd), patient, "longer than 64 KiB"},
		{"real time: floods", inputLine, forever(say(bulk)), patient, "it floods the link"},
		{"real time: wrong stamp", inputLine, edited(brake, ":0,", ":9000000000000,"), patient, "an output stamped 2h30m0s"},
	} {
		t.Run(tc.name, func(t *testing.T) {
			t.Parallel()
			clock := lockStep
			if strings.HasPrefix(tc.name, "real time") {
				clock = dut.RealTime
			}
			_, err := play(t.Context(), open(t, mock(t, clock, script{tc.on: tc.reply}), tc.timeouts), time.Minute)
			assert.ErrorContains(t, err, tc.want)
		})
	}
}

func TestRefusedConnection(t *testing.T) {
	listener, address := loopback(t)
	require.NoError(t, listener.Close())
	_, err := play(t.Context(), open(t, address, patient), time.Second)
	assert.ErrorContains(t, err, address.url+": cannot connect")
}

func TestLateAnswerDoesNotCount(t *testing.T) {
	late := strings.Replace(brake, "%[1]d", "1", 1)
	for _, clock := range []dut.Clock{lockStep, dut.RealTime} {
		// The output is of epoch 1 whenever it comes, and it comes on both sides of a later ready line.
		device := open(t, mock(t, clock, script{resetLine: func(conn net.Conn, got line) {
			if got.Epoch > 1 {
				say(late)(conn, got)
			}
			getReady(conn, got)
			say(late)(conn, got)
		}}), patient)
		require.NoError(t, device.Reset(t.Context(), dut.Config{}))
		_, outputs, err := device.Advance(t.Context(), time.Minute)
		if clock == lockStep {
			require.ErrorContains(t, err, "after an output") // It was heard. The link is opened again.
			require.NoError(t, device.Reset(t.Context(), dut.Config{}))
		} else {
			require.Len(t, outputs, 1)
		}
		count, err := play(t.Context(), device, 50*time.Millisecond)
		require.NoError(t, err)
		assert.Zero(t, count, clock)
	}
}

func TestReconnectsForTheNextScenario(t *testing.T) {
	var advances atomic.Int32
	device := open(t, mock(t, lockStep, script{advanceLine: func(conn net.Conn, got line) {
		// It dies in the first scenario, and again once the second is over.
		n := advances.Add(1)
		if n > 1 {
			reach(conn, got)
		}
		if n < 3 {
			hangUp(conn, got)
		}
	}}), patient)
	for _, want := range []error{errClosed, nil, nil} {
		_, err := play(t.Context(), device, time.Second)
		require.ErrorIs(t, err, want)
	}
}

func TestGivesUpOnAChangedDevice(t *testing.T) {
	var hellos atomic.Int32
	device := open(t, mock(t, lockStep, script{helloLine: func(conn net.Conn, got line) {
		edited(hello(lockStep), "Mock", fmt.Sprint("Mock ", hellos.Add(1)))(conn, got)
	}}), patient)
	for range 10 {
		require.ErrorContains(t, device.Reset(t.Context(), dut.Config{}), "its greeting differs")
	}
	assert.EqualValues(t, 1+3, hellos.Load())
}

func TestInterruptEndsAWait(t *testing.T) {
	for clock, on := range map[dut.Clock]lineType{lockStep: advanceLine, dut.RealTime: inputLine} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := play(ctx, open(t, mock(t, clock, script{on: func(net.Conn, line) { cancel() }}), patient), time.Hour)
		assert.ErrorIs(t, err, context.Canceled)
	}
}
