package orders

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

// The time-outs of SUBSET-035 10.3.2.4 and 10.13.1.1.
const (
	answerTime = 10 * time.Second
	daTime     = 5 * time.Second
	tripTime   = 10 * time.Second
)

// waitKind is what the on-board may be waiting for from an STM.
type waitKind int

const (
	forOrder waitKind = iota
	forEntry
	forView
	waitKinds
)

// wait is a time-out that is running. Once it is waived, the on-board may let it run out but need not.
type wait struct {
	answered, waived bool
	// earlier is one of the same kind, which the same answer ends.
	earlier *wait
}

func (u *unit) answer(kind waitKind) {
	for w := u.waits[kind]; w != nil; w = w.earlier {
		w.answered = true
	}
	u.waits[kind] = nil
}

func (u *unit) waive() {
	for _, w := range u.waits {
		if w != nil {
			w.waived = true
		}
	}
}

// ground notes that a condition for FA may hold, or surely does.
func (m *model) ground(u *unit, sure bool, why string) {
	if u.doubted = max(u.doubted, m.Now); sure && !u.failed() {
		for _, handle := range m.onGround {
			handle(u, why)
		}
	}
}

func (m *model) await(u *unit, kind waitKind, limit time.Duration, why string) *wait {
	w := &wait{earlier: u.waits[kind]}
	if u.waits[kind] = w; w.earlier != nil {
		w.earlier.waived = true
	}
	m.After(max(0, limit-m.tolerance(limit)), func() {
		if !w.answered {
			m.ground(u, false, why)
		}
	})
	m.After(limit+m.tolerance(limit), func() {
		if !w.answered {
			m.ground(u, !w.waived && u.waits[kind] == w, why)
		}
	})
	return w
}

func (m *model) awaitReport(u *unit) {
	switch u.order {
	case etcs.OrderDA:
		m.await(u, forOrder, daTime, "it did not report DA within 5 s of the order (D16)")
	case etcs.OrderCCS:
		if left := u.trip + tripTime - m.Now; left > 0 { // F16 may count from the last trip report before the order
			m.await(u, forOrder, left, "")
		}
		m.await(u, forOrder, answerTime, "it reported neither CS nor a trip within 10 s of the conditional order to CS (E16)")
	default:
		m.await(u, forOrder, answerTime, "it did not report the ordered state within 10 s (C16)")
	}
}

// takeSaid reads what an STM tells STM Control besides its state.
func (m *model) takeSaid(u *unit, p scene.Packet) {
	switch p.ID {
	case plan.PacketDataNeed:
		u.needSent = true
	case plan.PacketStateRequest:
		m.takeRequest(u, p)
	case plan.PacketTrip:
		m.takeTrip(u)
	case plan.PacketDataRequest, plan.PacketDataView:
		kind := forEntry
		if p.ID == plan.PacketDataView {
			kind = forView
		}
		if p.Value("Q_FOLLOWING") == 0 {
			u.answer(kind)
		} else if w := u.waits[kind]; w != nil {
			w.waived = true
		}
	}
}

func (m *model) takeRequest(u *unit, p scene.Packet) {
	asked := etcs.State(p.Value("NID_STMSTATEREQUEST"))
	allowed := u.state == etcs.PO && asked == etcs.CO || u.state == etcs.CO && asked == etcs.DE || u.in(etcs.CO, etcs.DE) && asked == etcs.CS
	switch {
	case !allowed:
		// Table 9.2.1.1 has further transitions, which only an order starts. A request for one of them may be let pass.
		inTable := asked == etcs.FA || u.in(etcs.CS, etcs.HS) && asked > u.state || u.in(etcs.HS, etcs.DA) && asked == etcs.CS
		m.ground(u, !inTable, fmt.Sprintf("it requested %v in state %v (A16)", asked, u.state))
		return
	case asked == etcs.CO && !u.needSent:
		follows := slices.ContainsFunc(p.Message, func(packet codec.Packet) bool { return packet.ID == plan.PacketDataNeed })
		m.ground(u, !follows, "it requested CO before it had sent its data need (L16)")
	case asked == etcs.CO && u.vague >= m.Now:
		m.ground(u, false, "")
	}
	if !u.awaiting {
		u.request, u.requestedAt = asked, m.Now
	}
}

func (m *model) takeTrip(u *unit) {
	age, afterTrip := m.Now-u.trip, setOf(etcs.PT, etcs.UN)
	if u.trip = m.Now; age <= tripTime+m.tolerance(tripTime) && (m.mode.can(afterTrip.has) || m.mayEnter(afterTrip)) {
		sure := age < tripTime-m.tolerance(tripTime) && u.state == etcs.DA && m.mode.is(etcs.PT, etcs.UN) && m.settled()
		m.ground(u, sure, "it went on reporting its National Trip Procedure in mode "+m.mode.String()+" (Q16)")
	}
	if u.awaits(etcs.OrderCCS) {
		u.answer(forOrder)
		m.await(u, forOrder, answerTime, "it reported neither CS nor a trip within 10 s of its last trip report (F16)")
	}
}

// takeTold starts the time-outs of the data entry and the data view (10.7.4.9, 10.8.1.5).
func (m *model) takeTold(u *unit, p scene.Packet) {
	const entry = "it did not answer in the data entry within 10 s (O16)"
	switch p.ID {
	case plan.PacketDataFlag:
		if u.entering = p.Value("M_DATAENTRYFLAG") == 1; u.entering {
			m.await(u, forEntry, answerTime, entry).waived = true // it counts from the train data, which follow at once
		} else if w := u.waits[forEntry]; w != nil {
			w.waived = true
		}
	case plan.PacketTrainData:
		if m.validated, m.dataValid = m.Now, true; u.entering {
			m.await(u, forEntry, answerTime, entry)
		}
	case plan.PacketDataValues:
		m.await(u, forEntry, answerTime, entry)
	case plan.PacketViewRequest:
		m.await(u, forView, answerTime, "it did not answer the request for its data view within 10 s (N16)").waived = !u.available()
	}
}
