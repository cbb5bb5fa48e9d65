package stmctrl

import (
	"time"

	"github.com/stmtest/stmtest/etcs"
)

// Procedure is an exchange in which an STM has 10 s to answer.
type Procedure uint8

// The supervised exchanges.
const (
	DataEntry Procedure = iota // 10.7.4.9
	DataView                   // 10.8.1.5

	procedures
)

// Await starts an STM's time to answer what the on-board sends it now.
func (c *Controller) Await(now time.Duration, id etcs.STMID, p Procedure) {
	if u := c.find(id); u != nil && p < procedures {
		u.awaited[p] = timer{running: true, since: now + c.busDelay}
	}
}

// StopAwaiting ends that time: the STM has answered, or the procedure was given up.
func (c *Controller) StopAwaiting(id etcs.STMID, p Procedure) {
	if u := c.find(id); u != nil && p < procedures {
		u.awaited[p] = timer{}
	}
}

// DataNeed takes an STM's Specific NTC Data Need (STM-181).
func (c *Controller) DataNeed(id etcs.STMID, needed bool) {
	u := c.sender(id)
	if u == nil || u.state == etcs.FA {
		return
	}
	u.toldDataNeed, u.usesData = true, u.usesData || needed
	if needed && !c.isIsolated(u) && c.inMode(etcs.FS, etcs.LS, etcs.SR, etcs.OS, etcs.UN, etcs.TR, etcs.PT, etcs.SN) {
		u.needsData = true // 10.7.3.4
	}
}

// OpenTrainData takes the start of the Train Data Entry procedure, which ends
// every need for data (10.7.3.5).
func (c *Controller) OpenTrainData() {
	for _, u := range c.units {
		u.needsData = false
	}
}

// EnterTrainData takes the driver's validation of train data, which implies
// OpenTrainData. At start of mission it returns the installed STMs that are to
// be shown as failed because they are not ready for it (10.14.1.2).
func (c *Controller) EnterTrainData() (failed []etcs.STMID) {
	c.OpenTrainData()
	for _, u := range c.units {
		if c.status.Mode == etcs.SB && u.installed && !(co | cs | hs | da).has(u.state) && !c.isIsolated(u) {
			failed = append(failed, u.id)
		}
	}
	return failed
}
