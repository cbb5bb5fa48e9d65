package freedom

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

// onboard holds the freedoms of an on-board on the bus and the train interface. What it
// says is changed first, then when it says it, and last how it writes and addresses it.
var onboard = ofOnboard(slices.Concat(onboardValues, onboardConduct, onboardTiming, onboardMessages, onboardArchitecture))

func ofOnboard(freedoms []Freedom) []Freedom {
	for i := range freedoms {
		freedoms[i].Side = dut.Onboard
	}
	return freedoms
}

// The packets of SUBSET-058 for which plans have no name.
const (
	packetOverride           codec.PacketID = 7
	packetOdometerParameters codec.PacketID = 9
	packetTestPermission     codec.PacketID = 22
	packetLanguage           codec.PacketID = 30
	packetBTMStatus          codec.PacketID = 47
	packetBrakeStatus        codec.PacketID = 136
	packetBrakeParameters    codec.PacketID = 143
)

// onLetters handles the on-board's messages on its connections. The multicast passes.
func onLetters(s *shim.Shim, handle func(shim.Letter)) {
	shim.OnOutput(s, func(m dut.Message) {
		if m.SAP == dut.SAPOdometer {
			s.Emit(m)
		} else {
			handle(shim.Open(m))
		}
	})
}

// rewrite changes the variables in the on-board's packets of a number.
func rewrite(s *shim.Shim, id codec.PacketID, change func(*codec.Packet)) {
	others := s.Output
	s.Output = func(event dut.Event) {
		if m, is := event.(dut.Message); is && (m.SAP == dut.SAPOdometer) == (id == plan.PacketOdometer || id == packetOdometerParameters) {
			if letter := shim.Open(m); letter.Find(id) != nil {
				change(letter.Find(id))
				event = letter.Message()
			}
		}
		others(event)
	}
}

// setting gives some variables fixed values.
func setting(values map[string]uint64) func(*codec.Packet) {
	return func(p *codec.Packet) {
		for name, value := range values {
			shim.Set(p, name, value)
		}
	}
}

func ordersFA(letter shim.Letter) bool {
	p := letter.Find(plan.PacketStateOrder)
	if p == nil {
		return false
	}
	order, _ := p.Get("NID_STMSTATEORDER")
	return etcs.Order(order) == etcs.OrderFA
}

// linkOf returns the connection that an event belongs to, if any.
func linkOf(event dut.Event) (dut.Link, bool) {
	switch e := event.(type) {
	case dut.Message:
		return e.Link, e.SAP != dut.SAPOdometer
	case dut.Connected:
		return e.Link, true
	case dut.Disconnect:
		return e.Link, true
	}
	return dut.Link{}, false
}

// lanes delays an on-board's outputs, and lets none overtake another on its connection or of its kind.
// What is under way is lost with the power, and with its connection if the STM closes that.
type lanes struct {
	shim *shim.Shim
	all  map[laneID]*lane
}

type laneID struct {
	link dut.Link
	kind string
}

type lane struct {
	free time.Duration
	lost bool
}

func newLanes(s *shim.Shim) *lanes {
	l := &lanes{s, map[laneID]*lane{}}
	drop := func(which func(laneID) bool) {
		for id, lane := range l.all {
			if lane.lost = which(id); lane.lost {
				delete(l.all, id)
			}
		}
	}
	give := s.Input
	s.Input = func(input dut.Event) {
		switch e := input.(type) {
		case dut.Disconnect:
			drop(func(id laneID) bool { return id == laneID{link: e.Link} })
		case dut.Power:
			drop(func(laneID) bool { return !e.On })
		}
		give(input)
	}
	return l
}

func (l *lanes) emit(event dut.Event, delay time.Duration) {
	id := laneID{kind: event.Kind()}
	if link, has := linkOf(event); has {
		id = laneID{link: link}
	}
	way := l.all[id]
	if way == nil {
		way = &lane{}
		l.all[id] = way
	}
	way.free = max(way.free, l.shim.Now()+delay)
	l.shim.After(way.free-l.shim.Now(), func() {
		if !way.lost {
			l.shim.Emit(event)
		}
	})
}

// scope says which delays a supplier declares longer.
type scope bool

const (
	allDelays   scope = true
	towardsSTMs scope = false
)

// declaring has the supplier declare no delay below a time. Those that the reference
// declares under 1 s are for its odometer and its own supervision, and count only if all do.
func declaring(least time.Duration, which scope) func(*plan.Settings) {
	return func(s *plan.Settings) {
		for name, delay := range s.Delays {
			if which == allDelays || delay >= time.Second {
				s.Delays[name] = max(delay, least)
			}
		}
		s.LongestDelay = max(s.LongestDelay, least)
	}
}
