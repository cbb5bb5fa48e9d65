package steps

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/features"
)

func TestLoadEmbeddedGivesWhatLoadGives(t *testing.T) {
	want, err := Load(features.FS, "features")
	require.NoError(t, err)
	got, complete, err := LoadEmbedded(3)
	require.NoError(t, err)

	require.NoError(t, complete(got.Scenarios[:1]))
	assert.Equal(t, want.Scenarios[0], got.Scenarios[0])
	assert.Zero(t, got.Scenarios[1].Setup, "it was not asked for")

	require.NoError(t, complete(got.Scenarios))
	require.Len(t, got.Scenarios, len(want.Scenarios))
	for i, s := range want.Scenarios {
		require.Equal(t, s, got.Scenarios[i])
	}
	assert.Equal(t, want.Documents, got.Documents)
}
