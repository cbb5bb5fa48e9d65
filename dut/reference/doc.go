// Package reference holds the devices that stmtest embeds. They implement the
// rules of SUBSET-035 3.2.0, SUBSET-058 3.2.0, SUBSET-026 3.6.0 and SUBSET-027
// 3.3.0, and know nothing of test cases or profiles.
//
// # The on-board
//
// It works in cycles of 100 ms, and takes an input in the first cycle after it.
// A cycle's outputs appear 20 ms later on the bus and on the radio, 30 ms later on
// the train interface, 80 ms later on the DMI, and 90 ms later as juridical records.
//
//	Function              Address  Highest safety level
//	STM Control           2        SL 4
//	Odometer, BIU         3        SL 4
//	TIU                   3        SL 2
//	DMI channel 1, cab A  4        SL 2
//	DMI channel 2, cab B  5        SL 2
//	Juridical data        6        SL 0
//
// The odometer is multicast every 400 ms, and its parameters every 4 s. What the
// STMs are told of it is exact.
//
// It has every level, and every mode but SF and IS. The page docs/reference.md
// lists its parts, what it implements and leaves out, and how it reads the standards.
//
// # The STM
//
// It works in cycles of 100 ms too, and its outputs appear 20 ms after their
// cycle. It enters PO 500 ms after power-up. [dut.STMOptions] holds what can be
// chosen; where SUBSET-035 leaves another choice, it does as follows.
//
//   - An attempt to connect fails when it is refused, after 15 s without
//     [dut.Connected], or after 7 s without the on-board's version. It never opens
//     a connection again after a final disconnection, but keeps its state.
//   - Of the DMI channels it connects to the active one only.
//   - It stays in CO until it has STM-9, STM-139 and STM-141 if it uses the TIU,
//     STM-136 and STM-143 if it uses the BIU, and, except in SL and NL, the START
//     flag and STM-175 to STM-178.
//   - Its Specific NTC Data are a train category and a brake percentage. In DE it
//     requests CS as soon as it has ended the entry or the on-board has stopped it.
//   - Its test procedure has NID_TEST 1, takes 1 s from the permission, and succeeds.
//   - An order to the state that it is in asks for no transition, and is ignored.
//   - It ignores a trip or an override outside DA, and a speed outside HS. A trip
//     applies the emergency brake, and ends at the latest with mode TR or with DA.
//
// It has no trackside, supervises no speed, and sends nothing but its version and
// state to the DMI, the TIU and the recorder.
package reference
