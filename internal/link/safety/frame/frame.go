// Package frame reads and writes the payload of one PROFIBUS FDL telegram: a
// Safe Link Layer telegram (SUBSET-057) with what the Safe Time Layer
// (SUBSET-056) puts into it. It keeps no state.
package frame

import (
	"errors"
	"fmt"

	"github.com/stmtest/stmtest/dut"
)

// MaxLength is the most bytes that a frame holds (SUBSET-057 5.1.1.5).
const MaxLength = 244

const maxText = 40 // SUBSET-057 5.2.5.9

// Command is a command number without the two bits that give the safety level.
type Command uint8

// The commands of SUBSET-057 5.1.1.5 and SUBSET-056 6.1.1.3. The rest are reserved.
const (
	ConnectRequest    Command = 0x00
	ConnectConfirm    Command = 0x02
	Authentication    Command = 0x03
	AuthenticationAck Command = 0x04
	Disconnect        Command = 0x05
	Idle              Command = 0x06
	Data              Command = 0x09
	MulticastData     Command = 0x0D
	Sync              Command = 0x21
	ReadyToRun        Command = 0x22
	Run               Command = 0x23
	Startup           Command = 0x24

	commandBits = 0x3F
)

var commandNames = [commandBits + 1]string{
	ConnectRequest: "connect request", ConnectConfirm: "connect confirm",
	Authentication: "authentication", AuthenticationAck: "authentication acknowledgement",
	Disconnect: "disconnect", Idle: "idle", Data: "data", MulticastData: "multicast data",
	Sync: "sync and reference time", ReadyToRun: "ready to run", Run: "run", Startup: "multicast start-up",
}

func (c Command) String() string {
	if name := commandNames[c&commandBits]; name != "" {
		return name
	}
	return "reserved"
}

// Opens says whether the telegram carries its sender's first sequence number.
func (c Command) Opens() bool { return c == ConnectRequest || c == ConnectConfirm }

// ForUpperLayer says whether a connection treats it as a data telegram (SUBSET-057 5.1.1.5.1).
func (c Command) ForUpperLayer() bool { return c == Data || c >= 0x20 }

// Reason is the reason for a disconnection.
type Reason uint8

// The reasons of SUBSET-057 5.2.5.9 and SUBSET-056 5.3.1.3.
const (
	SetupError          Reason = 0x02
	AuthenticationError Reason = 0x03
	AlreadyConnected    Reason = 0x04
	IdleTimeout         Reason = 0x05
	FirstIncorrect      Reason = 0x06
	SecondIncorrect     Reason = 0x07
	NotYetSynchronised  Reason = 0x21
	LostSync            Reason = 0x22
	MasterTimeout       Reason = 0x23
	SlaveTimeout        Reason = 0x24
	TooYoung            Reason = 0x25
	TooOld              Reason = 0x26
	ByApplication       Reason = 0x40
)

var reasonNames = map[Reason]string{
	0x00: "application's request", SetupError: "set-up error", AuthenticationError: "authentication error",
	AlreadyConnected: "already connected", IdleTimeout: "idle time-out",
	FirstIncorrect: "first incorrect telegram", SecondIncorrect: "second incorrect telegram",
	0x1F: "other, Safe Link Layer", NotYetSynchronised: "clock not yet synchronised", LostSync: "synchronisation lost",
	MasterTimeout: "master's set-up time-out", SlaveTimeout: "slave's set-up time-out",
	TooYoung: "time stamp too young", TooOld: "time stamp too old",
	0x3F: "other, Safe Time Layer", ByApplication: "application's request",
}

func (r Reason) String() string {
	if name, ok := reasonNames[r]; ok {
		return name
	}
	return "reserved"
}

// Millis is a clock value in milliseconds, which wraps around (SUBSET-056 5.4).
type Millis uint32

// Sub is the signed number of milliseconds from earlier to m.
func (m Millis) Sub(earlier Millis) int64 { return int64(int32(m - earlier)) }

// Prefix is the configuration data prefix X, Y, Z.
type Prefix [3]uint8

// Transfer is a sender's transfer times in milliseconds (SUBSET-056 3.4.10).
type Transfer struct{ Dynamic, Static int32 }

// Telegram is the content of a frame. Its command says which fields count.
type Telegram struct {
	Level   dut.SafetyLevel
	Command Command
	// Sequence is whole in a multicast and where the command Opens. Otherwise
	// only its lowest byte is sent, and Parse leaves the rest zero.
	Sequence uint32

	LinkPrefix, TimePrefix Prefix
	Transfer               Transfer
	IdleTimeoutMillis      uint16
	DualBus                uint8
	Reason                 Reason
	// NewSetup is 0 in a final disconnection, and otherwise 1.
	NewSetup uint8
	// Number is the authentication number, or the reference sync number.
	Number uint32
	// Time is the time stamp, or the reference time of the previous Sync.
	Time Millis
	// Body is the application data, a disconnection's text, or all that follows a reserved command.
	Body []byte
}

// IsMulticast says whether a frame has the layout of SUBSET-057 6.2.1.7.
func IsMulticast(f dut.Frame) bool { return f.To == dut.MulticastAddress }

// Header reads a frame's safety level and command.
func Header(f dut.Frame) (dut.SafetyLevel, Command, error) {
	at := 1
	if IsMulticast(f) {
		at = len(Prefix{})
	}
	if len(f.Data) <= at {
		return 0, 0, errors.New("the frame ends before its command")
	}
	code := f.Data[at]
	for _, level := range [...]dut.SafetyLevel{dut.SL4, dut.SL2, dut.SL0} {
		if code&^commandBits == levelBits(level) && (level == dut.SL4 || !IsMulticast(f)) {
			return level, Command(code & commandBits), nil
		}
	}
	return 0, 0, fmt.Errorf("command %02Xh is of no safety level that this frame can have", code)
}

func levelBits(level dut.SafetyLevel) uint8 {
	switch level {
	case dut.SL4:
		return 0x80
	case dut.SL2:
		return 0x00
	default:
		return 0xC0
	}
}

// Parse reads a frame into t, whose Body then shares the frame's bytes. It does not check the CRC.
func (t *Telegram) Parse(f dut.Frame) error { return t.read(f, &cursor{}) }

// Describe is Parse, and also lists the fields as far as they can be read.
func (t *Telegram) Describe(f dut.Frame) ([]Field, error) {
	c := cursor{fields: []Field{}}
	err := t.read(f, &c)
	return c.fields, err
}

func (t *Telegram) read(f dut.Frame, c *cursor) error {
	level, command, err := Header(f)
	*t = Telegram{Level: level, Command: command}
	if err != nil {
		return err
	}
	if len(f.Data) > MaxLength {
		return tooLong(len(f.Data))
	}
	size := crcOf(level).size
	c.data = f.Data[:max(0, len(f.Data)-size)]
	t.walk(c, IsMulticast(f))
	switch {
	case c.missing != "":
		return fmt.Errorf("the %v telegram is too short for %s at byte %d", command, c.missing, c.at+1)
	case c.at < len(c.data):
		return fmt.Errorf("the %v telegram has %d bytes too many", command, len(c.data)-c.at)
	}
	if c.fields != nil && size > 0 {
		c.list("CRC", bigEndian(f.Data[c.at:]), size)
	}
	return t.check(f)
}

func (t *Telegram) check(f dut.Frame) error {
	switch {
	case IsMulticast(f):
		return nil
	case t.Command.Opens() && uint8(t.Sequence) != f.Data[0]:
		return errors.New("the sequence number is not the random number") // SUBSET-057 5.2.1.3
	case t.NewSetup > 1:
		return fmt.Errorf("the flag New_setup_desired is %d, not 0 or 1", t.NewSetup)
	case t.Command == Disconnect && len(t.Body) > maxText:
		return fmt.Errorf("the disconnection's text has %d bytes, and may have %d", len(t.Body), maxText)
	}
	return nil
}

func tooLong(length int) error {
	return fmt.Errorf("a frame of %d bytes is longer than the %d allowed", length, MaxLength)
}

// Encode appends the telegram with its CRC to f.Data, which must be empty and
// may have room. The addresses and SAP of f go into the CRC.
func (t *Telegram) Encode(f dut.Frame) (dut.Frame, error) {
	c := cursor{writing: true, data: f.Data}
	t.walk(&c, IsMulticast(f))
	code := crcOf(t.Level)
	length := len(c.data) + code.size
	if length > MaxLength {
		return f, tooLong(length)
	}
	f.Data = c.data
	if code.size > 0 {
		sum := code.sum(f, length, t.Sequence)
		for i := range code.size {
			f.Data = append(f.Data, byte(sum>>(56-8*i)))
		}
	}
	return f, nil
}
