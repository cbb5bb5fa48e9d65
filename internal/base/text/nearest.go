package text

import (
	"slices"
	"strings"
)

// Index finds a name in any letter case, or returns -1.
func Index(known []string, name string) int {
	return slices.IndexFunc(known, func(k string) bool { return strings.EqualFold(k, name) })
}

// Nearest returns the first of the known names that are fewest slips away from
// name, or "" if more than a third of each would have to change.
func Nearest(name string, known []string) (nearest string) {
	least := 0
	for _, candidate := range known {
		allowed := max(len(name), len(candidate), 3) / 3
		if max(len(name)-len(candidate), len(candidate)-len(name)) > allowed || len(candidate) == 1 {
			continue
		}
		if n := Slips(name, candidate); n <= allowed && (nearest == "" || n < least) {
			nearest, least = candidate, n
		}
	}
	if nearest == "" && len(name) >= 3 { // a name cut short
		for _, candidate := range known {
			if strings.HasPrefix(strings.ToLower(candidate), strings.ToLower(name)) {
				return candidate
			}
		}
	}
	return nearest
}

// Hint ends a message with the nearest of the known names. It is empty if none is near.
func Hint(name string, known []string) string {
	if nearest := Nearest(name, known); nearest != "" {
		return "; did you mean " + nearest + "?"
	}
	return ""
}

// Slips counts the bytes to add, drop, change or swap with a neighbour to turn a
// into b, whatever their letter case: the optimal string alignment distance.
func Slips(a, b string) int {
	a, b = strings.ToLower(a), strings.ToLower(b)
	older, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, above, row = above, row, older
		row[0] = i + 1
		for j := range len(b) {
			changed := above[j]
			if a[i] != b[j] {
				changed++
			}
			row[j+1] = min(changed, above[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
