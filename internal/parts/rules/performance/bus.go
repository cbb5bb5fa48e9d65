package performance

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// busTime is how long some bits occupy the bus (SUBSET-035 6.1.1.3).
func busTime(bits float64) time.Duration {
	const baud = 1_500_000
	return time.Duration(bits / baud * float64(time.Second)).Round(time.Microsecond)
}

// SUBSET-059 4.2.2 speaks of a long term, and gives it no length. An average over less than
// shortTerm is not measured, and an excess over less than longTerm is inconclusive.
const shortTerm, longTerm = 10 * time.Second, time.Minute

// load averages the application messages of each STM over the time for which one limit applied to it.
type load struct {
	*Meter
	accounts map[account]*traffic
	present  map[*scene.STM]*traffic
	// bytes is the length of the message in hand, until its first packet says whose it is.
	bytes int
}

// account has no STM for the multicast.
type account struct {
	stm   *scene.STM
	limit *Limit
}

type traffic struct {
	bytes      int
	span, last time.Duration
}

func followLoad(m *Meter, multicasts bool) *load {
	l := &load{Meter: m, accounts: map[account]*traffic{}, present: map[*scene.STM]*traffic{}}
	on(m.Watch, func(message dut.Message) {
		if l.bytes = len(message.Data); multicasts && message.SAP == dut.SAPOdometer {
			l.book(account{nil, multicastLoad})
		}
	})
	m.OnAnyPacket(func(p scene.Packet) {
		state := p.STM.Reported.Value()
		if p.ID == plan.PacketStateReport && p.Link.SAP == dut.SAPControl {
			state = etcs.State(p.Value("NID_STMSTATE"))
		}
		l.book(account{p.STM, loadIn(state)})
	})
	return l
}

func loadIn(state etcs.State) *Limit {
	switch state {
	case etcs.HS, etcs.DA:
		return activeLoad
	case etcs.CS:
		return standbyLoad
	}
	return otherLoad
}

func (l *load) book(to account) {
	if l.accounts[to] == nil {
		l.accounts[to] = new(traffic)
	}
	next := l.accounts[to]
	if before := l.present[to.stm]; before != nil {
		before.span += l.Now - before.last
	}
	next.bytes, next.last = next.bytes+l.bytes, l.Now
	l.present[to.stm], l.bytes = next, 0
}

func (l *load) conclude() {
	for _, t := range l.present {
		t.span, t.last = t.span+l.Now-t.last, l.Now
	}
	for a, t := range l.accounts {
		if t.span < shortTerm {
			continue
		}
		value, doubt := busTime(float64(8*t.bytes)/t.span.Seconds()), time.Duration(0)
		if t.span < longTerm {
			doubt = value
		}
		l.note(a.limit, value, doubt)
	}
}

func followCycles(m *Meter) {
	last := map[*Limit]time.Duration{}
	again := func(l *Limit) {
		if before, there := last[l]; there {
			m.since(l, before)
		}
		last[l] = m.Now
	}
	on(m.Watch, func(dut.Power) { clear(last) })
	on(m.Watch, func(trace.ReferenceTime) { again(referenceTime) })
	m.OnPacket(func(scene.Packet) { again(odometerCycle) }, plan.PacketOdometer)
	m.OnPacket(func(p scene.Packet) {
		again(parametersCycle)
		m.note(productionDelay, time.Duration(p.Value("T_ODOMAXPROD"))*10*time.Millisecond, 0)
	}, packetParameters)
}
