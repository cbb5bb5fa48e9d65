package steps

import (
	"strings"

	messages "github.com/cucumber/messages/go/v34"

	"github.com/stmtest/stmtest/internal/base/text"
)

// The limits of a feature file, besides its size.
const (
	maxLine       = 16 << 10 // bytes, also of a step once it is filled in
	maxSteps      = 500      // of a scenario, with its backgrounds
	maxColumns    = 64
	maxColumnName = 64
	maxID         = 200 // leaves room in a file name of 255 bytes
	maxScenarios  = 10_000
	maxExpanded   = 16 * text.MiB
)

// extent is how much a scenario takes over from its feature and rule, or holds in all.
type extent struct{ steps, bytes, placeholders int }

// perText is charged for each tag, step and cell, so that empty ones count too.
const perText = 8

func (e extent) with(tags []*messages.Tag, steps []*messages.Step) extent {
	e.steps += len(steps)
	for _, tag := range tags {
		e.bytes += perText + len(tag.Name)
	}
	eachStepText(steps, func(written *string, _ *messages.Location) {
		e.bytes += perText + len(*written)
		e.placeholders += strings.Count(*written, "<")
	})
	return e
}

// expansion adds up what a file would grow to, before anything is written out.
type expansion struct {
	*syntaxTree
	count int
	size  int64
}

func (t *syntaxTree) withinLimits(feature *messages.Feature) bool {
	x := expansion{syntaxTree: t}
	common := extent{}.with(feature.Tags, nil)
	for _, child := range feature.Children {
		if !x.add(&common, child.Background, child.Scenario) {
			return false
		}
		if child.Rule == nil {
			continue
		}
		ofRule := common.with(child.Rule.Tags, nil)
		for _, child := range child.Rule.Children {
			if !x.add(&ofRule, child.Background, child.Scenario) {
				return false
			}
		}
	}
	return true
}

func (x *expansion) add(common *extent, background *messages.Background, scenario *messages.Scenario) bool {
	if background != nil {
		*common = common.with(nil, background.Steps)
	}
	if scenario == nil {
		return true
	}
	one := common.with(scenario.Tags, scenario.Steps)
	one.bytes += len(scenario.Name)
	one.placeholders += strings.Count(scenario.Name, "<")
	if len(scenario.Examples) == 0 {
		x.count, x.size = x.count+1, x.size+int64(one.bytes)
	}
	for _, examples := range scenario.Examples {
		tagged := one.with(examples.Tags, nil)
		for _, r := range examples.TableBody {
			longest := 0
			for _, cell := range r.Cells {
				longest = max(longest, len(cell.Value))
			}
			x.count, x.size = x.count+1, x.size+int64(tagged.bytes)+int64(one.placeholders)*int64(longest)
		}
	}
	switch line := int(scenario.Location.Line); {
	case one.steps > maxSteps:
		x.found.add(x.file, line, "the scenario has more than %d steps", maxSteps)
	case x.count > maxScenarios:
		x.found.add(x.file, line, "the file would expand to more than %d scenarios", maxScenarios)
	case x.size > maxExpanded:
		x.found.add(x.file, line, "the file would expand to more than %d MiB", maxExpanded/text.MiB)
	default:
		return true
	}
	return false
}
