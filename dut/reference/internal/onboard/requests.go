package onboard

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of the DMI specification, ERA_ERTMS_015560 3.6.0.

// requestGap lies between an acknowledgement and a request that was waiting (5.4.1.9).
const requestGap = time.Second

// request is something that the driver is to acknowledge.
type request struct {
	kind dut.Request
	mode etcs.Mode
	stm  etcs.STMID
	text uint8 // NID_XMESSAGE
}

func (r request) isText() bool { return r.kind == dut.AckSTMFailed || r.kind == dut.AckSTMText }

// requests shows one request at a time, first in, first out (5.4.1.7, 5.4.1.9).
type requests struct {
	queue     []request
	raised    bool // one was added in this cycle
	notBefore time.Duration
	shown     request
	shownAt   time.Duration
}

func (q *requests) add(r request) {
	if !slices.Contains(q.queue, r) {
		q.queue, q.raised = append(q.queue, r), true
	}
}

// updateRequests drops the requests whose cause is gone, adds the new ones, and
// chooses the one to show.
func (e *EVC) updateRequests() {
	q := &e.requests
	q.queue = slices.DeleteFunc(q.queue, func(r request) bool { return !e.wanted(r) })
	for _, r := range [...]request{{kind: dut.AckLevel}, {kind: dut.AckMode, mode: e.modeToAcknowledge().value}, {kind: dut.AckBrake}} {
		if e.wanted(r) {
			q.add(r)
		}
	}
	if s := e.displayed(); s != nil {
		for _, o := range s.objects.list {
			if o.unacknowledged {
				q.add(request{kind: dut.AckSTMText, stm: s.id, text: o.ID})
			}
		}
	}
	if q.raised && e.interruptEntry() && q.shown.kind == dut.NoRequest {
		q.notBefore = e.now + requestGap // 11.7.1.9, 12.7.1.4
	}
	q.raised = false
	var next request
	if len(q.queue) > 0 && e.now >= q.notBefore && e.deskOpen() {
		next = q.queue[0]
	}
	if next != q.shown {
		q.shown, q.shownAt = next, e.now+dmiDelay
	}
}

func (e *EVC) wanted(r request) bool {
	switch r.kind {
	case dut.AckLevel:
		return e.levelAckWanted()
	case dut.AckMode:
		return e.modeToAcknowledge() == some(r.mode)
	case dut.AckBrake:
		return e.brakes.ranAway && e.standstill()
	case dut.AckSTMText:
		s := e.stm(r.stm)
		o := s.objects.find(dut.Text, r.text)
		return s == e.displayed() && o != nil && o.unacknowledged
	}
	return true // a failure stays until it is acknowledged (table 69)
}

// acknowledge answers the request that the driver could see at that time.
func (e *EVC) acknowledge(at time.Duration) {
	q := &e.requests
	r := q.shown
	if r.kind == dut.NoRequest || at < q.shownAt || !e.wanted(r) {
		return
	}
	q.queue, q.shown = slices.Delete(q.queue, 0, 1), request{}
	if len(q.queue) > 0 {
		q.notBefore = e.now + requestGap
	}
	switch r.kind {
	case dut.AckLevel:
		e.acknowledgeLevel()
	case dut.AckMode:
		e.acknowledgeMode(r.mode)
	case dut.AckBrake:
		e.recordAction(brakeAcknowledged)
		e.acknowledgeRunaway()
	case dut.AckSTMText:
		e.acknowledgeText(e.stm(r.stm), r.text)
	}
}
