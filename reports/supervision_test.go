package reports_test

import (
	"io/fs"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

func line(name string, kind result.LineKind, pairs ...float64) result.Line {
	l := result.Line{Name: name, Kind: kind}
	for i := 0; i < len(pairs); i += 2 {
		l.Points = append(l.Points, result.Point{Metres: pairs[i], KMH: pairs[i+1]})
	}
	return l
}

// approach spans 0 to 1000 m and 0 to 100 km/h, so a metre is 0.88 wide and a km/h 3.2 high.
func approach(text string) *result.Plot {
	return &result.Plot{
		Lines: []result.Line{
			line("train"+text, result.TrainLine, 0, 50, 500, 50, 750, 0),
			line("EBI", result.LimitLine, 0, 95, 1000, 0),
			line("emergency brake", result.EmergencyBrakeLine, 500, 50, 750, 0),
			line("emergency brake", result.EmergencyBrakeLine, 750, 0),
		},
		Marks: []result.PlotMark{{Name: "SvL" + text, Point: result.Point{Metres: 1000}}, {Name: "EOA", Point: result.Point{Metres: 990}}},
	}
}

func plotted(tb testing.TB, plot *result.Plot) string {
	tb.Helper()
	run := sample("")
	run.Scenarios[1].Plot = plot
	_, figure, _ := strings.Cut(page(tb, run, nil), `<figure class="plot">`)
	figure, _, _ = strings.Cut(figure, "</figure>")
	return figure
}

func TestPlot(t *testing.T) {
	got := plotted(t, approach(""))
	assert.Regexp(t, `(?s)"emergency_brake" d="M500 224h0L720 384".*"emergency_brake" d="M720 384h0".*`+
		`"limit0" d="M60 80h0L940 384".*"train" d="M60 224h0L500 224L720 384"`, got, "the train is painted last")
	assert.Contains(t, words(got), "0 100 200 300 400 500 600 700 800 900 1000 Position (m) 0 10 20 30 40 50 60 70 80 90 100 Speed (km/h)")
	assert.Contains(t, words(got), "train EBI emergency brake 1 EOA 990.0 m, 0.0 km/h 2 SvL 1000.0 m, 0.0 km/h")
	assert.Regexp(t, `cx="931.2" cy="50"(?s:.*)cx="940" cy="31"`, got, "near marks do not cover each other")
	assert.Empty(t, plotted(t, nil))
}

func TestPlotOfBadData(t *testing.T) {
	plot := approach(hostile)
	plot.Lines = append(plot.Lines, line("odd", `"><script>`, 0, 0, math.NaN(), 1, 1, math.Inf(1), -1e300, 1, 1000, 0))
	plot.Marks = append(plot.Marks, result.PlotMark{Point: result.Point{KMH: math.NaN()}})
	got := plotted(t, plot)
	assert.Contains(t, got, `"limit1" d="M60 384h0M940 384h0"`, "a gap, on the same axes")
	assert.Contains(t, got, "out of range: 4.")
	assert.NotRegexp(t, "<script|NaN|Inf|ZgotmplZ|\x1b", got)

	assert.Contains(t, plotted(t, &result.Plot{}), "nothing to draw")
	assert.Contains(t, plotted(t, &result.Plot{Lines: []result.Line{line("", result.TrainLine, 7, 0)}}), `d="M60 384h0"`)
}

// juridical is a record whose header is zero but for M_MODE, which ends at bit 308. own is its next 60 bits.
func juridical(id, length, mode byte, own uint64) dut.Record {
	data := append(make([]byte, 38), mode<<4|byte(own>>56))
	for shift := 48; len(data) < int(length); shift -= 8 {
		data = append(data, byte(own>>max(shift, 0)))
	}
	data[0], data[1], data[2] = id, length>>3, length<<5
	return dut.Record{Data: data}
}

// supervised has an event each second from T0, and a step that saw the one at 4 s.
func supervised(tb testing.TB, check string) (*result.Run, fs.FS) {
	tb.Helper()
	run := sample("")
	run.Scenarios = run.Scenarios[1:2]
	s := &run.Scenarios[0]
	s.Steps = []result.Step{{Text: check, Kind: result.Check, Verdict: result.Pass, At: ms(4000)}}
	shown := func(status dut.Status, metres etcs.Distance) dut.Display {
		return dut.Display{Override: true, Monitoring: &dut.Monitoring{
			Kind: dut.TargetMonitoring, Status: status, Gauges: dut.Gauges{TargetDistance: &metres},
		}}
	}
	var fields []codec.Field
	for name := range strings.FieldsSeq("NID_MESSAGE T_TRAIN NID_ENGINE NID_PACKET Q_SCALE NID_LRBG D_LRBG Q_DIRLRBG Q_DLRBG " +
		"L_DOUBTOVER L_DOUBTUNDER Q_LENGTH V_TRAIN Q_DIRTRAIN M_MODE M_LEVEL") {
		fields = append(fields, codec.Field{Name: name})
	}
	fields[0].Value = 136
	report, err := codec.Radio.Encode(fields)
	require.NoError(tb, err)
	const targetWarning = 0b01_011 << 55
	t := trace.Trace{Scenario: s.ID, Entries: []trace.Entry{{Way: trace.Note, Event: trace.Mark{Name: "T0"}}}}
	for i, event := range []dut.Event{
		shown(dut.Indication, 100), shown(dut.Indication, 90.5), shown(dut.Warning, 80), shown(dut.Warning, 70), shown(dut.Warning, 60),
		juridical(1, 39, 0, 0), juridical(1, 39, 0, 0), juridical(1, 39, 7, 0),
		juridical(20, 47, 7, targetWarning), juridical(20, 47, 7, targetWarning|1<<20),
		juridical(22, 39, 7, 1<<59), juridical(1, 40, 7, 0),
		dut.Radio{Event: dut.RadioCall}, dut.Radio{Event: dut.RadioMessage, Data: report},
	} {
		t.Entries = append(t.Entries, trace.Entry{At: time.Duration(i+1) * time.Second, Way: trace.Out, Event: event})
	}
	data, err := t.Encode()
	require.NoError(tb, err)
	return run, folder(data)
}

func (b tab) supervision() {
	open := func(check string) string {
		run, traces := supervised(b, check)
		b.do(chromedp.Navigate(b.save(page(b, run, traces))))
		return b.text(".row:has(.arrow)")
	}
	const displays = "1.000 s display: override symbol, target monitoring, indication status | " +
		"3.000 s display: override symbol, target monitoring, warning status +1 | " +
		"4.000 s display: override symbol, target monitoring, warning status | "
	const report = "14.000 s message 136 Train Position Report, packet 0 Position Report"

	assert.Equal(b, displays+"13.000 s radio: call +8 | "+report, open("the DMI warns"))
	assert.Equal(b, "RBC | Track | Train | DMI | On-board", b.text(".head b"))

	assert.Equal(b, displays+"6.000 s record 1 General message, Level 0, Full Supervision (FS) +1 | "+
		"8.000 s record 1 General message, Level 0, Trip (TR) +1 | "+
		"9.000 s record 20 Speed and distance monitoring information, target speed monitoring (TSM), warning | "+
		"11.000 s record 22 DMI sound status, S2 +1 | "+
		"12.000 s record 1 General message, Level 0, Trip (TR), cannot be decoded | 13.000 s radio: call | "+report,
		open("the on-board records a warning"))
	assert.Equal(b, "RBC | Track | Train | Recorder | DMI | On-board", b.text(".head b"))
	b.unfold(".message:has([title='On-board to Recorder']) summary", ".fields")
	assert.Regexp(b, `^NID_MESSAGE 1 General message L_MESSAGE 39 .* M_MODE 0 Full Supervision \(FS\) 01 04 e0 00`, b.text(".fields"))
}
