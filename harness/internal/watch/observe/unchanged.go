package observe

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// lasting follows what a case must leave as it found it.
type lasting struct {
	// wasOpen is each connection when the case began.
	wasOpen                      [plan.MaxRole + 1][plan.Odometer]bool
	additional, national, brakes toldValues
	odometer, referenceTime      *time.Duration
	end                          time.Duration
}

// toldValues is a packet as last told to any STM, and the last change of it in the case.
type toldValues struct {
	fields []codec.Field
	change string
}

var clockVariables = []string{"YEAR", "MONTH", "DAY", "HOUR", "MINUTES", "SECONDS", "TTS"}

func (l *lasting) values(id codec.PacketID) *toldValues {
	switch id {
	case plan.PacketAdditionalData:
		return &l.additional
	case plan.PacketBrakeStatus:
		return &l.brakes
	}
	return &l.national
}

func (v *View) seeValues(p Packet) {
	told := v.lasting.values(p.ID)
	fields := slices.DeleteFunc(slices.Clone(p.Fields), func(f codec.Field) bool { return slices.Contains(clockVariables, f.Name) })
	if v.began && told.fields != nil && !sameValues(told.fields, fields) {
		told.change = p.STM.String() + " was told " + Describe(p.Packet)
	}
	told.fields = fields
}

func (v *View) noteConnections() {
	for role := plan.Role(1); role <= plan.MaxRole; role++ {
		for on := range plan.Odometer {
			v.lasting.wasOpen[role][on] = v.Open(role, on)
		}
	}
}

// End gives the time at which the end conditions are observed.
func (v *View) End(at time.Duration) { v.lasting.end = at }

// LeftToAdaptor says whether a condition is about the safety layers, and these end in the adaptor.
func (v *View) LeftToAdaptor(condition plan.Condition) bool {
	return condition == plan.StillMulticast{ReferenceTime: true} && v.info.Bus != dut.FDL
}

func (v *View) connectionsUnchanged(c plan.ConnectionsUnchanged) Finding {
	for _, role := range c.STMs {
		for on, was := range v.lasting.wasOpen[role] {
			if on := plan.Connection(on); v.Open(role, on) != was && !slices.Contains(c.Except, on) {
				return found(false, fmt.Sprintf("%v has %v %s before T0", role, on, either(was, "closed, which was open", "open, which was closed")))
			}
		}
	}
	return found(true, "each connection is as before T0")
}

func (v *View) valuesUnchanged(c plan.ValuesUnchanged) Finding {
	change := v.lasting.values(c.Packet).change
	return found(change == "", cmp.Or(change, "no STM was told of a change"))
}

func (v *View) stillMulticast(c plan.StillMulticast) Finding {
	last := v.lasting.odometer
	if c.ReferenceTime {
		last = v.lasting.referenceTime
	}
	if last == nil {
		return found(false, "it was never multicast")
	}
	silence := v.lasting.end - *last
	return found(silence <= c.Silence(), fmt.Sprintf("it was last multicast %v before the end", result.Milliseconds(silence)))
}
