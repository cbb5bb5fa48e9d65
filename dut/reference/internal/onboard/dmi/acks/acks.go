// Package acks queues what the driver is to acknowledge, and shows one request at a time.
package acks

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/cycle"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/objects"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/bus"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of the DMI specification, ERA_ERTMS_015560 3.6.0.

// requestGap lies between an acknowledgement and a request that was waiting (5.4.1.9).
const requestGap = time.Second

// Request is something that the driver is to acknowledge.
type Request struct {
	Kind dut.Request
	Mode etcs.Mode
	STM  etcs.STMID
	Text uint8 // NID_XMESSAGE
}

// Causes is what the on-board itself wants acknowledged at a moment.
type Causes struct {
	Level, Brake bool
	Mode         opt.Value[etcs.Mode]
}

// Texts tells of the STMs' text messages.
type Texts interface {
	Displayed() *bus.STM
	Objects(*bus.STM) []objects.Object
	AwaitsAck(stm etcs.STMID, id uint8) bool
}

// Entry is a data entry that a request interrupts, or waits for.
type Entry interface {
	Interrupt() (wasOpen bool)
	HoldsRequests() bool
}

// Queue shows one request at a time, first in, first out (5.4.1.7, 5.4.1.9).
type Queue struct {
	view  state.View
	texts Texts

	queue     []Request
	raised    bool // one was added in this cycle
	notBefore time.Duration
	shown     Request
	shownAt   time.Duration
}

// New returns an empty queue.
func New(view state.View, texts Texts) *Queue { return &Queue{view: view, texts: texts} }

// Shown is the request that the driver sees.
func (q *Queue) Shown() Request { return q.shown }

// Waiting says whether any request is queued.
func (q *Queue) Waiting() bool { return len(q.queue) > 0 }

// TextWaiting says whether a request with a text is queued.
func (q *Queue) TextWaiting() bool {
	return slices.ContainsFunc(q.queue, func(r Request) bool { return r.Kind == dut.AckSTMFailed || r.Kind == dut.AckSTMText })
}

// ReportFailure asks for the acknowledgement of an STM's failure (SUBSET-035 10.14.1).
func (q *Queue) ReportFailure(id etcs.STMID) { q.add(Request{Kind: dut.AckSTMFailed, STM: id}) }

func (q *Queue) add(r Request) {
	if !slices.Contains(q.queue, r) {
		q.queue, q.raised = append(q.queue, r), true
	}
}

// Update drops the requests whose cause is gone, adds the new ones, and
// chooses the one to show.
func (q *Queue) Update(causes Causes, open Entry) {
	q.queue = slices.DeleteFunc(q.queue, func(r Request) bool { return !q.wanted(r, causes) })
	if causes.Level {
		q.add(Request{Kind: dut.AckLevel})
	}
	if causes.Mode.Present {
		q.add(Request{Kind: dut.AckMode, Mode: causes.Mode.Value})
	}
	if causes.Brake {
		q.add(Request{Kind: dut.AckBrake})
	}
	if s := q.texts.Displayed(); s != nil {
		for _, o := range q.texts.Objects(s) {
			if o.Unacknowledged {
				q.add(Request{Kind: dut.AckSTMText, STM: s.ID, Text: o.ID})
			}
		}
	}
	if len(q.queue) > 0 && open.HoldsRequests() || q.raised && open.Interrupt() && q.shown.Kind == dut.NoRequest {
		q.notBefore = q.view.Now() + requestGap // 11.7.1.8, 11.7.1.9, 12.7.1.4
	}
	q.raised = false
	var next Request
	if len(q.queue) > 0 && q.view.Now() >= q.notBefore && q.view.DeskOpen() {
		next = q.queue[0]
	}
	if next != q.shown {
		q.shown, q.shownAt = next, q.view.Now()+cycle.DMIDelay
	}
}

func (q *Queue) wanted(r Request, causes Causes) bool {
	switch r.Kind {
	case dut.AckLevel:
		return causes.Level
	case dut.AckMode:
		return causes.Mode == opt.Some(r.Mode)
	case dut.AckBrake:
		return causes.Brake
	case dut.AckSTMText:
		return q.texts.AwaitsAck(r.STM, r.Text)
	}
	return true // a failure stays until it is acknowledged (table 69)
}

// Acknowledge returns the request that the driver could see at that time, and removes it.
// If there was none, its kind is dut.NoRequest.
func (q *Queue) Acknowledge(at time.Duration, causes Causes) Request {
	r := q.shown
	if r.Kind == dut.NoRequest || at < q.shownAt || !q.wanted(r, causes) {
		return Request{}
	}
	q.queue, q.shown = slices.Delete(q.queue, 0, 1), Request{}
	if len(q.queue) > 0 {
		q.notBefore = q.view.Now() + requestGap
	}
	return r
}
