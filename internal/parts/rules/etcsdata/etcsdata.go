// Package etcsdata holds the rules on an on-board for what it tells its STMs and records.
package etcsdata

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
)

// Rules are in the order of their clauses.
var Rules = []scene.Rule{
	{
		Name: "told-on-connection", Side: dut.Onboard, Watch: toldOnConnection, Clause: "SUBSET-035 10.1.1.4, 10.1.1.5, 10.5.1.1, 10.6.1.1, 10.10.2.3, 10.15.1.1, 10.16.1.1, 11.1.1.1 to 11.1.1.3",
		Text: "An STM that connects to STM Control, the TIU or the BIU is sent all the status and parameters of that function.",
	},
	{
		Name: "addresses-stay", Side: dut.Onboard, Watch: addressesStay, Clause: "SUBSET-035 10.1.1.4",
		Text: "Every STM is given the same addresses and safety levels for the functions that are always there.",
	},
	{
		Name: "dmi-channel-told", Side: dut.Onboard, Watch: dmiChannel, Clause: "SUBSET-035 10.1.1.5",
		Text: "All STMs are told the same active DMI channel, which is an available one and changes only with the desk or the DMI.",
	},
	{
		Name: "train-data-as-entered", Side: dut.Onboard, Watch: trainDataAsEntered, Clause: "SUBSET-035 10.4.1.1 to 10.4.1.4",
		Text: "The train data that an STM is sent are those that the driver has validated.",
	},
	{
		Name: "train-data-when-validated", Side: dut.Onboard, Watch: trainDataWhenValidated, Clause: "SUBSET-035 10.4.1.7, 10.7.4.1, 10.7.4.2",
		Text: "When the driver validates the train data, each STM that has left PO is sent the START flag and both packets of train data.",
	},
	{
		Name: "additional-data-told", Side: dut.Onboard, Watch: additionalData, Clause: "SUBSET-035 10.4.1.5, 10.4.1.8",
		Text: "The STMs are told the train running number and the adhesion that have been set, and each change of them.",
	},
	{
		Name: "one-identity", Side: dut.Onboard, Watch: oneIdentity, Clause: "SUBSET-035 10.4.1.5, SUBSET-027 4.2.3.8",
		Text: "The on-board gives the same ETCS identity to the STMs, the recorder and the RBC.",
	},
	{
		Name: "one-clock", Side: dut.Onboard, Watch: oneClock, Clause: "SUBSET-035 10.4.1.5",
		Text: "The date and time that an STM is told are those of the juridical records.",
	},
	{
		Name: "national-values-told", Side: dut.Onboard, Watch: nationalValues, Clause: "SUBSET-035 10.4.1.6, 10.4.1.9",
		Text: "The STMs are told the national values that the trackside has sent, or else the default ones, and each change of them.",
	},
	{
		Name: "told-in-co", Side: dut.Onboard, Watch: toldInCO, Clause: "SUBSET-035 10.4.1.8, 10.4.1.9",
		Text: "An STM that enters CO is sent the additional data and the national values.",
	},
	{
		Name: "status-agrees", Side: dut.Onboard, Watch: statusAgrees, Clause: "SUBSET-035 10.5.1.1",
		Text: "Every connected STM is told each mode and level that the DMI shows or another STM is told.",
	},
	{
		Name: "mode-has-cause", Side: dut.Onboard, Watch: modeHasCause, Clause: "SUBSET-035 10.5.1.1, SUBSET-026 4.6",
		Text: "The mode changes only by a transition whose condition can hold.",
	},
	{
		Name: "mode-suits", Side: dut.Onboard, Watch: modeSuits, Clause: "SUBSET-035 10.5.1.1, SUBSET-026 4.4, 4.6",
		Text: "No mode lasts that the level, the desks or the train's inputs rule out.",
	},
	{
		Name: "system-failure-brakes", Side: dut.Onboard, Watch: failureBrakes, Clause: "SUBSET-035 10.5.1.1, SUBSET-026 4.4.5.1.2",
		Text: "An on-board that tells or shows the mode SF commands the emergency brake.",
	},
	{
		Name: "level-has-cause", Side: dut.Onboard, Watch: levelHasCause, Clause: "SUBSET-035 10.5.1.1, SUBSET-026 5.10",
		Text: "The level changes only to one that the driver selects, or that the trackside orders for that place.",
	},
	{
		Name: "language-told", Side: dut.Onboard, Watch: language, Clause: "SUBSET-035 10.6.1.1",
		Text: "All STMs are told the same language, which changes only to the one that the driver selects.",
	},
	{
		Name: "entry-flag-has-cause", Side: dut.Onboard, Watch: flagHasCause, Clause: "SUBSET-035 10.7.4.1, 10.7.4.3",
		Text: "A START flag follows a validation of the train data, and a STOP flag the end of that STM's data entry.",
	},
	{
		Name: "entry-stops", Side: dut.Onboard, Watch: stopWhenDue, Clause: "SUBSET-035 10.7.4.3",
		Text: "An STM is sent the STOP flag when it ends its data entry, the driver skips it, or the desk closes.",
	},
	{
		Name: "data-values-as-entered", Side: dut.Onboard, Watch: dataValues, Clause: "SUBSET-035 10.7.4.7, 15.2.1.4",
		Text: "An STM is sent the values that it asked for, as and when the driver validates them.",
	},
	{
		Name: "data-view-requested", Side: dut.Onboard, Watch: viewRequests, Clause: "SUBSET-035 10.8.1.2",
		Text: "The available STMs are asked for their data view values when the driver opens the data view, and only then.",
	},
	{
		Name: "test-permission-requested", Side: dut.Onboard, Watch: testPermission, Clause: "SUBSET-035 10.9.1.2",
		Text: "An STM is given permission only for a test that it has asked for.",
	},
	{
		Name: "override-told", Side: dut.Onboard, Watch: overrideStatus, Clause: "SUBSET-035 10.10.2, SUBSET-026 5.8",
		Text: "All STMs are told that override is active from when the driver or the active STM triggers it until a condition ends it.",
	},
	{
		Name: "airgap-data-forwarded", Side: dut.Onboard, Watch: airgapData, Clause: "SUBSET-035 10.11.1",
		Text: "Trackside data for a national system goes unchanged to its STM, with the odometer's reading at the balise group.",
	},
	{
		Name: "antenna-told", Side: dut.Onboard, Watch: antenna, Clause: "SUBSET-035 10.15.1",
		Text: "An STM on interface K is told whether it must check the antenna and, if so, which one is active.",
	},
	{
		Name: "btm-alarm-told", Side: dut.Onboard, Watch: btmAlarm, Clause: "SUBSET-035 10.16.1.1",
		Text: "All STMs are told when the BTM's alarm comes and goes.",
	},
	{
		Name: "train-inputs-told", Side: dut.Onboard, Watch: trainInputs, Clause: "SUBSET-035 11.1.1.1",
		Text: "The STMs on the TIU are told the true cab, direction and traction, and each change of them.",
	},
	{
		Name: "interface-parameters-stay", Side: dut.Onboard, Watch: interfaceParametersStay, Clause: "SUBSET-035 11.1.1.1.1, 11.1.1.2",
		Text: "Every STM is given the same train commands and brake delays, and no delay for a service brake that is not fitted.",
	},
	{
		Name: "brake-status-told", Side: dut.Onboard, Watch: brakeStatus, Clause: "SUBSET-035 11.1.1.3",
		Text: "The STMs on the BIU are told that a brake is available, unless it has failed or is not fitted.",
	},
	{
		Name: "odometer-cycle", Side: dut.Onboard, Watch: odometerCycle, Clause: "SUBSET-035 12.1.1.2, SUBSET-059 5.2.11.2",
		Text: "The odometer starts, and then reports at least every 500 ms.",
	},
	{
		Name: "odometer-repeats", Side: dut.Onboard, Watch: odometerRepeats, Clause: "SUBSET-035 7.2.1.3, 12.4.1.1, SUBSET-059 5.2.11.3",
		Text: "The odometer repeats its parameters at least every 5 s, and its version too from time to time.",
	},
	{
		Name: "odometer-source", Side: dut.Onboard, Watch: odometerSource, Clause: "SUBSET-035 6.5.1.7, 10.1.1.4",
		Text: "The odometer multicast comes from one address, which is the one that the STMs are given.",
	},
	{
		Name: "odometer-time-stamps", Side: dut.Onboard, Watch: odometerStamps, Clause: "SUBSET-035 12.1.1.3, 12.4.1.4",
		Text: "The odometer's time stamps keep pace with the time, within the production delay that it declares.",
	},
	{
		Name: "odometer-speed", Side: dut.Onboard, Watch: odometerSpeed, Clause: "SUBSET-035 12.1.1.4, 12.1.1.5, 12.2",
		Text: "The odometer's speeds enclose the true one with its sign, and the estimate is as accurate as SUBSET-041 asks.",
	},
	{
		Name: "odometer-distance", Side: dut.Onboard, Watch: odometerDistance, Clause: "SUBSET-035 12.1.1.6, 12.3",
		Text: "The odometer's distances enclose the distance run, and the estimate is within 5 m and 5 % of it.",
	},
	{
		Name: "record-length", Side: dut.Onboard, Watch: recordLength, Clause: "SUBSET-027 4.2.2.2, 4.2.3.2",
		Text: "A juridical record has the whole header, and the length that it states.",
	},
	{
		Name: "record-status", Side: dut.Onboard, Watch: recordedStatus, Clause: "SUBSET-027 4.2.3.10, 4.2.3.11",
		Text: "A juridical record has the mode and level that the DMI shows or the STMs are told.",
	},
	{
		Name: "record-motion", Side: dut.Onboard, Watch: recordedMotion, Clause: "SUBSET-027 4.2.3.5, 4.2.3.6",
		Text: "A juridical record has the train's speed, and its distance from a balise group that it has passed.",
	},
	{
		Name: "record-driver", Side: dut.Onboard, Watch: recordedDriver, Clause: "SUBSET-027 4.2.3.7",
		Text: "A juridical record has the identity that the driver entered.",
	},
	{
		Name: "record-general", Side: dut.Onboard, Watch: generalMessages, Clause: "SUBSET-027 4.2.4.1, 4.3.1.1",
		Text: "A general message is recorded every 5 s, and for each change of mode or level.",
	},
	{
		Name: "record-entries", Side: dut.Onboard, Watch: recordedEntries, Clause: "SUBSET-027 4.2.4.2, 4.2.4.49",
		Text: "The recorded train data and train running number are those that the driver entered.",
	},
	{
		Name: "record-brakes", Side: dut.Onboard, Watch: recordedBrakes, Clause: "SUBSET-027 4.2.4.3, 4.2.4.4",
		Text: "Each change of a brake command is recorded, and none that did not happen.",
	},
	{
		Name: "record-telegrams", Side: dut.Onboard, Watch: recordedTelegrams, Clause: "SUBSET-027 4.2.4.6",
		Text: "Each balise telegram is recorded as it was sent, and no other.",
	},
	{
		Name: "record-radio", Side: dut.Onboard, Watch: recordedRadio, Clause: "SUBSET-027 4.2.4.9, 4.2.4.10",
		Text: "Each message from or to the RBC is recorded as it was sent, and no other.",
	},
	{
		Name: "record-actions", Side: dut.Onboard, Watch: recordedActions, Clause: "SUBSET-027 4.2.4.11",
		Text: "The driver's actions are recorded, and none that the driver did not take.",
	},
	{
		Name: "record-stm", Side: dut.Onboard, Watch: recordedSTMEvents, Clause: "SUBSET-035 14.1.1.1, SUBSET-027 4.2.4.14",
		Text: "An STM's juridical data, orders, reports, commands and disconnections are recorded, each packet as it was on the bus.",
	},
	{
		Name: "record-symbols", Side: dut.Onboard, Watch: recordedSymbols, Clause: "SUBSET-027 4.2.4.21",
		Text: "The recorded symbols of mode, level, override and braking are those that the DMI shows.",
	},
	{
		Name: "record-inputs", Side: dut.Onboard, Watch: recordedInputs, Clause: "SUBSET-027 4.2.4.30 to 4.2.4.32, 4.2.4.38 to 4.2.4.40",
		Text: "Each change of the train's inputs is recorded, and none that did not happen.",
	},
}
