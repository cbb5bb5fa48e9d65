package reports_test

import (
	"encoding/xml"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/base/shared"
	"github.com/stmtest/stmtest/reports"
	"github.com/stmtest/stmtest/result"
)

const hostile = "<script>x</script>]]>&\"'\x1b[2J\x00\r\nPASS\xff\u009b\u202e\ufffe"

var featuresHash, profileHash = strings.Repeat("f0", 32), strings.Repeat("a1", 32)

func ms(n int) *result.Milliseconds {
	return new(result.Milliseconds(time.Duration(n) * time.Millisecond))
}

// sample has a scenario of each verdict, with extra after every text.
func sample(extra string) *result.Run {
	run := &result.Run{
		Version: "v1" + extra, Profile: "p.yaml" + extra, Features: "mine" + extra, Available: 6,
		FeaturesSHA256: featuresHash + extra, ProfileSHA256: profileHash + extra, Started: time.Date(2026, 3, 4, 5, 6, 7, 0, time.UTC),
		Bench:  result.Bench{Name: "Rack 4" + extra, Operator: "A. Tester" + extra, Uncertainty: *ms(5)},
		Device: result.Device{Name: "EVC" + extra, DUT: "reference" + extra, Reported: []dut.Info{{Name: "Box" + extra, Version: "2" + extra}}},
	}
	for i, verdict := range []result.Verdict{result.Pass, result.Fail, result.Inconclusive, result.Error, result.NotRun, result.NotApplicable} {
		id := "5a." + string(rune('1'+i)) + extra
		run.Scenarios = append(run.Scenarios, result.Scenario{
			ID: id + "-onboard", Case: id, Side: dut.Onboard, Name: "title" + extra, Document: "SUBSET-074-2-05" + extra, Issue: "4.0.0" + extra,
			File: "a.feature" + extra, Line: 3, Verdict: verdict, Simulated: *ms(1234500), Trace: "traces/t.jsonl" + extra,
			Reason:       "because " + string(verdict) + extra,
			Requirements: []string{"SUBSET-035 10.3.2.4 C16" + extra, "SUBSET-035 10.14.1.1", "SUBSET-026 5.10"},
			Values:       []result.Value{{Symbol: "STM(1)" + extra, Number: 20}},
			Errata:       []result.Erratum{{ID: "E1" + extra, Printed: "seven\nbits" + extra, Instead: "five bits" + extra, Why: "the standard" + extra}},
		})
	}
	run.Scenarios[1].Steps = []result.Step{
		{Text: "given" + extra, Kind: result.Start, Verdict: result.Pass, Observed: "reached", Table: [][]string{{"cell" + extra}}},
		{
			Text: "then" + extra, Kind: result.Check, Number: "2" + extra, Line: 9, Verdict: result.Fail,
			Expected: "in time" + extra, Observed: "late" + extra, Earliest: ms(10000), Limit: ms(10300), Measured: ms(10400), At: ms(11400),
			Delay: &result.Delay{Name: "Ts15" + extra, Declared: *ms(300)},
		},
		{Text: "watch", Kind: result.Check, Verdict: result.Pass, Earliest: ms(-500), Limit: ms(0)},
		{Text: "instant", Kind: result.Check, Verdict: result.Pass, Limit: ms(0), Measured: ms(0)},
		{Text: "traffic is valid", Kind: result.Monitor, Verdict: result.Fail, Observed: "spare value" + extra},
	}
	return run
}

func console(run *result.Run, w io.Writer) error {
	c := reports.NewConsole(w)
	c.Begin(run, len(run.Scenarios))
	for i := range run.Scenarios {
		c.Scenario(&run.Scenarios[i])
	}
	c.Summary(run)
	return nil
}

func html(run *result.Run, w io.Writer) error { return reports.HTML(run, nil, w) }

func render(t *testing.T, report func(*result.Run, io.Writer) error, run *result.Run) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, report(run, &out))
	return out.String()
}

func TestConsole(t *testing.T) {
	difftest.Assert(t, `Running all 6 scenarios on EVC (dut: reference), seed 0

[1/6] pass  5a.1-onboard    title
[2/6] FAIL  5a.2-onboard    title

FAIL 5a.2-onboard, step 2 (a.feature:9)
  expected  in time
  observed  late
  requires  SUBSET-035 10.3.2.4 C16, 10.14.1.1, SUBSET-026 5.10
FAIL 5a.2-onboard, traffic monitor (a.feature:3)
  expected  traffic is valid
  observed  spare value

[3/6] INCONCLUSIVE  5a.3-onboard    title

INCONCLUSIVE 5a.3-onboard (a.feature:3)
  reason    because inconclusive

[4/6] ERROR  5a.4-onboard    title

ERROR 5a.4-onboard (a.feature:3)
  reason    because error

[6/6] not-applicable  5a.6-onboard    because not-applicable

FAIL: 1 pass, 1 fail, 1 inconclusive, 1 error, 1 not-run, 1 not-applicable (all 6 scenarios, 2h3m27s simulated)
  fail: 5a.2-onboard
  inconclusive: 5a.3-onboard
  error: 5a.4-onboard
  not-run: because not-run
`, render(t, console, sample("")))
}

func TestJUnitShowsOnlyAPassAsGreen(t *testing.T) {
	type suite struct {
		Tests    int `xml:"tests,attr"`
		Failures int `xml:"failures,attr"`
		Errors   int `xml:"errors,attr"`
		Skipped  int `xml:"skipped,attr"`
		Cases    []struct {
			Name     string `xml:"name,attr"`
			Children []struct {
				XMLName xml.Name
				Text    string `xml:",chardata"`
			} `xml:",any"`
		} `xml:"testcase"`
	}
	var root struct {
		Suites []suite `xml:"testsuite"`
	}
	run := sample("")
	run.Scenarios = append(run.Scenarios, result.Scenario{Document: "another", Verdict: result.Pass})
	require.NoError(t, xml.Unmarshal([]byte(render(t, reports.JUnit, run)), &root))
	require.Len(t, root.Suites, 2)
	got := root.Suites[0]
	difftest.Assert(t, []int{6, 1, 3, 1}, []int{got.Tests, got.Failures, got.Errors, got.Skipped})
	for i, want := range []string{"system-out", "failure", "error", "error", "error", "skipped"} {
		assert.Equal(t, run.Scenarios[i].ID, got.Cases[i].Name)
		assert.Equal(t, want, got.Cases[i].Children[0].XMLName.Local)
	}
	assert.Contains(t, got.Cases[1].Children[0].Text, "step 2 (a.feature:9)\n  expected  in time\n  observed  late\n")
}

func TestJUnitMatchesTheSchema(t *testing.T) {
	schema := shared.Path(t, "schemas/junit-10.xsd")
	if _, err := exec.LookPath("xmllint"); err != nil && os.Getenv("STMTEST_REQUIRE_SHARED") == "" {
		t.Skip("xmllint is not installed")
	}
	for _, run := range []*result.Run{sample(""), sample(hostile), {}} {
		xmllint := exec.CommandContext(t.Context(), "xmllint", "--nonet", "--noout", "--schema", schema, "-")
		xmllint.Stdin = strings.NewReader(render(t, reports.JUnit, run))
		out, err := xmllint.CombinedOutput()
		assert.NoError(t, err, "%s", out)
	}
}

func TestJUnitNamesPlacesAndIdentity(t *testing.T) {
	run := sample("")
	run.Scenarios[0].Attempts, run.Scenarios[1].KnownFailing = run.Scenarios[2:3], "waiver 7"
	got := render(t, reports.JUnit, run)
	for _, want := range []string{
		`<testcase name="5a.1-onboard" classname="SUBSET-074-2-05"`, "title (a.feature:3)", "earlier attempt 1: inconclusive",
		`<failure type="fail" message="because fail">`, "known     waiver 7",
		`name="device" value="EVC"`, `name="bench" value="Rack 4"`, `name="operator" value="A. Tester"`, `name="seed" value="0"`,
		`name="stmtest" value="v1"`, `name="features_sha256" value="` + featuresHash, `name="profile_sha256" value="` + profileHash,
	} {
		assert.Contains(t, got, want)
	}
}

func TestReportsAgree(t *testing.T) {
	// Each verdict beside a pass: the run's verdict, and JUnit's failures and errors.
	for i, want := range []struct{ verdict, junit string }{
		{"pass", `failures="0" errors="0"`}, {"fail", `failures="1" errors="0"`}, {"inconclusive", `failures="0" errors="1"`},
		{"error", `failures="0" errors="1"`}, {"not-run", `failures="0" errors="1"`}, {"pass", `failures="0" errors="0"`},
	} {
		run := sample("")
		run.Scenarios = []result.Scenario{run.Scenarios[0], run.Scenarios[i]}
		assert.Contains(t, render(t, console, run), "\n"+strings.ToUpper(want.verdict)+": ")
		assert.Contains(t, render(t, (*result.Run).Write, run), "\n  \"verdict\": \""+want.verdict)
		assert.Contains(t, render(t, html, run), `<p class="overall">`+want.verdict+"<")
		assert.Contains(t, render(t, reports.JUnit, run), `<testsuites name="stmtest" tests="2" `+want.junit)
	}
}

func TestHTMLLinksOnlyToTracesBesideIt(t *testing.T) {
	for _, trace := range []string{"javascript:x", "//host/x", "https://host/x", `\\host\x`, "../x"} {
		run := sample("")
		run.Scenarios[0].Trace = trace
		assert.NotRegexp(t, `href="(javascript|https|/|\\|\.\.)`, render(t, html, run))
	}
}

func TestTextStaysText(t *testing.T) {
	for name, report := range map[string]func(*result.Run, io.Writer) error{"console": console, "junit": reports.JUnit, "html": html} {
		t.Run(name, func(t *testing.T) {
			run := sample(hostile)
			run.Scenarios[1].KnownFailing, run.Scenarios[0].Attempts = hostile, run.Scenarios[1:3]
			out := render(t, report, run)
			assert.True(t, utf8.ValidString(out))
			assert.False(t, strings.ContainsAny(strings.ReplaceAll(out, "\r\n", "\n"), "\x1b\x00\r\u009b\u202e\ufffe"))
			assert.NotContains(t, out, "\nPASS")
			assert.Contains(t, out, `\x1b[2J\x00\r\nPASS\xff\u009b\u202e\ufffe`, "nothing is lost")
			if name != "console" {
				assert.NotContains(t, out, "<script>x")
			}
		})
	}
}
