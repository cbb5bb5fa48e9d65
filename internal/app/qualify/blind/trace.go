package blind

import (
	"cmp"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// Trace is what a reference gave in one scenario.
type Trace struct {
	side    dut.Side
	seed    uint64
	entries []trace.Entry
	// start is the end of the preamble.
	start, end time.Duration
	// limit is the longest that the device may take over a reaction.
	limit time.Duration
	// packets are those from the device, and heard those to it.
	packets, heard []*packet
	spells         []*spell
}

// packet is one on the bus, with the message that it came in.
type packet struct {
	codec.Packet
	at     time.Duration
	letter shim.Letter
	data   []byte
}

// Read takes a trace apart.
func Read(entries []trace.Entry, end time.Duration, side dut.Side, settings plan.Settings) *Trace {
	known := scene.Scene{Setting: scene.Setting{Info: dut.Info{Side: side}, Profile: settings}}
	t := &Trace{side: side, seed: settings.Seed, entries: entries, end: end, limit: known.Reaction()}
	if side == dut.STM {
		const toObey = 10 * time.Second // SUBSET-035 10.3.2.4 C16
		t.limit = max(t.limit, toObey)
	}
	for _, entry := range entries {
		switch event := entry.Event.(type) {
		case trace.Mark:
			if event.Name == string(plan.Origin) {
				t.start = entry.At
			}
		case dut.Message:
			letter := shim.Open(event)
			list := map[trace.Way]*[]*packet{trace.Out: &t.packets, trace.In: &t.heard}[entry.Way]
			for _, p := range letter.Packets {
				*list = append(*list, &packet{p, entry.At, letter, event.Data})
			}
		}
	}
	t.spells = slices.Concat(spellsOf[dut.Display](t), spellsOf[dut.TrainCommands](t))
	return t
}

func (p *packet) value(name string) uint64 { value, _ := p.Get(name); return value }

// says tells whether another packet has the same values.
func (p *packet) says(other codec.Packet) bool {
	return slices.EqualFunc(p.Fields, other.Fields, func(a, b codec.Field) bool { return a.Value == b.Value || a.Name == "L_PACKET" })
}

// alike are the device's packets of that number on that connection.
func (t *Trace) alike(p *packet) []*packet {
	return slices.DeleteFunc(slices.Clone(t.packets), func(q *packet) bool { return q.ID != p.ID || q.letter.Link != p.letter.Link })
}

// closing is when a connection next closes, the power goes or the trace ends.
func (t *Trace) closing(link dut.Link, from time.Duration) time.Duration {
	for _, entry := range t.entries {
		closed, is := entry.Event.(dut.Disconnect)
		if entry.At >= from && (is && closed.Link == link || entry.Event.Kind() == (dut.Power{}).Kind()) {
			return entry.At
		}
	}
	return t.end
}

// status is the level and the mode at a time, as the on-board last showed or told them. It starts in SB.
func (t *Trace) status(at time.Duration) (level etcs.Level, mode etcs.Mode) {
	mode, since := etcs.SB, time.Duration(0)
	if told := last(t.packets, at, func(p *packet) bool { return p.ID == plan.PacketStatus }); told != nil {
		level, mode, since = levelIn(told), modeIn(told), told.at
	}
	for _, entry := range t.entries {
		if shown, is := entry.Event.(dut.Display); is && since < entry.At && entry.At <= at && shown.Mode != nil {
			level, mode = *cmp.Or(shown.Level, &level), *shown.Mode
		}
	}
	return level, mode
}

// stands says whether the train stands at a time.
func (t *Trace) stands(at time.Duration) bool {
	var motion dut.Motion
	for _, entry := range t.entries {
		if given, is := entry.Event.(dut.Motion); is && entry.At <= at {
			motion = given
		}
	}
	return motion.Speed == 0 && motion.Acceleration == 0
}

// last is the latest of some packets up to a time that passes a test, or nil.
func last(packets []*packet, at time.Duration, test func(*packet) bool) *packet {
	for _, p := range slices.Backward(packets) {
		if p.at <= at && test(p) {
			return p
		}
	}
	return nil
}
