package override

import (
	"slices"

	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/national"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/track"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// StaffResponsible holds the locations that SR supervises.
type StaffResponsible struct {
	view     state.View
	position position.Locator
	values   national.Values

	start     etcs.Distance
	given     opt.Value[etcs.Distance] // the end of the distance from the RBC
	expected  trackside.GroupList
	formerEOA opt.Value[etcs.Distance] // 5.8.3.1.1
	source    position.Source          // of the former EOA
}

// Delete deletes the locations.
func (s *StaffResponsible) Delete() {
	*s = StaffResponsible{view: s.view, position: s.position, values: s.values}
}

// Authority is the movement authority that an override leaves behind.
type Authority interface {
	Authority() track.Authority
	Source() position.Source
}

// Enter comes before the change to SR, and follows 5.8.3.1.1.
func (s *StaffResponsible) Enter(byOverride bool, former Authority) {
	s.start = s.position.Front()
	switch {
	case !byOverride:
	case modes.WithAuthority.Has(s.view.Mode()):
		s.formerEOA, s.source = opt.Some(former.Authority().End), former.Source()
	case modes.Of(etcs.SB, etcs.PT).Has(s.view.Mode()):
		s.formerEOA = opt.Some(s.position.Front())
	}
}

// Authorise takes the RBC's distance, and its list of the groups that may be passed.
func (s *StaffResponsible) Authorise(distance etcs.Distance, expected trackside.GroupList) {
	s.given, s.expected = opt.Some(s.position.Front()+distance), expected
}

// Pass takes a balise group. It says whether that orders a stop, and whether it trips a train without override.
func (s *StaffResponsible) Pass(m trackside.Message) (stop, trips bool) {
	stop = m.SaysStop(trackside.StopIfInSR, "Q_SRSTOP")
	s.formerEOA.Present = s.formerEOA.Present && !stop // 5.8.3.1.3 a)
	return stop, s.expected.Lacks(m.Group) || stop && !slices.Contains(s.expected, m.Group)
}

// BeyondFormerEOA says whether the min safe antenna has passed the former EOA.
func (s *StaffResponsible) BeyondFormerEOA() bool {
	return s.formerEOA.Present && s.position.Front()-position.AntennaOffset-s.position.Doubt(s.source) > s.formerEOA.Value
}

// End is where the distance to run in SR ends (4.4.11.1.3 b).
func (s *StaffResponsible) End() etcs.Distance {
	if s.given.Present {
		return s.given.Value // 4.4.11.1.6.4
	}
	return s.start + trackside.Extent(s.values.Holder("D_NVSTFF"), s.values.Raw("D_NVSTFF"))
}

// BeyondEnd says whether the front end has passed End.
func (s *StaffResponsible) BeyondEnd() bool { return s.position.Front() > s.End() }
