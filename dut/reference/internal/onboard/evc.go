// Package onboard is the logic of the reference on-board, one cycle at a time.
// Each file holds one of its functions. Clause numbers are those of SUBSET-035
// 3.2.0 unless another document is named.
package onboard

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// CycleTime is the time from one cycle to the next.
const CycleTime = 100 * time.Millisecond

// The times from a cycle to its outputs. They rise in the order in which a cycle
// produces them, and stay below CycleTime, so outputs need no sorting.
const (
	busDelay    = 20 * time.Millisecond
	radioDelay  = busDelay
	trainDelay  = 30 * time.Millisecond
	dmiDelay    = 80 * time.Millisecond
	recordDelay = 90 * time.Millisecond
)

// EVC is the on-board equipment.
type EVC struct {
	defaultLevels   []etcs.Level
	nationalSystems []etcs.NTC
	noServiceBrake  bool
	dataEntry       map[etcs.STMID]dut.DataEntry
	ker             []etcs.STMID
	antennaCheck    bool
	control         *stmctrl.Controller

	now     time.Duration
	outputs []dut.Output
	records []dut.Output // of this cycle, which follow its other outputs
	err     error

	// What outlasts a loss of power.
	powered     bool
	odometer    odometer
	position    position
	rbc         optional[rbcID]
	stamp       timeStamp // of the last radio message
	train       dut.TrainInputs
	btm         dut.BTM
	language    language
	level       etcs.Level
	national    nationalSet
	operated    stmctrl.SystemVersion // SUBSET-026 3.17.2
	trackLevels []etcs.Level          // SUBSET-026 5.10.2.8

	volatile
}

// volatile is what a loss of power deletes.
type volatile struct {
	mode       etcs.Mode
	triggers   triggers
	mission    mission
	dialogue   dialogue
	onMission  bool // SUBSET-026 5.4.6
	session    session
	group      baliseGroup
	order      *levelOrder
	coming     *comingValues
	owed       *owedAck
	track      trackData
	areaAck    areaAck
	shunting   shunting
	sr         staffResponsible
	override   override
	brakes     brakes
	monitoring monitoring
	driver     driverID
	recorded   recorded
	bus        bus
	stms       []*stm
	status     status // as last sent to the STMs
	overriding bool   // likewise
	channel    dut.SAP
	multicast  multicast
	requests   requests
	adhesion   adhesion
	masses     metalMasses
	alarm      btmAlarm // as last sent to the STMs
	schedule   reportSchedule
	test       shownTest

	tripExitRecognised bool // by the RBC, since PT was entered

	// What the train interface and the DMI were last given, if published.
	published bool
	commands  dut.TrainCommands
	screen    screen
	draft     screen
}

// New returns an on-board without power, or says what is wrong with the configuration.
func New(config dut.Config, without stmctrl.Condition) (*EVC, error) {
	lookUp := map[etcs.NTC][]etcs.STMID{}
	for _, entry := range config.LookUp {
		lookUp[entry.NTC] = append(lookUp[entry.NTC], entry.STM)
	}
	control, err := stmctrl.New(stmctrl.Config{Installed: identities(config.Installed), LookUp: lookUp, BusDelay: busDelay, Without: without})
	if err != nil {
		return nil, err
	}
	e := &EVC{
		defaultLevels: slices.Clone(config.Levels), noServiceBrake: config.NoServiceBrake,
		ker: slices.Clone(config.KER), antennaCheck: config.AntennaCheck,
		control: control, operated: highestVersion, language: english, btm: dut.BTM{Antenna: 1},
	}
	if e.dataEntry, err = dataEntries(config.DataEntry); err != nil {
		return nil, err
	}
	for _, level := range config.Levels {
		const most = 31 // N_ITER
		if level.Kind == etcs.LevelNTC && len(e.nationalSystems) < most {
			e.nationalSystems = append(e.nationalSystems, level.NTC)
		}
	}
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
	e.now, e.outputs, e.records = now, e.outputs[:0], e.records[:0]
	wasPowered := e.powered
	for _, input := range inputs {
		e.take(input)
	}
	switch {
	case e.powered:
		e.run()
	case wasPowered:
		e.emit(trainDelay, dut.TrainCommands{EmergencyBrake: true}) // SUBSET-026 4.4.4
		e.emit(dmiDelay, dut.Display{})
	}
	e.outputs = append(e.outputs, e.records...)
	return e.outputs, e.err
}

func (e *EVC) take(input fffis.Input) {
	switch event := input.Event.(type) {
	case dut.Power:
		e.switchPower(input.At, event.On)
	case dut.Motion:
		e.odometer.follow(input.At, event)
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
		e.connect(input.At, event)
	case dut.Disconnect:
		e.takeDisconnect(input.At, event)
	case dut.Message:
		e.receive(input.At, event)
	case dut.Balise:
		e.recordBytes(e.recordHeader(telegramRecord), event.Data)
		e.readBalise(input.At, event.Data)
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
		e.control.PowerOff()
		return
	}
	position := e.odometer.position(at)
	e.volatile = volatile{
		mode:      etcs.SB, // SUBSET-026 4.6.3 [4]
		status:    status{etcs.SB, e.level},
		channel:   dut.SAPDMI1,
		brakes:    brakes{standingAt: position},
		multicast: multicast{origin: position, due: e.now},
	}
	e.trackLevels = nil // SUBSET-026 4.11.1.1: nothing rules out a cold movement
	e.position.invalid = e.position.lrbg() != nil
	e.changeDesk()
}

// run is the work of every cycle.
func (e *EVC) run() {
	e.superviseGroup()
	e.superviseLinking()
	e.superviseNationalValues()
	e.resumeLevelOrder()
	e.superviseBorder()
	e.superviseOverride()
	e.changeMode()
	e.superviseAreas()
	e.superviseSession()
	e.reportPosition()
	e.superviseWindows()
	e.superviseDialogue()
	e.superviseAdhesion()
	e.superviseBTM()
	result := e.runControl()
	e.supervise(result)
	e.expireObjects()
	e.multicastOdometer()
	e.publishCommands()
	e.publishDisplay()
	e.recordChanges()
	e.published = true
}

func (e *EVC) emit(delay time.Duration, event dut.Event) {
	e.outputs = append(e.outputs, dut.Output{At: e.now + delay, Event: event})
}

func (e *EVC) deskOpen() bool { return e.train.Cab != dut.NoCab }

func (e *EVC) standstill() bool { return e.odometer.speed(e.now) == 0 }
