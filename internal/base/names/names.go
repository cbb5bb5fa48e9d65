// Package names maps the values of a small enumeration to their names and back.
package names

import (
	"fmt"
	"strconv"
	"strings"
)

// Table holds the name of each value at the value's index. A gap is "".
type Table[T ~uint8] []string

// Of returns the name of v, or its number if it has none.
func (t Table[T]) Of(v T) string {
	if int(v) < len(t) && t[v] != "" {
		return t[v]
	}
	return strconv.Itoa(int(v))
}

// Parse finds the value with the given name, in any letter case. The error
// calls the enumeration what, and lists its names.
func (t Table[T]) Parse(what, name string) (T, error) {
	var known []string
	for v, n := range t {
		if n == "" {
			continue
		}
		if strings.EqualFold(n, name) {
			return T(v), nil
		}
		known = append(known, n)
	}
	return 0, fmt.Errorf("unknown %s %q: use one of %s", what, name, strings.Join(known, ", "))
}

// Unmarshal stores the value named by text in v.
func (t Table[T]) Unmarshal(what string, text []byte, v *T) error {
	parsed, err := t.Parse(what, string(text))
	if err != nil {
		return err
	}
	*v = parsed
	return nil
}
