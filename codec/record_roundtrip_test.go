package codec

import (
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/stmtest/stmtest/internal/base/difftest"
)

// TestRecordRoundTrip gives random values to every record, and random bytes to those that carry what was received.
func TestRecordRoundTrip(t *testing.T) {
	l := Juridical.language()
	for _, table := range recordTables {
		if table.carries == sentRadio {
			continue
		}
		t.Run(strconv.Itoa(int(table.id)), rapid.MakeCheck(func(t *rapid.T) {
			d := &draft{subject: subject{version: 0x21, layout: &Layout{}}, choose: func(n *node) uint64 {
				if n.kind == kindRepeat {
					return rapid.Uint64Range(0, 3).Draw(t, n.def.name)
				} else if n.def.name == "NID_STMEVENT" {
					return rapid.Uint64Range(0, 1).Draw(t, n.def.name)
				}
				return rapid.Uint64Range(0, allOnes(n.def.width)).Draw(t, n.def.name)
			}}
			d.walk(l.header)
			d.fields[0].Value = uint64(table.id)
			d.walk(l.records.byID[table.id].nodes)

			data, err := Juridical.Encode(d.fields)
			if table.carries != noCargo && table.carries != stmPacket {
				data, err = JuridicalRecord(d.fields, rapid.SliceOfN(rapid.Byte(), 0, 120).Draw(t, "payload"))
			}
			require.NoError(t, err)
			m, err := Juridical.Decode(data)
			require.NoError(t, err)
			own := slices.Delete(m.Fields, 1, 2)[:len(d.fields)] // without L_MESSAGE
			for i, f := range own {
				own[i] = Field{Name: f.Name, Value: f.Value}
			}
			difftest.Require(t, d.fields, own)
		}))
	}
}
