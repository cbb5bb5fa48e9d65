package codec_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

// header is the 50 bits before the first packet of a telegram.
var header = fmt.Sprintf(telegramHeader, version2)

const (
	// stateReport is a packet of 25 bits.
	stateReport = " NID_PACKET:8=15 L_PACKET:13=25 NID_STMSTATE:4=7 "
	// conditionalOrder is a packet of 31 bits.
	conditionalOrder = " NID_PACKET:8=46 Q_DIR:2=1 L_PACKET:13=31 M_LEVELTR:3=0 N_ITER:5=0 "
)

func zeros(bytes int) string { return strings.Repeat(" RAW_BYTE:8=0 ", bytes) }

func checkError(t *testing.T, err error, want string) {
	t.Helper()
	var located *codec.Error
	require.ErrorAs(t, err, &located)
	assert.EqualError(t, located, want)
}

func TestDecodeErrors(t *testing.T) {
	for name, c := range map[string]struct {
		format  codec.Format
		bits    string
		want    string
		packets int // read before the fault
	}{
		"no format":  {0, "", "Format(0) is not a format", 0},
		"empty":      {codec.STM, "", "NID_STM at bit 0: the data ends after 0 of its 8 bits", 0},
		"no packet":  {codec.STM, "NID_STM:8=1 L_MESSAGE:8=2", "NID_PACKET at bit 16: the data ends after 0 of its 8 bits", 0},
		"too long":   {codec.STM, "NID_STM:8=1 L_MESSAGE:8=5" + stateReport, "L_MESSAGE at bit 8: says 5 bytes, but the message has 6", 0},
		"too short":  {codec.STM, "NID_STM:8=1 L_MESSAGE:8=9" + stateReport, "L_MESSAGE at bit 8: says 9 bytes, but the message has 6", 1},
		"cut inside": {codec.STM, "NID_STM:8=1 L_MESSAGE:8=6 NID_PACKET:8=15 L_PACKET:13=25", "NID_STMSTATE at bit 37: the data ends after 3 of its 4 bits; L_MESSAGE says 6 bytes, but the message has 5", 0},
		"a byte of padding": {
			codec.STM, "NID_STM:8=1 L_MESSAGE:8=7" + stateReport + zeros(1), "L_PACKET at bit 49: the data ends after 7 of its 13 bits", 1,
		},
		"L_PACKET too small": {
			codec.STM, "NID_STM:8=1 L_MESSAGE:8=6 NID_PACKET:8=15 L_PACKET:13=24 NID_STMSTATE:4=7",
			"L_PACKET at bit 24: says 24 bits, which leaves no room for NID_STMSTATE at bit 37", 0,
		},
		"L_PACKET too large": {
			codec.STM, "NID_STM:8=1 L_MESSAGE:8=6 NID_PACKET:8=15 L_PACKET:13=26 NID_STMSTATE:4=7",
			"L_PACKET at bit 24: says 26 bits, but packet 15 takes 25", 0,
		},
		"unknown packet of no length": {
			codec.STM, "NID_STM:8=1 L_MESSAGE:8=5 NID_PACKET:8=200 L_PACKET:13=0", "L_PACKET at bit 24: says 0 bits, but packet 200 takes 21", 0,
		},
		"unknown packet past the end": {
			codec.STM, "NID_STM:8=1 L_MESSAGE:8=5 NID_PACKET:8=200 L_PACKET:13=8191", "RAW_BYTE at bit 37: the data ends after 3 of its 8 bits", 0,
		},
		"count past the packet": {
			codec.STM, "NID_STM:8=1 L_MESSAGE:8=6 NID_PACKET:8=34 L_PACKET:13=26 N_ITER:5=31",
			"L_PACKET at bit 24: says 26 bits, which leaves no room for NID_BUTTON at bit 42", 0,
		},
		"header cut":    {codec.Balise, zeros(3), "M_MCOUNT at bit 17: the data ends after 7 of its 8 bits", 0},
		"no packet 255": {codec.Balise, header + conditionalOrder, "NID_PACKET at bit 81: the data ends after 7 of its 8 bits", 1},
		"105 bytes":     {codec.Balise, header + "NID_PACKET:8=255" + zeros(97), "a telegram has at most 104 bytes of user bits, but this has 105", 0},
		"packet 255 past bit 210 of a short telegram": {
			codec.Balise, header + "NID_PACKET:8=99 Q_DIR:2=1 L_PACKET:13=153 RAW_BIT:2=0" + zeros(16) + "NID_PACKET:8=255",
			"NID_PACKET at bit 203: the data ends after 7 of its 8 bits", 1,
		},
	} {
		t.Run(name, func(t *testing.T) {
			m, err := c.format.Decode(pack(parse(t, c.bits)))
			checkError(t, err, c.want)
			assert.Len(t, m.Packets, c.packets)
		})
	}
}

func TestEncodeErrors(t *testing.T) {
	for name, c := range map[string]struct {
		format codec.Format
		fields string
		want   string
	}{
		"no format":        {99, "", "Format(99) is not a format"},
		"nothing":          {codec.STM, "", "NID_STM at bit 0: expected NID_STM, but no more fields were given"},
		"no packet":        {codec.STM, "NID_STM=1", "NID_PACKET at bit 16: expected NID_PACKET, but no more fields were given"},
		"missing variable": {codec.STM, "NID_STM=1 NID_PACKET=15", "NID_STMSTATE at bit 37: expected NID_STMSTATE, but no more fields were given"},
		"wrong variable":   {codec.STM, "NID_STM=1 NID_PACKET=15 \x1b[0m=1", `NID_STMSTATE at bit 37: expected NID_STMSTATE, but "\x1b[0m" was given`},
		"extra variable":   {codec.STM, "NID_STM=1 NID_PACKET=18 Q_ACK=1", `NID_PACKET at bit 37: expected NID_PACKET, but "Q_ACK" was given`},
		"unmet condition":  {codec.STM, "NID_STM=1 NID_PACKET=5 M_LEVEL=2 NID_NTC=1", `M_MODESTM at bit 40: expected M_MODESTM, but "NID_NTC" was given`},
		"text too short":   {codec.STM, "NID_STM=1 NID_PACKET=23 M_TESTOK=1 L_TEXT=2 X_TEXT=65", "X_TEXT at bit 54: expected X_TEXT, but no more fields were given"},
		"value too wide":   {codec.STM, "NID_STM=1 NID_PACKET=15 NID_STMSTATE=16", "NID_STMSTATE at bit 37: 16 is too wide for 4 bits, which hold at most 15"},
		"id too wide":      {codec.STM, "NID_STM=1 NID_PACKET=274", "NID_PACKET at bit 16: 274 is too wide for 8 bits, which hold at most 255"},
		"wrong L_PACKET":   {codec.STM, "NID_STM=1 NID_PACKET=18 L_PACKET=22", "L_PACKET at bit 24: given as 22, but the length is 21 bits"},
		"wrong L_MESSAGE":  {codec.STM, "NID_STM=1 L_MESSAGE=7" + stateReport, "L_MESSAGE at bit 8: given as 7, but the length is 6 bytes"},
		"256 bytes":        {codec.STM, "NID_STM=1 NID_PACKET=200" + zeros(251), "L_MESSAGE at bit 8: the length is 256 bytes, but 8 bits hold at most 255"},
		"variable without a table": {
			codec.STM, "NID_STM=1 NID_PACKET=200 Q_ACK=1", `RAW_BYTE at bit 37: expected RAW_BYTE or RAW_BIT in a packet that has no table, but "Q_ACK" was given`,
		},
		"no packet 255": {
			codec.Balise, header + conditionalOrder, "NID_PACKET at bit 81: expected NID_PACKET (a telegram ends with packet 255), but no more fields were given",
		},
		"after packet 255": {codec.Balise, header + "NID_PACKET=255 Q_DIR=1", `expected nothing after packet 255, but "Q_DIR" was given`},
		"831 bits": {
			codec.Balise, header + "NID_PACKET=99 Q_DIR=1" + zeros(93) + strings.Repeat("RAW_BIT=0 ", 6) + "NID_PACKET=255",
			"NID_PACKET at bit 823: packet 255 ends at bit 831, but a telegram has 830 user bits",
		},
		"fault in a packet": {codec.Balise, header + "NID_PACKET=46 Q_DIR=4", "Q_DIR at bit 58: 4 is too wide for 2 bits, which hold at most 3"},
	} {
		t.Run(name, func(t *testing.T) {
			data, err := c.format.Encode(parse(t, c.fields))
			checkError(t, err, c.want)
			assert.Nil(t, data)
		})
	}
}

func TestUnknownPacketIsSkipped(t *testing.T) {
	for name, c := range map[string]struct {
		format codec.Format
		bits   string
	}{
		"supplier's packet": {codec.STM, "NID_STM:8=1 L_MESSAGE:8=9 NID_PACKET:8=200 L_PACKET:13=30 RAW_BYTE:8=15 RAW_BIT:1=1" + stateReport},
		"version 3.0":       {codec.Balise, fmt.Sprintf(telegramHeader, 0x30) + "NID_PACKET:8=46 Q_DIR:2=1 L_PACKET:13=31 RAW_BYTE:8=0 NID_PACKET:8=255"},
		"version 1 has no packet 0": {
			codec.Balise, fmt.Sprintf(telegramHeader, version1) + "NID_PACKET:8=0 Q_DIR:2=1 L_PACKET:13=23 NID_PACKET:8=255",
		},
	} {
		t.Run(name, func(t *testing.T) {
			fields := parse(t, c.bits)
			m, err := c.format.Decode(pack(fields))
			require.NoError(t, err)
			difftest.Assert(t, show(fields), show(m.Fields))
			require.Len(t, m.Packets, 2)
			assert.True(t, m.Packets[0].Unknown)
			assert.False(t, m.Packets[1].Unknown)
		})
	}
}
