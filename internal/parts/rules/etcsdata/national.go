package etcsdata

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

// defaults are the values of SUBSET-026 A.3.2, as packet STM-178 has them.
var defaults = sync.OnceValue(func() (p codec.Packet) {
	for _, f := range plan.Usual(plan.PacketNationalValues)[0].Fields {
		p.Fields = append(p.Fields, codec.Field{Name: f.Name, Value: f.Number})
	}
	return p
})

func nationalValues(w *scene.Watch) {
	track := tracksideOf(w)
	f := newFact(w, plan.PacketNationalValues, track.known)
	fallBack := valuesOf(defaults(), "the default value")
	if f.may(fallBack); w.Profile.Onboard.KeepsData {
		f.claims[0].wrong = f.anyValue(forever)
	}
	var sets []codec.Packet
	claims := map[*airgap]*claim{}
	track.onReceived = append(track.onReceived, func(a *airgap) {
		for _, set := range a.packets(trackNationalValues) {
			sets, claims[a] = append(sets, set), f.may(valuesOf(set, "the trackside's value"))
		}
		foreign := func(set codec.Packet) bool { return !hasField(set, "NID_C", value(a, "NID_C")) }
		if !a.radio && (slices.ContainsFunc(sets, foreign) || w.Profile.Onboard.KeepsData && sets == nil) { // SUBSET-026 3.18.2.5
			f.may(fallBack)
			if len(sets) > 0 { // it may not be applicable yet
				f.may(valuesOf(sets[len(sets)-1], "the trackside's value"))
			}
		}
	})
	track.onSure = append(track.onSure, func(a *airgap) {
		for _, set := range a.packets(trackNationalValues) {
			if track.applies(set) && slices.Contains([]uint64{0, atOnce}, value(set, "D_VALIDNV")) && hasField(set, "NID_C", value(a, "NID_C")) {
				f.confirm(claims[a])
			}
		}
	})
}

// valuesOf wants the national values of a set, in any scale. One that the set lacks, as in system version 1, is free.
func valuesOf(set codec.Packet, source string) content {
	const infinite = 32767
	return func(p codec.Packet) string {
		for i, f := range p.Fields {
			wanted, given := set.Get(f.Name)
			switch unlimited := f.Name == "D_NVROLL" || f.Name == "D_NVSTFF"; {
			case !given || !strings.Contains(f.Name, "_NV"):
			case f.Name == "Q_NVKINT":
				return factorsOf(set, p.Fields[i:], source)
			case f.Name[0] == 'D' && (!unlimited || f.Value != infinite && wanted != infinite):
				if metres(p, f.Name) != metres(set, f.Name) {
					return fmt.Sprintf("%s, but %s is %g m", written(f), source, metres(set, f.Name))
				}
			case f.Value != wanted:
				return fmt.Sprintf("%s, but %s is %d", written(f), source, wanted)
			}
		}
		return ""
	}
}

// factorsOf compares the integrated correction factors. Where the set has none, the default ones may be spelt out.
func factorsOf(set codec.Packet, told []codec.Field, source string) string {
	wanted := set.Fields[slices.IndexFunc(set.Fields, func(f codec.Field) bool { return f.Name == "Q_NVKINT" }):]
	if wanted[0].Value == 0 {
		const because = "the default factors apply"
		return allOf(has("M_NVKVINT", because, 35), has("M_NVKRINT", because, 18), has("M_NVKTINT", because, 22))(codec.Packet{Fields: told})
	}
	for i, f := range told[:min(len(told), len(wanted))] {
		if f.Value != wanted[i].Value {
			return fmt.Sprintf("%s, but %s is %d", written(f), source, wanted[i].Value)
		}
	}
	return ""
}
