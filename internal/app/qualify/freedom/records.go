package freedom

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

// The records of SUBSET-027 4.2.4.6, 4.2.4.9 and 4.2.4.10.
const (
	telegramRecord = 6
	fromRBCRecord  = 9
	toRBCRecord    = 10
)

// recordAirgap records the telegrams and radio messages that cross the port, in place of those that the reference has seen.
// Each gets the header of the reference's own record for it, or else the latest.
func recordAirgap(s *shim.Shim, settings plan.Settings) {
	const wait = 250 * time.Millisecond
	var latest []byte
	dropped, droppedAt := map[byte][]byte{}, map[byte]time.Duration{}
	shim.OnOutput(s, func(r dut.Record) {
		if latest = r.Data; slices.Contains([]byte{telegramRecord, fromRBCRecord, toRBCRecord}, r.Data[0]) {
			dropped[r.Data[0]], droppedAt[r.Data[0]] = r.Data, s.Now()
		} else {
			s.Emit(r)
		}
	})
	record := func(id byte, payload []byte) {
		at := s.Now()
		s.After(wait, func() {
			model := latest
			if dropped[id] != nil && droppedAt[id] >= at {
				model = dropped[id]
			}
			decoded, err := codec.Juridical.Decode(model)
			if err != nil { // it has no power yet
				return
			}
			header := slices.Delete(decoded.Fields[:slices.IndexFunc(decoded.Fields, named("M_MODE"))+1], 1, 2) // without L_MESSAGE
			if header[0].Value = uint64(id); id != telegramRecord {
				header = append(header, codec.Field{Name: "NID_C", Value: uint64(settings.Contact().Country)}, codec.Field{Name: "NID_RBC", Value: uint64(settings.Contact().ID)})
			}
			data, err := codec.JuridicalRecord(header, payload)
			if err != nil {
				panic(err)
			}
			s.Emit(dut.Record{Data: data})
		})
	}
	radio := func(id byte, pass func(dut.Event)) func(dut.Radio) {
		return func(r dut.Radio) {
			if pass(r); r.Event == dut.RadioMessage {
				record(id, r.Data)
			}
		}
	}
	shim.OnInput(s, func(b dut.Balise) { s.Give(b); record(telegramRecord, b.Data) })
	shim.OnInput(s, radio(fromRBCRecord, s.Give))
	shim.OnOutput(s, radio(toRBCRecord, s.Emit))
}

// languageSelected is a value of M_DRIVERACTIONS (SUBSET-027 4.2.4.11).
const languageSelected = 29

// hideRecord drops the first record of a driver's action, which was slipped in.
func hideRecord(s *shim.Shim, action uint64) {
	const actionRecord = 11
	hidden := false
	shim.OnOutput(s, func(r dut.Record) {
		if !hidden && r.Data[0] == actionRecord {
			decoded, _ := codec.Juridical.Decode(r.Data) // the reference has encoded it
			if recorded, _ := decoded.Get("M_DRIVERACTIONS"); recorded == action {
				hidden = true
				return
			}
		}
		s.Emit(r)
	})
}

// rewriteHeaders gives some variables of each record's header fixed values.
func rewriteHeaders(s *shim.Shim, values map[string]uint64) {
	var places []codec.Field
	shim.OnOutput(s, func(r dut.Record) {
		if places == nil {
			decoded, _ := codec.Juridical.Decode(r.Data) // the reference has encoded it
			for name := range values {
				places = append(places, decoded.Fields[slices.IndexFunc(decoded.Fields, named(name))])
			}
		}
		data := slices.Clone(r.Data)
		for _, f := range places {
			for i := range f.Width {
				at, bit := f.Offset+i, byte(values[f.Name]>>(f.Width-1-i)&1)
				data[at/8] = data[at/8]&^(0x80>>(at%8)) | bit<<(7-at%8)
			}
		}
		s.Emit(dut.Record{Data: data})
	})
}
