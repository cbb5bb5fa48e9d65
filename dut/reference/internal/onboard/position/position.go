// Package position is the train position: the balise groups that were passed, the
// front end and its confidence interval (SUBSET-026 3.6).
package position

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// AntennaOffset is the distance from the balise antenna to the front end.
const AntennaOffset etcs.Distance = 5

// The modelled over-reading and under-reading amount (3.6.4.2 a): a fixed part,
// and a share of the distance run.
const (
	detectionError etcs.Distance = 1
	odometerError  etcs.Distance = 0.02
)

// Source tells what location data refers to. It is zero for an LRBG. For an
// unlinked group it counts the LRBGs so far, and so lapses with the next (3.6.4.7.1).
type Source uint32

// Accuracy gives the national value Q_NVLOCACC.
type Accuracy interface{ LocationAccuracy() etcs.Distance }

// Locator tells where the train is, and changes nothing.
type Locator interface {
	Orientation() Heading
	Place(at time.Duration) etcs.Distance
	FrontPlace() etcs.Distance
	Front() etcs.Distance
	Doubt(Source) etcs.Distance
	SafeFronts(Source) Stretch
	OnUnlinked(Source) bool
}

// Train is the train position (3.6). A place is an odometer position plus the
// correction, so changing that relocates all location data at once (3.6.4.3).
type Train struct {
	view   state.View
	values Accuracy

	correction etcs.Distance
	lrbgs      []Landmark // the latest last
	changes    Source
	unlinked   opt.Value[Landmark] // the last since the LRBG
	invalid    bool                // since a loss of power (4.11.1.1)
}

// New returns an unknown position.
func New(view state.View, values Accuracy) *Train { return &Train{view: view, values: values} }

// PowerUp makes a stored position invalid (4.11.1.1).
func (t *Train) PowerUp() { t.invalid = t.last() != nil }

func (t *Train) last() *Landmark {
	if len(t.lrbgs) == 0 {
		return nil
	}
	return &t.lrbgs[len(t.lrbgs)-1]
}

// LRBG returns the last relevant balise group, if there is one.
func (t *Train) LRBG() (Landmark, bool) {
	if l := t.last(); l != nil {
		return *l, true
	}
	return Landmark{}, false
}

// SetAccuracy gives the LRBG the accuracy that linking tells. There must be an LRBG.
func (t *Train) SetAccuracy(accuracy etcs.Distance) { t.last().Accuracy = opt.Some(accuracy) }

// Valid says whether the position is known and valid.
func (t *Train) Valid() bool { return len(t.lrbgs) > 0 && !t.invalid }

// Confirm makes an invalid position valid.
func (t *Train) Confirm() { t.invalid = false }

// ForgetInvalid makes an invalid position unknown.
func (t *Train) ForgetInvalid() {
	if t.invalid {
		t.lrbgs, t.invalid = nil, false
	}
}

// OnUnlinked says whether data came from an unlinked group since the LRBG.
func (t *Train) OnUnlinked(s Source) bool { return s == t.changes+1 }

// Pass makes a group the LRBG, or the reference of the additional confidence interval.
func (t *Train) Pass(group Landmark, linked bool) Source {
	const remembered = 8 // 3.6.2.2.2 c)
	if !linked {
		t.unlinked = opt.Some(group) // 3.6.4.7.2
		return t.changes + 1
	}
	t.ForgetInvalid()
	t.lrbgs = append(t.lrbgs[max(0, len(t.lrbgs)+1-remembered):], group)
	t.changes++
	t.unlinked.Present = false
	return 0
}

// Find returns one of the last LRBGs.
func (t *Train) Find(id GroupID) (Landmark, bool) {
	for i := len(t.lrbgs) - 1; i >= 0; i-- {
		if t.lrbgs[i].ID == id {
			return t.lrbgs[i], true
		}
	}
	return Landmark{}, false
}

// Orientation is the way that the open cab faces.
func (t *Train) Orientation() Heading {
	if t.view.Inputs().Cab == dut.CabB {
		return -1
	}
	return 1
}

// Headings returns the way that the train moves, and the way for which it takes
// information: that of its cab, or in SL, SH and PS that of its movement
// (SUBSET-026 3.6.3.1.3).
func (t *Train) Headings(at time.Duration) (movement, facing Heading) {
	facing = t.Orientation()
	movement = facing
	if speed := t.view.Velocity(at); speed != 0 {
		movement = Heading(math.Copysign(1, float64(speed)))
	}
	if t.view.Mode() == etcs.SL || modes.Shunting.Has(t.view.Mode()) {
		facing = movement
	}
	return movement, facing
}

// Place is where the antenna is.
func (t *Train) Place(at time.Duration) etcs.Distance {
	return t.view.Reading(at) + t.correction
}

// FrontPlace is where the estimated front end is.
func (t *Train) FrontPlace() etcs.Distance {
	return t.Orientation().Ahead(t.Place(t.view.Now()), AntennaOffset)
}

// Front is the estimated front end among the track data, whose locations grow the way that the cab faces.
func (t *Train) Front() etcs.Distance { return t.Orientation().Beyond(t.FrontPlace(), 0) }

// Doubt is how far the safe front ends lie from the estimated one, for data from a source (3.6.4.4).
func (t *Train) Doubt(s Source) etcs.Distance { return t.DoubtAfter(s, t.view.Run(t.view.Now())) }

// DoubtAfter is Doubt at the moment when the odometer's total was run.
func (t *Train) DoubtAfter(s Source, run etcs.Distance) etcs.Distance {
	from := t.last()
	if t.unlinked.Present && (from == nil || t.OnUnlinked(s)) {
		from = &t.unlinked.Value
	}
	if from == nil {
		return readingError(run)
	}
	accuracy := from.Accuracy.Value
	if !from.Accuracy.Present {
		accuracy = t.values.LocationAccuracy()
	}
	return accuracy + readingError(run-from.Run)
}

func readingError(run etcs.Distance) etcs.Distance {
	return detectionError + etcs.Distance(run*odometerError)
}

// SafeFronts returns the min and the max safe front end among the track data.
func (t *Train) SafeFronts(s Source) Stretch {
	f, d := t.Front(), t.Doubt(s)
	return Stretch{From: f - d, To: f + d}
}

// Relocate follows 3.6.4.3 for a group that was found this far short of its linking
// distance. It returns by how much the places have changed.
func (t *Train) Relocate(short etcs.Distance) etcs.Distance {
	by := t.Orientation().Ahead(0, short)
	t.correction += by
	return by
}

// AddTo adds the variables that position reports and juridical records share (3.6.5.1.2).
func (t *Train) AddTo(p *wire.Draft) *wire.Draft {
	const unknown, metres, tensOfMetres = 32767, 1, 2
	lrbg := t.last()
	if lrbg == nil {
		none := Landmark{}.Direction(1)
		return p.Set("Q_SCALE", metres).Set("NID_LRBG", uint64(unknownGroup)).Set("D_LRBG", unknown).
			Set("Q_DIRLRBG", none).Set("Q_DLRBG", none).Set("L_DOUBTOVER", unknown).Set("L_DOUBTUNDER", unknown)
	}
	offset, margin := float64(t.FrontPlace()-lrbg.Place), float64(t.Doubt(0))
	scale, unit := uint64(metres), 1.0
	if max(math.Abs(offset), margin) > unknown-1 {
		scale, unit = tensOfMetres, 10
	}
	doubtful := uint64(min(math.Ceil(margin/unit), unknown))
	return p.Set("Q_SCALE", scale).Set("NID_LRBG", uint64(lrbg.ID)).
		Set("D_LRBG", uint64(min(math.Round(math.Abs(offset)/unit), unknown))).
		Set("Q_DIRLRBG", lrbg.Direction(t.Orientation())).Set("Q_DLRBG", lrbg.Direction(Heading(math.Copysign(1, offset)))).
		Set("L_DOUBTOVER", doubtful).Set("L_DOUBTUNDER", doubtful)
}

// Status is Q_STATUS.
func (t *Train) Status() uint64 {
	const invalid, known, unknown = 0, 1, 2
	switch {
	case t.last() == nil:
		return unknown
	case t.invalid:
		return invalid
	}
	return known
}
