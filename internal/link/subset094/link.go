package subset094

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/stmtest/stmtest/dut"
)

// Arrival is an output with the moment at which it was read.
type Arrival struct {
	At    time.Time
	Event dut.Event
}

// Link is the connections of one test. A new test takes a new link, so nothing
// of an earlier one can reach it. One goroutine uses it at a time. After a
// failure, Send and Take give its cause.
type Link struct {
	config  Config
	sockets map[Port]net.Conn
	began   time.Time // zero of T_TEST
	acks    chan ID
	workers sync.WaitGroup
	// life ends with the first failure, which is its cause.
	life context.Context
	fail context.CancelCauseFunc

	moving sync.Mutex // keeps each ODO-1 with its motion, and in order
	motion dut.Motion
	moved  time.Time

	vehicle vehicle

	mu          sync.Mutex
	reactions   []reaction
	waiting     []Arrival
	commands    dut.TrainCommands
	brakesKnown bool
	powered     bool
	// doubted is the later of power-up and the loss of the brake command.
	doubted time.Time
}

// Open connects (SUBSET-094 8.3.4.2.2) and starts a test, with the on-board
// unpowered, the desks closed and the train standing at position zero.
func Open(ctx context.Context, config Config, equipment dut.Config) (*Link, error) {
	config.Timeout = cmp.Or(config.Timeout, DefaultTimeout)
	l := &Link{config: config, sockets: map[Port]net.Conn{}, began: time.Now(), acks: make(chan ID, 1)}
	l.vehicle.reported = map[ID]Message{}
	l.life, l.fail = context.WithCancelCause(context.Background())
	detach := context.AfterFunc(ctx, func() { l.fail(ctx.Err()) })
	defer detach()
	if err := l.start(equipment); err != nil {
		l.release()
		return nil, cmp.Or(ctx.Err(), err)
	}
	return l, nil
}

func (l *Link) start(equipment dut.Config) error {
	if err := l.dial(); err != nil {
		return err
	}
	// The last run may have been cut off with the on-board powered and its test running.
	if err := l.stopTest(); err != nil {
		return err
	}
	if err := l.simulate(StartTest, true); err != nil {
		return err
	}
	for _, m := range beforePowerUp(l.config, equipment) {
		if err := l.write(m); err != nil {
			return err
		}
	}
	for _, input := range []dut.Event{dut.TrainInputs{}, dut.Motion{}} {
		if _, err := l.Send(input); err != nil {
			return err
		}
	}
	l.workers.Go(l.tick)
	return nil
}

func (l *Link) dial() error {
	dialer := net.Dialer{Timeout: l.config.Timeout}
	open := map[string]net.Conn{}
	for _, port := range ports {
		address := l.config.Addresses[port]
		if address != "" && open[address] == nil {
			conn, err := dialer.DialContext(l.life, "tcp", address)
			if err != nil {
				return l.failAt(port, fmt.Errorf("cannot connect: %w", err))
			}
			open[address] = conn
			l.workers.Go(func() { _ = l.failAt(port, l.receive(conn, address)) })
		}
		if address != "" {
			l.sockets[port] = open[address]
		}
	}
	return nil
}

// failAt ends the link, and returns the first of its failures.
func (l *Link) failAt(port Port, err error) error {
	l.fail(fmt.Errorf("SUBSET-094 %s at %s: %w", port, l.config.Addresses[port], err))
	return context.Cause(l.life)
}

// Send applies Power, TrainInputs or Motion, and returns when it did. An input
// whose port is not in use goes nowhere. Power waits for its acknowledgement.
func (l *Link) Send(input dut.Event) (time.Time, error) {
	now := time.Now()
	if err := context.Cause(l.life); err != nil {
		return now, err
	}
	switch input := input.(type) {
	case dut.Power:
		l.notePower(input.On, now)
		return now, l.simulate(PowerUp, input.On)
	case dut.TrainInputs:
		return now, l.report(func(v *vehicle) { v.inputs = input })
	case dut.Motion:
		l.moving.Lock()
		l.motion, l.moved = input, now
		l.moving.Unlock()
		return now, l.reportMotion()
	}
	return now, fmt.Errorf("SUBSET-094 has no message for the input %q", input.Kind())
}

// Take removes the outputs read up to a moment, oldest first. Those read before
// a failure come with its error.
func (l *Link) Take(upTo time.Time) ([]Arrival, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	n := 0
	for n < len(l.waiting) && !l.waiting[n].At.After(upTo) {
		n++
	}
	taken := slices.Clone(l.waiting[:n])
	l.waiting = slices.Delete(l.waiting, 0, n)
	return taken, context.Cause(l.life)
}

func (l *Link) write(m Message) error {
	port := destinations[m.ID]
	conn := l.sockets[port]
	if conn == nil {
		return nil
	}
	if err := transmit(conn, m, l.config.Timeout); err != nil {
		return l.failAt(port, fmt.Errorf("cannot send %v: %w", m.ID, err))
	}
	return nil
}

func transmit(conn net.Conn, m Message, timeout time.Duration) error {
	data, err := m.Encode()
	if err != nil {
		return err
	}
	if err := conn.SetWriteDeadline(time.Now().Add(timeout)); err != nil {
		return err
	}
	_, err = conn.Write(data)
	return err
}

// simulate sends a SIM message and awaits SIM-4 (SUBSET-094 8.3.2.5).
func (l *Link) simulate(id ID, on bool) error {
	if l.sockets[SIM] == nil {
		return nil
	}
	if len(l.acks) > 0 {
		return l.failAt(SIM, errUnasked)
	}
	if err := l.write(simulation(id, time.Since(l.began), on)); err != nil {
		return err
	}
	select {
	case acknowledged := <-l.acks:
		if acknowledged != id {
			return l.failAt(SIM, fmt.Errorf("%v acknowledges %v, not %v", Acknowledgement, acknowledged, id))
		}
		return nil
	case <-time.After(l.config.Timeout):
		return l.failAt(SIM, fmt.Errorf("no %v for %v within %v", Acknowledgement, id, l.config.Timeout))
	case <-l.life.Done():
		return context.Cause(l.life)
	}
}

func (l *Link) stopTest() error {
	if err := l.simulate(PowerUp, false); err != nil {
		return err
	}
	return l.simulate(StartTest, false)
}

func (l *Link) reportMotion() error {
	if l.sockets[ODO] == nil {
		return nil
	}
	l.moving.Lock()
	defer l.moving.Unlock()
	now := time.Now()
	m, err := odometry(now.Sub(l.began), l.motion, now.Sub(l.moved))
	if err != nil {
		return l.failAt(ODO, err)
	}
	return l.write(m)
}

// tick does the cyclic work until the link ends.
func (l *Link) tick() {
	ticker := time.NewTicker(cycle)
	defer ticker.Stop()
	for {
		select {
		case <-l.life.Done():
			return
		case <-ticker.C:
			if l.reportMotion() != nil || l.react() != nil || l.watchBrakes() != nil {
				return
			}
		}
	}
}

// Close powers the on-board down, stops the test and hangs up. It does not
// repeat a failure that had already ended the link.
func (l *Link) Close() error {
	defer l.release()
	if l.life.Err() != nil {
		if conn := l.sockets[SIM]; conn != nil { // SIM may have outlived the port that failed
			_ = transmit(conn, simulation(PowerUp, time.Since(l.began), false), farewell)
			_ = transmit(conn, simulation(StartTest, time.Since(l.began), false), farewell)
		}
		return nil
	}
	limit := time.AfterFunc(farewell, func() {
		_ = l.failAt(SIM, fmt.Errorf("the end of the test was not acknowledged within %v", farewell))
	})
	defer limit.Stop()
	return l.stopTest()
}

func (l *Link) release() {
	l.fail(errors.New("the SUBSET-094 link is closed"))
	for _, conn := range l.sockets {
		_ = conn.Close() // a shared socket is closed more than once
	}
	l.workers.Wait()
}
