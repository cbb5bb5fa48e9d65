// Package orders holds the rules on an on-board for its state orders, brakes, connections and DMI objects.
package orders

import "github.com/stmtest/stmtest/internal/parts/rules/scene"

// Rules are in the order of their clauses.
var Rules = []scene.Rule{}
