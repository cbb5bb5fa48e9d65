package frame_test

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/base/shared"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
)

func framed(from, to dut.Address, sap dut.SAP, text string) dut.Frame {
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		panic(err)
	}
	return dut.Frame{From: from, To: to, SAP: sap, Data: data}
}

func encode(t *testing.T, telegram frame.Telegram, like dut.Frame) dut.Frame {
	t.Helper()
	like.Data = nil
	f, err := telegram.Encode(like)
	require.NoError(t, err)
	return f
}

func TestTheStandardsExamples(t *testing.T) {
	prefix := frame.Prefix{3, 0, 0}
	for clause, c := range map[string]struct {
		frame    dut.Frame
		telegram frame.Telegram
	}{
		"5.3.1.7 authentication": {
			framed(8, 1, 3, "68 83 F0CDAB89 202A5DE9BA6D"),
			frame.Telegram{Level: dut.SL4, Command: frame.Authentication, Sequence: 0x01234568, Number: 0x89ABCDF0},
		},
		"5.3.1.7 acknowledgement": {
			framed(1, 8, 3, "F0 84 68452301 A62A7197C585"),
			frame.Telegram{Level: dut.SL4, Command: frame.AuthenticationAck, Sequence: 0x89ABCDF0, Number: 0x01234568},
		},
		"5.3.1.8": {
			framed(8, 1, 9, "31 06 816E5E07"),
			frame.Telegram{Level: dut.SL2, Command: frame.Idle, Sequence: 0x60344931},
		},
		"6.2.1.6, with its real length of 19h": {
			framed(1, 127, 0x20, "030000 A1 2C300100 030000 2C300100 43E86401 6F1B3EEC4BE5"),
			frame.Telegram{
				Level: dut.SL4, Command: frame.Sync, Sequence: 0x1302C,
				LinkPrefix: prefix, TimePrefix: prefix, Number: 0x1302C, Time: 0x0164E843,
			},
		},
	} {
		difftest.Assert(t, c.frame, encode(t, c.telegram, c.frame), clause)
		assert.True(t, frame.Verify(c.frame, c.telegram.Level, c.telegram.Sequence), clause)
	}
	multicast := framed(0x53, 127, 0x21, "030000 8D EFCDAB89 97E4C3C16A30")
	assert.True(t, frame.Verify(multicast, dut.SL4, 0), "10.2.1.2.1")
	assert.True(t, frame.Verify(multicast, dut.SL2, 0), "10.2.1.2.2")
}

func TestTheImplicitDataCounts(t *testing.T) {
	const idle, sequence = "31 06 816E5E07", 0x60344931 // SUBSET-057 5.3.1.8
	for _, f := range []dut.Frame{framed(9, 1, 9, idle), framed(8, 2, 9, idle), framed(8, 1, 8, idle), framed(8, 1, 9, idle+"00")} {
		assert.False(t, frame.Verify(f, dut.SL2, sequence), "%v", f)
	}
	for bit := 8; bit < 32; bit++ {
		assert.False(t, frame.Verify(framed(8, 1, 9, idle), dut.SL2, sequence^1<<bit))
	}
	assertEveryBitCounts(t, framed(8, 1, 9, idle), dut.SL2, sequence)
}

func assertEveryBitCounts(t *testing.T, f dut.Frame, level dut.SafetyLevel, sequence uint32) {
	t.Helper()
	f.Data = slices.Clone(f.Data)
	for bit := range 8 * len(f.Data) {
		f.Data[bit/8] ^= 1 << (bit % 8)
		assert.False(t, frame.Verify(f, level, sequence), "bit %d", bit)
		f.Data[bit/8] ^= 1 << (bit % 8)
	}
}

func TestCapturedFrames(t *testing.T) {
	commands := map[string]frame.Command{
		"connect_request": frame.ConnectRequest, "connect_confirm": frame.ConnectConfirm, "authentication": frame.Authentication,
		"ready_to_run": frame.ReadyToRun, "idle": frame.Idle, "disconnect": frame.Disconnect, "data": frame.Data,
		"sync_and_reference_time": frame.Sync, "stl_startup_multicast": frame.Startup, "multicast_data": frame.MulticastData,
	}
	text, err := os.ReadFile(shared.Path(t, "vectors/frames-captured.jsonl"))
	require.NoError(t, err)
	require.NotEmpty(t, text)
	for line := range bytes.Lines(text) {
		var v struct {
			Hex              dut.Bytes
			Sender, Receiver dut.Address
			DSAP             dut.SAP
			Kind             string
			SL               dut.SafetyLevel
			Seq              uint32
			App              dut.Bytes    `json:"app_hex"`
			Stamp            frame.Millis `json:"stl_timestamp"`
		}
		require.NoError(t, json.Unmarshal(line, &v))
		t.Run(v.Kind, func(t *testing.T) {
			f := dut.Frame{From: v.Sender, To: v.Receiver, SAP: v.DSAP, Data: v.Hex}
			var telegram frame.Telegram
			require.NoError(t, telegram.Parse(f))
			require.Contains(t, commands, v.Kind)
			assert.Equal(t, commands[v.Kind], telegram.Command)
			assert.Equal(t, v.SL, telegram.Level)
			if v.App != nil {
				assert.Equal(t, []byte(v.App), telegram.Body)
				assert.Equal(t, v.Stamp, telegram.Time)
			}
			telegram.Sequence |= v.Seq &^ 0xFF
			difftest.Assert(t, f, encode(t, telegram, f))
			if v.SL != dut.SL0 {
				assert.True(t, frame.Verify(f, v.SL, v.Seq))
				assertEveryBitCounts(t, f, v.SL, v.Seq)
			}
		})
	}
}

func TestMalformedFrames(t *testing.T) {
	for want, f := range map[string]dut.Frame{
		"ends before its command":            framed(1, 2, 3, "00"),
		"command 46h":                        framed(1, 2, 3, "00 46"),
		"command CDh":                        framed(1, 127, 3, "030000 CD 00000000 00000000"),
		"short for STL_Time_Stamp at byte 3": framed(1, 2, 3, "00 C9 000000"),
		"1 bytes too many":                   framed(1, 2, 3, "00 C6 00"),
		"not the random number":              framed(1, 2, 3, "01 C0 02000000 0000 030000 00 030000 00000000 00000000"),
		"New_setup_desired is 2":             framed(1, 2, 3, "00 C5 02 00"),
		"text has 41 bytes":                  framed(1, 2, 3, "00 C5 01 00"+strings.Repeat("20", 41)),
		"245 bytes":                          framed(1, 2, 3, "00 C9"+strings.Repeat("00", 243)),
	} {
		assert.ErrorContains(t, new(frame.Telegram).Parse(f), want)
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(framed(8, 1, 3, "68 83 F0CDAB89 202A5DE9BA6D").Data), false)
	f.Add([]byte(framed(8, 1, 3, "01 C0 01000000 F401 030000 00 030000 10000000 FFFFFFFF").Data), false)
	f.Add([]byte(framed(1, 127, 32, "030000 A1 2C300100 030000 2C300100 43E86401 6F1B3EEC4BE5").Data), true)
	f.Fuzz(func(t *testing.T, data []byte, multicast bool) {
		in := dut.Frame{From: 8, To: 1, SAP: 3, Data: data}
		if multicast {
			in.To = dut.MulticastAddress
		}
		var telegram frame.Telegram
		fields, err := telegram.Describe(in)
		if err != nil {
			return
		}
		offset := 0
		for _, field := range fields {
			require.Equal(t, offset, field.Offset)
			offset += field.Width
		}
		require.Equal(t, 8*len(data), offset)
		out := encode(t, telegram, in)
		require.True(t, frame.Verify(out, telegram.Level, telegram.Sequence))
		end := len(data) - map[dut.SafetyLevel]int{dut.SL2: 4, dut.SL4: 6}[telegram.Level]
		require.Equal(t, data[:end], []byte(out.Data[:end]))
	})
}
