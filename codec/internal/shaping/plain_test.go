package shaping

import "slices"

// plain is a second, slow reading of SUBSET-036 4.3.2.5 in the standard's own
// indices: element j is the bit b(j). It shares only the table of annex B2.
type plain []int

func toPlain(t telegram) (b plain) {
	for _, w := range slices.Backward(t) {
		for n := range 11 {
			b = append(b, int(w>>n&1))
		}
	}
	return b
}

func (b plain) telegram() (t telegram) {
	for i := len(b); i > 0; i -= 11 {
		t = append(t, b.word(i))
	}
	return t
}

func (b plain) index(j int) int { return (j%len(b) + len(b)) % len(b) }
func (b plain) bit(j int) int   { return b[b.index(j)] }

// word is b(i-1) to b(i-11).
func (b plain) word(i int) (w word) {
	for j := 1; j <= 11; j++ {
		w = 2*w + word(b.bit(i-j))
	}
	return w
}

func (b plain) setWord(i int, w word) {
	for n := range 11 {
		b[b.index(i-11+n)] = int(w >> n & 1)
	}
}

// run counts the valid words from i downwards, once round at most.
func (b plain) run(i int) (n int) {
	for ; n < len(b)/11; n++ {
		if _, found := slices.BinarySearch(alphabet[:], b.word(i-11*n)); !found {
			break
		}
	}
	return n
}

func (b plain) alphabet() bool { return b.run(0) == len(b)/11 }

func (b plain) offSynchParsing() bool {
	for i := range b {
		limit := 10
		switch {
		case i%11 == 0:
			continue
		case (i+1)%11 == 0 || (i-1)%11 == 0:
			limit = 2
		case len(b) == 341:
			limit = 6
		}
		if b.run(i) > limit {
			return false
		}
	}
	return true
}

func (b plain) aperiodicity() bool {
	for i := 0; len(b) == 1023 && i < 1023; i += 11 {
		for k, least := range map[int]int{0: 3, 1: 2, -1: 2, 2: 2, -2: 2, 3: 2, -3: 2} {
			distance := 0
			for j := 1; j <= 22; j++ {
				distance += b.bit(i-j) ^ b.bit(i-341-k-j)
			}
			if distance < least {
				return false
			}
		}
	}
	return true
}

func (b plain) underSampling() bool {
	for _, factor := range []int{2, 4, 8, 16} {
		v := make(plain, len(b))
		for j := range v {
			v[j] = b.bit(j * factor)
		}
		for i := range v {
			if v.run(i) > 30 {
				return false
			}
		}
	}
	return true
}

// withCheckBits is formula (3) of SUBSET-036 4.3.2.4 by long division.
func (b plain) withCheckBits(f *format) plain {
	fg := f.modulus.multiples[1]
	rest := slices.Clone(b)
	clear(rest[:85])
	for top := len(b) - 1; top >= 85; top-- {
		for j := 0; j <= 85 && rest[top] == 1; j++ {
			rest[top-85+j] ^= int(fg.wordAt(j) & 1)
		}
	}
	for j := range 85 {
		b[j] = rest[j] ^ int(f.g.wordAt(j)&1)
	}
	return b
}
