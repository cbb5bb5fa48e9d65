package codec

import (
	"fmt"
	"strconv"
	"strings"
)

// etcsVariables are those of SUBSET-026 7.5, but for the National Values.
var etcsVariables = []variable{
	distance("D_ADHESION"),                                   // 7.5.1.1
	distance("D_AXLELOAD"),                                   // 7.5.1.2
	distance("D_CURRENT"),                                    // 7.5.1.2.1
	distance("D_CYCLOC").with(32767, "no cyclic report"),     // 7.5.1.3
	distance("D_DP"),                                         // 7.5.1.4
	distance("D_ENDTIMERSTARTLOC"),                           // 7.5.1.6
	distance("D_GRADIENT"),                                   // 7.5.1.7
	distance("D_INFILL"),                                     // 7.5.1.8
	distance("D_LEVELTR").with(32767, "now"),                 // 7.5.1.9
	distance("D_LINK"),                                       // 7.5.1.10
	distance("D_LOC"),                                        // 7.5.1.11
	distance("D_LOOP").with(32767, unknown),                  // 7.5.1.12
	distance("D_LX"),                                         // 7.5.1.13.1
	distance("D_MAMODE"),                                     // 7.5.1.14
	distance("D_OL"),                                         // 7.5.1.19
	distance("D_PBD"),                                        // 7.5.1.19.1
	distance("D_PBDSR"),                                      // 7.5.1.19.2
	distance("D_POSOFF"),                                     // 7.5.1.20
	distance("D_RBCTR"),                                      // 7.5.1.21
	distance("D_REVERSE").with(32767, infinite),              // 7.5.1.23
	distance("D_SECTIONTIMERSTOPLOC"),                        // 7.5.1.24
	distance("D_SR").with(32767, infinite),                   // 7.5.1.25
	distance("D_STARTOL"),                                    // 7.5.1.26
	distance("D_STARTREVERSE"),                               // 7.5.1.27
	distance("D_STATIC"),                                     // 7.5.1.28
	distance("D_SUITABILITY"),                                // 7.5.1.29
	distance("D_TEXTDISPLAY").with(32767, "at any distance"), // 7.5.1.31
	distance("D_TRACKINIT"),                                  // 7.5.1.32
	distance("D_TRACKCOND"),                                  // 7.5.1.33
	distance("D_TRACTION"),                                   // 7.5.1.34
	distance("D_TSR"),                                        // 7.5.1.35
	distance("D_VALIDNV").with(32767, "now"),                 // 7.5.1.36

	number("G_A", 8).unit(1, "‰").with(255, endOfProfile), // 7.5.1.37
	number("G_PBDSR", 8).unit(1, "‰"),                     // 7.5.1.37.1
	number("G_TSR", 8).unit(1, "‰"),                       // 7.5.1.38

	distance("L_ACKLEVELTR"),                                 // 7.5.1.39
	distance("L_ACKMAMODE"),                                  // 7.5.1.40
	distance("L_ADHESION"),                                   // 7.5.1.41
	distance("L_AXLELOAD"),                                   // 7.5.1.42
	distance("L_ENDSECTION"),                                 // 7.5.1.45
	distance("L_LOOP").with(32767, unknown),                  // 7.5.1.46
	distance("L_LX"),                                         // 7.5.1.46.1
	distance("L_MAMODE").with(32767, infinite),               // 7.5.1.47
	number("L_PACKET", 13).unit(1, "bits"),                   // 7.5.1.49
	distance("L_PBDSR"),                                      // 7.5.1.49.1
	distance("L_REVERSEAREA"),                                // 7.5.1.50
	distance("L_SECTION"),                                    // 7.5.1.51
	distance("L_STOPLX"),                                     // 7.5.1.51.1
	number("L_TEXT", 8),                                      // 7.5.1.53
	distance("L_TEXTDISPLAY").with(32767, "at any distance"), // 7.5.1.54
	distance("L_TRACKCOND"),                                  // 7.5.1.55
	number("L_TRAIN", 12).unit(1, "m"),                       // 7.5.1.56
	distance("L_TSR"),                                        // 7.5.1.58

	enum("M_ADHESION", 1, "slippery rail", "non slippery rail"), // 7.5.1.60
	enum("M_AIRTIGHT", 2, "not fitted", "fitted"),               // 7.5.1.61
	enum("M_AXLELOADCAT", 7, // 7.5.1.62
		"A", "HS17", "B1", "B2", "C2", "C3", "C4", "D2", "D3", "D4", "D4XL", "E4", "E5"),
	number("M_CURRENT", 10).within(0, 1000).unit(10, "A").with(1023, "no restriction"),                   // 7.5.1.62.1
	enum("M_DUP", 2, "no duplicate", "duplicate of the next balise", "duplicate of the previous balise"), // 7.5.1.63
	level("M_LEVEL"), // 7.5.1.65
	level("M_LEVELTEXTDISPLAY").with(5, "in any level"), // 7.5.1.66
	level("M_LEVELTR"), // 7.5.1.67
	number("M_LINEGAUGE", 8).within(1, 0b1111).worded(namedBits("G1", "GA", "GB", "GC")),     // 7.5.1.67.1
	enum("M_LOADINGGAUGE", 8, "no interoperable gauge", "G1", "GA", "GB", "GC"),              // 7.5.1.68
	enum("M_LOC", 3, "now", "at every LRBG compliant group", "not at LRBG compliant groups"), // 7.5.1.69
	enum("M_MAMODE", 2, "On Sight (OS)", "Shunting (SH)", "Limited Supervision (LS)"),        // 7.5.1.70
	number("M_MCOUNT", 8).with(254, "fits no message").with(255, "fits every message"),       // 7.5.1.71
	textMode("M_MODETEXTDISPLAY").with(12, "Limited Supervision (LS)"),                       // 7.5.1.73
	enum("M_PLATFORM", 4, // 7.5.1.75.5
		"200 mm", "300-380 mm", "550 mm", "580 mm", "680 mm", "685 mm", "730 mm",
		"760 mm", "840 mm", "900 mm", "915 mm", "920 mm", "960 mm", "1100 mm"),
	number("M_POSITION", 24).within(0, 9_999_999).unit(1, "m").with(1<<24-1, endOfPositions), // 7.5.1.76
	trackCondition("M_TRACKCOND"), // 7.5.1.77
	enum("M_VOLTAGE", 4, // 7.5.1.78
		"no traction system", "AC 25 kV 50 Hz", "AC 15 kV 16.7 Hz", "DC 3 kV", "DC 1.5 kV", "DC 600/750 V"),
	// The values above 2.1 are kept for later versions, yet valid; 1.2 to 1.15 are not.
	number("M_VERSION", 7).worded(systemVersion).spareIf(between(0b001_0010, 0b001_1111)), // 7.5.1.79

	number("N_ITER", 5), // 7.5.1.80
	number("N_PIG", 3).worded(countFromOne("balise %d of the group")), // 7.5.1.81
	number("N_TOTAL", 3).worded(countFromOne("group of %d")),          // 7.5.1.82

	cantDeficiency("NC_CDDIFF"),                           // 7.5.1.82.1
	cantDeficiency("NC_CDTRAIN"),                          // 7.5.1.82.2
	enum("NC_DIFF", 4, freightInP, freightInG, passenger), // 7.5.1.83
	number("NC_TRAIN", 15).within(0, 0b111).with(0, "no category"). // 7.5.1.84
									worded(namedBits(freightInP, freightInG, passenger)),

	number("NID_BG", 14).with(16383, unknown),                  // 7.5.1.85
	number("NID_C", 10),                                        // 7.5.1.86
	number("NID_CTRACTION", 10),                                // 7.5.1.86.1
	number("NID_ENGINE", 24),                                   // 7.5.1.88
	number("NID_LOOP", 14),                                     // 7.5.1.89
	number("NID_LX", 8).worded(reservedFor),                    // 7.5.1.90.2
	decimalDigits("NID_MN", 6),                                 // 7.5.1.91.1
	decimalDigits("NID_OPERATIONAL", 8).within(0, 0xFFFF_FFFE), // 7.5.1.92
	number("NID_PACKET", 8),                                    // 7.5.1.93
	decimalDigits("NID_RADIO", 16).with(1<<64-1, "short number stored on board"), // 7.5.1.95
	number("NID_RBC", 14).with(16383, "last known RBC"),                          // 7.5.1.96
	number("NID_RIU", 14),        // 7.5.1.97
	number("NID_NTC", 8),         // 7.5.1.98
	number("NID_TEXTMESSAGE", 8), // 7.5.1.98.1
	number("NID_TSR", 8).worded(reservedFor).with(255, "not revocable"), // 7.5.1.99
	number("NID_VBCMK", 6), // 7.5.1.99.1
	number("NID_XUSER", 9).with(102, "National System functions"), // 7.5.1.100

	enum("Q_ASPECT", 1, "stop if in SH", "go if in SH"),                                                // 7.5.1.101
	enum("Q_CONFTEXTDISPLAY", 1, "acknowledgement alone ends the display", "end condition needed too"), // 7.5.1.101.1
	enum("Q_DANGERPOINT", 1, "no danger point", "danger point follows"),                                // 7.5.1.102
	enum("Q_DIFF", 2, // 7.5.1.102.1
		"cant deficiency", "other, replacing cant deficiency", "other, not replacing cant deficiency"),
	enum("Q_DIR", 2, "reverse", "nominal", "both directions"),                          // 7.5.1.103
	enum("Q_ENDTIMER", 1, "no timer", "timer follows"),                                 // 7.5.1.108
	enum("Q_FRONT", 1, "train length delay", "no train length delay"),                  // 7.5.1.109
	enum("Q_GDIR", 1, "downhill", "uphill"),                                            // 7.5.1.110
	enum("Q_LGTLOC", 1, "min safe rear end", "max safe front end"),                     // 7.5.1.113
	enum("Q_LINK", 1, "unlinked", "linked"),                                            // 7.5.1.114
	number("Q_LOCACC", 6).unit(1, "m"),                                                 // 7.5.1.115
	enum("Q_LINKORIENTATION", 1, "reverse", "nominal"),                                 // 7.5.1.116
	enum("Q_LINKREACTION", 2, "train trip", "service brake", "no reaction"),            // 7.5.1.117
	enum("Q_LOOPDIR", 1, "opposite", "same"),                                           // 7.5.1.118
	enum("Q_LSSMA", 1, "toggle off", "toggle on"),                                      // 7.5.1.118.0
	enum("Q_LXSTATUS", 1, "protected", "not protected"),                                // 7.5.1.118.1
	enum("Q_MAMODE", 1, "SvL from the MA", "SvL at the start of the profile"),          // 7.5.1.118.2
	enum("Q_MEDIA", 1, "balise", "loop"),                                               // 7.5.1.119
	enum("Q_MPOSITION", 1, "opposite", "same"),                                         // 7.5.1.120
	enum("Q_NEWCOUNTRY", 1, "same country", "NID_C follows"),                           // 7.5.1.121
	enum("Q_OVERLAP", 1, "no overlap", "overlap follows"),                              // 7.5.1.126
	enum("Q_PBDSR", 1, "emergency brake", "service brake"),                             // 7.5.1.126.1
	enum("Q_PLATFORM", 2, "left side", "right side", "both sides"),                     // 7.5.1.126.2
	enum("Q_RBC", 1, "terminate the session", "establish a session"),                   // 7.5.1.127
	enum("Q_RIU", 1, "terminate the session", "establish a session"),                   // 7.5.1.128
	enum("Q_SCALE", 2, "10 cm", "1 m", "10 m"),                                         // 7.5.1.129
	enum("Q_SECTIONTIMER", 1, "no timer", "timer follows"),                             // 7.5.1.130
	enum("Q_SLEEPSESSION", 1, "ignored if sleeping", "executed if sleeping"),           // 7.5.1.131
	enum("Q_SRSTOP", 1, "stop if in SR", "go if in SR"),                                // 7.5.1.132
	number("Q_SSCODE", 4).with(15, "for tests"),                                        // 7.5.1.133
	enum("Q_STOPLX", 1, "no stop required", "stop required"),                           // 7.5.1.134.1
	enum("Q_SUITABILITY", 2, "loading gauge", "axle load", "traction system"),          // 7.5.1.135
	enum("Q_TEXT", 8, "level crossing not protected", "acknowledgement"),               // 7.5.1.136
	enum("Q_TEXTCLASS", 2, "auxiliary", "important"),                                   // 7.5.1.137
	textConfirmation("Q_TEXTCONFIRM").with(3, "confirmation, or else emergency brake"), // 7.5.1.138
	enum("Q_TEXTDISPLAY", 1, "any one event", "all events"),                            // 7.5.1.139
	enum("Q_TEXTREPORT", 1, "no report", "report the acknowledgement"),                 // 7.5.1.140
	enum("Q_TRACKINIT", 1, "profile follows", "resume the initial states"),             // 7.5.1.141
	enum("Q_UPDOWN", 1, "down-link", "up-link"),                                        // 7.5.1.142
	enum("Q_VBCO", 1, "remove the cover", "set the cover"),                             // 7.5.1.142.1

	number("T_CYCLOC", 8).unit(1, "s").with(255, infinite),         // 7.5.1.143
	number("T_CYCRQST", 8).unit(1, "s").with(255, "no repetition"), // 7.5.1.144
	number("T_LSSMA", 8).unit(1, "s"),                              // 7.5.1.144.1
	timer("T_ENDTIMER"),                                            // 7.5.1.145
	timer("T_EMA").formerly("T_LOA"),                               // 7.5.1.146
	number("T_MAR", 8).unit(1, "s").with(255, "no MA request"),     // 7.5.1.147
	timer("T_OL"),           // 7.5.1.150
	timer("T_SECTIONTIMER"), // 7.5.1.151
	number("T_TEXTDISPLAY", 10).unit(1, "s").with(1023, "no time limit"), // 7.5.1.152
	number("T_TIMEOUTRQST", 10).unit(1, "s").with(1023, "no MA request"), // 7.5.1.153
	number("T_VBC", 8).unit(1, "days"),                                   // 7.5.1.154.1

	speed("V_AXLELOAD"),                        // 7.5.1.155
	speed("V_DIFF"),                            // 7.5.1.156
	speed("V_EMA").formerly("V_LOA"),           // 7.5.1.157
	speed("V_LX"),                              // 7.5.1.157.1
	speed("V_MAIN").with(0, "trip order"),      // 7.5.1.158
	speed("V_MAMODE").with(127, nationalValue), // 7.5.1.159
	speed("V_MAXTRAIN"),                        // 7.5.1.160
	releaseSpeed("V_RELEASEDP"),                // 7.5.1.168
	releaseSpeed("V_RELEASEOL"),                // 7.5.1.169
	speed("V_REVERSE"),                         // 7.5.1.170
	speed("V_STATIC").with(127, endOfProfile),  // 7.5.1.171
	speed("V_TSR"),                             // 7.5.1.173

	number("X_TEXT", 8).worded(latin1), // 7.5.1.174
}

const (
	infinite       = "infinite"
	endOfProfile   = "end of the profile"
	endOfPositions = "no position from here on"
	nationalValue  = "national value"

	freightInP = "freight train in P"
	freightInG = "freight train in G"
	passenger  = "passenger train"
)

func level(name string) variable {
	return enum(name, 3, "Level 0", "Level NTC", "Level 1", "Level 2", "Level 3")
}

func cantDeficiency(name string) variable {
	return enum(name, 4,
		"80 mm", "100 mm", "130 mm", "150 mm", "165 mm", "180 mm", "210 mm", "225 mm", "245 mm", "275 mm", "300 mm")
}

func timer(name string) variable { return number(name, 10).unit(1, "s").with(1023, infinite) }

func releaseSpeed(name string) variable {
	return speed(name).with(126, "calculated on board").with(127, nationalValue)
}

func systemVersion(value uint64) string { return fmt.Sprintf("version %d.%d", value>>4, value&0xF) }

func countFromOne(format string) func(uint64) string {
	return func(value uint64) string { return fmt.Sprintf(format, value+1) }
}

// namedBits describes a set of bits, named from the lowest up.
func namedBits(names ...string) func(uint64) string {
	return func(value uint64) string {
		var set []string
		for bit, name := range names {
			if value>>bit&1 == 1 {
				set = append(set, name)
			}
		}
		return strings.Join(set, ", ")
	}
}

// decimalDigits defines binary coded decimal, in which F stands for no digit.
func decimalDigits(name string, count int) variable {
	return number(name, 4*count).spareIf(hasSpareDigit).worded(func(value uint64) string {
		return strings.ReplaceAll(fmt.Sprintf("%0*X", count, value), "F", "")
	})
}

// reservedFor says who may use the identity of a level crossing or a speed restriction.
func reservedFor(id uint64) string {
	if id < 127 {
		return "from a balise, loop or RIU"
	}
	return "from an RBC"
}

// latin1 shows a character of ISO 8859-1, whose codes are those of Unicode, if it is printable.
func latin1(value uint64) string {
	if !strconv.IsPrint(rune(value)) {
		return ""
	}
	return strconv.QuoteRune(rune(value))
}

// textMode, textConfirmation and trackConditionWith hold the values common to all system versions.
func textMode(name string) variable {
	return enum(name, 4, "Full Supervision (FS)", "On Sight (OS)", "Staff Responsible (SR)", spare,
		"Unfitted (UN)", spare, "Stand By (SB)", "Trip (TR)", "Post Trip (PT)").
		with(14, "Reversing (RV)").with(15, "in any mode")
}

func textConfirmation(name string) variable {
	return enum(name, 2, "no confirmation", "confirmation", "confirmation, or else service brake")
}

func trackConditionWith(name, zero, one, two string) variable {
	return enum(name, 4, zero, one, two, "powerless section, lower the pantograph", "radio hole", "air tightness",
		"no regenerative brake", "no eddy current brake for service braking", "no magnetic shoe brake",
		"powerless section, main power switch off")
}

func trackCondition(name string) variable {
	return trackConditionWith(name, "non stopping area", "tunnel stopping area", "sound horn").
		with(10, "no eddy current brake for emergency braking")
}
