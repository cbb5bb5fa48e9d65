package freedom

import (
	"cmp"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

var onboardMessages = []Freedom{
	{Name: "level and mode change one after the other", Clause: "SUBSET-035 10.5.1.1", Application: levelThenMode},
	{Name: "the outputs of one cause in another order", Clause: "SUBSET-035 10.3.2.6", Application: otherOrder},
	{Name: "the first packets one by one, with the addresses last", Clause: "SUBSET-035 10.1.1.4", Application: trickle},
	{Name: "status repeated every second", Clause: "SUBSET-035 10.5.1.1", Application: repeatStatus},
	{Name: "every packet with one of the supplier's, padded with ones", Clause: "SUBSET-058 6.1.4", Application: ownStyle},
}

// levelThenMode tells a new level with the old mode first, where both change at once.
func levelThenMode(s *shim.Shim, _ plan.Settings) {
	told := map[dut.Link]codec.Packet{}
	differs := func(a, b *codec.Packet, name string) bool {
		x, _ := a.Get(name)
		y, _ := b.Get(name)
		return x != y
	}
	onLetters(s, func(letter shim.Letter) {
		if now := letter.Find(plan.PacketStatus); now != nil {
			before, known := told[letter.Link]
			if told[letter.Link] = *now; known && len(letter.Packets) == 1 && differs(&before, now, "M_MODESTM") && differs(&before, now, "M_LEVEL") {
				between := codec.Packet{ID: now.ID, Fields: slices.Clone(now.Fields)}
				mode, _ := before.Get("M_MODESTM")
				shim.Set(&between, "M_MODESTM", mode)
				s.Emit(letter.With(between).Message())
			}
		}
		s.Emit(letter.Message())
	})
	var shown dut.Display
	shim.OnOutput(s, func(d dut.Display) {
		if shown.Level != nil && d.Level != nil && *shown.Level != *d.Level && *shown.Mode != *d.Mode {
			shown.Level, shown.Announced = d.Level, d.Announced
			s.Emit(shown)
		}
		shown = d
		s.Emit(d)
	})
}

// otherOrder serves the STMs the other way round, gives a state order before the status, and turns the packets of a message round.
func otherOrder(s *shim.Shim, _ plan.Settings) {
	var due []shim.Letter
	flush := func() {
		for i := 1; i < len(due); i++ {
			if a, b := due[i-1], due[i]; a.Packets[0].ID == plan.PacketStatus && b.Packets[0].ID == plan.PacketStateOrder {
				copy(due[i-1:], []shim.Letter{b, a})
			}
		}
		for _, letter := range due {
			if first := letter.Packets[0].ID; first == plan.PacketVersion || first == plan.PacketDataFlag { // these must lead
				slices.Reverse(letter.Packets[1:])
			} else {
				slices.Reverse(letter.Packets)
			}
			s.Emit(letter.Message())
		}
		due = nil
	}
	onLetters(s, func(letter shim.Letter) {
		due = append(due, letter)
		slices.SortStableFunc(due, func(a, b shim.Letter) int { return cmp.Compare(b.Link.STM, a.Link.STM) })
		s.After(0, flush)
	})
	shim.OnOutput(s, func(d dut.Disconnect) { flush(); s.Emit(d) })
}

// trickle spreads what follows the version over some 100 ms. Nothing overtakes it.
func trickle(s *shim.Shim, _ plan.Settings) {
	const gap = 20 * time.Millisecond
	out := newLanes(s)
	onLetters(s, func(letter shim.Letter) {
		if letter.Packets[0].ID != plan.PacketVersion {
			out.emit(letter.Message(), 0)
			return
		}
		packets := slices.DeleteFunc(slices.Clone(letter.Packets), func(p codec.Packet) bool { return p.ID == plan.PacketAddresses })
		if addresses := letter.Find(plan.PacketAddresses); addresses != nil {
			packets = append(packets, *addresses)
		}
		for i, packet := range packets {
			out.emit(letter.With(packet).Message(), time.Duration(i)*gap)
		}
	})
	shim.OnOutput(s, func(d dut.Disconnect) { out.emit(d, 0) })
}

// repeated are the packets that tell a state of things, and so can be sent again.
var repeated = []codec.PacketID{
	plan.PacketStatus, packetOverride, packetLanguage, plan.PacketDMIChannel, packetBTMStatus,
	packetBrakeStatus, plan.PacketTrainInputs, plan.PacketAdditionalData, plan.PacketNationalValues,
}

// repeatStatus sends the latest of those again on each connection, until that closes or its STM is in FA (SUBSET-058 7.2).
func repeatStatus(s *shim.Shim, _ plan.Settings) {
	var latest []shim.Letter
	var failed []dut.Address
	forget := func(link dut.Link) {
		latest = slices.DeleteFunc(latest, func(l shim.Letter) bool { return l.Link == link })
	}
	onLetters(s, func(letter shim.Letter) {
		if s.Emit(letter.Message()); ordersFA(letter) {
			failed = append(failed, letter.Link.STM)
		}
		for _, p := range letter.Packets {
			if slices.Contains(repeated, p.ID) {
				latest = slices.DeleteFunc(latest, func(l shim.Letter) bool { return l.Link == letter.Link && l.Packets[0].ID == p.ID })
				if active, _ := p.Get("Q_OVR_STATUS"); active == 0 { // 12b.1 forbids a repeat of an active override
					latest = append(latest, letter.With(p))
				}
			}
		}
	})
	shim.OnOutput(s, func(d dut.Disconnect) { forget(d.Link); s.Emit(d) })
	shim.OnInput(s, func(d dut.Disconnect) { forget(d.Link); s.Give(d) })
	shim.OnInput(s, func(power dut.Power) { latest = nil; s.Give(power) })
	shim.OnInput(s, func(m dut.Message) {
		if s.Give(m); reportsFA(m) {
			failed = append(failed, m.STM)
		}
	})
	var tick func()
	tick = func() {
		for _, letter := range latest {
			if !slices.Contains(failed, letter.Link.STM) {
				s.Emit(letter.Message())
			}
		}
		s.After(time.Second, tick)
	}
	s.After(time.Second+50*time.Millisecond, tick)
}

// ownStyle gives each packet a message of its own.
func ownStyle(s *shim.Shim, _ plan.Settings) {
	own := codec.Packet{Fields: []codec.Field{{Name: "NID_PACKET", Value: 255}, {Name: "RAW_BYTE", Value: 0xA5}}}
	onLetters(s, func(letter shim.Letter) {
		for _, packet := range letter.Packets {
			message := letter.With(packet, own).Message()
			decoded, _ := codec.STM.Decode(message.Data) // it has just been encoded
			message.Data[len(message.Data)-1] |= 1<<(8*len(message.Data)-decoded.Bits) - 1
			s.Emit(message)
		}
	})
}
