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

// spareRanges lists the spare values of a variable, as in "0 5 9-15".
func spareRanges(v codec.Variable) string {
	var ranges []string
	for value := uint64(0); value < 1<<v.Width; value++ {
		if !v.Spare(value) {
			continue
		}
		from := value
		for value+1 < 1<<v.Width && v.Spare(value+1) {
			value++
		}
		ranges = append(ranges, strings.TrimSuffix(fmt.Sprintf("%d-%d", from, value), fmt.Sprintf("-%d", from)))
	}
	return strings.Join(ranges, " ")
}

// spareValues follows SUBSET-058 chapter 8, SUBSET-027 4.2 and SUBSET-026 7.5. A
// variable that is not named has none.
var spareValues = map[string]string{
	"0": `M_BIEB_CMD M_TIEDCBEB_CMD M_TIEDCBSB_CMD M_TIFLAP_CMD M_TIMS_CMD M_TIMSH_CMD M_TIPANTO_CMD M_TIRB_CMD
		M_TITR_C_CMD T_EB_MAXDELAY T_ODOMAXPROD`,
	"3": `M_BIEB_STATUS M_BISB_STATUS M_TITR_STATUS Q_ADDR_BI Q_ADDR_DMI_CHANNEL1 Q_ADDR_TI Q_DISPLAY_IS Q_SOUND
		M_BRAKE_POSITION M_DUP M_MAMODE M_NVCONTACT Q_DIFF Q_DIR Q_SCALE Q_LINKREACTION Q_PLATFORM Q_SUITABILITY`,
	"7":      "M_COLOUR_IS M_COLOUR_PS M_COLOUR_RS M_COLOUR_SP M_COLOUR_TS",
	"20-127": "N_ADDR_BI N_ADDR_DMI_CHANNEL1 N_ADDR_DMI_CHANNEL2 N_ADDR_DMI_CHANNEL3 N_ADDR_DMI_CHANNEL4 N_ADDR_JD N_ADDR_ODO N_ADDR_TI",
	"121-127": `V_DIFF V_EMA V_MAIN V_MAXTRAIN V_NVALLOWOVTRP V_NVKVINT V_NVLIMSUPERV V_NVONSIGHT V_NVSUPOVTRP V_NVREL
		V_NVSHUNT V_NVSTFF V_NVUNFIT V_AXLELOAD V_LX V_REVERSE V_TSR`,
	"121-126":                          "V_STMMAX V_STMSYS V_TARGET V_MAMODE V_STATIC",
	"121-125":                          "V_RELEASEDP V_RELEASEOL",
	"601-1022":                         "V_INTERV V_RELEASE",
	"601-1023":                         "V_PERMIT",
	"704-767 960-1023":                 "M_BUT_ATTRIB M_IND_ATTRIB", // 1x11xxxxxx
	"192-255 448-511 704-767 960-1023": "M_XATTRIBUTE",              // xx11xxxxxx
	"0-4 239-255":                      "L_MESSAGE",
	"21-31":                            "L_VALUE M_NVAVADH",
	"251-254":                          "M_BRAKE_PERCENTAGE_STM",
	"1-3":                              "M_FREQ",
	"3 5-6":                            "M_TIDIR_STATUS",
	"255":                              "N_LITER",
	"0 25-31":                          "NID_BUTPOS NID_INDPOS",
	"5-7":                              "NID_DMICHANNEL M_LEVEL M_LEVELTR",
	"0 5 9-15":                         "NID_STMSTATE",
	"0-1 9-15":                         "NID_STMSTATEORDER",
	"0-1 5-15":                         "NID_STMSTATEREQUEST",
	"0-1 3":                            "Q_ADDR_ODO",
	"0 101-255":                        "T_SOUND",
	"100-126":                          "YEAR",
	"0 13-14":                          "MONTH",
	"24-30":                            "HOUR",
	"60-62":                            "MINUTES SECONDS",
	"20-30":                            "TTS",
	"2-3":                              "M_AIRTIGHT Q_NVKVINTSET Q_TEXTCLASS",
	"13-127":                           "M_AXLELOADCAT",
	"5-255":                            "M_LOADINGGAUGE",
	"10-15":                            "M_NVEBCL",
	"6-15":                             "M_VOLTAGE",
	"18-31":                            "M_VERSION",
	"11-15":                            "NC_CDDIFF NC_CDTRAIN M_TRACKCOND M_TRACKCONDBC",
	"3-15":                             "NC_DIFF",
	"8-32767":                          "NC_TRAIN",
	"1001-1022":                        "M_CURRENT",
	"6-7":                              "M_LEVELTEXTDISPLAY",
	"0 16-255":                         "M_LINEGAUGE",
	"3-7":                              "M_LOC",
	"3 5 9-11 13":                      "M_MODETEXTDISPLAY",
	"14-15":                            "M_PLATFORM",
	"2-255":                            "Q_TEXT",
	"81-125 127":                       "M_AXLELOAD",
}

func TestSpareValues(t *testing.T) {
	want := map[string]string{"NID_STM": ""}
	sampled := header
	for _, p := range stmPackets {
		sampled += " " + p.bodies
	}
	for _, p := range balisePackets {
		sampled += " " + p.bodies
	}
	for _, f := range parse(t, strings.ReplaceAll(sampled, "|", " ")) {
		if f.Width < 16 { // TestMeanings has the wider ones
			want[f.Name] = ""
		}
	}
	for ranges, names := range spareValues {
		for name := range strings.FieldsSeq(names) {
			want[name] = ranges
		}
	}
	for name, ranges := range want {
		v, ok := codec.STM.Variable(name)
		if !ok {
			v, ok = codec.Balise.Variable(name)
		}
		require.True(t, ok, name)
		assert.Equal(t, ranges, spareRanges(v), name)
		assert.True(t, v.Spare(1<<v.Width), "%s, too wide", name)
	}
}

func TestMeanings(t *testing.T) {
	for format, meanings := range map[codec.Format]map[string]string{
		codec.STM: {
			"V_STMMAX=24": "120 km/h", "V_STMMAX=127": "no STM max speed", "D_STMSYS=32767": "327670 m",
			"V_EST=0x8000": "-32768 cm/s", "D_EST=0xFFFFFFFF": "-1 cm", "M_FREQ=255": "8160 Hz",
			"T_BRAKE_SERVICE=61": "3.05 s", "T_TRACTION_CUT_OFF=150": "1.50 s", "NID_TEST=9": "",
			"X_TEXT=65": "'A'", "X_TEXT=27": "", "NC_TRAIN=5": "freight train in P, passenger train",
			"NID_DRV_LANG=0x6465": "de", "NID_DRV_LANG=0x1B5B": "spare",
			"NID_OPERATIONAL_STM=0x0471FFFF": "0471", "NID_OPERATIONAL_STM=0x4A11FFFF": "spare", "NID_OPERATIONAL_STM=0xFFFFFFFF": "unknown",
			"M_IND_ATTRIB=0b0111111111": "not displayed", "M_IND_ATTRIB=0b1100000001": "white on dark blue",
			"M_BUT_ATTRIB=0b1110010000": "black on red, fast flashing in counterphase",
			"M_XATTRIBUTE=0b1001101011": "group 2, blue on yellow, slow flashing",
			"L_PACKET=1888":             "1888 bits", "L_PACKET=1889": "spare",
			"NID_PACKET=14": "State order to STM", "NID_PACKET=199": "spare", "NID_PACKET=200": "",
		},
		codec.Balise: {
			"M_VERSION=0x21": "version 2.1", "N_PIG=0": "balise 1 of the group", "L_PACKET=8191": "8191 bits",
			"D_LEVELTR=32767": "now", "D_LEVELTR=5": "", "M_NVKVINT=127": "2.54", "A_NVP12=63": "3.15 m/s²",
			"L_NVKRINT=5": "150 m", "L_NVKRINT=6": "200 m", "L_NVKRINT=31": "2700 m",
		},
	} {
		for field, want := range meanings {
			f := parse(t, field)[0]
			v, ok := format.Variable(f.Name)
			require.True(t, ok, field)
			assert.Equal(t, want, v.Describe(f.Value), field)
		}
	}
	_, ok := codec.Balise.Variable("V_STMMAX")
	assert.False(t, ok)
}

func TestDistanceFollowsTheScaleOfItsPacket(t *testing.T) {
	fields := header
	for scale := range 4 {
		fields += fmt.Sprintf(" NID_PACKET=41 Q_DIR=1 Q_SCALE=%d D_LEVELTR=25 M_LEVELTR=0 L_ACKLEVELTR=0 N_ITER=0", scale)
	}
	var got []string
	for _, f := range reread(t, codec.Balise, fields+" NID_PACKET=255").Fields {
		if f.Name == "D_LEVELTR" {
			got = append(got, f.Meaning())
		}
	}
	difftest.Assert(t, []string{"2.5 m", "25 m", "250 m", ""}, got)
}

func reread(t *testing.T, format codec.Format, fields string) codec.Message {
	t.Helper()
	data, err := format.Encode(parse(t, fields))
	require.NoError(t, err)
	m, err := format.Decode(data)
	require.NoError(t, err)
	return m
}

// The maxima that SUBSET-058 chapter 7 states for a count in one packet.
func TestMaximumOfAPacket(t *testing.T) {
	for _, c := range []struct {
		before, count, item, after string
		most                       int
	}{
		{"NID_PACKET=179 Q_FOLLOWING=0", "N_ITER", "NID_DATA=0 L_CAPTION=0 L_VALUE=0 N_ITER=0", "", 15},
		{"NID_PACKET=179 Q_FOLLOWING=0 N_ITER=1 NID_DATA=0", "L_CAPTION", "X_CAPTION=65", "L_VALUE=0 N_ITER=0", 40},
		{"NID_PACKET=180", "N_ITER", "NID_DATA=0 L_VALUE=0", "", 15},
		{"NID_PACKET=183 Q_FOLLOWING=0", "N_ITER", "NID_DATA=0 L_CAPTION=0 L_VALUE=0", "", 15},
		{"NID_PACKET=183 Q_FOLLOWING=0 N_ITER=1 NID_DATA=0", "L_CAPTION", "X_CAPTION=65", "L_VALUE=0", 40},
		{"NID_PACKET=45 D_ESTODO_BG=0", "N_LITER", "M_DATA=0", "", 222},
		{"NID_PACKET=23 M_TESTOK=0", "L_TEXT", "X_TEXT=65", "", 80},
		{"NID_PACKET=32", "N_ITER", "NID_BUTTON=0 NID_BUTPOS=1 NID_ICON=0 M_BUT_ATTRIB=0 L_CAPTION=0", "", 24},
		{"NID_PACKET=32 N_ITER=1 NID_BUTTON=0 NID_BUTPOS=1 NID_ICON=0 M_BUT_ATTRIB=0", "L_CAPTION", "X_CAPTION=65", "", 24},
		{"NID_PACKET=35", "N_ITER", "NID_INDICATOR=0 NID_INDPOS=1 NID_ICON=0 M_IND_ATTRIB=0 L_CAPTION=0", "", 24},
		{"NID_PACKET=35 N_ITER=1 NID_INDICATOR=0 NID_INDPOS=1 NID_ICON=0 M_IND_ATTRIB=0", "L_CAPTION", "X_CAPTION=65", "", 24},
		{"NID_PACKET=38 NID_XMESSAGE=0 M_XATTRIBUTE=0 Q_ACK=0", "L_TEXT", "X_TEXT=65", "", 80},
		{"NID_PACKET=46", "N_ITER", "NID_SOUND=0 Q_SOUND=0 N_ITER=0", "", 2},
		{"NID_PACKET=161 T_JD=0", "N_LITER", "M_DATA=0", "", 228},
	} {
		count := func(n int) codec.Field {
			m := reread(t, codec.STM, fmt.Sprintf("NID_STM=1 %s %s=%d %s %s", c.before, c.count, n, strings.Repeat(c.item+" ", n), c.after))
			return m.Packets[0].Fields[1+len(parse(t, c.before))] // L_PACKET has come in between
		}
		assert.False(t, count(c.most).Spare(), c.before)
		assert.True(t, count(c.most+1).Spare(), c.before)
		assert.Equal(t, fmt.Sprintf("above this packet's maximum of %d", c.most), count(c.most+1).Meaning())
	}
}
