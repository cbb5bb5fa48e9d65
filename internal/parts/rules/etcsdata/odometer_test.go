package etcsdata_test

import (
	"fmt"
	"math"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

// report is a packet STM-8 in centimetres, whose bounds lie so far on either side of the estimates.
type report struct {
	stamp                         time.Duration
	speed, speedDoubt, way, doubt int64
}

func (r report) packet() plan.Packet {
	return plan.Written(8, fmt.Sprintf("T_ODO=%d V_MAX=%d V_EST=%d V_MIN=%d D_MAX=%d D_EST=%d D_MIN=%d D_RES=1", uint32(r.stamp.Milliseconds()),
		uint16(r.speed+r.speedDoubt), uint16(r.speed), uint16(r.speed-r.speedDoubt), uint32(r.way+r.doubt), uint32(r.way), uint32(r.way-r.doubt)))
}

// multicast has a T_ODOMAXPROD of 100 ms.
func multicast(t *trace, r report) *trace {
	return t.Tells(0, dut.SAPOdometer, usual(9, ""), r.packet())
}

func off(t *trace) { t.In(dut.Power{}) }

var odometerExamples = []examples{
	edge("odometer-cycle", "a gap", "for 501ms", 500*ms, 501*ms, func(t *trace, gap time.Duration) { off(multicast(multicast(t, report{}).Wait(gap), report{})) }),
	edge("odometer-cycle", "it stops", "has sent no packet STM-8", etcs.SF, etcs.SB, func(t *trace, mode etcs.Mode) {
		shows(multicast(t, report{}).Wait(2*s), level1, mode)
	}),
	edge("odometer-cycle", "it never starts", "has sent no packet STM-8", etcs.SB, etcs.SN, func(t *trace, mode etcs.Mode) { status(connected(t), 1, levelX, mode) }),
	edge("odometer-repeats", "a gap in the parameters", "STM-9", limit, late, func(t *trace, gap time.Duration) {
		off(multicast(multicast(t, report{}).Wait(gap), report{}))
	}),
	edge("odometer-repeats", "no version", "STM-1 ", plan.PacketVersion, codec.PacketID(9), func(t *trace, id codec.PacketID) {
		for range 10 {
			multicast(t.Wait(limit), report{}).Tells(0, dut.SAPOdometer, usual(id, ""))
		}
		off(t)
	}),
	edge("odometer-repeats", "other parameters", "T_ODOCYCLE=41", "", "T_ODOCYCLE=41", func(t *trace, change string) {
		off(multicast(t, report{}).Tells(0, dut.SAPOdometer, usual(9, change)))
	}),
	edge("odometer-source", "not the one given", "gives address 7", "", "N_ADDR_ODO=7", func(t *trace, change string) {
		tell(multicast(connected(t), report{}), 1, 2, change)
	}),
	edge("odometer-time-stamps", "too old", "parted", 300*ms, 298*ms, func(t *trace, step time.Duration) {
		const nearWrap = math.MaxUint32*ms - 100*ms
		multicast(multicast(t, report{stamp: nearWrap}).Wait(400*ms), report{stamp: nearWrap + step})
	}),
	edge("odometer-time-stamps", "backwards", "went back", s, s-ms, func(t *trace, stamp time.Duration) {
		multicast(multicast(t, report{stamp: s}).Wait(50*ms), report{stamp: stamp})
	}),
	edge("odometer-speed", "the wrong sign", "runs at -18.0 km/h", int64(-500), 500, func(t *trace, speed int64) {
		multicast(t.In(dut.Motion{Speed: -5}).Wait(s), report{speed: speed})
	}),
	// 2 km/h is 55.6 cm/s.
	edge("odometer-speed", "inaccurate", "runs at 18.0 km/h", int64(555), 556, func(t *trace, speed int64) {
		multicast(t.In(dut.Motion{Speed: 5}).Wait(s), report{speed: speed, speedDoubt: 100})
	}),
	edge("odometer-distance", "inaccurate", "ran 1000.0 m", report{way: 105_500, doubt: 6000}, report{way: 105_600, doubt: 6000}, ran1000),
	edge("odometer-distance", "outside its bounds", "between 1010.0 and 1030.0 m", report{way: 102_000, doubt: 2000}, report{way: 102_000, doubt: 1000}, ran1000),
}

// ran1000 starts just below the largest reading.
func ran1000(t *trace, end report) {
	const origin = math.MaxInt32 - 50_000
	end.way += origin
	multicast(multicast(t, report{way: origin}).Wait(s).In(dut.Motion{Position: 1000}).Wait(s), end)
}
