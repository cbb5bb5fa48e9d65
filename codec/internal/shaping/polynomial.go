package shaping

import "math/bits"

// A polynomial over GF(2) has one bit for each coefficient, up to x^127.
type polynomial struct{ high, low uint64 }

func powers(exponents ...int) (p polynomial) {
	for _, e := range exponents {
		p = p.xor(polynomial{low: 1}.shift(e))
	}
	return p
}

func (p polynomial) xor(q polynomial) polynomial { return polynomial{p.high ^ q.high, p.low ^ q.low} }

// shift multiplies by x^n.
func (p polynomial) shift(n int) polynomial {
	if n >= 64 {
		return polynomial{high: p.low << (n - 64)}
	}
	return polynomial{p.high<<n | p.low>>(64-n), p.low << n}
}

// wordAt returns the coefficients of x^(n+10) to x^n.
func (p polynomial) wordAt(n int) word {
	if n >= 64 {
		return word(p.high>>(n-64)) & wordMask
	}
	return word(p.low>>n|p.high<<(64-n)) & wordMask
}

// degree is -1 for the zero polynomial.
func (p polynomial) degree() int {
	if p.high != 0 {
		return 63 + bits.Len64(p.high)
	}
	return bits.Len64(p.low) - 1
}

func (p polynomial) times(q polynomial) (product polynomial) {
	for n := range q.degree() + 1 {
		if q.wordAt(n)&1 == 1 {
			product = product.xor(p.shift(n))
		}
	}
	return product
}

func (p polynomial) mod(q polynomial) polynomial {
	for p.degree() >= q.degree() {
		p = p.xor(q.shift(p.degree() - q.degree()))
	}
	return p
}

// A divisor divides by a polynomial of degree 85, a word at a time.
type divisor struct {
	// multiples[w] is the multiple of that polynomial that has w above x^84.
	multiples [wordMask + 1]polynomial
}

func newDivisor(p polynomial) *divisor {
	var d divisor
	for w := range d.multiples {
		top := polynomial{low: uint64(w)}.shift(checkBits)
		d.multiples[w] = top.xor(top.mod(p))
	}
	return &d
}

func (d *divisor) remainder(t telegram) (r polynomial) {
	for _, w := range t {
		r = r.shift(wordBits)
		r.low |= uint64(w)
		r = r.xor(d.multiples[r.wordAt(checkBits)])
	}
	return r
}
