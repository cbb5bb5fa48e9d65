// Package plot draws speed against distance from a trace.
package plot

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/braking"
	"github.com/stmtest/stmtest/internal/parts/course"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// plotter draws a case's run from T0.
type plotter struct {
	train *course.Course
	end   time.Duration
	zero  etcs.Distance
	result.Plot
}

// Draw plots the train's run from the start of the case to its end. The limits are those of the target, if there is one.
func Draw(entries []trace.Entry, train *course.Course, start, end time.Duration, target *braking.Target) *result.Plot {
	p := &plotter{train: train, end: end, zero: train.PositionAt(start)}
	if target != nil {
		p.limits(target.Train, target.Position, target.Ceiling)
	}
	p.path("train", result.TrainLine, start, end)
	p.brake("emergency brake", result.EmergencyBrakeLine, entries, start, func(c dut.TrainCommands) bool { return c.EmergencyBrake })
	p.brake("service brake", result.ServiceBrakeLine, entries, start, func(c dut.TrainCommands) bool { return c.ServiceBrake })
	for _, entry := range entries {
		if mark, is := entry.Event.(trace.Mark); is && entry.At >= start {
			p.Marks = append(p.Marks, result.PlotMark{Name: mark.Name, Point: p.at(entry.At)})
		}
	}
	p.displayed(entries, start)
	return new(p.Plot) // A pointer into the plotter would keep the whole run in memory.
}

func (p *plotter) point(position etcs.Distance, speed etcs.Speed) result.Point {
	return result.Point{Metres: math.Round(float64(position-p.zero)*10) / 10, KMH: math.Round(float64(speed/etcs.KMH)*10) / 10}
}

func (p *plotter) at(at time.Duration) result.Point {
	return p.point(p.train.PositionAt(at), p.train.SpeedAt(at))
}

func (p *plotter) path(name string, kind result.LineKind, from, to time.Duration) {
	const points = 40
	line := result.Line{Name: name, Kind: kind}
	for i := range points + 1 {
		line.Points = append(line.Points, p.at(from+(to-from)*time.Duration(i)/points))
	}
	p.Lines = append(p.Lines, line)
}

func (p *plotter) brake(name string, kind result.LineKind, entries []trace.Entry, start time.Duration, commanded func(dut.TrainCommands) bool) {
	since, on := start, false
	for _, entry := range entries {
		if commands, is := entry.Event.(dut.TrainCommands); is && commanded(commands) != on {
			if on && entry.At > start {
				p.path(name, kind, since, entry.At)
			}
			since, on = max(start, entry.At), !on
		}
	}
	if on {
		p.path(name, kind, since, p.end)
	}
}

// displayed is the permitted speed on the DMI, a line for each stretch in which there is one.
func (p *plotter) displayed(entries []trace.Entry, start time.Duration) {
	var points []result.Point
	var shown *etcs.Speed
	change := func(at time.Duration, next *etcs.Speed) {
		position := p.train.PositionAt(max(at, start))
		if shown != nil && (next == nil || *next != *shown) {
			points = append(points, p.point(position, *shown))
		}
		if next != nil && (shown == nil || *next != *shown) {
			points = append(points, p.point(position, *next))
		}
		if shown = next; next == nil && points != nil {
			p.Lines, points = append(p.Lines, result.Line{Name: "permitted speed on the DMI", Kind: result.DisplayedLine, Points: points}), nil
		}
	}
	for _, entry := range entries {
		if display, is := entry.Event.(dut.Display); is && entry.At < start {
			points, shown = nil, nil
			if display.Monitoring != nil {
				change(start, display.Monitoring.PermittedSpeed)
			}
		} else if is && display.Monitoring != nil {
			change(entry.At, display.Monitoring.PermittedSpeed)
		} else if is {
			change(entry.At, nil)
		}
	}
	change(p.end, nil)
}

// limits are those of the harness's calculation, each under its own ceiling.
func (p *plotter) limits(model braking.Train, target etcs.Distance, ceiling etcs.Speed) {
	const points, warningMargin, ebiMargin = 16, 4 * etcs.KMH, 7.5 * etcs.KMH
	ebi := func(speed etcs.Speed) etcs.Distance { return model.EBI(speed, 0) }
	for _, limit := range []struct {
		name   string
		top    etcs.Speed
		before func(etcs.Speed) etcs.Distance
	}{
		{"I", ceiling, model.Indication}, {"P", ceiling, model.Permitted}, {"W", ceiling + warningMargin, model.Warning},
		{"SBI", ceiling + braking.SBIMargin, ebi}, {"EBI", ceiling + ebiMargin, ebi}, {"EBD", ceiling + ebiMargin, model.EBD},
	} {
		line := result.Line{Name: limit.name, Kind: result.LimitLine}
		if limit.name != "I" && limit.name != "EBD" && target-limit.before(limit.top) > p.zero {
			line.Points = append(line.Points, p.point(p.zero, limit.top))
		}
		for i := range points + 1 {
			speed := limit.top * etcs.Speed(points-i) / points
			line.Points = append(line.Points, p.point(target-limit.before(speed), speed))
		}
		p.Lines = append(p.Lines, line)
	}
}
