package stmside

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// alone says whether every connection is that of the STM under test. In a
// recording, or beside others in a unit, only its messages say whose a connection is.
func alone(w *scene.Watch) bool {
	return !w.Recording && w.Profile.STM != nil && len(w.Profile.STM.Others) == 0
}

// tries counts the failed tries at one connection since the last pause.
type tries struct {
	count  int
	last   time.Duration
	paused bool
}

// next takes a try, and says whether it had to wait. Whether the STM tries once or twice after a pause is left to it.
func (t *tries) next(now, pause time.Duration) (due bool, waited time.Duration) {
	due, waited = t.count == 2, now-t.last
	if due || t.paused && waited >= pause {
		t.count, t.paused = 0, true
	}
	t.count, t.last = t.count+1, now
	return due, waited
}

func retryInterval(w *scene.Watch) {
	m, failed := livesOf(w), map[dut.Link]*tries{}
	pause := 10*time.Second - w.Profile.Uncertainty
	try := func(link dut.Link) {
		if failed[link] == nil {
			failed[link] = &tries{paused: w.Recording} // which may begin at the second try
		}
		if due, waited := failed[link].next(w.Now, pause); due && waited >= pause {
			w.Kept()
		} else if due {
			w.Broken("the STM tried its connection to %s again %v after the second failed try", nameOf(link.SAP), waited)
		}
	}
	on(w, func(dut.Power) { clear(failed) })
	on(w, func(request dut.Connect) {
		if pointToPoint(request.Link) && (alone(w) || w.Recording) {
			try(request.Link)
		}
	})
	m.said(func(l *life, p scene.Packet) {
		if c := l.Connections[p.Link.SAP]; c.Offered && !c.Answered {
			try(p.Link)
		}
	}, plan.PacketVersion)
	m.told(func(_ *life, p scene.Packet) { delete(failed, p.Link) }, plan.PacketVersion)
}

func versionFirst(w *scene.Watch) {
	m := livesOf(w)
	w.OnAnyPacket(m.oneWay(true, func(l *life, p scene.Packet) {
		c, name := l.Connections[p.Link.SAP], nameOf(p.Link.SAP)
		switch {
		case p.ID == plan.PacketVersion:
			judge(w, l, unless(p.Value("N_VERMAJOR") == ownVersion, "gave version %d on %s", p.Value("N_VERMAJOR"), name))
		case c.Joined || p.ID >= firstNonStandard || c.Answered && c.Offered && !l.lineOf(p).refused:
		case !c.Offered:
			w.Broken("%v sent packet STM-%d on %s before its version", l, p.ID, name)
		case p.ID != plan.PacketStateReport: // the state is a part of the offer, so to say it again is no further data
			w.Broken("%v sent packet STM-%d on %s before it had a compatible version from there", l, p.ID, name)
		}
	}))
	if alone(w) {
		awaitVersions(w, m)
	}
}

// awaitVersions finds a connection that the STM opens and leaves unused: for long, or until it gives it up for no other cause.
func awaitVersions(w *scene.Watch, m *lives) {
	look := func(channel *scene.Channel, least time.Duration, givenUp bool) {
		if channel == nil || !channel.Open || !pointToPoint(channel.Link) || w.Now-channel.Since < least {
			return
		}
		excused := m.switched > channel.Since
		m.each(func(l *life) {
			c, order := l.Connections[channel.SAP], l.Ordered.Value()
			mayClose := l.state() == etcs.DE || l.state() == etcs.CS || order == etcs.OrderDE || order.State() == etcs.CS
			excused = excused || l.doomed || l.state() == etcs.FA || c != nil && c.Channel == channel || givenUp && mayClose
		})
		if !excused {
			w.Broken("the STM opened its connection to %s and sent no version", nameOf(channel.SAP))
		}
	}
	patience := max(timeout+w.Profile.Uncertainty, w.Reaction(), w.Profile.LongestDelay)
	on(w, func(accepted dut.Connected) {
		w.After(patience, func() { look(w.Channels[accepted.Link], patience, false) })
	})
	scene.On(w, func(closing dut.Disconnect, way trace.Way) {
		if way == trace.Out {
			look(w.Channels[closing.Link], inFlight+w.Profile.Uncertainty, true)
		}
	})
}

func versionRefused(w *scene.Watch) {
	// refused holds the connections that have yet to be closed, with the version told on each.
	refused := map[dut.Link]scene.Packet{}
	conclude := func(p scene.Packet, final bool) {
		judge(w, p.STM, unless(final, "did not finally close %s, where it was told version %d", nameOf(p.Link.SAP), p.Value("N_VERMAJOR")))
	}
	livesOf(w).told(func(l *life, p scene.Packet) {
		if !l.lineOf(p).refused || !l.Connections[p.Link.SAP].Open {
			return
		}
		refused[p.Link] = p
		w.After(w.Reaction(), func() {
			if latest, open := refused[p.Link]; open && latest.At == p.At {
				conclude(p, false)
				delete(refused, p.Link)
			}
		})
	}, plan.PacketVersion)
	on(w, func(dut.Power) { clear(refused) })
	scene.On(w, func(closing dut.Disconnect, way trace.Way) {
		if p, open := refused[closing.Link]; open && way == trace.Out && w.Now >= p.At+w.Profile.Uncertainty {
			conclude(p, closing.Final)
		}
		delete(refused, closing.Link)
	})
}

func connectionOffered(w *scene.Watch) {
	m := livesOf(w)
	on(w, func(request dut.Connect) {
		if !alone(w) || !m.seesPower() || !pointToPoint(request.Link) {
			return
		}
		if fault := offerFault(w, m, request.Link); fault != "" {
			w.Broken("the STM asked for a connection to %s %s", nameOf(request.SAP), fault)
		} else {
			w.Kept()
		}
	})
}

func offerFault(w *scene.Watch, m *lives, link dut.Link) string {
	if before := w.Channels[link]; before != nil && before.Final && before.Since > m.switched && w.Now > before.Since+w.Profile.Uncertainty {
		return "after its final disconnection"
	}
	function, other := functionOf(link.SAP)
	if !other {
		return unless(link.Onboard == dut.ControlAddress, "at address %d", link.Onboard)
	}
	stm := w.STM(w.Profile.STM.ID)
	if stm == nil || !m.of(stm).wasTold(plan.PacketAddresses, m.switched) {
		return "before it had packet STM-2"
	}
	offer := stm.Told[plan.PacketAddresses]
	if offer.Value("Q_ADDR_"+function.Name) == plan.FunctionNotAvailable {
		return "though that is not available"
	}
	address := dut.Address(offer.Value("N_ADDR_" + function.Name))
	return unless(link.Onboard == address, "at address %d, where packet STM-2 gives %d", link.Onboard, address)
}

// safetyLevel judges a connection at the STM's version message, which says whose it is.
func safetyLevel(w *scene.Watch) {
	livesOf(w).said(func(l *life, p scene.Packet) {
		used, name := l.Connections[p.Link.SAP].Safety, nameOf(p.Link.SAP)
		offered, known := offeredLevel(l, p.Link.SAP)
		switch declared := w.Profile.STM; {
		case used == nil || !known:
		case w.Recording || declared == nil:
			judge(w, l, unless(*used <= offered, "connected to %s at SL %d, where SL %d is offered", name, *used, offered))
		case *used != min(offered, declared.Safety):
			judge(w, l, fmt.Sprintf("connected to %s at SL %d, where it declares SL %d and SL %d is offered", name, *used, declared.Safety, offered))
		default:
			w.Kept()
		}
	}, plan.PacketVersion)
}

// offeredLevel is the highest of a function. The simulated STM Control Function has all, and no packet says so.
func offeredLevel(l *life, sap dut.SAP) (dut.SafetyLevel, bool) {
	function, other := functionOf(sap)
	if !other {
		return dut.SL4, true
	}
	code := l.Told[plan.PacketAddresses].Value("Q_ADDR_" + function.Name)
	return dut.SafetyLevel(2 * code), l.wasTold(plan.PacketAddresses, l.began) && code != plan.FunctionNotAvailable
}

// controlKept is silent in a recording, where the safety layers or an unreported failure may be the cause.
func controlKept(w *scene.Watch) {
	m := livesOf(w)
	m.onStage = append(m.onStage, func(l *life, _ int) {
		if l.answerable(w.Now) && !w.Recording {
			w.Kept()
		}
	})
	scene.On(w, func(closing dut.Disconnect, way trace.Way) {
		m.each(func(l *life) {
			if way == trace.Out && m.seesPower() && l.answerable(w.Now-w.Profile.Uncertainty) && l.Connections[dut.SAPControl].Link == closing.Link {
				w.Broken("%v closed its control connection in %v", l, l.state())
			}
		})
	})
}
