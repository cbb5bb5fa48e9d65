package shaping

// The fields that follow the shaped data (SUBSET-036 4.3.1.2).
const (
	cbBits    = 3
	sbBits    = 12
	esbBits   = 10
	checkBits = 85
	tailWords = (cbBits + sbBits + esbBits + checkBits) / wordBits

	sbSpill = cbBits + sbBits - wordBits // scrambling bits in the tail's second word
)

type (
	controlBits    uint8  // b109 to b107
	scramblingBits uint16 // b106 to b95
)

const (
	inversionBit  controlBits = 0b100
	presentFormat controlBits = 0b001
)

// A telegram is the 93 or 31 words that a balise repeats.
type telegram []word

// A tail is b109 to b0.
type tail [tailWords]word

func (t telegram) tail() *tail { return (*tail)(t[len(t)-tailWords:]) }

// setControl writes the control and scrambling bits and clears what follows them.
func (t telegram) setControl(sb scramblingBits) {
	v := word(presentFormat)<<sbBits | word(sb)
	*t.tail() = tail{v >> sbSpill, v << (wordBits - sbSpill) & wordMask}
}

func (t telegram) control() (controlBits, scramblingBits) {
	v := t.tail()[0]<<sbSpill | t.tail()[1]>>(wordBits-sbSpill)
	return controlBits(v >> sbBits), scramblingBits(v & (1<<sbBits - 1))
}

// add adds p to the tail, its constant term to b0.
func (t *tail) add(p polynomial) {
	for i := range t {
		t[i] ^= p.wordAt((tailWords - 1 - i) * wordBits)
	}
}

// A format holds what differs between long and short telegrams.
type format struct {
	blocks      int  // of user data
	offSynchRun int  // SUBSET-036 4.3.2.5.3
	aperiodic   bool // SUBSET-036 4.3.2.5.4
	g           polynomial
	modulus     *divisor // f(x)g(x)
	// extra holds each value of the extra shaping bits with its share of the check bits.
	extra [1 << esbBits]tail
}

// The polynomials are those of SUBSET-036 4.3.2.4.
var (
	long = (&format{blocks: 83, offSynchRun: 10, aperiodic: true}).withCode(
		powers(10, 9, 7, 6, 4, 3, 2, 1, 0),
		powers(75, 73, 72, 71, 67, 62, 61, 60, 57, 56, 55, 52, 51, 49, 46, 45, 44, 43, 41, 37, 35, 34, 33, 31, 30, 28,
			26, 24, 21, 17, 16, 15, 13, 12, 11, 9, 4, 1, 0))
	short = (&format{blocks: 21, offSynchRun: 6}).withCode(
		powers(10, 8, 7, 5, 3, 1, 0),
		powers(75, 72, 71, 70, 69, 68, 66, 65, 64, 63, 60, 55, 54, 49, 47, 46, 45, 44, 43, 42, 41, 39, 38, 37, 36, 34,
			33, 32, 31, 30, 27, 25, 22, 19, 17, 13, 12, 11, 10, 6, 3, 1, 0))
	formats = [...]*format{long, short}
)

func (f *format) withCode(sync, parity polynomial) *format {
	f.g, f.modulus = parity, newDivisor(parity.times(sync))
	for esb := range f.extra {
		f.extra[esb].add(f.modulus.multiples[esb])
	}
	return f
}

func (f *format) words() int       { return f.blocks + tailWords }
func (f *format) userBytes() int   { return bytesFor(f.blocks * blockBits) }
func (f *format) shapedBytes() int { return bytesFor(f.words() * wordBits) }

func bytesFor(bits int) int { return (bits + 7) / 8 }

// unpack cuts the first count groups of width bits from data.
func unpack[T ~uint16](data []byte, count, width int) []T {
	groups := make([]T, count)
	held, n := uint32(0), 0
	for i := range groups {
		for ; n < width; n += 8 {
			held, data = held<<8|uint32(data[0]), data[1:]
		}
		n -= width
		groups[i] = T(held >> n & (1<<width - 1))
	}
	return groups
}

// pack joins the low width bits of each group and fills the last byte with zeros.
func pack[T ~uint16](groups []T, width int) []byte {
	data := make([]byte, 0, bytesFor(len(groups)*width))
	held, n := uint32(0), 0
	for _, g := range groups {
		held = held<<width | uint32(g)&(1<<width-1)
		for n += width; n >= 8; n -= 8 {
			data = append(data, byte(held>>(n-8)))
		}
	}
	if n > 0 {
		data = append(data, byte(held<<(8-n)))
	}
	return data
}
