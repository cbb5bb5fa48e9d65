// Package doctor proves an adaptor, one interface at a time.
//
// It runs a few trials, which are small plans whose preamble the harness pursues as in any
// scenario, and looks in what crossed the port for the effect of each interface. It judges no time limit.
package doctor

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/adaptor"
	"github.com/stmtest/stmtest/internal/plan"
)

// examination is that of one side.
type examination struct {
	ctx      context.Context
	device   dut.Device
	info     dut.Info
	settings plan.Settings
	found    map[Part]Finding
	// over says that the link has broken, so that the lack of an effect proves nothing.
	over       bool
	roundTrips []time.Duration
}

// Examine resets the device several times, and says what works. The settings need no delays, and no STM.
func Examine(ctx context.Context, device dut.Device, settings plan.Settings) Report {
	e := &examination{device: device, info: device.Info(), settings: settings, found: map[Part]Finding{}}
	e.ctx = adaptor.WithRoundTrips(ctx, func(took time.Duration) { e.roundTrips = append(e.roundTrips, took) })
	if e.info.Clock == dut.RealTime {
		const lenient = 500 * time.Millisecond // so that the safety layers close no connection over the link's delay
		e.settings.Uncertainty = max(settings.Uncertainty, lenient)
	}
	if e.greeting() && e.firstReset() {
		if e.info.Side == dut.STM {
			e.stm()
		} else {
			e.onboard()
		}
		e.lastReset()
	}
	return Report{Side: e.info.Side, Findings: e.findings(), Delay: delayOf(e.roundTrips, settings.Uncertainty)}
}

func (e *examination) greeting() bool {
	if e.info.Name == adaptor.NoGreeting {
		e.fails(Greeting, "hello", "a greeting", fmt.Sprint(e.device.Reset(e.ctx, dut.Config{})))
		return false
	}
	bus, clock := "application", "lock-step"
	if e.info.Bus == dut.FDL {
		bus = "FDL"
	}
	if e.info.Clock == dut.RealTime {
		clock = "real time"
	}
	e.works(Greeting, "%q, with the bus at %s level, in %s", e.info.Name, bus, clock)
	return true
}

// rest resets the device and listens to it without power. It is nil if there is no ready line.
func (e *examination) rest() *evidence {
	if err := e.device.Reset(e.ctx, dut.Config{Levels: levels}); err != nil {
		e.fails(Reset, "reset", "ready", err.Error())
		return nil
	}
	span := 3 * time.Minute // as long as a device may take to start
	if e.info.Clock == dut.RealTime {
		span = 3 * time.Second
	}
	seen := &evidence{}
	p := &port{Device: e.device, ctx: e.ctx, seen: seen}
	for p.now < span && seen.running == nil && seen.broken == nil {
		_, _, _ = p.Advance(e.ctx, span) // The evidence has the error.
	}
	e.noteBreak(seen)
	return seen
}

func (e *examination) firstReset() bool {
	seen := e.rest()
	if seen == nil {
		return false
	}
	e.works(Reset, "ready came")
	if seen.broken != nil {
		return false
	}
	if e.info.Clock == dut.RealTime {
		e.works(Link, "the pings are answered")
	} else {
		e.works(Link, "the clock follows advance")
	}
	if seen.running != nil && e.listed(Power) {
		e.fails(Power, "reset, and no power input", "silence, as the device is without power", describe(*seen.running))
		return false
	}
	return true
}

// lastReset leaves the device without power, and shows that a reset does so.
func (e *examination) lastReset() {
	if e.over || e.ctx.Err() != nil || !e.proven(Power) {
		return
	}
	switch seen := e.rest(); {
	case seen == nil || seen.broken != nil:
	case seen.running != nil:
		e.fails(Reset, "reset, to the running device", "silence, as a reset leaves it without power", describe(*seen.running))
	default:
		e.works(Reset, "ready came, and the running device fell silent")
	}
}

// noteBreak blames a broken link on the interface whose event broke it, or else on the link.
func (e *examination) noteBreak(seen *evidence) {
	if seen.broken == nil {
		return
	}
	came := seen.broken.cause.Error()
	if strings.Contains(came, "clock has stalled") { // A dropped output leaves only the early end of its advance.
		came += "; or else an output had a wrong epoch, as one of an earlier epoch than the last reset's is dropped"
	}
	e.fails(seen.broken.part, seen.broken.sent, "lines that keep to the protocol, on a link that stays open", came)
	e.over = true
}

func (e *examination) listed(p Part) bool { return !slices.Contains(e.info.Lacks, dut.Interface(p)) }

func (e *examination) manual(p Part) bool { return e.settings.Operator.Handles(dut.Interface(p)) }

func (e *examination) proven(p Part) bool { return e.found[p].State == Works && !e.manual(p) }

// usable says that a trial can rely on each of the parts.
func (e *examination) usable(parts ...Part) bool {
	return !slices.ContainsFunc(parts, func(p Part) bool { return !e.manual(p) && !e.proven(p) })
}

// due says whether a part is to be tried, and notes why not if it needs one that is not usable.
func (e *examination) due(p Part, needs ...Part) bool {
	if !e.listed(p) || e.manual(p) {
		return false
	}
	for _, need := range needs {
		if !e.usable(need) {
			e.untried(p, "it needs "+string(need))
			return false
		}
	}
	return true
}

func (e *examination) works(p Part, format string, args ...any) {
	if e.listed(p) && e.found[p].State != Fails {
		e.found[p] = Finding{Part: p, State: Works, Text: fmt.Sprintf(format, args...)}
	}
}

func (e *examination) untried(p Part, why string) {
	if e.found[p].State == "" && !e.over && e.ctx.Err() == nil {
		e.found[p] = Finding{Part: p, State: Untried, Text: why}
	}
}

func (e *examination) fails(p Part, sent, awaited, came string) {
	if !e.over && e.ctx.Err() == nil && e.found[p].State != Fails && e.listed(p) {
		e.found[p] = Finding{Part: p, State: Fails, Sent: sent, Awaited: awaited, Came: came, Heading: heading(p, e.info)}
	}
}

func (e *examination) findings() []Finding {
	parts := order[e.info.Side]
	why := "an interface that it needs is not listed"
	if i := slices.IndexFunc(parts, func(p Part) bool { return e.found[p].State == Fails }); i >= 0 {
		why = string(parts[i]) + " must work first"
	} else if e.ctx.Err() != nil {
		why = "interrupted"
	}
	var all []Finding
	for _, p := range parts {
		finding := e.found[p]
		switch {
		case finding.State == Fails:
		case e.manual(p):
			finding = Finding{Part: p, State: Manual, Text: "bench.manual gives it to the operator"}
		case !e.listed(p):
			finding = Finding{Part: p, State: NotListed, Text: "a scenario that needs it does not pass"}
		case finding.State == "":
			finding = Finding{Part: p, State: Untried, Text: why}
		}
		all = append(all, finding)
	}
	return all
}
