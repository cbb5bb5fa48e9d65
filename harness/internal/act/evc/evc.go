// Package evc simulates the on-board around an STM under test. In a case it
// sends what the steps say, multicasts odometry, and completes the connections
// that the steps leave to it. In the preamble it takes the STM through start-up.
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

// reaction is how long the simulated on-board takes to answer by itself.
const reaction = 100 * time.Millisecond

// EVC is the simulated on-board.
type EVC struct {
	// Automatic makes it answer everything by itself.
	Automatic bool
	// Tripped says that the STM has reported its national trip procedure.
	Tripped bool

	bench *bench.Bench
	view  *observe.View
	ids   *plan.Identities
	setup *plan.Setup
	role  plan.Role
	links [plan.ConnectionCount]dut.Link
	items []plan.Field
	count uint64
	// open is the answer to a request for data that it has not sent yet.
	open []plan.Packet
	// Ended says that the STM has ended its data entry since the last answer.
	Ended bool
}

// New returns an on-board in mode SB.
func New(setup *plan.Setup, b *bench.Bench, view *observe.View, ids *plan.Identities) *EVC {
	return &EVC{bench: b, view: view, ids: ids, setup: setup, role: setup.STMs[0].Role}
}

// Asked accepts a connection to a function at that function's address.
func (e *EVC) Asked(request dut.Connect) {
	on, awaited := e.view.Awaits(request.Link)
	if !awaited {
		e.bench.After(0, func() { e.bench.Send(dut.Disconnect{Link: request.Link}) })
		return
	}
	e.links[on] = request.Link
	e.bench.After(0, func() { e.bench.Send(dut.Connected{Link: request.Link}) })
}

// Send transmits one message, if the connection is open.
func (e *EVC) Send(on plan.Connection, packets ...plan.Packet) {
	if e.view.Open(e.role, on) {
		data, err := e.ids.Message(e.role, packets...)
		e.bench.Break(err)
		e.bench.Send(dut.Message{Link: e.links[on], Data: data})
	}
}

// Close ends a connection, if it is open.
func (e *EVC) Close(on plan.Connection, final bool) {
	if e.view.Open(e.role, on) {
		e.bench.Send(dut.Disconnect{Link: e.links[on], Final: final})
	}
}

// StartDataEntry sends the START flag and the train data (SUBSET-035 10.7.4.1).
func (e *EVC) StartDataEntry() {
	e.Send(plan.Control, append([]plan.Packet{dataFlag(1)}, plan.Usual(plan.PacketTrainData, plan.PacketBrakeData)...)...)
}

func dataFlag(start uint64) plan.Packet {
	return plan.NewPacket(plan.PacketDataFlag, plan.Num("M_DATAENTRYFLAG", start))
}

func (e *EVC) reply(on plan.Connection, packets ...plan.Packet) {
	e.bench.After(reaction, func() { e.Send(on, packets...) })
}

// greetings is what each function sends on a new connection (SUBSET-035 10.1.1.4, 11.1.1).
var greetings = [plan.ConnectionCount][]codec.PacketID{
	plan.Control: {1, 2, 7, 30, 31, 47}, plan.BIU: {1, 136, 143}, plan.TIU: {1, 139, 141}, plan.DMI: {1}, plan.JD: {1},
}

// Hear takes a packet from the STM.
func (e *EVC) Hear(p observe.Packet) {
	switch {
	case p.ID == plan.PacketTrip:
		e.Tripped = true
	case p.ID == plan.PacketVersion && p.On != plan.Control:
		if e.Automatic || !slices.Contains(e.setup.Scripted, p.On) {
			e.reply(p.On, plan.Usual(greetings[p.On]...)...)
		}
	case p.ID == plan.PacketDataRequest:
		e.enterData(p)
	case !e.Automatic:
	case p.ID == plan.PacketVersion:
		e.reply(p.On, append(plan.Usual(greetings[p.On]...), plan.Status(e.setup.Level, etcs.SB))...)
	case p.ID == plan.PacketStateRequest && e.setup.STMs[0].State != etcs.PO:
		state, _ := p.Get("NID_STMSTATEREQUEST")
		e.reply(p.On, plan.StateOrder(etcs.Order(state)))
	}
}

// Asks says whether a request for data is open.
func (e *EVC) Asks() bool { return e.open != nil }

// Answer sends the default values for the open request.
func (e *EVC) Answer() {
	e.Send(plan.Control, e.open...)
	e.open, e.Ended = nil, false
}

// enterData answers a request for specific data with its default values.
func (e *EVC) enterData(request observe.Packet) {
	if items, _ := request.Get("N_ITER"); items == 0 {
		if e.Ended = true; e.Automatic {
			e.reply(plan.Control, dataFlag(0))
		}
		return
	}
	inDefault := false
	for _, f := range request.Fields {
		switch f.Name {
		case "NID_DATA":
			inDefault = true
			e.count++
		case "N_ITER":
			inDefault = false
		}
		if inDefault && f.Name != "L_CAPTION" && f.Name != "X_CAPTION" {
			e.items = append(e.items, plan.Num(f.Name, f.Value))
		}
	}
	if following, _ := request.Get("Q_FOLLOWING"); following == 0 {
		e.open = []plan.Packet{plan.NewPacket(plan.PacketDataValues, append([]plan.Field{plan.Num("N_ITER", e.count)}, e.items...)...)}
		if e.Automatic && e.setup.STMs[0].State != etcs.DE {
			e.reply(plan.Control, e.open...)
			e.open = nil
		}
		e.items, e.count = nil, 0
	}
}
