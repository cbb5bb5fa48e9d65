package radio

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// schedule is the position report parameters (3.6.5.1.5). The zero value stands for none.
type schedule struct {
	notAtGroups bool
	period      opt.Value[time.Duration]
	distance    opt.Value[etcs.Distance]
	locations   []reportLocation

	// The time and the distance run at the last report.
	lastAt  time.Duration
	lastRun etcs.Distance
}

// reportLocation is passed by the max safe front end, or else by the min safe rear end.
type reportLocation struct {
	at    etcs.Distance
	front bool
}

// readSchedule reads packet 58.
func readSchedule(m trackside.Message, p codec.Packet) schedule {
	const everyGroup, noPeriod, noDistance = 1, 255, 32767
	period, distance := wire.Value(p, "T_CYCLOC"), wire.Value(p, "D_CYCLOC")
	s := schedule{
		notAtGroups: wire.Value(p, "M_LOC") != everyGroup,
		period:      opt.When(period != noPeriod, time.Duration(period)*time.Second),
		distance:    opt.When(distance != noDistance, wire.Scaled(p, distance)),
	}
	at := m.Origin()
	for _, item := range wire.Items(p, "D_LOC") {
		at += wire.Scaled(p, wire.Value(item, "D_LOC"))
		s.locations = append(s.locations, reportLocation{at, wire.Value(item, "Q_LGTLOC") == 1})
	}
	return s
}

// restart counts the time and the distance from now on.
func (s *schedule) restart(view state.View) { s.lastAt, s.lastRun = view.Now(), view.Run(view.Now()) }

// due says whether the parameters ask for a report now.
func (s *schedule) due(view state.View, train position.Locator) bool {
	waiting := len(s.locations)
	s.locations = slices.DeleteFunc(s.locations, func(l reportLocation) bool {
		if l.front {
			return train.Front()+train.Doubt(0) > l.at
		}
		return view.TrainData() != nil && train.Front()-train.Doubt(0)-view.TrainData().Length > l.at
	})
	return len(s.locations) < waiting || s.period.Present && view.Now() >= s.lastAt+s.period.Value ||
		s.distance.Present && view.Run(view.Now()) > s.lastRun+s.distance.Value
}
