package codec

// The user bits of a telegram (SUBSET-036 4.3.1.2).
const (
	longTelegram  = 830
	shortTelegram = 210
)

const endOfInformation PacketID = 255

// userBits returns how many bits of that many bytes belong to the telegram.
func userBits(bytes int) int {
	if bytes == bytesFor(shortTelegram) {
		return shortTelegram
	}
	return min(8*bytes, longTelegram)
}

// baliseLanguage is the telegram of SUBSET-026 8.4.2.1 and 6.5.1.6.3.
func baliseLanguage() *language {
	packetHeader := group(vars("Q_DIR"), packetLength) // 7.3.3.2

	version2 := newDialect(packetHeader, etcsVariables, nationalVariables)
	version2.add(AnyFunction, trackPackets)

	version1 := newDialect(packetHeader, etcsVariables, nationalVariables, version1Variables)
	version1.add(AnyFunction, trackPackets)
	version1.add(AnyFunction, version1Packets)
	for _, id := range notInVersion1 {
		version1.layouts[id] = nil
	}

	// Versions that differ in X are not compatible (7.5.1.79), so no content is
	// read in another: only the packets that cannot be skipped by an L_PACKET.
	other := newDialect(packetHeader, etcsVariables)
	for _, t := range trackPackets {
		if t.headless {
			other.add(AnyFunction, []table{t})
		}
	}

	return &language{
		header: version2.compile(nil, vars(
			"Q_UPDOWN", "M_VERSION", "Q_MEDIA", "N_PIG", "N_TOTAL", "M_DUP", "M_MCOUNT", "NID_C", "NID_BG", "Q_LINK")),
		dialects: []*dialect{version2, version1, other},
		choose: func(version uint64) *dialect {
			switch version >> 4 {
			case 1:
				return version1
			case 2:
				return version2
			}
			return other
		},
		telegram: true,
	}
}
