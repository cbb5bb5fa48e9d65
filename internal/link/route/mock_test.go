package route_test

import (
	"context"
	"net"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/route"
	"github.com/stmtest/stmtest/internal/link/subset094"
)

// peer is a SUBSET-094 test adaptor on loopback, with a socket for each port.
type peer struct {
	config subset094.Config
	// answer replaces the acknowledgement of SIM messages, and apply sees every message.
	answer func(subset094.Message) []byte
	apply  func(subset094.Message)

	mu    sync.Mutex
	conns map[subset094.Port][]net.Conn
	heard []subset094.Message
}

func acknowledge(m subset094.Message) []byte {
	return []byte{0x04, 0x00, 0x80, 0, 0, 0, 0, byte(m.ID)<<4 | 0xF}
}

func (p *peer) listen(t *testing.T, ports ...subset094.Port) *peer {
	t.Helper()
	if ports == nil {
		ports = []subset094.Port{subset094.SIM, subset094.TIU1, subset094.TIU2, subset094.TIU4, subset094.ODO, subset094.JRI}
	}
	if p.answer == nil {
		p.answer = acknowledge
	}
	p.config.Addresses, p.conns = map[subset094.Port]string{}, map[subset094.Port][]net.Conn{}
	for _, port := range ports {
		listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
		require.NoError(t, err)
		t.Cleanup(func() { _ = listener.Close() })
		p.config.Addresses[port] = listener.Addr().String()
		go func() {
			for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
				p.mu.Lock()
				p.conns[port] = append(p.conns[port], conn)
				p.mu.Unlock()
				go p.serve(port, conn)
			}
		}()
	}
	return p
}

func (p *peer) serve(port subset094.Port, conn net.Conn) {
	defer func() { _ = conn.Close() }()
	for m, err := subset094.Read(conn); err == nil; m, err = subset094.Read(conn) {
		p.mu.Lock()
		p.heard = append(p.heard, m)
		p.mu.Unlock()
		if p.apply != nil {
			p.apply(m)
		}
		if port == subset094.SIM {
			_, _ = conn.Write(p.answer(m))
		}
	}
}

// conn waits for the nth connection to a port, counted from zero.
func (p *peer) conn(t *testing.T, port subset094.Port, n int) (conn net.Conn) {
	t.Helper()
	require.Eventually(t, func() bool {
		p.mu.Lock()
		defer p.mu.Unlock()
		if n < len(p.conns[port]) {
			conn = p.conns[port][n]
		}
		return conn != nil
	}, patience, time.Millisecond)
	return conn
}

func (p *peer) messages(ids ...subset094.ID) []subset094.Message {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(p.heard), func(m subset094.Message) bool { return !slices.Contains(ids, m.ID) })
}

// adaptor is a real-time device whose outputs come from a function.
type adaptor struct {
	info    dut.Info
	zero    time.Time
	sent    []dut.Event
	outputs func(now time.Duration) []dut.Output
}

func newAdaptor(lacks ...dut.Interface) *adaptor {
	return &adaptor{info: dut.Info{Name: "rack", Side: dut.Onboard, Clock: dut.RealTime, Lacks: lacks}}
}

func (a *adaptor) Info() dut.Info { return a.info }
func (a *adaptor) Close() error   { return nil }

func (a *adaptor) Reset(context.Context, dut.Config) error {
	a.zero = time.Now()
	return nil
}

func (a *adaptor) Send(input dut.Event) (time.Duration, error) {
	a.sent = append(a.sent, input)
	return time.Since(a.zero), nil
}

func (a *adaptor) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	time.Sleep(until - time.Since(a.zero))
	if a.outputs == nil {
		return until, nil, ctx.Err()
	}
	return until, a.outputs(until), ctx.Err()
}

// patience is how long a test waits for something that must happen.
const patience = 10 * time.Second

func join(t *testing.T, a *adaptor, p *peer) dut.Device {
	t.Helper()
	device, err := route.New(a, p.config)
	require.NoError(t, err)
	t.Cleanup(func() { _ = device.Close() })
	return device
}

func started(t *testing.T, a *adaptor, p *peer, inputs ...dut.Event) dut.Device {
	t.Helper()
	device := join(t, a, p)
	require.NoError(t, device.Reset(t.Context(), dut.Config{}))
	send(t, device, inputs...)
	return device
}

func send(t *testing.T, device dut.Device, inputs ...dut.Event) {
	t.Helper()
	for _, input := range inputs {
		_, err := device.Send(input)
		require.NoError(t, err)
	}
}

// await returns the events up to the first that is wanted, and checks their order in time.
func await(t *testing.T, device dut.Device, wanted func(dut.Event) bool) (events []dut.Event) {
	t.Helper()
	var last time.Duration
	for !slices.ContainsFunc(events, wanted) {
		require.Less(t, last, patience, "not among %v", events)
		reached, outputs, err := device.Advance(t.Context(), patience)
		require.NoError(t, err)
		for _, output := range outputs {
			require.True(t, last <= output.At && output.At <= reached, "%v is not from %v to %v", output, last, reached)
			last, events = output.At, append(events, output.Event)
		}
		last = reached
	}
	return events
}

func is[E dut.Event](event dut.Event) bool {
	_, ok := event.(E)
	return ok
}
