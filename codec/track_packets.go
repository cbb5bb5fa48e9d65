package codec

// trackPackets are the track-to-train packets of SUBSET-026 7.4.2, for system version 2.x.
var trackPackets = []table{
	// 7.4.2.0
	{id: 0, name: "Virtual Balise Cover marker", headless: true, repeatable: true, rows: rows{
		vars("NID_VBCMK"),
	}},
	// 7.4.2.1
	{id: 2, name: "System Version order", rows: rows{
		vars("M_VERSION"),
	}},
	// 7.4.2.1.1
	{id: 3, name: "National Values", rows: rows{
		vars("Q_SCALE", "D_VALIDNV"),
		onceAndRepeat(vars("NID_C")),
		nationalValues,
	}},
	// 7.4.2.2
	{id: 5, name: "Linking", rows: rows{
		vars("Q_SCALE"),
		onceAndRepeat(vars("D_LINK"), baliseGroup, vars("Q_LINKORIENTATION", "Q_LINKREACTION", "Q_LOCACC")),
	}},
	// 7.4.2.2.1
	{id: 6, name: "Virtual Balise Cover order", repeatable: true, rows: rows{
		vars("Q_VBCO", "NID_VBCMK", "NID_C"),
		when("Q_VBCO", is(1), vars("T_VBC")),
	}},
	// 7.4.2.3
	{id: 12, name: "Level 1 Movement Authority", rows: rows{
		vars("Q_SCALE", "V_MAIN"),
		movementAuthority,
	}},
	// 7.4.2.3.1
	{id: 13, name: "Staff Responsible distance Information from loop", rows: rows{
		vars("Q_SCALE"),
		baliseGroup,
		onceAndRepeat(baliseGroup, vars("D_SR")),
	}},
	// 7.4.2.4
	{id: 15, name: "Level 2/3 Movement Authority", rows: rows{
		vars("Q_SCALE"),
		movementAuthority,
	}},
	// 7.4.2.5
	{id: 16, name: "Repositioning Information", rows: rows{
		vars("Q_SCALE", "L_SECTION"),
	}},
	// 7.4.2.6
	{id: 21, name: "Gradient Profile", rows: rows{
		vars("Q_SCALE"),
		onceAndRepeat(vars("D_GRADIENT", "Q_GDIR", "G_A")),
	}},
	// 7.4.2.7
	{id: 27, name: "International Static Speed Profile", rows: rows{
		vars("Q_SCALE"),
		onceAndRepeat(
			vars("D_STATIC", "V_STATIC", "Q_FRONT"),
			repeat("N_ITER",
				vars("Q_DIFF"),
				when("Q_DIFF", is(0), vars("NC_CDDIFF")),
				when("Q_DIFF", between(1, 2), vars("NC_DIFF")),
				vars("V_DIFF"))),
	}},
	// 7.4.2.8
	{id: 39, name: "Track Condition Change of traction system", rows: rows{
		vars("Q_SCALE", "D_TRACTION"),
		tractionIdentity,
	}},
	// 7.4.2.8.1
	{id: 40, name: "Track Condition Change of allowed current consumption", rows: rows{
		vars("Q_SCALE", "D_CURRENT", "M_CURRENT"),
	}},
	// 7.4.2.9
	{id: 41, name: "Level Transition Order", rows: rows{
		vars("Q_SCALE", "D_LEVELTR"),
		onceAndRepeat(requiredLevel, vars("L_ACKLEVELTR")),
	}},
	// 7.4.2.10
	{id: 42, name: "Session Management", rows: rows{
		vars("Q_RBC", "NID_C", "NID_RBC", "NID_RADIO", "Q_SLEEPSESSION"),
	}},
	// 7.4.2.11
	{id: 44, name: "Data used by applications outside the ERTMS/ETCS system", repeatable: true, rows: rows{
		vars("NID_XUSER"),
		when("NID_XUSER", is(102), vars("NID_NTC")),
		otherData,
	}},
	// 7.4.2.11.1
	{id: 45, name: "Radio Network registration", rows: rows{
		vars("NID_MN"),
	}},
	// 7.4.2.11.2
	{id: 46, name: "Conditional Level Transition Order", rows: rows{
		onceAndRepeat(requiredLevel),
	}},
	// 7.4.2.12
	{id: 49, name: "List of balises for SH Area", rows: rows{
		repeat("N_ITER", baliseGroup),
	}},
	// 7.4.2.13
	{id: 51, name: "Axle Load Speed Profile", rows: rows{
		profileOrReset(vars("D_AXLELOAD", "L_AXLELOAD", "Q_FRONT"), repeat("N_ITER", vars("M_AXLELOADCAT", "V_AXLELOAD"))),
	}},
	// 7.4.2.13.1
	{id: 52, name: "Permitted Braking Distance Information", rows: rows{
		profileOrReset(vars("D_PBD", "Q_GDIR", "G_PBDSR", "Q_PBDSR", "D_PBDSR", "L_PBDSR")),
	}},
	// 7.4.2.14
	{id: 57, name: "Movement Authority Request Parameters", rows: rows{
		vars("T_MAR", "T_TIMEOUTRQST", "T_CYCRQST"),
	}},
	// 7.4.2.15
	{id: 58, name: "Position Report Parameters", rows: rows{
		vars("Q_SCALE", "T_CYCLOC", "D_CYCLOC", "M_LOC"),
		repeat("N_ITER", vars("D_LOC", "Q_LGTLOC")),
	}},
	// 7.4.2.16
	{id: 63, name: "List of Balises in SR Authority", rows: rows{
		repeat("N_ITER", baliseGroup),
	}},
	// 7.4.2.16.1
	{id: 64, name: "Inhibition of revocable TSRs from balises in L2/3"},
	// 7.4.2.17
	{id: 65, name: "Temporary Speed Restriction", repeatable: true, rows: rows{
		vars("Q_SCALE", "NID_TSR", "D_TSR", "L_TSR", "Q_FRONT", "V_TSR"),
	}},
	// 7.4.2.18
	{id: 66, name: "Temporary Speed Restriction Revocation", repeatable: true, rows: rows{
		vars("NID_TSR"),
	}},
	// 7.4.2.19
	{id: 67, name: "Track Condition Big Metal Masses", rows: rows{
		vars("Q_SCALE"),
		onceAndRepeat(vars("D_TRACKCOND", "L_TRACKCOND")),
	}},
	// 7.4.2.20
	{id: 68, name: "Track Condition", rows: rows{
		profileOrReset(vars("D_TRACKCOND", "L_TRACKCOND", "M_TRACKCOND")),
	}},
	// 7.4.2.20.1
	{id: 69, name: "Track Condition Station Platforms", rows: rows{
		profileOrReset(vars("D_TRACKCOND", "L_TRACKCOND", "M_PLATFORM", "Q_PLATFORM")),
	}},
	// 7.4.2.21
	{id: 70, name: "Route Suitability Data", rows: rows{
		routeSuitability,
	}},
	// 7.4.2.22
	{id: 71, name: "Adhesion factor", rows: rows{
		vars("Q_SCALE", "D_ADHESION", "L_ADHESION", "M_ADHESION"),
	}},
	// 7.4.2.23
	{id: 72, name: "Packet for sending plain text messages", rows: rows{
		textEvents,
		textReport,
		repeat("L_TEXT", vars("X_TEXT")),
	}},
	// 7.4.2.24
	{id: 76, name: "Packet for sending fixed text messages", rows: rows{
		textEvents,
		textReport,
		vars("Q_TEXT"),
	}},
	// 7.4.2.25
	{id: 79, name: "Geographical Position Information", rows: rows{
		vars("Q_SCALE"),
		onceAndRepeat(baliseGroup, vars("D_POSOFF", "Q_MPOSITION", "M_POSITION")),
	}},
	// 7.4.2.26
	{id: 80, name: "Mode profile", rows: rows{
		vars("Q_SCALE"),
		onceAndRepeat(vars("D_MAMODE", "M_MAMODE", "V_MAMODE", "L_MAMODE", "L_ACKMAMODE", "Q_MAMODE")),
	}},
	// 7.4.2.26.1
	{id: 88, name: "Level Crossing information", repeatable: true, rows: rows{
		vars("Q_SCALE", "NID_LX", "D_LX", "L_LX", "Q_LXSTATUS"),
		when("Q_LXSTATUS", is(1),
			vars("V_LX", "Q_STOPLX"),
			when("Q_STOPLX", is(1), vars("L_STOPLX"))),
	}},
	// 7.4.2.26.2
	{id: 90, name: "Track Ahead Free up to level 2/3 transition location", rows: rows{
		baliseGroup,
	}},
	// 7.4.2.27
	{id: 131, name: "RBC transition order", rows: rows{
		vars("Q_SCALE", "D_RBCTR", "NID_C", "NID_RBC", "NID_RADIO", "Q_SLEEPSESSION"),
	}},
	// 7.4.2.28
	{id: 132, name: "Danger for Shunting information", rows: rows{
		vars("Q_ASPECT"),
	}},
	// 7.4.2.29
	{id: 133, name: "Radio infill area information", rows: rows{
		vars("Q_SCALE", "Q_RIU", "NID_C", "NID_RIU", "NID_RADIO", "D_INFILL", "NID_C", "NID_BG"),
	}},
	// 7.4.2.30
	{id: 134, name: "EOLM Packet", rows: rows{
		vars("Q_SCALE", "NID_LOOP", "D_LOOP", "L_LOOP", "Q_LOOPDIR", "Q_SSCODE"),
	}},
	// 7.4.2.31
	{id: 135, name: "Stop Shunting on desk opening"},
	// 7.4.2.32
	{id: 136, name: "Infill location reference", repeatable: true, rows: rows{
		baliseGroup,
	}},
	// 7.4.2.33
	{id: 137, name: "Stop if in Staff Responsible", rows: rows{
		vars("Q_SRSTOP"),
	}},
	// 7.4.2.34
	{id: 138, name: "Reversing area information", rows: rows{
		vars("Q_SCALE", "D_STARTREVERSE", "L_REVERSEAREA"),
	}},
	// 7.4.2.35
	{id: 139, name: "Reversing supervision information", rows: rows{
		vars("Q_SCALE", "D_REVERSE", "V_REVERSE"),
	}},
	// 7.4.2.36
	{id: 140, name: "Train running number from RBC", rows: rows{
		vars("NID_OPERATIONAL"),
	}},
	// 7.4.2.37
	{id: 141, name: "Default Gradient for Temporary Speed Restriction", rows: rows{
		vars("Q_GDIR", "G_TSR"),
	}},
	// 7.4.2.37.1
	{id: 143, name: "Session Management with neighbouring Radio Infill Unit", rows: rows{
		vars("Q_RIU", "NID_C", "NID_RIU", "NID_RADIO"),
	}},
	// 7.4.2.37.2
	{id: 145, name: "Inhibition of balise group message consistency reaction", repeatable: true},
	// 7.4.2.37.3
	{id: 180, name: "LSSMA display toggle order", rows: rows{
		vars("Q_LSSMA"),
		when("Q_LSSMA", is(1), vars("T_LSSMA")),
	}},
	// 7.4.2.37.4
	{id: 181, name: "Generic LS function marker"},
	// 7.4.2.38
	{id: 254, name: "Default balise, loop or RIU information", repeatable: true},
	// 7.4.2.39
	{id: endOfInformation, name: "End of Information", headless: true},
}
