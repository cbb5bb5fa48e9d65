package stmctrl_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/stmctrl"
)

const none = stmctrl.NoLimit

var noLimits = stmctrl.Limits{Border: none, System: none, Ceiling: none}

func sendSpeeds(maximum, system etcs.Speed, distance etcs.Distance) act {
	return func(r *rig) {
		r.MaxSpeed(x, maximum)
		r.SystemSpeed(x, system, distance)
	}
}

// SUBSET-035 10.12.
func TestLimits(t *testing.T) {
	sent := sendSpeeds(20, 10, 300)
	announced := stmctrl.Limits{Border: 20, System: 10, SystemDistance: 300, Ceiling: none}
	stop := stmctrl.Limits{Border: 0, System: none, Ceiling: none}
	ceiling := stmctrl.Limits{Border: none, System: none, Ceiling: 20}
	guestLevel := etcs.National(etcs.NTC(guest))
	for name, c := range map[string]struct {
		from etcs.State
		act  act
		want stmctrl.Limits
	}{
		"10.12.1.1 nothing sent":         {etcs.HS, seq(), noLimits},
		"10.12.1.1 sent in HS":           {etcs.HS, sent, announced},
		"10.12.1.1 sent in CS":           {etcs.CS, seq(announce(levelX), sent), noLimits},
		"10.12.1.1 by another STM":       {etcs.HS, seq(reach(y, etcs.CS), announce(levelY), sent), noLimits},
		"10.12.1.2 replaced by higher":   {etcs.HS, seq(sendSpeeds(5, 5, 900), sent), announced},
		"10.12.1.2 replaced by none":     {etcs.HS, seq(sent, sendSpeeds(none, none, 0)), noLimits},
		"10.12.1.3 installed, absent":    {etcs.NP, announce(levelX), stop},
		"10.12.1.3 failed after sending": {etcs.HS, seq(sendSpeeds(20, none, 0), report(x, etcs.FA)), stop},
		"10.12.1.3 connected, starting":  {etcs.NP, seq(reach(guest, etcs.CO), announce(guestLevel)), stop},
		"10.12.1.3 not on board":         {etcs.NP, announce(guestLevel), noLimits},
		"10.12.1.3 becomes available":    {etcs.CO, seq(announce(levelX), request(x, etcs.CS), obey(x)), noLimits},
		"10.12.1.6 deleted":              {etcs.HS, seq(sent, withdraw), noLimits},
		"10.12.1.6.1 replaced":           {etcs.HS, seq(sent, announce(level0)), noLimits},
		"10.12.1.6.2 updated":            {etcs.HS, seq(sent, announce(levelX)), announced},
		"10.12.2.1 past the border":      {etcs.HS, seq(sent, enter(levelX)), ceiling},
		"10.12.2.1 another border":       {etcs.HS, seq(reach(y, etcs.CS), sent, enter(levelY)), noLimits},
		"10.12.2.1 until DA":             {etcs.HS, seq(sent, enter(levelX), obey(x)), noLimits},
		"10.12.2.2 until FA":             {etcs.HS, seq(sent, enter(levelX), wait(five+tick)), noLimits},
		"10.12.2.3 level ordered":        {etcs.HS, seq(sent, enter(levelX), cross(levelY)), noLimits},
		"10.12.2.3 level selected":       {etcs.HS, seq(sent, enter(levelX), choose(levelY)), noLimits},
		"10.12.2.3 same level ordered":   {etcs.HS, seq(sent, enter(levelX), cross(levelX)), ceiling},
		"no system speed in level NTC": { // SUBSET-026 4.8.3.2
			etcs.CS, seq(reach(y, etcs.DA), announce(levelX), obey(x), sent), stmctrl.Limits{Border: 20, System: none, Ceiling: none},
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			r.run(reach(x, c.from), c.act)
			difftest.Assert(t, c.want, r.result.Limits)
		})
	}
}

// SUBSET-026 4.8.4 and 4.10.1.3. Acceptance in PT needs an RBC.
func TestMaxSpeedInEveryMode(t *testing.T) {
	accepted := []etcs.Mode{etcs.SB, etcs.FS, etcs.LS, etcs.SR, etcs.OS, etcs.UN, etcs.TR, etcs.SN}
	kept := []etcs.Mode{etcs.FS, etcs.LS, etcs.OS, etcs.UN, etcs.TR, etcs.PT, etcs.SN}
	sent := sendSpeeds(20, none, 0)
	for m := etcs.FS; m <= etcs.PS; m++ {
		r := newRig(t)
		r.run(mode(m), reach(x, etcs.CS), announce(levelX), obey(x), sent)
		assert.Equal(t, slices.Contains(accepted, m), r.result.Limits.Border == 20, "sent in %s", m)

		r = newRig(t)
		r.run(reach(x, etcs.HS), sent, mode(m))
		assert.Equal(t, slices.Contains(kept, m), r.result.Limits.Border == 20, "on entering %s", m)
	}
}
