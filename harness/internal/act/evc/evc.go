// Package evc simulates the on-board around an STM under test. It sends what the steps or the
// preamble say, multicasts odometry, completes the connections and permits the tests that the
// steps leave to it, and keeps account of what the STM has asked for.
package evc

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/act/bench"
	"github.com/stmtest/stmtest/harness/internal/watch/observe"
	"github.com/stmtest/stmtest/internal/plan"
)

// Reaction is how long the simulated on-board takes to answer by itself.
const Reaction = 100 * time.Millisecond

// EVC is the simulated on-board.
type EVC struct {
	// Automatic makes it answer every version check and permit every test.
	Automatic bool
	// TestScripted says that the case has a step that permits a test.
	TestScripted bool
	// Tripped says that the STM has reported its national trip procedure, and NeedTold whether it needs data.
	Tripped, NeedTold bool
	// Requested is the state that the STM last asked for.
	Requested etcs.State

	bench *bench.Bench
	view  *observe.View
	ids   *plan.Identities
	setup *plan.Setup
	role  plan.Role
	// status is the last packet STM-5, for an STM that connects again.
	status plan.Packet
	entry  entry
	// test is the NID_TEST that it has permitted, until that test ends.
	test *uint64
}

// New returns an on-board in mode SB.
func New(setup *plan.Setup, b *bench.Bench, view *observe.View, ids *plan.Identities) *EVC {
	return &EVC{bench: b, view: view, ids: ids, setup: setup, role: setup.STMs[0].Role, status: plan.Status(setup.Level, etcs.SB)}
}

// Asked accepts a connection to a function at that function's address, and refuses any other.
func (e *EVC) Asked(request dut.Connect) {
	var answer dut.Event = dut.Disconnect{Link: request.Link}
	if e.view.Awaits(request.Link) {
		answer = dut.Connected{Link: request.Link}
	}
	e.bench.After(0, func() { e.bench.Send(answer) })
}

// Send transmits one message, if the connection is open.
func (e *EVC) Send(on plan.Connection, packets ...plan.Packet) {
	for _, packet := range packets {
		switch packet.ID {
		case plan.PacketStatus:
			e.status = packet
		case plan.PacketDataFlag:
			e.entry = entry{}
		case plan.PacketDataValues:
			e.entry.open, e.entry.ended = nil, false
		}
	}
	if e.view.Open(e.role, on) {
		e.transmit(e.ids, e.view.Link(e.role, on), packets)
	}
}

func (e *EVC) transmit(ids *plan.Identities, link dut.Link, packets []plan.Packet) {
	data, err := ids.Message(e.role, packets...)
	e.bench.Break(err)
	e.bench.Send(dut.Message{Link: link, Data: data})
}

// Close ends a connection, if it is open.
func (e *EVC) Close(on plan.Connection, final bool) {
	if e.view.Open(e.role, on) {
		e.bench.Send(dut.Disconnect{Link: e.view.Link(e.role, on), Final: final})
	}
}

// reply answers the sender of a packet, on the link that it came on.
func (e *EVC) reply(to observe.Packet, packets ...plan.Packet) {
	ids := *e.ids
	ids.STMs[e.role] = to.NID
	e.bench.After(Reaction, func() {
		if e.view.Carries(to.Link) {
			e.transmit(&ids, to.Link, packets)
		}
	})
}

// greetings is what each function sends on a new connection (SUBSET-035 10.1.1.4, 11.1.1).
var greetings = [plan.ConnectionCount][]codec.PacketID{
	plan.Control: {1, 2, 7, 30, 31, 47}, plan.BIU: {1, 136, 143}, plan.TIU: {1, 139, 141}, plan.DMI: {1}, plan.JD: {1},
}

// Hear takes a packet from the STM.
func (e *EVC) Hear(p observe.Packet) {
	switch p.ID {
	case plan.PacketVersion:
		e.greet(p)
	case plan.PacketTrip:
		e.Tripped = true
	case plan.PacketDataNeed:
		e.NeedTold = true
	case plan.PacketStateRequest:
		state, _ := p.Get("NID_STMSTATEREQUEST")
		e.takeUp(etcs.State(state))
	case plan.PacketDataRequest:
		e.entry.hear(p.Packet)
	case plan.PacketTestRequest:
		e.permit(p)
	case plan.PacketTestEnd:
		e.test = nil
	}
}

// takeUp is slow over a request for CO. The connections that the STM opens at the same time are then
// established well before the order, so that it owes each of them the report (SUBSET-035 9.3.1.4).
func (e *EVC) takeUp(request etcs.State) {
	if request != etcs.CO {
		e.Requested = request
		return
	}
	e.bench.After(time.Second, func() {
		if e.view.State(e.role) == etcs.PO {
			e.Requested = request
		}
	})
}

// HearOther takes a packet from another STM of the unit (SUBSET-035 6.3.1.4). That one gets the
// version and nothing more, so it stays in PO and has no addresses to open other connections to.
func (e *EVC) HearOther(p observe.Packet) {
	if p.ID == plan.PacketVersion {
		e.reply(p, plan.Usual(plan.PacketVersion)...)
	}
}

func (e *EVC) greet(p observe.Packet) {
	packets := plan.Usual(greetings[p.On]...)
	if p.On == plan.TIU && e.setup.Mode == etcs.SL { // all desks are closed (SUBSET-026 4.6.3, condition 14)
		packets[slices.Index(greetings[p.On], plan.PacketTrainInputs)] = plan.Written(plan.PacketTrainInputs, "M_TITR_STATUS=1 M_TIDIR_STATUS=2 M_TICAB_STATUS=3")
	}
	scripted := slices.Contains(e.setup.Scripted, p.On) && !e.view.OnInactiveChannel(&p)
	if p.On == plan.Control {
		packets, scripted, e.test = append(packets, e.status), true, nil
	}
	if e.Automatic || !scripted {
		e.reply(p, packets...)
	}
}

// permit grants a test at once (SUBSET-035 10.9.1.2). A repeated request gets no second permission.
func (e *EVC) permit(request observe.Packet) {
	id, _ := request.Get("NID_TEST")
	if (e.Automatic || !e.TestScripted) && (e.test == nil || *e.test != id) {
		e.test = &id
		e.reply(request, plan.Usual(plan.PacketTestPermission)...)
	}
}

// Testing says whether a test that it permitted by itself has not ended.
func (e *EVC) Testing() bool { return e.test != nil }
