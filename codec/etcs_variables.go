package codec

import (
	"fmt"
	"strings"
)

// etcsVariables are those of SUBSET-026 7.5, but for the National Values.
var etcsVariables = []variable{
	distance("D_DP"),                         // 7.5.1.4
	distance("D_ENDTIMERSTARTLOC"),           // 7.5.1.6
	distance("D_GRADIENT"),                   // 7.5.1.7
	distance("D_LEVELTR").with(32767, "now"), // 7.5.1.9
	distance("D_MAMODE"),                     // 7.5.1.14
	distance("D_OL"),                         // 7.5.1.19
	distance("D_SECTIONTIMERSTOPLOC"),        // 7.5.1.24
	distance("D_STARTOL"),                    // 7.5.1.26
	distance("D_STATIC"),                     // 7.5.1.28
	distance("D_VALIDNV").with(32767, "now"), // 7.5.1.36

	number("G_A", 8).unit(1, "‰").with(255, endOfProfile), // 7.5.1.37

	distance("L_ACKLEVELTR"),                   // 7.5.1.39
	distance("L_ACKMAMODE"),                    // 7.5.1.40
	distance("L_ENDSECTION"),                   // 7.5.1.45
	distance("L_MAMODE").with(32767, infinite), // 7.5.1.47
	number("L_PACKET", 13).unit(1, "bits"),     // 7.5.1.49
	distance("L_SECTION"),                      // 7.5.1.51
	number("L_TRAIN", 12).unit(1, "m"),         // 7.5.1.56

	enum("M_ADHESION", 1, "slippery rail", "non slippery rail"), // 7.5.1.60
	enum("M_AIRTIGHT", 2, "not fitted", "fitted"),               // 7.5.1.61
	enum("M_AXLELOADCAT", 7, // 7.5.1.62
		"A", "HS17", "B1", "B2", "C2", "C3", "C4", "D2", "D3", "D4", "D4XL", "E4", "E5"),
	enum("M_DUP", 2, "no duplicate", "duplicate of the next balise", "duplicate of the previous balise"), // 7.5.1.63
	level("M_LEVEL"),   // 7.5.1.65
	level("M_LEVELTR"), // 7.5.1.67
	enum("M_LOADINGGAUGE", 8, "no interoperable gauge", "G1", "GA", "GB", "GC"),        // 7.5.1.68
	enum("M_MAMODE", 2, "On Sight (OS)", "Shunting (SH)", "Limited Supervision (LS)"),  // 7.5.1.70
	number("M_MCOUNT", 8).with(254, "fits no message").with(255, "fits every message"), // 7.5.1.71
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
	number("NC_TRAIN", 15).within(0, 0b111).worded(trainCategories).with(0, "no category"), // 7.5.1.84

	number("NID_BG", 14).with(16383, unknown), // 7.5.1.85
	number("NID_C", 10),                       // 7.5.1.86
	number("NID_CTRACTION", 10),               // 7.5.1.86.1
	number("NID_ENGINE", 24),                  // 7.5.1.88
	number("NID_PACKET", 8),                   // 7.5.1.93
	number("NID_NTC", 8),                      // 7.5.1.98
	number("NID_VBCMK", 6),                    // 7.5.1.99.1
	number("NID_XUSER", 9).with(102, "National System functions"), // 7.5.1.100

	enum("Q_DANGERPOINT", 1, "no danger point", "danger point follows"), // 7.5.1.102
	enum("Q_DIFF", 2, // 7.5.1.102.1
		"cant deficiency", "other, replacing cant deficiency", "other, not replacing cant deficiency"),
	enum("Q_DIR", 2, "reverse", "nominal", "both directions"),                 // 7.5.1.103
	enum("Q_ENDTIMER", 1, "no timer", "timer follows"),                        // 7.5.1.108
	enum("Q_FRONT", 1, "train length delay", "no train length delay"),         // 7.5.1.109
	enum("Q_GDIR", 1, "downhill", "uphill"),                                   // 7.5.1.110
	enum("Q_LINK", 1, "unlinked", "linked"),                                   // 7.5.1.114
	enum("Q_MAMODE", 1, "SvL from the MA", "SvL at the start of the profile"), // 7.5.1.118.2
	enum("Q_MEDIA", 1, "balise", "loop"),                                      // 7.5.1.119
	enum("Q_OVERLAP", 1, "no overlap", "overlap follows"),                     // 7.5.1.126
	enum("Q_SCALE", 2, "10 cm", "1 m", "10 m"),                                // 7.5.1.129
	enum("Q_SECTIONTIMER", 1, "no timer", "timer follows"),                    // 7.5.1.130
	enum("Q_UPDOWN", 1, "down-link", "up-link"),                               // 7.5.1.142

	timer("T_ENDTIMER"),              // 7.5.1.145
	timer("T_EMA").formerly("T_LOA"), // 7.5.1.146
	timer("T_OL"),                    // 7.5.1.150
	timer("T_SECTIONTIMER"),          // 7.5.1.151

	speed("V_DIFF"),                            // 7.5.1.156
	speed("V_EMA").formerly("V_LOA"),           // 7.5.1.157
	speed("V_MAIN").with(0, "trip order"),      // 7.5.1.158
	speed("V_MAMODE").with(127, nationalValue), // 7.5.1.159
	speed("V_MAXTRAIN"),                        // 7.5.1.160
	releaseSpeed("V_RELEASEDP"),                // 7.5.1.168
	releaseSpeed("V_RELEASEOL"),                // 7.5.1.169
	speed("V_STATIC").with(127, endOfProfile),  // 7.5.1.171
}

const (
	infinite      = "infinite"
	endOfProfile  = "end of the profile"
	nationalValue = "national value"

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

func trainCategories(value uint64) string {
	var categories []string
	for bit, category := range [...]string{freightInP, freightInG, passenger} {
		if value>>bit&1 == 1 {
			categories = append(categories, category)
		}
	}
	return strings.Join(categories, ", ")
}
