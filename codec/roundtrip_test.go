package codec

import (
	"flag"
	"fmt"
	"log"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/stmtest/stmtest/internal/base/difftest"
)

// TestMain seeds the properties. The flag -rapid.seed picks another seed.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "58"); err != nil {
		log.Fatal(err)
	}
	m.Run()
}

// subject is one packet table, in a message of its own.
type subject struct {
	format  Format
	version uint64
	layout  *Layout
}

func forEveryPacket(t *testing.T, test func(*testing.T, subject)) {
	t.Helper()
	for _, s := range []subject{{format: STM}, {format: Balise, version: 0x10}, {format: Balise, version: 0x21}} {
		for _, s.layout = range s.format.language().dialectOf([]Field{{Name: "M_VERSION", Value: s.version}}).layouts {
			if s.layout != nil {
				t.Run(fmt.Sprintf("%s/%#x/%d", s.format, s.version, s.layout.ID), func(t *testing.T) { test(t, s) })
			}
		}
	}
}

// chosen says whether a node's value is free, and not fixed by the subject or a length.
func chosen(n *node) bool {
	return (n.kind == kindValue || n.kind == kindRepeat) && n.def.name != "NID_PACKET" && n.def.name != "M_VERSION"
}

// draft is a message built from the tables, without its lengths.
type draft struct {
	subject
	choose func(*node) uint64
	fields []Field
	bits   int
}

func (s subject) draft(choose func(*node) uint64) *draft {
	d := &draft{subject: s, choose: choose}
	d.walk(s.format.language().header)
	d.walk(s.layout.nodes)
	if s.format == Balise && s.layout.ID != endOfInformation {
		d.fields = append(d.fields, Field{Name: "NID_PACKET", Value: uint64(endOfInformation)})
		d.bits += 8
	}
	return d
}

func (d *draft) walk(nodes []node) {
	for i := range nodes {
		switch n := &nodes[i]; n.kind {
		case kindPacketLength, kindMessageLength:
			d.bits += n.def.width
		case kindWhen:
			if n.test(latest(d.fields, n.qualifier)) {
				d.walk(n.body)
			}
		case kindRepeat:
			for range d.add(n) {
				d.walk(n.body)
			}
		case kindRest:
			d.walk(n.body)
		default:
			d.add(n)
		}
	}
}

func (d *draft) add(n *node) uint64 {
	value := uint64(d.layout.ID)
	if chosen(n) {
		value = d.choose(n)
	} else if n.def.name == "M_VERSION" {
		value = d.version
	}
	d.fields = append(d.fields, Field{Name: n.def.name, Value: value})
	d.bits += n.def.width
	return value
}

// check requires the draft to come back as it was, or to be refused if it is too
// long for any message. It says whether it fits.
func (d *draft) check(t difftest.T) bool {
	data, err := d.format.Encode(d.fields)
	if d.bits > map[Format]int{STM: 8 * 255, Balise: 830}[d.format] {
		require.Error(t, err)
		return false
	}
	require.NoError(t, err)
	m, err := d.format.Decode(data)
	require.NoError(t, err)
	require.Equal(t, d.bits, m.Bits)
	var got []Field
	for _, f := range m.Fields {
		if f.Name != "L_MESSAGE" && f.Name != "L_PACKET" {
			got = append(got, Field{Name: f.Name, Value: f.Value})
		}
	}
	difftest.Require(t, d.fields, got)
	return true
}

func everyNode(nodes []node) []*node {
	var all []*node
	for i := range nodes {
		all = append(append(all, &nodes[i]), everyNode(nodes[i].body)...)
	}
	return all
}

// qualifiers are the values given to the qualifiers of one bit, and to the wider ones.
type qualifiers struct{ flag, wider uint64 }

// qualifierValues between them open every optional part.
var qualifierValues = []qualifiers{{0, 0}, {1, 1}, {0, 1}, {0, 102}}

func (s subject) isQualifier(n *node) bool {
	return slices.ContainsFunc(everyNode(s.layout.nodes), func(when *node) bool { return when.qualifier == n.def.name })
}

// around gives one node a value, and its neighbours the opposite bits. It says whether that node was sent.
func (s subject) around(t *testing.T, target *node, value uint64, q qualifiers) bool {
	t.Helper()
	sent := false
	fits := s.draft(func(n *node) uint64 {
		switch {
		case n == target:
			sent = true
			return value
		case n.kind == kindRepeat:
			return 1
		case s.isQualifier(n) && n.def.width == 1:
			return q.flag
		case s.isQualifier(n):
			return q.wider & allOnes(n.def.width)
		case value == 0:
			return allOnes(n.def.width)
		}
		return 0
	}).check(t)
	assert.True(t, fits || target.kind == kindRepeat, "%s=%d", target.def.name, value)
	return sent
}

func TestEachFieldAtItsMinimumAndMaximum(t *testing.T) {
	forEveryPacket(t, func(t *testing.T, s subject) {
		t.Helper()
		for _, target := range append(everyNode(s.format.language().header), everyNode(s.layout.nodes)...) {
			if !chosen(target) {
				continue
			}
			v := target.def
			for _, value := range []uint64{0, v.min, min(v.max, v.ceiling), allOnes(v.width)} {
				sent := slices.ContainsFunc(qualifierValues, func(q qualifiers) bool { return s.around(t, target, value, q) })
				assert.True(t, sent, "%s is never sent", v.name)
			}
		}
	})
}

func TestRandomRoundTrip(t *testing.T) {
	forEveryPacket(t, func(t *testing.T, s subject) {
		t.Helper()
		rapid.Check(t, func(t *rapid.T) {
			s.draft(func(n *node) uint64 {
				highest := allOnes(n.def.width)
				if n.kind == kindRepeat {
					highest = 3
				}
				return rapid.Uint64Range(0, highest).Draw(t, n.def.name)
			}).check(t)
		})
	})
}

func TestMistakeInATablePanics(t *testing.T) {
	for name, mistake := range map[string]row{
		"undefined variable":    vars("Q_NONE"),
		"qualifier not sent":    when("Q_DIR", is(1)),
		"distance with no unit": vars("D_DP"),
	} {
		assert.Panics(t, func() { newDialect(packetLength, etcsVariables).compile(nil, mistake) }, name)
	}
}
