// Package safety is the Safe Link Layer (SUBSET-057) and the Safe Time Layer
// (SUBSET-056) on a single bus, in both roles. Below puts them under a device,
// and Above is the harness's end. Both run on the wrapped device's clock.
package safety

import (
	"context"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/trace"
)

// maxExchanges is how often a device may give outputs in one Advance without its clock moving.
const maxExchanges = 10_000

// Below puts safety layers under an application-level device, so that it sends
// and takes frames. An on-board is reference clock and slave, and an STM is
// local clock and master. They work while the device has power.
func Below(app dut.Device) dut.Device { return BelowWith(app, Usual()) }

// BelowWith is Below with other parameters than the usual ones.
func BelowWith(app dut.Device, parameters Parameters) dut.Device {
	w := &wrapper{inner: app}
	w.node.Parameters, w.node.bus, w.node.app = parameters, w.output, w.input
	w.restart()
	return w
}

// wrapper joins a node to a device. One of the node's two ends faces the device
// and the other the caller.
type wrapper struct {
	inner dut.Device
	above bool
	bench Bench

	node    node
	powered bool
	inputs  []dut.Event  // for the device
	outputs []dut.Output // for the caller
	given   []dut.Output // what the caller got last, to be used again
}

func (w *wrapper) input(e dut.Event) { w.inputs = append(w.inputs, e) }

func (w *wrapper) output(e dut.Event) {
	w.outputs = append(w.outputs, dut.Output{At: w.node.now, Event: e})
}

func (w *wrapper) Info() dut.Info {
	info := w.inner.Info()
	info.Bus = dut.FDL
	if w.above {
		info.Bus = dut.Application
	}
	return info
}

func (w *wrapper) Close() error { return w.inner.Close() }

func (w *wrapper) Reset(ctx context.Context, config dut.Config) error {
	err := w.inner.Reset(ctx, config)
	w.restart()
	return err
}

func (w *wrapper) restart() {
	w.powered, w.inputs, w.outputs = false, nil, nil
	n := &w.node
	n.master = (w.inner.Info().Side == dut.STM) != w.above
	stream := uint64(1) // The two ends must not draw the same numbers (SUBSET-057 5.3.1.5).
	if n.master {
		stream = 2
	}
	n.random = *rand.NewPCG(w.bench.Seed, stream)
	n.now, n.err, n.opened = 0, nil, 0
	n.witness = witness{uncertainty: w.bench.Uncertainty, stm: w.bench.STM, mayBeSilent: w.above}
	n.stop()
	if w.above {
		n.start()
	}
}

// follow takes note of an input that the device has got.
func (w *wrapper) follow(input dut.Event) {
	switch event := input.(type) {
	case dut.Power:
		w.power(event.On)
	case dut.National:
		if w.above && event.Event == dut.Failure {
			w.node.mayBeSilent = true
		}
	}
}

// power makes the layers follow the device's supply. The harness's end forgets
// the device, whose silence then breaks no rule.
func (w *wrapper) power(on bool) {
	if on == w.powered {
		return
	}
	w.powered = on
	switch {
	case w.above:
		w.node.forgetPeer(on)
	case on:
		w.node.start()
	default:
		w.node.stop()
	}
}

// route gives the node an event that is its business, and says whether it was.
func (w *wrapper) route(e dut.Event, fromBus bool) bool {
	n := &w.node
	switch event := e.(type) {
	case dut.Frame:
		if fromBus {
			n.receive(event)
			return true
		}
	case dut.Connect, dut.Connected, dut.Disconnect, dut.Message:
		if !fromBus {
			n.request(e)
			return true
		}
	default:
		return false
	}
	n.fail(fmt.Errorf("a %s event is at the wrong bus level", e.Kind()))
	return true
}

func (w *wrapper) Send(input dut.Event) (time.Duration, error) {
	if !w.route(input, !w.above) {
		w.input(input)
	}
	err := w.flush()
	if err == nil {
		w.follow(input)
	}
	return w.node.now, err
}

// flush sends the device its inputs, and reports what has gone wrong in the node.
func (w *wrapper) flush() error {
	n := &w.node
	inputs := w.inputs
	w.inputs = w.inputs[:0]
	for _, e := range inputs {
		at, err := w.inner.Send(e)
		if err != nil {
			return err
		}
		n.now = max(n.now, at)
		w.hear(trace.In, e)
	}
	if err := n.err; err != nil {
		n.err = nil
		return fmt.Errorf("safety layers: %w", err)
	}
	return nil
}

func (w *wrapper) hear(way trace.Way, e dut.Event) {
	if f, ok := e.(dut.Frame); ok && w.bench.Tap != nil {
		w.bench.Tap(w.node.now, way, f)
	}
}

func (w *wrapper) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	n := &w.node
	for exchanges := 0; len(w.outputs) == 0; exchanges++ {
		before := n.now
		target := max(before, min(until, n.next))
		busy, err := w.step(ctx, target)
		if err != nil {
			return n.now, nil, err
		}
		// A device that stops short for no reason is left to the caller to judge.
		if n.now > until || !busy && (n.now == until || n.now < target) {
			break
		}
		if n.now > before {
			exchanges = 0
		} else if exchanges > maxExchanges {
			return n.now, nil, fmt.Errorf("the device floods the bus at %v while its clock stands still", n.now)
		}
	}
	w.outputs, w.given = w.given[:0], w.outputs
	return n.now, w.given, nil
}

// step advances the device once and serves the timers. It says whether
// anything crossed, so that more may follow at the same instant.
func (w *wrapper) step(ctx context.Context, target time.Duration) (busy bool, err error) {
	n := &w.node
	reached, outputs, err := w.inner.Advance(ctx, target)
	if err != nil {
		return false, err
	}
	for _, o := range outputs {
		n.now = max(n.now, o.At)
		w.hear(trace.Out, o.Event)
		if !w.route(o.Event, w.above) {
			w.outputs = append(w.outputs, o)
		}
	}
	n.now = max(n.now, reached)
	if n.now >= n.next {
		n.tick()
	}
	return len(outputs) > 0 || len(w.inputs) > 0, w.flush()
}
