package adaptor

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

func TestRoundTrip(t *testing.T) {
	telegram := append(bytes.Repeat([]byte{0xa5}, 26), 0xc0)
	for _, server := range []Server{{Open: newParrot}, {Open: newParrot, Balise: Shaped}, {Open: newParrot, Clock: dut.RealTime}} {
		device := open(t, served(t, server), patient)
		difftest.Assert(t, dut.Info{Name: "Parrot", Side: dut.Onboard, Clock: server.Clock, Lacks: []dut.Interface{dut.DMIInterface}}, device.Info())
		require.NoError(t, device.Reset(t.Context(), dut.Config{}))
		now, outputs, err := device.Advance(t.Context(), 20*time.Millisecond)
		require.NoError(t, err)
		require.Empty(t, outputs)
		require.GreaterOrEqual(t, now, 20*time.Millisecond)

		sent, err := device.Send(dut.Balise{Data: telegram})
		require.NoError(t, err)
		require.GreaterOrEqual(t, sent, now)
		reached, outputs, err := device.Advance(t.Context(), long)
		require.NoError(t, err)
		require.Len(t, outputs, 1)
		assert.GreaterOrEqual(t, outputs[0].At, now+5*time.Millisecond)
		assert.LessOrEqual(t, outputs[0].At, reached)
		if server.Clock == dut.LockStep {
			assert.Equal(t, 25*time.Millisecond, reached)
		}
		got := []byte(outputs[0].Event.(dut.Record).Data)
		if server.Balise == Shaped {
			require.Len(t, got, 43) // 341 bits
			got, err = codec.Deshape(got)
			require.NoError(t, err)
		}
		assert.Equal(t, telegram, got)
	}
}

func TestServerRefusesBadLines(t *testing.T) {
	const start = `{"type":"hello","protocol":1}` + "\n"
	const reset = start + `{"type":"reset","epoch":1,"config":{}}` + "\n"
	for input, want := range map[string]string{
		"GET /":                                                        "is not a line of the protocol",
		`{"type":"hello","protocol":2}`:                                "hello of protocol 1",
		start + `{"type":"ping"}`:                                      "not of the last reset's epoch",
		start + `{"type":"reset","epoch":1}`:                           "needs a config",
		reset + `{"type":"advance","epoch":1}`:                         "incomplete",
		reset + `{"type":"input","epoch":1,"kind":"power"}`:            "has no event object",
		reset + `{"type":"input","epoch":1,"kind":"frame","event":{}}`: "bus level",
	} {
		var out strings.Builder
		require.ErrorContains(t, Server{Open: newParrot}.Serve(t.Context(), strings.NewReader(input+"\n"), &out), want)
		assert.Regexp(t, `\{"type":"error","text":".*`+want+`.*\n$`, out.String())
	}
}

func FuzzLineReader(f *testing.F) {
	f.Add([]byte(hello(lockStep) + "\r\n"))
	f.Add([]byte(strings.Replace(brake, "%[1]d", "1", 1) + "\n{"))
	f.Add([]byte(`{"type":"output","kind":"display","event":{"level":"NTC 20","notices":[{"kind":"failed","stm":3}]}}` + "\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		lines := newLineReader(bytes.NewReader(data))
		for got, err := lines.read(); err == nil; got, err = lines.read() {
			require.NotEmpty(t, got.Type)
			if got.Device != nil && got.Device.check() == nil {
				require.NoError(t, greetingOf(got.Device.info()).check())
			}
			event, err := got.event()
			if err != nil {
				continue
			}
			written, err := eventLine(outputLine, 1, event)
			require.NoError(t, err)
			event, err = written.event()
			require.NoError(t, err)
			again, err := json.Marshal(event)
			require.NoError(t, err)
			difftest.AssertJSON(t, string(written.Event), string(again))
		}
	})
}

// BenchmarkStimulusLateness measures from when an input is due to when it has been written to TCP.
func BenchmarkStimulusLateness(b *testing.B) {
	const period = 7300 * time.Microsecond
	device := open(b, served(b, Server{Open: newParrot, Clock: dut.RealTime}), Timeouts{})
	require.NoError(b, device.Reset(b.Context(), dut.Config{}))
	var lateness []time.Duration
	for sent := time.Duration(0); b.Loop(); {
		due := sent + period
		_, _, err := device.Advance(b.Context(), due)
		require.NoError(b, err)
		sent, err = device.Send(dut.Power{On: true})
		require.NoError(b, err)
		lateness = append(lateness, sent-due)
	}
	slices.Sort(lateness)
	for unit, percent := range map[string]int{"p50-ms": 50, "p99-ms": 99, "worst-ms": 100} {
		b.ReportMetric(lateness[(len(lateness)-1)*percent/100].Seconds()*1000, unit)
	}
}

// BenchmarkLockStep measures an input and an advance over TCP.
func BenchmarkLockStep(b *testing.B) {
	device := open(b, served(b, Server{Open: newParrot}), Timeouts{})
	require.NoError(b, device.Reset(b.Context(), dut.Config{}))
	for now := time.Second; b.Loop(); now += time.Second {
		_, err := device.Send(dut.Power{On: true})
		require.NoError(b, err)
		_, _, err = device.Advance(b.Context(), now)
		require.NoError(b, err)
	}
}
