package etcs

import "github.com/stmtest/stmtest/internal/base/names"

// Mode is an on-board's operating mode. Its number is that of M_MODESTM
// (SUBSET-058 8.1.28).
type Mode uint8

// The modes of SUBSET-026 4.3.2, but for No Power.
const (
	FS Mode = iota // Full Supervision
	OS             // On Sight
	SR             // Staff Responsible
	SH             // Shunting
	UN             // Unfitted
	SL             // Sleeping
	SB             // Stand By
	TR             // Trip
	PT             // Post Trip
	SF             // System Failure
	IS             // Isolation
	NL             // Non Leading
	LS             // Limited Supervision
	SN             // National System
	RV             // Reversing
	PS             // Passive Shunting
)

var modeNames = names.Table[Mode]{"FS", "OS", "SR", "SH", "UN", "SL", "SB", "TR", "PT", "SF", "IS", "NL", "LS", "SN", "RV", "PS"}

func (m Mode) String() string { return modeNames.Of(m) }

// MarshalText gives the mode's abbreviation.
func (m Mode) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText reads an abbreviation in any letter case.
func (m *Mode) UnmarshalText(text []byte) error { return modeNames.Unmarshal("mode", text, m) }
