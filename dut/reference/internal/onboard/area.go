package onboard

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// modeArea is an element of a mode profile (3.12.4).
type modeArea struct {
	stretch
	mode       etcs.Mode
	speed      optional[etcs.Speed] // in place of the national value
	ackFrom    etcs.Distance
	supervised bool // its start is the SvL too (5.9.3.5)
}

// areaAck is the acknowledgement of a mode that a mode profile orders.
type areaAck struct {
	proposed optional[modeArea]      // ahead of the train
	owed     optional[time.Duration] // since the present mode was entered
}

// areaModes is indexed by M_MAMODE.
var areaModes = [...]etcs.Mode{etcs.OS, etcs.SH, etcs.LS}

// modeSpeeds names the national value that limits the speed in a mode (3.11.7).
var modeSpeeds = map[etcs.Mode]string{
	etcs.OS: "V_NVONSIGHT", etcs.SH: "V_NVSHUNT", etcs.LS: "V_NVLIMSUPERV", etcs.SR: "V_NVSTFF", etcs.UN: "V_NVUNFIT",
}

func readModeProfile(m trackMessage) (areas []modeArea) {
	const nationalSpeed = 127
	p, _ := m.find(modeProfile)
	from := m.origin()
	for _, item := range items(p, "D_MAMODE") {
		from += scaled(p, value(item, "D_MAMODE"))
		speed := value(item, "V_MAMODE")
		a := modeArea{
			stretch:    stretch{from, from + extent(p, value(item, "L_MAMODE"))},
			mode:       areaModes[value(item, "M_MAMODE")],
			speed:      when(speed != nationalSpeed, etcs.Speed(speed)*speedStep),
			supervised: value(item, "Q_MAMODE") == 1,
			ackFrom:    from - scaled(p, value(item, "L_ACKMAMODE")),
		}
		if a.mode == etcs.SH {
			a.to = endless // 3.12.4.2
		}
		areas = append(areas, a)
	}
	return areas
}

// requiredArea returns the area whose mode the train has to be in. A mode that was
// acknowledged ahead of its area holds from there on (4.6.3 [73], [74]).
func (e *EVC) requiredArea() (inside optional[modeArea]) {
	for _, a := range e.track.areas {
		switch front, safe := e.front(), e.safeFronts(); {
		case a.from <= safe.to && safe.from < a.to: // 3.12.4.5, 3.12.4.6
			inside = some(a)
		case a.mode == e.mode && (stretch{a.ackFrom, a.from}).contains(front) && inside.value.mode != e.mode:
			return some(a)
		}
	}
	return inside
}

// modeSpeed is the speed limit of a mode, which an area may set.
func (e *EVC) modeSpeed(mode etcs.Mode, given optional[etcs.Speed]) etcs.Speed {
	if given.present {
		return given.value
	}
	return e.national.speed(modeSpeeds[mode])
}

// superviseAreas proposes the mode of an area ahead, and keeps to that for as long
// as the area is stored (5.7.3.2, 5.7.3.3, 5.9.3.2, 5.9.3.4, 5.19.3).
func (e *EVC) superviseAreas() {
	before := e.areaAck.proposed
	e.areaAck.proposed = optional[modeArea]{}
	if modes(etcs.SB, etcs.PT).has(e.mode) {
		e.areaAck.proposed = e.requiredArea() // 5.7.4, 5.9.5
	}
	if !withAuthority.has(e.mode) {
		return
	}
	for _, a := range e.track.areas {
		inWindow := stretch{a.ackFrom, a.from}.contains(e.front()) && e.speed() < e.modeSpeed(a.mode, a.speed)
		if a.mode != e.mode && (inWindow || before == some(a) && e.front() < a.to) {
			e.areaAck.proposed = some(a)
			return
		}
	}
}

// enterArea notes the speed of a shunting area, and asks for an acknowledgement
// that was not given in advance (5.7.2.3, 5.9.2.3, 5.19.2).
func (e *EVC) enterArea(mode etcs.Mode) {
	area, ack := e.requiredArea(), &e.areaAck
	acknowledged := e.triggers.acknowledged == some(mode)
	if acknowledged {
		area = ack.proposed
	}
	ordered := area.present && area.value.mode == mode
	*ack = areaAck{owed: when(ordered && !acknowledged, e.now)}
	if mode == etcs.SH && e.mode != etcs.PS {
		e.shunting.speed = when(ordered && area.value.speed.present, area.value.speed.value)
	}
}

// areaAckOverdue follows 5.7.2.4 and 5.9.2.4. The time runs from when the driver can see the mode.
func (e *EVC) areaAckOverdue() bool {
	return e.areaAck.owed.present && e.now > e.areaAck.owed.value+dmiDelay+ackTime
}

// speed is the train's, whichever way it moves.
func (e *EVC) speed() etcs.Speed { return etcs.Speed(math.Abs(float64(e.odometer.speed(e.now)))) }
