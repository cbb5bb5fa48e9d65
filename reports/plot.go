package reports

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stmtest/stmtest/result"
)

// The plot's area within the viewBox of plot.html. The marks' numbers stand above it, in rows.
const (
	plotLeft, plotRight = 60, 940
	plotTop, plotBottom = 64, 384
	markRows, markRoom  = 3, 19
)

// A point beyond these is damaged data, and would squeeze the rest into one spot.
const (
	farthestMetres = 1e8
	fastestKMH     = 1e4
)

// limitStyles is how many dash patterns report.css has for limits.
const limitStyles = 6

// plotView is a result.Plot in the coordinates of its picture.
type plotView struct {
	Distances, Speeds []tick
	// Lines are in the legend's order, and Layers in that of painting.
	Lines, Layers []lineView
	Marks         []markView
	// Dropped counts the points that cannot be drawn.
	Dropped int
}

type tick struct {
	At    float64
	Label string
}

type lineView struct {
	Name, Class, Path string
	layer             int
}

type markView struct {
	Number      int
	Name, Where string
	X, Y, Top   float64
}

// layers paints the broad lines first, so that they hide no other.
var layers = []result.LineKind{
	result.ServiceBrakeLine, result.EmergencyBrakeLine, result.LimitLine, result.DisplayedLine, result.TrainLine,
}

// drawable is false for NaN too.
func drawable(p result.Point) bool {
	return math.Abs(p.Metres) <= farthestMetres && math.Abs(p.KMH) <= fastestKMH
}

func viewPlot(plot *result.Plot) *plotView {
	if plot == nil {
		return nil
	}
	var points []result.Point
	for _, line := range plot.Lines {
		points = append(points, line.Points...)
	}
	for _, mark := range plot.Marks {
		points = append(points, mark.Point)
	}
	all := len(points)
	points = slices.DeleteFunc(points, func(p result.Point) bool { return !drawable(p) })
	view := &plotView{Dropped: all - len(points)}
	if len(points) == 0 {
		return view
	}
	least, most := result.Point{Metres: points[0].Metres}, result.Point{Metres: points[0].Metres}
	for _, p := range points {
		least = result.Point{Metres: min(least.Metres, p.Metres), KMH: min(least.KMH, p.KMH)}
		most = result.Point{Metres: max(most.Metres, p.Metres), KMH: max(most.KMH, p.KMH)}
	}
	// The room above keeps a ceiling off the frame.
	x, y := newAxis(least.Metres, most.Metres, plotLeft, plotRight), newAxis(least.KMH, 1.03*most.KMH, plotBottom, plotTop)
	view.Distances, view.Speeds = x.ticks(), y.ticks()
	view.addLines(plot.Lines, x, y)
	view.addMarks(plot.Marks, x, y)
	return view
}

func (v *plotView) addLines(lines []result.Line, x, y axis) {
	var limits []string
	for _, line := range lines {
		drawn := lineView{Name: Printable(line.Name), Path: path(line.Points, x, y), layer: slices.Index(layers, line.Kind)}
		if drawn.Path == "" {
			continue
		}
		if drawn.layer < 0 || line.Kind == result.LimitLine {
			if !slices.Contains(limits, line.Name) {
				limits = append(limits, line.Name)
			}
			drawn.Class = "limit" + strconv.Itoa(slices.Index(limits, line.Name)%limitStyles)
			drawn.layer = slices.Index(layers, result.LimitLine)
		} else {
			drawn.Class = string(line.Kind)
		}
		v.Layers = append(v.Layers, drawn)
		// A brake that was commanded twice has two lines, and one entry in the legend.
		if !slices.ContainsFunc(v.Lines, func(l lineView) bool { return l.Name == drawn.Name && l.Class == drawn.Class }) {
			v.Lines = append(v.Lines, drawn)
		}
	}
	slices.SortStableFunc(v.Layers, func(a, b lineView) int { return a.layer - b.layer })
}

// path joins the points, with a gap for any that cannot be drawn. A point alone becomes a dot.
func path(points []result.Point, x, y axis) string {
	var d strings.Builder
	joined := false
	for _, p := range points {
		switch {
		case !drawable(p):
		case joined:
			fmt.Fprintf(&d, "L%g %g", x.at(p.Metres), y.at(p.KMH))
		default:
			fmt.Fprintf(&d, "M%g %gh0", x.at(p.Metres), y.at(p.KMH))
		}
		joined = drawable(p)
	}
	return d.String()
}

// addMarks numbers the marks along the track, and lifts a number that would cover the one before it.
func (v *plotView) addMarks(marks []result.PlotMark, x, y axis) {
	marks = slices.DeleteFunc(slices.Clone(marks), func(m result.PlotMark) bool { return !drawable(m.Point) })
	slices.SortStableFunc(marks, func(a, b result.PlotMark) int { return cmp.Compare(a.Metres, b.Metres) })
	var free [markRows]float64 // from where each row has room
	for i, m := range marks {
		at := x.at(m.Metres)
		row := slices.IndexFunc(free[:], func(from float64) bool { return from <= at })
		if row < 0 {
			row = slices.Index(free[:], slices.Min(free[:]))
		}
		free[row] = at + markRoom
		v.Marks = append(v.Marks, markView{
			Number: i + 1, Name: Printable(m.Name), Where: fmt.Sprintf("%.1f m, %.1f km/h", m.Metres, m.KMH),
			X: at, Y: y.at(m.KMH), Top: float64(plotTop - 14 - row*markRoom),
		})
	}
}

// axis maps the values from first to last steps onto the picture.
type axis struct {
	step, first, last float64
	from, to          float64
}

// newAxis spans the values with about ten steps of 1, 2 or 5 times a power of ten, and of 1 at least.
func newAxis(least, most, from, to float64) axis {
	rough := max((most-least)/10, 1)
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= rough {
			step *= factor
			break
		}
	}
	first := math.Floor(least / step)
	return axis{step, first, max(math.Ceil(most/step), first+1), from, to}
}

func (a axis) at(value float64) float64 {
	return math.Round(10*(a.from+(a.to-a.from)*(value/a.step-a.first)/(a.last-a.first))) / 10
}

func (a axis) ticks() []tick {
	var ticks []tick
	for n := a.first; n <= a.last; n++ {
		ticks = append(ticks, tick{a.at(n * a.step), strconv.Itoa(int(n * a.step))})
	}
	return ticks
}
