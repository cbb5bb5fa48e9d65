// Package stmside holds the rules on an STM.
package stmside

import "github.com/stmtest/stmtest/internal/parts/rules/scene"

// Rules are in the order of their clauses.
var Rules = []scene.Rule{}
