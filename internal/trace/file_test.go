package trace

import (
	"bytes"
	"encoding/json"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

var (
	link    = dut.Link{STM: 70, Onboard: 2, SAP: dut.SAPControl}
	message = dut.Message{Link: link, Data: dut.Bytes{0x14, 0x06, 0xff}}
)

const sample = `{"format":1,"scenario":"5a.1-onboard","seed":7,"entries":3}
{"at_ms":0,"way":"in","kind":"power","event":{"on":true}}
{"at_ms":1500,"way":"note","kind":"mark","event":{"name":"T0"}}
{"at_ms":1500.25,"way":"out","kind":"message","event":{"stm":70,"onboard":2,"sap":33,"hex":"1406ff"}}
`

func TestEncode(t *testing.T) {
	data, err := (&Trace{Scenario: "5a.1-onboard", Seed: 7, Entries: []Entry{
		{0, In, dut.Power{On: true}},
		{1500 * time.Millisecond, Note, Mark{Name: "T0"}},
		{1500250 * time.Microsecond, Out, message},
	}}).Encode()
	require.NoError(t, err)
	difftest.Assert(t, sample, string(data))
}

func TestShortcutsMatchJSON(t *testing.T) {
	for _, event := range []dut.Event{
		message, dut.Frame{From: 2, To: 127, SAP: 39, Data: message.Data}, dut.Record{Data: message.Data}, dut.Message{}, dut.Frame{}, dut.Record{},
	} {
		want, err := json.Marshal(event)
		require.NoError(t, err)
		got, err := appendEvent(nil, event)
		require.NoError(t, err)
		difftest.Assert(t, string(want), string(got))
	}
}

func TestEventsSurviveTheFile(t *testing.T) {
	trace := &Trace{Scenario: "a\n\"b\"", Seed: math.MaxUint64}
	for i, event := range []dut.Event{
		dut.Connect{Link: link, Safety: dut.SL4},
		dut.Connected{Link: link},
		dut.Disconnect{Link: link, Final: true},
		message,
		dut.Motion{Position: 0.1, Speed: 100 * etcs.KMH, Acceleration: -0.7},
		dut.Balise{Data: dut.Bytes{0xa0}},
		dut.TrainInputs{Cab: dut.CabA, Isolated: []dut.InstalledSTM{{ID: 3}}},
		dut.TrainCommands{EmergencyBrake: true},
		dut.Driver{Action: dut.SelectLevel, Level: new(etcs.National(20))},
		dut.Display{Objects: []dut.Object{{Kind: dut.Text, Text: "two\nlines \x1b[2J"}}},
	} {
		trace.Entries = append(trace.Entries, Entry{time.Duration(i) * (time.Hour + 1), Out, event})
	}
	data, err := trace.Encode()
	require.NoError(t, err)
	back, err := Read(bytes.NewReader(data), "t")
	require.NoError(t, err)
	difftest.Assert(t, trace, back)
}

func TestEveryEventHasAKind(t *testing.T) {
	port, err := filepath.Glob(filepath.Join("..", "..", "dut", "*.go"))
	require.NoError(t, err)
	method := regexp.MustCompile(`\) Kind\(\) string \{ return "(\w+)" \}`)
	var declared []string
	for _, file := range append(port, "trace.go") {
		source, err := os.ReadFile(file)
		require.NoError(t, err)
		for _, match := range method.FindAllSubmatch(source, -1) {
			declared = append(declared, string(match[1]))
		}
	}
	assert.ElementsMatch(t, declared, slices.Collect(maps.Keys(kinds)))
}

type foreign struct{}

func (foreign) Kind() string { return "foreign" }

func TestEncodeRefuses(t *testing.T) {
	for _, event := range []dut.Event{nil, foreign{}, dut.Motion{Speed: etcs.Speed(math.NaN())}} {
		_, err := (&Trace{Entries: []Entry{{time.Second, In, event}}}).Encode()
		assert.ErrorContains(t, err, "trace entry at 1s", "%#v", event)
	}
}

func TestReadRefuses(t *testing.T) {
	for _, tc := range []struct{ old, new, want string }{
		{sample, "", "t:1: not a trace"},
		{`"format":1`, `"format":2`, "t:1: the trace has format 2"},
		{`"entries":3`, `"entries":4`, "t:1: the header counts 4 entries, but the file holds 3"},
		{`"in"`, `"up"`, `t:2: unknown way "up"`},
		{`"mark"`, `"radar"`, `t:3: unknown kind of event "radar"`},
		{`1406ff`, `1406f`, "t:4: bad message event"},
		{`1406ff"}}`, ``, "t:4: unexpected end"},
		{`T0`, strings.Repeat("x", LongestLine), "t:3: bufio.Scanner: token too long"},
	} {
		_, err := Read(strings.NewReader(strings.Replace(sample, tc.old, tc.new, 1)), "t")
		assert.ErrorContains(t, err, tc.want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, text string) {
		trace, err := Read(strings.NewReader(text), "t")
		if err != nil {
			require.Regexp(t, `^t:\d+: `, err.Error())
			return
		}
		data, err := trace.Encode()
		require.NoError(t, err)
		require.Equal(t, len(trace.Entries)+1, bytes.Count(data, []byte("\n")))
	})
}
