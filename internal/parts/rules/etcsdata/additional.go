package etcsdata

import (
	"fmt"
	"strconv"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

func additionalData(w *scene.Watch) {
	c := causesOf(w)
	known := func() bool { return c.driver.known() && c.track.known() }
	newFact(w, plan.PacketAdditionalData, always, "NID_ENGINE")
	trainNumber(c, newFact(w, plan.PacketAdditionalData, known, "NID_OPERATIONAL_STM"))
	adhesion(c, newFact(w, plan.PacketAdditionalData, known, "M_ADHESION"))
}

// numberCode is a train running number as SUBSET-058 8.1.70.1 codes it.
func numberCode(digits string) uint64 {
	code, _ := strconv.ParseUint((digits + "FFFFFFFF")[:8], 16, 32)
	return code
}

func trainNumber(c causes, f *fact) {
	const name = "NID_OPERATIONAL_STM"
	none := has(name, "there is no valid train running number", numberCode(""))
	f.may(none)
	// Until the driver enters one, it may come from another source on the train (SUBSET-026 3.18.4.5).
	var other content
	f.may(func(p codec.Packet) string {
		if other == nil && c.driver.last(0, dut.EnterTrainNumber) != nil {
			return none(p)
		}
		if other == nil {
			other = sameAs(p, name)
		}
		return other(p)
	})
	f.follows(c.driver, dut.EnterTrainNumber, func(a *action) content { return has(name, "the driver entered "+a.Text, numberCode(a.Text)) })
	c.track.onReceived = append(c.track.onReceived, func(a *airgap) {
		for _, p := range a.packets(trackTrainNumber) {
			f.may(has(name, "the RBC has sent another", value(p, "NID_OPERATIONAL")))
		}
	})
	c.status.onEntering(func() { // SUBSET-026 4.10.1.3; only a valid number has to be told
		f.may(none).optional = true
		if a := c.driver.last(0, dut.EnterTrainNumber); a != nil && c.status.modes.Value() == etcs.SB {
			f.may(has(name, "the driver entered "+a.Text, numberCode(a.Text)))
		}
	}, etcs.SB, etcs.SL)
}

// adhesion follows SUBSET-026 3.18.4.6.
func adhesion(c causes, f *fact) {
	slippery := has("M_ADHESION", "slippery rail was selected", 0)
	normal := has("M_ADHESION", "neither the driver nor the trackside has set slippery rail", 1)
	f.may(normal)
	f.follows(c.driver, dut.SelectSlippery, func(*action) content { return slippery })
	f.follows(c.driver, dut.SelectNonSlippery, func(*action) content { return normal })
	c.status.onEntering(func() { f.may(normal) }, etcs.SB, etcs.PS, etcs.SH, etcs.SL, etcs.NL)
	c.track.onReceived = append(c.track.onReceived, func(a *airgap) {
		if len(a.packets(trackNationalValues)) > 0 || !a.radio && a.from.id>>14 != c.track.groups[0].id>>14 {
			f.may(normal)
		}
	})
	known := f.open
	f.open = func() bool { return known() || c.track.has(0, trackAdhesion) }
}

// clockOf is the date and time of a packet or record, in SUBSET-027 4.2.3.3 and 4.2.3.4. It is false if a part is unknown.
func clockOf(year, month, day, hour, minute, second uint64) (time.Time, bool) {
	known := year < 100 && month >= 1 && month <= 12 && day >= 1 && hour < 24 && minute < 60 && second < 60
	return time.Date(2000+int(year), time.Month(month), int(day), int(hour), int(minute), int(second), 0, time.UTC), known
}

// oneClock holds the time in packet STM-177 against that of the records before and after it, so the clock may be set in between.
func oneClock(w *scene.Watch) {
	var latest record
	onAnyRecord(w, func(r record) { latest = r })
	onTold(w, func(p scene.Packet) {
		told, known := clockOf(p.Value("YEAR"), p.Value("MONTH"), p.Value("DAY"), p.Value("HOUR"), p.Value("MINUTES"), p.Value("SECONDS"))
		if earlier, has := p.STM.Told[p.ID]; !known || has && sameAs(earlier.Packet)(p.Packet) == "" {
			return
		}
		off := func(r record) (time.Duration, bool) {
			recorded, known := r.clock()
			return told.Sub(recorded) - (p.At - r.at), known && r.bits != nil
		}
		before := latest
		w.After(recordDelay(w), func() {
			early, _ := off(before)
			if late, known := off(latest); known && latest.at > p.At {
				judge(w, min(early.Abs(), late.Abs()) <= recordDelay(w)+time.Second,
					"%v was told the time %s, which is %v off the clock of the juridical records", p.STM, told.Format(time.DateTime), late.Abs().Round(time.Second))
			}
		})
	}, plan.PacketAdditionalData)
}

// oneIdentity compares NID_ENGINE on the bus, in the records and on the radio.
func oneIdentity(w *scene.Watch) {
	var identity uint64
	var source string
	see := func(value uint64, where string) {
		switch {
		case source == "":
			identity, source = value, where
		case value == identity:
			w.Kept()
		default:
			w.Broken("%s has NID_ENGINE=%d, but %s had %d", where, value, source, identity)
		}
	}
	onTold(w, func(p scene.Packet) { see(p.Value("NID_ENGINE"), fmt.Sprint("packet STM-177 to ", p.STM)) }, plan.PacketAdditionalData)
	onAnyRecord(w, func(r record) { see(r.engine(), "a juridical record") })
	onRadio(w, func(message bits, sent bool) {
		const offset, width = 8 + 10 + 32, 24 // SUBSET-026 8.4.4.7.1
		if sent && 8*len(message) >= offset+width {
			see(message.read(offset, width), "a message to the RBC")
		}
	})
}
