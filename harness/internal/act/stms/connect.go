package stms

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

// The waits before a second attempt to connect, and after every two that have failed (SUBSET-035 7.1.1.3).
const (
	secondAttempt = time.Second
	laterAttempt  = 10 * time.Second
)

// connection is an STM's end of one.
type connection struct {
	link dut.Link
	// wanted lasts from its request until the STM closes it, and accepted says that the on-board answered the last request.
	wanted, accepted bool
	// established says that the version check is done.
	established bool
	failures    int
}

// Connect opens the control connection, in state PO the first time.
func (s *STM) Connect() {
	if s.state == etcs.NP {
		s.state = etcs.PO
	}
	s.informed = false
	s.Open(plan.Control)
}

var safetyLevels = []dut.SafetyLevel{dut.SL0, dut.SL2, dut.SL4}

// Open asks for a connection. It is false while the function's address is not known.
func (s *STM) Open(on plan.Connection) bool {
	request, known := s.request(on)
	if known {
		s.connections[on] = connection{link: request.Link, wanted: true, failures: s.connections[on].failures}
		s.bench.Send(request)
	}
	return known
}

func (s *STM) request(on plan.Connection) (request dut.Connect, known bool) {
	request = dut.Connect{Link: dut.Link{STM: s.ids.Addresses[s.Role], Onboard: dut.ControlAddress, SAP: dut.SAPControl}, Safety: s.Safety}
	if on == plan.Control {
		return request, true
	}
	i := slices.IndexFunc(plan.Functions, func(f plan.Function) bool { return f.On == on && (on != plan.DMI || f.Channel == s.channel) })
	if i < 0 {
		return request, false
	}
	address, known := s.addresses.Get("N_ADDR_" + plan.Functions[i].Name)
	safety, _ := s.addresses.Get("Q_ADDR_" + plan.Functions[i].Name)
	if !known || safety == plan.FunctionNotAvailable {
		return request, false
	}
	request.Onboard, request.SAP, request.Safety = dut.Address(address), plan.Functions[i].SAP, min(s.Safety, safetyLevels[safety])
	return request, true
}

// Opened starts the version check on a new connection (SUBSET-035 7.1.2.1).
func (s *STM) Opened(on plan.Connection) {
	s.connections[on].accepted = true
	version := plan.Usual(plan.PacketVersion)[0]
	s.reply(func() {
		if s.connections[on].accepted {
			s.Send(on, version, plan.StateReport(s.state))
		}
	})
}

// Closed takes the on-board's disconnection. An attempt to connect that has failed is made again,
// but in a case only if the on-board refused it outright: what it does later is for the steps to judge.
func (s *STM) Closed(on plan.Connection, event dut.Disconnect) {
	c := &s.connections[on]
	if event.Link != c.link {
		return
	}
	again := c.wanted && !event.Final && (s.Automatic || !c.accepted)
	if c.accepted, c.established = false, false; !again {
		return
	}
	c.failures++
	wait, failures := secondAttempt, c.failures
	if failures%2 == 0 {
		wait = laterAttempt
	}
	s.bench.After(wait, func() {
		if c.wanted && !c.accepted && c.failures == failures {
			s.Open(on)
		}
	})
}

// Close ends a connection, if it is open.
func (s *STM) Close(on plan.Connection, final bool) {
	link := s.connections[on].link
	s.connections[on] = connection{link: link}
	if s.view.Open(s.Role, on) {
		s.bench.Send(dut.Disconnect{Link: link, Final: final})
	}
}

// openFunctions connects to each function whose address is known by now, and follows a change of the DMI channel.
func (s *STM) openFunctions() {
	for _, on := range s.Connections {
		if request, known := s.request(on); known && (!s.connections[on].wanted || request.Link != s.connections[on].link) {
			s.Open(on)
		}
	}
}

// Settled says that it is not busy, has its connections, and knows the on-board's status.
func (s *STM) Settled() bool { return !s.Busy() && s.Lacks() == "" }

// Lacks names the next thing that its start-up needs from the on-board (SUBSET-035 8.2), if anything.
func (s *STM) Lacks() string {
	switch lack := s.lacksOn(plan.Control); {
	case lack != "":
		return lack
	case s.addresses.Fields == nil:
		return "the functions' addresses (packet STM-2) for " + s.Role.String()
	case !s.informed:
		return "level and mode (packet STM-5) for " + s.Role.String()
	}
	for _, on := range s.Connections {
		if _, known := s.request(on); s.view.Offers(on) && on == plan.DMI && !known {
			return "an active DMI channel that has an address (packets STM-31 and STM-2) for " + s.Role.String()
		}
		if lack := s.lacksOn(on); lack != "" && s.view.Offers(on) {
			return lack
		}
	}
	return ""
}

func (s *STM) lacksOn(on plan.Connection) string {
	switch c := &s.connections[on]; {
	case c.established:
		return ""
	case c.accepted:
		return fmt.Sprintf("the version (packet STM-1) on %v of %v", on, s.Role)
	}
	return fmt.Sprintf("the on-board to accept the %v connection of %v", on, s.Role)
}
