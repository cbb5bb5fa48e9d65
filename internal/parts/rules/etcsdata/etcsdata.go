// Package etcsdata holds the rules on an on-board for what it tells its STMs and records.
package etcsdata

import "github.com/stmtest/stmtest/internal/parts/rules/scene"

// Rules are in the order of their clauses.
var Rules = []scene.Rule{}
