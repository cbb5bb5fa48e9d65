package shaping

// A block is 10 user bits. Arithmetic on it is modulo 2^10: higher bits are ignored.
type block uint16

const (
	blockBits = 10
	blockMask = 1<<blockBits - 1
)

func sum(blocks []block) (total block) {
	for _, b := range blocks {
		total += b
	}
	return total
}

// A register is the scrambler's shift register (SUBSET-036 4.3.2.2, step 3).
type register uint32

// feedback is h(x) without x^32.
const feedback register = 1<<31 | 1<<30 | 1<<29 | 1<<27 | 1<<25 | 1

// newRegister is SUBSET-036 4.3.2.2, step 2.
func newRegister(sb scramblingBits) register { return 2801775573 * register(sb) }

// output is the leftmost cell.
func (r register) output() block { return block(r >> 31) }

// clock shifts once, feeding back the scrambled bit s.
func (r register) clock(s block) register { return r<<1 ^ feedback&-register(s) }

// scramble writes the shaped data (SUBSET-036 4.3.2.2 and 4.3.2.3).
func scramble(shaped []word, user []block, sb scramblingBits) {
	r := newRegister(sb)
	for i, u := range user {
		var scrambled block
		for n := blockBits - 1; n >= 0; n-- {
			s := r.output() ^ u>>n&1
			scrambled, r = scrambled<<1|s, r.clock(s)
		}
		shaped[i] = alphabet[scrambled]
	}
}

// descramble reverses scramble. All the words must be valid.
func descramble(shaped []word, sb scramblingBits) []block {
	r := newRegister(sb)
	user := make([]block, len(shaped))
	for i, w := range shaped {
		for n := blockBits - 1; n >= 0; n-- {
			s := blockOf[w] >> n & 1
			user[i], r = user[i]<<1|(r.output()^s), r.clock(s)
		}
	}
	return user
}
