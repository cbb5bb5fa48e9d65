package steps

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/internal/plan"
)

// block is a labelled row of a packet table, with the unlabelled rows below it.
type block struct {
	label string
	line  int
	rows  []row
}

func (a *arguments) blocks() (blocks []block) {
	for _, r := range a.table(2) {
		if r.cells[0] != "" || blocks == nil {
			blocks = append(blocks, block{label: strings.ToLower(r.cells[0]), line: r.line})
		}
		last := &blocks[len(blocks)-1]
		last.rows = append(last.rows, r)
	}
	return blocks
}

var packetLabels = map[codec.Format]struct {
	pattern *regexp.Regexp
	example string
}{
	codec.STM:    {regexp.MustCompile(`^stm\s*-\s*(\d+)$`), "STM-15"},
	codec.Balise: {regexp.MustCompile(`^packet\s+(\d+)$`), "packet 41"},
}

func (a *arguments) packet(format codec.Format, b block) plan.Packet {
	match := packetLabels[format].pattern.FindStringSubmatch(b.label)
	if match == nil {
		a.failAt(b.line, "%q is not a packet's name, such as %q", b.rows[0].cells[0], packetLabels[format].example)
		return plan.Packet{}
	}
	id, err := strconv.ParseUint(match[1], 10, 8)
	layout, known := format.Packet(codec.PacketID(id))
	if err != nil || !known {
		a.failAt(b.line, "unknown packet %q", b.rows[0].cells[0])
		return plan.Packet{}
	}
	return plan.Packet{ID: layout.ID, Fields: a.fields(format, b, layout.Has)}
}

// packetTable reads the packets of a check, or those of a stimulus, which must encode.
func (a *arguments) packetTable() (packets []plan.Packet) {
	for _, b := range a.blocks() {
		packets = append(packets, a.withUsual(a.packet(codec.STM, b)))
	}
	if a.step.Stimulus == nil {
		return packets
	}
	for i, b := range a.blocks() {
		if !a.failed {
			_, err := new(plan.Identities).Message(0, packets[i])
			a.checkEncoding(b.line, err)
		}
	}
	if !a.failed {
		_, err := new(plan.Identities).Message(0, packets...)
		a.checkEncoding(a.written.line, err)
	}
	return packets
}

const (
	usualBalises = 2
	mostBalises  = 8 // N_PIG
)

var baliseLabel = regexp.MustCompile(`^balise\s+(\d+)$`)

func (a *arguments) baliseGroup() plan.BaliseGroup {
	group := plan.BaliseGroup{Balises: make([][]plan.Packet, usualBalises)}
	position := 0
	for _, b := range a.blocks() {
		switch match := baliseLabel.FindStringSubmatch(b.label); {
		case b.label == "header":
			group.Header = append(group.Header, a.fields(codec.Balise, b, anyName)...)
		case match != nil:
			number, _ := strconv.Atoi(match[1]) // too large reads as the largest
			if number < 1 || number > mostBalises || slices.ContainsFunc(b.rows, func(r row) bool { return r.cells[1] != "" }) {
				a.failAt(b.line, "a row \"balise 1\" to \"balise %d\" has an empty second cell, and its packets below it", mostBalises)
				continue
			}
			position = number - 1
			group.Balises = append(group.Balises, make([][]plan.Packet, max(0, number-len(group.Balises)))...)
		default:
			packet := a.trackPacket(b)
			group.Balises[position] = append(group.Balises[position], packet)
			a.checkGroup(b.line, plan.BaliseGroup{Header: group.Header, Balises: [][]plan.Packet{{packet}}})
		}
	}
	if slices.Contains(group.Header, plan.Num("N_TOTAL", 0)) {
		if slices.ContainsFunc(group.Balises[1:], func(packets []plan.Packet) bool { return packets != nil }) {
			a.fail("with N_TOTAL=0 the group has only its first balise")
		}
		group.Balises = group.Balises[:1]
	}
	a.checkGroup(a.written.line, group)
	return group
}

func (a *arguments) checkGroup(line int, group plan.BaliseGroup) {
	if !a.failed {
		_, err := new(plan.Identities).Telegrams(group, 0)
		a.checkEncoding(line, err)
	}
}

func (a *arguments) checkEncoding(line int, err error) {
	if cause, ok := errors.AsType[*codec.Error](err); ok && cause.Field != "" {
		err = fmt.Errorf("%s: %s", cause.Field, cause.Cause)
	}
	if err != nil {
		a.failAt(line, "cannot be encoded: %v", err)
	}
}
