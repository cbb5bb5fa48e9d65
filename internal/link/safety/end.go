package safety

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/trace"
)

// Bench is what the harness's end needs to know of the run.
type Bench struct {
	// Seed gives its sequence numbers.
	Seed uint64
	// Uncertainty is that of the bench's timing. A time that is off by less is a doubtful fault, and closes nothing.
	Uncertainty time.Duration
	// STM is the NID_STM of an STM under test. Another one's failure does not excuse its silence.
	STM etcs.STMID
	// Tap, unless nil, hears every frame both ways.
	Tap func(at time.Duration, way trace.Way, frame dut.Frame)
}

// End is the harness's end of the safety layers.
type End struct{ wrapper }

// Above makes a device that sends and takes frames an application-level one, by
// playing the other side at every address. Its outputs include the notes
// trace.Idle, trace.ReferenceTime and trace.LinkFault.
func Above(fdl dut.Device, bench Bench) *End {
	e := &End{wrapper{inner: fdl, above: true, bench: bench}}
	e.node.Parameters, e.node.bus, e.node.app, e.node.observer = Usual(), e.input, e.output, e.output
	e.restart()
	return e
}

// Foresee tells it of an input that other hands are about to give. Its effects may come before word of it does.
func (e *End) Foresee(input dut.Event) {
	if power, is := input.(dut.Power); is && !power.On {
		e.node.mayBeSilent = true
		return
	}
	e.follow(input)
}

// Witness tells it that other hands have given an input.
func (e *End) Witness(input dut.Event) { e.follow(input) }
