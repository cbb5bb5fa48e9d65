package plan

import (
	"fmt"
	"strings"

	"github.com/stmtest/stmtest/dut"
)

// DescribeConfig words an on-board's configuration for the person who prepares it.
func DescribeConfig(config dut.Config) string {
	var text strings.Builder
	text.WriteString("Installed NID_STM:")
	for _, stm := range config.Installed {
		fmt.Fprintf(&text, " %d", stm.ID)
	}
	text.WriteString(". Look-up table, by falling priority:")
	for _, entry := range config.LookUp {
		fmt.Fprintf(&text, " NTC %d to STM %d;", entry.NTC, entry.STM)
	}
	fmt.Fprintf(&text, " levels: %v.", config.Levels)
	for _, entry := range config.DataEntry {
		fmt.Fprintf(&text, " Data of STM %d: title %q, ranges %+v.", entry.STM, entry.Title, entry.Ranges)
	}
	if config.KER != nil {
		fmt.Fprintf(&text, " On interface K: STM %d, with a check of the antenna: %t.", config.KER, config.AntennaCheck)
	}
	if config.NoServiceBrake {
		text.WriteString(" No interface to the service brake.")
	}
	return text.String()
}
