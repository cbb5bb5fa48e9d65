// Package subset094 is the laboratory's end of the test adaptor interface of
// SUBSET-094 3.1.0, clause 8.3, over TCP: the messages of SIM, TIU, ODO, CMD,
// TDA and JRI, and a link that carries the port's events in them in real time.
package subset094

import (
	"errors"
	"fmt"
	"io"
)

// ID is NID_TEST_MESSAGE.
type ID uint8

// The messages of table 14 that the link sends or may receive.
const (
	StartTest          ID = 1
	PowerUp            ID = 2
	Acknowledgement    ID = 4
	TrainStatus        ID = 10
	Isolation          ID = 11
	SetSpeed           ID = 12
	BrakeStatus        ID = 20
	BrakePressure      ID = 21
	BrakeCommand       ID = 22
	BrakeInhibition    ID = 23
	InhibitionAhead    ID = 24
	EntryType          ID = 30
	TrainData          ID = 31
	TrainInterfaces    ID = 32
	TrainFunctions     ID = 40
	FunctionsAhead     ID = 41
	TractionSystem     ID = 50
	PassengerDoors     ID = 51
	AllowedCurrent     ID = 52
	Odometry           ID = 60
	ColdMovementStatus ID = 70
	ExternalEntryType  ID = 80
	ExternalTrainData  ID = 81
	ExternalInterfaces ID = 82
	Juridical          ID = 90
)

// Message is a test message.
type Message struct {
	ID ID
	// Values are the variables after L_TEST_MESSAGE, in the standard's order.
	Values []uint32
	// Record is the SUBSET-027 message in JRI-1.
	Record []byte
}

type variable struct {
	name string
	bits int
}

type layout struct {
	name      string
	variables []variable
}

const (
	idBits     = 8
	lengthBits = 12
	headBits   = idBits + lengthBits
	headBytes  = 3
	maxLength  = 1<<lengthBits - 1 // SUBSET-094 8.3.3.5
)

var (
	labClock = variable{"T_TEST", 32}
	toStart  = variable{"D_TEST_TO_START", 32}
	toEnd    = variable{"D_TEST_TO_END", 32}

	entryType       = []variable{{"M_TRAINDATAENTRYTYPE", 3}}
	trainInterfaces = []variable{
		{"M_REGENERATIVEBRAKE", 2}, {"M_EDDYCURRENTBRAKE", 2}, {"M_MAGNETICSHOEBRAKE", 2}, {"M_ELECTROPNEUMATICBRAKE", 2},
		{"Q_SPECADDBRAKEINDADH", 1}, {"Q_TRACTIONCUTOFFINTERFACE", 1}, {"Q_SERVICEBRAKEINTERFACE", 1}, {"Q_SERVICEBRAKEFEEDBACK", 1},
	}
)

var layouts = map[ID]layout{
	StartTest:       {"SIM-1", []variable{labClock, {"M_STARTTEST", 2}}},          // 8.3.2.2
	PowerUp:         {"SIM-2", []variable{labClock, {"M_POWERUPEVC", 2}}},         // 8.3.2.3
	Acknowledgement: {"SIM-4", []variable{labClock, {"NID_TEST_MESSAGE_ACK", 8}}}, // 8.3.2.5
	TrainStatus: {"TIU-1-I-1", []variable{ // 8.3.2.7
		{"M_SLEEPING_ST", 2}, {"M_PASSIVESHUNTING_ST", 2}, {"M_NONLEADING_ST", 2}, {"M_CAB_ST", 3},
		{"M_DIRECTIONCONTROLLER_ST", 3}, {"M_TRAININTEGRITY_ST", 2}, {"M_TRACTION_ST", 2},
	}},
	Isolation:    {"TIU-1-O-1", []variable{{"M_ISOLATION_ST", 2}}},                                // 8.3.2.8
	BrakeCommand: {"TIU-2-O-1", []variable{{"M_SERVICEBRAKE_CM", 2}, {"M_EMERGENCYBRAKE_CM", 2}}}, // 8.3.2.12
	BrakeInhibition: {"TIU-2-O-2", []variable{ // 8.3.2.13
		{"M_REGENERATIVEBRAKE_CM", 2}, {"M_EDDYCURRENTBRAKE_CM", 3}, {"M_MAGNETICSHOEBRAKE_CM", 2},
	}},
	InhibitionAhead: {"TIU-2-O-3", []variable{{"M_SPECIALBRAKE_CM", 3}, toStart, toEnd}}, // 8.3.2.14
	TrainFunctions: {"TIU-4-O-1", []variable{ // 8.3.2.18
		{"M_PANTOGRAPH_CM", 2}, {"M_AIRTIGHTNESS_CM", 2}, {"M_MAINPOWERSWITCH_CM", 2}, {"M_TRACTIONCUTOFF_CM", 2},
	}},
	FunctionsAhead: {"TIU-4-O-2", []variable{{"M_TEST_TRACKCOND", 3}, toStart, toEnd}}, // 8.3.2.19
	Odometry: {"ODO-1", []variable{ // 8.3.2.23
		labClock, {"Q_TEST_DIST", 2}, {"D_TEST", 32}, {"Q_TEST_VEL", 2}, {"V_TEST", 18}, {"Q_TEST_ACC", 2}, {"A_TEST", 12},
	}},
	Juridical: {"JRI-1", nil}, // 8.3.2.28

	SetSpeed: {"TIU-1-I-2", []variable{{"M_SETSPEED_ST", 2}, {"V_SETSPEED", 10}}}, // 8.3.2.9
	BrakeStatus: {"TIU-2-I-1", []variable{ // 8.3.2.10
		{"M_REGENERATIVEBRAKE_ST", 2}, {"M_EDDYCURRENTBRAKE_ST", 2}, {"M_MAGNETICSHOEBRAKE_ST", 2},
		{"M_ELECTROPNEUMATICBRAKE_ST", 2}, {"M_ADDITIONALBRAKE_ST", 2},
	}},
	BrakePressure:      {"TIU-2-I-2", []variable{{"P_BRAKEPRESSURE", 6}}},                               // 8.3.2.11
	EntryType:          {"TIU-3-I-1", entryType},                                                        // 8.3.2.15
	TrainData:          {"TIU-3-I-2", trainDataVariables(0)},                                            // 8.3.2.16
	TrainInterfaces:    {"TIU-3-I-3", trainInterfaces},                                                  // 8.3.2.17
	TractionSystem:     {"TIU-5-O-1", []variable{{"M_VOLTAGE", 4}, toStart}},                            // 8.3.2.20
	PassengerDoors:     {"TIU-5-O-2", []variable{{"M_PLATFORM", 4}, {"Q_PLATFORM", 2}, toStart, toEnd}}, // 8.3.2.21
	AllowedCurrent:     {"TIU-5-O-3", []variable{{"M_CURRENT", 10}, toStart}},                           // 8.3.2.22
	ColdMovementStatus: {"CMD-1", []variable{{"M_COLDMOVEMENT", 2}}},                                    // 8.3.2.24
	ExternalEntryType:  {"TDA-1", entryType},                                                            // 8.3.2.25
	ExternalTrainData:  {"TDA-2", trainDataVariables(0)},                                                // 8.3.2.26
	ExternalInterfaces: {"TDA-3", trainInterfaces},                                                      // 8.3.2.27
}

// maxIterations is the largest N_ITER.
const maxIterations = 31

// layoutOf gives the form of a message that fits, or else its shortest.
func layoutOf(id ID, fits func(layout) bool) (l layout, known bool) {
	l, known = layouts[id]
	if !known || fits(l) {
		return l, known
	}
	var longer [][]variable
	switch id {
	case TractionSystem:
		longer = [][]variable{{{"M_VOLTAGE", 4}, {"NID_CTRACTION", 10}, toStart}}
	case TrainData, ExternalTrainData:
		for n := range maxIterations {
			longer = append(longer, trainDataVariables(n+1))
		}
	default:
	}
	for _, variables := range longer {
		if form := (layout{l.name, variables}); fits(form) {
			return form, true
		}
	}
	return l, true
}

// String gives the message's name in table 14.
func (id ID) String() string {
	if l, ok := layouts[id]; ok {
		return l.name
	}
	return fmt.Sprintf("message %d", uint8(id))
}

// length is L_TEST_MESSAGE without a record.
func (l layout) length() int {
	bits := headBits
	for _, v := range l.variables {
		bits += v.bits
	}
	return (bits + 7) / 8
}

// Encode gives the message's bytes.
func (m Message) Encode() ([]byte, error) {
	l, known := layoutOf(m.ID, func(l layout) bool { return len(l.variables) == len(m.Values) })
	length := l.length() + len(m.Record)
	switch {
	case !known:
		return nil, fmt.Errorf("%v is not supported", m.ID)
	case len(m.Values) != len(l.variables):
		return nil, fmt.Errorf("%v has %d variables, not %d", m.ID, len(l.variables), len(m.Values))
	case (m.ID == Juridical) != (len(m.Record) > 0) || length > maxLength:
		return nil, fmt.Errorf("%v cannot carry a record of %d bytes", m.ID, len(m.Record))
	}
	c := cursor{data: make([]byte, length)}
	c.put(uint32(m.ID), idBits)
	c.put(uint32(length), lengthBits)
	for i, v := range l.variables {
		if uint64(m.Values[i])>>v.bits != 0 {
			return nil, fmt.Errorf("%v: %d does not fit the %d bits of %s", m.ID, m.Values[i], v.bits, v.name)
		}
		c.put(m.Values[i], v.bits)
	}
	for _, b := range m.Record {
		c.put(uint32(b), 8)
	}
	c.put(0xFF, 8*length-c.at) // SUBSET-094 8.3.1.3
	return c.data, nil
}

// Read takes one message from a stream. The error is io.EOF only between messages.
// The value of the padding is not judged: the test adaptor is not under test.
func Read(r io.Reader) (Message, error) {
	c := cursor{data: make([]byte, headBytes)}
	if _, err := io.ReadFull(r, c.data); err != nil {
		return Message{}, err
	}
	m := Message{ID: ID(c.take(idBits))}
	length := int(c.take(lengthBits))
	l, known := layoutOf(m.ID, func(l layout) bool { return l.length() == length })
	switch {
	case !known:
		return Message{}, fmt.Errorf("unknown NID_TEST_MESSAGE %d in the bytes % X", uint8(m.ID), c.data)
	case m.ID == Juridical && length <= headBytes:
		return Message{}, fmt.Errorf("%v has L_TEST_MESSAGE %d, which leaves no record", m.ID, length)
	case m.ID != Juridical && length != l.length():
		return Message{}, fmt.Errorf("%v has L_TEST_MESSAGE %d, not %d", m.ID, length, l.length())
	}
	c.data = append(c.data, make([]byte, length-headBytes)...)
	if _, err := io.ReadFull(r, c.data[headBytes:]); err != nil {
		if errors.Is(err, io.EOF) {
			err = io.ErrUnexpectedEOF
		}
		return Message{}, fmt.Errorf("%v is cut short: %w", m.ID, err)
	}
	for _, v := range l.variables {
		m.Values = append(m.Values, c.take(v.bits))
	}
	for range length - l.length() {
		m.Record = append(m.Record, byte(c.take(8)))
	}
	return m, nil
}

// cursor moves through bytes a bit at a time, the most significant first.
type cursor struct {
	data []byte
	at   int
}

func (c *cursor) put(value uint32, bits int) {
	for i := bits - 1; i >= 0; i-- {
		c.data[c.at/8] |= byte(value>>i&1) << (7 - c.at%8)
		c.at++
	}
}

func (c *cursor) take(bits int) (value uint32) {
	for range bits {
		value = value<<1 | uint32(c.data[c.at/8]>>(7-c.at%8)&1)
		c.at++
	}
	return value
}
