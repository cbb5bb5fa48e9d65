package timeline

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/shared"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
)

const head = "time,from,to,sap,hex\n"

func printed(t *testing.T, log string) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, File(&out, strings.NewReader(log), "log.csv", false))
	return out.String()
}

func row(tb testing.TB, seconds float64, f dut.Frame, t frame.Telegram) string {
	tb.Helper()
	t.Level = dut.SL4
	f, err := t.Encode(f)
	require.NoError(tb, err)
	return fmt.Sprintf("%.3f,%d,%d,%d,%X\n", seconds, f.From, f.To, f.SAP, []byte(f.Data))
}

// The frames are from several journeys, so together they have gaps, but none breaks a rule.
func TestCapturedFramesDecodeWithoutAFinding(t *testing.T) {
	data, err := os.ReadFile(shared.Path(t, "vectors/frames-captured.jsonl"))
	require.NoError(t, err)
	whole, second := head, 0
	for line := range bytes.Lines(data) {
		var v struct {
			Hex              dut.Bytes
			Sender, Receiver dut.Address
			DSAP             dut.SAP
			Packets          []int
			Seq              *uint32
		}
		require.NoError(t, json.Unmarshal(line, &v))
		second++
		one := fmt.Sprintf("%d,%d,%d,%d,%X\n", second, v.Sender, v.Receiver, v.DSAP, []byte(v.Hex))
		whole += one
		out := printed(t, head+one)
		assert.Contains(t, out, "Findings: 0\n")
		for _, packet := range v.Packets {
			assert.Contains(t, out, fmt.Sprintf("] STM-%d ", packet))
		}
		if v.Seq != nil {
			sequence, found := frame.Recover(dut.Frame{From: v.Sender, To: v.Receiver, SAP: v.DSAP, Data: v.Hex}, dut.SL4)
			assert.True(t, found)
			assert.Equal(t, *v.Seq, sequence)
		}
	}
	assert.Contains(t, printed(t, whole), "Findings: 0\n")
}

var fromSTM = dut.Frame{From: 70, To: 2, SAP: dut.SAPControl}

func TestADevicesTextStaysText(t *testing.T) {
	const hostile = "\x1b[2J\n\u202e\xff"
	fields := []codec.Field{{Name: "NID_STM", Value: 9}, {Name: "NID_PACKET", Value: 38}, {Name: "NID_XMESSAGE"}, {Name: "M_XATTRIBUTE"}, {Name: "Q_ACK"}, {Name: "L_TEXT", Value: uint64(len(hostile))}}
	for _, b := range []byte(hostile) {
		fields = append(fields, codec.Field{Name: "X_TEXT", Value: uint64(b)})
	}
	message, err := codec.STM.Encode(fields)
	require.NoError(t, err)
	out := printed(t, head+row(t, 0, fromSTM, frame.Telegram{Command: frame.Data, Body: message})+
		row(t, 1, fromSTM, frame.Telegram{Command: frame.Disconnect, Sequence: 1, Body: []byte(hostile)}))
	assert.Equal(t, 2, strings.Count(out, `"\x1b[2J\n\u202e\xff"`), out)
	assert.NotContains(t, out, "\x1b")
}

// BenchmarkAMillionFrames has a message to decode, judge and print in every frame.
func BenchmarkAMillionFrames(b *testing.B) {
	const frames = 1_000_000
	report := []byte{9, 6, 0x0F, 0x00, 0xCB, 0x80}
	status, err := codec.STM.Encode([]codec.Field{{Name: "NID_STM", Value: 9}, {Name: "NID_PACKET", Value: 7}, {Name: "Q_OVR_STATUS"}})
	require.NoError(b, err)
	log := bytes.NewBufferString(head)
	for i := range uint32(frames / 2) {
		log.WriteString(row(b, float64(i)/10, fromSTM, frame.Telegram{Command: frame.Data, Sequence: i, Body: report}))
		log.WriteString(row(b, float64(i)/10, dut.Frame{From: 2, To: 70, SAP: dut.SAPControl}, frame.Telegram{Command: frame.Data, Sequence: i, Body: status}))
	}
	b.ReportAllocs()
	for b.Loop() {
		require.NoError(b, File(io.Discard, bytes.NewReader(log.Bytes()), "log.csv", true))
	}
}
