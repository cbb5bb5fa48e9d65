package codec_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

// commonHeader is what follows L_MESSAGE, with the widths of SUBSET-027 4.2.3. With those two it has 308 bits.
var commonHeader = "YEAR:7=26 MONTH:4=12 DAY:5=21 HOUR:5=15 MINUTES:6=4 SECONDS:6=59 TTS:5=19 " +
	"Q_SCALE:2=1 NID_LRBG:24=16390 D_LRBG:15=120 Q_DIRLRBG:2=1 Q_DLRBG:2=1 L_DOUBTOVER:15=11 L_DOUBTUNDER:15=12 V_TRAIN:10=37 " +
	strings.Repeat("DRIVER_ID:8=63 ", 16) + "NID_ENGINE:24=77 M_VERSION:7=33 M_LEVEL:3=2 M_MODE:4=2 "

func record(tb testing.TB, id int, body string) []codec.Field {
	tb.Helper()
	bits := 308 + bitsOf(parse(tb, body))
	return parse(tb, fmt.Sprintf("NID_MESSAGE:8=%d L_MESSAGE:11=%d %s %s", id, (bits+7)/8, commonHeader, body))
}

const (
	rbc = "NID_C:10=1 NID_RBC:14=9 "
	// srAuthorisation has 92 bits, so 4 of padding.
	srAuthorisation = "NID_MESSAGE:8=2 L_MESSAGE:10=12 T_TRAIN:32=500 M_ACK:1=0 NID_LRBG:24=16390 Q_SCALE:2=2 D_SR:15=30 "
	// acknowledgement has 106 bits, so 6 of padding, which reach into a further byte of the record.
	acknowledgement = "NID_MESSAGE:8=146 L_MESSAGE:10=14 T_TRAIN:32=500 NID_ENGINE:24=77 T_TRAIN:32=400 "
	stopIfInSR      = "Q_UPDOWN:1=1 M_VERSION:7=32 Q_MEDIA:1=0 N_PIG:3=0 N_TOTAL:3=0 M_DUP:2=0 M_MCOUNT:8=255 NID_C:10=1 NID_BG:14=6 " +
		"Q_LINK:1=0 NID_PACKET:8=137 Q_DIR:2=1 L_PACKET:13=24 Q_SRSTOP:1=0 NID_PACKET:8=255 "

	trainStart = "V_MAXTRAIN:7=32 NC_CDTRAIN:4=2 NC_TRAIN:15=4 L_TRAIN:12=200 T_TRACTION_CUT_OFF:12=50 M_BRAKE_POSITION:2=0 M_NOM_ROT_MASS:5=16 "
	lambda     = "M_BRAKE_LAMBDA_CONF:3=5 T_BRAKE_SERVICE:12=80 T_BRAKE_SERVICE:12=90 "
	trainEnd   = "M_LOADINGGAUGE:8=1 N_AXLE:10=4 M_AXLELOADCAT:7=3 N_ITER:5=2 M_VOLTAGE:4=0 M_VOLTAGE:4=1 NID_CTRACTION:10=7 " +
		"N_ITER:5=1 NID_NTC:8=20 M_AIRTIGHT:2=1"
)

// recordBodies has, for each record that is not only a bit set, its bodies with the widths of SUBSET-027 4.2.4.
var recordBodies = map[int]string{
	1: "", 27: "",
	2: trainStart + "Q_BRAKE_CAPT_TYPE:1=0 M_BRAKE_PERCENTAGE:8=135 N_BRAKE_CONF:4=1 " + lambda + lambda + trainEnd + "|" +
		trainStart + "Q_BRAKE_CAPT_TYPE:1=1 N_BRAKE_CONF:4=0 M_BRAKE_GAMMA_CONF:4=9 T_BRAKE_EMERGENCY:12=40 N_BRAKE_SECTIONS:3=1 " +
		"V_BRAKE_EMERGENCY_COMP:10=0 A_BRAKE_EMERGENCY_COMP:8=100 " + strings.Repeat("M_KDRY_RST:5=18 ", 10) + "M_KWET_RST:5=17 " +
		"T_BRAKE_SERVICE:12=60 N_BRAKE_SECTIONS:3=1 V_BRAKE_SERVICE_COMP:10=0 A_BRAKE_SERVICE_COMP:8=80 " + trainEnd,
	3: "M_BRAKE_COMMAND_STATE:1=1", 4: "M_BRAKE_COMMAND_STATE:1=0",
	5: "NID_C:10=1 NID_RIU:14=3 NID_MESSAGE:8=155 L_MESSAGE:10=10 T_TRAIN:32=5 NID_ENGINE:24=77 :6=0",
	6: stopIfInSR, 7: "RAW_BYTE:8=200 RAW_BIT:1=1 RAW_BIT:1=0 RAW_BIT:1=0 RAW_BIT:1=0",
	8: "NID_C:10=1 NID_RIU:14=3 " + srAuthorisation + ":4=0", 9: rbc + srAuthorisation + ":4=0", 10: rbc + acknowledgement + ":6=0",
	11: "M_DRIVERACTIONS:8=14", 12: "NID_C:10=1 NID_ERRORBG:14=6 M_ERROR:8=1", 13: rbc + "M_ERROR:8=3",
	14: "NID_STMX:8=20 NID_STMEVENT:2=0 M_DISCSENDER:1=1 M_DISCTYPE:1=0 M_DISCREASON:8=5|" +
		"NID_STMX:8=20 NID_STMEVENT:2=1 NTC_IS_NOT_AVAILABLE:1=0 NTC_FAILED:1=1 NTC_NEEDS_DATA:1=0 NTC_BRAKE_DEMAND:1=0|" +
		"NID_STMX:8=20 NID_STMEVENT:2=2 NID_STMPACKET:8=15 L_PACKET:13=25 NID_STMSTATE:4=7",
	15: "M_COLD_MVT:2=2", 16: "Q_TEXT:8=1", 17: "Q_TEXT:8=0", 18: "L_TEXT:8=2 X_TEXT:8=79 X_TEXT:8=75", 19: "L_TEXT:8=0",
	20: "M_SDMTYPE:2=1 M_SDMSUPSTAT:3=4 V_PERM:10=80 V_SBI:10=86 V_TARGET:10=0 D_TARGET:15=700 V_RELEASE:10=1023 M_TTI:4=0",
	22: "S2:1=1 S1:1=0 SINFO:1=0", 24: "Q_RBCENTRY:2=0|Q_RBCENTRY:2=2 " + rbc + "NID_RADIO:64=0x123FFFFFFFFFFFFF",
	25: "D_SR:17=100000 V_SR:10=40", 26: "NID_NTC:8=20", 28: "NID_VBCMK:6=3 NID_C:10=1 T_VBC:8=9", 29: "NID_C:10=1 NID_VBCMK:6=3",
	30: "M_SLEEPING:1=1", 31: "M_PASSIVE_SHUNTING:1=1", 32: "M_NON_LEADING:1=1", 33: "M_RB_STATUS:1=1", 34: "M_MSB_STATUS:1=1",
	35: "M_ECB_STATUS:1=1", 36: "M_EP_STATUS:1=1", 37: "M_AB_STATUS:1=1",
	38: "M_CAB_A_STATUS:1=1 Q_CAB_B:1=0|M_CAB_A_STATUS:1=0 Q_CAB_B:1=1 M_CAB_B_STATUS:1=1",
	39: "M_DIRECTION_CONTROLLER:2=2", 40: "M_TRACTION_STATUS:1=1", 41: "M_TRAIN_DATA_ENTRY:2=1",
	42: "NID_NTC:8=20 M_NATIONAL_SYSTEM_ISOLATION:1=1", 43: "M_TCO_COMMAND_STATE:1=1", 44: "V_LSSMA:10=60",
	45: "Q_SCALE:2=1 N_TRACKCOND_TI:5=5 M_TRACKCOND_TI:4=1 D_MINSFE_TO_END:16=9 D_MAXSFE_TO_START:16=0x8000 " +
		"M_TRACKCOND_TI:4=6 D_MINSRE_TO_END:15=9 D_MAXSFE_TO_START:16=1 M_TRACKCOND_TI:4=7 M_VOLTAGE:4=2 NID_CTRACTION:10=3 D_MAXSFE_TO_START:16=1 " +
		"M_TRACKCOND_TI:4=8 M_CURRENT:10=50 D_MAXSFE_TO_START:16=1 " +
		"M_TRACKCOND_TI:4=9 D_MINSFE_TO_END:16=9 M_PLATFORM:4=2 Q_PLATFORM:2=1 D_MAXSFE_TO_START:16=1",
	46: "V_SETSPEED:10=1023",
	47: "Q_SERVICEBRAKEINTERFACE:1=1 Q_SERVICEBRAKEFEEDBACK:1=0 M_REGENERATIVEBRAKE:2=3 M_EDDYCURRENTBRAKE:2=2 " +
		"M_MAGNETICSHOEBRAKE:2=1 M_ELECTROPNEUMATICBRAKE:2=2 Q_SPECADDBRAKEINDADH:1=0 Q_TRACTIONCUTOFFINTERFACE:1=1",
	48: "NID_MN:24=0x12345F", 49: "NID_OPERATIONAL:32=0x123FFFFF", 255: "RAW_BIT:1=1 RAW_BIT:1=0 RAW_BIT:1=1 RAW_BIT:1=0",
}

// named drops the padding, which has no name.
func named(fields []codec.Field) []codec.Field {
	return slices.DeleteFunc(fields, func(f codec.Field) bool { return f.Name == "" })
}

func TestRecords(t *testing.T) {
	assert.Len(t, recordBodies, 48, "1 to 49 and 255, without 21 and 23")
	for id, bodies := range recordBodies {
		for body := range strings.SplitSeq(bodies, "|") {
			t.Run(strconv.Itoa(id), func(t *testing.T) {
				fields := record(t, id, body)
				data := pack(fields)
				checkBothWays(t, codec.Juridical, named(fields), data)
			})
		}
	}
}

func TestRecordBitSets(t *testing.T) {
	for _, set := range []struct {
		id, width int
		bits      map[int]string
	}{
		{21, 87, map[int]string{1: "LE01", 15: "LE15", 18: "MO03", 37: "MO22", 38: "ST01", 44: "TC01", 81: "DR01", 86: "LX01", 87: "LS01"}},
		{23, 23, map[int]string{
			1: "BALISE_READ_ERROR", 12: "UNAUTHORIZED_PASSING_OF_EOA_LOA", 14: "SR_DISTANCE_EXCEEDED", 16: "SR_STOP_ORDER",
			23: "RADIO_NETWORK_REGISTRATION_FAILED",
		}},
	} {
		for bit, name := range set.bits {
			body := strings.Repeat(":1=0 ", set.width-bit) + ":1=1 " + strings.Repeat(":1=0 ", bit-1)
			m, err := codec.Juridical.Decode(pack(record(t, set.id, body)))
			require.NoError(t, err)
			assert.Equal(t, 308+set.width, m.Bits)
			on := slices.DeleteFunc(m.Fields, func(f codec.Field) bool { return f.Offset < 308 || f.Value == 0 })
			assert.Equal(t, name+"=1", show(on))
		}
	}
}

func TestRecordAroundBytes(t *testing.T) {
	long := longTelegram(parse(t, stopIfInSR))
	fill := func(bits int) string { return strings.Repeat(":1=1 ", bits-82) }
	for name, test := range map[string]struct {
		id           int
		own, carried string
		payload      []byte
	}{
		"long telegram":  {6, "", stopIfInSR + fill(830), long},
		"short telegram": {6, "", stopIfInSR + fill(210), long[:27]},
		"from the RBC":   {9, rbc, srAuthorisation + ":4=0", pack(parse(t, srAuthorisation))},
		"to the RBC":     {10, rbc, acknowledgement + ":6=0", pack(parse(t, acknowledgement))},
		// Raw bits run to the end of the record, so they take in its padding.
		"damaged telegram": {6, "", "RAW_BYTE:8=160 RAW_BYTE:8=3" + strings.Repeat(" RAW_BIT:1=0", 4), []byte{160, 3}},
		"damaged message":  {9, rbc, "RAW_BYTE:8=24" + strings.Repeat(" RAW_BIT:1=0", 4), []byte{24}},
	} {
		t.Run(name, func(t *testing.T) {
			want := record(t, test.id, test.own+test.carried)
			data, err := codec.JuridicalRecord(withoutLengths(record(t, test.id, test.own)), test.payload)
			require.NoError(t, err)
			assert.Equal(t, pack(want), data)
			m, err := codec.Juridical.Decode(data)
			require.NoError(t, err)
			difftest.Assert(t, show(named(want)), show(m.Fields))
			again, err := codec.Juridical.Encode(m.Fields)
			require.NoError(t, err)
			assert.Equal(t, data, again)
		})
	}
	_, err := codec.JuridicalRecord(record(t, 1, ""), long)
	checkError(t, err, "NID_MESSAGE at bit 0: record 1 carries no telegram or message")
	_, err = codec.JuridicalRecord(withoutLengths(record(t, 255, "")), make([]byte, 2009))
	checkError(t, err, "L_MESSAGE at bit 8: the length is 2048 bytes, but 11 bits hold at most 2047")
}

func TestBadRecords(t *testing.T) {
	for want, data := range map[string][]byte{
		"12 bits follow the last variable of record 1":                                      pack(record(t, 1, ":8=0")),
		"M_DRIVERACTIONS at bit 308: the data ends after 4 of its 8 bits":                   pack(record(t, 11, "")),
		"L_MESSAGE at bit 8: says 39 bytes, but the message has 40":                         append(pack(record(t, 1, "")), 0),
		"L_MESSAGE at bit 340: says 14 bytes, but the record holds 15 of the radio message": pack(record(t, 10, rbc+acknowledgement+":14=0")),
		"L_PACKET at bit 326: says 26 bits, but packet 15 takes 25": pack(record(t, 14,
			"NID_STMX:8=20 NID_STMEVENT:2=2 NID_STMPACKET:8=15 L_PACKET:13=26 NID_STMSTATE:4=7")),
	} {
		_, err := codec.Juridical.Decode(data)
		checkError(t, err, want)
	}
	_, err := codec.Juridical.Encode(record(t, 1, "V_PERM=1"))
	checkError(t, err, `expected the end of the record, but "V_PERM" was given`)

	m, err := codec.Juridical.Decode(pack(record(t, 50, ":20=0")))
	require.NoError(t, err, "a spare type is skipped")
	assert.True(t, m.Fields[0].Spare())
}

func TestVariablesOfARecord(t *testing.T) {
	for name, width := range map[string]int{
		"L_MESSAGE": 11, "V_TRAIN": 10, "D_SR": 17, "V_TARGET": 10, "MO03": 1, // its own
		"NID_PACKET": 8, "D_NVOVTRP": 15, "NID_BG": 14, "T_TRAIN": 32, "Q_DIRTRAIN": 2, "NID_STMSTATE": 4,
	} {
		v, _ := codec.Juridical.Variable(name)
		assert.Equal(t, width, v.Width, name)
	}
	m, err := codec.Juridical.Decode(pack(record(t, 9, recordBodies[9])))
	require.NoError(t, err)
	assert.Equal(t, "300 m", m.Fields[len(m.Fields)-1].Meaning(), "D_SR of the message, by the message's Q_SCALE")
}

func FuzzDecodeRecord(f *testing.F) {
	for id, bodies := range recordBodies {
		for body := range strings.SplitSeq(bodies, "|") {
			f.Add(pack(record(f, id, body)))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if m, good := decodeAnything(t, codec.Juridical, data); good {
			again, err := codec.Juridical.Encode(m.Fields)
			require.NoError(t, err)
			require.Len(t, again, len(data))
			used := (m.Bits + 7) / 8
			require.Equal(t, zeroPadded(data[:used], m.Bits), zeroPadded(again[:used], m.Bits))
		}
	})
}

func BenchmarkEncodeMonitoringRecord(b *testing.B) {
	fields := record(b, 20, recordBodies[20])
	b.ReportAllocs()
	for b.Loop() {
		if _, err := codec.Juridical.Encode(fields); err != nil {
			b.Fatal(err)
		}
	}
}
