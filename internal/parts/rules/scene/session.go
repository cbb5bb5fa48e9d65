package scene

import (
	"slices"
	"sort"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/course"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// Session lets some rules watch one trace.
type Session struct {
	// Decode reads a message. One who has just done so can put a quicker way in its place.
	Decode func([]byte) (codec.Message, error)

	scene    Scene
	outcomes []*Outcome
	timers   []timer
	shared   []any

	byPacket   map[codec.PacketID][]func(Packet)
	anyPacket  []func(Packet)
	byKind     map[string][]func(trace.Entry)
	afterwards []func()
	debts      []func() time.Duration
}

type timer struct {
	at  time.Duration
	run func()
}

// Begin sets up those of the rules that are for the setting's side.
func Begin(setting Setting, rules []Rule) *Session {
	s := &Session{
		Decode: codec.STM.Decode, scene: Scene{Setting: setting, Course: course.New(), Channels: map[dut.Link]*Channel{}},
		byPacket: map[codec.PacketID][]func(Packet){}, byKind: map[string][]func(trace.Entry){},
	}
	if setting.Config != nil {
		for _, installed := range setting.Config.Installed {
			s.scene.meet(installed.ID)
		}
	}
	for i := range rules {
		if rule := &rules[i]; rule.Side == setting.Info.Side {
			s.outcomes = append(s.outcomes, &Outcome{Rule: rule})
			rule.Watch(&Watch{Scene: &s.scene, session: s, outcome: s.outcomes[len(s.outcomes)-1]})
		}
	}
	return s
}

// Join returns a watch for one who follows the trace without being a rule.
func (s *Session) Join() *Watch { return &Watch{Scene: &s.scene, session: s, outcome: new(Outcome)} }

// Outcomes says how each rule has fared so far.
func (s *Session) Outcomes() []*Outcome { return s.outcomes }

// End closes the trace at a time, and says how each rule fared.
func (s *Session) End(at time.Duration) []*Outcome {
	s.pass(at)
	return s.outcomes
}

func (s *Session) schedule(at time.Duration, run func()) {
	i := sort.Search(len(s.timers), func(i int) bool { return s.timers[i].at > at })
	s.timers = slices.Insert(s.timers, i, timer{at, run})
}

// pass runs the timers that lie before a time. An event exactly at a limit is still in time.
func (s *Session) pass(at time.Duration) {
	for len(s.timers) > 0 && s.timers[0].at < at {
		next := s.timers[0]
		s.timers, s.scene.Now = s.timers[1:], max(s.scene.Now, next.at)
		next.run()
	}
	s.scene.Now = max(s.scene.Now, at)
}

// See takes in the next entry.
func (s *Session) See(entry trace.Entry) {
	s.pass(entry.At)
	for _, handle := range s.byKind[entry.Event.Kind()] {
		handle(entry)
	}
	if s.apply(entry) {
		for _, look := range s.afterwards {
			look()
		}
	}
}

// apply changes the scene, and is false for cyclic traffic.
func (s *Session) apply(entry trace.Entry) bool {
	scene, now := &s.scene, s.scene.Now
	fromSTM := (entry.Way == trace.Out) == (scene.Info.Side == dut.STM)
	switch event := entry.Event.(type) {
	case trace.Idle, trace.ReferenceTime, dut.Frame:
		return false
	case dut.Power:
		scene.Powered.Set(now, event.On)
	case dut.TrainInputs:
		scene.Inputs.Set(now, event)
	case dut.TrainCommands:
		scene.Commands.Set(now, event)
	case dut.Display:
		scene.Display.Set(now, event)
	case dut.Motion:
		scene.Course.See(now, event)
	case dut.Connect:
		s.close(event.Link, false, false)
		scene.Channels[event.Link] = &Channel{Link: event.Link, Safety: &event.Safety, Since: now}
	case dut.Connected:
		channel := s.channel(event.Link)
		channel.Open, channel.Since, channel.Joined = true, now, false
	case dut.Disconnect:
		s.close(event.Link, event.Final, !fromSTM)
	case dut.Message:
		s.message(event, fromSTM)
		return event.STM != dut.MulticastAddress
	}
	return true
}

func (s *Session) channel(link dut.Link) *Channel {
	if s.scene.Channels[link] == nil {
		s.scene.Channels[link] = &Channel{Link: link, Open: s.scene.Recording, Joined: s.scene.Recording, Since: s.scene.Now}
	}
	return s.scene.Channels[link]
}

func (s *Session) close(link dut.Link, final, byOnboard bool) {
	if channel := s.channel(link); channel.Open || final {
		channel.Open, channel.Since, channel.Final, channel.ByOnboard = false, s.scene.Now, final, byOnboard
	}
}

var standardSAPs = []dut.SAP{dut.SAPControl, dut.SAPOdometer, dut.SAPBIU, dut.SAPTIU, dut.SAPJD, dut.SAPDMI1, dut.SAPDMI2, dut.SAPDMI3, dut.SAPDMI4}

// message passes on its packets. A malformed one is the traffic monitor's matter.
func (s *Session) message(message dut.Message, fromSTM bool) {
	if !slices.Contains(standardSAPs, message.SAP) {
		return
	}
	decoded, err := s.Decode(message.Data)
	id, _ := decoded.Get("NID_STM")
	if tested := s.scene.Profile.STM; err != nil || s.scene.Info.Side == dut.STM && tested != nil && slices.Contains(tested.Others, etcs.STMID(id)) {
		return
	}
	p := Packet{At: s.scene.Now, Link: message.Link, FromSTM: fromSTM, Message: decoded.Packets}
	if message.STM != dut.MulticastAddress {
		p.STM = s.scene.meet(etcs.STMID(id))
		if channel, c := s.channel(message.Link), p.STM.Connections[message.SAP]; c == nil || c.Channel != channel {
			p.STM.Connections[message.SAP] = &Connection{Channel: channel}
		}
	}
	for _, p.Packet = range decoded.Packets {
		for _, handle := range s.byPacket[p.ID] {
			handle(p)
		}
		if p.STM != nil {
			for _, handle := range s.anyPacket {
				handle(p)
			}
			p.STM.take(p)
		}
	}
}

func (s *STM) take(p Packet) {
	if p.FromSTM {
		s.Said[p.ID] = p
	} else {
		s.Told[p.ID] = p
	}
	switch c := s.Connections[p.Link.SAP]; {
	case p.ID == plan.PacketVersion && p.FromSTM:
		c.Offered = true
	case p.ID == plan.PacketVersion && !c.Answered:
		c.Answered, c.Established = true, p.At
	case p.Link.SAP != dut.SAPControl:
	case p.ID == plan.PacketStateReport && p.FromSTM:
		s.Reported.Set(p.At, etcs.State(p.Value("NID_STMSTATE")))
	case p.ID == plan.PacketStateOrder && !p.FromSTM:
		s.Ordered.Set(p.At, etcs.Order(p.Value("NID_STMSTATEORDER")))
	}
}

// Owed is the time until which the device may still answer an event.
func (s *Session) Owed(event time.Duration) time.Duration {
	const obedience = 10 * time.Second // SUBSET-035 10.3.2.4 C16
	until := event + s.scene.Reaction()
	for _, stm := range s.scene.STMs {
		if order, given := stm.Ordered.Latest(); given && s.scene.Info.Side == dut.STM {
			until = max(until, order.At+obedience+s.scene.Profile.Uncertainty)
		}
	}
	for _, open := range s.debts {
		until = max(until, open())
	}
	return until + time.Millisecond
}
