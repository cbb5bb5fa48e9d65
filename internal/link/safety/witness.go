package safety

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
	"github.com/stmtest/stmtest/internal/trace"
)

// witness is what the harness's end knows when it blames the device. The layers under a device have a zero one.
type witness struct {
	// uncertainty is that of the bench's timing. Every time-out runs on by it.
	uncertainty time.Duration
	// stm is the NID_STM of an STM under test.
	stm etcs.STMID
	// mayBeSilent holds without power, and for an STM that is in FA or on its way there (SUBSET-035 8.8.1.2, 9.3.1.4.1).
	mayBeSilent bool
	// doubts are those noted already. A jittery bench would repeat them with every telegram.
	doubts []doubt
}

type doubt struct {
	link   dut.Link
	reason frame.Reason
}

func (n *node) fault(link dut.Link, cause string) { n.note(trace.LinkFault{Link: link, Cause: cause}) }

// tolerates says whether a time is off by so little that the bench may be the cause, and if so notes the doubt.
func (n *node) tolerates(link dut.Link, reason frame.Reason, detail string, miss time.Duration) bool {
	if miss >= n.uncertainty {
		return false
	}
	if d := (doubt{link, reason}); !slices.Contains(n.doubts, d) {
		n.doubts = append(n.doubts, d)
		cause := reason.String() + ": " + detail + "; too close to call, as the timing is uncertain by " + n.uncertainty.String()
		n.note(trace.LinkFault{Link: link, Cause: cause, Doubtful: true})
	}
	return true
}

// allow gives the deadline of a time-out on the peer that starts now.
func (n *node) allow(limit time.Duration) time.Duration { return n.after(limit + n.uncertainty) }

// arrived judges something that has come before the time-out with that deadline was served.
func (n *node) arrived(link dut.Link, reason frame.Reason, what string, deadline time.Duration) {
	miss := n.now - (deadline - n.uncertainty)
	if miss <= 0 || n.mayBeSilent {
		return
	}
	if detail := what + " came " + miss.String() + " late"; !n.tolerates(link, reason, detail, miss) {
		n.fault(link, reason.String()+": "+detail)
	}
}

// watchForFailure looks for an order to FA, or a report of it, in a message to or from the STM under test.
func (n *node) watchForFailure(link dut.Link, data []byte, ordered bool) {
	if n.observer == nil || n.master || n.mayBeSilent || ordered && link.SAP != dut.SAPControl {
		return
	}
	message, err := codec.STM.Decode(data)
	if id, _ := message.Get("NID_STM"); err != nil || id != uint64(n.stm) {
		return
	}
	if ordered {
		order, _ := message.Get("NID_STMSTATEORDER")
		n.mayBeSilent = etcs.Order(order) == etcs.OrderFA
	} else {
		state, _ := message.Get("NID_STMSTATE")
		n.mayBeSilent = etcs.State(state) == etcs.FA
	}
}
