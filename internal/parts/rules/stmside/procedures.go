package stmside

import (
	"time"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

// whole says that a packet STM-179 or STM-183 is the last of its answer.
func whole(p scene.Packet) bool { return p.Value("Q_FOLLOWING") == 0 }

// entry is a Specific NTC Data Entry, from its START flag.
type entry struct {
	// prompted says that the STM has had something to answer, and answers counts its answers.
	prompted, stopped bool
	answers           int
}

func dataEntryAnswered(w *scene.Watch) {
	m, entries := livesOf(w), map[*life]*entry{}
	// Until then an answer to an entry that has stopped may still come.
	grace := map[*life]time.Duration{}
	m.told(func(l *life, p scene.Packet) {
		if before := entries[l]; before != nil {
			before.stopped, grace[l] = true, p.At+timeout+w.Profile.Uncertainty
		}
		if delete(entries, l); starts(p) {
			entries[l] = new(entry)
		}
	}, plan.PacketDataFlag)
	m.told(func(l *life, p scene.Packet) {
		if e := entries[l]; e != nil && l.state() != etcs.PO && (!e.prompted || p.ID == plan.PacketDataValues) {
			e.prompted = true
			awaitEntryAnswer(w, l, e, p)
		}
	}, plan.PacketTrainData, plan.PacketDataValues)
	m.said(func(l *life, p scene.Packet) {
		e := entries[l]
		if e != nil && whole(p) {
			e.answers++
		}
		if !l.joined {
			judge(w, l, unless(e != nil && e.prompted || p.At <= grace[l], "sent packet STM-179 without the START flag and the train data of a data entry"))
		}
	}, plan.PacketDataRequest)
}

func awaitEntryAnswer(w *scene.Watch, l *life, e *entry, prompt scene.Packet) {
	before, starting := e.answers, l.state() == etcs.CO || l.state() == etcs.NP
	w.After(timeout+w.Profile.Uncertainty, func() {
		if e.answers == before && !e.stopped && l.answerable(prompt.At) && (!starting || unhindered(w, l, prompt.At)) {
			w.Broken("%v did not answer packet STM-%d with packet STM-179 within 10 s", l, prompt.ID)
		}
	})
}

// unhindered says that the on-board did not keep an STM in CO, from where it cannot ask for data:
// it had its configuration data, and its request was answered in the time of SUBSET-059 5.2.10.2.
func unhindered(w *scene.Watch, l *life, since time.Duration) bool {
	const prompt = 1500 * time.Millisecond
	order, _ := l.Ordered.Latest()
	request := l.Said[plan.PacketStateRequest]
	waited := request.At >= since && (order.At < since || order.At > request.At+prompt)
	return !waited && configured(w, l, since) && l.had(since, etcsData...)
}

func dataViewAnswered(w *scene.Watch) {
	m, answered := livesOf(w), map[*life]time.Duration{}
	m.told(func(l *life, p scene.Packet) {
		if l.state() < etcs.CS { // SUBSET-058 7.2.19
			return
		}
		w.After(timeout+w.Profile.Uncertainty, func() {
			if at, ever := answered[l]; (!ever || at < p.At) && l.answerable(p.At) {
				w.Broken("%v did not answer packet STM-182 with packet STM-183 within 10 s", l)
			}
		})
	}, plan.PacketViewRequest)
	m.said(func(l *life, p scene.Packet) {
		// A late answer is the matter of the time-out.
		asked := l.wasTold(plan.PacketViewRequest, max(l.began, min(answered[l], p.At-timeout-w.Profile.Uncertainty)))
		if asked || !l.joined {
			judge(w, l, unless(asked, "sent packet STM-183 unasked"))
		}
		if whole(p) {
			answered[l] = p.At
		}
	}, plan.PacketDataView)
}

func testPermitted(w *scene.Watch) {
	livesOf(w).said(func(l *life, _ scene.Packet) {
		since := l.began
		// An end may be repeated. Another test needs another permission.
		if end := l.Said[plan.PacketTestEnd]; l.hasSaid(plan.PacketTestEnd, since) && l.hasSaid(plan.PacketTestRequest, end.At+1) {
			since = end.At
		}
		if permitted := l.wasTold(plan.PacketTestPermission, since); permitted || !l.joined {
			judge(w, l, unless(permitted, "ended a test for which it had no permission"))
		}
	}, plan.PacketTestEnd)
}
