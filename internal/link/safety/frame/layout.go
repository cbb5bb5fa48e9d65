package frame

import "fmt"

// Field is one variable of a frame, named as in the standards. Offset and Width are in bits.
type Field struct {
	Name          string
	Value         uint64
	Offset, Width int
	Meaning       string
}

const stampSize = 4

// walk visits the variables in wire order, to read or to write them.
func (t *Telegram) walk(c *cursor, multicast bool) {
	if multicast { // SUBSET-057 6.2.1.7
		c.prefix(&t.LinkPrefix)
		t.command(c)
		number(c, "Sequence_number", 4, &t.Sequence)
		t.multicastData(c)
		return
	}
	number(c, "Lowest_order_byte_sequence_number", 1, &t.Sequence) // SUBSET-057 5.1.1.5
	t.command(c)
	switch t.Command {
	case ConnectRequest, ConnectConfirm: // SUBSET-057 5.2.1.3, 5.2.2.2
		number(c, "Random_number", 4, &t.Sequence)
		number(c, "Idle_cycle_timeout", 2, &t.IdleTimeoutMillis)
		c.prefix(&t.LinkPrefix)
		number(c, "Dual_bus", 1, &t.DualBus)
		t.configuration(c)
	case Authentication, AuthenticationAck: // SUBSET-057 5.2.3.4, 5.2.4.4
		number(c, "Authentication_number", 4, &t.Number)
	case Disconnect: // SUBSET-057 5.2.5.9
		number(c, "New_setup_desired", 1, &t.NewSetup)
		number(c, "Disconnect_reason", 1, &t.Reason)
		if c.listing() {
			c.means(t.Reason.String())
		}
		c.bytes("Disconnect_reason_text", &t.Body, 0)
	case Idle:
	case Data:
		t.applicationData(c)
	case ReadyToRun, Run: // SUBSET-056 6.4.1.4, 6.5.1.5
		number(c, "STL_Time_Stamp", stampSize, &t.Time)
	default:
		c.bytes("Net_data", &t.Body, 0)
	}
}

func (t *Telegram) multicastData(c *cursor) {
	switch t.Command {
	case MulticastData:
		t.applicationData(c)
	case Sync: // SUBSET-056 6.3.1.9
		c.prefix(&t.TimePrefix)
		number(c, "Reference_Sync", 4, &t.Number)
		number(c, "Reference_Time", stampSize, &t.Time)
	case Startup:
		t.configuration(c)
	default:
		c.bytes("Net_data", &t.Body, 0)
	}
}

func (t *Telegram) command(c *cursor) {
	code := levelBits(t.Level) | uint8(t.Command)
	number(c, "Command", 1, &code)
	if c.listing() {
		c.means(fmt.Sprintf("%v, SL %d", t.Command, t.Level))
	}
}

// configuration follows SUBSET-056 5.2.1.3 and 6.6.1.5.
func (t *Telegram) configuration(c *cursor) {
	c.prefix(&t.TimePrefix)
	c.signed("Sender_Dynamic_Transfer_Time", &t.Transfer.Dynamic)
	c.signed("Sender_Static_Transfer_Time", &t.Transfer.Static)
}

// applicationData follows SUBSET-056 6.2.1.2.
func (t *Telegram) applicationData(c *cursor) {
	c.bytes("Application_data", &t.Body, stampSize)
	number(c, "STL_Time_Stamp", stampSize, &t.Time)
}

// cursor reads or writes the bytes before the CRC.
type cursor struct {
	writing bool
	data    []byte
	at      int
	missing string  // the first variable that the data is too short for
	fields  []Field // nil unless they are wanted
}

// number is a little-endian variable of size bytes (SUBSET-057 5.1.1.6).
func number[T ~uint8 | ~uint16 | ~uint32 | ~int32](c *cursor, name string, size int, v *T) {
	switch {
	case c.writing:
		for i := range size {
			c.data = append(c.data, byte(uint32(*v)>>(8*i)))
		}
	case c.missing != "":
	case c.at+size > len(c.data):
		c.missing = name
	default:
		var value uint32
		for i, b := range c.data[c.at : c.at+size] {
			value |= uint32(b) << (8 * i)
		}
		*v = T(value)
		if c.fields != nil {
			c.list(name, uint64(value), size)
		}
		c.at += size
	}
}

func (c *cursor) signed(name string, millis *int32) {
	number(c, name, 4, millis)
	if c.listing() {
		c.means(fmt.Sprintf("%d ms", *millis))
	}
}

func (c *cursor) prefix(p *Prefix) {
	number(c, "Configuration_data_prefix_X", 1, &p[0])
	number(c, "Configuration_data_prefix_Y", 1, &p[1])
	number(c, "Configuration_data_prefix_Z", 1, &p[2])
}

// bytes is all that is left but the last few bytes.
func (c *cursor) bytes(name string, body *[]byte, last int) {
	if c.writing {
		c.data = append(c.data, *body...)
		return
	}
	end := len(c.data) - last
	if c.missing != "" || end <= c.at {
		return
	}
	*body = c.data[c.at:end:end]
	for ; c.fields != nil && c.at < end; c.at++ {
		c.list(name, uint64(c.data[c.at]), 1)
	}
	c.at = end
}

func (c *cursor) listing() bool { return c.fields != nil && c.missing == "" }

func (c *cursor) list(name string, value uint64, size int) {
	c.fields = append(c.fields, Field{Name: name, Value: value, Offset: 8 * c.at, Width: 8 * size})
}

func (c *cursor) means(meaning string) { c.fields[len(c.fields)-1].Meaning = meaning }
