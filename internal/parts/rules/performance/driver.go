package performance

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

// actions are the driver's latest of each kind.
type actions struct {
	*Meter
	// begun is when each was given, and done when its last key acted, if it has.
	begun, done map[dut.Action]time.Duration
}

// answered measures a packet that is the first of its number to follow an action, on a connection that was there before.
func (a *actions) answered(l *Limit, action dut.Action, p scene.Packet) {
	begun, there := a.begun[action]
	if before, told := p.STM.Told[p.ID]; !there || told && before.At > begun || !connectedAt(p, begun) {
		return
	}
	if done, confirmed := a.done[action]; confirmed {
		a.since(l, done)
	} else {
		a.since(l, a.Now)
	}
}

func followDriver(m *Meter) {
	a := &actions{m, map[dut.Action]time.Duration{}, map[dut.Action]time.Duration{}}
	on(m.Watch, func(driver dut.Driver) {
		if m.Sees(dut.DriverInterface) {
			a.begun[driver.Action], a.done[driver.Action] = m.Now, m.Now
		}
		if m.Info.ConfirmsActions {
			delete(a.done, driver.Action)
		}
	})
	on(m.Watch, func(done dut.DriverDone) { a.done[done.Action] = m.Now })
	told(m.Watch, func(p scene.Packet) {
		switch p.ID {
		case packetAcknowledged:
			a.answered(acknowledged, dut.Acknowledge, p)
		case plan.PacketDataValues:
			a.answered(specificData, dut.ValidateNTCData, p)
		case plan.PacketTrainData: // one that enters CO later may get it then
			if state := m.facts.states[p.STM]; state.now != etcs.PO && state.since <= a.begun[dut.ValidateTrainData] {
				a.answered(etcsData, dut.ValidateTrainData, p)
			}
		case plan.PacketAdditionalData:
			if changes(p, "NID_OPERATIONAL_STM") {
				a.answered(etcsData, dut.EnterTrainNumber, p)
			}
		case packetLanguage:
			if changes(p, "NID_DRV_LANG") {
				a.answered(language, dut.SelectLanguage, p)
			}
		}
	}, packetAcknowledged, plan.PacketDataValues, plan.PacketTrainData, plan.PacketAdditionalData, packetLanguage)
	followOverride(a)
}

func followOverride(a *actions) {
	activated := never
	said(a.Watch, func(p scene.Packet) {
		if p.STM.State() == etcs.DA {
			activated = p.At
		}
	}, packetOwnOverride)
	told(a.Watch, func(p scene.Packet) {
		selected, there := a.begun[dut.SelectOverride]
		switch {
		case !changes(p, "Q_OVR_STATUS") || p.Value("Q_OVR_STATUS") == 0:
		case there && selected >= activated:
			a.answered(driversOverride, dut.SelectOverride, p)
		case activated >= p.STM.Told[p.ID].At && connectedAt(p, activated):
			// The on-board may have ignored that activation, and an unseen driver be the cause.
			if value := p.At - activated; a.Recording || !a.Sees(dut.DriverInterface) {
				a.note(stmsOverride, value, value)
			} else {
				a.since(stmsOverride, activated)
			}
		}
	}, packetOverride)
}
