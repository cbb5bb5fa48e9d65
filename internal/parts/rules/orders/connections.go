package orders

import (
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// presentVersion is the FFFIS STM version number X of SUBSET-035 16.3.1.2.
const presentVersion = 4

func nothingBeforeVersion(w *scene.Watch) {
	w.OnAnyPacket(func(p scene.Packet) {
		c := p.STM.Connections[p.Link.SAP]
		switch {
		case p.FromSTM || c.Answered || c.Joined:
		case !c.Offered:
			w.Broken("%v was sent packet STM-%d on its %s connection before it had given its version", p.STM, p.ID, functionName(p.Link.SAP))
		case p.ID == plan.PacketVersion:
			w.Kept()
		case !slices.ContainsFunc(p.Message, func(packet codec.Packet) bool { return packet.ID == plan.PacketVersion }):
			w.Broken("%v was sent packet STM-%d on its %s connection before the on-board's version", p.STM, p.ID, functionName(p.Link.SAP))
		}
	})
}

func functionName(sap dut.SAP) string {
	return [...]string{codec.AnyFunction: "other", codec.Control: "STM Control", codec.DMI: "DMI", codec.TIU: "TIU", codec.BIU: "BIU", codec.JD: "JD"}[functionOf(sap)]
}

func versionIsAnswered(w *scene.Watch) {
	m, l := modelOf(w), linksOf(w)
	offers := map[*scene.Connection]uint64{}
	w.OnPacket(func(p scene.Packet) {
		if p.STM == nil {
			return
		}
		u, c, version, name := m.unit(p.STM), p.STM.Connections[p.Link.SAP], p.Value("N_VERMAJOR"), functionName(p.Link.SAP)
		if !p.FromSTM {
			if offer, offered := offers[c]; offered && (version != offer || offer > presentVersion) {
				w.Broken("%v gave version %d on its %s connection and was answered with version %d, where %s", u, offer, name, version, dueAnswer(offer))
			} else if offered {
				w.Kept()
			}
			delete(offers, c)
			return
		}
		if c.Offered || c.Joined || !c.Open {
			return
		}
		offers[c] = version
		failed := u.failed() && !reports(p, etcs.PO)
		w.After(m.lag, func() {
			_, unanswered := offers[c]
			switch delete(offers, c); {
			case !unanswered || failed || l.faulty[c.Link] || m.Powered.Was(p.At, func(on bool) bool { return !on }):
			case c.Open && !u.failed():
				w.Broken("%v gave version %d on its %s connection and had no answer within %v, where %s", u, version, name, m.lag, dueAnswer(version))
			case version != presentVersion && c.ByOnboard && !c.Final:
				w.Broken("%v gave version %d on its %s connection, which was closed but not finally", u, version, name)
			case c.ByOnboard:
				w.Kept()
			}
		})
	}, plan.PacketVersion)
}

func reports(p scene.Packet, state etcs.State) bool {
	reported, _ := reportIn(p.Message)
	return reported == state
}

func dueAnswer(offer uint64) string {
	switch {
	case offer == presentVersion:
		return "the same version is due"
	case offer < presentVersion:
		return "the same version or a final disconnection is due"
	}
	return "a final disconnection is due"
}

// links is what the STMs have done on each connection for which the on-board may close it.
type links struct {
	// faulty are those with a message that breaks SUBSET-058 or 5.3.1.1, or with a fault in the safety layers.
	faulty map[dut.Link]bool
	// refusable are those that the on-board need not keep for another reason.
	refusable map[dut.Link]bool
}

func linksOf(w *scene.Watch) *links { return scene.Shared(w, newLinks) }

func newLinks(w *scene.Watch) *links {
	m, l := modelOf(w), &links{faulty: map[dut.Link]bool{}, refusable: map[dut.Link]bool{}}
	m.onGarbled = append(m.onGarbled, func(link dut.Link) { l.faulty[link] = true })
	scene.On(w, func(fault trace.LinkFault, _ trace.Way) { l.faulty[fault.Link] = true })
	scene.On(w, func(opening dut.Connect, _ trace.Way) {
		old := w.Channels[opening.Link]
		l.faulty[opening.Link] = false
		l.refusable[opening.Link] = old != nil && (old.Open || old.Final) || !m.offers(opening)
	})
	w.OnAnyPacket(func(p scene.Packet) {
		if !p.FromSTM {
			return
		}
		u, c := m.unit(p.STM), p.STM.Connections[p.Link.SAP]
		switch function := functionOf(p.Link.SAP); {
		case p.ID == plan.PacketVersion:
			l.faulty[p.Link] = l.faulty[p.Link] || c.Offered
			l.refusable[p.Link] = l.refusable[p.Link] || p.Value("N_VERMAJOR") != presentVersion || !reports(p, etcs.PO) && m.mayHaveFailed(u)
		case !c.Joined && (!c.Offered || !c.Answered && p.ID != plan.PacketStateReport):
			l.faulty[p.Link] = true
		case p.ID == plan.PacketStateReport:
		case function == codec.DMI && !u.active && u.state != etcs.HS,
			(function == codec.BIU || function == codec.TIU) && (!u.active || !access(p.ID).has(m.mode.last.value)):
			l.faulty[p.Link] = true
		}
	})
	return l
}

// offers says whether the on-board surely has the function that an STM asks for, at that safety level (10.1.1.4).
func (m *model) offers(opening dut.Connect) (offered bool) {
	if opening.SAP == dut.SAPControl {
		return opening.Onboard == dut.ControlAddress
	}
	name := functionName(opening.SAP)
	if channel := plan.ChannelOf(opening.SAP); channel != 0 {
		name = fmt.Sprintf("DMI_CHANNEL%d", channel)
	} else if opening.SAP == dut.SAPBIU || opening.SAP == dut.SAPTIU {
		name = name[:2]
	}
	m.atAddress(opening.STM, func(u *unit) {
		list := u.Told[plan.PacketAddresses]
		address, listed := list.Get("N_ADDR_" + name)
		const notAvailable = 3
		level := list.Value("Q_ADDR_" + name) // 0 to 2 stand for SL 0, 2 and 4
		offered = offered || listed && dut.Address(address) == opening.Onboard && level != notAvailable && uint64(opening.Safety) <= 2*level
	})
	return offered
}

func disconnectionHasCause(w *scene.Watch) {
	m, l := modelOf(w), linksOf(w)
	m.onClosing = append(m.onClosing, func(closing dut.Disconnect) {
		channel := w.Channels[closing.Link]
		if channel == nil || w.Recording || functionOf(closing.SAP) == codec.AnyFunction {
			return
		}
		who, checked, failed := fmt.Sprintf("address %d", closing.STM), false, false
		for _, u := range m.units {
			if c := u.Connections[closing.SAP]; c != nil && c.Channel == channel {
				who, checked = u.Name, checked || c.Offered
			}
		}
		m.atAddress(closing.STM, func(u *unit) {
			failed = failed || m.mayHaveFailed(u) || m.mayBeIsolated(u, w.Now-m.lag) || m.mayMeetUnready(u)
		})
		caused := failed || l.faulty[closing.Link] || l.refusable[closing.Link] || m.switchedOff() ||
			m.mode.last.known && m.mode.canBe(etcs.SF, etcs.IS) || // 5.3.1.2
			channel.Open && !checked && !m.recent(channel.Since) || // the STM has kept its version to itself
			!closing.Final && (!checked || !channel.Open || m.mayBeInactive(closing.Link) || m.noisy())
		if caused {
			w.Kept()
			return
		}
		how := "closed"
		if closing.Final {
			how = "finally closed"
		}
		w.Broken("the on-board %s the %s connection of %s, which had not failed and had done nothing wrong", how, functionName(closing.SAP), who)
	})
}

// mayMeetUnready says whether I16 may hold, though the on-board has yet to order FA.
func (m *model) mayMeetUnready(u *unit) bool {
	q := m.inquire(u, etcs.OrderFA)
	q.hoping = true
	return !u.available() && q.metUnready()
}

// noisy says whether the safety layers may find a fault that the trace does not show, such as a late telegram.
func (m *model) noisy() bool { return m.Info.Clock == dut.RealTime }

// mayBeInactive says whether a link is to a DMI channel that may not be the active one (13.3.1.3).
func (m *model) mayBeInactive(link dut.Link) bool {
	channel := plan.ChannelOf(link.SAP)
	inactive := channel != 0 && m.mayInputs(m.Now-m.lag, func(in dut.TrainInputs) bool { return in.Cab != m.Inputs.Value().Cab })
	m.atAddress(link.STM, func(u *unit) {
		told := u.Told[plan.PacketDMIChannel]
		inactive = inactive || channel != 0 && told.Value("NID_DMICHANNEL") != channel
	})
	return inactive
}

func functionsAreAnnounced(w *scene.Watch) {
	m := modelOf(w)
	w.OnPacket(func(p scene.Packet) {
		if p.FromSTM || p.STM == nil || p.Link.SAP != dut.SAPControl {
			return
		}
		u, c := m.unit(p.STM), p.STM.Connections[dut.SAPControl]
		if c.Answered || !c.Offered {
			return
		}
		starts := u.state == etcs.PO // SUBSET-058 7.2.1 has the addresses for that state alone
		w.After(m.lag, func() {
			sent := func(id codec.PacketID) bool { told, ever := u.Told[id]; return ever && told.At >= p.At }
			switch {
			case !c.Open || !u.reachable() || m.mayHaveFailed(u) && u.doubted > p.At:
			case starts && !sent(plan.PacketAddresses):
				w.Broken("%v was not told the addresses of the on-board's functions (STM-2) within %v of connecting", u, m.lag)
			case !sent(plan.PacketDMIChannel):
				w.Broken("%v was not told the active DMI channel (STM-31) within %v of connecting", u, m.lag)
			default:
				w.Kept()
			}
		})
	}, plan.PacketVersion)
}
