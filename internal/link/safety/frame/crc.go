package frame

import "github.com/stmtest/stmtest/dut"

// crc is a safety code. Its register runs most significant bit first from zero,
// and sits in the top of a uint64.
type crc struct {
	size  int // in bytes
	table [256]uint64
}

var (
	crcSL0 = &crc{}                    // SUBSET-057 10.1.1.7
	crcSL2 = newCRC(4, 0x4A503DF1)     // SUBSET-057 10.1.2.1
	crcSL4 = newCRC(6, 0xD28DB3FA4AAD) // SUBSET-057 10.1.3.2
)

func newCRC(size int, polynomial uint64) *crc {
	c := &crc{size: size}
	polynomial <<= 64 - 8*size
	for i := range c.table {
		register := uint64(i) << 56
		for range 8 {
			register = register<<1 ^ polynomial*(register>>63)
		}
		c.table[i] = register
	}
	return c
}

func crcOf(level dut.SafetyLevel) *crc {
	switch level {
	case dut.SL4:
		return crcSL4
	case dut.SL2:
		return crcSL2
	default:
		return crcSL0
	}
}

func (c *crc) update(register uint64, data []byte) uint64 {
	for _, b := range data {
		register = register<<8 ^ c.table[byte(register>>56)^b]
	}
	return register
}

// sum covers the implicit data (SUBSET-057 5.1.3.4, 6.2.1.5), then the frame's bytes.
func (c *crc) sum(f dut.Frame, length int, sequence uint32) uint64 {
	implicit := []byte{
		byte(length), byte(f.To), byte(f.From), byte(f.SAP), byte(f.SAP),
		byte(sequence >> 8), byte(sequence >> 16), byte(sequence >> 24),
	}
	if IsMulticast(f) {
		implicit = implicit[:5]
	}
	return c.update(c.update(0, implicit), f.Data)
}

// Verify says whether a frame's CRC holds for a receiver of the given level
// (SUBSET-057 10.2.1.2). Of the sequence number it takes the upper 24 bits, and
// of a multicast's nothing. SL 0 has no CRC, so there every frame holds.
func Verify(f dut.Frame, level dut.SafetyLevel, sequence uint32) bool {
	code := crcOf(level)
	return code.size == 0 || len(f.Data) > code.size && code.sum(f, len(f.Data), sequence) == 0
}

func bigEndian(data []byte) (value uint64) {
	for _, b := range data {
		value = value<<8 | uint64(b)
	}
	return value
}

// Recover finds the sequence number of a point-to-point frame at SL 2 or SL 4, for one who has not
// seen the connection open. The CRC is linear in the 24 bits that are not sent, so it gives
// them, and its other bits still check the frame. It is false if no number makes the CRC hold.
func Recover(f dut.Frame, level dut.SafetyLevel) (sequence uint32, found bool) {
	code := crcOf(level)
	if code.size == 0 || len(f.Data) <= code.size {
		return 0, false
	}
	type term struct {
		sum      uint64
		sequence uint32
	}
	var basis []term
	reduce := func(t term) term {
		for _, b := range basis {
			if t.sum^b.sum < t.sum {
				t = term{t.sum ^ b.sum, t.sequence ^ b.sequence}
			}
		}
		return t
	}
	rest := code.sum(f, len(f.Data), 0)
	for bit := uint32(1) << 8; bit != 0; bit <<= 1 {
		basis = append(basis, reduce(term{code.sum(f, len(f.Data), bit) ^ rest, bit}))
	}
	solved := reduce(term{sum: rest})
	return solved.sequence | uint32(f.Data[0]), solved.sum == 0
}
