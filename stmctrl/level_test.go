package stmctrl_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/stmctrl"
)

// shared is a level that the look-up table gives to y, then z, then x. Its number is the guest's.
var shared = etcs.National(etcs.NTC(guest))

func shareLevel(c *stmctrl.Config) { c.LookUp[shared.NTC] = []etcs.STMID{y, z, x} }

// associated finds the STM of the present level: with all of them ready, it alone is ordered to DA.
func (r *rig) associated() []etcs.STMID {
	ids := []etcs.STMID{x, y, z, guest}
	r.run(mode(etcs.SH))
	for _, id := range ids {
		r.run(connect(id, etcs.PO), dataNeed(id, false), request(id, etcs.CO), obey(id), request(id, etcs.CS), obey(id))
	}
	r.run(mode(etcs.SN))
	var active []etcs.STMID
	for _, id := range ids {
		if r.STM(id).Active {
			active = append(active, id)
		}
	}
	return active
}

// SUBSET-035 10.2.1.2 and 10.2.1.3.
func TestAssociation(t *testing.T) {
	zReady, yReady := reach(z, etcs.CS), reach(y, etcs.CS)
	for name, c := range map[string]struct {
		act  act
		want etcs.STMID
	}{
		"trackside: not in the table":          {cross(levelZ), z},
		"trackside: version 1 skips the table": {seq(yReady, func(r *rig) { r.Cross(shared, 1) }), guest},
		"trackside: the first available":       {seq(reach(x, etcs.CS), zReady, reach(y, etcs.CO), cross(shared)), z},
		"trackside: none available":            {seq(reach(z, etcs.CO), cross(shared)), y},
		"trackside: disconnected":              {seq(yReady, zReady, lose(y), cross(shared)), z},

		"driver: not in the table":    {choose(levelZ), z},
		"driver: the first available": {seq(reach(y, etcs.CO), zReady, choose(shared)), z},
		"driver: the first connected": {seq(reach(x, etcs.PO), reach(z, etcs.PO), choose(shared)), z},
		"driver: not a failed one":    {seq(reach(y, etcs.FA), reach(x, etcs.PO), choose(shared)), x},
		"driver: not an isolated one": {seq(reach(y, etcs.PO), isolate(y), reach(x, etcs.PO), choose(shared)), x},
		"driver: none connected":      {choose(shared), y},

		"kept from announcement to border": {seq(zReady, announce(shared), yReady, cross(shared)), z},
		"kept if never entered":            {seq(zReady, announce(shared), announce(level0), yReady, cross(shared)), z},
		"kept when the STM fails":          {seq(zReady, cross(shared), yReady, report(z, etcs.FA), choose(shared)), z},
		"ended by leaving the level":       {seq(zReady, cross(shared), yReady, cross(level1), cross(shared)), y},
		"ended by SB":                      {seq(zReady, cross(shared), yReady, mode(etcs.SB), choose(shared)), y},
		"ended by loss of power":           {seq(zReady, cross(shared), powerOff, choose(shared)), y},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, shareLevel)
			r.run(c.act)
			difftest.Assert(t, []etcs.STMID{c.want}, r.associated())
		})
	}
}

// SUBSET-035 10.1.1.2 and 10.1.1.3.
func TestUsable(t *testing.T) {
	for _, state := range allStates {
		r := newRig(t)
		r.reach(x, state)
		assert.Equal(t, state == etcs.CS || state == etcs.HS || state == etcs.DA, r.Usable(levelX.NTC, version2), state)
		r.run(lose(x))
		assert.False(t, r.Usable(levelX.NTC, version2), "%s, disconnected", state)
	}

	r := newRig(t, shareLevel)
	assert.False(t, r.Usable(shared.NTC, version2))
	r.reach(z, etcs.CS)
	assert.True(t, r.Usable(shared.NTC, version2), "asking associates nothing")
	assert.False(t, r.Usable(shared.NTC, 1), "version 1 skips the table")
	r.run(announce(shared), reach(y, etcs.CS), report(z, etcs.FA))
	assert.False(t, r.Usable(shared.NTC, version2), "the associated STM has failed")
}
