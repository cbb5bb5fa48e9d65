package etcsdata

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

// parcel is a packet 44 for a national system.
type parcel struct {
	codec.Packet
	in *airgap
	// stms are those that SUBSET-035 10.2.1.2 can associate with the system. It is nil if the look-up table is not known.
	stms      []etcs.STMID
	delivered bool
}

func airgapData(w *scene.Watch) {
	track, meter := tracksideOf(w), odometerOf(w)
	var parcels []*parcel
	track.onReceived = append(track.onReceived, func(a *airgap) { parcels = append(parcels, parcelsOf(w, a)...) })
	track.onSure = append(track.onSure, func(a *airgap) {
		for _, sent := range parcels {
			if sent.in == a && track.applies(sent.Packet) {
				sent.owe(w)
			}
		}
	})
	onTold(w, func(p scene.Packet) {
		if !track.known() {
			return
		}
		var data bits
		for _, f := range p.Fields {
			if f.Name == "M_DATA" {
				data = append(data, byte(f.Value))
			}
		}
		same := slices.DeleteFunc(slices.Clone(parcels), func(sent *parcel) bool {
			return sent.delivered || !data.holds(0, sent.Fields) || uint64(len(data)) != (value(sent, "L_PACKET")+7)/8
		})
		if len(same) == 0 {
			w.Broken("%v was sent airgap data that is no packet 44 which the trackside has sent for a national system, or has had it already", p.STM)
			return
		}
		// An earlier packet with the same bits may have been rejected.
		sent := same[max(0, slices.IndexFunc(same, func(sent *parcel) bool { return sent.in.at >= lately(w) }))]
		sent.delivered = true
		sent.check(w, p, meter)
	}, plan.PacketAirgap)
}

// parcelsOf leaves out the infill information, which follows a packet 136 (SUBSET-035 10.11.1.1.1).
func parcelsOf(w *scene.Watch, a *airgap) (parcels []*parcel) {
	const forNationalSystem = 102
	for _, p := range a.Packets {
		if p.ID == trackInfill {
			break
		}
		if p.ID != trackOutsideData || value(p, "NID_XUSER") != forNationalSystem {
			continue
		}
		sent := &parcel{Packet: p, in: a}
		if ntc, named := p.Get("NID_NTC"); named && configured(w) {
			for _, e := range w.Config.LookUp {
				if uint64(e.NTC) == ntc {
					sent.stms = append(sent.stms, e.STM)
				}
			}
			if sent.stms == nil || a.radio || tracksideOf(w).sent(0, func(o *airgap) bool { return !o.radio && !ofVersion2(o.Message) }) {
				sent.stms = append(sent.stms, etcs.STMID(ntc))
			}
		}
		parcels = append(parcels, sent)
	}
	return parcels
}

// owe demands the delivery if every STM that can be the addressee is there.
func (sent *parcel) owe(w *scene.Watch) {
	w.After(w.Reaction(), func() {
		absent := func(id etcs.STMID) bool {
			return w.STM(id) == nil || !listening(w, w.STM(id), dut.SAPControl, sent.in.at)
		}
		if sent.stms != nil && !slices.ContainsFunc(sent.stms, absent) {
			judge(w, sent.delivered, "%v was not sent the airgap data for NTC %d within %v of its balise group", w.STM(sent.stms[0]), value(sent, "NID_NTC"), w.Reaction())
		}
	})
}

func (sent *parcel) check(w *scene.Watch, p scene.Packet, meter *odometer) {
	if sent.stms != nil && !slices.Contains(sent.stms, p.STM.ID) {
		w.Broken("%v was sent the airgap data for NTC %d, which it does not serve", p.STM, value(sent, "NID_NTC"))
		return
	}
	if from := sent.in.from; from != nil && from.read > 0 && meter.latest.known {
		ahead := meter.latest.places.minus(exactly(from.place))
		told := centimetres(meter.latest.estimate - int32(p.Value("D_ESTODO_BG")))
		if !ahead.widened(distanceError(trainOf(w).way(from.at))).has(told) {
			w.Broken("%v was sent airgap data whose D_ESTODO_BG is %.1f m behind the odometer's last reading, but the balise group is %.1f m behind that", p.STM, told, ahead.most)
			return
		}
	}
	w.Kept()
}
