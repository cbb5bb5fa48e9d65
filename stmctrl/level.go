package stmctrl

import (
	"slices"

	"github.com/stmtest/stmtest/etcs"
)

// SystemVersion is the first number of the ETCS system version of the trackside
// that gave an order. Below 2, the look-up table does not apply (10.2.1.2 a).
type SystemVersion uint8

// association ties a level NTC to its STM, which need not be on board (10.2.1.1.2).
type association struct {
	ntc etcs.NTC
	stm etcs.STMID
}

// levels is the present and the announced level, with their STMs.
type levels struct {
	level        etcs.Level
	levelValid   bool
	announced    etcs.Level // the zero level if there is no announcement: neither has an STM
	associations []association

	// current and next serve level and announced during Step. Either may be nil.
	current, next *unit
}

// Usable says whether a level NTC is available for use in a transition that the
// trackside orders (10.1.1.3). It associates nothing.
func (c *Controller) Usable(ntc etcs.NTC, version SystemVersion) bool {
	id, held := c.associated(ntc)
	if !held {
		id = c.chooseForTrackside(ntc, version)
	}
	return c.find(id).available()
}

// Addressee returns the STM that is to get airgap data for a national system, and
// associates the two (10.2.1.2 b, 10.11.1.1).
func (c *Controller) Addressee(ntc etcs.NTC, version SystemVersion) etcs.STMID {
	c.associate(ntc, c.chooseForTrackside(ntc, version))
	id, _ := c.associated(ntc)
	return id
}

// Announce takes an accepted order to change level at a further location. It
// replaces any earlier one.
func (c *Controller) Announce(level etcs.Level, version SystemVersion) {
	c.acceptOrder(level, version)
	c.announced = level
}

// Withdraw takes the deletion of the announcement, as on entering some modes.
func (c *Controller) Withdraw() {
	c.announced = etcs.Level{}
	c.dropAnnouncedSpeeds()
}

// Cross takes a level transition ordered by the trackside, announced or not, at
// the moment it is performed.
func (c *Controller) Cross(level etcs.Level, version SystemVersion) {
	c.acceptOrder(level, version)
	border := c.borderSpeed
	c.Withdraw()
	if !c.changeLevel(level, trackToNTC, trackToETCS) {
		return
	}
	c.ceiling = border // 10.12.2.1
	if u := c.serving(level); !u.available() {
		u.note(unavailableAtBorder)
	}
}

// Select takes the level that the driver selects or validates.
func (c *Controller) Select(level etcs.Level) {
	if level.Kind == etcs.LevelNTC {
		c.associate(level.NTC, c.chooseForDriver(level.NTC))
	}
	c.changeLevel(level, driverToNTC, driverToETCS)
}

// acceptOrder associates the ordered level, and lets it replace the announced one.
func (c *Controller) acceptOrder(level etcs.Level, version SystemVersion) {
	replaced := replacedByETCS
	if level.Kind == etcs.LevelNTC {
		replaced = replacedByNTC
		c.associate(level.NTC, c.chooseForTrackside(level.NTC, version))
	}
	if level == c.announced {
		return // 10.12.1.6.2
	}
	c.dropAnnouncedSpeeds()
	if u := c.serving(c.announced); u != c.serving(level) {
		u.note(replaced)
	}
}

// changeLevel says whether the level is a new one.
func (c *Controller) changeLevel(level etcs.Level, toNTC, toETCS events) bool {
	c.levelValid = true
	if level == c.level {
		return false
	}
	if level.Kind == etcs.LevelNTC {
		c.serving(c.level).note(toNTC)
	} else {
		c.serving(c.level).note(toETCS)
	}
	// 10.2.1.3. A level that is announced again keeps the STM that its order was accepted with.
	if left := c.level; left.Kind == etcs.LevelNTC && left != c.announced {
		c.associations = slices.DeleteFunc(c.associations, func(a association) bool { return a.ntc == left.NTC })
	}
	c.level = level
	c.ceiling = NoLimit // 10.12.2.3
	return true
}

// resolveLevels finds the STMs of the present and the announced level. Mode SB
// ends the association but not the level, and 10.2.1.2 names no event that would
// renew it on the way to SL or NL. So the level is served as if the driver had
// just validated it, and that choice is kept from the moment SB is left.
func (c *Controller) resolveLevels() {
	if c.level.Kind == etcs.LevelNTC && c.status.Mode != etcs.SB {
		if _, held := c.associated(c.level.NTC); !held {
			c.associate(c.level.NTC, c.chooseForDriver(c.level.NTC))
		}
	}
	c.current, c.next = c.serving(c.level), c.serving(c.announced)
}

// serving returns the STM of a level, or nil if there is none on board.
func (c *Controller) serving(level etcs.Level) *unit {
	if level.Kind != etcs.LevelNTC {
		return nil
	}
	id, held := c.associated(level.NTC)
	if !held {
		id = c.chooseForDriver(level.NTC)
	}
	return c.find(id)
}

func (c *Controller) associated(ntc etcs.NTC) (etcs.STMID, bool) {
	for _, a := range c.associations {
		if a.ntc == ntc {
			return a.stm, true
		}
	}
	return 0, false
}

// associate ties a level to an STM, unless it is tied already (10.2.1.2).
func (c *Controller) associate(ntc etcs.NTC, id etcs.STMID) {
	if _, held := c.associated(ntc); !held {
		c.associations = append(c.associations, association{ntc, id})
	}
}

// chooseForTrackside follows 10.2.1.2 a).
func (c *Controller) chooseForTrackside(ntc etcs.NTC, version SystemVersion) etcs.STMID {
	if version < 2 {
		return etcs.STMID(ntc)
	}
	return c.choose(ntc, (*unit).available)
}

// chooseForDriver follows 10.2.1.2 c).
func (c *Controller) chooseForDriver(ntc etcs.NTC) etcs.STMID {
	return c.choose(ntc, (*unit).available, func(u *unit) bool {
		return u.connected && u.state != etcs.FA && !c.isIsolated(u)
	})
}

// choose returns the look-up table's first STM that passes the first test, or
// else the second, and so on; failing all, its first STM.
func (c *Controller) choose(ntc etcs.NTC, tests ...func(*unit) bool) etcs.STMID {
	candidates := c.lookUp[ntc]
	if len(candidates) == 0 {
		return etcs.STMID(ntc)
	}
	for _, passes := range tests {
		for _, id := range candidates {
			if u := c.find(id); u != nil && passes(u) {
				return id
			}
		}
	}
	return candidates[0]
}
