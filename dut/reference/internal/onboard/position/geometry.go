package position

import (
	"math"
	"slices"

	"github.com/stmtest/stmtest/etcs"
)

// Heading is a direction along the track: +1 is forward from cab A.
type Heading etcs.Distance

// Beyond returns how far a position lies past a location.
func (h Heading) Beyond(at, location etcs.Distance) etcs.Distance {
	return (at - location) * etcs.Distance(h)
}

// Ahead returns the location at a distance from another.
func (h Heading) Ahead(location, distance etcs.Distance) etcs.Distance {
	return location + distance*etcs.Distance(h)
}

// Endless is the end of what has none.
const Endless etcs.Distance = math.MaxFloat64

// Stretch is a piece of track. Its locations grow the way that the cab faces.
type Stretch struct{ From, To etcs.Distance }

// Contains says whether a location lies in the stretch.
func (s Stretch) Contains(location etcs.Distance) bool { return s.From <= location && location < s.To }

// Shift moves the stretch ahead.
func (s *Stretch) Shift(by etcs.Distance) { s.From, s.To = s.From+by, s.To+by }

// Overlaps says whether the stretch reaches into another.
func (s Stretch) Overlaps(o Stretch) bool { return s.To >= o.From && s.From < o.To }

// EndAt deletes what non-continuous profile data holds beyond a location.
func EndAt(list []Stretch, end etcs.Distance) []Stretch {
	list = slices.DeleteFunc(list, func(s Stretch) bool { return s.From >= end })
	for i := range list {
		list[i].To = min(list[i].To, end)
	}
	return list
}
