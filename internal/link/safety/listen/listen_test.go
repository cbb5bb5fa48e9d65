package listen

import (
	"cmp"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
)

type sent struct {
	ms       int
	from, to dut.Address
	command  frame.Command
	sequence uint32
	number   uint32
	damaged  bool
	want     string
}

func TestWhatAListenerMakesOfFrames(t *testing.T) {
	const stm, evc, all, first = 70, 2, dut.MulticastAddress, 0x89ABCDFF
	request := sent{from: stm, to: evc, command: frame.ConnectRequest, sequence: 10, want: "connect"}
	confirm := sent{from: evc, to: stm, command: frame.ConnectConfirm, sequence: 50}
	data := func(ms int, sequence uint32, want string) sent {
		return sent{ms: ms, from: stm, to: evc, command: frame.Data, sequence: sequence, want: want}
	}
	multicast := func(sequence uint32, want string) sent {
		return sent{from: evc, to: all, command: frame.MulticastData, sequence: sequence, want: want}
	}
	damaged := func(s sent) sent { s.damaged = true; return s }
	for name, frames := range map[string][]sent{
		"in mid-connection, over a carry": {data(0, first, "message"), data(1, first+1, "message")},
		"a retry by FDL":                  {data(0, first, "message"), data(1, first, "copy")},
		"a frame is missing":              {data(0, 7, "message"), data(1, 9, "sequence number 9 where 8 is due"), data(2, 10, "message")},
		"the first frame is damaged":      {damaged(data(0, first, "wrong CRC"))},
		"a later frame is damaged":        {data(0, 7, "message"), damaged(data(1, 8, "wrong CRC"))},
		"multicasts":                      {multicast(4, "message"), multicast(4, "copy"), multicast(5, "message"), multicast(4, "copy"), multicast(7, "sequence number 7 where 6 is due")},
		"the wrong authentication":        {request, confirm, {from: stm, to: evc, command: frame.Authentication, sequence: 11, number: 50, want: "wrong authentication number"}},
		"the idle time-out": {
			request, confirm, {from: stm, to: evc, command: frame.Run, sequence: 11},
			data(3000, 12, "message"), data(6001, 13, "no telegram for 3.001s, where its idle time-out is 3s"),
		},
		"data crosses a disconnection": {{from: evc, to: stm, command: frame.Disconnect, want: "disconnect"}, data(0, 7, ""), request, confirm, data(1, 11, "message")},
		"between two STMs":             {{from: stm, to: stm + 1, command: frame.Data, damaged: true}},
	} {
		for _, level := range []dut.SafetyLevel{dut.SL2, dut.SL4} {
			t.Run(name, func(t *testing.T) {
				var l Listener
				var want, got []string
				for _, s := range frames {
					want, got = append(want, s.want), append(got, meaning(l.Hear(time.Duration(s.ms)*time.Millisecond, s.encode(t, level))))
				}
				difftest.Assert(t, want, got)
			})
		}
	}
}

func (s sent) encode(t *testing.T, level dut.SafetyLevel) dut.Frame {
	t.Helper()
	if s.to == dut.MulticastAddress {
		level = dut.SL4
	}
	telegram := frame.Telegram{Level: level, Command: s.command, Sequence: s.sequence, Number: s.number, IdleTimeoutMillis: 3000, Body: []byte{1, 2}}
	f, err := telegram.Encode(dut.Frame{From: s.from, To: s.to, SAP: dut.SAPControl})
	require.NoError(t, err)
	if s.damaged {
		f.Data[2] ^= 1
	}
	return f
}

func meaning(h Heard) (kind string) {
	if h.Copy {
		return "copy"
	}
	if h.Event != nil {
		kind = h.Event.Kind()
	}
	return cmp.Or(h.Fault, h.Gap, kind)
}
