package subset094

import (
	"bytes"
	"encoding/hex"
	"math"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

func unhex(tb testing.TB, text string) []byte {
	tb.Helper()
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	require.NoError(tb, err)
	return data
}

// The comments give the bits after the 20 of the head, with the padding last.
var vectors = map[string]Message{
	"01 007 00000001 B":          simulation(StartTest, 10*time.Millisecond, false), // SUBSET-094 8.3.4.2.4
	"02 007 00000100 7":          simulation(PowerUp, 2569*time.Millisecond, true),  // 01 11
	"04 008 00000005 02 F":       {ID: Acknowledgement, Values: []uint32{5, 2}},
	"0A 005 A89A F":              trainStatus(dut.TrainInputs{}),                                                                      // 10 10 10 001 001 10 10
	"0A 005 6929 F":              trainStatus(dut.TrainInputs{Sleeping: true, Cab: dut.CabA, Direction: dut.Forward, Traction: true}), // 01 10 10 010 010 10 01
	"0A 005 99BA F":              trainStatus(dut.TrainInputs{PassiveShunting: true, Cab: dut.CabB, Direction: dut.Backward}),         // 10 01 10 011 011 10 10
	"0A 005 A49A F":              trainStatus(dut.TrainInputs{NonLeading: true}),                                                      // 10 10 01 001 001 10 10
	"0B 003 B":                   {ID: Isolation, Values: []uint32{2}},
	"18 00B 20000000 40000000 7": {ID: InhibitionAhead, Values: []uint32{1, 2, 3}}, // 001, 2, 3, 1
	"29 00B 60000000 00000000 1": {ID: FunctionsAhead, Values: []uint32{3, 0, 0}},
	"0C 004 BFF":                 {ID: SetSpeed, Values: []uint32{2, 1023}},
	"14 004 66B":                 {ID: BrakeStatus, Values: []uint32{1, 2, 1, 2, 2}}, // 01 10 01 10 10
	"15 004 CBF":                 {ID: BrakePressure, Values: []uint32{50}},          // 110010
	"1E 003 5":                   {ID: EntryType, Values: []uint32{2}},
	"52 004 F46":                 {ID: ExternalInterfaces, Values: []uint32{3, 3, 1, 0, 0, 1, 1, 0}},
	"46 003 7":                   {ID: ColdMovementStatus, Values: []uint32{1}},
	"32 007 0 00000009":          {ID: TractionSystem, Values: []uint32{0, 9}},
	"32 009 1 00C00000027F":      {ID: TractionSystem, Values: []uint32{1, 3, 9}}, // 0000000011, 9 in 32 bits, 111111
	"5A 005 12AB F":              {ID: Juridical, Record: []byte{0x12, 0xAB}},
	// After T_TEST: 01, 256 and 10 in 36 bits; 1 and 01 in 20 bits; 1000 in 12 bits.
	"3C 00F 00000009 400000402 00005 3E8": {ID: Odometry, Values: []uint32{9, 1, 256, 2, 1, 1, 1000}},
}

func TestBytes(t *testing.T) {
	for text, m := range vectors {
		data, err := m.Encode()
		require.NoError(t, err, text)
		require.Equal(t, unhex(t, text), data, text)
		read, err := Read(iotest.OneByteReader(bytes.NewReader(data)))
		require.NoError(t, err, text)
		difftest.Require(t, m, read, text)
	}
}

func TestCommands(t *testing.T) {
	eddy := dut.TrainCommands{InhibitEddyCurrentService: true, InhibitEddyCurrentEmergency: true}
	for text, c := range map[string]struct{ from, want dut.TrainCommands }{
		"16 003 9":    {dut.TrainCommands{ServiceBrake: true}, dut.TrainCommands{EmergencyBrake: true}},                       // 10 01
		"16 003 4":    {dut.TrainCommands{EmergencyBrake: true}, dut.TrainCommands{ServiceBrake: true, EmergencyBrake: true}}, // 01 00
		"17 004 4DF":  {want: dut.TrainCommands{InhibitRegenerativeBrake: true, InhibitEddyCurrentService: true}},             // 01 001 10
		"17 004 93F":  {want: dut.TrainCommands{InhibitMagneticShoeBrake: true, InhibitEddyCurrentEmergency: true}},           // 10 010 01
		"17 004 19F":  {want: eddy},                                                                                           // 00 011 00
		"17 004 21F":  {eddy, dut.TrainCommands{InhibitEddyCurrentEmergency: true}},                                           // 00 100 00
		"17 004 29F":  {eddy, dut.TrainCommands{InhibitEddyCurrentService: true}},                                             // 00 101 00
		"17 004 31F":  {from: eddy},                                                                                           // 00 110 00
		"28 004 5A F": {want: dut.TrainCommands{LowerPantograph: true, CloseAirFlaps: true}},
		"28 004 66 F": {want: dut.TrainCommands{LowerPantograph: true, OpenMainSwitch: true}},
		"28 004 A9 F": {want: dut.TrainCommands{TractionCutOff: true}},
	} {
		m, err := Read(bytes.NewReader(unhex(t, text)))
		require.NoError(t, err, text)
		got, err := command(c.from, m)
		require.NoError(t, err, text)
		difftest.Require(t, c.want, got, text)
	}
}

func TestOdometryAfterTwoSeconds(t *testing.T) {
	for motion, want := range map[dut.Motion][]uint32{
		{}: {300, 1, 0, 1, 0, 2, 0},
		{Position: 100, Speed: 10, Acceleration: 0.5}: {300, 1, 12100, 1, 11000, 2, 500},
		{Speed: 10, Acceleration: -1}:                 {300, 1, 1800, 1, 8000, 1, 1000},
		{Acceleration: -1}:                            {300, 2, 200, 2, 2000, 2, 1000},
		{Position: 20, Speed: -5, Acceleration: 1}:    {300, 1, 1200, 2, 3000, 1, 1000},
		{Acceleration: 4.095}:                         nil,
		{Speed: 262.143}:                              nil,
		{Position: etcs.Distance(math.Inf(1))}:        nil,
	} {
		m, err := odometry(3*time.Second, motion, 2*time.Second)
		require.Equal(t, want == nil, err != nil, motion)
		difftest.Require(t, want, m.Values, motion)
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"00 003 F":    "unknown NID_TEST_MESSAGE 0",
		"16 004 9 FF": "TIU-2-O-1 has L_TEST_MESSAGE 4, not 3",
		"5A 000 0":    "leaves no record",
		"5A FFF 0":    "JRI-1 is cut short",
	} {
		_, err := Read(bytes.NewReader(unhex(t, text)))
		require.ErrorContains(t, err, want)
	}
	for want, m := range map[string]Message{
		"message 3 is not supported": {ID: 3},
		"has 2 variables, not 0":     {ID: BrakeCommand},
		"2 bits of M_ISOLATION_ST":   {ID: Isolation, Values: []uint32{4}},
		"a record of 4093 bytes":     {ID: Juridical, Record: make([]byte, 4093)},
	} {
		_, err := m.Encode()
		require.ErrorContains(t, err, want)
	}
}

func FuzzRead(f *testing.F) {
	for text := range vectors {
		f.Add(unhex(f, text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := Read(bytes.NewReader(data))
		if err != nil {
			return
		}
		encoded, err := m.Encode()
		require.NoError(t, err)
		last := len(encoded) - 1
		require.Equal(t, data[:last], encoded[:last])
		require.Equal(t, encoded[last], encoded[last]|data[last], "only the padding may change, and to ones")
		_ = (&Link{}).accept(m)
	})
}
