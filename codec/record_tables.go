package codec

import (
	"fmt"
	"slices"
)

// recordHeader is the common header of SUBSET-027 4.2.2.2 and 4.2.3.
var recordHeader = group(
	vars("NID_MESSAGE"), messageLength,
	vars("YEAR", "MONTH", "DAY", "HOUR", "MINUTES", "SECONDS", "TTS"),
	vars("Q_SCALE", "NID_LRBG", "D_LRBG", "Q_DIRLRBG", "Q_DLRBG", "L_DOUBTOVER", "L_DOUBTUNDER", "V_TRAIN"),
	vars(slices.Repeat([]string{"DRIVER_ID"}, 16)...),
	vars("NID_ENGINE", "M_VERSION", "M_LEVEL", "M_MODE"),
)

// recordTables are the messages of SUBSET-027. Message n is clause 4.2.4.n.
var recordTables = []recordTable{
	{id: 1, name: "General message"},
	{id: 2, name: "Train data", rows: rows{
		vars("V_MAXTRAIN", "NC_CDTRAIN", "NC_TRAIN", "L_TRAIN"),
		vars("T_TRACTION_CUT_OFF", "M_BRAKE_POSITION", "M_NOM_ROT_MASS", "Q_BRAKE_CAPT_TYPE"),
		when("Q_BRAKE_CAPT_TYPE", is(0),
			vars("M_BRAKE_PERCENTAGE"),
			brakeConfigurations(vars("M_BRAKE_LAMBDA_CONF", "T_BRAKE_SERVICE", "T_BRAKE_SERVICE"))),
		when("Q_BRAKE_CAPT_TYPE", is(1), brakeConfigurations(
			vars("M_BRAKE_GAMMA_CONF", "T_BRAKE_EMERGENCY"),
			repeat("N_BRAKE_SECTIONS",
				vars("V_BRAKE_EMERGENCY_COMP", "A_BRAKE_EMERGENCY_COMP"),
				vars(slices.Repeat([]string{"M_KDRY_RST"}, 10)...), // one for each confidence level
				vars("M_KWET_RST")),
			vars("T_BRAKE_SERVICE"),
			repeat("N_BRAKE_SECTIONS", vars("V_BRAKE_SERVICE_COMP", "A_BRAKE_SERVICE_COMP")))),
		vars("M_LOADINGGAUGE", "N_AXLE", "M_AXLELOADCAT"),
		repeat("N_ITER", recordedTraction),
		repeat("N_ITER", vars("NID_NTC")),
		vars("M_AIRTIGHT"),
	}},
	plainRecord(3, "Emergency brake command state", "M_BRAKE_COMMAND_STATE"),
	plainRecord(4, "Service brake command state", "M_BRAKE_COMMAND_STATE"),
	{5, "Message to radio infill unit", rows{vars("NID_C", "NID_RIU")}, sentRadio},
	{6, "Telegram from balise", nil, receivedTelegram},
	{7, "Message from Euroloop", nil, rawCargo},
	{8, "Message from radio infill unit", rows{vars("NID_C", "NID_RIU")}, receivedRadio},
	{9, "Message from RBC", rows{vars("NID_C", "NID_RBC")}, receivedRadio},
	{10, "Message to RBC", rows{vars("NID_C", "NID_RBC")}, sentRadio},
	plainRecord(11, "Driver's actions", "M_DRIVERACTIONS"),
	plainRecord(12, "Balise group error", "NID_C", "NID_ERRORBG", "M_ERROR"),
	plainRecord(13, "Radio error", "NID_C", "NID_RBC", "M_ERROR"),
	{14, "STM information", rows{
		vars("NID_STMX", "NID_STMEVENT"),
		when("NID_STMEVENT", is(0), vars("M_DISCSENDER", "M_DISCTYPE", "M_DISCREASON")),
		when("NID_STMEVENT", is(1), bitSet(stmStatusMessages)),
		when("NID_STMEVENT", is(2), vars("NID_STMPACKET")),
	}, stmPacket},
	plainRecord(15, "Information from cold movement detector", "M_COLD_MVT"),
	plainRecord(16, "Start displaying fixed text message", "Q_TEXT"),
	plainRecord(17, "Stop displaying fixed text message", "Q_TEXT"),
	{id: 18, name: "Start displaying plain text message", rows: rows{text}},
	{id: 19, name: "Stop displaying plain text message", rows: rows{text}},
	plainRecord(20, "Speed and distance monitoring information",
		"M_SDMTYPE", "M_SDMSUPSTAT", "V_PERM", "V_SBI", "V_TARGET", "D_TARGET", "V_RELEASE", "M_TTI"),
	{id: 21, name: "DMI symbol status", rows: rows{bitSet(dmiSymbols)}},
	{id: 22, name: "DMI sound status", rows: rows{bitSet(dmiSounds)}},
	{id: 23, name: "DMI system status message", rows: rows{bitSet(systemStatusMessages)}},
	{id: 24, name: "RBC contact information entered by the driver", rows: rows{
		vars("Q_RBCENTRY"),
		when("Q_RBCENTRY", is(2), vars("NID_C", "NID_RBC", "NID_RADIO")),
	}},
	plainRecord(25, "SR speed/distance entered by the driver", "D_SR", "V_SR"),
	plainRecord(26, "NTC selected", "NID_NTC"),
	plainRecord(27, "Safety critical fault in mode SL, NL or PS"),
	plainRecord(28, "Virtual balise cover set by the driver", "NID_VBCMK", "NID_C", "T_VBC"),
	plainRecord(29, "Virtual balise cover removed by the driver", "NID_C", "NID_VBCMK"),
	plainRecord(30, "Sleeping input", "M_SLEEPING"),
	plainRecord(31, "Passive shunting input", "M_PASSIVE_SHUNTING"),
	plainRecord(32, "Non leading input", "M_NON_LEADING"),
	plainRecord(33, "Regenerative brake status", "M_RB_STATUS"),
	plainRecord(34, "Magnetic shoe brake status", "M_MSB_STATUS"),
	plainRecord(35, "Eddy current brake status", "M_ECB_STATUS"),
	plainRecord(36, "Electro pneumatic brake status", "M_EP_STATUS"),
	plainRecord(37, "Additional brake status", "M_AB_STATUS"),
	{id: 38, name: "Cab status", rows: rows{
		vars("M_CAB_A_STATUS", "Q_CAB_B"),
		when("Q_CAB_B", is(1), vars("M_CAB_B_STATUS")),
	}},
	plainRecord(39, "Direction controller position", "M_DIRECTION_CONTROLLER"),
	plainRecord(40, "Traction status", "M_TRACTION_STATUS"),
	plainRecord(41, "Type of train data entry", "M_TRAIN_DATA_ENTRY"),
	plainRecord(42, "National system isolation", "NID_NTC", "M_NATIONAL_SYSTEM_ISOLATION"),
	plainRecord(43, "Traction cut off command state", "M_TCO_COMMAND_STATE"),
	plainRecord(44, "Lowest supervised speed within the movement authority", "V_LSSMA"),
	{id: 45, name: "Track conditions", rows: rows{
		vars("Q_SCALE"),
		repeat("N_TRACKCOND_TI",
			vars("M_TRACKCOND_TI"),
			when("M_TRACKCOND_TI", func(v uint64) bool { return v <= 1 || v == 9 }, vars("D_MINSFE_TO_END")),
			when("M_TRACKCOND_TI", between(2, 6), vars("D_MINSRE_TO_END")),
			when("M_TRACKCOND_TI", is(7), recordedTraction),
			when("M_TRACKCOND_TI", is(8), vars("M_CURRENT")),
			when("M_TRACKCOND_TI", is(9), vars("M_PLATFORM", "Q_PLATFORM")),
			vars("D_MAXSFE_TO_START")),
	}},
	plainRecord(46, "Set speed", "V_SETSPEED"),
	plainRecord(47, "Brake and traction interface configuration",
		"Q_SERVICEBRAKEINTERFACE", "Q_SERVICEBRAKEFEEDBACK", "M_REGENERATIVEBRAKE", "M_EDDYCURRENTBRAKE",
		"M_MAGNETICSHOEBRAKE", "M_ELECTROPNEUMATICBRAKE", "Q_SPECADDBRAKEINDADH", "Q_TRACTIONCUTOFFINTERFACE"),
	plainRecord(48, "Radio network ID entered by the driver", "NID_MN"),
	plainRecord(49, "Train running number entered by the driver", "NID_OPERATIONAL"),
	{255, "ETCS on-board proprietary juridical data", nil, rawCargo},
}

var recordedTraction = group(vars("M_VOLTAGE"), when("M_VOLTAGE", isNot(0), vars("NID_CTRACTION")))

func plainRecord(id uint8, name string, variables ...string) recordTable {
	return recordTable{id: id, name: name, rows: rows{vars(variables...)}}
}

// brakeConfigurations is N_BRAKE_CONF and the body once more than its value:
// 4.2.4.2 gives its four bits the range 1 to 16, and no coding.
func brakeConfigurations(body ...row) row {
	return group(repeat("N_BRAKE_CONF", body...), group(body...))
}

// The bit sets, each from bit 01 up.
var (
	// STM_SYSTEM_STATUS_MESSAGE, 4.2.4.14
	stmStatusMessages = []string{"NTC_BRAKE_DEMAND", "NTC_NEEDS_DATA", "NTC_FAILED", "NTC_IS_NOT_AVAILABLE"}
	// DMI_SYMB_STATUS, 4.2.4.21
	dmiSymbols = slices.Concat(symbols("LE", 15), symbols("MO", 22), symbols("ST", 6), symbols("TC", 37),
		symbols("DR", 5), symbols("LX", 1), symbols("LS", 1))
	// DMI_SOUND_STATUS, 4.2.4.22
	dmiSounds = []string{"SINFO", "S1", "S2"}
	// SYSTEM_STATUS_MESSAGE, 4.2.4.23
	systemStatusMessages = []string{
		"BALISE_READ_ERROR", "TRACKSIDE_MALFUNCTION", "COMMUNICATION_ERROR", "ENTERING_FS", "ENTERING_OS",
		"RUNAWAY_MOVEMENT", "SH_REFUSED", "SH_REQUEST_FAILED", "TRACKSIDE_NOT_COMPATIBLE", "TRAIN_DATA_CHANGED",
		"TRAIN_IS_REJECTED", "UNAUTHORIZED_PASSING_OF_EOA_LOA", "NO_MA_RECEIVED_AT_LEVEL_TRANSITION",
		"SR_DISTANCE_EXCEEDED", "SH_STOP_ORDER", "SR_STOP_ORDER", "EMERGENCY_STOP", "RV_DISTANCE_EXCEEDED",
		"NO_TRACK_DESCRIPTION", "ROUTE_UNSUITABLE_AXLE_LOAD_CATEGORY", "ROUTE_UNSUITABLE_LOADING_GAUGE",
		"ROUTE_UNSUITABLE_TRACTION_SYSTEM", "RADIO_NETWORK_REGISTRATION_FAILED",
	}
)

func symbols(prefix string, count int) []string {
	names := make([]string, count)
	for i := range names {
		names[i] = fmt.Sprintf("%s%02d", prefix, i+1)
	}
	return names
}

// bitSet is a variable of one bit for each name. Bit 01 is the least significant, so it is sent last.
func bitSet(names []string) row {
	r := vars(names...)
	slices.Reverse(r.body)
	return r
}

// flags defines the variables of bit sets.
func flags(sets ...[]string) []variable {
	var all []variable
	for _, name := range slices.Concat(sets...) {
		all = append(all, number(name, 1).with(1, "on"))
	}
	return all
}
