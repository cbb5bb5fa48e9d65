package steps

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/features"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

func TestLoadEmbeddedGivesWhatLoadGives(t *testing.T) {
	want, err := Load(features.FS, "features")
	require.NoError(t, err)
	got, complete, err := LoadEmbedded(3)
	require.NoError(t, err)

	require.NoError(t, complete(got.Scenarios[:1]))
	difftest.Assert(t, want.Scenarios[0], got.Scenarios[0])
	assert.Zero(t, got.Scenarios[1].Setup, "it was not asked for")

	require.NoError(t, complete(got.Scenarios))
	require.Len(t, got.Scenarios, len(want.Scenarios))
	for i, s := range want.Scenarios {
		difftest.Require(t, s, got.Scenarios[i])
	}
	difftest.Assert(t, want.Documents, got.Documents)
}
