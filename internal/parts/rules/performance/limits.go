// Package performance measures the limits of SUBSET-059 in a trace, wherever the
// start and the end of one cross the port. Where several events may have started a
// time, the latest counts, so a measured value is never more than the true one.
// What never ends is not measured: that is the matter of the cases and the rules.
package performance

import (
	"strings"
	"time"

	"github.com/stmtest/stmtest/result"
)

// Limit is one that can be measured.
type Limit struct {
	// Number is that of its clause, and Text says from what to what it counts.
	Number, Text string
	Most         time.Duration
	// Below says that the value itself is too much.
	Below bool
}

// Limits are in the order of their clauses.
var Limits []*Limit

func limit(number string, most time.Duration, text string) *Limit {
	Limits = append(Limits, &Limit{Number: number, Text: text, Most: most})
	return Limits[len(Limits)-1]
}

func below(number string, most time.Duration, text string) *Limit {
	l := limit(number, most, text)
	l.Below = true
	return l
}

const second, usual = time.Second, 1500 * time.Millisecond

// The values are those of the table at the end of each section.
var (
	multicastLoad = limit("4.2.2.1", busTime(10_000), "Bus time in each second for the odometer multicast (10 kbit/s)")
	activeLoad    = limit("4.2.2.2", busTime(20_000), "Bus time in each second for one STM in HS or DA (20 kbit/s)")
	standbyLoad   = limit("4.2.2.3", busTime(10_000), "Bus time in each second for one STM in CS (10 kbit/s)")
	otherLoad     = limit("4.2.2.4", busTime(10_000), "Bus time in each second for one STM in another state (10 kbit/s)")
	referenceTime = below("4.3.1.2", usual, "One reference time message, to the next")

	trainStatus    = below("5.2.2.1", second, "A train interface input, to packet STM-139")
	trainCommand   = below("5.2.3.1", second, "Packet STM-129 or STM-130, to the train interface command")
	emergencyBrake = below("5.2.5.1", second, "Packet STM-128, to the emergency brake command")
	serviceBrake   = below("5.2.5.2", second, "Packet STM-128, to the service brake command")
	acknowledged   = below("5.2.6.2", usual, "The driver's acknowledgement, to packet STM-40")
	buttonShown    = below("5.2.7.1", usual, "Packet STM-32, to the button on the DMI")
	indicatorShown = below("5.2.7.2", usual, "Packet STM-35, to the indicator on the DMI")
	textShown      = below("5.2.7.3", usual, "Packet STM-38, to the text on the DMI")
	textDeleted    = below("5.2.7.4", usual, "Packet STM-39, to the deletion of the text")
	gaugesShown    = below("5.2.7.5", usual, "Packet STM-43, to the speed and distance information on the DMI")
	soundPlayed    = below("5.2.7.6", usual, "Packet STM-46, to the sound")

	safeAction      = limit("5.2.10.1", second, "The loss of the active STM, or its trip at a conditional order, to the emergency brake")
	orderDE         = limit("5.2.10.2", usual, "A request for DE, to the order")
	driversOverride = limit("5.2.10.3", usual, "The driver's override, to packet STM-7")
	stmsOverride    = limit("5.2.10.4", usual, "Packet STM-6, to packet STM-7")
	etcsData        = limit("5.2.10.5", usual, "The validation of train data or train running number, to its packet")
	specificData    = limit("5.2.10.6", usual, "The validation of an STM's data, to packet STM-180")
	hsByBalise      = limit("5.2.10.7", usual, "An announcement by balise, to the order to HS")
	hsByRadio       = limit("5.2.10.8", usual, "An announcement by radio, to the order to HS")
	hsAfterCS       = limit("5.2.10.9", usual, "The report of CS by the STM that was in HS, to another's order to HS")
	csByBalise      = limit("5.2.10.10", usual, "An announcement by balise, to the order to CS for the STM in HS")
	csByRadio       = limit("5.2.10.11", usual, "An announcement by radio, to the order to CS for the STM in HS")
	daAtBalise      = limit("5.2.10.12", usual, "The border's balise group, to the order to DA and the new level")
	daAtLocation    = limit("5.2.10.13", usual, "The announced location, to the order to DA and the new level")
	daAfterCS       = limit("5.2.10.14", usual, "The report of CS by the STM that was in DA, to another's order to DA")
	csAtBalise      = limit("5.2.10.15", usual, "The border's balise group, to the order to CS and the new level")
	csAtLocation    = limit("5.2.10.16", usual, "The announced location, to the order to CS and the new level")
	airgapData      = limit("5.2.10.17", usual, "A balise group with data for an STM, to packet STM-45")
	language        = below("5.2.10.20", usual, "The selection of a language, to packet STM-30")

	odometerCycle   = limit("5.2.11.2", 500*time.Millisecond, "One packet STM-8, to the next")
	parametersCycle = limit("5.2.11.3", 5*second, "One packet STM-9, to the next")
	productionDelay = limit("5.2.11.4", 850*time.Millisecond, "The odometer's production delay, as packet STM-9 declares it")
)

// Unmeasurable are the clauses whose start or end never crosses the port, or that are no limit on a time or a load.
var Unmeasurable = []string{"4.1.1.1", "4.1.1.2", "4.2.2.5", "4.2.2.6", "4.2.2.7", "4.2.2.8", "5.2.6.1", "5.2.10.18", "5.2.10.19"}

// Clause is the limit's name in the results.
func (l *Limit) Clause() string { return "SUBSET-059 " + l.Number }

const rulePrefix = "subset059-"

// Rule is what an enforced limit is called in a step and in a list of known failures. It is for either side.
func (l *Limit) Rule() result.Rule {
	return result.Rule{Name: rulePrefix + l.Number, Clause: l.Clause(), Text: l.Text}
}

// IsRule says whether a rule's name is that of a limit.
func IsRule(name string) bool { return strings.HasPrefix(name, rulePrefix) }

// Rules describes all the limits as rules.
func Rules() []result.Rule {
	rules := make([]result.Rule, len(Limits))
	for i, l := range Limits {
		rules[i] = l.Rule()
	}
	return rules
}

// Of returns the limit of a measurement's clause, or nil for one that this release does not know.
func Of(clause string) *Limit {
	for _, l := range Limits {
		if l.Clause() == clause {
			return l
		}
	}
	return nil
}
