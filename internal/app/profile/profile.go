// Package profile reads and writes the profile: what a supplier declares about
// the device under test.
package profile

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/adaptor"
	"github.com/stmtest/stmtest/internal/link/subset094"
	"github.com/stmtest/stmtest/internal/plan"
)

// ReferenceDUT is the address of the embedded reference devices.
const ReferenceDUT = "reference"

// Profile is a device's identity and declared values.
type Profile struct {
	// Name is the device's name in reports.
	Name string
	// DUT is the device's address.
	DUT string
	// Timeouts are the longest waits for an adaptor.
	Timeouts adaptor.Timeouts
	// Sides are those that the device has, the on-board first.
	Sides []dut.Side
	// Subset094 says which of the on-board's interfaces go to a SUBSET-094 test adaptor. It is nil if none does.
	Subset094 *subset094.Config
	Bench     Bench

	file string
	// delays holds the declared delays by document key.
	delays map[string]map[plan.DelayName]time.Duration
	// common holds the identities, the train data and the STM's options.
	common plan.Settings
}

// CheckDUT says whether a device can have the given address.
func CheckDUT(address string) error {
	if address == ReferenceDUT {
		return nil
	}
	_, err := adaptor.ParseAddress(address)
	if errors.Is(err, adaptor.ErrScheme) {
		return fmt.Errorf("unknown device %q: use %s, tcp://HOST:PORT or exec:COMMAND", address, ReferenceDUT)
	}
	return err
}

// Settings returns what the scenarios of a document run with.
func (p *Profile) Settings(document *plan.Document, seed uint64) plan.Settings {
	settings := p.common
	settings.Seed = seed
	settings.Delays = p.delays[document.Key]
	return settings
}

// STM returns what the profile declares about the STM, or nil if the device has
// no STM side.
func (p *Profile) STM() *dut.STMOptions { return p.common.STM }

// Train is the one that the driver enters.
func (p *Profile) Train() dut.TrainData { return p.common.TrainData() }

// ForRehearsal returns the profile with each delay of the scenarios' documents
// declared, and at least as long as the reference needs.
func (p *Profile) ForRehearsal(scenarios []*plan.Scenario) *Profile {
	lenient := *p
	lenient.delays = map[string]map[plan.DelayName]time.Duration{}
	for _, s := range scenarios {
		key := s.Document.Key
		if lenient.delays[key] == nil {
			lenient.delays[key] = map[plan.DelayName]time.Duration{}
			maps.Copy(lenient.delays[key], p.delays[key])
		}
		for _, delay := range s.Document.Delays {
			lenient.delays[key][delay.Name] = max(lenient.delays[key][delay.Name], delay.Reference)
			lenient.allowFor(delay, delay.Reference)
		}
	}
	return &lenient
}

// CheckDelays names, a line each, all the delays that the scenarios need and
// the profile does not declare.
func (p *Profile) CheckDelays(scenarios []*plan.Scenario) error {
	type delay struct {
		document *plan.Document
		name     plan.DelayName
	}
	var missing []delay
	cases := map[delay][]string{}
	for _, s := range scenarios {
		for _, name := range s.Delays(p.common.STM) {
			if _, declared := p.delays[s.Document.Key][name]; declared {
				continue
			}
			d := delay{s.Document, name}
			if cases[d] == nil {
				missing = append(missing, d)
			}
			if !slices.Contains(cases[d], s.Case) {
				cases[d] = append(cases[d], s.Case)
			}
		}
	}
	problems := make([]error, len(missing))
	for i, d := range missing {
		problems[i] = fmt.Errorf("%s: delays.%s.%s is not declared (%s); needed by %s",
			p.file, d.document.Key, d.name, meaning(d.document, d.name), abridge(cases[d]))
	}
	return errors.Join(problems...)
}

// delayTables returns a document for each key that has delays. Documents that
// share a key share one table, in which the first to define a delay counts.
func delayTables(documents []*plan.Document) []plan.Document {
	var tables []plan.Document
	for _, document := range documents {
		for _, delay := range document.Delays {
			i := slices.IndexFunc(tables, func(d plan.Document) bool { return d.Key == document.Key })
			if i < 0 {
				i, tables = len(tables), append(tables, *document)
				tables[i].Delays = nil
			}
			if !slices.ContainsFunc(tables[i].Delays, func(d plan.Delay) bool { return d.Name == delay.Name }) {
				tables[i].Delays = append(tables[i].Delays, delay)
			}
		}
	}
	return tables
}

func meaning(document *plan.Document, name plan.DelayName) string {
	for _, delay := range document.Delays {
		if delay.Name == name {
			return describe(delay)
		}
	}
	return "not in the document's table"
}

func abridge(cases []string) string {
	const most = 6
	if len(cases) <= most {
		return strings.Join(cases, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(cases[:most-1], ", "), len(cases)-most+1)
}
