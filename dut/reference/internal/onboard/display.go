package onboard

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// optional is a value that may be absent. Unlike a pointer it compares by
// content, and costs no allocation.
type optional[T any] struct {
	value   T
	present bool
}

func some[T any](v T) optional[T] { return optional[T]{v, true} }

func when[T any](present bool, v T) optional[T] {
	if present {
		return some(v)
	}
	return optional[T]{}
}

func (o optional[T]) pointer() *T {
	if !o.present {
		return nil
	}
	return &o.value
}

// screen is dut.Display in a form that every cycle can draw and compare cheaply.
type screen struct {
	symbols
	notices []dut.Notice
	objects []dut.Object
	offered []etcs.STMID
	data    []dut.DataItem
	titles  []string
}

func (s *screen) equals(o *screen) bool {
	return s.symbols == o.symbols && slices.Equal(s.notices, o.notices) && slices.Equal(s.objects, o.objects) &&
		slices.Equal(s.offered, o.offered) && slices.EqualFunc(s.data, o.data, sameItem) && slices.Equal(s.titles, o.titles)
}

type symbols struct {
	mode              optional[etcs.Mode]
	level, announced  optional[etcs.Level]
	window            dut.Window
	request           dut.Request
	braking, override bool
	supervision       optional[supervision]
	speeds            optional[speedInfo]
	test              optional[dut.TestResult]
	slippery          bool
}

// publishDisplay gives the DMI's picture, if it has changed.
func (e *EVC) publishDisplay() {
	e.updateRequests()
	d := &e.draft
	d.symbols, d.notices, d.objects = symbols{}, d.notices[:0], d.objects[:0]
	d.offered, d.data, d.titles = d.offered[:0], d.data[:0], d.titles[:0]
	if e.deskOpen() {
		e.drawSymbols(d)
		e.drawMessages(d)
	}
	if d.window != dut.NoWindow {
		e.drawData(d)
	}
	if e.published && d.equals(&e.screen) {
		return
	}
	e.emit(dmiDelay, d.display())
	e.screen, e.draft = e.draft, e.screen
}

func (e *EVC) drawSymbols(d *screen) {
	d.mode = some(e.mode)
	d.level = when(e.mode != etcs.SB || e.mission.levelValid, e.level)
	d.window, d.request = e.mission.window, e.requests.shown.kind
	d.braking = e.commands.ServiceBrake || e.commands.EmergencyBrake // ERA_ERTMS_015560 8.2.2.3.1
	d.speeds = e.speedInfo()
	d.test, d.slippery = when(e.now < e.test.until, e.test.TestResult), e.adhesion.slippery
	d.override = e.override.indicated
	level, announced := e.announced()
	d.announced = when(announced && d.request != dut.AckMode, level) // ERA_ERTMS_015560 8.2.3.2.6
}

// drawMessages draws the notices and the STM's objects. A text that needs no
// acknowledgement waits for those that do (ERA_ERTMS_015560 5.4.1.10).
func (e *EVC) drawMessages(d *screen) {
	shown := e.requests.shown
	plainTexts := !slices.ContainsFunc(e.requests.queue, request.isText)
	if shown.kind == dut.AckSTMFailed {
		d.notices = append(d.notices, dut.Notice{Kind: dut.STMFailed, STM: shown.stm})
	}
	if id, missing := e.control.NotAvailable(); missing && plainTexts {
		d.notices = append(d.notices, dut.Notice{Kind: dut.STMNotAvailable, STM: id})
	}
	for _, s := range e.stms {
		if s.view.NeedsData && plainTexts {
			d.notices = append(d.notices, dut.Notice{Kind: dut.STMNeedsData, STM: s.id})
		}
	}
	s := e.displayed()
	if s == nil {
		return
	}
	d.supervision = s.objects.supervision
	for _, o := range s.objects.list {
		if o.Kind != dut.Text || plainTexts || shown == (request{kind: dut.AckSTMText, stm: s.id, text: o.ID}) {
			d.objects = append(d.objects, o.Object)
		}
	}
}

// display shares no memory with the screen.
func (s *screen) display() dut.Display {
	d := dut.Display{
		Mode: s.mode.pointer(), Level: s.level.pointer(), Announced: s.announced.pointer(),
		Window: s.window, Request: s.request, Braking: s.braking, Override: s.override, Test: s.test.pointer(),
		Notices: append([]dut.Notice(nil), s.notices...),
		Objects: append([]dut.Object(nil), s.objects...),
		Offered: append([]etcs.STMID(nil), s.offered...),
		Titles:  append([]string(nil), s.titles...),
	}
	for _, item := range s.data {
		item.Keys = slices.Clone(item.Keys)
		d.Data = append(d.Data, item)
	}
	if v := s.supervision.value; s.supervision.present {
		d.Supervision = &dut.Supervision{STM: v.stm, Gauges: v.shown()}
	}
	if v := s.speeds.value; s.speeds.present {
		d.Monitoring = &dut.Monitoring{Kind: v.kind, Status: v.status, Gauges: v.shown()}
	}
	return d
}
