package codec

// This file holds what SUBSET-026 6.5.1.5 changes for system version 1.x.

var notInVersion1 = []PacketID{
	0,   // 6.5.1.5.3
	13,  // 6.5.1.5.5
	40,  // 6.5.1.5.8
	52,  // 6.5.1.5.11
	64,  // 6.5.1.5.12
	69,  // 6.5.1.5.13
	76,  // 6.5.1.5.16
	88,  // 6.5.1.5.19
	143, // 6.5.1.5.20
	180, // 6.5.1.5.20.1
	181, // 6.5.1.5.20.2
}

var version1Packets = []table{
	// 6.5.1.5.4, which prints Q_NVSBTSMPERM under its former name.
	{id: 3, name: "National Values", rows: rows{
		vars("Q_SCALE", "D_VALIDNV"),
		repeat("N_ITER", vars("NID_C")),
		vars("V_NVSHUNT", "V_NVSTFF", "V_NVONSIGHT", "V_NVUNFIT", "V_NVREL", "D_NVROLL",
			"Q_NVSBTSMPERM", "Q_NVEMRRLS", "V_NVALLOWOVTRP", "V_NVSUPOVTRP", "D_NVOVTRP", "T_NVOVTRP", "D_NVPOTRP",
			"M_NVCONTACT", "T_NVCONTACT", "M_NVDERUN", "D_NVSTFF", "Q_NVDRIVER_ADHES"),
	}},
	// 6.5.1.5.6
	{id: 27, name: "International Static Speed Profile", rows: rows{
		vars("Q_SCALE"),
		onceAndRepeat(
			vars("D_STATIC", "V_STATIC", "Q_FRONT"),
			repeat("N_ITER", vars("NC_DIFF", "V_DIFF"))),
	}},
	// 6.5.1.5.7
	{id: 39, name: "Track Condition Change of traction system", rows: rows{
		vars("Q_SCALE", "D_TRACTION", "M_TRACTION"),
	}},
	// 6.5.1.5.9
	{id: 44, name: "Data used by applications outside the ERTMS/ETCS system", repeatable: true, rows: rows{
		vars("NID_XUSER"),
		otherData,
	}},
	// 6.5.1.5.10. It has no D_TRACKINIT (6.6.3.2.3, note 4); the indentation in issue 2.3.0 shows what Q_TRACKINIT governs.
	{id: 51, name: "Axle Load Speed Profile", rows: rows{
		vars("Q_SCALE", "Q_TRACKINIT"),
		when("Q_TRACKINIT", is(0),
			onceAndRepeat(vars("D_AXLELOAD", "L_AXLELOAD", "Q_FRONT"), repeat("N_ITER", vars("M_AXLELOAD", "V_AXLELOAD")))),
	}},
	// 6.5.1.5.14
	{id: 70, name: "Route Suitability Data", rows: rows{
		profileOrReset(
			vars("D_SUITABILITY", "Q_SUITABILITY"),
			when("Q_SUITABILITY", is(1), vars("M_AXLELOAD")),
			when("Q_SUITABILITY", is(2), vars("M_TRACTION"))),
	}},
	// 6.5.1.5.15
	{id: 72, name: "Packet for sending plain text messages", rows: rows{
		textEvents,
		repeat("L_TEXT", vars("X_TEXT")),
	}},
	// 6.5.1.5.18
	{id: 80, name: "Mode profile", rows: rows{
		vars("Q_SCALE"),
		onceAndRepeat(vars("D_MAMODE", "M_MAMODE", "V_MAMODE", "L_MAMODE", "L_ACKMAMODE")),
	}},
	// 6.5.1.5.21, 6.5.1.6.2
	{id: 200, name: "Virtual Balise Cover marker", repeatable: true, rows: rows{
		vars("NID_VBCMK"),
	}},
	// 6.5.1.5.22
	{id: 203, name: "National Values for braking curves", rows: rows{
		vars("Q_NVGUIPERM", "Q_NVSBFBPERM", "Q_NVINHSMICPERM",
			"A_NVMAXREDADH1", "A_NVMAXREDADH2", "A_NVMAXREDADH3", "M_NVAVADH", "M_NVEBCL"),
		integratedFactors,
	}},
	// 6.5.1.5.23
	{id: 206, name: "Track Condition", rows: rows{
		profileOrReset(vars("D_TRACKCOND", "L_TRACKCOND", "M_TRACKCONDBC")),
	}},
	// 6.5.1.5.24
	{id: 207, name: "Route Suitability Data", rows: rows{
		routeSuitability,
	}},
	// 6.5.1.5.25
	{id: 239, name: "Track Condition Change of traction system", rows: rows{
		vars("Q_SCALE", "D_TRACTION"),
		tractionIdentity,
	}},
}

var version1Variables = []variable{
	distance("D_VALIDNV"), // 6.5.1.5.26
	number("M_AXLELOAD", 7).within(0, 80).unit(0.5, "t").with(126, "above 40 t"), // 6.5.1.5.27
	enum("M_MAMODE", 2, "On Sight (OS)", "Shunting (SH)"),                        // 6.5.1.5.28
	textMode("M_MODETEXTDISPLAY"),                                                // 6.5.1.5.29
	number("M_POSITION", 20).unit(1, "m").with(1<<20-1, endOfPositions),          // 6.5.1.5.30, which is all that 6.5.1.5.17 changes
	trackConditionWith("M_TRACKCOND", // 6.5.1.5.31
		"non stopping area, tunnel", "non stopping area, bridge", "non stopping area, other reasons"),
	trackCondition("M_TRACKCONDBC"),                  // 6.5.1.5.32
	number("M_TRACTION", 8).worded(version1Traction), // 6.5.1.5.33
	enum("NC_DIFF", 4, // 6.5.1.5.34
		"cant deficiency 275 mm", "cant deficiency 80 mm", "cant deficiency 100 mm", "cant deficiency 130 mm",
		"cant deficiency 150 mm", "cant deficiency 165 mm", "cant deficiency 180 mm", "cant deficiency 225 mm",
		"cant deficiency 300 mm", freightInP, freightInG, passenger, "cant deficiency 245 mm", "cant deficiency 210 mm"),
	decimalDigits("NID_OPERATIONAL", 8).with(0xFFFF_FFFF, unknown), // 6.5.1.5.34.2
	number("NID_NTC", 8).formerly("NID_STM"),                       // 7.5.1.98
	textConfirmation("Q_TEXTCONFIRM"),                              // 6.5.1.5.35
}

func version1Traction(value uint64) string {
	if system, ok := version1TractionSystems[value]; ok {
		return system
	}
	return "not interoperable"
}

var version1TractionSystems = map[uint64]string{
	0:  "no traction system",
	1:  "DC 3 kV, Italy",
	2:  "AC 25 kV 50 Hz, France, conventional",
	3:  "AC 25 kV 50 Hz, France, high speed",
	5:  "DC 1.5 kV, France",
	6:  "DC 1.5 kV, Netherlands",
	7:  "AC 25 kV 50 Hz, Netherlands, conventional",
	8:  "AC 25 kV 50 Hz, Netherlands, high speed",
	11: "AC 15 kV 16.7 Hz, Germany, 600 A",
	12: "AC 15 kV 16.7 Hz, Germany, 780 A",
	13: "AC 15 kV 16.7 Hz, Germany, 900 A",
	15: "AC 15 kV 16.7 Hz, Germany, 1500 A",
	26: "AC 25 kV 50 Hz, Italy",
	31: "AC 25 kV 50 Hz, Spain, high speed, 1600 mm",
	32: "DC 3 kV, Spain, conventional, 220 km/h",
	33: "DC 3 kV, Spain, conventional, 160 km/h",
	34: "AC 25 kV 50 Hz, Spain, high speed, 1600/1950 mm",
	41: "AC 15 kV 16.7 Hz, Switzerland, 1320/1450 mm",
	42: "AC 15 kV 16.7 Hz, Switzerland, 1450/1600 mm",
	43: "AC 15 kV 16.7 Hz, Switzerland, 1950 mm",
	44: "AC 15 kV 16.7 Hz, Switzerland, 1320/1450/1600 mm",
	45: "AC 15 kV 16.7 Hz, Switzerland, 1450/1600/1950 mm",
	46: "AC 15 kV 16.7 Hz, Switzerland, 1320/1450/1600/1950 mm",
}
