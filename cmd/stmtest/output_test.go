package main

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/result"
)

func TestHundredsOfKnownFailuresTakeFewLines(t *testing.T) {
	run := &result.Run{}
	var ids []string
	for i := range 300 {
		ids = append(ids, fmt.Sprint("s", i))
		run.Scenarios = append(run.Scenarios, result.Scenario{ID: ids[i], Verdict: result.Fail, KnownFailing: fmt.Sprint("ticket ", max(i, 199))})
	}
	known, stale := knownLines(run), staleLines(ids)
	require.Len(t, known, 11)
	assert.Contains(t, known[0], ": s0 s1 s2 s3 s4 and 195 more (ticket 199)")
	assert.Contains(t, known[1], ": s200 (ticket 200)")
	assert.Contains(t, known[10], ": s209 s210 s211 s212 s213 and 86 more")
	require.Len(t, stale, 11)
	assert.Contains(t, stale[10], "290 more")
}
