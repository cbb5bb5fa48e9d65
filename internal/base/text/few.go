package text

import (
	"fmt"
	"strings"
)

// Few joins as many names as a line can take, and counts the rest.
func Few(names []string) string {
	const most = 6
	if len(names) <= most {
		return strings.Join(names, " ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most-1], " "), len(names)-most+1)
}
