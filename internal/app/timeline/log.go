package timeline

import (
	"bufio"
	"bytes"
	"cmp"
	"io"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/recording"
	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/link/buslog"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
)

// File prints a trace or a bus log, and what the rules and the limits find on its bus.
// Of a damaged file it prints the part before the damage.
func File(w io.Writer, r io.Reader, name string, all bool) error {
	p, in := newPage(w, all), bufio.NewReader(text.Stream(r))
	show := p.log
	if start, _ := in.Peek(1); bytes.Equal(start, []byte("{")) {
		show = p.trace
	}
	return cmp.Or(show(in, name), p.out.Flush())
}

// logView prints the frames of a log.
type logView struct {
	*page
	examiner                  *recording.Examiner
	frames, foreign, unjudged int
	faults, malformed, gaps   list
}

func (p *page) log(r io.Reader, name string) error {
	v := &logView{page: p, examiner: recording.NewExaminer(p.breach, dut.Onboard, dut.STM)}
	bus := recording.NewBus(v.examiner, v.frame)
	err := buslog.Read(r, name, func(row buslog.Row) { bus.Hear(row.At, row.Frame) })
	if bus.End(); err != nil {
		return err
	}
	p.endRows()
	p.printf("Read %s, of which %d are other traffic than the FFFIS STM's.", count(v.frames, "frame"), v.foreign)
	p.list("Gaps", v.gaps)
	if v.unjudged > 0 {
		p.printf("Not judged by the rules and limits, for lying in a gap: %s.", count(v.unjudged, "frame"))
	}
	p.list("FAIL safety layers (SUBSET-057)", v.faults)
	p.list("FAIL malformed messages (SUBSET-058)", v.malformed)
	p.conclude(v.examiner, v.faults.count+v.malformed.count)
	return nil
}

func (v *logView) frame(f *recording.Frame) {
	v.frames++
	if f.Unjudged {
		v.unjudged++
	}
	if f.Foreign {
		v.foreign++
	}
	who := func() string { return route(f.Raw.From, f.Raw.To, f.Raw.SAP) }
	if f.Gap != "" {
		what := f.Gap + "; frames may be missing since " + seconds(f.Since) + " s"
		v.gaps.add(f.At, who(), what)
		v.row(f.At, who(), "GAP "+what)
	}
	if f.Fault != "" {
		v.faults.add(f.At, who(), f.Fault)
		v.row(f.At, who(), "FAIL "+f.Fault, frameLine(f.Raw))
	}
	lines, cyclic := v.content(f)
	switch {
	case v.all && f.Fault == "":
		v.row(f.At, who(), append([]string{frameLine(f.Raw)}, lines...)...)
	case !v.folds(cyclic) && len(lines) > 0:
		v.row(f.At, who(), lines...)
	}
}

// content gives the lines for what a frame carries.
func (v *logView) content(f *recording.Frame) (lines []string, cyclic bool) {
	t := &f.Telegram
	message, carries := f.Event.(dut.Message)
	switch {
	case f.Foreign && f.Readable && t.Command == frame.Data: // An implementer's SAP may carry the same layers.
		message = dut.Message{Link: f.Link, Data: t.Body}
	case carries:
	case f.Fault != "":
		return nil, false
	case f.Copy || !f.Readable || frame.IsMulticast(f.Raw) || t.Command == frame.Idle || v.all,
		f.Foreign && !t.Command.Opens() && t.Command != frame.Disconnect:
		return nil, true
	default:
		v.forget(f.Link)
		return []string{telegramWords(t)}, false
	}
	decoded, err := v.examiner.Decode(message.Data)
	if err != nil && f.Foreign {
		return nil, true
	}
	if err != nil {
		v.malformed.add(f.At, linkRoute(f.Link, f.FromSTM), err.Error())
	}
	if cyclic = err == nil && v.recurs(message, f.FromSTM, decoded); cyclic && !v.all {
		return nil, true
	}
	return messageLines(message.Data, decoded, err), cyclic
}
