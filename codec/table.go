package codec

// This file is the notation of the packet tables. To add a packet, add a table
// to its format's list, and any new variable to the list of variables.

// table is a packet as its standard prints it.
type table struct {
	id         PacketID
	name       string
	direction  Direction
	states     stateSet
	repeatable bool
	headless   bool // nothing of the usual packet header follows NID_PACKET
	rows       rows // what follows the header
}

type rows []row

// row is one or more lines of a table.
type row struct {
	kind    kind
	name    string
	ceiling uint64 // 0 where the table states no maximum
	test    func(qualifier uint64) bool
	body    rows
}

type kind uint8

const (
	kindValue         kind = iota // one variable
	kindPacketLength              // a variable that counts the bits of its packet
	kindMessageLength             // a variable that counts the bytes of its message
	kindRepeat                    // a count, then the body that many times
	kindWhen                      // the body, if an earlier qualifier passes the test
	kindRest                      // raw bits, up to the end of the packet
	kindGroup                     // the body; it is dissolved when the table is compiled
)

// vars is a run of variables that are always sent.
func vars(names ...string) row {
	r := row{kind: kindGroup}
	for _, name := range names {
		r.body = append(r.body, row{kind: kindValue, name: name})
	}
	return r
}

// group makes one row of several, for tables to share.
func group(body ...row) row { return row{kind: kindGroup, body: body} }

// repeat is a count, such as N_ITER or L_TEXT, and the rows that it repeats.
func repeat(count string, body ...row) row { return row{kind: kindRepeat, name: count, body: body} }

// onceAndRepeat is the body, then N_ITER, then the body N_ITER more times.
func onceAndRepeat(body ...row) row { return group(group(body...), repeat("N_ITER", body...)) }

// atMost notes the "Maximum value" that the table states for a count.
func (r row) atMost(ceiling uint64) row {
	r.ceiling = ceiling
	return r
}

// when holds rows that are sent only if the latest value of the qualifier passes the test.
func when(qualifier string, test func(uint64) bool, body ...row) row {
	return row{kind: kindWhen, name: qualifier, test: test, body: body}
}

func is(want uint64) func(uint64) bool    { return func(v uint64) bool { return v == want } }
func isNot(want uint64) func(uint64) bool { return func(v uint64) bool { return v != want } }

func between(lowest, highest uint64) func(uint64) bool {
	return func(v uint64) bool { return lowest <= v && v <= highest }
}

var (
	packetLength  = row{kind: kindPacketLength, name: "L_PACKET"}
	messageLength = row{kind: kindMessageLength, name: "L_MESSAGE"}
	// otherData is whatever L_PACKET leaves room for.
	otherData = row{kind: kindRest}

	rawByte = number("RAW_BYTE", 8).finish()
	rawBit  = number("RAW_BIT", 1).finish()
)
