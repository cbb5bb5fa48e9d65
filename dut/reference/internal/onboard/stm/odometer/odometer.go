// Package odometer is the Odometer Function, which multicasts the train's movement to
// the STMs. Clause numbers are those of SUBSET-035.
package odometer

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/cycle"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/bus"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
)

// SUBSET-059 5.2.11.4 allows 500 ms between reports, and 5 s between parameters.
const (
	odometerCycle       = 400 * time.Millisecond
	reportsPerParameter = 10
)

// Transmitter sends without a connection.
type Transmitter interface {
	Compose(to etcs.STMID) *wire.Draft
	Transmit(link dut.Link, p *wire.Draft)
}

// Multicast is the Odometer Function.
type Multicast struct {
	view state.View
	bus  Transmitter

	zero    etcs.Distance // the position at power-up (12.1.1.6)
	due     time.Duration
	reports int
}

// New returns the function, which counts from an odometer position and is due at once.
func New(view state.View, out Transmitter, zero etcs.Distance) *Multicast {
	return &Multicast{view: view, bus: out, zero: zero, due: view.Now()}
}

// Send follows chapter 12 and 7.2.1.3.
func (m *Multicast) Send() {
	if m.view.Now() < m.due {
		return
	}
	p := m.bus.Compose(fffis.MulticastID)
	if m.reports%reportsPerParameter == 0 {
		p.Version()
		p.Packet(fffis.OdometerParameters).
			Set("T_ODOCYCLE", uint64(odometerCycle/wire.Centisecond)).
			Set("T_ODOMAXPROD", uint64(cycle.BusDelay/wire.Centisecond))
	}
	m.due, m.reports = m.view.Now()+odometerCycle, m.reports+1

	// In centimetres, as two's complements that wrap (12.3.1.8).
	v := float64(m.view.Velocity(m.view.Now()) * 100)
	d := m.Value(m.view.Reading(m.view.Now()))
	speed := func(v float64) uint64 { return uint64(uint16(int64(v))) }
	p.Packet(fffis.OdometerReport).
		Set("T_ODO", uint64(uint32(m.view.Now().Milliseconds()))).
		Set("V_MAX", speed(math.Ceil(v))).Set("V_EST", speed(math.Round(v))).Set("V_MIN", speed(math.Floor(v))).
		Set("D_MAX", d).Set("D_EST", d).Set("D_MIN", d).Set("D_RES", 1)
	m.bus.Transmit(dut.Link{STM: dut.MulticastAddress, Onboard: bus.OdometerAddress, SAP: dut.SAPOdometer}, p)
}

// Value is D_EST at a position.
func (m *Multicast) Value(reading etcs.Distance) uint64 {
	return uint64(uint32(int64(math.Round(float64(reading-m.zero) * 100))))
}
