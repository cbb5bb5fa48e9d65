package codec

import (
	"fmt"
	"strings"
)

// stmVariables are those of SUBSET-058 chapter 8 for the headers and for the STM
// Control, Odometer and Juridical Data Functions.
var stmVariables = []variable{
	signed("D_EST", 32).unit(1, "cm"),                      // 8.1.1
	signed("D_ESTODO_BG", 32).unit(1, "cm"),                // 8.1.2
	signed("D_MAX", 32).unit(1, "cm"),                      // 8.1.3
	signed("D_MIN", 32).unit(1, "cm"),                      // 8.1.4
	number("D_RES", 8).unit(1, "cm"),                       // 8.1.5
	number("D_STMSYS", 15).unit(10, "m"),                   // 8.1.6
	number("L_CAPTION", 6),                                 // 8.1.8
	number("L_MESSAGE", 8).within(5, 238).unit(1, "bytes"), // 8.1.9
	number("L_PACKET", 13).within(0, 1888).unit(1, "bits"), // 8.1.10
	number("L_TEXT", 8),                                    // 8.1.11
	number("L_VALUE", 5).within(0, 20),                     // 8.1.12

	number("M_BRAKE_PERCENTAGE_STM", 8).within(0, 250).unit(1, "%").with(255, unknown), // 8.1.17
	number("M_DATA", 8),                         // 8.1.24
	enum("M_DATAENTRYFLAG", 1, "stop", "start"), // 8.1.25
	enum("M_MODESTM", 4, // 8.1.28
		"Full Supervision (FS)", "On Sight (OS)", "Staff Responsible (SR)", "Shunting (SH)",
		"Unfitted (UN)", "Sleeping (SL)", "Stand By (SB)", "Trip (TR)",
		"Post Trip (PT)", "System Failure (SF)", "Isolation (IS)", "Non Leading (NL)",
		"Limited Supervision (LS)", "National System (SN)", "Reversing (RV)", "Passive Shunting (PS)"),
	enum("M_TESTOK", 1, "not successful", "successful"), // 8.1.29
	number("M_TRAINTYPE", 8).with(255, "undefined"),     // 8.1.49

	number("N_VERMAJOR", 8),             // 8.1.51
	number("N_VERMINOR", 8),             // 8.1.52
	address("N_ADDR_BI"),                // 8.1.53
	address("N_ADDR_DMI_CHANNEL1"),      // 8.1.54
	address("N_ADDR_DMI_CHANNEL2"),      // 8.1.55
	address("N_ADDR_DMI_CHANNEL3"),      // 8.1.56
	address("N_ADDR_DMI_CHANNEL4"),      // 8.1.57
	address("N_ADDR_JD"),                // 8.1.58
	address("N_ADDR_ODO"),               // 8.1.59
	address("N_ADDR_TI"),                // 8.1.60
	number("N_LITER", 8).within(0, 254), // 8.1.61

	enum("NID_ANTENNA_BTM", 2, "antenna 1", "antenna 2", "antenna 3", "antenna 4"), // 8.1.62
	number("NID_DATA", 8), // 8.1.65
	enum("NID_DMICHANNEL", 3, "no channel", "channel 1", "channel 2", "channel 3", "channel 4"),       // 8.1.66
	number("NID_DRV_LANG", 16).worded(languageCode).spareIf(noLanguageCode),                           // 8.1.67
	number("NID_OPERATIONAL_STM", 32).worded(digits).spareIf(hasSpareDigit).with(0xFFFFFFFF, unknown), // 8.1.70.1
	number("NID_STM", 8).with(255, "multicast"),                                                       // 8.1.73
	enum("NID_STMSTATE", 4, // 8.1.74
		spare, "Power On (PO)", "Configuration (CO)", "Data Entry (DE)", "Cold Standby (CS)",
		spare, "Hot Standby (HS)", "Data Available (DA)", "Failure (FA)"),
	enum("NID_STMSTATEORDER", 4, // 8.1.75
		spare, spare, "Configuration (CO)", "Data Entry (DE)", "Unconditional Cold Standby (U-CS)",
		"Conditional Cold Standby (C-CS)", "Hot Standby (HS)", "Data Available (DA)", "Failure (FA)"),
	enum("NID_STMSTATEREQUEST", 4, // 8.1.76
		spare, spare, "Configuration (CO)", "Data Entry (DE)", "Cold Standby (CS)"),
	number("NID_TEST", 8), // 8.1.77

	safetyLevel("Q_ADDR_BI"),                                 // 8.1.80
	safetyLevel("Q_ADDR_DMI_CHANNEL1"),                       // 8.1.81
	safetyLevel("Q_ADDR_DMI_CHANNEL2").with(3, notAvailable), // 8.1.82
	safetyLevel("Q_ADDR_DMI_CHANNEL3").with(3, notAvailable), // 8.1.83
	safetyLevel("Q_ADDR_DMI_CHANNEL4").with(3, notAvailable), // 8.1.84
	safetyLevel("Q_ADDR_JD").with(3, notAvailable),           // 8.1.85
	enum("Q_ADDR_ODO", 2, spare, spare, "SL 4"),              // 8.1.86
	safetyLevel("Q_ADDR_TI"),                                 // 8.1.87

	enum("Q_ANTN_BTM_ACTIVE", 1, "none active", "one active"),                         // 8.1.88
	enum("Q_BMM_ANNOUNCED", 1, "outside a Big Metal Mass", "within a Big Metal Mass"), // 8.1.89
	enum("Q_BTM_ALARM", 1, "no alarm", "alarm"),                                       // 8.1.90
	enum("Q_CHECKNEEDED", 1, "no check needed", "check needed"),                       // 8.1.92
	enum("Q_DATAENTRY", 1, "no data needed", "data needed"),                           // 8.1.93
	enum("Q_FOLLOWING", 1, "last packet", "another packet follows"),                   // 8.1.99
	enum("Q_OVR_STATUS", 1, "override not active", "override active"),                 // 8.1.100

	number("T_JD", 32).unit(1, "ms"),                        // 8.1.104
	number("T_ODO", 32).unit(1, "ms"),                       // 8.1.105
	number("T_ODOCYCLE", 8).unit(10, "ms"),                  // 8.1.106
	number("T_ODOMAXPROD", 8).within(1, 255).unit(10, "ms"), // 8.1.107

	signed("V_EST", 16).unit(1, "cm/s"),                // 8.1.110
	signed("V_MAX", 16).unit(1, "cm/s"),                // 8.1.112
	signed("V_MIN", 16).unit(1, "cm/s"),                // 8.1.113
	speed("V_STMMAX").with(127, "no STM max speed"),    // 8.1.116
	speed("V_STMSYS").with(127, "no STM system speed"), // 8.1.117

	character("X_CAPTION"), // 8.1.119
	character("X_TEXT"),    // 8.1.120
	character("X_VALUE"),   // 8.1.121
}

// juridicalVariables are those of SUBSET-027 that STM-176 and STM-177 borrow.
var juridicalVariables = []variable{
	// 4.2.3.3
	number("YEAR", 7).within(0, 99).with(127, unknown),
	number("MONTH", 4).within(1, 12).with(15, unknown),
	number("DAY", 5).with(0, unknown),
	// 4.2.3.4
	number("HOUR", 5).within(0, 23).with(31, unknown),
	number("MINUTES", 6).within(0, 59).with(63, unknown),
	number("SECONDS", 6).within(0, 59).with(63, unknown),
	number("TTS", 5).within(0, 19).unit(50, "ms").with(31, unknown),
	// 4.2.4.2
	number("T_TRACTION_CUT_OFF", 12).unit(0.01, "s"),
	enum("M_BRAKE_POSITION", 2, "passenger train in P", freightInP, freightInG),
	number("T_BRAKE_SERVICE", 12).unit(0.05, "s"),
	number("T_BRAKE_EMERGENCY", 12).unit(0.05, "s"),
}

const (
	unknown      = "unknown"
	notAvailable = "not available"
)

// address is the bus address of an on-board function, which the multicast address is not.
func address(name string) variable {
	return number(name, 7).within(0, 19).with(2, "address of the STM Control Function")
}

func safetyLevel(name string) variable { return enum(name, 2, "SL 0", "SL 2", "SL 4") }

func languageCode(value uint64) string { return string([]byte{byte(value >> 8), byte(value)}) }

// noLanguageCode passes any two small letters: 8.1.67 lists only some of the codes.
func noLanguageCode(value uint64) bool {
	letter := between('a', 'z')
	return !letter(value>>8) || !letter(value&0xFF)
}

// digits shows binary coded decimal, in which F stands for no digit.
func digits(value uint64) string { return strings.TrimRight(fmt.Sprintf("%08X", value), "F") }

func hasSpareDigit(value uint64) bool {
	for ; value != 0; value >>= 4 {
		if digit := value & 0xF; 0xA <= digit && digit <= 0xE {
			return true
		}
	}
	return false
}
