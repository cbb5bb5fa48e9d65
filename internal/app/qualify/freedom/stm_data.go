package freedom

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

// stmData holds the freedoms of the Specific NTC Data Entry and View.
var stmData = []Freedom{
	{
		Name: "no data, and the entry ended in CO", Clause: "SUBSET-035 10.7.4.5", Apart: true,
		Declare: func(settings *plan.Settings) { settings.STM.NeedsData = false }, Application: asUnit(endInCO),
	},
	{Name: "CS requested before the STOP flag", Clause: "SUBSET-035 8.4.1.3", Application: asUnit(requestBeforeStop)},
	{Name: "three slow rounds of data entry", Clause: "SUBSET-035 10.7.4.8", Application: asUnit(askAgain)},
	{
		Name: "no default values", Clause: "SUBSET-035 10.7.3.6",
		Declare: func(settings *plan.Settings) {
			settings.STM.Data = []dut.DataItem{{ID: 1, Value: "Freight"}, {ID: 2, Value: "120"}}
		},
		Application: asUnit(proposeNothing),
	},
	{Name: "requests and views in parts", Clause: "SUBSET-058 7.2.17, 7.2.20", Application: asUnit(sendInParts)},
}

func endsEntry(letter shim.Letter) bool {
	items, sent := variableOf(letter, plan.PacketDataRequest, "N_ITER")
	return sent && items == 0
}

func endInCO(u *unit) {
	ended := false
	u.hears = func(letter shim.Letter) {
		start, flagged := variableOf(letter, plan.PacketDataFlag, "M_DATAENTRYFLAG")
		if flagged && start == 0 && ended {
			return // the reference has yet to ask for CS, which this STOP flag would keep it from
		}
		if u.give(letter); flagged {
			if ended = start == 1 && u.state == etcs.CO; ended {
				u.say(dut.SAPControl, writtenPacket(plan.PacketDataRequest, "Q_FOLLOWING=0 N_ITER=0"))
			}
		}
	}
	u.says = func(letter shim.Letter) {
		if !ended || !endsEntry(letter) {
			u.emit(letter)
		}
	}
}

func requestBeforeStop(u *unit) {
	u.says = func(letter shim.Letter) {
		if u.emit(letter); endsEntry(letter) {
			u.give(letter.With(writtenPacket(plan.PacketDataFlag, "M_DATAENTRYFLAG=0")))
		}
	}
}

// askAgain turns down the first two answers of each entry, just inside the 10 s of SUBSET-035 10.7.4.9.
func askAgain(u *unit) {
	var request codec.Packet
	answers := 0
	u.says = func(letter shim.Letter) {
		if asked := letter.Find(plan.PacketDataRequest); asked != nil {
			request = *asked
		}
		u.emit(letter)
	}
	u.hears = func(letter shim.Letter) {
		if letter.Find(plan.PacketDataFlag) != nil {
			answers = 0
		}
		if letter.Find(plan.PacketDataValues) != nil {
			if answers++; answers < 3 {
				u.After(9500*time.Millisecond, func() { u.say(dut.SAPControl, request) })
				return
			}
		}
		u.give(letter)
	}
}

// splitItems gives the variables of each item of a packet STM-179 or STM-183.
func splitItems(packet *codec.Packet) (items [][]codec.Field) {
	for _, field := range packet.Fields {
		if field.Name == "NID_DATA" {
			items = append(items, nil)
		}
		if last := len(items) - 1; last >= 0 {
			items[last] = append(items[last], field)
		}
	}
	return items
}

func joinItems(id codec.PacketID, following bool, items ...[]codec.Field) codec.Packet {
	packet := writtenPacket(id, "Q_FOLLOWING=0 N_ITER=0")
	if following {
		shim.Set(&packet, "Q_FOLLOWING", 1)
	}
	shim.Set(&packet, "N_ITER", uint64(len(items)))
	packet.Fields = append(packet.Fields, slices.Concat(items...)...)
	return packet
}

func proposeNothing(u *unit) {
	u.says = func(letter shim.Letter) {
		if request := letter.Find(plan.PacketDataRequest); request != nil {
			items := splitItems(request)
			for i, item := range items {
				length := slices.IndexFunc(item, func(f codec.Field) bool { return f.Name == "L_VALUE" })
				items[i] = slices.Delete(item, length+1, length+1+int(item[length].Value))
				items[i][length].Value = 0
			}
			*request = joinItems(request.ID, false, items...)
		}
		u.emit(letter)
	}
}

func sendInParts(u *unit) {
	u.says = func(letter shim.Letter) {
		for _, id := range []codec.PacketID{plan.PacketDataRequest, plan.PacketDataView} {
			if whole := letter.Find(id); whole != nil && splitItems(whole) != nil {
				items := splitItems(whole)
				for _, item := range items[:len(items)-1] {
					u.say(dut.SAPControl, joinItems(id, true, item))
					u.say(dut.SAPControl)
				}
				*whole = joinItems(id, false, items[len(items)-1])
			}
		}
		u.emit(letter)
	}
}
