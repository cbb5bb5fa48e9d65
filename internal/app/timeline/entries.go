package timeline

import (
	"io"
	"reflect"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/recording"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// entryView prints the entries of a trace.
type entryView struct {
	*page
	// side is the device's. A trace alone tells it by its first event on the bus.
	side dut.Side
	// judged holds the times at which steps saw an output.
	judged map[time.Duration]bool
	// display is the last, without the numbers on the on-board's own gauges.
	display *dut.Display
}

// fromSTM says whether an entry on the bus comes from an STM. A note is about the device.
func (v *entryView) fromSTM(entry trace.Entry) bool {
	return (entry.Way != trace.In) == (v.side == dut.STM)
}

// learnSide uses the events that only one side sends.
func (v *entryView) learnSide(entry trace.Entry) {
	var fromSTM bool
	switch e := entry.Event.(type) {
	case dut.Connect:
		fromSTM = true
	case dut.Frame:
		fromSTM = e.From > e.To
	case dut.Message:
		if e.STM != dut.MulticastAddress {
			return
		}
	default:
		return
	}
	if v.side = dut.Onboard; fromSTM == (entry.Way != trace.In) {
		v.side = dut.STM
	}
}

func (v *entryView) entry(entry trace.Entry) {
	who, lines := v.describe(entry)
	if len(lines) > 0 {
		v.row(entry.At, who, lines...)
	}
}

var ways = map[trace.Way]string{trace.In: "to the device", trace.Out: "from the device", trace.Note: "note"}

// describe gives no lines for an entry that is folded.
func (v *entryView) describe(entry trace.Entry) (who string, lines []string) {
	who, fromSTM := ways[entry.Way], v.fromSTM(entry)
	judged := entry.Way == trace.Out && v.judged[entry.At]
	switch e := entry.Event.(type) {
	case trace.Mark:
		if e.Name == string(plan.Origin) {
			v.t0 = &entry.At
		}
		return "MARK", []string{e.Name}
	case dut.Frame:
		if v.folds(true) {
			return "", nil
		}
		return route(e.From, e.To, e.SAP), []string{frameLine(e)}
	case trace.Idle, trace.ReferenceTime:
		if v.folds(true) {
			return "", nil
		}
	case dut.Message:
		decoded, err := codec.STM.Decode(e.Data)
		if v.folds(err == nil && v.recurs(e, fromSTM, decoded) && (!judged || e.STM == dut.MulticastAddress)) {
			return "", nil
		}
		return linkRoute(e.Link, fromSTM), messageLines(e.Data, decoded, err)
	case dut.Connect:
		v.forget(e.Link)
	case dut.Balise:
		return who, encodedLines(codec.Balise, e.Data)
	case dut.Radio:
		if len(e.Data) > 0 {
			return who, encodedLines(codec.Radio, e.Data)
		}
	case dut.Record:
		return who, v.record(e, judged)
	case dut.Display:
		if v.folds(v.onlyMovesGauges(e) && !judged) {
			return "", nil
		}
	}
	if link, words, is := linkWords(entry.Event); is {
		return linkRoute(link, fromSTM), []string{words}
	}
	if _, is := entry.Event.(trace.ReferenceTime); is {
		return who, []string{"reference time"}
	}
	return who, []string{plainLine(entry.Event)}
}

func (v *entryView) record(record dut.Record, judged bool) []string {
	const general, speedAndDistance = 1, 20 // the records that recur, SUBSET-027 4.3
	switch {
	case v.all:
		return encodedLines(codec.Juridical, record.Data)
	case v.folds(!judged && len(record.Data) > 0 && (record.Data[0] == general || record.Data[0] == speedAndDistance)):
		return nil
	}
	return []string{recordTitle(record.Data)}
}

func (v *entryView) onlyMovesGauges(display dut.Display) bool {
	if m := display.Monitoring; m != nil {
		display.Monitoring = &dut.Monitoring{Kind: m.Kind, Status: m.Status}
	}
	before := v.display
	v.display = &display
	return reflect.DeepEqual(before, v.display)
}

// trace prints a trace without its results. Only the device is judged, since a case may have its neighbours misbehave.
func (p *page) trace(r io.Reader, name string) error {
	v, faults := &entryView{page: p}, list{}
	examiner := recording.NewExaminer(p.breach)
	read, err := trace.Scan(r, name, func(entry trace.Entry) {
		if v.side == "" {
			if v.learnSide(entry); v.side != "" {
				examiner = recording.NewExaminer(p.breach, v.side)
			}
		}
		switch e := entry.Event.(type) {
		case dut.Power:
			examiner.Interrupt()
		case dut.Connect, dut.Connected, dut.Disconnect, dut.Message, trace.Idle, trace.ReferenceTime:
			examiner.See(entry.At, v.fromSTM(entry), e)
		case trace.LinkFault:
			if examiner.See(entry.At, v.fromSTM(entry), e); !e.Doubtful {
				faults.add(entry.At, linkRoute(e.Link, v.fromSTM(entry)), e.Cause)
			}
		}
		v.entry(entry)
	})
	if err != nil {
		return err
	}
	p.endRows()
	p.printf("Read the trace of %s. Its verdict is in the run's results, and only the device is judged here.", read.Scenario)
	p.list("FAIL safety layers (SUBSET-057, SUBSET-056)", faults)
	p.conclude(examiner, faults.count)
	return nil
}
