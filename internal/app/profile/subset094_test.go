package profile_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/link/subset094"
)

func TestSubset094Addresses(t *testing.T) {
	type at = map[subset094.Port]string
	for text, want := range map[string]*subset094.Config{
		"": nil,
		"subset094: {sim: a:1, odo: '[::1]:2', jri: a:3, timeout: 2s}": {Addresses: at{"SIM": "a:1", "ODO": "[::1]:2", "JRI": "a:3"}, Timeout: 2 * time.Second},
		"subset094: {tiu: a:1}": {Addresses: at{"TIU-1": "a:1", "TIU-2": "a:1", "TIU-3": "a:1", "TIU-4": "a:1"}},
		"subset094: {cmd: a:1, tda: a:2, cold_movement: not_moved, reaction: 1s}": {Addresses: at{"CMD": "a:1", "TDA": "a:2"}, ColdMovement: subset094.NotMoved, Reaction: time.Second},
		"subset094: {cmd: a:1, cold_movement: moved, reaction: never}":            {Addresses: at{"CMD": "a:1"}, NoReaction: true},
		"subset094: {tiu: {1: a:1, 2: a:2, 4: a:4}}":                              {Addresses: at{"TIU-1": "a:1", "TIU-2": "a:2", "TIU-4": "a:4"}},
	} {
		p, err := parse(head + text)
		require.NoError(t, err, text)
		difftest.Require(t, want, p.Subset094, text)
	}
}

func TestSubset094Refusals(t *testing.T) {
	for text, want := range map[string]string{
		"{}":                      "p.yaml:4: subset094: nothing is routed",
		"{sim: a}":                `p.yaml:4: subset094.sim: "a" is not HOST:PORT`,
		"{sim: ':1'}":             "is not HOST:PORT",
		"{odo: a:65536}":          "is not HOST:PORT",
		"{jri: 'tcp://a:1'}":      "is not HOST:PORT",
		"{tiu: {1: a:1, 2: a:2}}": "subset094.tiu: 4 is missing",
		"{sim: a:1, timeout: 0s}": "subset094.timeout: must be more than zero",
	} {
		_, err := parse(head + "subset094: " + text)
		require.ErrorContains(t, err, want)
	}
}
