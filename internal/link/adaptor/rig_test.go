package adaptor

import (
	"context"
	"fmt"
	"io"
	"net"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
)

// long is a time-out that a test never means to reach.
const long = time.Minute

var patient = Timeouts{long, long, long, long}

func loopback(tb testing.TB) (net.Listener, Address) {
	tb.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(tb, err)
	address, err := ParseAddress("tcp://" + listener.Addr().String())
	require.NoError(tb, err)
	return listener, address
}

// served runs a server for the length of a test.
func served(tb testing.TB, server Server) Address {
	tb.Helper()
	listener, address := loopback(tb)
	var running sync.WaitGroup
	running.Go(func() { _ = server.Listen(tb.Context(), listener, func(error) {}) })
	tb.Cleanup(running.Wait)
	return address
}

// reply is what a mock adaptor does on a line.
type reply func(conn net.Conn, got line)

// say writes a text, in which %[1]d is the epoch.
func say(text string) reply {
	return func(conn net.Conn, got line) { fmt.Fprintf(conn, "%.0[2]s"+text+"\n", got.Epoch, "") }
}

func forever(r reply) reply {
	return func(conn net.Conn, got line) {
		for _, err := conn.Write(nil); err == nil; _, err = conn.Write(nil) {
			r(conn, got)
		}
	}
}

func silent(net.Conn, line)            {}
func hangUp(conn net.Conn, _ line)     { _ = conn.Close() }
func echo(conn net.Conn, got line)     { _ = (&lineWriter{out: conn}).send(got) }
func noLineEnd(conn net.Conn, _ line)  { _, _ = conn.Write(make([]byte, 4096)) }
func pong(conn net.Conn, got line)     { say(`{"type":"pong","epoch":%[1]d}`)(conn, got) }
func getReady(conn net.Conn, got line) { say(`{"type":"ready","epoch":%[1]d}`)(conn, got) }

func reach(conn net.Conn, got line) {
	fmt.Fprintf(conn, `{"type":"reached","epoch":%d,"at_ns":%d}`+"\n", got.Epoch, *got.Until)
}

func hello(clock dut.Clock) string {
	return `{"type":"greeting","protocol":1,"device":{"name":"Mock","side":"onboard","bus":"application","clock":"` +
		string(clock) + `","interfaces":["bus","power","train_commands","juridical"]}}`
}

type script map[lineType]reply

// mock is an adaptor that behaves, except where the script says otherwise.
func mock(t *testing.T, clock dut.Clock, faults script) Address {
	t.Helper()
	good := script{helloLine: say(hello(clock)), resetLine: getReady, inputLine: silent, advanceLine: reach, pingLine: pong}
	listener, address := loopback(t)
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			go func() {
				defer socket{conn}.abort()
				lines := newLineReader(conn)
				for got, err := lines.read(); err == nil; got, err = lines.read() {
					if fault := faults[got.Type]; fault != nil {
						fault(conn, got)
					} else {
						good[got.Type](conn, got)
					}
				}
			}()
		}
	}()
	return address
}

func open(tb testing.TB, address Address, timeouts Timeouts) dut.Device {
	tb.Helper()
	device := Greet(tb.Context(), address, dut.Onboard, timeouts).Device()
	tb.Cleanup(func() { require.NoError(tb, device.Close()) })
	return device
}

// play resets a device and runs it to a time. It returns how many outputs came.
func play(ctx context.Context, device dut.Device, until time.Duration) (count int, err error) {
	if err = device.Reset(ctx, dut.Config{}); err == nil {
		_, err = device.Send(dut.Power{On: true})
	}
	for now := time.Duration(0); err == nil && now < until; {
		var outputs []dut.Output
		now, outputs, err = device.Advance(ctx, until)
		count += len(outputs)
	}
	return count, err
}

// parrot is a device that records the telegram of each balise 5 ms after passing it.
type parrot struct {
	io.Closer
	now time.Duration
	due []dut.Output
}

func newParrot(dut.Side) dut.Device { return &parrot{Closer: io.NopCloser(nil)} }

func (p *parrot) Info() dut.Info {
	return dut.Info{Name: "Parrot", Side: dut.Onboard, Lacks: []dut.Interface{dut.DMIInterface}}
}

func (p *parrot) Reset(context.Context, dut.Config) error {
	p.now, p.due = 0, nil
	return nil
}

func (p *parrot) Send(input dut.Event) (time.Duration, error) {
	if balise, ok := input.(dut.Balise); ok {
		p.due = append(p.due, dut.Output{At: p.now + 5*time.Millisecond, Event: dut.Record(balise)})
	}
	return p.now, nil
}

func (p *parrot) Advance(_ context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	if len(p.due) == 0 || p.due[0].At > until {
		p.now = until
		return p.now, nil, nil
	}
	first := p.due[:1]
	p.now, p.due = first[0].At, p.due[1:]
	return p.now, first, nil
}
