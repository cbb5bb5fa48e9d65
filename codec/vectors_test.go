package codec_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/base/shared"
)

type vector struct {
	Hex      string
	UsedBits int `json:"used_bits"`
	Packets  []int
	Fields   []vectorField
}

type vectorField codec.Field

func (f *vectorField) UnmarshalJSON(data []byte) error {
	return json.Unmarshal(data, &[]any{&f.Name, &f.Value})
}

func readVectors(t *testing.T, name string) []vector {
	t.Helper()
	data, err := os.ReadFile(shared.Path(t, "vectors/"+name+".jsonl"))
	require.NoError(t, err)
	var vectors []vector
	for line := range bytes.Lines(data) {
		var v vector
		require.NoError(t, json.Unmarshal(line, &v))
		vectors = append(vectors, v)
	}
	require.NotEmpty(t, vectors)
	return vectors
}

func TestVectors(t *testing.T) {
	for _, file := range []struct {
		name   string
		format codec.Format
	}{
		{"stm-captured", codec.STM}, {"stm-peer", codec.STM},
		{"balise-076", codec.Balise}, {"balise-peer", codec.Balise},
	} {
		for i, v := range readVectors(t, file.name) {
			t.Run(fmt.Sprintf("%s:%d", file.name, i+1), func(t *testing.T) { checkVector(t, file.format, v) })
		}
	}
}

func checkVector(t *testing.T, format codec.Format, v vector) {
	t.Helper()
	data := fromHex(t, v.Hex)
	m, err := format.Decode(data)
	require.NoError(t, err)

	var ids []int
	for _, p := range m.Packets {
		ids = append(ids, int(p.ID))
		assert.False(t, p.Unknown, "packet %d is unknown", p.ID)
	}
	difftest.Assert(t, v.Packets, ids)

	want := data
	if format == codec.STM {
		want = zeroPadded(data, m.Bits)
	} else {
		assert.Equal(t, v.UsedBits, m.Bits)
	}

	var given []codec.Field
	for _, f := range v.Fields {
		given = append(given, codec.Field(f))
	}
	difftest.Assert(t, show(currentNames(given)), show(m.Fields))
	for _, fields := range [][]codec.Field{given, withoutLengths(given)} {
		got, err := format.Encode(fields)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}

// currentNames renames what the SUBSET-076 sequences call by Baseline 2 names.
func currentNames(fields []codec.Field) []codec.Field {
	current := map[string]string{"V_LOA": "V_EMA", "T_LOA": "T_EMA", "Q_NVSRBKTRG": "Q_NVSBTSMPERM"}
	fields = slices.Clone(fields)
	for i, f := range fields {
		if name, ok := current[f.Name]; ok {
			fields[i].Name = name
		}
	}
	return fields
}

func TestRealEquipmentSendsNoSpareValue(t *testing.T) {
	for i, v := range readVectors(t, "stm-captured") {
		m, err := codec.STM.Decode(fromHex(t, v.Hex))
		require.NoError(t, err)
		for _, f := range m.Fields {
			assert.False(t, f.Spare(), "line %d: %s=%d", i+1, f.Name, f.Value)
		}
	}
}
