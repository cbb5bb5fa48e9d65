// Package rules is the one list of what the standards demand of a device at all
// times. Each rule is written from its clause as the set of what is allowed, and
// stays silent where it cannot know.
package rules

import (
	"slices"

	"github.com/stmtest/stmtest/internal/parts/rules/etcsdata"
	"github.com/stmtest/stmtest/internal/parts/rules/orders"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/parts/rules/stmside"
	"github.com/stmtest/stmtest/result"
)

// All are the rules, the on-board's first.
var All = slices.Concat(orders.Rules, etcsdata.Rules, stmside.Rules)

// Describe lists the rules as results.json holds them.
func Describe() []result.Rule {
	list := make([]result.Rule, len(All))
	for i, rule := range All {
		list[i] = result.Rule{Name: rule.Name, Clause: rule.Clause, Side: rule.Side, Text: rule.Text}
	}
	return list
}

// Watch lets all the rules watch a trace.
func Watch(setting scene.Setting) *scene.Session { return scene.Begin(setting, All) }
