package jsonlist_test

import (
	"encoding/json"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/internal/base/jsonlist"
)

type tree struct {
	Name     string
	Branches []tree
}

func TestWriteAgreesWithEncodingJSON(t *testing.T) {
	for _, indent := range []string{"", "  "} {
		for _, items := range [][]tree{{}, {{Name: "<one>"}}, {{"a\n", []tree{{}, {}}}, {"[]}", []tree{}}}} {
			var want, got strings.Builder
			encoder := json.NewEncoder(&want)
			encoder.SetIndent("", indent)
			require.NoError(t, encoder.Encode(tree{"[]", items}))
			require.NoError(t, jsonlist.Write(&got, tree{"[]", []tree{}}, items, indent))
			assert.Equal(t, want.String(), got.String())
		}
	}
}

func TestWriteReportsErrors(t *testing.T) {
	head := tree{Branches: []tree{}}
	reader, closed := io.Pipe()
	require.NoError(t, reader.Close())
	assert.ErrorIs(t, jsonlist.Write(closed, head, []int{1}, ""), io.ErrClosedPipe)
	assert.ErrorContains(t, jsonlist.Write(io.Discard, head, []float64{math.NaN()}, ""), "NaN")
	assert.ErrorContains(t, jsonlist.Write(io.Discard, tree{}, []int{1}, ""), "does not end with an empty list")
}
