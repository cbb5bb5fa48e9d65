package onboard

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// Clause numbers in this file are those of SUBSET-027 3.3.0.

// recordCycle is the time between general messages (4.3.1.1).
const recordCycle = 5 * time.Second

// recordID is a value of NID_MESSAGE (4.2.1.1).
type recordID uint8

const (
	generalRecord        recordID = 1
	emergencyBrakeRecord recordID = 3
	serviceBrakeRecord   recordID = 4
	telegramRecord       recordID = 6
	fromRBCRecord        recordID = 9
	toRBCRecord          recordID = 10
	actionRecord         recordID = 11
	stmRecord            recordID = 14
	monitoringRecord     recordID = 20
	symbolRecord         recordID = 21
	ntcRecord            recordID = 26
	isolationRecord      recordID = 42
	cutOffRecord         recordID = 43
)

// driverAction is a value of M_DRIVERACTIONS (4.2.4.11).
type driverAction uint8

const (
	shuntingSelected    driverAction = 11
	nonLeadingSelected  driverAction = 12
	overrideSelected    driverAction = 14
	shuntingMaintained  driverAction = 15
	brakeAcknowledged   driverAction = 16
	exitSelected        driverAction = 17
	startSelected       driverAction = 19
	trainDataRequested  driverAction = 20
	trainDataValidated  driverAction = 21
	limitsRequested     driverAction = 27
	languageSelected    driverAction = 29
	slipperySelected    driverAction = 32
	nonSlipperySelected driverAction = 33
)

var (
	modeAcknowledged  = [...]driverAction{etcs.OS: 0, etcs.SH: 1, etcs.TR: 2, etcs.SR: 3, etcs.UN: 4, etcs.RV: 5, etcs.LS: 13, etcs.SN: 28}
	levelAcknowledged = [...]driverAction{etcs.Level0: 6, etcs.Level1: 7, etcs.Level2: 8, etcs.Level3: 9, etcs.LevelNTC: 10}
	levelSelected     = [...]driverAction{etcs.Level0: 34, etcs.Level1: 35, etcs.Level2: 36, etcs.Level3: 37, etcs.LevelNTC: 38}
)

// recorded is the state that the juridical records last told of.
type recorded struct {
	due      time.Duration
	status   status
	operated stmctrl.SystemVersion
	commands dut.TrainCommands
	speeds   speedInfo
	symbols  symbolSet
	draft    outgoing // of its own, as a message to an STM is recorded from its draft
}

// recordChanges follows 4.3.1.1 for what a cycle has changed.
func (e *EVC) recordChanges() {
	r := &e.recorded
	periodic := e.now >= r.due
	if periodic {
		r.due = e.now + recordCycle
	}
	if e.level != r.status.level && e.level.Kind == etcs.LevelNTC {
		e.record(e.recordHeader(ntcRecord).set("NID_NTC", uint64(e.level.NTC)))
	}
	e.recordStatusMessages()
	if periodic || r.status != e.status || r.operated != e.operated {
		r.status, r.operated = e.status, e.operated
		e.record(e.recordHeader(generalRecord))
	}
	e.recordCommand(emergencyBrakeRecord, "M_BRAKE_COMMAND_STATE", r.commands.EmergencyBrake, e.commands.EmergencyBrake)
	e.recordCommand(serviceBrakeRecord, "M_BRAKE_COMMAND_STATE", r.commands.ServiceBrake, e.commands.ServiceBrake)
	e.recordCommand(cutOffRecord, "M_TCO_COMMAND_STATE", r.commands.TractionCutOff, e.commands.TractionCutOff)
	r.commands = e.commands
	if shown := &e.screen.speeds; shown.value != r.speeds {
		if r.speeds = shown.value; shown.present {
			e.record(e.recordHeader(monitoringRecord).speedInfo(shown.value))
		}
	}
	if symbols := e.symbolSet(); symbols != r.symbols {
		r.symbols = symbols
		e.record(e.recordHeader(symbolRecord).symbols(symbols))
	}
}

func (e *EVC) recordCommand(id recordID, name string, before, now bool) {
	if now != before {
		e.record(e.recordHeader(id).flag(name, now))
	}
}

func (e *EVC) recordAction(action driverAction) {
	e.record(e.recordHeader(actionRecord).set("M_DRIVERACTIONS", uint64(action)))
}

func (e *EVC) recordRadio(id recordID, data []byte) {
	rbc := e.session.rbc
	e.recordBytes(e.recordHeader(id).set("NID_C", rbc.country).set("NID_RBC", rbc.number), data)
}

// recordBytes records a telegram or a radio message as it is, up to the longest that there can be.
func (e *EVC) recordBytes(header *outgoing, data []byte) {
	const longest = 1023
	e.keepRecord(codec.JuridicalRecord(header.fields, data[:min(len(data), longest)]))
}

func (e *EVC) record(p *outgoing) { e.keepRecord(codec.Juridical.Encode(p.fields)) }

func (e *EVC) keepRecord(data []byte, err error) {
	if err != nil {
		e.err = fmt.Errorf("cannot encode its juridical record: %w", err)
		return
	}
	e.records = append(e.records, dut.Output{At: e.now + recordDelay, Event: dut.Record{Data: data}})
}

// recordHeader starts a record (4.2.3).
func (e *EVC) recordHeader(id recordID) *outgoing {
	const standstill, minorVersion = 1023, 1
	p := &e.recorded.draft
	p.fields = p.fields[:0]
	e.addPosition(p.set("NID_MESSAGE", uint64(id)).dateAndTime(e.now))
	speed := min(kmh(e.speed()), maxTrainSpeed)
	if e.standstill() {
		speed = standstill
	}
	p.set("V_TRAIN", speed)
	for _, c := range e.driver.characters() {
		p.set("DRIVER_ID", uint64(c))
	}
	return p.set("NID_ENGINE", engineID).set("M_VERSION", uint64(e.operated)<<4|minorVersion).
		set("M_LEVEL", uint64(e.level.Kind)).set("M_MODE", uint64(e.mode))
}

// driverID is what the driver entered. It is empty while unknown.
type driverID string

// characters follows 4.2.3.7, and fills with spaces.
func (id driverID) characters() (list [16]byte) {
	const lastOfLatin1 = 0xFF
	n, fill := 0, byte(' ')
	if id == "" {
		fill = '?'
	}
	for _, c := range id {
		if c > lastOfLatin1 {
			c = '?'
		}
		if n < len(list) {
			list[n], n = byte(c), n+1
		}
	}
	for ; n < len(list); n++ {
		list[n] = fill
	}
	return list
}

// These are in the order of M_SDMTYPE and M_SDMSUPSTAT.
var (
	monitoringKinds = []dut.MonitoringKind{dut.CeilingMonitoring, dut.TargetMonitoring, dut.ReleaseMonitoring}
	statuses        = []dut.Status{dut.Normal, dut.Indication, dut.Overspeed, dut.Warning, dut.Intervention}
)

// speedInfo follows 4.2.4.20.
func (p *outgoing) speedInfo(s speedInfo) *outgoing {
	const noSpeed, noDistance, noTime = 1023, 32767, 0
	speed := func(v optional[etcs.Speed]) uint64 {
		if !v.present {
			return noSpeed
		}
		return min(kmh(v.value), maxTrainSpeed)
	}
	distance := uint64(noDistance)
	if s.distance.present {
		distance = uint64(min(s.distance.value, noDistance-1))
	}
	return p.set("M_SDMTYPE", uint64(slices.Index(monitoringKinds, s.kind))).set("M_SDMSUPSTAT", uint64(slices.Index(statuses, s.status))).
		set("V_PERM", speed(s.permitted)).set("V_SBI", speed(s.intervention)).set("V_TARGET", speed(s.target)).
		set("D_TARGET", distance).set("V_RELEASE", speed(s.release)).set("M_TTI", noTime)
}
