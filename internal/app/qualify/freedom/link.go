package freedom

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/safety"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
)

// ownTime wraps around half a minute after the reset, and runs 0.09 % fast.
var ownTime = safety.Clock{Origin: math.MaxUint32 - 30_000, DriftPPM: 900}

// link holds the freedoms of the safety layers and the bus.
var link = []Freedom{
	{
		Name: "slow reference time and start-up messages", Clause: "SUBSET-059 4.3.1.2", Side: dut.Onboard,
		Layers: func(p *safety.Parameters) {
			p.Sync = safety.Cycle{First: 1490 * time.Millisecond, Later: 1490 * time.Millisecond}
			p.Startup = safety.Cycle{First: 990 * time.Millisecond, Later: 4990 * time.Millisecond}
		},
	},
	{
		Name: "fast reference time", Clause: "SUBSET-056 7.3.1.3", Side: dut.Onboard, Apart: true,
		Layers: func(p *safety.Parameters) {
			p.Sync = safety.Cycle{First: 100 * time.Millisecond, Later: 1490 * time.Millisecond}
		},
	},
	{
		Name: "a clock that drifts and wraps around", Clause: "SUBSET-056 7.4.3.7",
		Layers: func(p *safety.Parameters) { p.Clock = ownTime }, Application: stampByOwnTime,
	},
	{
		Name: "refuses connections until its clock is synchronised", Clause: "SUBSET-056 7.7.1.2.1", Side: dut.Onboard,
		Layers: func(p *safety.Parameters) { p.UnsynchronisedFor = 27 * time.Second },
	},
	{
		Name: "loses one copy of each multicast", Clause: "SUBSET-057 6.1.1.7", Side: dut.Onboard,
		Frames: loseOneCopy,
	},
	{
		Name: "loses a reference time now and then", Clause: "SUBSET-057 6.1.1.7", Side: dut.Onboard, Apart: true,
		Frames: loseReferenceTimes,
	},
	{
		Name: "odometer parameters nearly 5 s apart", Clause: "SUBSET-059 5.2.11.4", Side: dut.Onboard,
		Application: repeatParameters(4500 * time.Millisecond),
	},
	{
		Name: "odometer parameters in every multicast", Clause: "SUBSET-035 7.2.1.3", Side: dut.Onboard, Apart: true,
		Application: repeatParameters(0),
	},
	{Name: "other traffic on the bus", Clause: "SUBSET-035 6.5.1.5", Frames: addOtherTraffic},

	{
		Name: "a short idle time-out", Clause: "SUBSET-057 5.2.1.3", Apart: true,
		Layers: func(p *safety.Parameters) {
			p.IdleTimeout, p.IdleInterval = 100*time.Millisecond, 100*time.Millisecond-1
		},
	},
	{
		// The cases await an idle message within 10 s.
		Name: "a long idle time-out", Clause: "SUBSET-057 5.2.6.5",
		Layers: func(p *safety.Parameters) {
			p.IdleTimeout, p.IdleInterval = 65500*time.Millisecond, 9900*time.Millisecond
		},
	},
	{
		Name: "no idle supervision", Clause: "SUBSET-057 5.2.1.3", Apart: true,
		Layers: func(p *safety.Parameters) { p.IdleTimeout, p.IdleInterval = 0, 9900*time.Millisecond },
	},
	{
		Name: "sequence numbers that carry and wrap around", Clause: "SUBSET-057 5.3.1.2",
		Layers: func(p *safety.Parameters) { p.FirstSequences = []uint32{math.MaxUint32, 0xFF, 0, math.MaxUint32 - 1} },
	},
	{
		Name: "long transfer times", Clause: "SUBSET-056 7.8.1.13", // those of the captured STM
		Layers: func(p *safety.Parameters) {
			p.Transfer, p.StampAge = frame.Transfer{Static: 238, Dynamic: 1500}, 1700*time.Millisecond
		},
	},
	{
		Name: "a negative transfer time", Clause: "SUBSET-056 7.8.1.12", Apart: true,
		Layers: func(p *safety.Parameters) {
			p.Transfer, p.StampAge = frame.Transfer{Static: -20, Dynamic: 5}, -20*time.Millisecond
		},
	},
	{
		Name: "a narrow window for the age of a message", Clause: "SUBSET-056 7.8.1.9", Apart: true,
		Layers: func(p *safety.Parameters) { p.ClockInaccuracy, p.ReceiverDynamic = 5*time.Millisecond, 0 },
	},
	{
		Name: "a second for each step of a set-up", Clause: "SUBSET-057 5.2.1.4", Side: dut.Onboard,
		Frames: answerSlowly(time.Second),
	},
	// FI 002 goes on at fixed times, which leave room for just one of the next two, and for no refusal with it.
	{
		Name: "slow to confirm and authenticate", Clause: "SUBSET-057 5.2.1.4", Side: dut.Onboard, Apart: true,
		Frames: answerSlowly(4900 * time.Millisecond),
	},
	{
		Name: "slow to get ready to run", Clause: "SUBSET-059 4.3.1.2", Side: dut.Onboard, Apart: true,
		Application: acceptSlowly(9500 * time.Millisecond),
	},
	{
		// FI 002 orders the next states at fixed times, and wants the connections opened before.
		Name: "slow to authenticate", Clause: "SUBSET-057 5.2.3.5", Side: dut.STM,
		Frames: answerSlowly(time.Second), Declare: allowForSetUp(time.Second),
	},
	{
		Name: "other time-outs of its own", Clause: "SUBSET-057 7.2.1.1",
		Layers: func(p *safety.Parameters) {
			p.AcknowledgementTimeout, p.SecondIncorrectPeriod = 10*time.Second, time.Hour
		},
	},
	{
		Name: "a dual bus, and text in its disconnections", Clause: "SUBSET-057 5.2.5.9",
		Layers: func(p *safety.Parameters) {
			p.DualBus, p.ApplicationReason, p.DisconnectText = true, 0, "closed by the application, forty bytes \xff"
		},
	},
	{
		Name: "the other state after a final disconnection", Clause: "SUBSET-057 5.2.5.5.1",
		Layers: func(p *safety.Parameters) { p.MasterDefect, p.SlaveDefect = false, true },
	},

	{Name: "falls silent in FA", Clause: "SUBSET-035 8.8.1.2", Side: dut.STM, Frames: fallSilentInFA},
	{Name: "repeats its report of FA", Clause: "SUBSET-035 8.8.1.2", Side: dut.STM, Apart: true, Application: repeatFA},
	{Name: "closes the other connections in FA", Clause: "SUBSET-057 5.2.5.8.1", Side: dut.STM, Apart: true, Application: closeInFA},
}
