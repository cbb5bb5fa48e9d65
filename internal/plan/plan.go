// Package plan is a scenario as data: starting conditions, and stimuli and
// checks anchored on named times. Package steps builds plans and package
// harness runs them; a plan knows neither Gherkin nor a device.
package plan

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/result"
)

// Scenario is one case on one side, or one row of its outline.
type Scenario struct {
	// ID is unique and stable, such as "5a.1-onboard".
	ID           string
	Case         string
	Name         string
	Side         dut.Side
	Document     *Document
	File         string
	Line         int
	Tags         []string // with their "@"
	Requirements []string
	Errata       []result.Erratum

	// Needs are the options without which it does not apply.
	Needs []*Option

	Setup Setup
	Steps []Step
}

// Step is one line of a scenario. With neither a stimulus nor a check it is a
// starting condition, whose content is in the scenario's Setup.
type Step struct {
	Text         string
	Table        [][]string
	Line         int
	Number       string
	Requirements []string

	// Needs is the option without which the step is left out.
	Needs *Option

	// Witness is what shows a starting condition, where the other starting conditions do not.
	Witness Condition
	// Past names the time at which the train set off in the preamble.
	Past     Mark
	Stimulus *Stimulus
	Check    *Check
}

// Kind is the step's part in the scenario.
func (s *Step) Kind() result.StepKind {
	switch {
	case s.Stimulus != nil:
		return result.Stimulus
	case s.Check == nil:
		return result.Start
	case s.Check.Timing == AtEnd:
		return result.End
	}
	return result.Check
}

// Instants lists the times that the step depends on.
func (s *Step) Instants() []Instant {
	switch s.Kind() {
	case result.Stimulus:
		if wait, is := s.Stimulus.Action.(Wait); is {
			return []Instant{s.Stimulus.At, wait.Also}
		}
		return []Instant{s.Stimulus.At}
	case result.Check:
		if s.Check.To.Mark == End {
			return []Instant{s.Check.From, {s.Check.From.Mark, s.Check.ownSpan()}}
		}
		return []Instant{s.Check.From, s.Check.To, {s.Check.From.Mark, s.Check.ownSpan()}}
	default:
		return nil
	}
}

// Marks lists the times that the step sets.
func (s *Step) Marks() []Mark {
	marks := []Mark{s.Past}
	if s.Stimulus != nil {
		marks = append(marks, s.Stimulus.Sets, s.Stimulus.Done)
	}
	if s.Check != nil {
		marks = append(marks, s.Check.Sets)
	}
	return slices.DeleteFunc(marks, func(m Mark) bool { return m == "" })
}

// Delays lists, once each, the supplier's delays that the scenario needs
// with an STM of those options, or with none.
func (s *Scenario) Delays(stm *dut.STMOptions) []DelayName {
	var needed []DelayName
	for i := range s.Steps {
		if s.Steps[i].Needs.Lacking(stm) != "" {
			continue
		}
		for _, instant := range s.Steps[i].Instants() {
			if name := instant.After.Delay; name != "" && !slices.Contains(needed, name) {
				needed = append(needed, name)
			}
		}
	}
	return needed
}

// ChecksRecords says whether a step is about the juridical records.
func (s *Scenario) ChecksRecords() bool {
	return slices.ContainsFunc(s.Steps, func(step Step) bool { return step.Check != nil && step.Check.Interface() == dut.JuridicalInterface })
}

// OrdersLevel says whether the trackside orders a level transition.
func (s *Scenario) OrdersLevel() bool {
	const transition, conditionalTransition = 41, 46
	orders := func(packets []Packet) bool {
		return slices.ContainsFunc(packets, func(p Packet) bool { return p.ID == transition || p.ID == conditionalTransition })
	}
	return s.Setup.Announcement != nil || slices.ContainsFunc(s.Steps, func(step Step) bool {
		if step.Stimulus == nil {
			return false
		}
		group, _ := step.Stimulus.Action.(BaliseGroup)
		message, _ := step.Stimulus.Action.(RadioMessage)
		return slices.ContainsFunc(group.Balises, orders) || orders(message.Packets)
	})
}

// NotRun is the scenario's result before anything has run.
func (s *Scenario) NotRun() result.Scenario {
	steps := make([]result.Step, len(s.Steps), len(s.Steps)+1) // with room for the monitor's
	for i := range s.Steps {
		step := &s.Steps[i]
		steps[i] = result.Step{
			Text: step.Text, Table: step.Table, Kind: step.Kind(), Number: step.Number,
			Line: step.Line, Requirements: step.Requirements, Verdict: result.NotRun,
		}
	}
	return result.Scenario{
		ID: s.ID, Case: s.Case, Side: s.Side, Name: s.Name,
		Document: s.Document.Name, Issue: s.Document.Issue, File: s.File, Line: s.Line,
		Requirements: append([]string{}, s.Requirements...), Errata: s.Errata,
		Verdict: result.NotRun, Steps: steps,
	}
}
