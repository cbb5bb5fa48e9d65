package adaptor

import (
	"net"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
)

func TestLogKeepsABrokenLinkAsText(t *testing.T) {
	address := mock(t, lockStep, script{resetLine: func(conn net.Conn, _ line) {
		_, _ = conn.Write([]byte("\x1b[2J\xff ü"))
		_ = conn.Close()
	}})
	var text strings.Builder
	log := NewLog(&text)
	require.Error(t, open(t, address, Timeouts{}).Reset(WithLog(t.Context(), log), dut.Config{}))
	require.NoError(t, log.Err())
	got := strings.Split(regexp.MustCompile(`(?m)^\d+\.\d{6} #1 `).ReplaceAllString(text.String(), ""), "\n")
	require.Len(t, got, 9)
	assert.Equal(t, "= opening "+address.url, got[0])
	assert.Contains(t, got[1], `> {"type":"hello"`)
	assert.Contains(t, got[2], `< {"type":"greeting"`)
	want := []string{`> {"type":"reset","epoch":1,"config":{}}`, `< \x1b[2J\xff ü`, "= that line had no end", "= closed"}
	assert.Empty(t, cmp.Diff(want, got[3:7]))
	assert.Contains(t, got[7], "= broken: the link closed within the line")
}

func TestRoundTripsIncludeTheAdaptorsDelay(t *testing.T) {
	const delay = 20 * time.Millisecond
	address := mock(t, dut.RealTime, script{pingLine: func(conn net.Conn, got line) {
		time.Sleep(delay)
		pong(conn, got)
	}})
	var trips []time.Duration
	ctx := WithRoundTrips(t.Context(), func(took time.Duration) { trips = append(trips, took) })
	device := open(t, address, Timeouts{})
	require.NoError(t, device.Reset(ctx, dut.Config{}))
	for until := delay; len(trips) == 0; until += delay {
		_, _, err := device.Advance(ctx, until)
		require.NoError(t, err)
	}
	assert.GreaterOrEqual(t, trips[0], delay)
}
