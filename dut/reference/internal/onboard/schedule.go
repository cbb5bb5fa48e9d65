package onboard

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// reportSchedule is the position report parameters (3.6.5.1.5). The zero value stands for none.
type reportSchedule struct {
	notAtGroups bool
	period      optional[time.Duration]
	distance    optional[etcs.Distance]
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

// takeReportParameters takes packet 58.
func (e *EVC) takeReportParameters(m trackMessage, p codec.Packet) {
	const now, everyGroup, noPeriod, noDistance = 0, 1, 255, 32767
	period, distance := value(p, "T_CYCLOC"), value(p, "D_CYCLOC")
	e.schedule = reportSchedule{
		notAtGroups: value(p, "M_LOC") != everyGroup,
		period:      when(period != noPeriod, time.Duration(period)*time.Second),
		distance:    when(distance != noDistance, scaled(p, distance)),
		lastAt:      e.now, lastRun: e.odometer.run(e.now),
	}
	at := m.origin()
	for _, item := range items(p, "D_LOC") {
		at += scaled(p, value(item, "D_LOC"))
		e.schedule.locations = append(e.schedule.locations, reportLocation{at, value(item, "Q_LGTLOC") == 1})
	}
	e.session.reports.due = e.session.reports.due || value(p, "M_LOC") == now
}

// reportScheduled says whether the parameters ask for a report now.
func (e *EVC) reportScheduled() bool {
	s := &e.schedule
	waiting := len(s.locations)
	s.locations = slices.DeleteFunc(s.locations, func(l reportLocation) bool {
		if l.front {
			return e.front()+e.doubt(0) > l.at
		}
		return e.mission.train != nil && e.front()-e.doubt(0)-e.mission.train.Length > l.at
	})
	return len(s.locations) < waiting || s.period.present && e.now >= s.lastAt+s.period.value ||
		s.distance.present && e.odometer.run(e.now) > s.lastRun+s.distance.value
}
