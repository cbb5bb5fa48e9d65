package etcsdata_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/etcsdata"
	"github.com/stmtest/stmtest/internal/parts/rules/rulestest"
	"github.com/stmtest/stmtest/internal/plan"
)

func TestRules(t *testing.T) {
	rulestest.Run(t, etcsdata.Rules, slices.Concat(slices.Concat(statusExamples...), slices.Concat(dataExamples...), slices.Concat(odometerExamples...), slices.Concat(recordExamples...)))
}

const (
	s  = time.Second
	ms = time.Millisecond
	// limit is the time for a reaction, and late is just past it.
	limit, late = 5 * s, 5*s + ms
)

type (
	trace    = rulestest.Trace
	examples = []rulestest.Example
)

// edge is two examples that differ in one value: the first is allowed, and the second is the breach. Time passes after both.
func edge[T any](rule, name, breach string, allowed, wrong T, write func(*trace, T)) examples {
	with := func(value T) func(*trace) { return func(t *trace) { write(t, value); t.Wait(15 * s) } }
	return examples{
		{Rule: rule, Name: name + ", allowed", Write: with(allowed)},
		{Rule: rule, Name: name, Breach: breach, Write: with(wrong)},
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// usual is a packet with its usual values, but for some.
func usual(id codec.PacketID, changes string) plan.Packet { return changed(plan.Usual(id)[0], changes) }

func changed(p plan.Packet, changes string) plan.Packet {
	for _, f := range plan.Written(0, changes).Fields {
		p.Fields[slices.IndexFunc(p.Fields, func(o plan.Field) bool { return o.Name == f.Name })] = f
	}
	return p
}

func tell(t *trace, role plan.Role, id codec.PacketID, changes string) *trace {
	if !plan.HasUsual(id) {
		return t.Tells(role, dut.SAPControl, plan.Written(id, changes))
	}
	return t.Tells(role, dut.SAPControl, usual(id, changes))
}

func says(t *trace, id codec.PacketID, pairs string) *trace {
	return t.Says(1, dut.SAPControl, plan.Written(id, pairs))
}

// connected has STM(1) and STM(2) in CS for 10 s, with desk A open.
func connected(t *trace) *trace {
	return t.In(dut.TrainInputs{Cab: dut.CabA}).Connects(1, dut.SAPControl, etcs.CS).Connects(2, dut.SAPControl, etcs.CS).Wait(10 * s)
}

var level1, levelX = etcs.Level{Kind: etcs.Level1}, etcs.National(30)

func status(t *trace, role plan.Role, level etcs.Level, mode etcs.Mode) *trace {
	told := plan.Level{Kind: level.Kind}
	if level.Kind == etcs.LevelNTC {
		told.System = 'X'
	}
	return t.Tells(role, dut.SAPControl, plan.Status(told, mode))
}

func shows(t *trace, level etcs.Level, mode etcs.Mode) *trace {
	return t.Out(dut.Display{Mode: &mode, Level: &level})
}

func does(t *trace, action dut.Action, text string) *trace {
	return t.In(dut.Driver{Action: action, Text: text})
}

// validates enters a train of 200 m, 160 km/h and 135 %.
func validates(t *trace) *trace {
	return t.In(dut.Driver{Action: dut.ValidateTrainData, Train: &dut.TrainData{Length: 200, MaxSpeed: 160 * etcs.KMH, BrakePercentage: 135, Details: new(plan.UsualDetails)}})
}

func telegrams(t *trace, group uint16, packets ...plan.Packet) [][]byte {
	return must(t.IDs.Telegrams(plan.BaliseGroup{Header: []plan.Field{plan.Num("Q_LINK", 1)}, Balises: [][]plan.Packet{packets, nil}}, group))
}

// passes balise group 7.
func passes(t *trace, packets ...plan.Packet) *trace {
	for _, telegram := range telegrams(t, 7, packets...) {
		t.In(dut.Balise{Data: telegram})
	}
	return t
}

func fields(pairs string) (list []codec.Field) {
	for _, f := range plan.Written(0, pairs).Fields {
		list = append(list, codec.Field{Name: f.Name, Value: f.Number})
	}
	return list
}

// header is that of a standing train in level 1 and SR, whose driver is "7", but for some changes.
func header(id uint64, changes string) []codec.Field {
	all := changed(plan.Written(0, `NID_MESSAGE=0 YEAR=20 MONTH=1 DAY=1 HOUR=0 MINUTES=0 SECONDS=0 TTS=0 Q_SCALE=1 NID_LRBG=16777215 D_LRBG=32767
		Q_DIRLRBG=2 Q_DLRBG=2 L_DOUBTOVER=32767 L_DOUBTUNDER=32767 V_TRAIN=1023 DRIVER_ID=55 `+strings.Repeat("DRIVER_ID=32 ", 15)+
		"NID_ENGINE=1 M_VERSION=33 M_LEVEL=2 M_MODE=2"), changes)
	list := make([]codec.Field, len(all.Fields))
	for i, f := range all.Fields {
		list[i] = codec.Field{Name: f.Name, Value: f.Number}
	}
	list[0].Value = id
	return list
}

func records(t *trace, id uint64, changes, body string) *trace {
	return t.Out(dut.Record{Data: must(codec.Juridical.Encode(append(header(id, changes), fields(body)...)))})
}
