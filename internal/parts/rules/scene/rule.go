package scene

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/trace"
)

// Rule is something that the standards demand at all times.
type Rule struct {
	// Name is its name for users, which later releases keep.
	Name, Clause string
	// Side is the one that has to keep it.
	Side dut.Side
	// Text is one sentence that says what is demanded.
	Text string
	// Watch is called once for each trace. It keeps its state in closures, and subscribes to what it needs.
	Watch func(*Watch)
}

// Outcome is how a rule fared in a trace.
type Outcome struct {
	Rule *Rule
	// Applied counts the occasions on which it was kept or broken.
	Applied int
	// Broken counts its breaches, and Breaches holds the first of them.
	Broken   int
	Breaches []Breach
}

// Breach is one occasion on which a rule was broken.
type Breach struct {
	At   time.Duration
	What string
}

// Watch is a rule's view of a trace. A handler finds the scene as it was just before its event.
type Watch struct {
	*Scene
	session *Session
	outcome *Outcome
}

// Kept counts an occasion on which the rule applied and was kept.
func (w *Watch) Kept() { w.outcome.Applied++ }

// Broken counts one on which it was broken, and says what was observed.
func (w *Watch) Broken(format string, values ...any) {
	const enough = 20
	if w.outcome.Applied, w.outcome.Broken = w.outcome.Applied+1, w.outcome.Broken+1; len(w.outcome.Breaches) < enough {
		w.outcome.Breaches = append(w.outcome.Breaches, Breach{w.Now, fmt.Sprintf(format, values...)})
	}
}

// OnPacket subscribes to the packets of some numbers, whichever way they go.
func (w *Watch) OnPacket(handle func(Packet), ids ...codec.PacketID) {
	for _, id := range ids {
		w.session.byPacket[id] = append(w.session.byPacket[id], handle)
	}
}

// OnAnyPacket subscribes to every packet but those of the multicast.
func (w *Watch) OnAnyPacket(handle func(Packet)) {
	w.session.anyPacket = append(w.session.anyPacket, handle)
}

// On subscribes to the events of a type. Out is the way from the device that is judged.
func On[E dut.Event](w *Watch, handle func(event E, way trace.Way)) {
	var zero E
	w.session.byKind[zero.Kind()] = append(w.session.byKind[zero.Kind()], func(entry trace.Entry) { handle(entry.Event.(E), entry.Way) })
}

// Afterwards runs after each event has changed the scene, cyclic traffic aside.
func (w *Watch) Afterwards(look func()) { w.session.afterwards = append(w.session.afterwards, look) }

// After runs once the trace has gone on for longer than a delay. It does not run if the trace ends first.
func (w *Watch) After(delay time.Duration, run func()) { w.session.schedule(w.Now+delay, run) }

// Needs asks for the trace of a case to last until the time that open gives at its end, as something is still awaited.
func (w *Watch) Needs(open func() time.Duration) { w.session.debts = append(w.session.debts, open) }

// Shared returns the one value of a type that all rules of a trace share, such as a model of the level
// transitions. The first caller makes it, so its handlers run before those of that rule and all later ones.
func Shared[T any](w *Watch, build func(*Watch) *T) *T {
	for _, value := range w.session.shared {
		if made, is := value.(*T); is {
			return made
		}
	}
	made := build(&Watch{Scene: w.Scene, session: w.session, outcome: new(Outcome)})
	w.session.shared = append(w.session.shared, made)
	return made
}
