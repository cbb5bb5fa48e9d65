package track

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut/reference/internal/category"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// Segment is a stretch with one value of a profile.
type Segment[T any] struct {
	position.Stretch
	Value T
}

// Profile is continuous profile data (3.6.3.2), nearest first.
type Profile[T any] []Segment[T]

// readProfile reads the elements of a packet. Each starts with its distance from
// the one before, and has a value unless it ends the profile.
func readProfile[T any](m trackside.Message, p codec.Packet, distance string, read func(codec.Packet) opt.Value[T]) (start etcs.Distance, list Profile[T]) {
	location := m.Origin()
	start = location + wire.Scaled(p, wire.Value(p, distance))
	for _, item := range wire.Items(p, distance) {
		location += wire.Scaled(p, wire.Value(item, distance))
		if n := len(list); n > 0 {
			list[n-1].To = location
		}
		v := read(item)
		if !v.Present {
			break
		}
		list = append(list, Segment[T]{position.Stretch{From: location, To: position.Endless}, v.Value})
	}
	return start, list
}

// replace puts new data in the place of all that lies beyond its start (3.7.3.1).
func (p *Profile[T]) replace(start etcs.Distance, next Profile[T]) {
	kept := slices.DeleteFunc(*p, func(s Segment[T]) bool { return s.From >= start })
	if n := len(kept); n > 0 {
		kept[n-1].To = min(kept[n-1].To, start)
	}
	*p = slices.Concat(kept, next)
}

func (p Profile[T]) shift(by etcs.Distance) {
	for i := range p {
		p[i].Shift(by)
	}
}

// covers says whether the profile has no gap in a stretch.
func (p Profile[T]) covers(s position.Stretch) bool {
	for _, x := range p {
		if x.From <= s.From && s.From <= x.To {
			if s.From = x.To; s.From >= s.To {
				return true
			}
		}
	}
	return false
}

func (p Profile[T]) startsBeyond(location etcs.Distance) bool {
	return len(p) > 0 && p[0].From > location
}

// Gradient is in ‰, and positive uphill.
type Gradient int16

func readGradient(item codec.Packet) opt.Value[Gradient] {
	const endOfProfile, downhill = 255, 0
	raw := wire.Value(item, "G_A")
	g := Gradient(raw)
	if wire.Value(item, "Q_GDIR") == downhill {
		g = -g
	}
	return opt.When(raw != endOfProfile, g)
}

// StaticSpeed is an element of the static speed profile, for this train's categories.
type StaticSpeed struct {
	Limit      etcs.Speed
	WholeTrain bool // it applies until the rear end has left (3.11.3.1.3)
}

// The values of Q_DIFF.
const (
	cantSpecific = iota
	replacesCant
	addsToCant
)

// speedCategory is the kind of train that a specific speed is for.
type speedCategory struct{ kind, number uint64 }

// version1Categories translates NC_DIFF of system version 1 (6.6.3.2.3 [3]).
var version1Categories = map[uint64]speedCategory{
	0: {cantSpecific, 9}, 1: {cantSpecific, 0}, 2: {cantSpecific, 1}, 3: {cantSpecific, 2}, 4: {cantSpecific, 3},
	5: {cantSpecific, 4}, 6: {cantSpecific, 5}, 7: {cantSpecific, 7}, 8: {cantSpecific, 10},
	9: {replacesCant, 0}, 10: {replacesCant, 1}, 11: {replacesCant, 2}, 12: {cantSpecific, 8}, 13: {cantSpecific, 6},
}

// specificSpeeds returns the speeds that an element gives for categories of trains.
func specificSpeeds(item codec.Packet) map[speedCategory]etcs.Speed {
	speeds := map[speedCategory]etcs.Speed{}
	_, version2 := item.Get("Q_DIFF")
	var current speedCategory
	for _, f := range item.Fields {
		switch f.Name {
		case "Q_DIFF":
			current.kind = f.Value
		case "NC_CDDIFF", "NC_DIFF":
			current.number = f.Value
			if !version2 {
				current = version1Categories[f.Value]
			}
		case "V_DIFF":
			speeds[current] = etcs.Speed(f.Value) * wire.SpeedStep
		}
	}
	return speeds
}

// readStaticSpeed follows 3.11.3.2.3 and 3.11.3.2.6.
func (t *Data) readStaticSpeed(item codec.Packet) opt.Value[StaticSpeed] {
	train := category.Of(t.view.TrainData())
	const endOfProfile = 127
	basic, specific := wire.Value(item, "V_STATIC"), specificSpeeds(item)
	limit := etcs.Speed(basic) * wire.SpeedStep
	for cant := range train.Cant + 1 {
		if speed, given := specific[speedCategory{cantSpecific, cant}]; given {
			limit = speed
		}
	}
	if speed, given := specific[speedCategory{replacesCant, train.Position.International()}]; given {
		limit = speed
	}
	if speed, given := specific[speedCategory{addsToCant, train.Position.International()}]; given {
		limit = min(limit, speed)
	}
	return opt.When(basic != endOfProfile, StaticSpeed{limit, wire.Value(item, "Q_FRONT") == 0})
}
