package screen

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/dialogue"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/gauges"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/symbols"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/etcs"
)

// picture is dut.Display in a form that every cycle can draw and compare cheaply.
type picture struct {
	fields
	notices []dut.Notice
	objects []dut.Object
	content dialogue.Content
}

// fields is the part of a picture that compares with ==.
type fields struct {
	symbols     symbols.Symbols
	window      dut.Window
	supervision opt.Value[gauges.Supervision]
	speeds      opt.Value[gauges.SpeedInfo]
	test        opt.Value[dut.TestResult]
}

// reset empties the picture, and keeps its memory.
func (p *picture) reset() {
	p.fields, p.notices, p.objects = fields{}, p.notices[:0], p.objects[:0]
	p.content.Reset()
}

func (p *picture) equals(o *picture) bool {
	return p.fields == o.fields && slices.Equal(p.notices, o.notices) && slices.Equal(p.objects, o.objects) &&
		(p.window == dut.NoWindow || p.content.Equal(&o.content))
}

// display shares no memory with the picture.
func (p *picture) display() dut.Display {
	d := dut.Display{
		Mode: p.symbols.Mode.Pointer(), Level: p.symbols.Level.Pointer(), Announced: p.symbols.Announced.Pointer(),
		Window: p.window, Request: p.symbols.Request, Braking: p.symbols.Braking, Override: p.symbols.Override, Test: p.test.Pointer(),
		Notices: append([]dut.Notice(nil), p.notices...),
		Objects: append([]dut.Object(nil), p.objects...),
		Offered: append([]etcs.STMID(nil), p.content.Offered...),
		Titles:  append([]string(nil), p.content.Titles...),
	}
	for _, item := range p.content.Data {
		item.Keys = slices.Clone(item.Keys)
		d.Data = append(d.Data, item)
	}
	if v := p.supervision.Value; p.supervision.Present {
		d.Supervision = &dut.Supervision{STM: v.STM, Gauges: v.Shown()}
	}
	if v := p.speeds.Value; p.speeds.Present {
		d.Monitoring = &dut.Monitoring{Kind: v.Kind, Status: v.Status, Gauges: v.Shown()}
	}
	return d
}
