package codec

// recordVariables are those that SUBSET-027 defines, but for juridicalVariables, which STM packets use too.
var recordVariables = []variable{
	number("L_MESSAGE", 11).unit(1, "bytes"),          // 4.2.3.2
	recordedSpeed("V_TRAIN").with(1023, "standstill"), // 4.2.3.6
	number("DRIVER_ID", 8).worded(latin1),             // 4.2.3.7, one of its 16 characters

	// 4.2.4.2
	number("M_NOM_ROT_MASS", 5).within(0, 15).unit(1, "%").with(16, unknown),
	enum("Q_BRAKE_CAPT_TYPE", 1, "lambda", "gamma"),
	number("M_BRAKE_PERCENTAGE", 8).within(0, 250).unit(1, "%"),
	number("N_BRAKE_CONF", 4).worded(countFromOne("configurations: %d")),
	number("M_BRAKE_LAMBDA_CONF", 3).worded(namedBits("regenerative", "eddy current", "Ep")),
	number("M_BRAKE_GAMMA_CONF", 4).worded(namedBits("regenerative", "eddy current", "magnetic shoe", "Ep")),
	number("N_BRAKE_SECTIONS", 3).within(1, 7),
	recordedSpeed("V_BRAKE_EMERGENCY_COMP"),
	number("A_BRAKE_EMERGENCY_COMP", 8).unit(0.01, "m/s²"),
	number("M_KDRY_RST", 5).unit(0.05, ""),
	number("M_KWET_RST", 5).unit(0.05, ""),
	recordedSpeed("V_BRAKE_SERVICE_COMP"),
	number("A_BRAKE_SERVICE_COMP", 8).unit(0.01, "m/s²"),

	commanded("M_BRAKE_COMMAND_STATE"), // 4.2.4.3
	enum("M_DRIVERACTIONS", 8, // 4.2.4.11
		"OS acknowledged", "SH acknowledged", "train trip acknowledged", "SR acknowledged", // 0
		"UN acknowledged", "RV acknowledged", "level 0 acknowledged", "level 1 acknowledged", // 4
		"level 2 acknowledged", "level 3 acknowledged", "level NTC acknowledged", "shunting selected", // 8
		"non leading selected", "LS acknowledged", "override selected", "maintain shunting selected", // 12
		"brake release acknowledged", "exit of shunting selected", "isolation selected", "start selected", // 16
		"train data entry requested", "train data validated", "track ahead free confirmed", "plain text acknowledged", // 20
		"fixed text acknowledged", "hide supervision limits", "train integrity confirmed", "show supervision limits", // 24
		"SN acknowledged", "language selected", "show geographical position", "hide geographical position", // 28
		"slippery rail selected", "non slippery rail selected", "level 0 selected", "level 1 selected", // 32
		"level 2 selected", "level 3 selected", "level NTC selected", "show tunnel stopping area", // 36
		"hide tunnel stopping area", "scroll up", "scroll down"), // 40
	number("NID_ERRORBG", 14).with(16383, unknown), // 4.2.4.12

	// 4.2.4.14
	number("NID_STMX", 8).with(255, "all STMs"),
	enum("NID_STMEVENT", 2, "disconnection", "system status message", "STM packet"),
	enum("M_DISCSENDER", 1, "STM", "STM Control Function"),
	enum("M_DISCTYPE", 1, "final", "not final"),
	number("M_DISCREASON", 8), // SUBSET-057 5.2.5.9
	number("NID_STMPACKET", 8).spareIf(notRecorded),

	enum("M_COLD_MVT", 2, "no cold movement", "cold movement", "no information"), // 4.2.4.15

	// 4.2.4.20
	enum("M_SDMTYPE", 2, "ceiling speed monitoring (CSM)", "target speed monitoring (TSM)", "release speed monitoring (RSM)"),
	enum("M_SDMSUPSTAT", 3, "normal", "indication", "overspeed", "warning", "intervention"),
	displayedSpeed("V_PERM"),
	displayedSpeed("V_SBI"),
	displayedSpeed("V_TARGET"),
	number("D_TARGET", 15).unit(1, "m").with(32767, notShown),
	displayedSpeed("V_RELEASE"),
	number("M_TTI", 4).within(1, 10).unit(5, "cells a side").with(0, notShown),

	enum("Q_RBCENTRY", 2, "contact last known RBC", "use short number", "enter RBC data"), // 4.2.4.24
	number("D_SR", 17).within(0, 100_000).unit(1, "m"),                                    // 4.2.4.25
	recordedSpeed("V_SR"),                                       // 4.2.4.25
	enum("M_SLEEPING", 1, "not requested", "requested"),         // 4.2.4.30
	enum("M_PASSIVE_SHUNTING", 1, "not permitted", "permitted"), // 4.2.4.31
	enum("M_NON_LEADING", 1, "not permitted", "permitted"),      // 4.2.4.32
	active("M_RB_STATUS"),                                       // 4.2.4.33
	active("M_MSB_STATUS"),                                      // 4.2.4.34
	active("M_ECB_STATUS"),                                      // 4.2.4.35
	active("M_EP_STATUS"),                                       // 4.2.4.36
	active("M_AB_STATUS"),                                       // 4.2.4.37

	// 4.2.4.38
	active("M_CAB_A_STATUS"),
	enum("Q_CAB_B", 1, "one cab", "two cabs"),
	active("M_CAB_B_STATUS"),

	enum("M_DIRECTION_CONTROLLER", 2, "neutral", "backward", "forward"), // 4.2.4.39
	enum("M_TRACTION_STATUS", 1, "off", "on"),                           // 4.2.4.40
	enum("M_TRAIN_DATA_ENTRY", 2, "fixed", "flexible", "switchable"),    // 4.2.4.41
	enum("M_NATIONAL_SYSTEM_ISOLATION", 1, "isolated", "not isolated"),  // 4.2.4.42
	commanded("M_TCO_COMMAND_STATE"),                                    // 4.2.4.43
	displayedSpeed("V_LSSMA"),                                           // 4.2.4.44

	// 4.2.4.45
	number("N_TRACKCOND_TI", 5).within(1, 27),
	enum("M_TRACKCOND_TI", 4,
		"powerless section, lower the pantograph", "powerless section, main power switch off", "air tightness",
		"no regenerative brake", "no magnetic shoe brake", "no eddy current brake for emergency braking",
		"no eddy current brake for service braking", "change of traction system", "change of allowed current", "station platform"),
	signedDistance("D_MAXSFE_TO_START").with(1<<15, "not relevant"),
	signedDistance("D_MINSFE_TO_END"),
	distance("D_MINSRE_TO_END"),

	displayedSpeed("V_SETSPEED"), // 4.2.4.46

	// 4.2.4.47
	implemented("Q_SERVICEBRAKEINTERFACE"),
	implemented("Q_SERVICEBRAKEFEEDBACK"),
	enum("M_REGENERATIVEBRAKE", 2, noInterface, affectsEB, affectsSB, affectsBoth),
	enum("M_EDDYCURRENTBRAKE", 2, noInterface, affectsEB, affectsSB, affectsBoth),
	enum("M_MAGNETICSHOEBRAKE", 2, noInterface, affectsEB),
	enum("M_ELECTROPNEUMATICBRAKE", 2, noInterface, affectsSB, affectsBoth),
	implemented("Q_SPECADDBRAKEINDADH"),
	implemented("Q_TRACTIONCUTOFFINTERFACE"),
}

const (
	notShown = "none"

	noInterface = "no interface"
	affectsEB   = "affects only EB"
	affectsSB   = "affects only SB"
	affectsBoth = "affects EB and SB"
)

func recordedSpeed(name string) variable  { return number(name, 10).within(0, 600).unit(1, "km/h") }
func displayedSpeed(name string) variable { return recordedSpeed(name).with(1023, notShown) }

func commanded(name string) variable   { return enum(name, 1, "not commanded", "commanded") }
func active(name string) variable      { return enum(name, 1, "not active", "active") }
func implemented(name string) variable { return enum(name, 1, "not implemented", "implemented") }

// notRecorded finds the spare values of NID_STMPACKET.
func notRecorded(id uint64) bool {
	switch id {
	case 6, 14, 15, 16, 17, 18, 20, 21, 22, 23, 31, 32, 34, 35, 38, 39, 40, 43, 46, 47, 128, 129, 130, 161:
		return false
	}
	return true
}
