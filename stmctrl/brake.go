package stmctrl

import (
	"time"

	"github.com/stmtest/stmtest/etcs"
)

// nonLeadingGrace gives an STM the time to reach CS after NL is entered (10.3.3.8).
const nonLeadingGrace = 5 * time.Second

// NotAvailable returns the STM that the driver is to be told is not available, as
// of the last Step (10.3.3.8).
func (c *Controller) NotAvailable() (etcs.STMID, bool) {
	settledNL := c.status.Mode == etcs.NL && c.now >= c.modeSince+nonLeadingGrace
	if c.currentMissing() && (c.status.Mode == etcs.SN || settledNL) {
		return c.current.id, true
	}
	return 0, false
}

// currentMissing says whether the level's STM is installed, but neither available nor isolated.
func (c *Controller) currentMissing() bool {
	u := c.current
	return u != nil && u.installed && !u.available() && !c.isIsolated(u)
}

// brake updates both emergency brake commands, and says whether either stands.
func (c *Controller) brake() bool {
	applied := c.availabilityBrake()
	for _, u := range c.units {
		applied = c.tripBrake(u) || applied
	}
	return applied
}

// availabilityBrake follows 10.3.3.4 to 10.3.3.6. Any STM that reports DA
// releases it, although 10.3.3.6 a) names only one that reconnected: one that
// merely started late would otherwise hold the train for the whole mission.
func (c *Controller) availabilityBrake() bool {
	inSN := c.status.Mode == etcs.SN
	if u := c.brakedFor; u != nil {
		if u.connected && u.state == etcs.DA || u != c.current || !inSN || c.isIsolated(u) {
			c.brakedFor = nil
		}
	}
	if inSN && c.currentMissing() {
		c.brakedFor = c.current
	}
	return c.brakedFor != nil
}

// tripBrake follows 10.3.3.3. An STM that restarts counts as one that failed.
func (c *Controller) tripBrake(u *unit) bool {
	switch {
	case u.ordered == etcs.OrderCCS:
		u.tripBrake = u.tripBrake || u.inTrip(c.now)
	case u.state == etcs.CS, c.status.Standstill:
		u.tripBrake = false
	}
	return u.tripBrake
}
