package safety

import (
	"time"

	"github.com/stmtest/stmtest/internal/link/safety/frame"
)

// Parameters are what SUBSET-056 and -057 leave to an implementation.
type Parameters struct {
	// Sync is the cycle of the reference time, and Startup that of the multicast start-up message (SUBSET-059 4.3.1.2).
	Sync, Startup Cycle
	Clock         Clock
	// UnsynchronisedFor is how long after power-up a slave refuses connections for want of a clock (SUBSET-056 7.7.1.2.1).
	UnsynchronisedFor time.Duration

	// IdleTimeout is what the peer is asked to supervise, and zero asks for nothing (SUBSET-057 5.2.1.3).
	IdleTimeout, IdleInterval time.Duration
	AcknowledgementTimeout    time.Duration // SUBSET-057 7.2.1.1
	// SecondIncorrectPeriod must exceed the minima in SUBSET-057 11.3.5.4 and 11.4.5.4.
	SecondIncorrectPeriod time.Duration
	// FirstSequences are taken in turn in place of random numbers (SUBSET-057 5.3.1.2).
	FirstSequences []uint32
	DualBus        bool // SUBSET-057 5.2.1.3

	// Transfer is what it declares as a sender, and StampAge how old its stamps are as they leave (SUBSET-056 3.4.10).
	Transfer frame.Transfer
	StampAge time.Duration
	// ClockInaccuracy and ReceiverDynamic, which includes the bus, are the receiver's terms in
	// SUBSET-056 7.8.1.7 to 7.8.1.11. Its static times are zero.
	ClockInaccuracy, ReceiverDynamic time.Duration

	// ApplicationReason goes with a disconnection that the application asks for, and
	// DisconnectText with every one (SUBSET-057 5.2.5.9).
	ApplicationReason frame.Reason
	DisconnectText    string
	// MasterDefect and SlaveDefect say that a final disconnection by the peer leads to Defect, not Idle (SUBSET-057 5.2.5.5.1).
	MasterDefect, SlaveDefect bool
}

// Cycle is the time between two messages during a sender's first 120 s, and later.
type Cycle struct{ First, Later time.Duration }

// Clock is a node's own clock.
type Clock struct {
	Origin frame.Millis
	// DriftPPM is how much it runs fast, in millionths.
	DriftPPM int64
}

// At is the clock's value at a time after the reset.
func (c Clock) At(now time.Duration) frame.Millis {
	return c.Origin + frame.Millis((now + now/1e6*time.Duration(c.DriftPPM)).Milliseconds())
}

// Usual are the parameters of the references and the harness.
func Usual() Parameters {
	return Parameters{
		Sync:    Cycle{200 * time.Millisecond, 500 * time.Millisecond},
		Startup: Cycle{800 * time.Millisecond, 4 * time.Second},

		IdleTimeout: 5 * time.Second, IdleInterval: time.Second,
		AcknowledgementTimeout: 5 * time.Second, SecondIncorrectPeriod: 6 * time.Second,

		Transfer:        frame.Transfer{Dynamic: 1000},
		ClockInaccuracy: 100 * time.Millisecond, ReceiverDynamic: 150 * time.Millisecond,

		ApplicationReason: frame.ByApplication, MasterDefect: true,
	}
}
