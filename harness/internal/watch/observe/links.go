package observe

import (
	"cmp"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

// line is what is known of one link of an STM. Each DMI channel is a link of its own (SUBSET-035 13.3.1.1).
type line struct {
	link        dut.Link
	open, final bool
	reported    etcs.State
	changedAt   time.Duration
}

func (l *line) justClosed(at time.Duration) bool {
	return !l.open && l.changedAt != 0 && at <= l.changedAt+inFlight
}

// channels follows which of an STM's DMI channels is the active one. That is the one that an STM
// under test was last told, or that a simulated STM last opened.
type channels struct {
	lines [plan.DMIChannels + 1]line
	// active is 0 while there is none, and first until there has been one.
	active, former, first uint64
	changedAt             time.Duration
}

func (c *channels) activate(channel uint64, at time.Duration) {
	if channel != c.active && channel <= plan.DMIChannels {
		c.active, c.former, c.first, c.changedAt = channel, c.active, cmp.Or(c.first, channel), at
	}
}

// takesObjects allows for those that crossed the change of channel on their way (SUBSET-035 13.3.1.2).
func (c *channels) takesObjects(channel uint64, at time.Duration) bool {
	return channel == c.active || channel == c.former && at <= c.changedAt+inFlight
}

// line is that of a connection as a step names it. While no DMI channel is active, any open one stands for the DMI.
func (s *stm) line(on plan.Connection) *line {
	switch {
	case on != plan.DMI:
		return &s.lines[on]
	case s.dmi.active != 0:
		return &s.dmi.lines[s.dmi.active]
	}
	return &s.dmi.lines[max(0, slices.IndexFunc(s.dmi.lines[:], func(l line) bool { return l.open }))]
}

// lineAt is that of a link which resolves to a connection.
func (s *stm) lineAt(on plan.Connection, link dut.Link) *line {
	if on == plan.DMI {
		return &s.dmi.lines[plan.ChannelOf(link.SAP)]
	}
	return &s.lines[on]
}

// Open says whether a connection can carry messages.
func (v *View) Open(role plan.Role, on plan.Connection) bool { return v.stms[role].line(on).open }

// Link is that of an open connection.
func (v *View) Link(role plan.Role, on plan.Connection) dut.Link { return v.stms[role].line(on).link }

// Carries says whether a link is open, be it that of an inactive DMI channel.
func (v *View) Carries(link dut.Link) bool {
	role, on, known := v.Resolve(link)
	return known && v.stms[role].lineAt(on, link).open
}

// OnInactiveChannel says whether a packet came on another DMI channel than the active one.
// One that came before any was active belongs to the first that became so.
func (v *View) OnInactiveChannel(p *Packet) bool {
	if p.On != plan.DMI {
		return false
	}
	return plan.ChannelOf(p.Link.SAP) != cmp.Or(p.activeChannel, v.stms[p.STM].dmi.first)
}

var connectionOfSAP = func() map[dut.SAP]plan.Connection {
	table := map[dut.SAP]plan.Connection{dut.SAPControl: plan.Control}
	for _, function := range plan.Functions {
		table[function.SAP] = function.On
	}
	return table
}()

// outside says whether a link is the implementers' own affair: it has one of their SAPs
// (SUBSET-035 6.5.1.5), or it leads from the device to an address that the FFFIS does not use (6.4.1.1).
func (v *View) outside(link dut.Link) bool {
	far := link.STM
	if v.TestsSTM() {
		far = link.Onboard
	}
	return link.SAP >= 8 && link.SAP <= 31 || link.SAP >= 40 && link.SAP <= 47 || far >= 20 && far <= 49
}

// Resolve names a link. It is false for one that no STM of the scenario can have.
func (v *View) Resolve(link dut.Link) (plan.Role, plan.Connection, bool) {
	on, known := connectionOfSAP[link.SAP]
	if on == plan.Odometer {
		return 0, on, link.STM == dut.MulticastAddress
	}
	role := slices.Index(v.ids.Addresses[1:], link.STM) + 1
	return plan.Role(role), on, known && role > 0 && link.STM != 0 && !v.outside(link)
}

// Awaits says whether the simulated on-board has a function at the end of a link from the STM under test.
func (v *View) Awaits(link dut.Link) bool {
	role, _, known := v.Resolve(link)
	return known && role != 0 && link.Onboard == plan.UsualAddress(link.SAP)
}

func (v *View) setOpen(link dut.Link, open, final bool, at time.Duration) {
	role, on, known := v.Resolve(link)
	if !known || v.TestsSTM() && !v.Awaits(link) {
		return
	}
	s := &v.stms[role]
	l := s.lineAt(on, link)
	if l.open != open {
		*l = line{link: link, open: open, changedAt: at}
	}
	if l.final = final; open && on == plan.DMI && !v.TestsSTM() {
		s.dmi.activate(plan.ChannelOf(link.SAP), at)
	}
}
