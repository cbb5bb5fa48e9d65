package codec

import "github.com/stmtest/stmtest/codec/internal/shaping"

// Shape turns the user bits of a balise telegram into the telegram that a balise
// sends (SUBSET-036 4.3.2). It takes 104 bytes (830 bits) and returns 128 (1023
// bits) for a long telegram, or 27 (210 bits) and 43 (341 bits) for a short one.
// Bits are left-aligned; the padding of the last byte is ignored in the input and
// zero in the result.
//
// Of the telegrams that meet every condition of SUBSET-036 4.3.2.5, it returns the
// one with the lowest scrambling bits and then the lowest extra shaping bits.
func Shape(user []byte) ([]byte, error) { return shaping.Shape(user) }

// Deshape returns the user bits of a shaped telegram that starts at its first bit.
// Sizes and padding are as for [Shape].
//
// It checks what a receiver does (SUBSET-036 4.3.4): the check bits, the alphabet
// and the control bits. An inverted telegram is refused. The other conditions of
// SUBSET-036 4.3.2.5 bind only the encoder and are not checked.
func Deshape(shaped []byte) ([]byte, error) { return shaping.Deshape(shaped) }
