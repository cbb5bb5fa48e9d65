package shaping

import "math/bits"

const (
	longWords = 93
	shortBits = 341
)

// offSynchParsing reports whether t meets SUBSET-036 4.3.2.5.3.
func (f *format) offSynchParsing(t telegram) bool {
	const nearRun = 2 // one bit either side of the word boundary
	if t.runExceeds(1, nearRun) || t.runExceeds(wordBits-1, nearRun) {
		return false
	}
	for offset := 2; offset < wordBits-1; offset++ {
		if t.runExceeds(offset, f.offSynchRun) {
			return false
		}
	}
	return true
}

// aperiodicity reports whether t meets SUBSET-036 4.3.2.5.4.
func (f *format) aperiodicity(t telegram) bool {
	if !f.aperiodic {
		return true
	}
	for at := 0; at < len(t)*wordBits; at += wordBits {
		here := t.twoWordsAt(at)
		for k := -3; k <= 3; k++ {
			distance := bits.OnesCount32(here ^ t.twoWordsAt(at+shortBits+k))
			if distance < 2 || k == 0 && distance < 3 {
				return false
			}
		}
	}
	return true
}

// underSampling reports whether t meets SUBSET-036 4.3.2.5.5.
func (t telegram) underSampling() bool {
	const longestRun = 30
	var buffers [2][longWords]word
	for k := range 4 { // each round doubles the factor
		sampled := telegram(buffers[k%2][:len(t)])
		sampled.takeEveryOtherBit(t)
		for offset := range wordBits {
			if sampled.runExceeds(offset, longestRun) {
				return false
			}
		}
		t = sampled
	}
	return true
}

// takeEveryOtherBit sets bit j of t to bit 2j of from, going round from twice.
func (t telegram) takeEveryOtherBit(from telegram) {
	for i := range t {
		pair := from.twoWordsAt(2 * i * wordBits)
		t[i] = 0
		for n := range wordBits {
			t[i] |= word(pair>>(2*n)&1) << n
		}
	}
}

// twoWordsAt returns the 22 bits from a bit offset on, in the repeated telegram.
func (t telegram) twoWordsAt(offset int) uint32 {
	var three uint64
	i := offset / wordBits
	for range 3 {
		if i >= len(t) {
			i -= len(t)
		}
		three = three<<wordBits | uint64(t[i])
		i++
	}
	return uint32(three>>(wordBits-offset%wordBits)) & (1<<(2*wordBits) - 1)
}

// runExceeds reports whether the repeated telegram, read offset bits late, has
// more than limit valid words in a row. The limit is below len(t).
func (t telegram) runExceeds(offset, limit int) bool {
	run, previous := 0, t[len(t)-1]
	for _, lap := range [...]telegram{t, t[:limit]} {
		for _, w := range lap {
			read := (previous<<offset | w>>(wordBits-offset)) & wordMask
			if run = (run + 1) * int(validity[read]); run > limit {
				return true
			}
			previous = w
		}
	}
	return false
}
