package safety

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/internal/link/safety/frame"
)

// never is the deadline of a timer that is stopped.
const never = time.Duration(math.MaxInt64)

// What the standards fix.
const (
	acknowledgementTimeout = 5 * time.Second // SUBSET-057 7.2.1.1
	adjustmentPairs        = 16              // SUBSET-056 7.4.4.2

	// SUBSET-059 4.3.1.2
	localClockMaxReSyncInterval      = 3 * time.Second
	startupSynchronisationTimeLimit  = 120 * time.Second
	maxClockInaccuracyMillis         = 100
	timeForLongTermDriftCheck        = 30 * time.Second
	minNumberOfSyncAndRefMsgReceived = 18
	syncAndRefTimeStartupTimeLimit   = 120 * time.Second
	connectionSetupTimeLimit         = 10 * time.Second

	maxLongTermDriftMillis = int64(timeForLongTermDriftCheck/time.Millisecond) / 1000 // SUBSET-056 7.4.3.7
)

// What they leave to the implementation.
const (
	syncAndRefTimeSyncInterval   = 200 * time.Millisecond // under 1.5 s
	syncAndRefTimeRunInterval    = 500 * time.Millisecond // under 1.5 s
	safeTimeLayerStartupInterval = 800 * time.Millisecond // under 1 s
	safeTimeLayerReStartInterval = 4 * time.Second        // under 5 s

	idleCycleInterval = time.Second
	idleCycleTimeout  = 5 * time.Second
	// secondIncorrectPeriod exceeds every minimum in SUBSET-057 11.3.5.4 and 11.4.5.4.
	secondIncorrectPeriod = 6 * time.Second

	// The receiver's terms in SUBSET-056 7.8.1.7 to 7.8.1.11. Its static times are zero.
	localClockInaccuracyMillis = 100
	receiverDynamicMillis      = 100
	busDynamicMillis           = 50
)

var (
	ownPrefix   = frame.Prefix{3, 0, 0} // SUBSET-057 5.2.1.3, SUBSET-056 5.2.1.3
	ownTransfer = frame.Transfer{Dynamic: 1000, Static: 0}
)
