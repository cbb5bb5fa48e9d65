// Package entry is the STMs' side of the Specific NTC Data Entry and Data View: what is sent,
// awaited and received. The windows are in package dialogue. Clause numbers are those of SUBSET-035.
package entry

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/category"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/bus"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/dut/reference/internal/sdm"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// maxDataItems is the size of a request or a view (15.2.1.1, 15.2.1.3).
const maxDataItems = 15

// Step is how far an STM's Specific NTC Data Entry has come.
type Step uint8

// The steps.
const (
	None Step = iota
	AwaitingSTM
	AwaitingDriver
)

// itemList is Specific NTC Data that can come in several packets (SUBSET-058 8.1.99).
type itemList struct{ complete, partial []dut.DataItem }

// take adds STM-179 or STM-183, and says whether that was the last part.
func (l *itemList) take(from etcs.STMID, p codec.Packet) bool {
	for _, item := range wire.Items(p, "NID_DATA") {
		values := wire.Items(item, "L_VALUE")
		d := dut.DataItem{STM: from, ID: uint8(wire.Value(item, "NID_DATA")), Label: wire.Text(item, "X_CAPTION"), Value: wire.Text(values[0], "X_VALUE")}
		for _, key := range values[1:] {
			d.Keys = append(d.Keys, wire.Text(key, "X_VALUE"))
		}
		if len(l.partial) < maxDataItems {
			l.partial = append(l.partial, d)
		}
	}
	if wire.Value(p, "Q_FOLLOWING") == 1 {
		return false
	}
	*l = itemList{complete: l.partial}
	return true
}

// exchange is what goes on with one STM.
type exchange struct {
	step          Step
	asked, viewed itemList
	viewAwaited   bool
}

// Control is what the STM Control Function is asked and told of the procedures.
type Control interface {
	OpenTrainData()
	EnterTrainData() []etcs.STMID
	Await(time.Duration, etcs.STMID, stmctrl.Procedure)
	StopAwaiting(etcs.STMID, stmctrl.Procedure)
	Available(etcs.STMID) bool
	Missed(etcs.STMID)
	STM(etcs.STMID) stmctrl.View
}

// Procedure runs the data entry (10.7) and the data view (10.8) with each STM.
type Procedure struct {
	view    state.View
	bus     bus.Sender
	roster  *bus.Roster
	control Control

	stms bus.Table[exchange]
}

// New returns the procedure at rest.
func New(view state.View, out bus.Sender, roster *bus.Roster, control Control) *Procedure {
	return &Procedure{view: view, bus: out, roster: roster, control: control}
}

// Step is how far an STM's entry has come.
func (n *Procedure) Step(s *bus.STM) Step { return n.stms.Of(s).step }

// Asked is the data that an STM has requested.
func (n *Procedure) Asked(s *bus.STM) []dut.DataItem { return n.stms.Of(s).asked.complete }

// Viewed is the data that an STM has given for the view.
func (n *Procedure) Viewed(s *bus.STM) []dut.DataItem { return n.stms.Of(s).viewed.complete }

// Open takes the start of the Train Data Entry procedure.
func (n *Procedure) Open() { n.control.OpenTrainData() }

// AddTrainData adds STM-175 and STM-176. What the driver does not enter is fixed: a train
// under 15 kV, whose traction ends in 1 s.
func AddTrainData(p *wire.Draft, t dut.TrainData) *wire.Draft {
	emergency, service := sdm.BuildUpTimes(t)
	p.Packet(fffis.TrainData).TrainCategories(t).Set("M_TRAINTYPE", 255).Traction()
	return p.Packet(fffis.TractionBrakeData).
		Set("T_BRAKE_SERVICE", wire.BuildUp(service)).Set("T_BRAKE_EMERGENCY", wire.BuildUp(emergency)).
		Set("T_TRACTION_CUT_OFF", uint64(wire.TractionCutOffTime/wire.Centisecond)).
		Set("M_BRAKE_POSITION", uint64(category.Of(&t).Position)).Set("M_BRAKE_PERCENTAGE_STM", uint64(t.BrakePercentage))
}

// SendTrainData follows the driver's validation of train data (10.4.1.7, 10.7.4.1, 10.7.4.2). It returns
// the STMs that the driver is to be told have failed (10.14.1.2), and says whether one that was asked uses data.
func (n *Procedure) SendTrainData(train dut.TrainData) (failed []etcs.STMID, usesData bool) {
	failed = n.control.EnterTrainData()
	for _, s := range n.roster.All() {
		switch reported := s.View().State; {
		case reported == etcs.NP, reported == etcs.FA:
		case !n.bus.Connected(s, dut.SAPControl):
			n.control.Missed(s.ID)
		case reported == etcs.PO:
			n.bus.Send(s, dut.SAPControl, AddTrainData(n.bus.Compose(s.ID), train))
		default:
			n.bus.Send(s, dut.SAPControl, AddTrainData(n.bus.Compose(s.ID).Packet(fffis.DataEntryFlag).Set("M_DATAENTRYFLAG", 1), train))
			n.awaitRequest(s)
			usesData = usesData || n.control.STM(s.ID).UsesData
		}
	}
	return failed, usesData
}

// awaitRequest follows 10.7.4.9.
func (n *Procedure) awaitRequest(s *bus.STM) {
	x := n.stms.Of(s)
	x.step, x.asked = AwaitingSTM, itemList{}
	n.control.Await(n.view.Now(), s.ID, stmctrl.DataEntry)
}

// TakeRequest takes STM-179, which without data ends the entry (SUBSET-058 7.2.17).
// It says whether that completes a request for the driver.
func (n *Procedure) TakeRequest(s *bus.STM, p codec.Packet) (complete bool) {
	x := n.stms.Of(s)
	switch {
	case x.step == None:
	case wire.Value(p, "N_ITER") == 0:
		n.Stop(s) // 10.7.4.3 a)
	case x.asked.take(s.ID, p):
		x.step = AwaitingDriver
		n.control.StopAwaiting(s.ID, stmctrl.DataEntry)
		return true
	}
	return false
}

// SendValues follows 10.7.4.7, and says whether the values fit into a message.
func (n *Procedure) SendValues(s *bus.STM, values []dut.DataItem) bool {
	p := n.bus.Compose(s.ID).Packet(fffis.DataValues).Set("N_ITER", uint64(len(values)))
	for _, item := range values {
		p.Set("NID_DATA", uint64(item.ID)).Set("L_VALUE", uint64(len(item.Value)))
		for _, b := range []byte(item.Value) {
			p.Set("X_VALUE", uint64(b))
		}
	}
	const longest = 238 // L_MESSAGE
	if data, err := codec.STM.Encode(p.Fields); err != nil || len(data) > longest {
		return false
	}
	n.bus.SendVital(s, p)
	n.awaitRequest(s)
	return true
}

// Stop ends an STM's entry, if it has one.
func (n *Procedure) Stop(s *bus.STM) {
	x := n.stms.Of(s)
	if x.step == None {
		return
	}
	x.step = None
	n.control.StopAwaiting(s.ID, stmctrl.DataEntry)
	n.bus.Send(s, dut.SAPControl, n.bus.Compose(s.ID).Packet(fffis.DataEntryFlag).Set("M_DATAENTRYFLAG", 0))
}

// RequestViews follows 10.8.1.2 and 10.8.1.5.
func (n *Procedure) RequestViews() {
	for _, s := range n.roster.All() {
		x := n.stms.Of(s)
		x.viewed = itemList{}
		if n.control.Available(s.ID) {
			x.viewAwaited = true
			n.bus.Send(s, dut.SAPControl, n.bus.Compose(s.ID).Packet(fffis.DataViewRequest))
			n.control.Await(n.view.Now(), s.ID, stmctrl.DataView)
		}
	}
}

// TakeView takes STM-183 (10.8.1.4).
func (n *Procedure) TakeView(s *bus.STM, p codec.Packet) {
	x := n.stms.Of(s)
	if x.viewAwaited && x.viewed.take(s.ID, p) {
		x.viewAwaited = false
		n.control.StopAwaiting(s.ID, stmctrl.DataView)
	}
}

// Follow forgets what went on with an STM that has restarted or failed.
func (n *Procedure) Follow(s *bus.STM, before stmctrl.View) {
	if now := s.View().State; now != before.State && (now == etcs.PO || now == etcs.FA) {
		x := n.stms.Of(s)
		x.step, x.viewAwaited, x.viewed = None, false, itemList{}
	}
}
