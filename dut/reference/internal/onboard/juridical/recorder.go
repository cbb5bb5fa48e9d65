// Package juridical makes the juridical records of SUBSET-027.
package juridical

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/cycle"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/gauges"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/symbols"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// Clause numbers in this file are those of SUBSET-027 3.3.0.

// recordCycle is the time between general messages (4.3.1.1).
const recordCycle = 5 * time.Second

// recordID is a value of NID_MESSAGE (4.2.1.1).
type recordID uint8

const (
	generalRecord         recordID = 1
	trainDataRecord       recordID = 2
	emergencyBrakeRecord  recordID = 3
	serviceBrakeRecord    recordID = 4
	telegramRecord        recordID = 6
	fromRBCRecord         recordID = 9
	toRBCRecord           recordID = 10
	actionRecord          recordID = 11
	stmRecord             recordID = 14
	monitoringRecord      recordID = 20
	symbolRecord          recordID = 21
	ntcRecord             recordID = 26
	sleepingRecord        recordID = 30
	passiveShuntingRecord recordID = 31
	nonLeadingRecord      recordID = 32
	cabRecord             recordID = 38
	directionRecord       recordID = 39
	tractionRecord        recordID = 40
	isolationRecord       recordID = 42
	cutOffRecord          recordID = 43
	trainNumberRecord     recordID = 49
)

// Action is a value of M_DRIVERACTIONS (4.2.4.11).
type Action uint8

// The actions that have one value each.
const (
	ShuntingSelected    Action = 11
	NonLeadingSelected  Action = 12
	OverrideSelected    Action = 14
	ShuntingMaintained  Action = 15
	BrakeAcknowledged   Action = 16
	ExitSelected        Action = 17
	StartSelected       Action = 19
	TrainDataRequested  Action = 20
	TrainDataValidated  Action = 21
	LimitsRequested     Action = 27
	LanguageSelected    Action = 29
	SlipperySelected    Action = 32
	NonSlipperySelected Action = 33
)

var (
	modeAcknowledged  = [...]Action{etcs.OS: 0, etcs.SH: 1, etcs.TR: 2, etcs.SR: 3, etcs.UN: 4, etcs.RV: 5, etcs.LS: 13, etcs.SN: 28}
	levelAcknowledged = [...]Action{etcs.Level0: 6, etcs.Level1: 7, etcs.Level2: 8, etcs.Level3: 9, etcs.LevelNTC: 10}
	levelSelected     = [...]Action{etcs.Level0: 34, etcs.Level1: 35, etcs.Level2: 36, etcs.Level3: 37, etcs.LevelNTC: 38}
)

// ModeAcknowledged is the acknowledgement of a mode.
func ModeAcknowledged(mode etcs.Mode) Action { return modeAcknowledged[mode] }

// LevelAcknowledged is the acknowledgement of a level.
func LevelAcknowledged(level etcs.Level) Action { return levelAcknowledged[level.Kind] }

// LevelSelected is the selection of a level.
func LevelSelected(level etcs.Level) Action { return levelSelected[level.Kind] }

// Position adds the train position to a header.
type Position interface{ AddTo(*wire.Draft) *wire.Draft }

// Versions tells the operated system version.
type Versions interface{ Operated() stmctrl.SystemVersion }

// Outputs is what the train interface and the DMI were last given.
type Outputs struct {
	Commands dut.TrainCommands
	Speeds   opt.Value[gauges.SpeedInfo]
	Symbols  symbols.Set
	Notices  []dut.Notice
}

// Recorder makes the records, and holds the state that they last told of.
type Recorder struct {
	view     state.View
	cycle    cycle.Output
	position Position
	versions Versions
	stms     *STMEvents

	due      time.Duration
	status   state.Status
	operated stmctrl.SystemVersion
	inputs   opt.Value[dut.TrainInputs]
	commands dut.TrainCommands
	speeds   gauges.SpeedInfo
	symbols  symbols.Set
	draft    wire.Draft
}

// New returns a recorder that has recorded nothing, and its part for the STMs.
func New(view state.View, out cycle.Output, train Position, versions Versions) (*Recorder, *STMEvents) {
	r := &Recorder{view: view, cycle: out, position: train, versions: versions}
	r.stms = &STMEvents{recorder: r}
	return r, r.stms
}

// Changes follows 4.3.1.1 for what a cycle has changed.
func (r *Recorder) Changes(now *Outputs) {
	periodic := r.view.Now() >= r.due
	if periodic {
		r.due = r.view.Now() + recordCycle
	}
	if r.view.Level() != r.status.Level && r.view.Level().Kind == etcs.LevelNTC {
		r.record(r.header(ntcRecord).Set("NID_NTC", uint64(r.view.Level().NTC)))
	}
	r.stms.recordStatusMessages(now.Notices)
	if periodic || r.status != r.view.Status() || r.operated != r.versions.Operated() {
		r.status, r.operated = r.view.Status(), r.versions.Operated()
		r.record(r.header(generalRecord))
	}
	r.recordInputs()
	r.recordCommand(emergencyBrakeRecord, "M_BRAKE_COMMAND_STATE", r.commands.EmergencyBrake, now.Commands.EmergencyBrake)
	r.recordCommand(serviceBrakeRecord, "M_BRAKE_COMMAND_STATE", r.commands.ServiceBrake, now.Commands.ServiceBrake)
	r.recordCommand(cutOffRecord, "M_TCO_COMMAND_STATE", r.commands.TractionCutOff, now.Commands.TractionCutOff)
	r.commands = now.Commands
	if shown := &now.Speeds; shown.Value != r.speeds {
		if r.speeds = shown.Value; shown.Present {
			r.record(addSpeedInfo(r.header(monitoringRecord), shown.Value))
		}
	}
	if now.Symbols != r.symbols {
		r.symbols = now.Symbols
		r.record(now.Symbols.AddTo(r.header(symbolRecord)))
	}
}

func (r *Recorder) recordCommand(id recordID, name string, before, now bool) {
	if now != before {
		r.record(r.header(id).Flag(name, now))
	}
}

// Action records what the driver did.
func (r *Recorder) Action(action Action) {
	r.record(r.header(actionRecord).Set("M_DRIVERACTIONS", uint64(action)))
}

// Telegram records a balise telegram.
func (r *Recorder) Telegram(data []byte) { r.recordBytes(r.header(telegramRecord), data) }

// FromRBC records a message from an RBC.
func (r *Recorder) FromRBC(country, number uint64, data []byte) {
	r.recordBytes(r.header(fromRBCRecord).Set("NID_C", country).Set("NID_RBC", number), data)
}

// ToRBC records a message to an RBC.
func (r *Recorder) ToRBC(country, number uint64, data []byte) {
	r.recordBytes(r.header(toRBCRecord).Set("NID_C", country).Set("NID_RBC", number), data)
}

// Isolation records the isolation inputs that have changed (4.2.4.42).
func (r *Recorder) Isolation(before, now []dut.InstalledSTM) {
	for _, s := range slices.Concat(before, now) {
		if isolated := slices.Contains(now, s); isolated != slices.Contains(before, s) {
			r.record(r.header(isolationRecord).Set("NID_NTC", uint64(s.ID)).Flag("M_NATIONAL_SYSTEM_ISOLATION", !isolated))
		}
	}
}

// recordBytes records a telegram or a radio message as it is, up to the longest that there can be.
func (r *Recorder) recordBytes(p *wire.Draft, data []byte) {
	const longest = 1023
	r.keepRecord(codec.JuridicalRecord(p.Fields, data[:min(len(data), longest)]))
}

func (r *Recorder) record(p *wire.Draft) { r.keepRecord(codec.Juridical.Encode(p.Fields)) }

func (r *Recorder) keepRecord(data []byte, err error) {
	if err != nil {
		r.cycle.Fail(fmt.Errorf("cannot encode its juridical record: %w", err))
		return
	}
	r.cycle.Record(data)
}

// header starts a record (4.2.3).
func (r *Recorder) header(id recordID) *wire.Draft {
	const standstill, minorVersion = 1023, 1
	p := r.draft.Restart()
	r.position.AddTo(p.Set("NID_MESSAGE", uint64(id)).DateAndTime(r.view.Now()))
	speed := min(wire.KMH(r.view.Speed()), wire.MaxTrainSpeed)
	if r.view.Standstill() {
		speed = standstill
	}
	p.Set("V_TRAIN", speed)
	for _, c := range characters(r.view.Driver()) {
		p.Set("DRIVER_ID", uint64(c))
	}
	return p.Set("NID_ENGINE", wire.EngineID).Set("M_VERSION", uint64(r.versions.Operated())<<4|minorVersion).
		Set("M_LEVEL", uint64(r.view.Level().Kind)).Set("M_MODE", uint64(r.view.Mode()))
}

// characters follows 4.2.3.7, and fills with spaces.
func characters(id string) (list [16]byte) {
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

// addSpeedInfo follows 4.2.4.20.
func addSpeedInfo(p *wire.Draft, s gauges.SpeedInfo) *wire.Draft {
	const noSpeed, noDistance, noTime = 1023, 32767, 0
	speed := func(v opt.Value[etcs.Speed]) uint64 {
		if !v.Present {
			return noSpeed
		}
		return min(wire.KMH(v.Value), wire.MaxTrainSpeed)
	}
	distance := uint64(noDistance)
	if s.Distance.Present {
		distance = uint64(min(s.Distance.Value, noDistance-1))
	}
	return p.Set("M_SDMTYPE", uint64(slices.Index(monitoringKinds, s.Kind))).Set("M_SDMSUPSTAT", uint64(slices.Index(statuses, s.Status))).
		Set("V_PERM", speed(s.Permitted)).Set("V_SBI", speed(s.Intervention)).Set("V_TARGET", speed(s.Target)).
		Set("D_TARGET", distance).Set("V_RELEASE", speed(s.Release)).Set("M_TTI", noTime)
}
