package performance

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

// never is the time of what has not happened.
const never time.Duration = -1

// facts are the times at which things last changed, from which the measured times count.
type facts struct {
	// level and mode are those last told to any STM, if known.
	level etcs.Level
	mode  etcs.Mode
	known bool
	// levelChanged is when the level did, and modeChanged when the mode did by itself.
	levelChanged, modeChanged time.Duration
	// handled is when the driver or the desk last did something that can change level or mode.
	handled time.Duration
	states  map[*scene.STM]state
}

// state is an STM's present one, with the one before.
type state struct {
	now, before etcs.State
	since       time.Duration
}

func followFacts(w *scene.Watch) *facts {
	f := &facts{levelChanged: never, modeChanged: never, handled: never, states: map[*scene.STM]state{}}
	on(w, func(dut.Power) { f.handled, f.known = w.Now, false })
	on(w, func(dut.DriverDone) { f.handled = w.Now })
	on(w, func(driver dut.Driver) {
		if driver.Action != dut.Acknowledge {
			f.handled = w.Now
		}
	})
	on(w, func(now dut.TrainInputs) {
		if was := w.Inputs.Value(); was.Cab != now.Cab || was.Sleeping != now.Sleeping || was.NonLeading != now.NonLeading || was.PassiveShunting != now.PassiveShunting {
			f.handled = w.Now
		}
	})
	told(w, func(p scene.Packet) {
		level, mode := levelIn(p), etcs.Mode(p.Value("M_MODESTM"))
		if f.known && level != f.level {
			f.levelChanged = p.At
		} else if !f.known || mode != f.mode {
			f.modeChanged = p.At
		}
		f.level, f.mode, f.known = level, mode, true
	}, plan.PacketStatus)
	said(w, func(p scene.Packet) {
		if was, now := f.states[p.STM].now, etcs.State(p.Value("NID_STMSTATE")); p.Link.SAP == dut.SAPControl && now != was {
			f.states[p.STM] = state{now, was, p.At}
		}
	}, plan.PacketStateReport)
	return f
}

func levelIn(status scene.Packet) etcs.Level {
	return etcs.Level{Kind: etcs.LevelKind(status.Value("M_LEVEL")), NTC: etcs.NTC(status.Value("NID_NTC"))}
}

// quietSince says that nothing but the trackside and the STMs has given cause for an order since a time.
func (f *facts) quietSince(at time.Duration) bool { return f.handled <= at && f.modeChanged <= at }

// ready is since when an STM has been connected and in its state. An order is not due before (SUBSET-059 5.2.10.20.1).
func (f *facts) ready(stm *scene.STM) time.Duration {
	return max(f.states[stm].since, stm.Connections[dut.SAPControl].Established)
}

// active says whether an STM is in DA, and has had no other order since (SUBSET-035 10.3.3.2).
func active(stm *scene.STM) bool {
	order := stm.Ordered.Value()
	return stm.Established(dut.SAPControl) && stm.State() == etcs.DA && (order == etcs.OrderDA || order == etcs.OrderCCS)
}

// connectedAt says whether the connection of a packet was established at a time.
func connectedAt(p scene.Packet, at time.Duration) bool {
	return p.STM.Established(p.Link.SAP) && p.STM.Connections[p.Link.SAP].Established <= at
}

// changes says whether a variable differs from that of the last such packet to the same STM.
func changes(p scene.Packet, name string) bool {
	before, there := p.STM.Told[p.ID]
	return there && before.Value(name) != p.Value(name)
}

// said subscribes to packets from an STM, and told to those for one.
func said(w *scene.Watch, handle func(scene.Packet), ids ...codec.PacketID) {
	w.OnPacket(oneWay(true, handle), ids...)
}

func told(w *scene.Watch, handle func(scene.Packet), ids ...codec.PacketID) {
	w.OnPacket(oneWay(false, handle), ids...)
}

func oneWay(fromSTM bool, handle func(scene.Packet)) func(scene.Packet) {
	return func(p scene.Packet) {
		if p.STM != nil && p.FromSTM == fromSTM {
			handle(p)
		}
	}
}

// The packets of SUBSET-058 chapter 7 that only the limits name.
const (
	packetOwnOverride, packetOverride, packetParameters codec.PacketID = 6, 7, 9
	packetLanguage, packetButtons, packetIndicators     codec.PacketID = 30, 32, 35
	packetText, packetDeleteText, packetAcknowledged    codec.PacketID = 38, 39, 40
	packetGauges, packetSound                           codec.PacketID = 43, 46
	packetBrakes, packetSpecialBrakes, packetCommands   codec.PacketID = 128, 129, 130
)
