package control

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/bus"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/entry"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// NationalValues adds STM-178.
type NationalValues interface{ AddTo(*wire.Draft) *wire.Draft }

// Adhesion tells the adhesion factor.
type Adhesion interface{ Slippery() bool }

// Channel adds STM-31.
type Channel interface{ AddChannel(*wire.Draft) *wire.Draft }

// Data gives the STMs the ETCS data and status.
type Data struct {
	view     state.View
	bus      bus.Sender
	values   NationalValues
	adhesion Adhesion
	channel  Channel

	// What the STMs were last told.
	status     state.Status
	overriding bool
}

// NewData returns the function, with the present status taken as told.
func NewData(view state.View, out bus.Sender, values NationalValues, adhesion Adhesion, channel Channel) *Data {
	return &Data{view: view, bus: out, values: values, adhesion: adhesion, channel: channel, status: view.Status()}
}

func (d *Data) welcome(p *wire.Draft) {
	d.addStatus(p)          // 10.5.1.1
	d.addOverrideStatus(p)  // 10.10.2.3
	d.channel.AddChannel(p) // 10.1.1.5
	d.addLanguage(p)        // 10.6.1.1
}

// update sends the status and the override status, where they have changed.
func (d *Data) update(overriding bool) {
	if now := d.view.Status(); now != d.status {
		d.status = now
		d.bus.Broadcast(dut.SAPControl, d.addStatus) // 10.5.1.1
	}
	if overriding != d.overriding {
		d.overriding = overriding
		d.bus.Broadcast(dut.SAPControl, d.addOverrideStatus) // 10.10.2.3
	}
}

// Follow gives an STM that has entered CO the data for its configuration.
func (d *Data) Follow(s *bus.STM, before stmctrl.View) {
	if s.View().State != etcs.CO || before.State == etcs.CO {
		return
	}
	if train := d.view.TrainData(); train != nil {
		d.bus.Send(s, dut.SAPControl, entry.AddTrainData(d.bus.Compose(s.ID), *train)) // 8.3.1.2
	}
	d.bus.Send(s, dut.SAPControl, d.values.AddTo(d.addAdditionalData(d.bus.Compose(s.ID)))) // 10.4.1.8, 10.4.1.9
}

// SendLanguage follows 10.6.1.1.
func (d *Data) SendLanguage() { d.bus.Broadcast(dut.SAPControl, d.addLanguage) }

// SendTrainNumber follows 10.4.1.8.
func (d *Data) SendTrainNumber() { d.bus.Broadcast(dut.SAPControl, d.addAdditionalData) }

// SendAdhesion follows 10.4.1.8 b).
func (d *Data) SendAdhesion() { d.bus.BroadcastVital(d.addAdditionalData) }

// SendNationalValues follows 10.4.1.9 b).
func (d *Data) SendNationalValues() { d.bus.BroadcastVital(d.values.AddTo) }

// addStatus adds STM-5.
func (d *Data) addStatus(p *wire.Draft) *wire.Draft {
	return p.Packet(fffis.StatusData).Level(d.status.Level).Set("M_MODESTM", uint64(d.status.Mode))
}

// addOverrideStatus adds STM-7.
func (d *Data) addOverrideStatus(p *wire.Draft) *wire.Draft {
	return p.Packet(fffis.OverrideStatus).Flag("Q_OVR_STATUS", d.overriding)
}

// addLanguage adds STM-30.
func (d *Data) addLanguage(p *wire.Draft) *wire.Draft {
	return p.Packet(fffis.DriverLanguage).Set("NID_DRV_LANG", uint64(d.view.Language()))
}

// addAdditionalData adds STM-177.
func (d *Data) addAdditionalData(p *wire.Draft) *wire.Draft {
	p.Packet(fffis.AdditionalData).Set("NID_ENGINE", wire.EngineID).Flag("M_ADHESION", !d.adhesion.Slippery())
	return p.DateAndTime(d.view.Now()).Set("NID_OPERATIONAL_STM", wire.TrainNumber(d.view.Mission().TrainNumber))
}
