package codec

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/stmtest/stmtest/internal/base/difftest"
)

// radioRoundTrip builds a message with its required packets and some more, and requires it to come back as it was.
func radioRoundTrip(t difftest.T, m *radioMessage, more []PacketID, choose func(*node) uint64) {
	d := &draft{subject: subject{format: Radio, version: 0x21, layout: &Layout{}}, choose: choose}
	d.walk(Radio.language().header)
	d.fields[0].Value = uint64(m.id)
	d.walk(m.nodes)
	var packets []PacketID
	for _, required := range m.required {
		packets = append(packets, required[0])
	}
	for _, id := range append(packets, more...) {
		d.layout = m.tables.layouts[id]
		d.walk(d.layout.nodes)
	}

	data, err := Radio.Encode(d.fields)
	if d.bits > 8*1023 { // SUBSET-026 7.5.1.48
		require.Error(t, err)
		return
	}
	require.NoError(t, err)
	got, err := Radio.Decode(data)
	require.NoError(t, err)
	require.Equal(t, d.bits, got.Bits)
	fields := slices.DeleteFunc(got.Fields, func(f Field) bool { return f.Name == "L_MESSAGE" || f.Name == "L_PACKET" })
	for i, f := range fields {
		fields[i] = Field{Name: f.Name, Value: f.Value}
	}
	difftest.Require(t, d.fields, fields)
}

// TestRadioRoundTrip tries every message alone, and every packet in a message of its direction.
func TestRadioRoundTrip(t *testing.T) {
	try := func(m *radioMessage, more ...PacketID) {
		t.Run(fmt.Sprintf("%d%d", m.id, more), func(t *testing.T) {
			for _, extreme := range []func(*node) uint64{
				func(*node) uint64 { return 0 },
				func(n *node) uint64 { return n.def.min },
				func(n *node) uint64 { return n.def.max },
				func(n *node) uint64 { return allOnes(n.def.width) },
			} {
				radioRoundTrip(t, m, more, extreme)
			}
			rapid.Check(t, func(t *rapid.T) {
				radioRoundTrip(t, m, more, func(n *node) uint64 {
					if n.kind == kindRepeat {
						return rapid.Uint64Range(0, 3).Draw(t, n.def.name)
					}
					return rapid.Uint64Range(0, allOnes(n.def.width)).Draw(t, n.def.name)
				})
			})
		})
	}
	messages := Radio.language().messages
	for _, m := range messages {
		if m != nil {
			try(m)
		}
	}
	for _, m := range []*radioMessage{messages[24], messages[136]} {
		for _, layout := range m.tables.layouts {
			if layout != nil {
				try(m, layout.ID)
			}
		}
	}
}
