package stmctrl_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/etcs"
)

// outcome starts STM x in a state, and says whether an output stands at the end.
type outcome struct {
	from etcs.State
	act  act
	want bool
}

func observe(t *testing.T, output func(*rig) bool, outcomes map[string]outcome) {
	t.Helper()
	for name, o := range outcomes {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			r.reach(x, o.from)
			o.act(r)
			r.step()
			assert.Equal(t, o.want, output(r))
		})
	}
}

func braked(r *rig) bool { return r.result.EmergencyBrake }

// SUBSET-035 10.3.3.2.
func TestActive(t *testing.T) {
	observe(t, func(r *rig) bool { return r.STM(x).Active }, map[string]outcome{
		"in HS":                 {etcs.HS, seq(), false},
		"ordered to DA":         {etcs.HS, enter(levelX), true},
		"ordered conditionally": {etcs.DA, cross(levelY), true},
		"obeyed":                {etcs.DA, seq(cross(levelY), obey(x)), false},
		"ordered to CS":         {etcs.DA, cross(level1), false},
		"ordered to FA":         {etcs.DA, request(x, etcs.CS), false},
		"reports FA":            {etcs.DA, report(x, etcs.FA), false},
	})
}

// SUBSET-035 10.3.3.3. STM y is ready, so that 10.3.3.4 stays out.
func TestNationalTripBrake(t *testing.T) {
	border := seq(reach(y, etcs.CS), cross(levelY))
	tripped := seq(trip, border)
	observe(t, braked, map[string]outcome{
		"a trip without the order":         {etcs.DA, trip, false},
		"the order without a trip":         {etcs.DA, border, false},
		"an unconditional order":           {etcs.DA, seq(trip, cross(level1)), false},
		"trip, then order":                 {etcs.DA, tripped, true},
		"order, then trip":                 {etcs.DA, seq(border, trip), true},
		"the trip is 10 s old":             {etcs.DA, seq(trip, wait(ten), border), true},
		"the trip has lapsed":              {etcs.DA, seq(trip, wait(ten+tick), border), false},
		"held when the trip lapses":        {etcs.DA, seq(trip, wait(five), border, wait(ten)), true},
		"held at standstill":               {etcs.DA, seq(tripped, standstill), true},
		"released by CS":                   {etcs.DA, seq(tripped, obey(x)), false},
		"failed while moving":              {etcs.DA, seq(tripped, report(x, etcs.FA)), true},
		"trip and failure in one cycle":    {etcs.DA, seq(border, together(trip, report(x, etcs.FA))), true},
		"restarted while moving":           {etcs.DA, seq(tripped, connect(x, etcs.PO)), true},
		"failed, and the train stands":     {etcs.DA, seq(tripped, report(x, etcs.FA), standstill), false},
		"failed by F16, and still running": {etcs.DA, seq(tripped, wait(ten+tick), obey(y)), true},
	})
}

// SUBSET-035 10.3.3.4 to 10.3.3.6.
func TestAvailabilityBrake(t *testing.T) {
	observe(t, braked, map[string]outcome{
		"never connected": {etcs.NP, enter(levelX), true},
		"still starting":  {etcs.CO, together(choose(levelX), mode(etcs.SN)), true},
		"available":       {etcs.CS, enter(levelX), false},
		"not installed":   {etcs.NP, seq(reach(guest, etcs.DA), lose(guest)), false},
		"isolated":        {etcs.NP, seq(isolate(x), enter(levelX)), false},
		"mode NL":         {etcs.NP, together(choose(levelX), mode(etcs.NL)), false},
		"failed":          {etcs.DA, report(x, etcs.FA), true},
		"disconnected":    {etcs.DA, lose(x), true},

		"held at standstill":              {etcs.DA, seq(lose(x), standstill), true},
		"held in its other level":         {etcs.DA, seq(lose(x), cross(levelTwin)), true},
		"held if another is isolated":     {etcs.DA, seq(lose(x), isolate(y)), true},
		"held until DA is reported":       {etcs.NP, seq(enter(levelX), connect(x, etcs.PO), dataNeed(x, false), request(x, etcs.CO), obey(x), request(x, etcs.CS), obey(x)), true},
		"released by reconnecting in DA":  {etcs.DA, seq(lose(x), connect(x, etcs.DA)), false},
		"released by an ETCS level":       {etcs.DA, seq(lose(x), cross(level1)), false},
		"released by another STM's level": {etcs.DA, seq(reach(y, etcs.CS), lose(x), cross(levelY)), false},
		"released by leaving SN":          {etcs.DA, seq(lose(x), mode(etcs.SH)), false},
		"released by isolation":           {etcs.DA, seq(lose(x), isolate(x)), false},
		"applied again without isolation": {etcs.DA, seq(lose(x), isolate(x), isolate()), true},
	})
}

// SUBSET-035 10.3.3.8.
func TestNotAvailable(t *testing.T) {
	nonLeading := seq(wait(time.Minute), together(choose(levelX), mode(etcs.NL)))
	observe(t, func(r *rig) bool {
		id, shown := r.NotAvailable()
		assert.Equal(r.t, shown, id == x)
		return shown
	}, map[string]outcome{
		"in SN":            {etcs.DA, lose(x), true},
		"available again":  {etcs.DA, seq(lose(x), connect(x, etcs.DA)), false},
		"isolated":         {etcs.DA, seq(lose(x), isolate(x)), false},
		"not installed":    {etcs.NP, enter(etcs.National(etcs.NTC(guest))), false},
		"in NL, under 5 s": {etcs.CO, seq(nonLeading, wait(five-tick)), false},
		"in NL for 5 s":    {etcs.CO, seq(nonLeading, wait(five)), true},
		"in SL":            {etcs.CO, seq(together(choose(levelX), mode(etcs.SL)), wait(five)), false},
	})
}

// SUBSET-035 10.3.3.7.
func TestReconnection(t *testing.T) {
	accepts := func(state etcs.State) func(*rig) bool { return func(r *rig) bool { return r.Connect(x, state) } }
	observe(t, accepts(etcs.CS), map[string]outcome{
		"CS, not failed": {etcs.CS, lose(x), true},
		"CS, failed":     {etcs.FA, lose(x), false},
	})
	observe(t, accepts(etcs.PO), map[string]outcome{
		"PO, failed":                        {etcs.FA, lose(x), true},
		"PO, final":                         {etcs.CS, bar(x), false},
		"PO, final, the on-board restarted": {etcs.CS, seq(bar(x), powerOff), true},
	})
	observe(t, accepts(5), map[string]outcome{"a reserved state": {etcs.NP, seq(), false}})
}

// SUBSET-035 10.13.1.1.
func TestNationalTripValidity(t *testing.T) {
	observe(t, func(r *rig) bool { return r.InNationalTrip(r.now) }, map[string]outcome{
		"never sent": {etcs.DA, seq(), false},
		"10 s ago":   {etcs.DA, seq(trip, wait(ten)), true},
		"longer ago": {etcs.DA, seq(trip, wait(ten+tick)), false},
		"renewed":    {etcs.DA, seq(trip, wait(ten), trip, wait(ten)), true},
		"sent in HS": {etcs.HS, trip, false},
	})
}

// SUBSET-035 10.7.3.4 and 10.7.3.5.
func TestDataNeed(t *testing.T) {
	need := dataNeed(x, true)
	observe(t, func(r *rig) bool { return r.STM(x).NeedsData }, map[string]outcome{
		"in SN":                {etcs.DA, need, true},
		"in SB":                {etcs.CS, seq(mode(etcs.SB), need), false},
		"none needed":          {etcs.CS, dataNeed(x, false), false},
		"ended by data entry":  {etcs.CS, seq(need, func(r *rig) { r.EnterTrainData() }), false},
		"ended by failure":     {etcs.CS, seq(need, report(x, etcs.FA)), false},
		"ended by isolation":   {etcs.CS, seq(need, isolate(x)), false},
		"sent after a failure": {etcs.FA, need, false},
	})
}
