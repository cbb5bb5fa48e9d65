package codec_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/internal/base/shared"
)

func ExampleShape() {
	user := make([]byte, 27) // the 210 bits of a short telegram
	copy(user, []byte{0xA0, 0x00, 0x7F})
	shaped, _ := codec.Shape(user)
	back, _ := codec.Deshape(shaped)
	fmt.Println(len(shaped), bytes.Equal(back, user))

	shaped[5] ^= 1
	_, err := codec.Deshape(shaped)
	fmt.Println(err)
	// Output:
	// 43 true
	// check bits b84 to b0 do not match the rest of the telegram (SUBSET-036 4.3.2.4)
}

func TestShapedVectors(t *testing.T) {
	data, err := os.ReadFile(shared.Path(t, "vectors/shaped.jsonl"))
	require.NoError(t, err)
	for i, line := range bytes.Split(bytes.TrimSpace(data), []byte("\n")) {
		var v struct {
			User   string `json:"user_hex"`
			Shaped string `json:"shaped_hex"`
		}
		require.NoError(t, json.Unmarshal(line, &v))
		shaped, err := codec.Shape(fromHex(t, v.User))
		require.NoError(t, err, "line %d", i+1)
		require.Equal(t, fromHex(t, v.Shaped), shaped, "line %d", i+1)
		user, err := codec.Deshape(fromHex(t, v.Shaped))
		require.NoError(t, err, "line %d", i+1)
		require.Equal(t, fromHex(t, v.User), user, "line %d", i+1)
	}
}

// checkShapeRoundTrip also shows that padding is ignored both ways.
func checkShapeRoundTrip(t *testing.T, user []byte, bits int) {
	t.Helper()
	want := bytes.Clone(user)
	want[bits/8] &= 0xFF << (8 - bits%8)
	shaped, err := codec.Shape(user)
	require.NoError(t, err)
	shaped[len(shaped)-1] |= 1
	back, err := codec.Deshape(shaped)
	require.NoError(t, err)
	require.Equal(t, want, back)
}

var userBitsBySize = map[int]int{104: 830, 27: 210}

func TestShapeRoundTrip(t *testing.T) {
	random := rand.NewChaCha8([32]byte{36})
	for _, size := range []int{104, 27} {
		user := bytes.Repeat([]byte{0xFF}, size)
		for range 500 {
			checkShapeRoundTrip(t, user, userBitsBySize[size])
			_, _ = random.Read(user)
		}
	}
}

func FuzzShapeAndDeshape(f *testing.F) {
	for _, size := range []int{104, 27} {
		shaped, err := codec.Shape(make([]byte, size))
		require.NoError(f, err)
		f.Add(shaped)
		f.Add(make([]byte, size))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if user, err := codec.Deshape(data); err == nil {
			data = user
			require.Contains(t, userBitsBySize, len(user))
		}
		if bits, ok := userBitsBySize[len(data)]; ok {
			checkShapeRoundTrip(t, data, bits)
			return
		}
		_, err := codec.Shape(data)
		require.ErrorContains(t, err, "want 104 (long telegram) or 27 (short)")
	})
}

func BenchmarkShapeLong(b *testing.B) {
	random := rand.NewChaCha8([32]byte{36})
	user := make([]byte, 104)
	b.ReportAllocs()
	for b.Loop() {
		_, _ = random.Read(user)
		if _, err := codec.Shape(user); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "telegrams/s")
}
