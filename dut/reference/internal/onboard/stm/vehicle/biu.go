package vehicle

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/cycle"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/bus"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// brakes is what an STM commands.
type brakes struct {
	emergency, service bool
	backUp             bool // the emergency brake is to stand in for its service brake
}

// BIU is the Brake Interface Function.
type BIU struct {
	view           state.View
	bus            bus.Sender
	roster         *bus.Roster
	noServiceBrake bool

	commands bus.Table[brakes]
}

// NewBIU returns the function without commands.
func NewBIU(view state.View, out bus.Sender, roster *bus.Roster, noServiceBrake bool) *BIU {
	return &BIU{view: view, bus: out, roster: roster, noServiceBrake: noServiceBrake}
}

// Welcome adds the status and the parameters of the brakes.
func (b *BIU) Welcome(_ *bus.STM, _ etcs.State, p *wire.Draft) {
	b.addBrakeParameters(b.addBrakeStatus(p))
}

// Report tells the STMs of a service brake that has failed or recovered (11.1.1.3).
func (b *BIU) Report(before dut.TrainInputs) {
	if b.view.Inputs().ServiceBrakeFailed != before.ServiceBrakeFailed && !b.noServiceBrake {
		b.bus.Broadcast(dut.SAPBIU, b.addBrakeStatus)
	}
}

// addBrakeStatus adds STM-136 (11.1.1.3).
func (b *BIU) addBrakeStatus(p *wire.Draft) *wire.Draft {
	const failed, notAvailable, available = 0, 1, 2
	service := uint64(available)
	switch {
	case b.noServiceBrake:
		service = notAvailable
	case b.view.Inputs().ServiceBrakeFailed:
		service = failed
	}
	return p.Packet(fffis.BrakeStatus).Set("M_BIEB_STATUS", available).Set("M_BISB_STATUS", service)
}

// addBrakeParameters adds STM-143 (11.1.1.2; SUBSET-058 8.1.108).
func (b *BIU) addBrakeParameters(p *wire.Draft) {
	const delay = uint64((cycle.Time + cycle.TrainDelay) / wire.Centisecond)
	p.Packet(fffis.BrakeParameters).Set("T_EB_MAXDELAY", delay).Set("T_SB_MAXDELAY", opt.When(!b.noServiceBrake, delay).Value)
}

// Take takes the commands of the active STM.
func (b *BIU) Take(_ time.Duration, s *bus.STM, p codec.Packet) {
	if p.ID != fffis.BrakeCommand || !s.View().Active || !biuModes.Has(b.view.Mode()) {
		return
	}
	c := b.commands.Of(s)
	command(&c.emergency, p, "M_BIEB_CMD", 1)
	command(&c.service, p, "M_BISB_CMD", 1)
	if service := wire.Value(p, "M_BISB_CMD"); service <= 2 {
		c.backUp = service == 0 // 11.1.1.4
		c.service = c.service || c.backUp
	}
}

// Follow drops the commands of an STM that has ceased to be active (5.3.1.1).
func (b *BIU) Follow(s *bus.STM, before stmctrl.View) {
	if before.Active && !s.View().Active {
		c := b.commands.Of(s)
		c.emergency, c.service = false, false
	}
}

// active returns the brakes that are applied for the active STM.
func (b *BIU) active() (emergency, service bool) {
	for _, s := range b.roster.All() {
		if s.View().Active && biuModes.Has(b.view.Mode()) {
			c := b.commands.Of(s)
			unusable := b.noServiceBrake || b.view.Inputs().ServiceBrakeFailed
			emergency = c.emergency || unusable && c.service && c.backUp // 11.1.1.4
			service = c.service && !b.noServiceBrake
		}
	}
	return emergency, service
}
