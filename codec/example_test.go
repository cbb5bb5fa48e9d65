package codec_test

import (
	"fmt"

	"github.com/stmtest/stmtest/codec"
)

func ExampleFormat_Decode() {
	message, err := codec.STM.Decode([]byte{0x14, 0x06, 0x0F, 0x00, 0xCB, 0x80})
	if err != nil {
		panic(err)
	}
	for _, f := range message.Packets[0].Fields {
		fmt.Printf("%s=%d: %s\n", f.Name, f.Value, f.Meaning())
	}
	fmt.Println(message.Get("NID_STM"))
	fmt.Println(message.Packets[0].Get("NID_STM"))
	// Output:
	// NID_PACKET=15: State report from STM
	// L_PACKET=25: 25 bits
	// NID_STMSTATE=7: Data Available (DA)
	// 20 true
	// 0 false
}

// The lengths are left out, so they are computed.
func ExampleFormat_Encode() {
	data, err := codec.STM.Encode([]codec.Field{
		{Name: "NID_STM", Value: 20},
		{Name: "NID_PACKET", Value: 14},
		{Name: "NID_STMSTATEORDER", Value: 6},
	})
	fmt.Printf("% X %v\n", data, err)
	// Output: 14 06 0E 00 CB 00 <nil>
}

func ExampleField_Signed() {
	message, err := codec.STM.Decode([]byte{0x14, 0x0A, 0x2D, 0x01, 0xEF, 0xFF, 0xFF, 0xFC, 0xE0, 0x00})
	if err != nil {
		panic(err)
	}
	f := message.Packets[0].Fields[2]
	fmt.Println(f.Name, f.Value, f.Signed())
	// Output: D_ESTODO_BG 4294967196 -100
}

func ExampleError() {
	_, err := codec.STM.Decode([]byte{0x14, 0x06, 0x0F, 0x00, 0xD3, 0x80})
	fmt.Println(err)
	// Output: L_PACKET at bit 24: says 26 bits, but packet 15 takes 25
}

func ExampleFormat_Packet() {
	const hotStandby, dataAvailable = 6, 7
	layout, _ := codec.STM.Packet(18)
	fmt.Println(layout.Name, layout.Direction == codec.FromSTM, layout.AllowedIn(hotStandby), layout.AllowedIn(dataAvailable))
	// Output: National Trip Procedure true false true
}

func ExampleFormat_Variable() {
	v, _ := codec.STM.Variable("V_STMMAX")
	fmt.Println(v.Width, v.Describe(24), v.Spare(121))
	// Output: 7 120 km/h true
}
