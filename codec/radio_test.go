package codec_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

// The widths in this file are those of SUBSET-026 7.4, 7.5, 8.6 and 8.7.
const (
	fromRBC   = "M_ACK:1=1 NID_LRBG:24=0x580001 "
	fromTrain = "NID_ENGINE:24=0xABCDEF "
	stamp     = "T_TRAIN:32=0x80000001 "
	shifted   = "Q_SCALE:2=1 D_REF:16=0xFF9C "

	located = " D_LRBG:15=250 Q_DIRLRBG:2=1 Q_DLRBG:2=0 L_DOUBTOVER:15=12 L_DOUBTUNDER:15=13 "
	report  = "NID_PACKET:8=0 L_PACKET:13=114 Q_SCALE:2=1 NID_LRBG:24=0x580001" + located +
		"Q_LENGTH:2=0 V_TRAIN:7=8 Q_DIRTRAIN:2=1 M_MODE:4=2 M_LEVEL:3=3 "
	endSection = " V_EMA:7=0 T_EMA:10=1023 N_ITER:5=0 L_ENDSECTION:15=2000 " +
		"Q_SECTIONTIMER:1=0 Q_ENDTIMER:1=0 Q_DANGERPOINT:1=0 Q_OVERLAP:1=0 "
	level2MA = "NID_PACKET:8=15 Q_DIR:2=1 L_PACKET:13=66 Q_SCALE:2=1" + endSection
)

var radioSamples = []struct {
	id   int
	body string
}{
	{2, fromRBC + "Q_SCALE:2=1 D_SR:15=300"},
	{3, fromRBC + level2MA + "NID_PACKET:8=21 Q_DIR:2=1 L_PACKET:13=54 Q_SCALE:2=1 D_GRADIENT:15=0 Q_GDIR:1=1 G_A:8=5 N_ITER:5=0"},
	{6, fromRBC}, {8, fromRBC + stamp}, {9, fromRBC + level2MA},
	{15, fromRBC + "NID_EM:4=9 " + shifted + "Q_DIR:2=1 D_EMERGENCYSTOP:15=700"},
	{16, fromRBC + "NID_EM:4=9"}, {18, fromRBC + "NID_EM:4=9"},
	{24, fromRBC}, {27, fromRBC + stamp}, {28, fromRBC + stamp},
	{32, fromRBC + "M_VERSION:7=33"}, {33, fromRBC + shifted + level2MA},
	{34, fromRBC + shifted + "Q_DIR:2=0 D_TAFDISPLAY:15=100 L_TAFDISPLAY:15=50"},
	{37, fromRBC + "NID_PACKET:8=136 Q_DIR:2=1 L_PACKET:13=38 Q_NEWCOUNTRY:1=0 NID_BG:14=7 " +
		"NID_PACKET:8=12 Q_DIR:2=1 L_PACKET:13=73 Q_SCALE:2=1 V_MAIN:7=20" + endSection},
	{39, "M_ACK:1=0 NID_LRBG:24=0xFFFFFF"}, {40, fromRBC}, {41, fromRBC}, {43, fromRBC},
	{45, fromRBC + "Q_ORIENTATION:1=1"},

	{129, fromTrain + report + "NID_PACKET:8=11 L_PACKET:13=122 NC_CDTRAIN:4=2 NC_TRAIN:15=4 L_TRAIN:12=400 " +
		"V_MAXTRAIN:7=32 M_LOADINGGAUGE:8=1 M_AXLELOADCAT:7=3 M_AIRTIGHT:2=1 N_AXLE:10=16 " +
		"N_ITER:5=2 M_VOLTAGE:4=0 M_VOLTAGE:4=1 NID_CTRACTION:10=3 N_ITER:5=1 NID_NTC:8=20"},
	{130, fromTrain + "NID_PACKET:8=1 L_PACKET:13=161 Q_SCALE:2=1 NID_LRBG:24=2 NID_PRVLRBG:24=1" + located +
		"Q_LENGTH:2=2 L_TRAININT:15=410 V_TRAIN:7=0 Q_DIRTRAIN:2=2 M_MODE:4=13 M_LEVEL:3=1 NID_NTC:8=20"},
	{132, fromTrain + "Q_MARQSTREASON:5=17 " + report + "NID_PACKET:8=9 L_PACKET:13=45 NID_LTRBG:24=0x580002"},
	{136, fromTrain + report + "NID_PACKET:8=4 L_PACKET:13=29 M_ERROR:8=8 " +
		"NID_PACKET:8=5 L_PACKET:13=53 NID_OPERATIONAL:32=0x4711FFFF " +
		"NID_PACKET:8=44 L_PACKET:13=39 NID_XUSER:9=102 RAW_BYTE:8=20 RAW_BIT:1=1"},
	{137, fromTrain + stamp + report}, {138, fromTrain + stamp + report}, {146, fromTrain + stamp},
	{147, fromTrain + "NID_EM:4=9 Q_EMERGENCYSTOP:2=3 " + report},
	{149, fromTrain + strings.NewReplacer("=114", "=129", "Q_LENGTH:2=0", "Q_LENGTH:2=1 L_TRAININT:15=410").Replace(report)},
	{150, fromTrain + strings.Replace(report, "Q_LENGTH:2=0", "Q_LENGTH:2=3", 1)},
	{153, fromTrain + "NID_C:10=352 NID_BG:14=7 Q_INFILL:1=1 " + report},
	{154, fromTrain}, {155, fromTrain}, {156, fromTrain},
	{157, fromTrain + "Q_STATUS:2=1 " + report}, {158, fromTrain + "NID_TEXTMESSAGE:8=200 " + report},
	{159, fromTrain + "NID_PACKET:8=2 L_PACKET:13=40 M_VERSION:7=33 N_ITER:5=1 M_VERSION:7=17"},
	{159, fromTrain + "NID_PACKET:8=3 L_PACKET:13=90 N_ITER:5=1 NID_RADIO:64=0x004912345FFFFFFF"},
}

// radioFields puts NID_MESSAGE, the right L_MESSAGE and T_TRAIN before a body.
func radioFields(tb testing.TB, id int, body string) []codec.Field {
	tb.Helper()
	fields := parse(tb, fmt.Sprintf("NID_MESSAGE:8=%d L_MESSAGE:10=0 T_TRAIN:32=123456 %s", id, body))
	fields[1].Value = uint64(bitsOf(fields)+7) / 8
	return fields
}

func TestRadioMessagesAsTheTablesPrintThem(t *testing.T) {
	sampled := map[int]bool{}
	for _, s := range radioSamples {
		sampled[s.id] = true
		t.Run(fmt.Sprint(s.id), func(t *testing.T) {
			fields := radioFields(t, s.id, s.body)
			data := pack(fields)
			checkBothWays(t, codec.Radio, fields, data)
			for cut := range data {
				_, err := codec.Radio.Decode(data[:cut])
				assert.Error(t, err, "cut to %d bytes", cut)
			}
		})
	}
	variable, _ := codec.Radio.Variable("NID_MESSAGE")
	for id := range 256 {
		assert.Equal(t, !sampled[id], variable.Spare(uint64(id)), "NID_MESSAGE=%d", id)
	}
}

func TestRadioMeanings(t *testing.T) {
	m, err := codec.Radio.Decode(pack(radioFields(t, 34, fromRBC+
		"Q_SCALE:2=2 D_REF:16=0xFF9C Q_DIR:2=0 D_TAFDISPLAY:15=7 L_TAFDISPLAY:15=0")))
	require.NoError(t, err)
	var got []string
	for _, f := range m.Fields {
		got = append(got, f.Meaning())
	}
	difftest.Assert(t, []string{
		"Track Ahead Free Request", "16 bytes", "1234.56 s", "acknowledgement required", "NID_C 352, NID_BG 1",
		"10 m", "-1000 m", "reverse", "70 m", "0 m",
	}, got)
}

func TestRadioSkipsWhatHasNoTable(t *testing.T) {
	for name, tc := range map[string]struct {
		id      int
		body    string
		unknown []bool
	}{
		"to the train": {24, fromRBC + "NID_PACKET:8=222 Q_DIR:2=1 L_PACKET:13=31 RAW_BYTE:8=7 " + level2MA, []bool{true, false}},
		"to the track": {136, fromTrain + report + "NID_PACKET:8=15 L_PACKET:13=22 RAW_BIT:1=1", []bool{false, true}},
		"message":      {99, "RAW_BYTE:8=7" + strings.Repeat(" RAW_BIT:1=1", 6), nil},
	} {
		fields := radioFields(t, tc.id, tc.body)
		m, err := codec.Radio.Decode(pack(fields))
		require.NoError(t, err, name)
		difftest.Assert(t, show(fields), show(m.Fields), name)
		var unknown []bool
		for _, p := range m.Packets {
			unknown = append(unknown, p.Unknown)
		}
		assert.Equal(t, tc.unknown, unknown, name)
	}
}

func TestRadioRefuses(t *testing.T) {
	wrongLength := radioFields(t, 155, fromTrain)
	wrongLength[1].Value++
	for want, fields := range map[string][]codec.Field{
		"L_MESSAGE at bit 8: ": wrongLength,
		"L_PACKET at bit 82: ": radioFields(t, 136, fromTrain+strings.Replace(report, "=114", "=115", 1)),
		"NID_PACKET at bit 75: message 3 must have packet 15 here":       radioFields(t, 3, fromRBC),
		"NID_PACKET at bit 74: message 136 must have packet 0 or 1 here": radioFields(t, 136, fromTrain+level2MA),
		"NID_PACKET at bit 188: message 129 must have packet 11 here":    radioFields(t, 129, fromTrain+report),
	} {
		_, err := codec.Radio.Decode(pack(fields))
		assert.ErrorContains(t, err, want)
		_, err = codec.Radio.Encode(fields)
		assert.ErrorContains(t, err, want)
	}
}

func FuzzDecodeRadio(f *testing.F) {
	for _, s := range radioSamples {
		data := pack(radioFields(f, s.id, s.body))
		f.Add(data)
		f.Add(slices.Clone(data[:len(data)-1]))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if m, good := decodeAnything(t, codec.Radio, data); good {
			again, err := codec.Radio.Encode(m.Fields)
			require.NoError(t, err)
			require.Equal(t, zeroPadded(data, m.Bits), again)
		}
	})
}
