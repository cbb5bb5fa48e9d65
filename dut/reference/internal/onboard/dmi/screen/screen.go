// Package screen draws the DMI's picture from the symbols, the windows, the requests and
// the STMs' objects, and gives it whenever it changes.
package screen

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/cycle"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/acks"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/dialogue"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/gauges"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/objects"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/symbols"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/bus"
	"github.com/stmtest/stmtest/etcs"
)

// Windows tells which window is open, and what it holds.
type Windows interface {
	Top() dut.Window
	Draw(*dialogue.Content)
}

// Requests tells of the acknowledgements.
type Requests interface {
	Shown() acks.Request
	TextWaiting() bool
}

// Objects tells what the STMs have asked for.
type Objects interface {
	Displayed() *bus.STM
	Objects(*bus.STM) []objects.Object
	Supervision(*bus.STM) opt.Value[gauges.Supervision]
}

// Control tells of an STM that is needed and not available.
type Control interface{ NotAvailable() (etcs.STMID, bool) }

// Sources are the parts that the picture is drawn from.
type Sources struct {
	Windows  Windows
	Requests Requests
	Objects  Objects
	Control  Control
}

// Indications is what the rest of the on-board has for the driver in a cycle.
type Indications struct {
	Announced                   opt.Value[etcs.Level]
	Braking, Override, Slippery bool
	Speeds                      opt.Value[gauges.SpeedInfo]
	Test                        opt.Value[dut.TestResult]
}

// Screen is the output of the DMI.
type Screen struct {
	view    state.View
	cycle   cycle.Output
	roster  *bus.Roster
	sources Sources

	published    bool
	shown, draft *picture
}

// New returns a screen that has given nothing yet.
func New(view state.View, out cycle.Output, roster *bus.Roster, sources Sources) *Screen {
	return &Screen{view: view, cycle: out, roster: roster, sources: sources, shown: &picture{}, draft: &picture{}}
}

// Symbols returns the symbols that are shown, with that of the radio connection.
func (s *Screen) Symbols(connection symbols.Connection) symbols.Set {
	return s.shown.symbols.Set(s.sources.Requests.Shown().Mode, connection)
}

// Speeds is the on-board's speed and distance information that is shown.
func (s *Screen) Speeds() opt.Value[gauges.SpeedInfo] { return s.shown.speeds }

// Notices are those that are shown.
func (s *Screen) Notices() []dut.Notice { return s.shown.notices }

// Objects are those that the driver can see or hear.
func (s *Screen) Objects() []dut.Object { return s.shown.objects }

// Publish gives the DMI's picture, if it has changed.
func (s *Screen) Publish(in *Indications) {
	d := s.draft
	d.reset()
	if s.view.DeskOpen() {
		s.drawFields(d, in)
		s.drawMessages(d)
	}
	if d.window != dut.NoWindow {
		s.sources.Windows.Draw(&d.content)
	}
	if s.published && d.equals(s.shown) {
		return
	}
	s.cycle.Emit(cycle.DMIDelay, d.display())
	s.shown, s.draft, s.published = s.draft, s.shown, true
}

func (s *Screen) drawFields(d *picture, in *Indications) {
	mode, request := s.view.Mode(), s.sources.Requests.Shown().Kind
	d.symbols = symbols.Symbols{
		Mode:      opt.Some(mode),
		Level:     opt.When(mode != etcs.SB || s.view.Mission().LevelValid, s.view.Level()),
		Announced: opt.When(in.Announced.Present && request != dut.AckMode, in.Announced.Value), // ERA_ERTMS_015560 8.2.3.2.6
		Request:   request, Braking: in.Braking, Override: in.Override, Slippery: in.Slippery,
	}
	d.window, d.speeds, d.test = s.sources.Windows.Top(), in.Speeds, in.Test
}

// drawMessages draws the notices and the STM's objects. A text that needs no
// acknowledgement waits for those that do (ERA_ERTMS_015560 5.4.1.10).
func (s *Screen) drawMessages(d *picture) {
	shown := s.sources.Requests.Shown()
	plainTexts := !s.sources.Requests.TextWaiting()
	if shown.Kind == dut.AckSTMFailed {
		d.notices = append(d.notices, dut.Notice{Kind: dut.STMFailed, STM: shown.STM})
	}
	if id, missing := s.sources.Control.NotAvailable(); missing && plainTexts {
		d.notices = append(d.notices, dut.Notice{Kind: dut.STMNotAvailable, STM: id})
	}
	for _, stm := range s.roster.All() {
		if stm.View().NeedsData && plainTexts {
			d.notices = append(d.notices, dut.Notice{Kind: dut.STMNeedsData, STM: stm.ID})
		}
	}
	stm := s.sources.Objects.Displayed()
	if stm == nil {
		return
	}
	d.supervision = s.sources.Objects.Supervision(stm)
	for _, o := range s.sources.Objects.Objects(stm) {
		if o.Kind != dut.Text || plainTexts || shown == (acks.Request{Kind: dut.AckSTMText, STM: stm.ID, Text: o.ID}) {
			d.objects = append(d.objects, o.Object)
		}
	}
}
