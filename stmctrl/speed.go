package stmctrl

import (
	"math"

	"github.com/stmtest/stmtest/etcs"
)

// NoLimit is the speed of a restriction that does not exist.
const NoLimit etcs.Speed = math.MaxFloat64

// Limits are the speed restrictions that STMs add around a level border.
type Limits struct {
	// Border starts at the announced border: the STM max speed (10.12.1.1), or
	// zero if that STM is not available (10.12.1.3).
	Border etcs.Speed
	// System applies from SystemDistance before that border up to it (10.12.1.4).
	System         etcs.Speed
	SystemDistance etcs.Distance
	// Ceiling applies now: the STM max speed, from the border until the STM reports DA (10.12.2).
	Ceiling etcs.Speed
}

// speeds is what the STMs have sent, and the on-board has accepted.
type speeds struct {
	borderSpeed    etcs.Speed
	systemSpeed    etcs.Speed
	systemDistance etcs.Distance
	ceiling        etcs.Speed
}

var noSpeeds = speeds{borderSpeed: NoLimit, systemSpeed: NoLimit, ceiling: NoLimit}

// keepSpeedModes are those whose entry does not delete the speeds (SUBSET-026 4.10.1.3).
var keepSpeedModes = []etcs.Mode{etcs.FS, etcs.LS, etcs.OS, etcs.UN, etcs.TR, etcs.PT, etcs.SN}

// MaxSpeed takes an STM max speed (STM-16), which may be NoLimit.
func (c *Controller) MaxSpeed(id etcs.STMID, speed etcs.Speed) {
	if c.acceptsSpeeds(id) {
		c.borderSpeed = speed // 10.12.1.2
	}
}

// SystemSpeed takes an STM system speed, which may be NoLimit, and its distance
// (STM-17). In level NTC they are rejected (SUBSET-026 4.8.3.2).
func (c *Controller) SystemSpeed(id etcs.STMID, speed etcs.Speed, distance etcs.Distance) {
	if c.acceptsSpeeds(id) && c.level.Kind != etcs.LevelNTC {
		c.systemSpeed, c.systemDistance = speed, distance // 10.12.1.5
	}
}

// acceptsSpeeds holds for the STM of the announced level, in HS (10.12.1.1;
// SUBSET-026 4.8.3.2 and 4.8.4).
func (c *Controller) acceptsSpeeds(id etcs.STMID) bool {
	u := c.sender(id)
	if u == nil || u.state != etcs.HS || u != c.serving(c.announced) || c.announced == c.level {
		return false
	}
	return c.inMode(etcs.FS, etcs.LS, etcs.SR, etcs.OS, etcs.UN, etcs.TR, etcs.SN) ||
		c.status.Mode == etcs.SB && c.status.CabActive
}

// dropAnnouncedSpeeds follows 10.12.1.6.
func (c *Controller) dropAnnouncedSpeeds() {
	c.borderSpeed, c.systemSpeed, c.systemDistance = NoLimit, NoLimit, 0
}

func (c *Controller) limits() Limits {
	if u := c.current; u == nil || (da | fa).has(u.state) {
		c.ceiling = NoLimit // 10.12.2.1, 10.12.2.2
	}
	limits := Limits{Border: c.borderSpeed, System: c.systemSpeed, SystemDistance: c.systemDistance, Ceiling: c.ceiling}
	if u := c.next; u != nil && (u.connected || u.installed) && !u.available() {
		limits.Border = 0
	}
	return limits
}
