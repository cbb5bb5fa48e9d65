package onboard

import (
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/balise"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/acks"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/dialogue"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/objects"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/screen"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/juridical"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/level"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/mode"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/override"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/radio"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/bus"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/control"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/entry"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/odometer"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/vehicle"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/supervision"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/track"
	"github.com/stmtest/stmtest/etcs"
)

// etcsParts are the functions of SUBSET-026.
type etcsParts struct {
	mode       *mode.Machine
	levels     *level.Transitions
	balises    *balise.Reader
	linking    *balise.Linking
	track      *track.Data
	areas      *track.AreaEntry
	adhesion   *track.Adhesion
	masses     *track.MetalMasses
	override   *override.Override
	sr         *override.StaffResponsible
	monitoring *supervision.Monitoring
	brakes     *supervision.Brakes
	radio      *radio.Link
}

// stmParts are the functions that the STMs see, but for the DMI Function.
type stmParts struct {
	bus      *bus.Bus
	control  *control.Function
	data     *control.Data
	airgap   *control.Airgap
	tests    *control.Tests
	entry    *entry.Procedure
	tiu      *vehicle.TIU
	biu      *vehicle.BIU
	commands *vehicle.Commands
	odometer *odometer.Multicast
}

// dmiParts are those of the DMI.
type dmiParts struct {
	windows *dialogue.Windows
	objects *objects.Function
	acks    *acks.Queue
	screen  *screen.Screen
}

// wire makes the parts whose state a loss of power deletes, for a power-up at an odometer position.
func (e *EVC) wire(reading etcs.Distance) {
	roster := &bus.Roster{}
	var events *juridical.STMEvents
	e.recorder, events = juridical.New(e.view, &e.cycle, e.position, e.values)
	e.stm.bus = bus.New(&e.cycle, roster, e.controller)
	e.stm.entry = entry.New(e.view, e.stm.bus, roster, e.controller)
	e.wireETCS(reading)
	e.wireDMI(roster)
	e.wireSTMFunctions(roster, reading)
	e.stm.bus.Serve(bus.Functions{Control: e.stm.control, TIU: e.stm.tiu, BIU: e.stm.biu, DMI: e.dmi.objects, JD: events})
}

func (e *EVC) wireETCS(reading etcs.Distance) {
	p, view := &e.etcs, e.view
	p.levels = level.New(view, e.position, e.controller, e.config.Levels)
	p.track = track.New(view, e.position)
	p.areas = track.NewAreaEntry(view, e.position, p.track, e.values)
	p.adhesion = track.NewAdhesion(view, p.track, e.values)
	p.masses = track.NewMetalMasses(view, e.position)
	p.override, p.sr = override.New(view, e.position, e.values)
	p.mode = mode.New(view, p.track, p.override, p.sr, e.controller)
	p.monitoring = supervision.NewMonitoring(view, &e.cycle, e.position, p.track, p.sr, e.values, e.config.NoServiceBrake)
	p.brakes = supervision.NewBrakes(view, p.track, e.values, e.config.NoServiceBrake, reading)
	p.radio = radio.New(view, &e.cycle, radio.Wiring{
		Memory: &e.memory, Position: e.position, Recorder: e.recorder, Versions: e.values, Buffer: p.levels, Levels: e.config.Levels,
	})
	p.balises, p.linking = balise.New(view, e.position, balise.Reactions{Modes: p.mode, Brakes: p.brakes, RBC: p.radio})
}

func (e *EVC) wireDMI(roster *bus.Roster) {
	d, view := &e.dmi, e.view
	d.objects = objects.New(view, e.stm.bus, roster)
	d.acks = acks.New(view, d.objects)
	d.windows = dialogue.New(view, roster, e.stm.entry, d.acks, e.etcs.radio, e.dataEntry)
	d.screen = screen.New(view, &e.cycle, roster, screen.Sources{Windows: d.windows, Requests: d.acks, Objects: d.objects, Control: e.controller})
}

func (e *EVC) wireSTMFunctions(roster *bus.Roster, reading etcs.Distance) {
	s, view := &e.stm, e.view
	s.tiu = vehicle.NewTIU(view, s.bus, roster)
	s.biu = vehicle.NewBIU(view, s.bus, roster, e.config.NoServiceBrake)
	s.commands = vehicle.NewCommands(&e.cycle, s.tiu, s.biu)
	s.odometer = odometer.New(view, s.bus, reading)
	s.data = control.NewData(view, s.bus, e.values, e.etcs.adhesion, e.dmi.objects)
	s.airgap = control.NewAirgap(view, s.bus, roster, e.controller, s.odometer, e.etcs.masses, e.config)
	s.tests = control.NewTests(view, s.bus)
	s.control = control.New(view, s.bus, roster, control.Wiring{
		Controller: e.controller, Data: s.data, Airgap: s.airgap, Tests: s.tests,
		Override: e.etcs.override, Entry: s.entry, Dialogue: e.dmi.windows, Failures: e.dmi.acks,
		Followers: []control.Follower{s.tiu, s.biu, e.dmi.objects, s.data, s.entry, s.tests},
	})
}
