package etcsdata

import (
	"fmt"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// addressesStay leaves out the functions that may come and go (SUBSET-035 10.1.1.4.1).
func addressesStay(w *scene.Watch) {
	newFact(w, plan.PacketAddresses, always,
		"N_ADDR_DMI_CHANNEL1", "Q_ADDR_DMI_CHANNEL1", "N_ADDR_ODO", "Q_ADDR_ODO", "N_ADDR_TI", "Q_ADDR_TI", "N_ADDR_BI", "Q_ADDR_BI")
}

// dmiChannel takes a change of desk, a DMI that comes or goes, and a lost DMI connection as causes for another channel.
func dmiChannel(w *scene.Watch) {
	channel := newFact(w, plan.PacketDMIChannel, func() bool { return knows(w, dut.TrainInputsInterface) && w.SeesPart(dut.ModePart) })
	channel.may(channel.anyValue(forever))
	cause := func(happened bool) {
		if happened { // the way from one channel to another may lead over none
			channel.may(channel.anyValue(w.Now + 2*w.Reaction()))
			channel.may(channel.anyValue(w.Now + 2*w.Reaction()))
		}
	}
	inUse := func(d dut.Display) bool { return d.Mode != nil }
	scene.On(w, func(in dut.TrainInputs, _ trace.Way) { cause(in.Cab != w.Inputs.Value().Cab) })
	scene.On(w, func(shown dut.Display, _ trace.Way) { cause(inUse(shown) != inUse(w.Display.Value())) })
	scene.On(w, func(d dut.Disconnect, way trace.Way) { cause(way == trace.Out && plan.ChannelOf(d.SAP) != 0) })
	onTold(w, func(p scene.Packet) {
		w.After(w.Reaction(), func() {
			addresses, told := p.STM.Told[plan.PacketAddresses]
			if number := p.Value("NID_DMICHANNEL"); number != 0 && told {
				judge(w, addresses.Value(fmt.Sprint("Q_ADDR_DMI_CHANNEL", number)) != plan.FunctionNotAvailable,
					"%v was told that DMI channel %d is active, which its packet STM-2 marks as not available", p.STM, number)
			} else if number == 0 && p.STM.Told[p.ID].Value("NID_DMICHANNEL") == 0 && w.Display.Stayed(p.At, inUse) && listening(w, p.STM, dut.SAPControl, p.At) {
				w.Broken("%v was told that no DMI channel is active, although the DMI has been in use for the %v since", p.STM, w.Reaction())
			}
		})
	}, plan.PacketDMIChannel)
}

func language(w *scene.Watch) {
	d := driverOf(w)
	f := newFact(w, packetLanguage, d.known)
	f.may(f.anyValue(forever)) // the stored one
	f.follows(d, dut.SelectLanguage, func(a *action) content {
		return has("NID_DRV_LANG", fmt.Sprintf("the driver selected %q", a.Text), bits(a.Text).read(0, 16))
	})
}

// onBTM gives the state of the BTM after the reset, and at each change.
func onBTM(w *scene.Watch, handle func(dut.BTM)) {
	if knows(w, dut.BaliseInterface) {
		handle(dut.BTM{Antenna: 1})
		scene.On(w, func(btm dut.BTM, _ trace.Way) { handle(btm) })
	}
}

func antenna(w *scene.Watch) {
	f := newFact(w, packetAntenna, func() bool { return configured(w) && knows(w, dut.BaliseInterface) })
	if !configured(w) {
		return
	}
	onBTM(w, func(btm dut.BTM) {
		because := fmt.Sprint("the active antenna is number ", btm.Antenna)
		if btm.Antenna == 0 {
			because = "no antenna is active"
		}
		f.becomes(allOf(has("Q_CHECKNEEDED", "the on-board is configured otherwise", bit(w.Config.AntennaCheck)),
			has("Q_ANTN_BTM_ACTIVE", because, bit(btm.Antenna != 0)), has("NID_ANTENNA_BTM", because, uint64(btm.Antenna)-1)))
	})
}

func btmAlarm(w *scene.Watch) {
	track := tracksideOf(w)
	f := newFact(w, packetBTMStatus, seen(w, dut.BaliseInterface), "Q_BTM_ALARM")
	unannounced := func(p codec.Packet) string {
		if track.mayHave(0, trackMetalMasses) {
			return ""
		}
		return has("Q_BMM_ANNOUNCED", "no big metal mass has been announced", 0)(p)
	}
	onBTM(w, func(btm dut.BTM) {
		f.becomes(allOf(has("Q_BTM_ALARM", "the BTM's alarm is "+onOrOff(btm.Alarm), bit(btm.Alarm)), unannounced))
	})
}

func onOrOff(on bool) string {
	if on {
		return "on"
	}
	return "off"
}
