// Package rulestest writes small traces by hand, and lets one rule watch them.
package rulestest

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// Trace is one in the writing. STM(n) has the NID_STM 20 + n, NTC X, Y and Z are 30, 31 and 32, and the country is 353.
type Trace struct {
	Setting scene.Setting
	IDs     plan.Identities
	Entries []trace.Entry
	Now     time.Duration
	tb      testing.TB
}

// New begins the trace of a device that is switched on at time zero. An on-board has
// STM(1) for NTC X and STM(2) for NTC Y installed; an STM under test is STM(1).
func New(tb testing.TB, side dut.Side) *Trace {
	tb.Helper()
	t := &Trace{tb: tb, Setting: scene.Setting{Info: dut.Info{Side: side}}}
	t.IDs.Country, t.IDs.STMs[0] = 353, plan.MulticastID
	for role := plan.Role(1); role <= plan.MaxRole; role++ {
		t.IDs.STMs[role], t.IDs.Addresses[role] = 20+etcs.STMID(role), 90+dut.Address(role)
	}
	copy(t.IDs.NTCs['X'-'A':], []etcs.NTC{30, 31, 32})
	if side == dut.STM {
		t.Setting.Profile.STM = &dut.STMOptions{ID: 21, Address: 91, Safety: dut.SL4, BIU: true, TIU: true, DMI: true, JD: true}
	} else {
		t.Setting.Config = &dut.Config{
			Installed: []dut.InstalledSTM{{ID: 21}, {ID: 22}}, LookUp: []dut.LookUpEntry{{NTC: 30, STM: 21}, {NTC: 31, STM: 22}},
			Levels: []etcs.Level{{Kind: etcs.Level0}, {Kind: etcs.Level1}, etcs.National(30), etcs.National(31)},
		}
	}
	return t.In(dut.Power{On: true})
}

// Wait lets time pass.
func (t *Trace) Wait(span time.Duration) *Trace { t.Now += span; return t }

// In adds an input to the device.
func (t *Trace) In(event dut.Event) *Trace { return t.add(trace.In, event) }

// Out adds an output of the device.
func (t *Trace) Out(event dut.Event) *Trace { return t.add(trace.Out, event) }

func (t *Trace) add(way trace.Way, event dut.Event) *Trace {
	t.Entries = append(t.Entries, trace.Entry{At: t.Now, Way: way, Event: event})
	return t
}

// From adds an event on the bus that comes from a side.
func (t *Trace) From(side dut.Side, event dut.Event) *Trace {
	if side == t.Setting.Info.Side {
		return t.Out(event)
	}
	return t.In(event)
}

// Link is an STM's connection to a function at its usual address. Role 0 is the multicast.
func (t *Trace) Link(role plan.Role, sap dut.SAP) dut.Link {
	link := dut.Link{STM: t.IDs.Addresses[role], Onboard: plan.UsualAddress(sap), SAP: sap}
	if role == 0 {
		link.STM = dut.MulticastAddress
	}
	return link
}

func (t *Trace) message(role plan.Role, sap dut.SAP, packets []plan.Packet) dut.Message {
	data, err := t.IDs.Message(role, packets...)
	require.NoError(t.tb, err)
	return dut.Message{Link: t.Link(role, sap), Data: data}
}

// Says adds a message from an STM.
func (t *Trace) Says(role plan.Role, sap dut.SAP, packets ...plan.Packet) *Trace {
	return t.From(dut.STM, t.message(role, sap, packets))
}

// Tells adds a message from the on-board.
func (t *Trace) Tells(role plan.Role, sap dut.SAP, packets ...plan.Packet) *Trace {
	return t.From(dut.Onboard, t.message(role, sap, packets))
}

// Opens adds the opening of a connection at SL 4, without the version check.
func (t *Trace) Opens(role plan.Role, sap dut.SAP) *Trace {
	link := t.Link(role, sap)
	return t.From(dut.STM, dut.Connect{Link: link, Safety: dut.SL4}).From(dut.Onboard, dut.Connected{Link: link})
}

// Connects adds the opening of a connection and its version check, by an STM in a state.
func (t *Trace) Connects(role plan.Role, sap dut.SAP, state etcs.State) *Trace {
	version := plan.Usual(plan.PacketVersion)[0]
	return t.Opens(role, sap).Says(role, sap, version, plan.StateReport(state)).Tells(role, sap, version)
}

// Judge lets the rule of a name watch the trace, which ends now.
func (t *Trace) Judge(rules []scene.Rule, name string) *scene.Outcome {
	i := slices.IndexFunc(rules, func(rule scene.Rule) bool { return rule.Name == name })
	require.GreaterOrEqual(t.tb, i, 0, name)
	session := scene.Begin(t.Setting, rules[i:i+1])
	for _, entry := range t.Entries {
		session.See(entry)
	}
	return session.End(t.Now)[0]
}

// Example is a trace in which a rule fires, or stays silent at the edge of what is allowed.
type Example struct {
	Rule, Name string
	// Breach is a part of what the rule must say. It is empty where the rule must stay silent.
	Breach string
	Write  func(*Trace)
}

// Run tries the examples, and requires one of each kind for every rule.
func Run(t *testing.T, rules []scene.Rule, examples []Example) {
	t.Helper()
	for _, rule := range rules {
		own := slices.DeleteFunc(slices.Clone(examples), func(e Example) bool { return e.Rule != rule.Name })
		examples = slices.DeleteFunc(slices.Clone(examples), func(e Example) bool { return e.Rule == rule.Name })
		if !slices.ContainsFunc(own, func(e Example) bool { return e.Breach != "" }) || !slices.ContainsFunc(own, func(e Example) bool { return e.Breach == "" }) {
			t.Errorf("%s needs an example in which it fires, and one in which it stays silent", rule.Name)
		}
		for _, example := range own {
			t.Run(rule.Name+"/"+example.Name, func(t *testing.T) { example.try(t, rules, rule.Side) })
		}
	}
	require.Empty(t, examples, "examples of no rule")
}

func (e Example) try(t *testing.T, rules []scene.Rule, side dut.Side) {
	t.Helper()
	written := New(t, side)
	e.Write(written)
	outcome := written.Judge(rules, e.Rule)
	if e.Breach == "" {
		require.Empty(t, outcome.Breaches)
		return
	}
	require.NotEmpty(t, outcome.Breaches)
	require.Contains(t, outcome.Breaches[0].What, e.Breach)
}
