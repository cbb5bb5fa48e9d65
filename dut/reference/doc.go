// Package reference holds the devices that stmtest embeds. They implement the
// rules of SUBSET-035 3.2.0, SUBSET-058 3.2.0 and SUBSET-026 3.6.0, and know
// nothing of test cases or profiles.
//
// # The on-board
//
// It works in cycles of 100 ms, and takes an input in the first cycle after it.
// A cycle's outputs appear 20 ms later on the bus and at the recorder, 30 ms
// later on the train interface, and 80 ms later on the DMI.
//
//	Function              Address  Highest safety level
//	STM Control           2        SL 4
//	Odometer, BIU         3        SL 4
//	TIU                   3        SL 2
//	DMI channel 1, cab A  4        SL 2
//	DMI channel 2, cab B  5        SL 2
//	Juridical data        6        SL 0
//
// The odometer is multicast every 400 ms, and its parameters every 4 s. It is
// exact, and the antenna is at the front end, so the estimated and the safe
// positions of the train are one.
//
// Its modes are SB, SN, UN, SR, SL, NL, TR and PT. It supervises ceiling speeds,
// and standstill in SB. From balises it takes level transition orders (packets 41
// and 46) and nothing else, so the National Values are the default ones.
//
// It has no radio, linking, movement authority, braking curve, override, or roll
// away and reverse movement protection. It does not offer the driver an STM's
// data entry, data view or button presses, and grants no test procedure.
package reference
