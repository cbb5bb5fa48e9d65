package dut

// BusLevel says how far up the protocol stack a device's bus events are.
type BusLevel string

// The bus levels.
const (
	// Application is the level of Connect, Connected, Disconnect and Message.
	// The device has safety layers of its own, or none.
	Application BusLevel = ""
	// FDL is the level of Frame. The harness runs the safety layers of its end.
	FDL BusLevel = "fdl"
)

// Frame is the payload of one PROFIBUS FDL telegram: a SUBSET-057 telegram with
// its CRC. It goes either way. In a multicast, To is MulticastAddress.
type Frame struct {
	From Address `json:"from"`
	To   Address `json:"to"`
	SAP  SAP     `json:"sap"`
	Data Bytes   `json:"hex"`
}

// Kind is "frame".
func (Frame) Kind() string { return "frame" }
