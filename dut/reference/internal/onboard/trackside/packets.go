package trackside

import (
	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// Clause numbers in this file are those of SUBSET-026.

// The track-to-train packets that the on-board uses.
const (
	SystemVersionOrder    codec.PacketID = 2
	NationalValueSet      codec.PacketID = 3
	LinkingPacket         codec.PacketID = 5
	Level1Authority       codec.PacketID = 12
	RadioAuthority        codec.PacketID = 15
	GradientProfile       codec.PacketID = 21
	StaticSpeedProfile    codec.PacketID = 27
	LevelTransitionOrder  codec.PacketID = 41
	SessionOrder          codec.PacketID = 42
	ExternalData          codec.PacketID = 44
	ConditionalLevelOrder codec.PacketID = 46
	ShuntingGroupList     codec.PacketID = 49
	ReportParameters      codec.PacketID = 58
	SRGroupList           codec.PacketID = 63
	BigMetalMasses        codec.PacketID = 67
	AdhesionFactor        codec.PacketID = 71
	ModeProfile           codec.PacketID = 80
	DangerForShunting     codec.PacketID = 132
	StopShunting          codec.PacketID = 135
	InfillReference       codec.PacketID = 136
	StopIfInSR            codec.PacketID = 137
	ReversingArea         codec.PacketID = 138
	ReversingSupervision  codec.PacketID = 139
	BrakingCurveValues    codec.PacketID = 203
)

// TrackDataPackets are those that wait for an announced level (4.8.3 [1], [2]).
var TrackDataPackets = []codec.PacketID{
	LinkingPacket, Level1Authority, RadioAuthority, GradientProfile, StaticSpeedProfile, ReversingArea, ReversingSupervision,
	AdhesionFactor,
}

// HighestVersion is the highest system version that the on-board operates.
const HighestVersion stmctrl.SystemVersion = 2

// MajorVersion returns X of an M_VERSION.
func MajorVersion(coded uint64) stmctrl.SystemVersion { return stmctrl.SystemVersion(coded >> 4) }

// ErrorCode is a value of M_ERROR.
type ErrorCode uint8

// The errors in trackside data that the RBC is told of.
const (
	LinkingError ErrorCode = iota
	LinkedGroupError
	UnlinkedGroupError
	RadioMessageError
	RadioSequenceError
)

// NationalSystemOf says for which national system a packet 44 is. System version 1
// has no NID_NTC there: the first byte of its other data names the STM.
func NationalSystemOf(p codec.Packet) (etcs.NTC, bool) {
	const nationalUser = 102
	if p.ID != ExternalData || wire.Value(p, "NID_XUSER") != nationalUser {
		return 0, false
	}
	ntc, named := p.Get("NID_NTC")
	if !named {
		ntc, named = p.Get("RAW_BYTE")
	}
	return etcs.NTC(ntc), named
}

// Extent is a scaled length whose highest value stands for infinity.
func Extent(p codec.Packet, raw uint64) etcs.Distance {
	const infinite = 32767
	if raw == infinite {
		return position.Endless
	}
	return wire.Scaled(p, raw)
}
