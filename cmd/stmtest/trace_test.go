package main

import (
	"fmt"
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
	"github.com/stmtest/stmtest/internal/app/timeline"
	"github.com/stmtest/stmtest/internal/link/buslog"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
	"github.com/stmtest/stmtest/internal/trace"
)

func traced(args ...string) (string, status) {
	var out strings.Builder
	end := execute(append([]string{"trace"}, args...), &out, &out)
	return out.String(), end
}

func runToTrace(t *testing.T, cases ...string) string {
	t.Helper()
	var out strings.Builder
	dir := t.TempDir()
	require.Equal(t, passed, execute(append([]string{"run", "--out", dir}, cases...), &out, &out), out.String())
	return dir
}

func busOf(t *testing.T, dir, id string) (rows []buslog.Row) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(dir, "traces", id+".jsonl"))
	require.NoError(t, err)
	_, err = trace.Scan(strings.NewReader(string(data)), id, func(entry trace.Entry) {
		if f, is := entry.Event.(dut.Frame); is {
			rows = append(rows, buslog.Row{At: entry.At, Frame: f})
		}
	})
	require.NoError(t, err)
	return rows
}

func examined(t *testing.T, rows []buslog.Row) string {
	t.Helper()
	log := []byte("time,from,to,sap,hex\n")
	for _, r := range rows {
		log = fmt.Appendf(log, "%.6f,%d,%d,%d,%x\n", r.At.Seconds(), r.From, r.To, r.SAP, []byte(r.Data))
	}
	var out strings.Builder
	require.NoError(t, timeline.File(&out, strings.NewReader(string(log)), "log.csv", false))
	_, findings, _ := strings.Cut(out.String(), "\nRead ")
	return findings
}

func TestTraceShowsAScenario(t *testing.T) {
	dir := runToTrace(t, "5a.4", "5c.1")
	out, end := traced(dir, "5a.4-onboard")
	require.Equal(t, passed, end, out)
	assert.Regexp(t, `(?s)T0\+0\.000 +MARK +T0\n.*NID_STMSTATEORDER=4 .*MARK +T1\n.*PASS +step 1: within 5 s of T0.*PASS 5a.4-onboard\n$`, out)
	assert.Regexp(t, `these STMs are installed:\n +\| STM \| serves \|`, out)
	assert.NotContains(t, out, "sync and reference time")
	all, _ := traced(dir, "5a.4-onboard", "--all")
	assert.Contains(t, all, "sync and reference time")

	out, end = traced(filepath.Join(dir, "traces", "5a.4-onboard.jsonl"))
	assert.Equal(t, passed, end)
	assert.Contains(t, out, "Findings: 0\n", "the STMs that the case has disobey are not judged")

	for want, args := range map[string][]string{
		"did you mean 5a.4-onboard?": {dir, "5a.4-onbord"}, "name one, such as 5c.1-": {dir, "5c.1"}, "is a folder": {dir},
		"needs the folder": {}, "a bus log needs a header": {filepath.Join(dir, "junit.xml")},
	} {
		out, end := traced(args...)
		assert.Equal(t, badInput, end, want)
		assert.Contains(t, out, want)
	}
}

// The simulated neighbours play only as much as their case needs, so each log is held to its device's side.
func TestTraceFindsNothingWhereverAConformingLogBegins(t *testing.T) {
	dir := runToTrace(t, "5c.6", "10b.1")
	for id, other := range map[string]string{"5c.6-onboard": "STM", "10b.1-onboard-da": "STM", "10b.1-stm-hs": "on-board"} {
		rows := busOf(t, dir, id)
		rows = slices.DeleteFunc(rows, func(r buslog.Row) bool { return r.At > 19*time.Second })
		excused := regexp.MustCompile(`FAIL rule \S+ \(` + other)
		for i, r := range rows {
			if _, command, _ := frame.Header(r.Frame); (command != frame.Data || i%3 != 0) && i%97 != 0 {
				continue
			}
			findings := excused.ReplaceAllString(examined(t, rows[i:]), "")
			require.NotRegexp(t, "FAIL|Gaps", findings, "%s from frame %d", id, i)
			findings = excused.ReplaceAllString(examined(t, slices.Delete(slices.Clone(rows), i, i+1)), "")
			require.NotContains(t, findings, "FAIL", "%s without frame %d", id, i)
		}
	}
}

func TestTraceFindsAPlantedFault(t *testing.T) {
	rows := busOf(t, runToTrace(t, "5c.1"), "5c.1-onboard")[200:]
	// The last state order: NID_STM, L_MESSAGE, then packet STM-14.
	order := -1
	for i, r := range rows {
		if r.From == dut.ControlAddress && r.SAP == dut.SAPControl && len(r.Data) == 18 && r.Data[4] == 14 {
			order = i
		}
	}
	require.Positive(t, order)
	for want, plant := range map[string]func([]buslog.Row){
		"Findings: 0\n": func([]buslog.Row) {},
		"wrong CRC": func(rows []buslog.Row) {
			rows[order].Data = append([]byte{rows[order].Data[0], 0x89, 0xFF}, rows[order].Data[3:]...)
		},
		"FAIL rule order-has-cause (on-board": func(rows []buslog.Row) {
			rows[order].Frame = withBody(t, rows[order].Frame, func(body []byte) []byte { return []byte{body[0], 6, 14, 0x00, 0xC9, 0x80} }) // to DE
		},
		"FAIL malformed messages": func(rows []buslog.Row) {
			rows[order].Frame = withBody(t, rows[order].Frame, func(body []byte) []byte { return body[:5] })
		},
		"FAIL SUBSET-059 5.2.11.2": func(rows []buslog.Row) {
			for i := order; i < len(rows); i++ {
				rows[i].At += 300 * time.Millisecond
			}
		},
	} {
		planted := slices.Clone(rows)
		plant(planted)
		assert.Contains(t, examined(t, planted), want)
	}
}

func withBody(t *testing.T, f dut.Frame, change func([]byte) []byte) dut.Frame {
	t.Helper()
	var telegram frame.Telegram
	require.NoError(t, telegram.Parse(f))
	telegram.Sequence, _ = frame.Recover(f, telegram.Level)
	telegram.Body, f.Data = change(telegram.Body), nil
	f, err := telegram.Encode(f)
	require.NoError(t, err)
	return f
}
