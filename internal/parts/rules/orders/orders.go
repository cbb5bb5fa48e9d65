// Package orders holds the rules on an on-board for its state orders, brakes, connections and DMI objects.
// A clause that is cited without its document is one of SUBSET-035.
package orders

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
)

func rule(name, clause string, watch func(*scene.Watch), text string) scene.Rule {
	return scene.Rule{Name: name, Clause: "SUBSET-035 " + clause, Side: dut.Onboard, Text: text, Watch: watch}
}

// Rules are in the order of their clauses.
var Rules = []scene.Rule{
	rule("one-active-stm", "4.1.1.3", oneActiveSTM,
		"No STM is ordered to DA while another is still in DA."),
	rule("brake-has-cause", "5.3.1.1", commandHasCause(brakes),
		"A brake is commanded only for the active STM in mode SN, for an STM that is missing or tripped, or for a cause of ETCS itself."),
	rule("train-command-has-cause", "5.3.1.1", commandHasCause(allOutputs&^brakes),
		"Any other train command is given only for the active STM in mode SN, SL or NL, or for a cause of ETCS itself."),
	rule("stm-command-carried-out", "5.3.1.1", stmCommandCarriedOut,
		"A brake or train command of the active STM is carried out until the STM takes it back or loses its access."),
	rule("version-comes-first", "7.1.2.2", nothingBeforeVersion,
		"The on-board sends nothing on a connection before it has had the STM's version and answered with its own."),
	rule("version-is-answered", "7.1.2.2", versionIsAnswered,
		"An STM's version is answered with the same major version or, if that is not supported, with a final disconnection."),
	rule("functions-are-announced", "10.1.1.4", functionsAreAnnounced,
		"An STM that connects is told the active DMI channel and, in state PO, the addresses of the on-board's functions."),
	rule("order-has-cause", "10.3.2.4", orderHasCause,
		"A state order is given only when a condition for that order holds for that STM in its state."),
	rule("order-when-due", "10.3.2.6", orderWhenDue,
		"A state order is given whenever a condition for it holds."),
	rule("order-awaits-report", "10.3.3.1", orderAwaitsReport,
		"Until an STM has reported the state last ordered, it gets no order but that to FA."),
	rule("brake-when-due", "10.3.3.4", brakeWhenDue,
		"The brake is commanded when the level's STM is missing in mode SN, when an STM is left in its trip, and when ETCS itself trips or intervenes."),
	rule("brake-holds", "10.3.3.6", brakeHolds,
		"A brake that the on-board has to command stays commanded until a condition for its release holds."),
	rule("command-ends", "10.3.3.6", commandEnds,
		"A brake or train command is taken back once it has no cause left."),
	rule("disconnection-has-cause", "10.3.3.7", disconnectionHasCause,
		"The on-board closes an established connection, or refuses one for good, only if the STM has failed or broken the protocol."),
	rule("unavailable-message-has-cause", "10.3.3.8", unavailableMessageHasCause,
		"The driver is told that an STM is not available only while that is true of the level's STM in mode SN, or after 5 s of NL."),
	rule("unavailable-message-when-due", "10.3.3.8", unavailableMessageWhenDue,
		"The driver is told that the level's STM is not available in mode SN, and after 5 s of NL, unless it is isolated."),
	rule("failed-message-has-cause", "10.14.1.1", failedMessageHasCause,
		"The driver is told that an STM has failed only if it has, or was not ready when the train data were validated."),
	rule("failed-message-when-due", "10.14.1.1", failedMessageWhenDue,
		"The driver is told of an STM that goes to FA, and of an installed one that is missing when the train data are validated."),
	rule("object-has-cause", "13.2.1.1", objectHasCause,
		"The DMI shows only objects that the active STM has requested, and those that had to be deleted stay away."),
	rule("object-is-shown", "13.4.2.1", objectIsShown,
		"The DMI shows the texts, indicators and buttons that the active STM has requested."),
	rule("acknowledgement-is-reported", "13.4.2.2", acknowledgementIsReported,
		"An STM is told that its text was acknowledged when the driver has done so, and only then."),
	rule("button-event-has-cause", "13.4.4.2", buttonEventHasCause,
		"An STM is told of a push or release of its button only when the driver has made one."),
	rule("gauges-as-requested", "13.4.6.4", gaugesAsRequested,
		"The speeds and the distance that the DMI shows for an STM are those that it last sent."),
}
