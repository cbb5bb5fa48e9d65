package wire

import (
	"math"
	"strings"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/etcs"
)

// Value returns a variable that the packet's layout guarantees.
func Value(p codec.Packet, name string) uint64 {
	v, _ := p.Get(name)
	return v
}

// Items splits a packet at each variable of a name, and drops what precedes the first.
func Items(p codec.Packet, first string) []codec.Packet {
	var list []codec.Packet
	start := 0
	for i, f := range p.Fields {
		if f.Name == first {
			list, start = append(list, codec.Packet{ID: p.ID}), i
		}
		if len(list) > 0 {
			list[len(list)-1].Fields = p.Fields[start : i+1]
		}
	}
	return list
}

// Octets returns the values of every variable of a name.
func Octets(p codec.Packet, name string) []byte {
	var data []byte
	for _, f := range p.Fields {
		if f.Name == name {
			data = append(data, byte(f.Value))
		}
	}
	return data
}

// Text returns the characters in every variable of a name.
func Text(p codec.Packet, name string) string {
	return strings.ToValidUTF8(string(Octets(p, name)), "\uFFFD")
}

// Scaled returns a distance in the unit of its packet's Q_SCALE (SUBSET-026 7.5.1.129).
func Scaled(p codec.Packet, raw uint64) etcs.Distance {
	switch Value(p, "Q_SCALE") {
	case 0:
		return etcs.Distance(raw) / 10
	case 2:
		return etcs.Distance(raw) * 10
	}
	return etcs.Distance(raw)
}

// Immediate says whether a packet applies now, by the variable that gives its distance.
func Immediate(p codec.Packet, name string) bool {
	const now = 32767
	distance := Value(p, name)
	return distance == now || distance == 0
}

// KMH returns a speed in whole km/h.
func KMH(speed etcs.Speed) uint64 { return uint64(math.Round(float64(speed / etcs.KMH))) }

// Steps returns a speed in steps of 5 km/h, rounded down from whole km/h.
func Steps(speed etcs.Speed) uint64 { return KMH(speed) / 5 }
