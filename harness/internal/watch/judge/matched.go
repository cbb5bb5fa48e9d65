package judge

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/internal/plan"
)

// matched describes every packet that a check has claimed, in the order of their times. Each but the
// last has its time. The last is returned too, and is nil if there is none.
func (j *Judge) matched(c *check, w window) (text string, last *sighting) {
	var found []int
	for i, s := range c.matches {
		if s != nil {
			found = append(found, i)
		}
	}
	slices.SortStableFunc(found, func(a, b int) int { return cmp.Compare(c.matches[a].At, c.matches[b].At) })
	for _, i := range found {
		if last != nil {
			text += " " + w.when(last.At) + "; "
		}
		last = c.matches[i]
		text += j.describeFor(last, c.Outputs[i])
	}
	return text, last
}

// partly says which outputs are missing and which came, where a check got only some.
func (j *Judge) partly(c *check, w window) string {
	came, last := j.matched(c, w)
	if last == nil {
		return ""
	}
	var missing []string
	for i, want := range c.Outputs {
		if c.matches[i] == nil {
			missing = append(missing, name(want))
		}
	}
	return "; missing: " + strings.Join(missing, ", ") + "; matched: " + came + " " + w.when(last.At)
}

func name(want plan.Output) string {
	switch {
	case want.Kind.Whole():
		return fmt.Sprintf("%v %d", want.Kind, want.Packet.ID)
	case want.Kind != plan.STMPacket:
		return "the telegram on " + want.On.String()
	case want.On == plan.Odometer:
		return fmt.Sprintf("STM-%d", want.Packet.ID)
	}
	return fmt.Sprintf("STM-%d on %v of %v", want.Packet.ID, want.On, want.STM)
}

// describeFor is describe, with the values that an output lists where describe gives none.
func (j *Judge) describeFor(s *sighting, want plan.Output) string {
	if s.Kind.Whole() || s.Kind == plan.STMPacket && s.On == plan.Odometer {
		return j.describe(s) + listedValues(s.Fields, want.Packet)
	}
	return j.describe(s)
}

func listedValues(fields []codec.Field, about plan.Packet) (text string) {
	joint := " with "
	for _, field := range fields {
		if slices.ContainsFunc(about.Fields, func(f plan.Field) bool { return f.Name == field.Name }) {
			text, joint = fmt.Sprint(text, joint, field.Name, "=", field.Value), " "
		}
	}
	return text
}
