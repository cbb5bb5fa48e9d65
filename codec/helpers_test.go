package codec_test

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
)

func fromHex(tb testing.TB, text string) []byte {
	tb.Helper()
	data, err := hex.DecodeString(text)
	require.NoError(tb, err)
	return data
}

// parse reads fields written as NAME=VALUE or NAME:WIDTH=VALUE.
func parse(tb testing.TB, text string) []codec.Field {
	tb.Helper()
	var fields []codec.Field
	for word := range strings.FieldsSeq(text) {
		name, value, _ := strings.Cut(word, "=")
		name, width, sized := strings.Cut(name, ":")
		f := codec.Field{Name: name}
		var err error
		f.Value, err = strconv.ParseUint(value, 0, 64)
		require.NoError(tb, err, word)
		if sized {
			f.Width, err = strconv.Atoi(width)
			require.NoError(tb, err, word)
		}
		fields = append(fields, f)
	}
	return fields
}

func show(fields []codec.Field) string {
	words := make([]string, len(fields))
	for i, f := range fields {
		words[i] = fmt.Sprintf("%s=%d", f.Name, f.Value)
	}
	return strings.Join(words, " ")
}

func withoutLengths(fields []codec.Field) []codec.Field {
	return slices.DeleteFunc(slices.Clone(fields), func(f codec.Field) bool {
		return f.Name == "L_MESSAGE" || f.Name == "L_PACKET"
	})
}

// zeroPadded clears the padding after the bits used.
func zeroPadded(data []byte, bits int) []byte {
	data = slices.Clone(data)
	data[len(data)-1] &= 0xFF << (8*len(data) - bits)
	return data
}
