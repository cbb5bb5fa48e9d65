// Package shaping turns the user bits of a balise telegram into the bits sent
// over the air gap, and back (SUBSET-036 4.3).
//
// The standard numbers bits downwards, from b(n-1) to b0. Slices here run in the
// order of transmission, so a telegram's first word holds b(n-1) to b(n-11).
package shaping

import (
	"errors"
	"fmt"
	"slices"
)

// Shape returns the valid telegram with the lowest scrambling bits and, among
// those, the lowest extra shaping bits.
func Shape(user []byte) ([]byte, error) {
	for _, f := range formats {
		if len(user) == f.userBytes() {
			return f.shape(unpack[block](user, f.blocks, blockBits))
		}
	}
	return nil, fmt.Errorf("user data has %d bytes: want %d (long telegram) or %d (short)",
		len(user), long.userBytes(), short.userBytes())
}

// Deshape checks a telegram as a receiver does and returns its user bits.
func Deshape(shaped []byte) ([]byte, error) {
	for _, f := range formats {
		if len(shaped) == f.shapedBytes() {
			return f.deshape(unpack[word](shaped, f.words(), wordBits))
		}
	}
	return nil, fmt.Errorf("shaped telegram has %d bytes: want %d (long) or %d (short)",
		len(shaped), long.shapedBytes(), short.shapedBytes())
}

func (f *format) shape(user []block) ([]byte, error) {
	user[0] += sum(user[1:]) // SUBSET-036 4.3.2.2, step 1
	t := make(telegram, f.words())
	for sb := range scramblingBits(1 << sbBits) {
		t.setControl(sb)
		if !t.tail()[0].valid() {
			continue
		}
		scramble(t[:f.blocks], user, sb)
		if f.complete(t) {
			return pack(t, wordBits), nil
		}
	}
	return nil, errors.New("no scrambling and extra shaping bits make a valid telegram of this user data (SUBSET-036 4.3.2.5)")
}

// complete looks for the lowest extra shaping bits that make t valid, and writes
// them and the check bits. Both must be zero on entry.
func (f *format) complete(t telegram) bool {
	// SUBSET-036 4.3.2.4. A remainder is linear, so one division serves all candidates.
	tail := t.tail()
	base := *tail
	base.add(f.modulus.remainder(t).xor(f.g))
	for esb := range f.extra {
		extra := &f.extra[esb]
		// Four words turn away 15 candidates in 16 at the cost of one branch.
		ok := uint8(1)
		for i := 1; i <= 4; i++ {
			ok &= validity[(base[i]^extra[i])&wordMask]
		}
		if ok == 0 {
			continue
		}
		for i := range tail {
			tail[i] = base[i] ^ extra[i]
		}
		if firstInvalid(tail[:]) < 0 && f.offSynchParsing(t) && f.aperiodicity(t) && t.underSampling() {
			return true
		}
	}
	return false
}

// deshape follows SUBSET-036 4.3.4.1 for one aligned copy of a telegram.
func (f *format) deshape(t telegram) ([]byte, error) {
	if err := f.checkBits(t); err != nil {
		return nil, err
	}
	if i := firstInvalid(t); i >= 0 { // step 5
		high := (len(t)-i)*wordBits - 1
		return nil, fmt.Errorf("word %05o (octal) at bit offset %d, b%d to b%d, is not in the alphabet (SUBSET-036 4.3.2.5.2)",
			t[i], i*wordBits, high, high-wordBits+1)
	}
	cb, sb := t.control()
	if cb&inversionBit != 0 { // step 7
		return nil, errors.New("inversion bit set: b109 is 1, as when every bit is inverted (SUBSET-036 4.3.4.2)")
	}
	if cb != presentFormat { // step 8
		return nil, fmt.Errorf("unknown telegram format: control bits b108 and b107 are %02b, want 01 (SUBSET-036 4.3.4.2)", cb)
	}
	user := descramble(t[:f.blocks], sb)
	user[0] -= sum(user[1:])
	return pack(user, blockBits), nil
}

// checkBits tells damage (step 2) from a wrong starting point (step 4).
func (f *format) checkBits(t telegram) error {
	syndrome := f.modulus.remainder(t)
	if syndrome == f.g {
		return nil
	}
	if syndrome.mod(f.g) != (polynomial{}) {
		return errors.New("check bits b84 to b0 do not match the rest of the telegram (SUBSET-036 4.3.2.4)")
	}
	return errors.New("check bits pass parity but not synchronisation: the data does not start at a telegram's first bit (SUBSET-036 4.3.4.1)")
}

// firstInvalid returns the index of the first word that breaks the alphabet
// condition (SUBSET-036 4.3.2.5.2), or -1.
func firstInvalid(words []word) int {
	return slices.IndexFunc(words, func(w word) bool { return !w.valid() })
}
