package codec_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/codec"
)

// shortMessage is a state report, which every message of an STM holds.
const shortMessage = "NID_STM:8=20 L_MESSAGE:8=6" + stateReport

func TestDecodeAllocatesOnlyItsTwoLists(t *testing.T) {
	data := pack(parse(t, shortMessage))
	assert.LessOrEqual(t, testing.AllocsPerRun(10, func() { _, _ = codec.STM.Decode(data) }), 2.0)
}

func BenchmarkDecodeShortSTMMessage(b *testing.B) {
	data := pack(parse(b, shortMessage))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := codec.STM.Decode(data); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkEncodeShortSTMMessage(b *testing.B) {
	fields := parse(b, shortMessage)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := codec.STM.Encode(fields); err != nil {
			b.Fatal(err)
		}
	}
}
