package evc

import (
	"cmp"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

// EntryTimeout is how long an STM has to answer the train data or the values (SUBSET-035 10.7.4.9).
const EntryTimeout = 10 * time.Second

// The driver takes the values for refused after so many rounds in all, or so many for the same items in a row.
const mostRounds, mostRepeats = 30, 6

// entry is the on-board's side of a Specific NTC Data Entry (SUBSET-035 10.7.4), from its START flag.
type entry struct {
	// parts holds the items of a request of which more follows, and open those of a whole one that has no answer yet.
	parts, open []dut.DataItem
	// answered holds the items of the last answer.
	answered        []dut.DataItem
	rounds, repeats int
	ended           bool
}

func dataFlag(start uint64) plan.Packet {
	return plan.NewPacket(plan.PacketDataFlag, plan.Num("M_DATAENTRYFLAG", start))
}

// StartDataEntry sends the START flag and the train data (SUBSET-035 10.7.4.1).
func (e *EVC) StartDataEntry() {
	e.Send(plan.Control, append([]plan.Packet{dataFlag(1)}, plan.Usual(plan.PacketTrainData, plan.PacketBrakeData)...)...)
}

// StopDataEntry sends the STOP flag (SUBSET-035 10.7.4.3).
func (e *EVC) StopDataEntry() { e.Send(plan.Control, dataFlag(0)) }

// Asks says whether a request for data is open.
func (e *EVC) Asks() bool { return e.entry.open != nil }

// Ended says whether the STM has ended its data entry since the last answer.
func (e *EVC) Ended() bool { return e.entry.ended }

// Refuses says whether the STM has asked so often that another answer is of no use.
func (e *EVC) Refuses() bool {
	return e.Asks() && (e.entry.rounds >= mostRounds || e.entry.repeats >= mostRepeats)
}

// Undeclared lists the NID_DATA of the open request for which the profile has no value.
func (e *EVC) Undeclared() (ids []int) {
	for _, item := range e.entry.open {
		if _, declared := e.declared(item); !declared {
			ids = append(ids, int(item.ID))
		}
	}
	return ids
}

func (e *EVC) declared(item dut.DataItem) (string, bool) {
	values := e.view.Tested().Data
	if i := slices.IndexFunc(values, func(value dut.DataItem) bool { return value.ID == item.ID }); i >= 0 {
		return values[i].Value, true
	}
	return "", false
}

// Answer gives each item of the open request the profile's value, or else the one
// that the STM proposes, or else the first of its keyboard (SUBSET-035 10.7.3.6).
func (e *EVC) Answer() {
	entry := &e.entry
	fields := []plan.Field{plan.Num("N_ITER", uint64(len(entry.open)))}
	for _, item := range entry.open {
		value, declared := e.declared(item)
		if !declared {
			value = cmp.Or(append([]string{item.Value}, item.Keys...)...)
		}
		fields = append(fields, plan.Num("NID_DATA", uint64(item.ID)), plan.Num("L_VALUE", uint64(len(value))))
		fields = append(fields, plan.TextFields("X_VALUE", value)...)
	}
	if !slices.EqualFunc(entry.open, entry.answered, func(a, b dut.DataItem) bool { return a.ID == b.ID }) {
		entry.repeats = 0
	}
	entry.answered, entry.rounds, entry.repeats = entry.open, entry.rounds+1, entry.repeats+1
	e.Send(plan.Control, plan.NewPacket(plan.PacketDataValues, fields...))
}

// hear takes a packet STM-179, which may be one part of a request (SUBSET-058 7.2.17).
func (n *entry) hear(request codec.Packet) {
	n.parts = append(n.parts, items(request)...)
	if following, _ := request.Get("Q_FOLLOWING"); following == 0 {
		if n.ended = n.parts == nil; !n.ended { // an end before the values leaves the request open
			n.open, n.parts = n.parts, nil
		}
	}
}

// items reads a request. In each item, the first L_VALUE starts the default and every later one a key.
func items(request codec.Packet) (all []dut.DataItem) {
	var text *string
	for _, f := range request.Fields {
		switch last := len(all) - 1; {
		case f.Name == "NID_DATA":
			all, text = append(all, dut.DataItem{ID: uint8(f.Value)}), nil
		case f.Name == "L_VALUE" && text == nil:
			text = &all[last].Value
		case f.Name == "L_VALUE":
			all[last].Keys = append(all[last].Keys, "")
			text = &all[last].Keys[len(all[last].Keys)-1]
		case f.Name == "X_VALUE":
			*text += string([]byte{byte(f.Value)})
		}
	}
	return all
}
