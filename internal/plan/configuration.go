package plan

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/stmtest/stmtest/dut"
)

// DescribeConfig words an on-board's configuration for the person who prepares it.
func DescribeConfig(config dut.Config) string {
	var text strings.Builder
	var installed, table []string
	for _, stm := range config.Installed {
		installed = append(installed, fmt.Sprintf("%d", stm.ID))
	}
	for _, entry := range config.LookUp {
		table = append(table, fmt.Sprintf("NTC %d to STM %d", entry.NTC, entry.STM))
	}
	fmt.Fprintf(&text, "Installed NID_STM: %s. Look-up table, by falling priority: %s. Levels: %v.",
		cmp.Or(strings.Join(installed, " "), "none"), cmp.Or(strings.Join(table, "; "), "empty"), config.Levels)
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
