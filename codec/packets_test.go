package codec_test

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

// pack is a second encoder, which knows no tables: it writes each field in its
// given width, and pads with zeros.
func pack(fields []codec.Field) []byte {
	all := new(big.Int)
	for _, f := range fields {
		all.Lsh(all, uint(f.Width)).Or(all, new(big.Int).SetUint64(f.Value))
	}
	return all.Lsh(all, uint(-bitsOf(fields)&7)).FillBytes(make([]byte, (bitsOf(fields)+7)/8))
}

func bitsOf(fields []codec.Field) int {
	bits := 0
	for _, f := range fields {
		bits += f.Width
	}
	return bits
}

// checkBothWays compares the codec with fields whose widths come from the standard.
func checkBothWays(t *testing.T, format codec.Format, fields []codec.Field, data []byte) {
	t.Helper()
	encoded, err := format.Encode(withoutLengths(fields))
	require.NoError(t, err)
	assert.Equal(t, data, encoded)

	m, err := format.Decode(data)
	require.NoError(t, err)
	difftest.Require(t, show(fields), show(m.Fields))
	for i, f := range m.Fields {
		assert.Equal(t, [2]int{bitsOf(fields[:i]), fields[i].Width}, [2]int{f.Offset, f.Width}, "offset and width of %s", f.Name)
		assert.False(t, f.Spare(), "%s=%d is spare", f.Name, f.Value)
	}
	assert.False(t, slices.ContainsFunc(m.Packets, func(p codec.Packet) bool { return p.Unknown }))
}

// stmMessage puts the headers of SUBSET-058 6.1.3.2 and 6.1.4.6 before a packet's body.
func stmMessage(tb testing.TB, id codec.PacketID, body string) []codec.Field {
	tb.Helper()
	bits := 8 + 13 + bitsOf(parse(tb, body))
	return parse(tb, fmt.Sprintf("NID_STM:8=20 L_MESSAGE:8=%d NID_PACKET:8=%d L_PACKET:13=%d %s", 2+(bits+7)/8, id, bits, body))
}

func TestSTMPackets(t *testing.T) {
	for _, p := range stmPackets {
		for _, body := range strings.Split(p.bodies, "|") {
			t.Run(fmt.Sprintf("STM-%d", p.id), func(t *testing.T) {
				fields := stmMessage(t, p.id, body)
				checkBothWays(t, codec.STM, fields, pack(fields))
			})
		}
	}
}

func TestSTMLayouts(t *testing.T) {
	require.Len(t, codec.STM.Layouts(), len(stmPackets))
	states := map[string]uint8{"PO": 1, "CO": 2, "DE": 3, "CS": 4, "HS": 6, "DA": 7, "FA": 8} // SUBSET-058 8.1.74
	for _, p := range stmPackets {
		t.Run(fmt.Sprintf("STM-%d", p.id), func(t *testing.T) {
			layout, ok := codec.STM.Packet(p.id)
			require.True(t, ok)
			assert.Equal(t, p.function, layout.Function)
			assert.Equal(t, p.direction, layout.Direction)
			assert.Equal(t, slices.Contains([]codec.PacketID{38, 39, 45, 161}, p.id), layout.Repeatable) // 6.1.4.11
			for name, state := range states {
				assert.Equal(t, strings.Contains(p.states, name), layout.AllowedIn(state), name)
			}
			for _, f := range parse(t, strings.ReplaceAll(p.bodies, "|", " ")) {
				assert.True(t, layout.Has(f.Name), f.Name)
			}
			assert.False(t, layout.Has("NID_STM"))
		})
	}
}

// telegramHeader is that of SUBSET-026 8.4.2.1, but for the value of M_VERSION.
const telegramHeader = "Q_UPDOWN:1=1 M_VERSION:7=%d Q_MEDIA:1=0 N_PIG:3=1 N_TOTAL:3=2 M_DUP:2=0 M_MCOUNT:8=255 " +
	"NID_C:10=352 NID_BG:14=9001 Q_LINK:1=1 "

// telegram puts the headers before a packet's body, and packet 255 after it.
func telegram(tb testing.TB, version uint8, id codec.PacketID, body string) []codec.Field {
	tb.Helper()
	if id != 0 { // SUBSET-026 7.4.2.0
		body = fmt.Sprintf("Q_DIR:2=1 L_PACKET:13=%d %s", 8+2+13+bitsOf(parse(tb, body)), body)
	}
	return parse(tb, fmt.Sprintf(telegramHeader+"NID_PACKET:8=%d %s NID_PACKET:8=255", version, id, body))
}

// longTelegram fills fields up to 830 bits with ones.
func longTelegram(fields []codec.Field) []byte {
	return pack(append(slices.Clone(fields), slices.Repeat([]codec.Field{{Width: 1, Value: 1}}, 830-bitsOf(fields))...))
}

func TestBalisePackets(t *testing.T) {
	tested := map[codec.PacketID]bool{255: true}
	for _, p := range balisePackets {
		tested[p.id] = true
		for _, body := range strings.Split(p.bodies, "|") {
			t.Run(fmt.Sprintf("%d in version %d", p.id, p.version>>4), func(t *testing.T) {
				fields := telegram(t, p.version, p.id, body)
				checkBothWays(t, codec.Balise, fields, longTelegram(fields))
			})
		}
	}
	repeatable := []codec.PacketID{0, 6, 44, 65, 66, 88, 136, 145, 254} // SUBSET-026 8.4.1.4
	for _, layout := range codec.Balise.Layouts() {
		assert.True(t, tested[layout.ID], "packet %d has no sample", layout.ID)
		assert.Equal(t, slices.Contains(repeatable, layout.ID), layout.Repeatable, "packet %d", layout.ID)
	}
}
