package rbc

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/plan"
)

// answer is a message of the RBC, and the LRBG that it refers to.
type answer struct {
	ID   uint64
	LRBG groupID
}

// rig is a bench whose tasks run when it is told to settle.
type rig struct {
	t       *testing.T
	rbc     *RBC
	tasks   []func()
	answers []answer
}

func (r *rig) Now() time.Duration                { return 0 }
func (r *rig) After(_ time.Duration, run func()) { r.tasks = append(r.tasks, run) }
func (r *rig) Break(err error)                   { require.NoError(r.t, err) }

func (r *rig) Send(event dut.Event) {
	message, err := codec.Radio.Decode(event.(dut.Radio).Data)
	require.NoError(r.t, err)
	id, _ := message.Get("NID_MESSAGE")
	lrbg, _ := message.Get("NID_LRBG")
	r.answers = append(r.answers, answer{id, groupID(lrbg)})
}

type move func(*rig)

func settle(r *rig) {
	for ; len(r.tasks) > 0; r.tasks = r.tasks[1:] {
		r.tasks[0]()
	}
}

func says(id uint64, fields ...codec.Field) move {
	return func(r *rig) {
		r.rbc.take(codec.Message{Fields: slices.Concat([]codec.Field{{Name: "NID_MESSAGE", Value: id}}, fields)})
	}
}

func in(level etcs.LevelKind, mode etcs.Mode, id uint64, lrbg groupID, fields ...codec.Field) move {
	return says(id, append(fields,
		codec.Field{Name: "NID_LRBG", Value: uint64(lrbg)}, codec.Field{Name: "M_MODE", Value: uint64(mode)}, codec.Field{Name: "M_LEVEL", Value: uint64(level)})...)
}

func TestTheAnswers(t *testing.T) {
	const own, foreign, report groupID = 5<<14 | 1, 9<<14 | 7, 136
	standing := func(id uint64, lrbg groupID) move { return in(etcs.Level2, etcs.SB, id, lrbg) }
	starts := func(status uint64, lrbg groupID) move {
		return in(etcs.Level2, etcs.SB, startOfMission, lrbg, codec.Field{Name: "Q_STATUS", Value: status})
	}
	passes := func(r *rig) { r.rbc.Passed(1) }
	general := func(r *rig) { r.rbc.Send(plan.RadioMessage{ID: generalMessage}) }
	tripped := in(etcs.Level2, etcs.PT, uint64(report), foreign)
	for name, c := range map[string]struct {
		moves []move
		want  []answer
	}{
		"5.4.3.2 A33: a valid position":      {[]move{starts(1, foreign), standing(trainData, foreign)}, []answer{{8, foreign}}},
		"5.4.3.2 A23: an unknown position":   {[]move{starts(2, unknownLRBG)}, []answer{{41, unknownLRBG}}},
		"3.6.2.2.2.2: an invalid position":   {[]move{starts(0, foreign), standing(trainData, foreign)}, []answer{{41, unknownLRBG}, {8, unknownLRBG}}},
		"an invalid group is passed again":   {[]move{starts(0, own), settle, passes, standing(trainData, own)}, []answer{{41, unknownLRBG}, {8, own}}},
		"an older report comes second":       {[]move{passes, standing(uint64(report), own), standing(uint64(report), foreign), general}, []answer{{24, own}}},
		"4.8.3.1.1 [3]: a request overtakes": {[]move{standing(authorityRequest, foreign), standing(trainData, foreign)}, []answer{{8, foreign}, {2, foreign}}},
		"a repeated request":                 {[]move{standing(shuntingRequest, foreign), standing(shuntingRequest, foreign)}, []answer{{28, foreign}, {28, foreign}}},
		"5.5.3.1.3: the end of a mission":    {[]move{standing(endOfMission, foreign)}, []answer{{24, foreign}}},
		"5.10.3.15.4: level 2 is left":       {[]move{starts(1, foreign), in(etcs.Level0, etcs.SB, uint64(report), foreign)}, []answer{{24, foreign}}},
		"3.5.5.4: silence after the end":     {[]move{standing(trainData, foreign), says(termination), standing(trainData, foreign)}, []answer{{39, foreign}}},
		"a second session": {
			[]move{tripped, settle, says(termination), settle, says(initiation), settle, tripped},
			[]answer{{6, foreign}, {39, foreign}, {32, unknownLRBG}, {6, foreign}},
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := &rig{t: t}
			r.rbc = New(r, &plan.Identities{Country: 5}, dut.RBC{Country: 352, ID: 1515, Phone: "1001"})
			for _, move := range append(c.moves, settle) {
				move(r)
			}
			difftest.Assert(t, c.want, r.answers)
		})
	}
}

func TestAStoredPositionDoesNotCountAsTheReportOfAGroup(t *testing.T) {
	r := New(&rig{t: t}, &plan.Identities{}, dut.RBC{})
	r.position.hear(1)
	r.Passed(1)
	assert.False(t, r.Located())
	r.position.hear(1)
	assert.True(t, r.Located())
}

// After 100 s, a clock that is slow by 0.1 % has counted 9990 units, and 10 more are held in reserve.
func TestTheStamps(t *testing.T) {
	for name, c := range map[string]struct {
		read stamp
		want []stamp
	}{
		"from zero":                  {0, []stamp{9980, 9981}},
		"across the wrap":            {math.MaxUint32 - 4999, []stamp{4980, 4981}},
		"around the value 'unknown'": {math.MaxUint32 - 9981, []stamp{math.MaxUint32 - 1, 0}},
	} {
		var k clock
		k.hear(time.Second, c.read)
		assert.Equal(t, c.want, []stamp{k.next(101 * time.Second), k.next(101 * time.Second)}, name)
	}
}
