// Package onboard is the logic of the reference on-board, one cycle at a time.
//
// Each function of the on-board is a type with its own state, in a package below this one.
// None of them knows the EVC: they read the common facts through a [state.View], and reach
// each other through the interfaces that they declare. The EVC wires them (wiring.go), runs
// them in order (evc.go), and carries out what concerns several at once: a change of mode or
// level, a message from the trackside, an action of the driver.
//
// Clause numbers are those of SUBSET-035 3.2.0 unless another document is named.
package onboard

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/cycle"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/screen"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/symbols"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/juridical"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/national"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/radio"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/supervision"
	"github.com/stmtest/stmtest/dut/reference/internal/sdm"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// CycleTime is the time from one cycle to the next.
const CycleTime = cycle.Time

// EVC is the on-board equipment.
type EVC struct {
	config    dut.Config
	dataEntry map[etcs.STMID]dut.DataEntry
	cycle     cycle.Cycle
	view      state.View

	// What outlasts a loss of power, in whole or in part.
	powered    bool
	state      state.State
	position   *position.Train
	values     *national.Store
	memory     radio.Memory
	controller *stmctrl.Controller

	// What each power-up makes anew.
	recorder *juridical.Recorder
	etcs     etcsParts
	stm      stmParts
	dmi      dmiParts
}

// New returns an on-board without power, or says what is wrong with the configuration.
func New(config dut.Config, without stmctrl.Condition) (*EVC, error) {
	lookUp := map[etcs.NTC][]etcs.STMID{}
	for _, entry := range config.LookUp {
		lookUp[entry.NTC] = append(lookUp[entry.NTC], entry.STM)
	}
	controller, err := stmctrl.New(stmctrl.Config{Installed: identities(config.Installed), LookUp: lookUp, BusDelay: cycle.BusDelay, Without: without})
	if err != nil {
		return nil, err
	}
	config.Levels, config.KER = slices.Clone(config.Levels), slices.Clone(config.KER)
	e := &EVC{
		config: config, controller: controller, values: national.New(),
		state: state.State{Language: state.English, BTM: dut.BTM{Antenna: 1}},
	}
	if e.dataEntry, err = dataEntries(config.DataEntry); err != nil {
		return nil, err
	}
	e.view = e.state.View(&e.cycle)
	e.position = position.New(e.view, e.values)
	return e, nil
}

func identities(stms []dut.InstalledSTM) []etcs.STMID {
	ids := make([]etcs.STMID, len(stms))
	for i, s := range stms {
		ids[i] = s.ID
	}
	return ids
}

// Powered says whether a cycle without inputs can do anything.
func (e *EVC) Powered() bool { return e.powered }

// Cycle takes the inputs since the last cycle, oldest first. It returns the
// outputs, oldest first, in a slice that is valid until the next cycle.
func (e *EVC) Cycle(now time.Duration, inputs []fffis.Input) ([]dut.Output, error) {
	e.cycle.Begin(now)
	wasPowered := e.powered
	for _, input := range inputs {
		e.take(input)
	}
	switch {
	case e.powered:
		e.run()
	case wasPowered:
		e.cycle.Emit(cycle.TrainDelay, dut.TrainCommands{EmergencyBrake: true}) // SUBSET-026 4.4.4
		e.cycle.Emit(cycle.DMIDelay, dut.Display{})
	}
	return e.cycle.End()
}

func (e *EVC) take(input fffis.Input) {
	switch event := input.Event.(type) {
	case dut.Power:
		e.switchPower(input.At, event.On)
	case dut.Motion:
		e.state.Odometer.Follow(input.At, event)
	case dut.TrainInputs:
		e.takeTrainInputs(event)
	case dut.BTM:
		e.takeBTM(event)
	default:
		if e.powered {
			e.takePowered(input)
		}
	}
}

func (e *EVC) takePowered(input fffis.Input) {
	switch event := input.Event.(type) {
	case dut.Connect:
		e.stm.bus.Connect(input.At, event)
	case dut.Disconnect:
		e.stm.bus.TakeDisconnect(input.At, event)
	case dut.Message:
		e.stm.bus.Receive(input.At, event)
	case dut.Balise:
		e.takeTelegram(input.At, event.Data)
	case dut.Radio:
		e.takeRadio(event)
	case dut.Driver:
		e.takeAction(input.At, event)
	}
}

func (e *EVC) switchPower(at time.Duration, on bool) {
	if on == e.powered {
		return
	}
	e.powered = on
	if !on {
		e.controller.PowerOff()
		return
	}
	e.state.PowerUp()
	e.position.PowerUp()
	e.values.PowerUp()
	e.wire(e.view.Reading(at))
	e.changeDesk()
}

func (e *EVC) takeTrainInputs(inputs dut.TrainInputs) {
	before := e.state.Inputs
	e.state.Inputs = inputs
	e.controller.SetIsolated(identities(inputs.Isolated))
	if !e.powered {
		return
	}
	e.stm.tiu.Report(before)
	e.stm.biu.Report(before)
	e.recorder.Isolation(before.Isolated, inputs.Isolated)
	if inputs.Cab != before.Cab {
		t := &e.etcs.mode.Triggers
		t.DeskClosed = t.DeskClosed || before.Cab != dut.NoCab
		e.changeDesk()
	}
}

func (e *EVC) takeBTM(btm dut.BTM) {
	before := e.state.BTM
	e.state.BTM = btm
	if e.powered {
		e.stm.airgap.ReportAntenna(before)
	}
}

// run is the work of every cycle.
func (e *EVC) run() {
	e.etcs.balises.Supervise()
	if e.values.Supervise(e.position) {
		e.useNationalValues()
	}
	e.cross(e.etcs.levels.Resume())
	e.cross(e.etcs.levels.Supervise())
	e.etcs.override.Supervise()
	e.changeMode()
	e.etcs.areas.Supervise()
	e.etcs.radio.Supervise()
	e.etcs.radio.ReportPosition()
	e.dmi.windows.Supervise(e.etcs.radio.Idle())
	if e.dmi.windows.SuperviseEntry() {
		e.etcs.brakes.BrakeForMovement()
	}
	if e.etcs.adhesion.Supervise() {
		e.stm.data.SendAdhesion()
	}
	e.stm.airgap.SuperviseBTM()
	own := e.supervise(e.stm.control.Step())
	e.dmi.objects.Expire(e.dmi.screen.Objects())
	e.stm.odometer.Send()
	commands := e.stm.commands.Publish(own)
	e.publishDisplay(commands)
	e.recordChanges(commands)
}

// supervise decides the on-board's own brake commands.
func (e *EVC) supervise(result stmctrl.Result) sdm.Commands {
	p := &e.etcs
	p.brakes.Supervise()
	c := p.monitoring.Step(supervision.Limits{
		Override: p.override.Active(), ShuntingSpeed: p.areas.ShuntingSpeed(), Border: p.levels.Border(), STM: result.Limits,
	})
	c.ServiceBrake = c.ServiceBrake || p.levels.Overdue() || p.areas.Overdue()
	c.EmergencyBrake = c.EmergencyBrake || result.EmergencyBrake
	return p.brakes.Command(c)
}

func (e *EVC) publishDisplay(commands dut.TrainCommands) {
	e.dmi.acks.Update(e.ackCauses(), e.dmi.windows)
	level, announced := e.etcs.levels.Announced()
	e.dmi.screen.Publish(&screen.Indications{
		Announced: opt.When(announced, level),
		Braking:   commands.ServiceBrake || commands.EmergencyBrake, // ERA_ERTMS_015560 8.2.2.3.1
		Override:  e.etcs.override.Indicated(),
		Slippery:  e.etcs.adhesion.Slippery(),
		Speeds:    e.etcs.monitoring.SpeedInfo(),
		Test:      e.stm.tests.Result(),
	})
}

func (e *EVC) recordChanges(commands dut.TrainCommands) {
	shown := e.dmi.screen
	e.recorder.Changes(&juridical.Outputs{
		Commands: commands, Speeds: shown.Speeds(), Notices: shown.Notices(),
		Symbols: shown.Symbols(symbols.Connection{Up: e.etcs.radio.Connected(), Lost: e.etcs.radio.Lost()}),
	})
}
