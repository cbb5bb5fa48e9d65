package codec

import (
	"fmt"
	"slices"
)

// node is a row whose names have been resolved.
type node struct {
	kind      kind
	def       *variable // nil for kindWhen and kindRest
	setsScale bool      // def is Q_SCALE
	qualifier string
	test      func(uint64) bool
	body      []node
}

// dialect is the compiled tables of one version of a format. A mistake in a
// table panics when its format is first used.
type dialect struct {
	layouts [packetIDs]*Layout
	unknown []node // the layout of a packet without a table

	packetHeader row // what follows NID_PACKET
	defined      map[string]*variable
	used         map[string]*variable
}

// newDialect starts a dialect. A variable replaces an earlier one of its name.
func newDialect(packetHeader row, variables ...[]variable) *dialect {
	d := &dialect{
		packetHeader: packetHeader,
		defined:      map[string]*variable{},
		used:         map[string]*variable{rawByte.name: rawByte, rawBit.name: rawBit},
	}
	for _, list := range variables {
		for i := range list {
			d.defined[list[i].name] = &list[i]
		}
	}
	d.defined["NID_PACKET"] = new(d.defined["NID_PACKET"].worded(d.packetName))
	d.unknown = d.compile(nil, vars("NID_PACKET"), packetHeader, otherData)
	return d
}

func (d *dialect) packetName(id uint64) string {
	if layout := d.layouts[id]; layout != nil {
		return layout.Name
	}
	return ""
}

// add compiles tables. One replaces an earlier one of its id.
func (d *dialect) add(function Function, tables []table) {
	for _, t := range tables {
		header := d.packetHeader
		if t.headless {
			header = group()
		}
		d.layouts[t.id] = &Layout{
			ID: t.id, Name: t.name, Direction: t.direction, Function: function, Repeatable: t.repeatable,
			states: t.states,
			nodes:  d.compile(nil, vars("NID_PACKET"), header, group(t.rows...)),
		}
	}
}

// nodesOf returns what a packet consists of, and whether it has a table.
func (d *dialect) nodesOf(id PacketID) ([]node, bool) {
	if layout := d.layouts[id]; layout != nil {
		return layout.nodes, true
	}
	return d.unknown, false
}

// compile resolves rows. sent names the variables that are sure to precede them.
func (d *dialect) compile(sent []string, table ...row) []node {
	flat := flatten(nil, table)
	nodes, sent := make([]node, 0, len(flat)), slices.Clip(sent)
	for _, r := range flat {
		n := node{kind: r.kind}
		switch r.kind {
		case kindWhen:
			mustFollow(sent, r.name)
			n.qualifier, n.test = r.name, r.test
		case kindRest:
			mustFollow(sent, packetLength.name)
			n.body = []node{{def: rawByte}, {def: rawBit}} // for Layout.Has
		default:
			n.def, n.setsScale = d.resolve(r), r.name == "Q_SCALE"
			if n.def.scalable {
				mustFollow(sent, "Q_SCALE")
			}
			sent = append(sent, r.name)
		}
		if r.body != nil {
			n.body = d.compile(sent, r.body...)
		}
		nodes = append(nodes, n)
	}
	return nodes
}

func flatten(flat, table rows) rows {
	for _, r := range table {
		if r.kind == kindGroup {
			flat = flatten(flat, r.body)
		} else {
			flat = append(flat, r)
		}
	}
	return flat
}

func mustFollow(sent []string, name string) {
	if !slices.Contains(sent, name) {
		panic(fmt.Sprintf("codec: a row depends on %s, which is not among %v before it", name, sent))
	}
}

func (d *dialect) resolve(r row) *variable {
	v, ok := d.defined[r.name]
	if !ok {
		panic("codec: a table uses " + r.name + ", which is not defined")
	}
	if d.used[r.name] == nil {
		d.used[r.name] = v.finish()
	}
	if r.ceiling == 0 {
		return d.used[r.name]
	}
	capped := *v
	capped.ceiling = r.ceiling
	return capped.finish()
}
