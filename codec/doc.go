// Package codec turns the bits of ETCS messages into named variables and back.
// It knows the FFFIS STM messages of SUBSET-058 3.2.0, the balise telegrams and
// radio messages of SUBSET-026 3.6.0, and the juridical records of SUBSET-027 3.3.0.
// One table a packet drives decoding, encoding, the check for spare values and the
// meanings shown to people.
//
// # Fields
//
// A message is a flat list of fields in wire order, headers included. Names are
// those of the standard, without an iteration suffix. Values are raw: a signed
// variable holds its two's complement in its own width, and text is one field a
// byte. Spare values pass both ways; [Field.Spare] points them out.
//
// A record's DRIVER_ID is 16 fields. Its sets of symbols, sounds and status messages
// are a field for each bit, named as MO03, S1 or SR_DISTANCE_EXCEEDED.
//
// # Bits without a table
//
// The body of an unknown packet or radio message, and the user data that ends packet 44,
// decode to fields named RAW_BYTE (8 bits) for as long as whole bytes remain,
// then RAW_BIT (1 bit) for the rest. [Format.Encode] takes any mix of the two.
//
// # System versions
//
// The M_VERSION of a telegram chooses its tables: SUBSET-026 chapter 7 for 2.x,
// with the exceptions of chapter 6 for 1.x. In any other version only packets 0
// and 255 are known. Variables decode under their chapter 7 names in every
// version; Encode also takes the former names V_LOA, T_LOA and Q_NVSRBKTRG.
//
// A radio message does not state its version, and is read by the tables of 2.x.
package codec
