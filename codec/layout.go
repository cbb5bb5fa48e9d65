package codec

// Direction is the set of ways that a packet may travel on the FFFIS STM.
type Direction uint8

// The directions. STM-1 has both; a balise packet has neither.
const (
	ToSTM Direction = 1 << iota
	FromSTM
)

// Function is the on-board function on whose connection a packet belongs.
type Function uint8

// The functions, as the sections of SUBSET-058 chapter 7 group them.
const (
	AnyFunction Function = iota
	Control
	Odometer
	DMI
	TIU
	BIU
	JD
)

// stateSet has a bit for each value of NID_STMSTATE (SUBSET-058 8.1.74).
type stateSet uint16

const (
	po stateSet = 1 << 1
	co stateSet = 1 << 2
	de stateSet = 1 << 3
	cs stateSet = 1 << 4
	hs stateSet = 1 << 6
	da stateSet = 1 << 7
	fa stateSet = 1 << 8

	poToDA   = po | co | de | cs | hs | da
	anyState = ^stateSet(0)
)

// Layout describes a packet.
type Layout struct {
	ID        PacketID
	Name      string
	Direction Direction
	Function  Function
	// Repeatable says that a message may hold the packet more than once
	// (SUBSET-058 6.1.4.11; for one Q_DIR, SUBSET-026 8.4.1.4).
	Repeatable bool

	states stateSet
	nodes  []node // from NID_PACKET on
}

// AllowedIn reports whether the packet may be sent while the STM is in a state,
// given as a value of NID_STMSTATE. It is false for a balise packet.
func (l Layout) AllowedIn(state uint8) bool { return l.states>>state&1 == 1 }

// Has reports whether the packet can hold the variable, its own header included.
func (l Layout) Has(variable string) bool { return holds(l.nodes, variable) }

func holds(nodes []node, name string) bool {
	for i := range nodes {
		if n := &nodes[i]; (n.def != nil && n.def.name == name) || holds(n.body, name) {
			return true
		}
	}
	return false
}
