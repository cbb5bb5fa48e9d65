package codec

// This file holds what SUBSET-026 6.5.1.5 changes for system version 1.x.

var notInVersion1 = []PacketID{
	0, // 6.5.1.5.3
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
	// 6.5.1.5.9
	{id: 44, name: "Data used by applications outside the ERTMS/ETCS system", repeatable: true, rows: rows{
		vars("NID_XUSER"),
		otherData,
	}},
	// 6.5.1.5.18
	{id: 80, name: "Mode profile", rows: rows{
		vars("Q_SCALE"),
		onceAndRepeat(vars("D_MAMODE", "M_MAMODE", "V_MAMODE", "L_MAMODE", "L_ACKMAMODE")),
	}},
}

var version1Variables = []variable{
	distance("D_VALIDNV"), // 6.5.1.5.26
	enum("M_MAMODE", 2, "On Sight (OS)", "Shunting (SH)"), // 6.5.1.5.28
	enum("NC_DIFF", 4, // 6.5.1.5.34
		"cant deficiency 275 mm", "cant deficiency 80 mm", "cant deficiency 100 mm", "cant deficiency 130 mm",
		"cant deficiency 150 mm", "cant deficiency 165 mm", "cant deficiency 180 mm", "cant deficiency 225 mm",
		"cant deficiency 300 mm", freightInP, freightInG, passenger, "cant deficiency 245 mm", "cant deficiency 210 mm"),
}
