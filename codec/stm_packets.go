package codec

// The packets of SUBSET-058 chapter 7, in its order.

var stmCommonPackets = []table{
	// 7.1.1
	{id: 1, name: "STM/ETCS function version number", direction: ToSTM | FromSTM, states: poToDA | fa, rows: rows{
		vars("N_VERMAJOR", "N_VERMINOR"),
	}},
	// 7.1.2
	{id: 15, name: "State report from STM", direction: FromSTM, states: poToDA | fa, rows: rows{
		vars("NID_STMSTATE"),
	}},
}

var stmControlPackets = []table{
	// 7.2.1
	{id: 2, name: "ERTMS/ETCS on-board physical addresses and safety levels", direction: ToSTM, states: po, rows: rows{
		vars("N_ADDR_JD", "Q_ADDR_JD"),
		vars("N_ADDR_DMI_CHANNEL1", "Q_ADDR_DMI_CHANNEL1"),
		vars("N_ADDR_DMI_CHANNEL2", "Q_ADDR_DMI_CHANNEL2"),
		vars("N_ADDR_DMI_CHANNEL3", "Q_ADDR_DMI_CHANNEL3"),
		vars("N_ADDR_DMI_CHANNEL4", "Q_ADDR_DMI_CHANNEL4"),
		vars("N_ADDR_ODO", "Q_ADDR_ODO"),
		vars("N_ADDR_TI", "Q_ADDR_TI"),
		vars("N_ADDR_BI", "Q_ADDR_BI"),
	}},
	// 7.2.3
	{id: 5, name: "ETCS status data", direction: ToSTM, states: poToDA, rows: rows{
		vars("M_LEVEL"),
		when("M_LEVEL", is(1), vars("NID_NTC")),
		vars("M_MODESTM"),
	}},
	// 7.2.4
	{id: 6, name: "Override activation", direction: FromSTM, states: da},
	// 7.2.5
	{id: 7, name: "Override status", direction: ToSTM, states: poToDA, rows: rows{
		vars("Q_OVR_STATUS"),
	}},
	// 7.2.6
	{id: 13, name: "State request from STM", direction: FromSTM, states: po | co | de, rows: rows{
		vars("NID_STMSTATEREQUEST"),
	}},
	// 7.2.7
	{id: 14, name: "State order to STM", direction: ToSTM, states: poToDA | fa, rows: rows{
		vars("NID_STMSTATEORDER"),
	}},
	// 7.2.8
	{id: 16, name: "Transition variables STM max speed from STM", direction: FromSTM, states: hs, rows: rows{
		vars("V_STMMAX"),
	}},
	// 7.2.9
	{id: 17, name: "Transition variables STM system speed and distance from STM", direction: FromSTM, states: hs, rows: rows{
		vars("V_STMSYS", "D_STMSYS"),
	}},
	// 7.2.10
	{id: 18, name: "National Trip Procedure", direction: FromSTM, states: da},
	// 7.2.12
	{id: 175, name: "Train Data", direction: ToSTM, states: poToDA, rows: rows{
		vars("NC_CDTRAIN", "NC_TRAIN", "L_TRAIN", "V_MAXTRAIN", "M_LOADINGGAUGE", "M_AXLELOADCAT", "M_AIRTIGHT", "M_TRAINTYPE"),
		repeat("N_ITER",
			vars("M_VOLTAGE"),
			when("M_VOLTAGE", isNot(0), vars("NID_CTRACTION"))),
	}},
	// 7.2.13
	{id: 176, name: "Train data traction/brake parameters to STM", direction: ToSTM, states: poToDA, rows: rows{
		vars("T_BRAKE_SERVICE", "T_BRAKE_EMERGENCY", "T_TRACTION_CUT_OFF", "M_BRAKE_POSITION", "M_BRAKE_PERCENTAGE_STM"),
	}},
	// 7.2.14
	{id: 177, name: "Additional Data Values and date/time to STM", direction: ToSTM, states: poToDA, rows: rows{
		vars("NID_ENGINE", "M_ADHESION", "YEAR", "MONTH", "DAY", "HOUR", "MINUTES", "SECONDS", "TTS", "NID_OPERATIONAL_STM"),
	}},
	// 7.2.15
	{id: 178, name: "National Values to STM", direction: ToSTM, states: poToDA, rows: rows{
		vars("Q_SCALE"),
		nationalValues,
	}},
	// 7.2.16
	{id: 181, name: "Specific NTC Data Need", direction: FromSTM, states: po | co | cs | hs | da, rows: rows{
		vars("Q_DATAENTRY"),
	}},
	// 7.2.17
	{id: 179, name: "Specific NTC Data Entry request", direction: FromSTM, states: de | cs | hs | da, rows: rows{
		vars("Q_FOLLOWING"),
		repeat("N_ITER",
			vars("NID_DATA"),
			caption.atMost(40),
			dataValue,
			repeat("N_ITER", dataValue),
		).atMost(15),
	}},
	// 7.2.18
	{id: 180, name: "Specific NTC Data values", direction: ToSTM, states: de | cs | hs | da, rows: rows{
		repeat("N_ITER", vars("NID_DATA"), dataValue).atMost(15),
	}},
	// 7.2.19
	{id: 182, name: "Request for Specific NTC Data View values", direction: ToSTM, states: cs | hs | da},
	// 7.2.20
	{id: 183, name: "Specific NTC Data View values", direction: FromSTM, states: cs | hs | da, rows: rows{
		vars("Q_FOLLOWING"),
		repeat("N_ITER", vars("NID_DATA"), caption.atMost(40), dataValue).atMost(15),
	}},
	// 7.2.21
	{id: 184, name: "Specific NTC Data Entry flag", direction: ToSTM, states: co | de | cs | hs | da, rows: rows{
		vars("M_DATAENTRYFLAG"),
	}},
	// 7.2.22
	{id: 45, name: "ETCS airgap message for STM", direction: ToSTM, states: poToDA, repeatable: true, rows: rows{
		vars("D_ESTODO_BG"),
		repeat("N_LITER", vars("M_DATA")).atMost(222),
	}},
	// 7.2.23
	{id: 21, name: "Test Procedure Permission Request", direction: FromSTM, states: poToDA, rows: rows{
		vars("NID_TEST"),
	}},
	// 7.2.24
	{id: 22, name: "Test Procedure Permission", direction: ToSTM, states: poToDA},
	// 7.2.25
	{id: 23, name: "End of Test Procedure", direction: FromSTM, states: poToDA, rows: rows{
		vars("M_TESTOK"),
		text.atMost(80),
	}},
	// 7.2.26
	{id: 30, name: "Driver language transmission", direction: ToSTM, states: poToDA, rows: rows{
		vars("NID_DRV_LANG"),
	}},
	// 7.2.27
	{id: 31, name: "Active DMI channel", direction: ToSTM, states: poToDA, rows: rows{
		vars("NID_DMICHANNEL"),
	}},
	// 7.2.28
	{id: 20, name: "Antenna/BTM ID", direction: ToSTM, states: poToDA, rows: rows{
		vars("Q_CHECKNEEDED"),
		when("Q_CHECKNEEDED", is(1),
			vars("Q_ANTN_BTM_ACTIVE"),
			when("Q_ANTN_BTM_ACTIVE", is(1), vars("NID_ANTENNA_BTM"))),
	}},
	// 7.2.29
	{id: 47, name: "ETCS BTM status message to STM", direction: ToSTM, states: poToDA, rows: rows{
		vars("Q_BTM_ALARM"),
		when("Q_BTM_ALARM", is(1), vars("Q_BMM_ANNOUNCED")),
	}},
}

var stmOdometerPackets = []table{
	// 7.3.1
	{id: 9, name: "Odometer parameters to STM", direction: ToSTM, states: anyState, rows: rows{
		vars("T_ODOCYCLE", "T_ODOMAXPROD"),
	}},
	// 7.3.2
	{id: 8, name: "Odometer multicast", direction: ToSTM, states: anyState, rows: rows{
		vars("T_ODO", "V_MAX", "V_EST", "V_MIN", "D_MAX", "D_EST", "D_MIN", "D_RES"),
	}},
}

var stmDMIPackets = []table{
	// 7.5.2
	{id: 32, name: "Button Request", direction: FromSTM, states: hs | da, rows: rows{
		repeat("N_ITER", vars("NID_BUTTON", "NID_BUTPOS", "NID_ICON", "M_BUT_ATTRIB"), caption.atMost(24)).atMost(24),
	}},
	// 7.5.3
	{id: 34, name: "Button event report", direction: ToSTM, states: da, rows: rows{
		repeat("N_ITER", vars("NID_BUTTON", "Q_BUTTON", "T_BUTTONEVENT")),
	}},
	// 7.5.4
	{id: 35, name: "Indicator request", direction: FromSTM, states: hs | da, rows: rows{
		repeat("N_ITER", vars("NID_INDICATOR", "NID_INDPOS", "NID_ICON", "M_IND_ATTRIB"), caption.atMost(24)).atMost(24),
	}},
	// 7.5.5
	{id: 38, name: "Text message", direction: FromSTM, states: hs | da, repeatable: true, rows: rows{
		vars("NID_XMESSAGE", "M_XATTRIBUTE", "Q_ACK"),
		text.atMost(80),
	}},
	// 7.5.6
	{id: 39, name: "Delete text message", direction: FromSTM, states: hs | da, repeatable: true, rows: rows{
		vars("NID_XMESSAGE"),
	}},
	// 7.5.7
	{id: 40, name: "Acknowledgement reply", direction: ToSTM, states: da, rows: rows{
		vars("NID_XMESSAGE"),
	}},
	// 7.5.9
	{id: 43, name: "Speed and distance supervision information", direction: FromSTM, states: hs | da, rows: rows{
		vars("Q_SCALE", "V_PERMIT", "V_TARGET", "V_RELEASE", "V_INTERV", "D_TARGET"),
		vars("M_COLOUR_SP"),
		vars("M_COLOUR_PS", "Q_DISPLAY_PS"),
		vars("M_COLOUR_TS", "Q_DISPLAY_TS"),
		vars("M_COLOUR_RS", "Q_DISPLAY_RS"),
		vars("M_COLOUR_IS", "Q_DISPLAY_IS"),
		vars("Q_DISPLAY_TD"),
	}},
	// 7.5.10
	{id: 46, name: "Sound command", direction: FromSTM, states: hs | da, rows: rows{
		repeat("N_ITER",
			vars("NID_SOUND", "Q_SOUND"),
			repeat("N_ITER", vars("M_FREQ", "T_SOUND")),
		).atMost(2),
	}},
}

var stmTIUPackets = []table{
	// 7.7.1
	{id: 129, name: "STM specific brake control command", direction: FromSTM, states: da, rows: rows{
		vars("M_TIRB_CMD", "M_TIMSH_CMD", "M_TIEDCBEB_CMD", "M_TIEDCBSB_CMD"),
	}},
	// 7.7.2
	{id: 130, name: "STM commands to train interface", direction: FromSTM, states: da, rows: rows{
		vars("M_TIPANTO_CMD", "M_TIFLAP_CMD", "M_TIMS_CMD", "M_TITR_C_CMD"),
	}},
	// 7.7.3
	{id: 139, name: "Train interface inputs status/availability to STM", direction: ToSTM, states: poToDA, rows: rows{
		vars("M_TITR_STATUS", "M_TIDIR_STATUS", "M_TICAB_STATUS"),
	}},
	// 7.7.4
	{id: 141, name: "Train interface command configuration to STM", direction: ToSTM, states: poToDA, rows: rows{
		vars("M_TIRB_CMD_AVAIL", "M_TIMSH_CMD_AVAIL", "M_TIEDCBEB_CMD_AVAIL", "M_TIEDCBSB_CMD_AVAIL"),
		vars("M_TIPANTO_CMD_AVAIL", "M_TIFLAP_CMD_AVAIL", "M_TIMS_CMD_AVAIL", "M_TITR_C_CMD_AVAIL"),
	}},
}

var stmBIUPackets = []table{
	// 7.8.1
	{id: 128, name: "STM emergency and service brake command to brake interface", direction: FromSTM, states: da, rows: rows{
		vars("M_BIEB_CMD", "M_BISB_CMD"),
	}},
	// 7.8.2
	{id: 136, name: "Brake interface emergency and service brake status/availability to STM", direction: ToSTM, states: poToDA, rows: rows{
		vars("M_BIEB_STATUS", "M_BISB_STATUS"),
	}},
	// 7.8.3
	{id: 143, name: "Emergency and service brake parameters to STM", direction: ToSTM, states: poToDA, rows: rows{
		vars("T_EB_MAXDELAY", "T_SB_MAXDELAY"),
	}},
}

var stmJDPackets = []table{
	// 7.9.1
	{id: 161, name: "STM information to JD", direction: FromSTM, states: poToDA | fa, repeatable: true, rows: rows{
		vars("T_JD"),
		repeat("N_LITER", vars("M_DATA")).atMost(228),
	}},
}

// The three kinds of text (6.1.3.12 to 6.1.3.16).
var (
	caption   = repeat("L_CAPTION", vars("X_CAPTION"))
	dataValue = repeat("L_VALUE", vars("X_VALUE")) // its maximum of 20 is the variable's own
	text      = repeat("L_TEXT", vars("X_TEXT"))
)
