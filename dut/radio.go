package dut

// RadioEvent is something that happens on the connection between an on-board and the RBC.
type RadioEvent string

// The radio events. Euroradio is the bench's matter, so the connection is the safe one above it.
const (
	// RadioCall is the on-board's request for a connection.
	RadioCall RadioEvent = "call"
	// RadioConnected is the answer that it is set up.
	RadioConnected RadioEvent = "connected"
	// RadioMessage and RadioReleased go either way.
	RadioMessage  RadioEvent = "message"
	RadioReleased RadioEvent = "released"
)

// Radio is a radio event.
type Radio struct {
	Event RadioEvent `json:"event"`
	// Data goes with RadioMessage: a message of SUBSET-026 chapter 8.
	Data Bytes `json:"hex,omitempty"`
}

// Record is a juridical message of SUBSET-027. It is an output.
type Record struct {
	Data Bytes `json:"hex"`
}

// Kind is "radio".
func (Radio) Kind() string { return "radio" }

// Kind is "record".
func (Record) Kind() string { return "record" }
