package plan

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
)

// For returns the scenario as it applies to an STM that closes only some of its connections in CS.
// A step for an STM that closes them is then about those that it closes, and a step for one that keeps
// them about the rest. For any other STM, the scenario is returned as it is.
func (s *Scenario) For(stm *dut.STMOptions) *Scenario {
	if s.Side != dut.STM || stm == nil || !stm.ClosesInCS || stm.KeepsInCS == (dut.Functions{}) {
		return s
	}
	narrowed := *s
	narrowed.Steps = slices.Clone(s.Steps)
	for i := range narrowed.Steps {
		step := &narrowed.Steps[i]
		for _, option := range append([]*Option{step.Needs}, s.Needs...) {
			if option == closing || option == keeping {
				step.narrow(narrowing{stm, option == keeping})
				break
			}
		}
	}
	return &narrowed
}

// narrowing selects the connections that an STM keeps in CS, or those that it closes.
type narrowing struct {
	stm  *dut.STMOptions
	kept bool
}

func (n narrowing) drops(on Connection) bool { return on != Control && Keeps(n.stm, on) != n.kept }

func (n narrowing) of(all []Connection) []Connection {
	return slices.DeleteFunc(slices.Clone(all), n.drops)
}

// noneOf is the option that the STM lacks if none of a step's connections is left.
func (n narrowing) noneOf(all []Connection) *Option {
	verb := "closes "
	if n.kept {
		verb = "keeps "
	}
	return &Option{Words: verb + List(all, "or") + " in CS", has: func(*dut.STMOptions) bool { return false }}
}

func (s *Step) narrow(n narrowing) {
	all := s.connections()
	left := n.of(all)
	switch {
	case len(left) == len(all):
	case len(left) == 0:
		s.Needs = n.noneOf(all)
	case s.Check != nil:
		s.Check = new(*s.Check)
		s.Check.narrow(n, left)
	default:
		send, _ := s.Stimulus.Action.(Send)
		s.Stimulus, send.On = new(*s.Stimulus), left
		s.Stimulus.Action = send
	}
}

func (c *Check) narrow(n narrowing, left []Connection) {
	c.Says += " (of these, " + List(left, "and") + ")"
	c.Outputs = slices.DeleteFunc(slices.Clone(c.Outputs), func(o Output) bool { return n.drops(o.On) })
	switch condition := c.Condition.(type) {
	case InState:
		condition.On = left
		c.Condition = condition
	case Connected:
		condition.On = left
		c.Condition = condition
	}
}

// connections lists, once each, those that a step names.
func (s *Step) connections() (named []Connection) {
	if s.Stimulus != nil {
		send, _ := s.Stimulus.Action.(Send)
		return send.On
	}
	if s.Check == nil {
		return nil
	}
	switch condition := s.Check.Condition.(type) {
	case InState:
		return condition.On
	case Connected:
		return condition.On
	}
	for _, output := range s.Check.Outputs {
		if !slices.Contains(named, output.On) {
			named = append(named, output.On)
		}
	}
	return named
}
