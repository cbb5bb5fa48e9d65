package codec

// trainMessages are the train-to-track messages of SUBSET-026 8.6.
var trainMessages = []messageTable{
	{129, "Validated Train Data", nil, []choice{{0, 1}, {11}}},                                        // 8.6.1
	{130, "Request for Shunting", nil, withPosition},                                                  // 8.6.2
	{132, "MA Request", rows{vars("Q_MARQSTREASON")}, withPosition},                                   // 8.6.3
	{136, "Train Position Report", nil, withPosition},                                                 // 8.6.4
	{137, "Request to Shorten MA is granted", answeredTime, withPosition},                             // 8.6.5
	{138, "Request to Shorten MA is rejected", answeredTime, withPosition},                            // 8.6.6
	{146, "Acknowledgement", answeredTime, nil},                                                       // 8.6.7
	{147, "Acknowledgement of Emergency Stop", rows{vars("NID_EM", "Q_EMERGENCYSTOP")}, withPosition}, // 8.6.8
	{149, "Track Ahead Free Granted", nil, withPosition},                                              // 8.6.9
	{150, "End of Mission", nil, withPosition},                                                        // 8.6.10
	{153, "Radio infill request", rows{vars("NID_C", "NID_BG", "Q_INFILL")}, withPosition},            // 8.6.11
	{154, "No compatible version supported", nil, nil},                                                // 8.6.12
	{155, "Initiation of a communication session", nil, nil},                                          // 8.6.13
	{156, "Termination of a communication session", nil, nil},                                         // 8.6.14
	{157, "SoM Position Report", rows{vars("Q_STATUS")}, withPosition},                                // 8.6.15
	{158, "Text Message Acknowledged by Driver", rows{vars("NID_TEXTMESSAGE")}, withPosition},         // 8.6.16
	// Older versions have packet 3 in place of 2 (6.5.1.6.6.5, 6.5.2.3.3.3).
	{159, "Session established", nil, []choice{{2, 3}}}, // 8.6.17
}

// trackMessages are the track-to-train messages of SUBSET-026 8.7.
var trackMessages = []messageTable{
	{2, "SR Authorisation", rows{vars("Q_SCALE", "D_SR")}, nil},                                                       // 8.7.1
	{3, "Movement Authority", nil, withAuthority},                                                                     // 8.7.2
	{6, "Recognition of exit from TRIP mode", nil, nil},                                                               // 8.7.3
	{8, "Acknowledgement of Train Data", answeredTime, nil},                                                           // 8.7.4
	{9, "Request to Shorten MA", nil, withAuthority},                                                                  // 8.7.5
	{15, "Conditional Emergency Stop", rows{vars("NID_EM"), shiftedReference, vars("Q_DIR", "D_EMERGENCYSTOP")}, nil}, // 8.7.6
	{16, "Unconditional Emergency Stop", rows{vars("NID_EM")}, nil},                                                   // 8.7.7
	{18, "Revocation of Emergency Stop", rows{vars("NID_EM")}, nil},                                                   // 8.7.8
	{24, "General message", nil, nil},                                                                                 // 8.7.9
	{27, "SH Refused", answeredTime, nil},                                                                             // 8.7.10
	{28, "SH Authorised", answeredTime, nil},                                                                          // 8.7.11
	{32, "RBC/RIU System Version", rows{vars("M_VERSION")}, nil},                                                      // 8.7.12
	{33, "MA with Shifted Location Reference", rows{shiftedReference}, withAuthority},                                 // 8.7.13
	{34, "Track Ahead Free Request", rows{shiftedReference, vars("Q_DIR", "D_TAFDISPLAY", "L_TAFDISPLAY")}, nil},      // 8.7.14
	{37, "Infill MA", nil, []choice{{136}, {12}}},                                                                     // 8.7.15
	{39, "Acknowledgement of termination of a communication session", nil, nil},                                       // 8.7.17
	{40, "Train Rejected", nil, nil},                                                                                  // 8.7.18
	{41, "Train Accepted", nil, nil},                                                                                  // 8.7.19
	{43, "SoM position report confirmed by RBC", nil, nil},                                                            // 8.7.21
	{45, "Assignment of coordinate system", rows{vars("Q_ORIENTATION")}, nil},                                         // 8.7.22
}

var (
	withPosition  = []choice{{0, 1}}
	withAuthority = []choice{{15}}

	// answeredTime is the time stamp of the message that this one answers.
	answeredTime     = rows{vars("T_TRAIN")}
	shiftedReference = vars("Q_SCALE", "D_REF")
)
