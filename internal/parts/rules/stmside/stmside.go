// Package stmside holds the rules on an STM.
package stmside

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
)

// Rules are in the order of their clauses.
var Rules = []scene.Rule{
	rule("stm-retry-interval", "SUBSET-035 7.1.1.3", retryInterval,
		"After two failed tries to establish a connection, the STM waits 10 s before the next."),
	rule("stm-version-first", "SUBSET-035 7.1.2.1, 7.1.2.3, 16.3.1.2", versionFirst,
		"The STM begins each connection with version 4 and its state, and sends nothing else until it has a compatible answer."),
	rule("stm-version-refused", "SUBSET-035 7.1.2.4", versionRefused,
		"The STM finally closes a connection on which it is told an incompatible version."),
	rule("stm-data-need-told", "SUBSET-035 8.2.1.4", dataNeedTold,
		"Once connected in PO, the STM says whether it needs specific data."),
	rule("stm-connection-offered", "SUBSET-035 6.3.1.3, 8.2.1.5; SUBSET-057 5.2.5.5", connectionOffered,
		"The STM connects only to a function that it was offered, at the address given, and not again after a final disconnection."),
	rule("stm-request-has-cause", "SUBSET-035 8.2.1.6, 8.3.1.3 to 8.3.1.5, 8.4.1.3", requestHasCause,
		"The STM requests only the next state of its start-up, and only once the conditions for it are met."),
	rule("stm-request-comes", "SUBSET-035 8.3.1.3 to 8.3.1.5, 8.4.1.3", requestComes,
		"The STM asks to leave CO once it is configured, and DE once its data entry has stopped."),
	rule("stm-control-kept", "SUBSET-035 8.3.1.6, 8.6.1.4, 8.7.1.2", controlKept,
		"The STM keeps its connection to the STM Control Function unless it fails."),
	rule("stm-silent-in-fa", "SUBSET-035 8.8.1.2", silentInFA,
		"In FA the STM sends nothing but reports of that state."),
	rule("stm-state-follows-orders", "SUBSET-035 9.2.1, 9.3.1.4", stateFollowsOrders,
		"The STM starts in PO, changes state only to FA or by an order that the table allows, and gives the same state on all connections."),
	rule("stm-order-obeyed", "SUBSET-035 9.2.1, 9.3.1.2, 10.3.2.4", orderObeyed,
		"The STM obeys a state order before the on-board's time-out, and goes to FA on one that the table forbids."),
	rule("stm-trip-repeated", "SUBSET-035 9.2.1.3, 10.13.1.1", tripRepeated,
		"While its national trip procedure lasts in DA and mode SN, the STM reports it at least every 10 s."),
	rule("stm-state-reported", "SUBSET-035 9.3.1.4", stateReported,
		"The STM reports each change of state, FA aside, on every established connection."),
	rule("stm-data-entry-answered", "SUBSET-035 10.7.4.5, 10.7.4.8, 10.7.4.9", dataEntryAnswered,
		"The STM answers the train data and the values of a data entry within 10 s, and sends no such answer outside one."),
	rule("stm-data-view-answered", "SUBSET-035 10.8.1.3, 10.8.1.5", dataViewAnswered,
		"The STM answers a request for its data view within 10 s, and sends no view unasked."),
	rule("stm-test-permitted", "SUBSET-035 10.9.1.3", testPermitted,
		"The STM reports the end of a test only after it was permitted one."),
	rule("stm-active-dmi-channel", "SUBSET-035 13.3.1.2", activeChannel,
		"The STM sends its DMI objects only on the active channel."),
	rule("stm-text-length", "SUBSET-035 15.1.1.1", textLength,
		"The STM's text messages have at most 40 characters, and its captions at most 12."),
	rule("stm-safety-level", "SUBSET-057 10.1.1.2", safetyLevel,
		"Each connection has the lower of two safety levels: the one that the STM declares and the one that the function offers."),
}

func rule(name, clause string, watch func(*scene.Watch), text string) scene.Rule {
	return scene.Rule{Name: name, Clause: clause, Side: dut.STM, Text: text, Watch: watch}
}

const (
	// timeout is what the on-board allows for most answers (SUBSET-035 10.3.2.4), and timeoutDA for the report of DA.
	timeout, timeoutDA = 10 * time.Second, 5 * time.Second
	// inFlight is how far apart two connections may deliver what was sent at one time.
	inFlight = 2 * time.Second
	// cycle is how far apart two messages must be for an STM to be sure to deal with them in their order.
	cycle = 500 * time.Millisecond
	// ownVersion is the X of SUBSET-035 16.3.1.1.
	ownVersion = 4
)
