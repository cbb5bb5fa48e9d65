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
	adjustmentPairs = 16 // SUBSET-056 7.4.4.2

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

var ownPrefix = frame.Prefix{3, 0, 0} // SUBSET-057 5.2.1.3, SUBSET-056 5.2.1.3
