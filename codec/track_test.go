package codec_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
)

// The lists of SUBSET-026 7.4.1.1 and 6.5.1.5.2, but for packet 255.
func TestPacketsOfEachVersion(t *testing.T) {
	both := []int{
		2, 3, 5, 6, 12, 15, 16, 21, 27, 39, 41, 42, 44, 45, 46, 49, 51, 57, 58, 63, 65, 66, 67, 68, 70, 71, 72, 79, 80, 90,
		131, 132, 133, 134, 135, 136, 137, 138, 139, 140, 141, 145, 254,
	}
	for version, own := range map[uint8][]int{
		version1: {200, 203, 206, 207, 239},
		version2: {0, 13, 40, 52, 64, 69, 76, 88, 143, 180, 181},
	} {
		for id := range 255 {
			// The number of a packet means its name if it has a table, even where the rest is missing.
			m, _ := codec.Balise.Decode(pack(parse(t, fmt.Sprintf(telegramHeader+"NID_PACKET:8=%d", version, id))))
			i := slices.IndexFunc(m.Fields, func(f codec.Field) bool { return f.Name == "NID_PACKET" })
			require.Positive(t, i)
			want := slices.Contains(both, id) || slices.Contains(own, id)
			assert.Equal(t, want, m.Fields[i].Meaning() != "", "packet %d in version %#x", id, version)
		}
	}
}

// Each row gives the meaning of its last field, in version 1.x (SUBSET-026 6.5.1.5) and in 2.x (7.5).
func TestTrackMeaningsByVersion(t *testing.T) {
	const (
		condition = "NID_PACKET=68 Q_DIR=1 Q_SCALE=1 Q_TRACKINIT=0 D_TRACKCOND=0 L_TRACKCOND=0 M_TRACKCOND="
		position  = "NID_PACKET=79 Q_DIR=1 Q_SCALE=1 Q_NEWCOUNTRY=0 NID_BG=1 D_POSOFF=0 Q_MPOSITION=0 M_POSITION="
		train     = "NID_PACKET=140 Q_DIR=1 NID_OPERATIONAL="
		network   = "NID_PACKET=45 Q_DIR=1 NID_MN="
		revoked   = "NID_PACKET=66 Q_DIR=1 NID_TSR="
	)
	for _, c := range []struct{ fields, rest, older, current string }{
		{condition + "1", "N_ITER=0", "non stopping area, bridge", "tunnel stopping area"},
		{condition + "10", "N_ITER=0", "spare", "no eddy current brake for emergency braking"},
		{position + "1048575", "N_ITER=0", "no position from here on", "1048575 m"},
		{train + "0xFFFFFFFF", "", "unknown", "spare"},
		{train + "0x0471FFFF", "", "0471", "0471"},
		{network + "0x26210F", "", "26210", "26210"},
		{network + "0x2621AF", "", "spare", "spare"},
		{revoked + "126", "", "from a balise, loop or RIU", "from a balise, loop or RIU"},
		{revoked + "127", "", "from an RBC", "from an RBC"},
	} {
		for version, want := range map[uint8]string{version1: c.older, version2: c.current} {
			before := fmt.Sprintf(telegramHeader, version) + c.fields
			m := reread(t, codec.Balise, before+" "+c.rest+" NID_PACKET=255")
			got := m.Fields[len(parse(t, before))] // L_PACKET has come in between
			assert.Equal(t, want, got.Meaning(), "%s in version %#x", c.fields, version)
		}
	}
}

func TestTrackMeanings(t *testing.T) {
	for field, want := range map[string]string{
		"M_CURRENT=1000": "10000 A", "M_LINEGAUGE=0b1010": "GA, GC", "M_PLATFORM=13": "1100 mm",
		"M_POSITION=9999999": "9999999 m", "M_POSITION=10000000": "spare", "M_POSITION=16777215": "no position from here on",
		"NID_RADIO=0x0049123FFFFFFFFF": "0049123", "NID_RADIO=0xE049123FFFFFFFFF": "spare",
		"NID_RADIO=0xFFFFFFFFFFFFFFFF": "short number stored on board",
		"X_TEXT=0xE9":                  "'é'", "X_TEXT=0x1B": "", "X_TEXT=0x9B": "",
		"M_AXLELOAD=45": "22.5 t", "M_TRACTION=1": "DC 3 kV, Italy", "M_TRACTION=4": "not interoperable",
	} {
		f := parse(t, field)[0]
		v, ok := codec.Balise.Variable(f.Name)
		require.True(t, ok, field)
		assert.Equal(t, want, v.Describe(f.Value), field)
	}
}
