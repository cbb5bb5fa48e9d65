package watch

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness/internal/braking"
	"github.com/stmtest/stmtest/internal/plan"
)

// gauges is what the DMI may show at the time of the last entry, if that is at most of some age.
func (w *Watchers) gauges(age plan.Span) (braking.Gauges, bool) {
	const (
		sampling = 100 * time.Millisecond
		// mostSamples bounds the work for a very long delay.
		mostSamples = 100
	)
	target := w.Target()
	if target == nil {
		return braking.Gauges{}, false
	}
	oldest := max(0, w.seenAt-age.Fixed-w.settings.Delays[age.Delay]-w.settings.Uncertainty)
	motions := []dut.Motion{w.course.MotionAt(oldest)}
	for at := w.seenAt; at > oldest; at -= max(sampling, (w.seenAt-oldest)/mostSamples) {
		motions = append(motions, w.course.MotionAt(at))
	}
	return target.Gauges(motions...), true
}
