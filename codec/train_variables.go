package codec

import (
	"fmt"
)

// trainVariables are those of SUBSET-026 7.5 that only train-to-track packets hold.
var trainVariables = []variable{
	distance("D_LRBG").with(32767, unknown),       // 7.5.1.13
	distance("L_DOUBTOVER").with(32767, unknown),  // 7.5.1.43
	distance("L_DOUBTUNDER").with(32767, unknown), // 7.5.1.44
	number("L_TRAININT", 15).unit(1, "m"),         // 7.5.1.57

	enum("M_ERROR", 8, // 7.5.1.64
		"linking consistency", "message consistency of a linked balise group",
		"message consistency of an unlinked balise group", "radio message consistency", "radio sequence",
		"safe radio connection", "safety critical fault", "double linking", "double repositioning"),
	enum("M_MODE", 4, // 7.5.1.72
		"Full Supervision (FS)", "On Sight (OS)", "Staff Responsible (SR)", "Shunting (SH)", "Unfitted (UN)",
		"Sleeping (SL)", "Stand By (SB)", "Trip (TR)", "Post Trip (PT)", "System Failure (SF)", "Isolation (IS)",
		"Non Leading (NL)", "Limited Supervision (LS)", "National System (SN)", "Reversing (RV)", "Passive Shunting (PS)"),

	number("N_AXLE", 10).with(1023, unknown),             // 7.5.1.79.1
	groupIdentity("NID_LTRBG"),                           // 7.5.1.90.1
	groupIdentity("NID_PRVLRBG").with(16777215, unknown), // 7.5.1.94

	enum("Q_DIRLRBG", 2, "reverse", "nominal", unknown),  // 7.5.1.104
	enum("Q_DIRTRAIN", 2, "reverse", "nominal", unknown), // 7.5.1.105
	enum("Q_DLRBG", 2, "reverse", "nominal", unknown),    // 7.5.1.106
	enum("Q_LENGTH", 2, // 7.5.1.112
		"no integrity information", "integrity confirmed by device", "integrity confirmed by driver", "integrity lost"),
	speed("V_TRAIN"), // 7.5.1.172
}

// groupIdentity defines an NID_C and an NID_BG in one variable.
func groupIdentity(name string) variable {
	return number(name, 24).worded(func(value uint64) string {
		return fmt.Sprintf("NID_C %d, NID_BG %d", value>>14, value&allOnes(14))
	})
}
