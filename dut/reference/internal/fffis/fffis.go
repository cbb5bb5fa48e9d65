// Package fffis holds what both references use: the numbers of the FFFIS STM, and their inputs.
package fffis

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// The packets of SUBSET-058 chapter 7.
const (
	VersionNumber      codec.PacketID = 1
	FunctionAddresses  codec.PacketID = 2
	StatusData         codec.PacketID = 5
	OverrideActivation codec.PacketID = 6
	OverrideStatus     codec.PacketID = 7
	OdometerReport     codec.PacketID = 8
	OdometerParameters codec.PacketID = 9
	StateRequest       codec.PacketID = 13
	StateOrder         codec.PacketID = 14
	StateReport        codec.PacketID = 15
	MaxSpeed           codec.PacketID = 16
	SystemSpeed        codec.PacketID = 17
	NationalTrip       codec.PacketID = 18
	AntennaIdentity    codec.PacketID = 20
	TestRequest        codec.PacketID = 21
	TestPermission     codec.PacketID = 22
	TestEnd            codec.PacketID = 23
	DriverLanguage     codec.PacketID = 30
	ActiveChannel      codec.PacketID = 31
	ButtonRequest      codec.PacketID = 32
	IndicatorRequest   codec.PacketID = 35
	TextMessage        codec.PacketID = 38
	DeleteText         codec.PacketID = 39
	TextAcknowledged   codec.PacketID = 40
	SupervisionInfo    codec.PacketID = 43
	AirgapMessage      codec.PacketID = 45
	SoundCommand       codec.PacketID = 46
	BTMStatus          codec.PacketID = 47
	BrakeCommand       codec.PacketID = 128
	SpecialBrakes      codec.PacketID = 129
	TrainCommand       codec.PacketID = 130
	BrakeStatus        codec.PacketID = 136
	TrainStatus        codec.PacketID = 139
	TrainConfiguration codec.PacketID = 141
	BrakeParameters    codec.PacketID = 143
	JuridicalData      codec.PacketID = 161
	TrainData          codec.PacketID = 175
	TractionBrakeData  codec.PacketID = 176
	AdditionalData     codec.PacketID = 177
	NationalValues     codec.PacketID = 178
	DataEntryRequest   codec.PacketID = 179
	DataValues         codec.PacketID = 180
	DataNeed           codec.PacketID = 181
	DataViewRequest    codec.PacketID = 182
	DataViewValues     codec.PacketID = 183
	DataEntryFlag      codec.PacketID = 184
)

// The version (SUBSET-035 16.3.1.1).
const (
	VersionMajor = 4
	VersionMinor = 0
)

// MulticastID is the NID_STM of a message to all STMs.
const MulticastID etcs.STMID = 255

// Input is an event that a device's Check has passed, with the time at which it arrived.
type Input struct {
	At    time.Duration
	Event dut.Event
}
