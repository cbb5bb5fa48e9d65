package dut

// Address is a PROFIBUS station address (SUBSET-035 6.4).
type Address uint8

// The fixed addresses.
const (
	ControlAddress   Address = 2
	MulticastAddress Address = 127
)

// SAP is a service access point, which selects an on-board function (SUBSET-035 6.5).
type SAP uint8

// The service access points of table 6.5.1.5.
const (
	SAPDMI3          SAP = 0
	SAPDMI4          SAP = 1
	SAPJD            SAP = 2
	SAPDMI1          SAP = 4
	SAPDMI2          SAP = 5
	SAPReferenceTime SAP = 32
	SAPControl       SAP = 33
	SAPTIU           SAP = 37
	SAPBIU           SAP = 38
	SAPOdometer      SAP = 39
)

// SafetyLevel is a connection's safety protocol (SUBSET-035 6.2): 0, 2 or 4.
type SafetyLevel uint8

// The safety levels.
const (
	SL0 SafetyLevel = 0
	SL2 SafetyLevel = 2
	SL4 SafetyLevel = 4
)

// Link names a connection, the same from both ends. In a multicast, STM is
// MulticastAddress.
type Link struct {
	STM     Address `json:"stm"`
	Onboard Address `json:"onboard"`
	SAP     SAP     `json:"sap"`
}

// Connect is an STM's request to open a connection. The on-board answers with
// Connected or Disconnect.
type Connect struct {
	Link
	Safety SafetyLevel `json:"safety"`
}

// Connected tells an STM that its connection can carry messages.
type Connected struct {
	Link
}

// Disconnect closes or refuses a connection, from either end.
type Disconnect struct {
	Link
	// Final forbids opening the connection again.
	Final bool `json:"final"`
}

// Message is one SUBSET-058 application message, from either end.
type Message struct {
	Link
	Data Bytes `json:"hex"`
}

// Kind is "connect".
func (Connect) Kind() string { return "connect" }

// Kind is "connected".
func (Connected) Kind() string { return "connected" }

// Kind is "disconnect".
func (Disconnect) Kind() string { return "disconnect" }

// Kind is "message".
func (Message) Kind() string { return "message" }
