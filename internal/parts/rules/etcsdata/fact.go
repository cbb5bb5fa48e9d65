package etcsdata

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
)

// content says what is wrong with a packet, or nothing.
type content func(codec.Packet) string

// claim is something that may be true of the on-board from a time on.
type claim struct {
	wrong content
	at    time.Duration
	// sure is when it became known to be true, and until is the end of the time in which it may be told. Both start as forever.
	sure, until time.Duration
	// optional says that the STMs need not be told it, even if one of them is.
	optional bool
}

// fact is something that the on-board tells its STMs, and tells again whenever it changes. Its claims are the values
// that it may have had, in order. An STM is told them in that order, and gets in time each one that is sure.
type fact struct {
	w      *scene.Watch
	packet codec.PacketID
	// names are the variables that hold it. With none, it is the whole packet.
	names []string
	// open says that its causes are not in the trace, so that the STMs can only be held against each other.
	open   func() bool
	claims []*claim
	told   map[*scene.STM]*telling
}

// telling is what one STM has been told, and the claim that it has come to.
type telling struct {
	scene.History[scene.Packet]
	reached int
}

func newFact(w *scene.Watch, packet codec.PacketID, known func() bool, names ...string) *fact {
	statusOf(w)
	f := &fact{w: w, packet: packet, names: names, open: func() bool { return !known() }, told: map[*scene.STM]*telling{}}
	onTold(w, f.see, packet)
	scene.On(w, func(power dut.Power, _ trace.Way) {
		if !power.On {
			f.may(f.anyValue(forever))
		}
	})
	return f
}

func always() bool { return true }

func seen(w *scene.Watch, i dut.Interface) func() bool { return func() bool { return knows(w, i) } }

// may adds a value that the fact can take from now on.
func (f *fact) may(wrong content) *claim {
	c := &claim{wrong: wrong, at: f.w.Now, sure: forever, until: forever}
	f.claims = append(f.claims, c)
	return c
}

// becomes adds one that it does take.
func (f *fact) becomes(wrong content) { f.confirm(f.may(wrong)) }

// confirm gives the on-board its time to stop telling what went before a claim, and to tell that.
func (f *fact) confirm(c *claim) {
	i := slices.Index(f.claims, c)
	if i < 0 || c.sure != forever || c.optional {
		return
	}
	c.sure = f.w.Now
	for _, earlier := range f.claims[:i] {
		earlier.until = min(earlier.until, f.w.Now+f.w.Reaction())
	}
	f.w.After(f.w.Reaction(), func() {
		for _, stm := range f.w.STMs {
			if t := f.told[stm]; t != nil && listening(f.w, stm, t.Value().Link.SAP, max(c.at, t.Value().At)) {
				f.due(stm, t, i)
			}
		}
	})
}

func (f *fact) due(stm *scene.STM, t *telling, i int) {
	c, later := f.claims[i], f.claims[i+1:]
	right := func(p scene.Packet) bool { return c.wrong(p.Packet) == "" }
	overtaken := func(within time.Duration) bool {
		return slices.ContainsFunc(later, func(o *claim) bool { return o.sure <= c.sure+within })
	}
	kept := right(t.Value()) || overtaken(fleeting) || (t.reached > i || overtaken(f.w.Now-c.sure)) && (t.Was(c.at, right) || !t.KnownAt(c.at))
	judge(f.w, kept, "%v had no new packet %v within %v of a change: its last one has %s", stm, packetName(f.packet), f.w.Reaction(), c.wrong(t.Value().Packet))
}

func (f *fact) see(p scene.Packet) {
	t := f.told[p.STM]
	if t == nil {
		t = &telling{}
		f.told[p.STM] = t
	}
	t.Set(p.At, p)
	var why string
	for i := t.reached; i < len(f.claims); i++ {
		c := f.claims[i]
		if c.until < p.At {
			continue
		}
		wrong := c.wrong(p.Packet)
		if wrong == "" {
			t.reached = i
			f.confirm(c)
			f.w.Kept()
			return
		}
		if why == "" || c.sure != forever {
			why = wrong
		}
	}
	if why != "" && !f.open() {
		f.w.Broken("%v was sent packet %v with %s", p.STM, packetName(f.packet), why)
		return
	}
	t.reached = len(f.claims)
	f.becomes(sameAs(p.Packet, f.names...))
}

// anyValue allows one value, whichever is the first to be told by a time.
func (f *fact) anyValue(by time.Duration) content {
	var first content
	return func(p codec.Packet) string {
		if first == nil && f.w.Now > by {
			return "a value that has changed without a cause"
		}
		if first == nil {
			first = sameAs(p, f.names...)
		}
		return first(p)
	}
}

// follows lets the actions of a kind set the fact.
func (f *fact) follows(d *driver, kind dut.Action, wanted func(*action) content) {
	claims := map[*action]*claim{}
	d.onAction(f.w, kind, func(a *action) { claims[a] = f.may(wanted(a)) })
	d.onTaken(kind, func(a *action) { f.confirm(claims[a]) })
}

// sameAs wants the values of an earlier packet: those of some variables, or of all.
func sameAs(earlier codec.Packet, names ...string) content {
	chosen := func(p codec.Packet) []codec.Field {
		return slices.DeleteFunc(slices.Clone(p.Fields), func(f codec.Field) bool {
			return f.Name == "L_PACKET" || names != nil && !slices.Contains(names, f.Name)
		})
	}
	wanted := chosen(earlier)
	return func(p codec.Packet) string {
		for i, f := range chosen(p) {
			if i < len(wanted) && f.Value != wanted[i].Value {
				return fmt.Sprintf("%s, where the on-board has given %s and nothing has changed that", written(f), written(wanted[i]))
			}
		}
		return ""
	}
}

// constant wants the values of the first packet that it is given.
func constant(names ...string) content {
	var first content
	return func(p codec.Packet) string {
		if first == nil {
			first = sameAs(p, names...)
		}
		return first(p)
	}
}

// has wants a variable, if the packet has it, to have one of some values.
func has(name, because string, values ...uint64) content {
	return func(p codec.Packet) string {
		for _, f := range p.Fields {
			if f.Name == name && !slices.Contains(values, f.Value) {
				return written(f) + ", but " + because
			}
		}
		return ""
	}
}

func allOf(contents ...content) content {
	return func(p codec.Packet) string {
		for _, wrong := range contents {
			if why := wrong(p); why != "" {
				return why
			}
		}
		return ""
	}
}

func written(f codec.Field) string {
	if meaning := f.Meaning(); meaning != "" {
		return fmt.Sprintf("%s=%d (%s)", f.Name, f.Value, meaning)
	}
	return fmt.Sprintf("%s=%d", f.Name, f.Value)
}
