package freedom

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

// What can be added to the reference's own times within the 1 s and the 1.5 s of SUBSET-059 5.2.
const (
	shortLag = 850 * time.Millisecond
	longLag  = 1300 * time.Millisecond
)

var onboardTiming = []Freedom{
	{
		Name: "every reaction takes nearly 1 s", Clause: "SUBSET-059 5.2.10.21", Declare: declaring(2*time.Second, allDelays),
		Application: lagging(lags{bus: shortLag, train: shortLag, display: shortLag}),
	},
	{
		Name: "a display that lags the bus", Clause: "SUBSET-059 5.2.7.7", Declare: declaring(1500*time.Millisecond, allDelays),
		Application: lagging(lags{display: longLag - shortLag}),
	},
	{
		// The reference's time-outs run during the lag, and some cases leave only 1 s of them.
		Name: "a bus that lags the display", Clause: "SUBSET-059 5.2.10.21", Apart: true, Declare: declaring(1500*time.Millisecond, allDelays),
		Application: lagging(lags{bus: shortLag}),
	},
	{
		Name: "the display at its limit", Clause: "SUBSET-059 5.2.7.7", Apart: true, Declare: declaring(1500*time.Millisecond, allDelays),
		Application: lagging(lags{display: longLag}),
	},
	{
		Name: "the train interface at its limit", Clause: "SUBSET-059 5.2.5.3", Apart: true, Declare: declaring(1200*time.Millisecond, allDelays),
		Application: lagging(lags{train: shortLag}),
	},
	{
		Name: "slow where no limit is set", Clause: "SUBSET-059 5.2.10", Apart: true, Declare: declaring(3200*time.Millisecond, towardsSTMs),
		Application: slowWithoutLimit,
	},
	{Name: "time-outs noticed late", Clause: "SUBSET-059 5.2.10.1", Apart: true, Application: lateFailures},
	{Name: "juridical records in batches", Clause: "SUBSET-035 14.1.1.1", Declare: declaring(1500*time.Millisecond, towardsSTMs), Application: batches},
	// SUBSET-059 allows an age of 850 ms, but 3b.9 prints 1 s for age and cycle together.
	{Name: "old odometry", Clause: "SUBSET-059 5.2.11.4", Application: oldOdometry(550 * time.Millisecond)},
	{Name: "odometry every 100 ms", Clause: "SUBSET-035 12.4.1.2", Apart: true, Application: fastOdometry},
}

// lags are the times by which each kind of output comes later.
type lags struct{ bus, train, display time.Duration }

// lagging delays the outputs. A time-out counts from an order on the bus, so what follows an order to FA lags no less than that.
func lagging(by lags) func(*shim.Shim, plan.Settings) {
	return func(s *shim.Shim, _ plan.Settings) {
		out, failure := newLanes(s), failures{}
		s.Output = func(event dut.Event) {
			least := time.Duration(0)
			if failure.follows(s, event) {
				least = by.bus
			}
			switch e := event.(type) {
			case dut.Message:
				if e.SAP == dut.SAPOdometer || by.bus == 0 {
					s.Emit(e)
				} else {
					out.emit(e, by.bus)
				}
			case dut.Disconnect:
				out.emit(e, by.bus)
			case dut.Record:
				out.emit(e, least)
			case dut.TrainCommands:
				out.emit(e, max(by.train, least))
			case dut.Display:
				out.emit(e, max(by.display, least))
			default:
				s.Emit(event)
			}
		}
	}
}

// failures watches the outputs for orders to FA.
type failures struct{ until time.Duration }

// follows says that an output is such an order, or comes from the same cycle.
func (f *failures) follows(s *shim.Shim, event dut.Event) bool {
	const restOfCycle = 75 * time.Millisecond
	if m, is := event.(dut.Message); is && m.SAP == dut.SAPControl && ordersFA(shim.Open(m)) {
		f.until = s.Now() + restOfCycle
	}
	return s.Now() < f.until
}

// lateFailures takes nearly the second that is allowed for the safe action.
func lateFailures(s *shim.Shim, _ plan.Settings) {
	out, failure := newLanes(s), failures{}
	s.Output = func(event dut.Event) {
		m, isMessage := event.(dut.Message)
		switch late := failure.follows(s, event); {
		case isMessage && m.SAP == dut.SAPOdometer:
			s.Emit(event)
		case late:
			out.emit(event, shortLag-50*time.Millisecond)
		default:
			out.emit(event, 0)
		}
	}
}

// slowWithoutLimit takes 3 s over the version check with all that follows it, the STOP flag, a test permission and the brakes' status.
func slowWithoutLimit(s *shim.Shim, _ plan.Settings) {
	const slow = 3 * time.Second
	out := newLanes(s)
	onLetters(s, func(letter shim.Letter) {
		first := letter.Packets[0]
		flag, isFlag := first.Get("M_DATAENTRYFLAG")
		if first.ID == plan.PacketVersion || first.ID == packetTestPermission || first.ID == packetBrakeStatus || isFlag && flag == 0 {
			out.emit(letter.Message(), slow)
		} else {
			out.emit(letter.Message(), 0)
		}
	})
	shim.OnOutput(s, func(d dut.Disconnect) { out.emit(d, 0) })
}

// batches gives the records once a second.
func batches(s *shim.Shim, _ plan.Settings) {
	shim.OnOutput(s, func(record dut.Record) { s.After(time.Second-s.Now()%time.Second, func() { s.Emit(record) }) })
}

// oldOdometry has an age when it reaches the bus, and says so.
func oldOdometry(age time.Duration) func(*shim.Shim, plan.Settings) {
	const own = 20 * time.Millisecond
	return func(s *shim.Shim, _ plan.Settings) {
		shim.OnOutput(s, func(m dut.Message) {
			if m.SAP == dut.SAPOdometer {
				s.After(age-own, func() { s.Emit(m) })
			} else {
				s.Emit(m)
			}
		})
		rewrite(s, packetOdometerParameters, setting(map[string]uint64{"T_ODOMAXPROD": uint64(age / (10 * time.Millisecond))}))
	}
}

// fastOdometry adds three reports between two of the reference, at the speed of the last.
func fastOdometry(s *shim.Shim, _ plan.Settings) {
	const cycle = 100 * time.Millisecond
	shim.OnOutput(s, func(m dut.Message) {
		if s.Emit(m); m.SAP != dut.SAPOdometer {
			return
		}
		for ahead := cycle; ahead < 4*cycle; ahead += cycle {
			letter := shim.Open(m)
			report := letter.Find(plan.PacketOdometer)
			speed, _ := report.Get("V_EST")
			advance(report, "T_ODO", ahead.Milliseconds())
			for _, distance := range []string{"D_MAX", "D_EST", "D_MIN"} {
				advance(report, distance, int64(float64(int16(speed))*ahead.Seconds()))
			}
			s.After(ahead, func() { s.Emit(letter.With(*report).Message()) })
		}
	})
	rewrite(s, packetOdometerParameters, setting(map[string]uint64{"T_ODOCYCLE": 10}))
}

// advance adds to a variable of 32 bits, which wraps around.
func advance(p *codec.Packet, name string, by int64) {
	value, _ := p.Get(name)
	shim.Set(p, name, uint64(uint32(int64(value)+by)))
}
