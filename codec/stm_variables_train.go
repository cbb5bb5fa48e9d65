package codec

// stmTrainVariables are those of SUBSET-058 chapter 8 for the TIU and BIU Functions.
var stmTrainVariables = []variable{
	command("M_BIEB_CMD", "apply EB", "release EB"),                                          // 8.1.13
	enum("M_BIEB_STATUS", 2, "failed", notAvailable, "available"),                            // 8.1.14
	command("M_BISB_CMD", "apply SB", "release SB").with(0, "apply SB, or EB if that fails"), // 8.1.15
	enum("M_BISB_STATUS", 2, "failed", notAvailable, "available"),                            // 8.1.16

	enum("M_TICAB_STATUS", 2, "failed", "cab A active", "cab B active", "no cab active"), // 8.1.30
	enum("M_TIDIR_STATUS", 3, // 8.1.31
		"failed", "forward", "neutral", spare, "backward", spare, spare, notAvailable),
	command("M_TIEDCBEB_CMD", "allow", "suppress"),                    // 8.1.32
	command("M_TIEDCBSB_CMD", "allow", "suppress"),                    // 8.1.33
	availability("M_TIEDCBEB_CMD_AVAIL"),                              // 8.1.34
	availability("M_TIEDCBSB_CMD_AVAIL"),                              // 8.1.35
	command("M_TIFLAP_CMD", "open", "close"),                          // 8.1.36
	availability("M_TIFLAP_CMD_AVAIL"),                                // 8.1.37
	command("M_TIMS_CMD", "close", "open"),                            // 8.1.38
	availability("M_TIMS_CMD_AVAIL"),                                  // 8.1.39
	command("M_TIMSH_CMD", "allow", "suppress"),                       // 8.1.40
	availability("M_TIMSH_CMD_AVAIL"),                                 // 8.1.41
	command("M_TIPANTO_CMD", "lift", "lower"),                         // 8.1.42
	availability("M_TIPANTO_CMD_AVAIL"),                               // 8.1.43
	command("M_TIRB_CMD", "allow", "suppress"),                        // 8.1.44
	availability("M_TIRB_CMD_AVAIL"),                                  // 8.1.45
	command("M_TITR_C_CMD", "cut off", "do not cut off"),              // 8.1.46
	availability("M_TITR_C_CMD_AVAIL"),                                // 8.1.47
	enum("M_TITR_STATUS", 2, "failed", "traction off", "traction on"), // 8.1.48

	number("T_EB_MAXDELAY", 8).within(1, 255).unit(10, "ms"),                     // 8.1.103
	number("T_SB_MAXDELAY", 8).unit(10, "ms").with(0, "no SB command available"), // 8.1.108
}

// command defines an order to the train by what 01 and 10 mean.
func command(name, one, two string) variable { return enum(name, 2, spare, one, two, "no change") }

func availability(name string) variable { return enum(name, 1, notAvailable, "available") }
