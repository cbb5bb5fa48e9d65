package profile_test

import (
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/plan"
)

type delays = map[plan.DelayName]time.Duration

var (
	fi002 = &plan.Document{Name: "SUBSET-074-2-02", Key: "fi002", Delays: []plan.Delay{
		{Name: "Ts3", Side: dut.STM, Meaning: "power-up\nformat: 2\x1b", Reference: 20*time.Second + 500*time.Microsecond},
	}}
	fi005 = &plan.Document{Name: "SUBSET-074-2-05", Key: "fi005", Delays: []plan.Delay{
		{Name: "Ts3", Side: dut.Onboard, Meaning: "order to display", Reference: 1500 * time.Millisecond},
		{Name: "Ts15", Side: dut.Onboard, Meaning: "time-out to order", Reference: 300 * time.Millisecond},
	}}
	documents = []*plan.Document{fi002, fi005, {Name: "without delays", Key: "fi012"}}
)

// head is three lines long.
const head = "format: 1\ndevice:\n  name: EVC\n"

func parse(text string) (*profile.Profile, error) {
	return profile.Parse([]byte(text), "p.yaml", documents)
}

func TestReferenceDeclaresEachDocumentsDelays(t *testing.T) {
	text := profile.ReferenceText(documents)
	assert.Contains(t, text, "\n  fi005:\n    Ts3: 1500ms  # on-board: order to display\n")
	assert.Contains(t, text, "\n    Ts3: 20000.5ms  # STM: power-up format: 2\n")
	assert.NotContains(t, text, "fi012")

	p, err := profile.Reference(documents)
	require.NoError(t, err)
	want := plan.Settings{Seed: 9, STM: p.STM(), LongestDelay: 20000500 * time.Microsecond, Delays: delays{"Ts3": 1500 * time.Millisecond, "Ts15": 300 * time.Millisecond}}
	want.Reactions.Onboard, want.Reactions.STM = 1500*time.Millisecond, want.LongestDelay
	difftest.Assert(t, want, p.Settings(fi005, 9))
	difftest.Assert(t, delays{"Ts3": 20000500 * time.Microsecond}, p.Settings(fi002, 9).Delays)
}

func TestDocumentsWithOneKeyShareATable(t *testing.T) {
	mine := &plan.Document{Key: "fi005", Delays: []plan.Delay{{Name: "Ts3", Reference: time.Second}, {Name: "Ts99", Reference: time.Minute}}}
	p, err := profile.Reference([]*plan.Document{mine, fi005})
	require.NoError(t, err)
	difftest.Assert(t, delays{"Ts3": time.Second, "Ts99": time.Minute, "Ts15": 300 * time.Millisecond}, p.Settings(fi005, 0).Delays)
}

func TestTheCommentedOptionsWork(t *testing.T) {
	p, err := parse(regexp.MustCompile(`(?m)^# (identities:|onboard:|rbc:|train:|bench:|subset094:|timeouts:|  )|^(  )# (sides:|address:|others:|data:)`).
		ReplaceAllString(profile.ReferenceText(documents), "$1$2$3"))
	require.NoError(t, err)
	got := p.Settings(fi005, 0)
	difftest.Assert(t, map[plan.Role]etcs.STMID{1: 20, 2: 21}, got.STMs)
	difftest.Assert(t, map[plan.System]etcs.NTC{'X': 20, 'Y': 21}, got.NTCs)
	assert.Equal(t, new(uint16(353)), got.Country)
	assert.Equal(t, etcs.Distance(400), got.Train.Length)
	assert.InDelta(t, 44.444, float64(got.Train.MaxSpeed), 0.001)
	assert.Equal(t, uint8(135), got.Train.BrakePercentage)
}

func TestValuesAreReadAsWritten(t *testing.T) {
	p, err := parse("format: 1\r\ndevice: {name: 3.10}\r\nidentities: {country: 010}\r\ndelays:\r\n  fi005: {Ts3: &d 1.5 s, Ts15: *d}\r\n")
	require.NoError(t, err)
	assert.Equal(t, "3.10", p.Name)
	assert.Equal(t, "reference", p.DUT)
	assert.Equal(t, new(uint16(10)), p.Settings(fi005, 0).Country)
	difftest.Assert(t, delays{"Ts3": 1500 * time.Millisecond, "Ts15": 1500 * time.Millisecond}, p.Settings(fi005, 0).Delays)
	assert.Empty(t, p.Settings(fi002, 0).Delays, "no silent defaults")
}

func TestParseRefuses(t *testing.T) {
	const table = head + "delays:\n  fi005:\n"
	for _, tc := range []struct{ text, want string }{
		{"# nothing\n", "p.yaml:1: the profile is empty; stmtest init prints one to start from"},
		{"format: 1\ndevice: hello", "p.yaml:2: device: expected keys with values (the keys here are name, sides)"},
		{head + "\tdut: reference\n", "p.yaml:4: this line is indented with a tab, and others with spaces: use spaces"},
		{head + "dut: \x00", "p.yaml:4: a zero byte: this is not a text file"},
		{head + "---\n" + head, "p.yaml:4: a second YAML document begins here, and the file may hold only one"},
		{"device: {name: EVC}", "p.yaml:1: format is missing"},
		{"format: 2\ndevice: {name: EVC}", `p.yaml:1: format: this stmtest reads format 1, not "2"`},
		{"format: 1\ndevice:\n", "p.yaml:2: device: name is missing"},
		{head + "  colour: red", `p.yaml:4: device: unknown key "colour" (the keys here are name, sides)`},
		{head + "format: 1", "p.yaml:4: format is given twice, first on line 1"},
		{head + "dut: rack", `p.yaml:4: dut: unknown device "rack": use reference, tcp://HOST:PORT or exec:COMMAND`},
		{head + "timeouts: {greeting: 0s}", `p.yaml:4: timeouts.greeting: a time-out is at least 1ms`},
		{head + "delays:\n  fi05: {}", `p.yaml:5: delays: unknown key "fi05" (the keys here are fi002, fi005); did you mean fi005?`},
		{table + "    Ts1: 1s", `p.yaml:6: delays.fi005: unknown key "Ts1" (the keys here are Ts3, Ts15); did you mean Ts3?`},
		{table + "    Ts3: 1s\n    Ts3: 2s", "p.yaml:7: delays.fi005: Ts3 is given twice, first on line 6"},
		{table + "    Ts3: 1500", "p.yaml:6: delays.fi005.Ts3: 1500 has no unit: write 1500ms or 1500s"},
		{table + "    Ts3: 0", "p.yaml:6: delays.fi005.Ts3: 0 has no unit: write 0ms or 0s"},
		{table + "    Ts3:", "p.yaml:6: delays.fi005.Ts3: the value is missing"},
		{table + "    Ts3: [1s]", "p.yaml:6: delays.fi005.Ts3: expected a single value"},
		{table + "    Ts3: 1 5s", `p.yaml:6: delays.fi005.Ts3: "1 5s" is not a time such as 1500ms or 1.5s`},
		{table + "    Ts3: -1s", "p.yaml:6: delays.fi005.Ts3: -1s is not between 0 and one hour"},
		{table + "    Ts3: 1500m", "p.yaml:6: delays.fi005.Ts3: 1500m is not between 0 and one hour"},
		{head + "identities: {stms: {1: 255}}", `p.yaml:4: identities.stms.1: "255" is not a whole number from 0 to 254`},
		{head + "identities: {stms: {9: 1}}", `p.yaml:4: identities.stms: unknown key "9" (the keys here are 1, 2, 3, 4, 5, 6, 7, 8)`},
		{head + "identities: {ntcs: {X: 7, Y: 7}}", "p.yaml:4: identities.ntcs.Y: 7 is already the number of identities.ntcs.X"},
		{head + "identities: {country: 1024}", `p.yaml:4: identities.country: "1024" is not a whole number from 0 to 1023`},
		{head + "train:\n  length_m: 0\n  max_speed_kmh: 162", `p.yaml:5: train.length_m: "0" is not a whole number from 1 to 4095` +
			"\np.yaml:6: train.max_speed_kmh: 162 is not a multiple of 5\np.yaml:4: train: brake_percentage is missing"},
	} {
		_, err := parse(tc.text)
		assert.EqualError(t, err, tc.want)
	}
}

func needing(id string, document *plan.Document, names ...plan.DelayName) *plan.Scenario {
	s := &plan.Scenario{Case: id, Document: document}
	for _, name := range names {
		s.Steps = append(s.Steps, plan.Step{Stimulus: &plan.Stimulus{At: plan.Instant{After: plan.Span{Delay: name}}}})
	}
	return s
}

func TestCheckDelaysNamesAllThatAreMissing(t *testing.T) {
	p, err := parse(head + "delays: {fi002: {Ts3: 1s}}")
	require.NoError(t, err)
	scenarios := []*plan.Scenario{needing("2a.1", fi002, "Ts3"), needing("5a.4", fi005, "Ts15"), needing("5a.4", fi005, "Ts15")}
	for _, id := range strings.Fields("a b c d e f g") {
		scenarios = append(scenarios, needing(id, fi005, "Ts3"))
	}
	assert.NoError(t, p.CheckDelays(scenarios[:1]))
	assert.EqualError(t, p.CheckDelays(scenarios),
		"p.yaml: delays.fi005.Ts15 is not declared (on-board: time-out to order); needed by 5a.4\n"+
			"p.yaml: delays.fi005.Ts3 is not declared (on-board: order to display); needed by a, b, c, d, e and 2 more")
}

func FuzzParse(f *testing.F) {
	f.Add(profile.ReferenceText(documents))
	f.Add(head + "delays: &a {fi005: *a}\nidentities: {stms: {1: 2}}\ntrain: !!null [1]")
	f.Fuzz(func(t *testing.T, text string) {
		p, err := parse(text)
		if err != nil {
			require.Regexp(t, `^p\.yaml(:\d+)?: `, err.Error())
			return
		}
		require.NotEmpty(t, p.Name)
		for _, delay := range p.Settings(fi005, 0).Delays {
			require.True(t, delay >= 0 && delay <= time.Hour, delay)
		}
	})
}

func TestAStartUpTimeIsNoReaction(t *testing.T) {
	mine := &plan.Document{Key: "lab", Delays: []plan.Delay{{Name: "Ts1", Reference: time.Minute, Unprompted: true}, {Name: "Ts2", Reference: time.Second}}}
	p, err := profile.Reference([]*plan.Document{mine})
	require.NoError(t, err)
	assert.Equal(t, time.Minute, p.Settings(mine, 0).LongestDelay)
	assert.Equal(t, time.Second, p.Settings(mine, 0).Reactions.Onboard)
}
