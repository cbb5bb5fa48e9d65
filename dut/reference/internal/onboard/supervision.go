package onboard

import (
	"math"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// Clause numbers in this file are those of SUBSET-026.

// brakes is the on-board's own brake commands, and their causes that last.
type brakes struct {
	service, emergency bool

	overSBI, overEBI bool
	baliseError      bool
	ranAway          bool
	standingAt       etcs.Distance
}

// margin is how far an intervention limit lies above the permitted speed (3.13.9.2.3).
type margin struct{ least, most, from, to etcs.Speed }

// The fixed values of A.3.1.
var (
	sbiMargin = margin{5.5 * etcs.KMH, 10 * etcs.KMH, 110 * etcs.KMH, 210 * etcs.KMH}
	ebiMargin = margin{7.5 * etcs.KMH, 15 * etcs.KMH, 110 * etcs.KMH, 210 * etcs.KMH}
)

func (m margin) above(permitted etcs.Speed) etcs.Speed {
	share := (min(max(permitted, m.from), m.to) - m.from) / (m.to - m.from)
	return permitted + m.least + etcs.Speed(share*(m.most-m.least))
}

// supervise decides the on-board's own brake commands.
func (e *EVC) supervise(control stmctrl.Result) {
	b := &e.brakes
	speed := e.speed()

	// 3.13.10.3.3
	permitted := e.permittedSpeed(control.Limits)
	over := speed > permitted
	b.overSBI = over && (b.overSBI || speed > sbiMargin.above(permitted))
	b.overEBI = b.overEBI && speed > 0 && (over || e.national.raw("Q_NVEMRRLS") == 0) || over && speed > ebiMargin.above(permitted)

	if b.baliseError && speed == 0 {
		b.baliseError = false // 3.14.1.6
		e.shortenAuthority()  // 3.16.2.4.4.2, 3.16.2.6.2
	}
	if e.mode == etcs.SB && math.Abs(float64(e.odometer.position(e.now)-b.standingAt)) > float64(e.national.distance("D_NVROLL")) {
		b.ranAway = true // 3.14.4.2
	}
	b.ranAway = b.ranAway || e.reversesTooFar()
	if e.mode == etcs.SL {
		b.ranAway = false // 4.4.6.1.3: nobody is there to acknowledge
	}

	reversing := e.mode == etcs.RV // 4.4.18.1.6
	b.service = b.overSBI && !reversing || b.baliseError || e.levelAckOverdue() || e.areaAckOverdue()
	b.emergency = b.overEBI || b.overSBI && reversing || b.ranAway || e.mode == etcs.TR || control.EmergencyBrake
}

// acknowledgeRunaway follows 3.14.1.5 and 3.14.4.4.
func (e *EVC) acknowledgeRunaway() {
	e.brakes.ranAway, e.brakes.standingAt = false, e.odometer.position(e.now)
}

// permittedSpeed is the most restrictive speed at the train's position (3.13.7).
// In SN the national system supervises all but the STM max speed (4.5.2).
func (e *EVC) permittedSpeed(stm stmctrl.Limits) etcs.Speed {
	switch {
	case e.mode == etcs.SN:
		return stm.Ceiling
	case e.mode == etcs.SH:
		return min(e.modeSpeed(etcs.SH, e.shunting.speed), e.overrideSpeed())
	case e.mode == etcs.RV:
		return min(e.track.reversing.speed.value, e.mission.train.MaxSpeed)
	case !onMission.has(e.mode):
		return stmctrl.NoLimit
	}
	train := e.mission.train
	permitted := min(stm.Ceiling, train.MaxSpeed, e.overrideSpeed()) // 3.11.8
	if e.mode != etcs.FS {
		permitted = min(permitted, e.modeSpeed(e.mode, e.requiredArea().value.speed)) // 3.11.7
	}
	if withAuthority.has(e.mode) {
		permitted = min(permitted, e.track.authority.signalled, staticLimit(e.track.speeds, e.front(), train.Length))
	}
	if o := e.order; o != nil && o.heading.beyond(e.frontPlace(), o.border) >= -stm.SystemDistance {
		permitted = min(permitted, stm.System) // SUBSET-035 10.12.1.4
	}
	return permitted
}

// overrideSpeed follows 3.11.10 and 5.8.3.6.
func (e *EVC) overrideSpeed() etcs.Speed {
	if e.override.active && e.level.Kind != etcs.LevelNTC {
		return e.national.speed("V_NVSUPOVTRP")
	}
	return stmctrl.NoLimit
}
