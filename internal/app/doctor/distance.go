package doctor

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// misreading is a multicast whose distance is not the train's. Both count from the first multicast of the run.
type misreading struct {
	at               time.Duration
	travelled, shown etcs.Distance
}

// misread returns the first multicast of a forward run whose D_EST is further off than an odometer may be.
// The origin of D_EST is arbitrary, and its 32 bits may wrap.
func (all events) misread(uncertainty time.Duration) (misreading, bool) {
	const (
		fixed, share = 5, 0.05     // 5 m + 5 % (SUBSET-041 5.3.1.1)
		age          = time.Second // allowed from a measurement to its multicast
		centimetres  = 100
	)
	var first *event
	for _, e := range all {
		raw, found := e.value(plan.PacketOdometer, "D_EST")
		if !found || e.Way != trace.Out {
			continue
		}
		if first == nil {
			first = &e
		}
		origin, _ := first.value(plan.PacketOdometer, "D_EST")
		shown := etcs.Distance(int32(raw-origin)) / centimetres
		least := all.position(e.At-age-uncertainty) - all.position(first.At+uncertainty)
		most := all.position(e.At+uncertainty) - all.position(first.At-age-uncertainty)
		if shown < least*(1-share)-fixed || shown > most*(1+share)+fixed {
			return misreading{e.At, all.position(e.At) - all.position(first.At), shown}, true
		}
	}
	return misreading{}, false
}

// position is where the motion inputs put the train at a time. It stands until the first of them.
func (all events) position(at time.Duration) etcs.Distance {
	moves := passes[dut.Motion](trace.In)
	e, found := all.last(func(e event) bool { return e.At <= at && moves(e) })
	if !found {
		for _, later := range all {
			if m, is := later.Event.(dut.Motion); is {
				return m.Position
			}
		}
	}
	m, _ := e.Event.(dut.Motion)
	t := (at - e.At).Seconds()
	return m.Position + etcs.Distance(float64(m.Speed)*t+float64(m.Acceleration)*t*t/2)
}
