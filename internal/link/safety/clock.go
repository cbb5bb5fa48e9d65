package safety

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
)

// clockState is a state of SUBSET-056 7.4.1.7.
type clockState uint8

const (
	unsynchronised clockState = iota
	synchronised
	isolated
)

// localClock estimates the reference time from the multicasts (SUBSET-056 7.4).
type localClock struct {
	state clockState
	link  dut.Link // where the reference time comes from

	// The last message, whose reference time comes with the next.
	heard   bool
	number  uint32
	heardAt frame.Millis

	pairs              int
	lastRef, lastLocal frame.Millis
	differences        [adjustmentPairs]frame.Millis
	adjustment         frame.Millis

	resyncDue time.Duration
	// The time frame of the long-term checks.
	frameEnd        time.Duration
	frameMessages   int
	frameAdjustment frame.Millis
}

func (n *node) localTime() frame.Millis { return n.Clock.At(n.now) }

func millis(count int64) time.Duration { return time.Duration(count) * time.Millisecond }

// referenceTime follows SUBSET-056 7.4.5. The reference clock's adjustment stays zero.
func (n *node) referenceTime() frame.Millis { return n.localTime() + n.clock.adjustment }

func (n *node) stamp() frame.Millis {
	return n.referenceTime() - frame.Millis(n.StampAge.Milliseconds())
}

// clockDue is the next deadline of a synchronised clock. A time frame that lacks messages runs on by the uncertainty.
func (n *node) clockDue() time.Duration {
	k := &n.clock
	switch {
	case k.state != synchronised:
		return never
	case k.frameMessages < minNumberOfSyncAndRefMsgReceived:
		return min(k.resyncDue, k.frameEnd+n.uncertainty)
	}
	return min(k.resyncDue, k.frameEnd)
}

// synchronise takes a Sync and Reference Time message (SUBSET-056 7.4.2, 7.4.3).
func (n *node) synchronise(link dut.Link, t *frame.Telegram) {
	k := &n.clock
	if k.state == isolated {
		return
	}
	paired, local := k.heard && k.link == link && t.Number == k.number+1, k.heardAt
	k.heard, k.link, k.number, k.heardAt = true, link, t.Number, n.localTime()
	if k.frameMessages++; k.state == synchronised && k.frameMessages == minNumberOfSyncAndRefMsgReceived {
		n.arrived(link, frame.LostSync, "the last reference time that a time frame needs", k.frameEnd+n.uncertainty)
		n.next = min(n.next, max(n.now, k.frameEnd))
	}
	if !paired { // SUBSET-056 7.4.4.2.1
		return
	}
	switch flaw, miss := k.flaw(t.Time, local); {
	case flaw == "":
	case k.state != synchronised:
		k.pairs = 0
		return
	case !n.tolerates(link, frame.LostSync, flaw, miss):
		n.isolate(flaw)
		return
	}
	k.add(t.Time, local)
	if k.pairs < adjustmentPairs { // SUBSET-056 7.4.4.2.2
		return
	}
	if k.state == synchronised {
		n.arrived(link, frame.LostSync, "a reference time", k.resyncDue)
	}
	k.resyncDue = n.allow(localClockMaxReSyncInterval)
	if k.state == unsynchronised {
		k.state = synchronised
		n.startTimeFrame()
		for _, c := range n.connections {
			c.release()
		}
	}
}

// flaw says which of SUBSET-056 7.4.3.3 to 7.4.3.5 a pair of times breaks, or nothing,
// and how far off the bench's timing would have to be to cause that.
func (k *localClock) flaw(ref, local frame.Millis) (flaw string, miss time.Duration) {
	drift := ref.Sub(local + k.adjustment)
	switch {
	case k.pairs == 0:
	case ref.Sub(k.lastRef) <= 0:
		return "the reference time does not increase", never
	case local.Sub(k.lastLocal) <= 0:
		return "two reference times came at once", millis(ref.Sub(k.lastRef))
	case k.state == synchronised && max(drift, -drift) >= maxClockInaccuracyMillis:
		return fmt.Sprintf("the reference time is off by %d ms", drift), millis(max(drift, -drift) - maxClockInaccuracyMillis)
	}
	return "", 0
}

// add takes a pair into the running mean (SUBSET-056 7.4.4.2), which is formed
// around the newest difference because clock values wrap around.
func (k *localClock) add(ref, local frame.Millis) {
	newest := ref - local
	k.differences[k.pairs%adjustmentPairs] = newest
	k.lastRef, k.lastLocal = ref, local
	k.pairs++
	var sum int64
	for _, d := range k.differences {
		sum += d.Sub(newest)
	}
	k.adjustment = newest + frame.Millis(sum/adjustmentPairs)
}

func (n *node) startTimeFrame() {
	k := &n.clock
	k.frameEnd, k.frameMessages, k.frameAdjustment = n.after(timeForLongTermDriftCheck), 0, k.adjustment
}

// superviseClock serves the timers of a synchronised clock.
func (n *node) superviseClock() {
	k := &n.clock
	switch drift := k.adjustment.Sub(k.frameAdjustment); {
	case n.now < n.clockDue():
	case n.now >= k.resyncDue && n.mayBeSilent:
		n.clock = localClock{}
	case n.now >= k.resyncDue: // SUBSET-056 7.4.1.6
		n.isolate(fmt.Sprintf("no reference time for %v", localClockMaxReSyncInterval))
	case k.frameMessages < minNumberOfSyncAndRefMsgReceived: // SUBSET-056 7.4.3.6
		n.isolate(fmt.Sprintf("only %d reference times in %v", k.frameMessages, timeForLongTermDriftCheck))
	case max(drift, -drift) > maxLongTermDriftMillis: // SUBSET-056 7.4.3.7
		flaw := fmt.Sprintf("a drift of %d ms in %v", drift, timeForLongTermDriftCheck)
		if n.tolerates(k.link, frame.LostSync, flaw, millis(max(drift, -drift)-maxLongTermDriftMillis)) {
			n.startTimeFrame()
		} else {
			n.isolate(flaw)
		}
	default:
		n.startTimeFrame()
	}
}

// isolate follows SUBSET-056 7.4.1.7.4.4.
func (n *node) isolate(cause string) {
	n.clock.state = isolated
	n.fault(n.clock.link, frame.LostSync.String()+": "+cause)
	for _, c := range n.connections {
		if c.state >= held {
			c.abort(frame.LostSync, true)
		}
	}
}
