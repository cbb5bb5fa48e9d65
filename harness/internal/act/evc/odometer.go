package evc

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

const (
	odometerCycle = 400 * time.Millisecond
	// parametersEvery is the number of cycles from one packet STM-9 to the next.
	parametersEvery = 10
	centi           = 100
)

// Train is what the odometer measures.
type Train interface {
	Speed() etcs.Speed
	PositionAt(at time.Duration) etcs.Distance
}

var parameters = plan.Usual(plan.PacketVersion, 9)

// Multicast starts the odometer multicast (SUBSET-035 12.1.1.2, 12.4.1.1).
func (e *EVC) Multicast(train Train) {
	link := dut.Link{STM: dut.MulticastAddress, Onboard: plan.UsualAddress(dut.SAPOdometer), SAP: dut.SAPOdometer}
	cycle := 0
	var next func()
	next = func() {
		now := e.bench.Now()
		speed, way := uint64(uint16(int16(train.Speed()*centi))), uint64(uint32(int32(train.PositionAt(now)*centi)))
		packets := []plan.Packet{plan.NewPacket(8, plan.Num("T_ODO", uint64(now.Milliseconds())),
			plan.Num("V_MAX", speed), plan.Num("V_EST", speed), plan.Num("V_MIN", speed),
			plan.Num("D_MAX", way), plan.Num("D_EST", way), plan.Num("D_MIN", way), plan.Num("D_RES", 1))}
		if cycle%parametersEvery == 0 {
			packets = append(parameters[:len(parameters):len(parameters)], packets...)
		}
		cycle++
		data, err := e.ids.Message(0, packets...)
		e.bench.Break(err)
		e.bench.Send(dut.Message{Link: link, Data: data})
		e.bench.After(odometerCycle, next)
	}
	e.bench.After(odometerCycle, next)
}
