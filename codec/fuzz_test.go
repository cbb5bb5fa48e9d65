package codec_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
)

// decodeAnything checks what holds for any input, good or bad. It says whether the input was good.
func decodeAnything(t *testing.T, format codec.Format, data []byte) (codec.Message, bool) {
	t.Helper()
	m, err := format.Decode(data)
	require.Equal(t, m.Bits, bitsOf(m.Fields))
	if m.Bits > 0 {
		require.Equal(t, zeroPadded(data[:(m.Bits+7)/8], m.Bits), pack(m.Fields), "the fields are the bits read")
	}
	for _, f := range m.Fields {
		require.False(t, strings.ContainsFunc(f.Meaning(), unicode.IsControl), "%s=%d", f.Name, f.Value)
	}
	for _, p := range m.Packets {
		require.Equal(t, fmt.Sprintf("NID_PACKET=%d", p.ID), show(p.Fields[:1]))
	}
	if err != nil {
		var located *codec.Error
		require.ErrorAs(t, err, &located)
	}
	return m, err == nil
}

func FuzzDecodeSTM(f *testing.F) {
	for _, p := range stmPackets {
		for _, body := range strings.Split(p.bodies, "|") {
			data := pack(stmMessage(f, p.id, body))
			f.Add(data)
			f.Add(data[:len(data)-1])
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if m, good := decodeAnything(t, codec.STM, data); good {
			again, err := codec.STM.Encode(m.Fields)
			require.NoError(t, err)
			require.Equal(t, zeroPadded(data, m.Bits), again)
		}
	})
}

func FuzzDecodeBalise(f *testing.F) {
	for _, p := range balisePackets {
		for _, body := range strings.Split(p.bodies, "|") {
			data := longTelegram(telegram(f, p.version, p.id, body))
			f.Add(data)
			f.Add(slices.Clone(data[:27]))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if m, good := decodeAnything(t, codec.Balise, data); good {
			again, err := codec.Balise.Encode(m.Fields)
			require.NoError(t, err)
			require.Equal(t, longTelegram(m.Fields), again)
		}
	})
}
