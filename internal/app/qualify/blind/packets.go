package blind

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

const packetBrakeCommand codec.PacketID = 128

func subjectOf(id codec.PacketID) Subject {
	switch id {
	case plan.PacketStateOrder:
		return StateOrder
	case plan.PacketStatus:
		return Status
	case plan.PacketTrainData, plan.PacketBrakeData:
		return TrainData
	case packetBrakeCommand:
		return BrakeCommand
	case plan.PacketStateReport:
		return StateReport
	}
	return OtherPacket
}

// inPacket makes a fault in one packet of a message.
func (m maker) inPacket() bool {
	if m.Change == Added {
		return m.addPacket()
	}
	p, found := m.pickPacket(m.from)
	if !found {
		return false
	}
	m.truth, m.at, m.Detail = p, p.at, describe(p)
	switch m.Change {
	case Dropped:
		m.Apply = p.withhold
	case Delayed:
		m.Apply = func(s *shim.Shim) {
			p.withhold(s)
			s.After(m.late(), func() { s.Emit(p.alone().Message()) })
		}
	case CutShort:
		kept := p.Fields[len(p.Fields)-1].Offset / 8
		m.Apply = p.replace(dut.Message{Link: p.letter.Link, Data: p.data[:kept]})
		return true
	default:
		if !m.alter() {
			return false
		}
		m.Apply = p.replace(p.swapped(m.lie.Packet).Message())
		return m.judgedInTime()
	}
	return m.due() < m.end
}

// pickPacket draws the number first, or the odometer's would crowd all others out.
func (m maker) pickPacket(from time.Duration) (*packet, bool) {
	var ids []codec.PacketID
	for _, p := range m.packets {
		if p.at >= from && subjectOf(p.ID) == m.Subject && !slices.Contains(ids, p.ID) {
			ids = append(ids, p.ID)
		}
	}
	id, found := pick(m.random, ids, func(codec.PacketID) bool { return true })
	return pick(m.random, m.packets, func(p *packet) bool { return found && p.ID == id && p.at >= from })
}

// judgedInTime says whether a false packet shows as false before the end. A status does so only when
// the DMI has had its time to follow, and a report of the state before only when the true one is overdue.
func (m maker) judgedInTime() bool { return m.due() < m.end || m.Subject != Status && !m.lags(m.Fault) }

// addPacket adds a packet while its connection is open. It is the last such one with a variable changed or, for an order, any.
func (m maker) addPacket() bool {
	p, found := m.pickPacket(0)
	if m.Subject == BrakeCommand {
		p, found = m.brakeCommand()
	}
	if !found || !m.moment(p.at, m.closing(p.letter.Link, p.at)-time.Millisecond) {
		return false
	}
	if m.truth = last(m.alike(p), m.at, func(*packet) bool { return true }); m.truth == nil {
		m.truth = p
	}
	m.Detail = describe(m.truth)
	if (m.Subject == StateOrder || m.Subject == BrakeCommand) && m.random.IntN(len(changes)) == 0 {
		m.lie, m.Detail = m.truth, m.Detail+" once more"
	} else if !m.alter() {
		return false
	}
	letter := p.letter.With(m.lie.Packet)
	if report := m.lastReport(m.at); report != nil && p.ID != report.ID {
		letter.Packets = append(letter.Packets, report.Packet) // SUBSET-035 9.3.1.4
	}
	m.Apply = func(s *shim.Shim) { s.After(m.at, func() { s.Emit(letter.Message()) }) }
	return m.judgedInTime()
}

// brakeCommand makes up an STM's command of the emergency brake, as most traces have none.
func (m maker) brakeCommand() (*packet, bool) {
	p, found := pick(m.random, m.packets, func(p *packet) bool { return p.letter.Link.SAP == dut.SAPBIU && p.ID == plan.PacketStateReport })
	if !found {
		return nil, false
	}
	return &packet{Packet: shim.Packet(plan.Written(packetBrakeCommand, "M_BIEB_CMD=1 M_BISB_CMD=3")), at: p.at, letter: p.letter}, true
}

// lastReport is that of an STM under test, or nil.
func (t *Trace) lastReport(at time.Duration) *packet {
	return last(t.packets, at, func(p *packet) bool { return p.ID == plan.PacketStateReport })
}

// alter gives one variable another valid value: the next, the one before, or any.
func (m maker) alter() bool {
	p := m.truth
	field, found := pick(m.random, p.Fields, func(f codec.Field) bool { return !framing(f.Name) })
	if !found {
		return false
	}
	variable, _ := codec.STM.Variable(field.Name)
	value := []uint64{field.Value + 1, field.Value - 1, m.random.Uint64(), m.random.Uint64()}[m.random.IntN(4)] & mask(variable.Width)
	changed, possible := shim.Changed(p.Packet, slices.Index(p.Fields, field), value)
	if !possible || value == field.Value || variable.Spare(value) {
		return false
	}
	m.lie, m.variable = &packet{Packet: changed, at: m.at, letter: p.letter}, field.Name
	m.Detail += fmt.Sprintf(", with %s %d in place of %d", field.Name, value, field.Value)
	return true
}

func mask(width int) uint64 { return 1<<width - 1 }

// framing says that a variable only holds a message together.
func framing(name string) bool {
	return slices.Contains([]string{"NID_PACKET", "L_PACKET", "NID_MESSAGE", "L_MESSAGE"}, name) || strings.HasPrefix(name, "RAW_")
}

func describe(p *packet) string {
	what := fmt.Sprintf("STM-%d", p.ID)
	switch p.ID {
	case plan.PacketStateOrder:
		what += fmt.Sprintf(" (%v)", etcs.Order(p.value("NID_STMSTATEORDER")))
	case plan.PacketStateReport:
		what += fmt.Sprintf(" (%v)", etcs.State(p.value("NID_STMSTATE")))
	case plan.PacketStatus:
		what += fmt.Sprintf(" (level %v, %v)", levelIn(p), modeIn(p))
	}
	return fmt.Sprintf("%s of STM %d on SAP %d", what, p.letter.STM, p.letter.Link.SAP)
}

func modeIn(p *packet) etcs.Mode { return etcs.Mode(p.value("M_MODESTM")) }

func levelIn(p *packet) etcs.Level {
	return etcs.Level{Kind: etcs.LevelKind(p.value("M_LEVEL")), NTC: etcs.NTC(p.value("NID_NTC"))}
}

// swapped is its message with another packet in its place.
func (p *packet) swapped(other codec.Packet) shim.Letter {
	packets := slices.Clone(p.letter.Packets)
	packets[slices.IndexFunc(packets, p.says)] = other
	return p.letter.With(packets...)
}

// alone is a message of this packet, and of the state report if it came with one.
func (p *packet) alone() shim.Letter {
	return p.letter.With(slices.DeleteFunc(slices.Clone(p.letter.Packets), func(q codec.Packet) bool { return !p.says(q) && q.ID != plan.PacketStateReport })...)
}

// replace gives another message in place of the one that it came in.
func (p *packet) replace(with dut.Message) func(*shim.Shim) {
	return func(s *shim.Shim) {
		shim.OnOutput(s, func(message dut.Message) {
			if s.Now() == p.at && message.Link == p.letter.Link && bytes.Equal(message.Data, p.data) {
				message = with
			}
			s.Emit(message)
		})
	}
}

// withhold takes it out of its message, and its repetitions too until the device has something else to say.
func (p *packet) withhold(s *shim.Shim) {
	over := false
	shim.OnOutput(s, func(message dut.Message) {
		if over || s.Now() < p.at || message.Link != p.letter.Link {
			s.Emit(message)
			return
		}
		letter := shim.Open(message)
		rest := slices.DeleteFunc(slices.Clone(letter.Packets), p.says)
		over = s.Now() > p.at && letter.With(rest...).Find(p.ID) != nil
		if len(rest) > 0 {
			s.Emit(letter.With(rest...).Message())
		}
	})
}
