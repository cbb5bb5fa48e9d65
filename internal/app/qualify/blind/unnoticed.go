package blind

import (
	"slices"
	"strings"
)

// unnoticed lists the variables that no scenario notices to be wrong. A packet's number alone stands for all of its variables.
var unnoticed = []struct {
	reason    string
	variables []Variable
}{}

// WhyUnnoticed is the reason listed for it, if any.
func (v Variable) WhyUnnoticed() string {
	whole, _, _ := strings.Cut(string(v), " ")
	for _, entry := range unnoticed {
		if slices.Contains(entry.variables, v) || slices.Contains(entry.variables, Variable(whole)) {
			return entry.reason
		}
	}
	return ""
}
