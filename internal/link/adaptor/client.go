package adaptor

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
)

// maxAttempts is how many resets in a row may fail before a client stops trying,
// so that a lost device does not cost a time-out for every scenario left.
const maxAttempts = 3

var errNoLink = errors.New("the link is closed until the next reset")

// Remote is an adaptor that has been asked what its device is.
type Remote struct {
	address  Address
	timeouts Timeouts
	greeting Greeting
	err      error
}

// Greet asks an adaptor for a side, takes its greeting and disconnects. An
// adaptor that lacks the side answers with the other. If there is no greeting,
// the Remote has an Err, and every Reset of its devices returns that.
func Greet(ctx context.Context, address Address, side dut.Side, timeouts Timeouts) Remote {
	r := Remote{address: address, timeouts: timeouts}
	l, err := connect(ctx, address, side, timeouts)
	if err != nil {
		r.err = r.blame(err)
		return r.As(side)
	}
	l.transport.finish()
	r.greeting = l.greeting
	return r
}

// Err says why there was no greeting.
func (r Remote) Err() error { return r.err }

// NoGreeting is the name of a device whose adaptor gave none. Results store it.
const NoGreeting = "(no greeting)"

// As lets a Remote that gave no greeting stand for another side.
func (r Remote) As(side dut.Side) Remote {
	r.greeting = greetingOf(dut.Info{Name: NoGreeting, Side: side})
	return r
}

// Info is what the greeting said.
func (r Remote) Info() dut.Info { return r.greeting.info() }

// Device returns a client with a connection of its own. It connects at its
// first Reset, and again at the Reset after an error.
func (r Remote) Device() dut.Device { return &client{Remote: r} }

func (r Remote) blame(err error) error { return fmt.Errorf("%s: %w", r.address.url, err) }

// clock is the part of a client that differs between lock-step and real time.
type clock interface {
	reset(ctx context.Context, config dut.Config) error
	send(input line) (time.Duration, error)
	advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error)
	stop()
}

type client struct {
	Remote
	// link and clock are nil while there is no connection.
	link     *link
	clock    clock
	failures int
}

func (c *client) Reset(ctx context.Context, config dut.Config) error {
	if c.err != nil {
		return c.err
	}
	err := c.reset(ctx, config)
	if err == nil {
		c.failures = 0
	} else if c.failures++; c.failures == maxAttempts {
		c.err = fmt.Errorf("given up after %d attempts: %w", maxAttempts, err)
	}
	return err
}

func (c *client) reset(ctx context.Context, config dut.Config) error {
	if c.link != nil {
		err := c.clock.reset(ctx, config)
		// A link that was closed between scenarios has spoilt neither, so it is opened again.
		if err = c.settle(err); !errors.Is(err, errClosed) {
			return err
		}
	}
	l, err := connect(ctx, c.address, c.greeting.Side, c.timeouts)
	if err != nil {
		return c.blame(err)
	}
	if !reflect.DeepEqual(l.greeting, c.greeting) {
		return c.blame(l.fail(errors.New("its greeting differs from the one at the start of the run")))
	}
	c.link = l
	if c.greeting.Clock == dut.RealTime {
		c.clock = newRealTime(l)
	} else {
		c.clock = &stepped{link: l}
	}
	return c.settle(c.clock.reset(ctx, config))
}

// settle drops the link after an error: nothing more that it carries can be trusted.
func (c *client) settle(err error) error {
	if err == nil {
		return nil
	}
	c.clock.stop()
	err = c.link.fail(err)
	c.link, c.clock = nil, nil
	return c.blame(err)
}

func (c *client) Send(input dut.Event) (time.Duration, error) {
	if c.link == nil {
		return 0, c.blame(errNoLink)
	}
	if err := c.greeting.carries(input); err != nil {
		return 0, c.blame(err)
	}
	if balise, ok := input.(dut.Balise); ok && c.greeting.Balise == Shaped {
		shaped, err := codec.Shape(balise.Data)
		if err != nil {
			return 0, c.blame(err)
		}
		input = dut.Balise{Data: shaped}
	}
	l, err := eventLine(inputLine, c.link.epoch, input)
	if err != nil {
		return 0, c.blame(err)
	}
	at, err := c.clock.send(l)
	return at, c.settle(err)
}

func (c *client) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	if c.link == nil {
		return 0, nil, c.blame(errNoLink)
	}
	now, outputs, err := c.clock.advance(ctx, until)
	return now, outputs, c.settle(err)
}

func (c *client) Close() error {
	if c.link != nil {
		c.clock.stop()
		c.link.transport.finish()
		c.link, c.clock = nil, nil
	}
	return nil
}
