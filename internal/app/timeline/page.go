// Package timeline prints a scenario, a trace or a bus log as decoded lines in time order.
// It holds a few seconds of its input at most. Whatever text the input has stays text.
package timeline

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/reports"
	"github.com/stmtest/stmtest/result"
)

// page is the output.
type page struct {
	out *bufio.Writer
	// all says that nothing is folded.
	all    bool
	folded int
	// t0 is nil until the preamble has ended.
	t0 *time.Duration
	// said is the last message each way on each connection.
	said map[direction][]byte
}

type direction struct {
	dut.Link
	fromSTM bool
}

func newPage(w io.Writer, all bool) *page {
	return &page{out: bufio.NewWriterSize(w, 64<<10), all: all, said: map[direction][]byte{}}
}

func (p *page) printf(format string, values ...any) {
	fmt.Fprintln(p.out, reports.Printable(fmt.Sprintf(format, values...)))
}

func seconds(at time.Duration) string {
	return strings.TrimSuffix(result.Milliseconds(at).String(), " s")
}

const timeWidth, whoWidth = 10, 17

// row prints the lines of one event. An error of the writer stays in it until the flush.
func (p *page) row(at time.Duration, who string, lines ...string) {
	when := seconds(at)
	lead := spaces(timeWidth-len(when)) + when + "  "
	if p.t0 != nil {
		since := "T0+" + seconds(at-*p.t0)
		lead += since + spaces(timeWidth-len(since)) + "  "
	}
	lead += who + spaces(whoWidth-len(who)) + "  "
	for _, line := range lines {
		_, _ = p.out.WriteString(lead)
		_, _ = p.out.WriteString(reports.Printable(line))
		_ = p.out.WriteByte('\n')
		lead = spaces(len(lead))
	}
}

func spaces(n int) string { return strings.Repeat(" ", max(0, n)) }

// folds counts a cyclic event, unless all are to be shown.
func (p *page) folds(cyclic bool) bool {
	if cyclic && !p.all {
		p.folded++
	}
	return cyclic && !p.all
}

// recurs says whether a sound message is cyclic: a multicast after the first, or a state report alone that repeats the last message.
func (p *page) recurs(message dut.Message, fromSTM bool, decoded codec.Message) bool {
	way := direction{message.Link, fromSTM}
	before := p.said[way]
	p.said[way] = message.Data
	if message.STM == dut.MulticastAddress {
		return before != nil
	}
	return len(decoded.Packets) == 1 && decoded.Packets[0].ID == plan.PacketStateReport && bytes.Equal(before, message.Data)
}

// forget lets the next message on a connection be shown.
func (p *page) forget(link dut.Link) { delete(p.said, direction{link, true}) }

// endRows says what was left out.
func (p *page) endRows() {
	p.printf("")
	if p.folded > 0 {
		p.printf("Folded as cyclic: %s. --all shows everything.", count(p.folded, "line"))
	}
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
