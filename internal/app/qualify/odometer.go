package qualify

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/parts/course"
	"github.com/stmtest/stmtest/internal/plan"
)

// steadyOdometer gives an on-board an exact odometer with a clock of its own, so that it goes on while the rest stands still.
func steadyOdometer(s *shim.Shim) {
	const cycle, packetParameters = 400 * time.Millisecond, 9
	run, started := course.New(), false
	shim.OnInput(s, func(motion dut.Motion) { run.See(s.Now(), motion); s.Give(motion) })
	// A clock that has stood still has lost some way, which would put a balise group in the wrong place.
	shim.OnInput(s, func(balise dut.Balise) { s.Give(run.MotionAt(s.Now())); s.Give(balise) })
	var report func(shim.Letter)
	report = func(letter shim.Letter) {
		motion, reading := run.MotionAt(s.Now()), letter.Find(plan.PacketOdometer)
		shim.Set(reading, "T_ODO", uint64(s.Now().Milliseconds()))
		for _, bound := range []string{"_MAX", "_EST", "_MIN"} {
			shim.Set(reading, "V"+bound, uint64(uint16(int16(math.Round(100*float64(motion.Speed))))))
			shim.Set(reading, "D"+bound, uint64(uint32(int32(math.Round(100*float64(motion.Position))))))
		}
		s.Emit(letter.Message())
		s.After(cycle, func() { report(letter) })
	}
	shim.OnOutput(s, func(message dut.Message) {
		if message.SAP != dut.SAPOdometer {
			s.Emit(message)
		} else if !started && has(message, packetParameters) { // it has all three packets
			started = true
			report(shim.Open(message))
		}
	})
}
