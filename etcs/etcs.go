// Package etcs holds the words that every other package shares: modes, levels,
// STM states and orders, identities and physical quantities. It holds no rules.
package etcs

// STMID is an STM's identity, NID_STM.
type STMID uint8

// NTC is a national system's identity, NID_NTC.
type NTC uint8

// Distance is a length or a position along the track, in metres.
type Distance float64

// Speed is in metres a second.
type Speed float64

// Acceleration is in metres a second squared.
type Acceleration float64

// KMH is one kilometre an hour: write 120 * etcs.KMH.
const KMH Speed = 1 / 3.6
