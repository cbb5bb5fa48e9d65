package plan

import (
	"time"

	"github.com/stmtest/stmtest/codec"
)

// ConnectionsUnchanged says that each connection of some STMs, but for those
// excepted, is open or closed as it was when the case began.
type ConnectionsUnchanged struct {
	STMs   []Role
	Except []Connection
}

// ValuesUnchanged says that no STM has been told other additional data, national
// values or brake status since the case began.
type ValuesUnchanged struct{ Packet codec.PacketID }

// StillMulticast says that the odometer data, or else the reference time, has not ceased.
type StillMulticast struct{ ReferenceTime bool }

// Silence is the longest time without the multicast that does not mean that it has ceased.
func (s StillMulticast) Silence() time.Duration {
	if s.ReferenceTime {
		return 3 * time.Second // LocalClockMaxReSyncInterval, SUBSET-059 4.3.1.2
	}
	return 2550 * time.Millisecond // the longest cycle that T_ODOCYCLE can state, SUBSET-058 8.1.106
}

func (ConnectionsUnchanged) condition() {}
func (ValuesUnchanged) condition()      {}
func (StillMulticast) condition()       {}
