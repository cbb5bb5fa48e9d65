package route_test

import (
	"bytes"
	"context"
	"net"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/link/route"
	"github.com/stmtest/stmtest/internal/link/subset094"
)

var (
	released  = []byte{0x16, 0x00, 0x3A}
	emergency = []byte{0x16, 0x00, 0x39}
	powerOn   = dut.Power{On: true}
)

func record(b byte) []byte { return []byte{0x5A, 0x00, 0x40 | b>>4, b<<4 | 0xF} }

func TestOnlyARealTimeOnboardIsRouted(t *testing.T) {
	for want, info := range map[string]dut.Info{
		`"PC" is in lock-step`: {Name: "PC", Side: dut.Onboard},
		"only an on-board":     {Side: dut.STM, Clock: dut.RealTime},
	} {
		_, err := route.New(&adaptor{info: info}, subset094.Config{})
		require.ErrorContains(t, err, want)
	}
}

func TestWhatIsNotRoutedGoesToTheAdaptor(t *testing.T) {
	p := new(peer).listen(t, subset094.TIU1, subset094.ODO)
	a := newAdaptor(dut.OdometryInterface, dut.RadioInterface)
	isolated := dut.TrainInputs{Isolated: []dut.InstalledSTM{{ID: 9}}}
	failed := dut.TrainInputs{Isolated: isolated.Isolated, ServiceBrakeFailed: true}
	device := started(t, a, p, powerOn, dut.Motion{}, dut.TrainInputs{Cab: dut.CabA}, dut.Balise{}, isolated, isolated, failed, failed)
	difftest.Require(t, []dut.Event{powerOn, dut.Balise{}, isolated, failed}, a.sent)
	difftest.Require(t, []dut.Interface{dut.RadioInterface}, device.Info().Lacks)
	difftest.Require(t, []dut.Interface{dut.OdometryInterface, dut.RadioInterface}, a.info.Lacks)

	_, err := started(t, newAdaptor(dut.TrainInputsInterface), p).Send(isolated)
	require.ErrorContains(t, err, "cannot isolate an STM")
}

func TestATestIsStartedAndStopped(t *testing.T) {
	p := new(peer).listen(t)
	require.NoError(t, started(t, newAdaptor(), p, powerOn).Close())
	var got [][2]uint32
	for _, m := range p.messages(subset094.StartTest, subset094.PowerUp) {
		got = append(got, [2]uint32{uint32(m.ID), m.Values[1]})
	}
	// Down, stop, start, up, down, stop (SUBSET-094 8.3.3.23, 8.3.3.30).
	difftest.Require(t, [][2]uint32{{2, 2}, {1, 2}, {1, 1}, {2, 1}, {2, 2}, {1, 2}}, got)
}

func TestOutputsAreMergedAndNoneOutlivesAReset(t *testing.T) {
	p, a := new(peer).listen(t), newAdaptor()
	a.outputs = func(now time.Duration) []dut.Output {
		return []dut.Output{{At: now, Event: dut.TrainCommands{ServiceBrake: true}}, {At: now, Event: dut.Record{}}, {At: now, Event: dut.Display{}}}
	}
	device := started(t, a, p, powerOn, dut.Motion{Position: 50})
	_, _ = p.conn(t, subset094.TIU4, 0).Write([]byte{0x28, 0x00, 0x46, 0xAF}) // lower the pantograph
	_, _ = p.conn(t, subset094.TIU2, 0).Write(emergency)
	events := await(t, device, func(e dut.Event) bool { return e == dut.TrainCommands{EmergencyBrake: true, LowerPantograph: true} })
	require.True(t, slices.ContainsFunc(events, is[dut.Display]))

	_, _ = p.conn(t, subset094.JRI, 0).Write(record(1))
	require.NoError(t, device.Reset(t.Context(), dut.Config{}))
	_, _ = p.conn(t, subset094.JRI, 0).Write(record(2))
	_, _ = p.conn(t, subset094.TIU2, 1).Write(released)
	events = await(t, device, is[dut.TrainCommands])
	_, _ = p.conn(t, subset094.JRI, 1).Write(record(3))
	events = append(events, await(t, device, is[dut.Record])...)
	difftest.Require(t, []dut.Event{dut.TrainCommands{}, dut.Record{Data: []byte{3}}}, slices.DeleteFunc(events, is[dut.Display]))
	require.Eventually(t, func() bool {
		odometry := p.messages(subset094.Odometry)
		return len(odometry) > 2 && odometry[len(odometry)-1].Values[2] == 0
	}, patience, time.Millisecond)
}

func TestABadPeerFailsTheReset(t *testing.T) {
	for want, answer := range map[string][]byte{
		"no SIM-4 for SIM-2 within 300ms":     nil,
		"SIM-2 is not an output":              {0x02, 0x00, 0x70, 0, 0, 0, 0x0B},
		"SIM-4 acknowledges SIM-1, not SIM-2": acknowledge(subset094.Message{ID: 1}),
		"unknown NID_TEST_MESSAGE 72":         []byte("HTTP/1.1 400"),
	} {
		p := (&peer{answer: func(subset094.Message) []byte { return answer }}).listen(t, subset094.SIM)
		if answer == nil {
			p.config.Timeout = 300 * time.Millisecond
		}
		device := join(t, newAdaptor(), p)
		require.ErrorContains(t, device.Reset(t.Context(), dut.Config{}), "SUBSET-094 SIM at "+p.config.Addresses[subset094.SIM]+": "+want)
		_, err := device.Send(powerOn)
		require.ErrorContains(t, err, "needs a reset")
	}
}

func TestARefusedConnection(t *testing.T) {
	// The near end of our own connection holds a port on which nothing listens.
	p := new(peer).listen(t, subset094.JRI)
	held, err := new(net.Dialer).DialContext(t.Context(), "tcp", p.config.Addresses[subset094.JRI])
	require.NoError(t, err)
	defer func() { _ = held.Close() }()
	p.config.Addresses[subset094.JRI] = held.LocalAddr().String()
	require.ErrorContains(t, join(t, newAdaptor(), p).Reset(t.Context(), dut.Config{}), "cannot connect")
}

func TestCancellingEndsAReset(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	p := (&peer{answer: func(subset094.Message) []byte { cancel(); return nil }}).listen(t, subset094.SIM)
	require.ErrorIs(t, join(t, newAdaptor(), p).Reset(ctx, dut.Config{}), context.Canceled)
}

func TestABadPeerEndsTheScenario(t *testing.T) {
	for want, c := range map[string]struct {
		port subset094.Port
		data []byte
		dies bool
	}{
		"closed the connection":             {port: subset094.JRI, dies: true},
		"JRI-1 is cut short":                {subset094.JRI, record(1)[:3], true},
		"floods the link":                   {port: subset094.JRI, data: bytes.Repeat(record(1), 5000)},
		"TIU-2-O-1 is not an output":        {port: subset094.JRI, data: released},
		"TIU-2-I-2 is not an output":        {port: subset094.JRI, data: []byte{0x15, 0x00, 0x4C, 0xBF}},
		"TIU-5-O-3 has L_TEST_MESSAGE 3":    {port: subset094.JRI, data: []byte{0x34, 0x00, 0x3F}},
		"fail state of M_EMERGENCYBRAKE_CM": {port: subset094.TIU2, data: []byte{0x16, 0x00, 0x3B}},
		"no TIU-2-O-1 has given":            {port: subset094.TIU2},
		"the emergency brake command":       {port: subset094.TIU2, data: []byte{0x16, 0x00, 0x3A, 0x16, 0x00, 0x38}},
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			p := new(peer).listen(t, subset094.JRI, subset094.TIU2)
			if c.port == subset094.TIU2 {
				p.config.Timeout = 500 * time.Millisecond
			}
			device := started(t, newAdaptor(), p, powerOn)
			conn := p.conn(t, c.port, 0)
			_, _ = conn.Write(c.data)
			if c.dies {
				require.NoError(t, conn.Close())
			}
			var err error
			require.Eventually(t, func() bool {
				_, _, err = device.Advance(t.Context(), 0) // takes nothing, so a flood piles up
				return err != nil
			}, patience, time.Millisecond)
			require.ErrorContains(t, err, want)
			require.NoError(t, device.Reset(t.Context(), dut.Config{}), "the next scenario starts afresh")
		})
	}
}
