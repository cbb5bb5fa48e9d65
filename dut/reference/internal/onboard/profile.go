package onboard

import (
	"math"
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// endless is the end of what has none.
const endless etcs.Distance = math.MaxFloat64

// stretch is a piece of track. Its locations grow the way that the cab faces.
type stretch struct{ from, to etcs.Distance }

func (s stretch) contains(location etcs.Distance) bool { return s.from <= location && location < s.to }

func (s *stretch) shift(by etcs.Distance) { s.from, s.to = s.from+by, s.to+by }

func (s stretch) overlaps(o stretch) bool { return s.to >= o.from && s.from < o.to }

// endAt deletes what non-continuous profile data holds beyond a location.
func endAt(list []stretch, end etcs.Distance) []stretch {
	list = slices.DeleteFunc(list, func(s stretch) bool { return s.from >= end })
	for i := range list {
		list[i].to = min(list[i].to, end)
	}
	return list
}

// segment is a stretch with one value of a profile.
type segment[T any] struct {
	stretch
	value T
}

// profile is continuous profile data (3.6.3.2), nearest first.
type profile[T any] []segment[T]

// readProfile reads the elements of a packet. Each starts with its distance from
// the one before, and has a value unless it ends the profile.
func readProfile[T any](m trackMessage, p codec.Packet, distance string, read func(codec.Packet) optional[T]) (start etcs.Distance, list profile[T]) {
	location := m.origin()
	start = location + scaled(p, value(p, distance))
	for _, item := range items(p, distance) {
		location += scaled(p, value(item, distance))
		if n := len(list); n > 0 {
			list[n-1].to = location
		}
		v := read(item)
		if !v.present {
			break
		}
		list = append(list, segment[T]{stretch{location, endless}, v.value})
	}
	return start, list
}

// replace puts new data in the place of all that lies beyond its start (3.7.3.1).
func (p *profile[T]) replace(start etcs.Distance, next profile[T]) {
	kept := slices.DeleteFunc(*p, func(s segment[T]) bool { return s.from >= start })
	if n := len(kept); n > 0 {
		kept[n-1].to = min(kept[n-1].to, start)
	}
	*p = slices.Concat(kept, next)
}

func (p profile[T]) shift(by etcs.Distance) {
	for i := range p {
		p[i].shift(by)
	}
}

// covers says whether the profile has no gap in a stretch.
func (p profile[T]) covers(s stretch) bool {
	for _, x := range p {
		if x.from <= s.from && s.from <= x.to {
			if s.from = x.to; s.from >= s.to {
				return true
			}
		}
	}
	return false
}

func (p profile[T]) startsBeyond(location etcs.Distance) bool {
	return len(p) > 0 && p[0].from > location
}

// gradient is in ‰, and positive uphill.
type gradient int16

func readGradient(item codec.Packet) optional[gradient] {
	const endOfProfile, downhill = 255, 0
	raw := value(item, "G_A")
	g := gradient(raw)
	if value(item, "Q_GDIR") == downhill {
		g = -g
	}
	return when(raw != endOfProfile, g)
}

// staticSpeed is an element of the static speed profile, for this train's categories.
type staticSpeed struct {
	limit      etcs.Speed
	wholeTrain bool // it applies until the rear end has left (3.11.3.1.3)
}

// The train's categories, as NC_CDDIFF and NC_DIFF code them: 130 mm of cant
// deficiency, and passenger train.
const (
	trainCant     = 2
	trainCategory = 2
)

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
	var category speedCategory
	for _, f := range item.Fields {
		switch f.Name {
		case "Q_DIFF":
			category.kind = f.Value
		case "NC_CDDIFF", "NC_DIFF":
			category.number = f.Value
			if !version2 {
				category = version1Categories[f.Value]
			}
		case "V_DIFF":
			speeds[category] = etcs.Speed(f.Value) * speedStep
		}
	}
	return speeds
}

// readStaticSpeed follows 3.11.3.2.3 and 3.11.3.2.6.
func readStaticSpeed(item codec.Packet) optional[staticSpeed] {
	const endOfProfile = 127
	basic, specific := value(item, "V_STATIC"), specificSpeeds(item)
	limit := etcs.Speed(basic) * speedStep
	for cant := range uint64(trainCant + 1) {
		if speed, given := specific[speedCategory{cantSpecific, cant}]; given {
			limit = speed
		}
	}
	if speed, given := specific[speedCategory{replacesCant, trainCategory}]; given {
		limit = speed
	}
	if speed, given := specific[speedCategory{addsToCant, trainCategory}]; given {
		limit = min(limit, speed)
	}
	return when(basic != endOfProfile, staticSpeed{limit, value(item, "Q_FRONT") == 0})
}
