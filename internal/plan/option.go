package plan

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
)

// Option is something that an STM under test may or may not do.
type Option struct {
	// Tag follows "@needs:", and Words follow "if the STM".
	Tag, Words string
	has        func(*dut.STMOptions) bool
}

var (
	tests   = &Option{"tests", "has a test procedure", func(o *dut.STMOptions) bool { return o.Tests }}
	closing = &Option{"closing", "closes its connections in CS", func(o *dut.STMOptions) bool { return o.ClosesInCS }}
	keeping = &Option{"keeping", "keeps its connections in CS", func(o *dut.STMOptions) bool { return !o.ClosesInCS || o.KeepsInCS != dut.Functions{} }}
)

// Options are all those that a scenario or a step can need.
var Options = []*Option{
	closing,
	keeping,
	{"data", "needs specific data", func(o *dut.STMOptions) bool { return o.NeedsData }},
	{"no-data", "needs no specific data", func(o *dut.STMOptions) bool { return !o.NeedsData }},
	{"retries", "retries a failed connection", func(o *dut.STMOptions) bool { return o.Retries }},
	{"max-speed", "sends a max speed", func(o *dut.STMOptions) bool { return o.MaxSpeed }},
	{"system-speed", "sends a system speed", func(o *dut.STMOptions) bool { return o.SystemSpeed }},
	{"speeds", "sends a max or a system speed", func(o *dut.STMOptions) bool { return o.MaxSpeed || o.SystemSpeed }},
	{"view", "has values for the data view", func(o *dut.STMOptions) bool { return o.ShowsData }},
	{"no-view", "has no values for the data view", func(o *dut.STMOptions) bool { return !o.ShowsData }},
	tests,
	{"trip", "has a national trip procedure", func(o *dut.STMOptions) bool { return !o.NoTrip }},
	{"BIU", "connects to the BIU", func(o *dut.STMOptions) bool { return o.BIU }},
	{"TIU", "connects to the TIU", func(o *dut.STMOptions) bool { return o.TIU }},
	{"DMI", "connects to the DMI", func(o *dut.STMOptions) bool { return o.DMI }},
	{"JD", "connects to the JD", func(o *dut.STMOptions) bool { return o.JD }},
}

// Lacking says why an STM without the option is exempt, or is empty if the STM
// has it. A nil option is no condition.
func (o *Option) Lacking(stm *dut.STMOptions) string {
	if o == nil || stm != nil && o.has(stm) {
		return ""
	}
	return "it is only for an STM that " + o.Words
}

// Exemption says why the scenario does not apply to an STM, or is empty if it does.
func (s *Scenario) Exemption(stm *dut.STMOptions) string {
	if s.Side == dut.STM && stm == nil {
		return "the profile describes no STM"
	}
	for _, option := range s.Needs {
		if why := option.Lacking(stm); why != "" {
			return why
		}
		if state := s.Setup.STMs[0].State; option == tests && stm.TestStates != nil && !slices.Contains(stm.TestStates, state) {
			return "the STM asks for no test in state " + state.String()
		}
	}
	return ""
}

// Uses says whether an STM has a connection.
func Uses(stm *dut.STMOptions, on Connection) bool {
	return [ConnectionCount]bool{Control: true, BIU: stm.BIU, TIU: stm.TIU, DMI: stm.DMI, JD: stm.JD, Odometer: true}[on]
}

// Keeps says whether an STM leaves a connection open in CS.
func Keeps(stm *dut.STMOptions, on Connection) bool {
	kept := stm.KeepsInCS
	return !stm.ClosesInCS || [ConnectionCount]bool{Control: true, BIU: kept.BIU, TIU: kept.TIU, DMI: kept.DMI, JD: kept.JD, Odometer: true}[on]
}
