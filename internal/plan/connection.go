package plan

import (
	"strings"

	"github.com/stmtest/stmtest/internal/base/names"
)

// Connection is an on-board function as an STM reaches it. DMI is the active channel,
// which for a simulated STM is the one that it last opened.
type Connection uint8

// The connections. Odometer is the multicast, which is never opened or closed.
const (
	Control Connection = iota
	BIU
	TIU
	DMI
	JD
	Odometer
	// ConnectionCount sizes arrays indexed by Connection.
	ConnectionCount
)

var connectionNames = names.Table[Connection]{"control", "BIU", "TIU", "DMI", "JD", "odometer"}

func (c Connection) String() string { return connectionNames.Of(c) }

// ParseConnection reads a connection's name.
func ParseConnection(name string) (Connection, error) {
	return connectionNames.Parse("connection", name)
}

// List writes items as a feature does: "BIU, TIU and JD", with the given last word.
func List[T interface{ String() string }](items []T, conjunction string) string {
	var text strings.Builder
	for i, item := range items {
		switch {
		case i == 0:
		case i == len(items)-1:
			text.WriteString(" " + conjunction + " ")
		default:
			text.WriteString(", ")
		}
		text.WriteString(item.String())
	}
	return text.String()
}
