package onboard

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// antennaOffset is the distance from the balise antenna to the front end.
const antennaOffset etcs.Distance = 5

// The modelled over-reading and under-reading amount (3.6.4.2 a): a fixed part,
// and a share of the distance run.
const (
	detectionError etcs.Distance = 1
	odometerError  etcs.Distance = 0.02
)

// groupID is NID_C and NID_BG, as NID_LRBG holds them.
type groupID uint32

const (
	groupBits            = 14
	unknownGroup groupID = 1<<24 - 1
)

func identify(country, group uint64) groupID { return groupID(country<<groupBits | group) }

func (id groupID) country() uint64 { return uint64(id >> groupBits) }

// landmark is a balise group that was passed.
type landmark struct {
	id       groupID
	place    etcs.Distance
	run      etcs.Distance           // the odometer's total there
	reading  etcs.Distance           // its position there, which no relocation changes
	nominal  optional[heading]       // 3.4.2.2, 3.4.2.3
	accuracy optional[etcs.Distance] // from linking, in place of Q_NVLOCACC (3.6.4.2.3)
}

// source tells what location data refers to. It is zero for an LRBG. For an
// unlinked group it counts the LRBGs so far, and so lapses with the next (3.6.4.7.1).
type source uint32

// position is the train position (3.6). A place is an odometer position plus the
// correction, so changing that relocates all location data at once (3.6.4.3).
type position struct {
	correction etcs.Distance
	lrbgs      []landmark // the latest last
	changes    source
	unlinked   optional[landmark] // the last since the LRBG
	invalid    bool               // since a loss of power (4.11.1.1)
}

func (p *position) lrbg() *landmark {
	if len(p.lrbgs) == 0 {
		return nil
	}
	return &p.lrbgs[len(p.lrbgs)-1]
}

func (p *position) valid() bool { return len(p.lrbgs) > 0 && !p.invalid }

func (p *position) forget() { p.lrbgs, p.invalid = nil, false }

func (p *position) onUnlinked(s source) bool { return s == p.changes+1 }

// pass makes a group the LRBG, or the reference of the additional confidence interval.
func (p *position) pass(group landmark, linked bool) source {
	const remembered = 8 // 3.6.2.2.2 c)
	if !linked {
		p.unlinked = some(group) // 3.6.4.7.2
		return p.changes + 1
	}
	if p.invalid {
		p.forget()
	}
	p.lrbgs = append(p.lrbgs[max(0, len(p.lrbgs)+1-remembered):], group)
	p.changes++
	p.unlinked.present = false
	return 0
}

func (p *position) find(id groupID) (landmark, bool) {
	for i := len(p.lrbgs) - 1; i >= 0; i-- {
		if p.lrbgs[i].id == id {
			return p.lrbgs[i], true
		}
	}
	return landmark{}, false
}

// orientation is the way that the open cab faces.
func (e *EVC) orientation() heading {
	if e.train.Cab == dut.CabB {
		return -1
	}
	return 1
}

// place is where the antenna is.
func (e *EVC) place(at time.Duration) etcs.Distance {
	return e.odometer.position(at) + e.position.correction
}

// frontPlace is where the estimated front end is.
func (e *EVC) frontPlace() etcs.Distance { return e.orientation().ahead(e.place(e.now), antennaOffset) }

// front is the estimated front end among the track data, whose locations grow the way that the cab faces.
func (e *EVC) front() etcs.Distance { return e.orientation().beyond(e.frontPlace(), 0) }

// doubt is how far the safe front ends lie from the estimated one, for data from a source (3.6.4.4).
func (e *EVC) doubt(s source) etcs.Distance { return e.doubtAfter(s, e.odometer.run(e.now)) }

func (e *EVC) doubtAfter(s source, run etcs.Distance) etcs.Distance {
	p := &e.position
	from := p.lrbg()
	if p.unlinked.present && (from == nil || p.onUnlinked(s)) {
		from = &p.unlinked.value
	}
	if from == nil {
		return readingError(run)
	}
	accuracy := from.accuracy.value
	if !from.accuracy.present {
		accuracy = e.national.locationAccuracy()
	}
	return accuracy + readingError(run-from.run)
}

func readingError(run etcs.Distance) etcs.Distance {
	return detectionError + etcs.Distance(run*odometerError)
}

// safeFronts returns the min and the max safe front end among the track data.
func (e *EVC) safeFronts() stretch {
	front, doubt := e.front(), e.doubt(e.track.source)
	return stretch{front - doubt, front + doubt}
}

// relocate follows 3.6.4.3 for a group that was found this far short of its linking
// distance. What came from an unlinked group on the way keeps the measured distance.
func (e *EVC) relocate(short etcs.Distance) {
	p := &e.position
	by := e.orientation().ahead(0, short)
	p.correction += by
	e.monitoring.outdate()
	if p.onUnlinked(e.track.linking.source) {
		return
	}
	if e.order != nil && p.onUnlinked(e.order.source) {
		e.order.border += by
	}
	if e.coming != nil && p.onUnlinked(e.coming.source) {
		e.coming.from += by
	}
	if p.onUnlinked(e.track.source) {
		e.track.shift(short)
	}
}

// addPosition adds the variables that position reports and juridical records share (3.6.5.1.2).
func (e *EVC) addPosition(p *outgoing) *outgoing {
	const unknown, metres, tensOfMetres = 32767, 1, 2
	lrbg := e.position.lrbg()
	if lrbg == nil {
		none := landmark{}.direction(1)
		return p.set("Q_SCALE", metres).set("NID_LRBG", uint64(unknownGroup)).set("D_LRBG", unknown).
			set("Q_DIRLRBG", none).set("Q_DLRBG", none).set("L_DOUBTOVER", unknown).set("L_DOUBTUNDER", unknown)
	}
	offset, doubt := float64(e.frontPlace()-lrbg.place), float64(e.doubt(0))
	scale, unit := uint64(metres), 1.0
	if max(math.Abs(offset), doubt) > unknown-1 {
		scale, unit = tensOfMetres, 10
	}
	doubtful := uint64(min(math.Ceil(doubt/unit), unknown))
	return p.set("Q_SCALE", scale).set("NID_LRBG", uint64(lrbg.id)).
		set("D_LRBG", uint64(min(math.Round(math.Abs(offset)/unit), unknown))).
		set("Q_DIRLRBG", lrbg.direction(e.orientation())).set("Q_DLRBG", lrbg.direction(heading(math.Copysign(1, offset)))).
		set("L_DOUBTOVER", doubtful).set("L_DOUBTUNDER", doubtful)
}

// The values of Q_DIR, and of the directions in a position report.
const (
	reverseDirection = iota
	nominalDirection
	eitherDirection // or unknown
)

// direction says how a heading relates to the group's orientation.
func (l landmark) direction(h heading) uint64 {
	switch {
	case !l.nominal.present:
		return eitherDirection
	case l.nominal.value == h:
		return nominalDirection
	}
	return reverseDirection
}
