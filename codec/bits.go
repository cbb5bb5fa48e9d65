package codec

// Bits travel most significant first (SUBSET-058 6.1.2.9, SUBSET-026 7.3.2.10).

func allOnes(width int) uint64 { return 1<<width - 1 }

func bytesFor(bits int) int { return (bits + 7) / 8 }

// getBits reads up to 64 bits that lie inside data.
func getBits(data []byte, offset, width int) uint64 {
	var value uint64
	for width > 0 {
		left := 8 - offset&7
		take := min(left, width)
		value = value<<take | uint64(data[offset>>3]>>(left-take))&allOnes(take)
		offset += take
		width -= take
	}
	return value
}

// putBits writes up to 64 bits over zeros that lie inside data.
func putBits(data []byte, offset, width int, value uint64) {
	for width > 0 {
		left := 8 - offset&7
		take := min(left, width)
		width -= take
		data[offset>>3] |= byte(value >> width & allOnes(take) << (left - take))
		offset += take
	}
}
