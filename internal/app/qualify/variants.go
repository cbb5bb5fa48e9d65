package qualify

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/qualify/freedom"
	"github.com/stmtest/stmtest/internal/plan"
)

const seeds = 4

// variant is a device that differs from the reference within the standards.
type variant struct {
	trial
	kind, detail string
}

func (o *observed) variants() (variants []variant) {
	for seed := range uint64(seeds) {
		t := o.trial
		t.settings.Seed += seed + 1
		variants = append(variants, variant{t, "seed", strconv.FormatUint(t.settings.Seed, 10)})
	}
	for _, style := range styles {
		t := o.trial
		t.tamper = func(t *tamperer) {
			replace(t, 0, func(_ time.Duration, message dut.Message) []dut.Event {
				id, packets := unpack(message)
				return style.write(o.scenario.Side, message.Link, id, packets)
			})
		}
		variants = append(variants, variant{t, style.kind, ""})
	}
	bundled := o.trial
	bundled.tamper = func(t *tamperer) { t.Device = bundling{t.Device} }
	variants = append(variants, variant{bundled, "packets bundled", ""})
	return slices.Concat(variants, o.timings(), o.identities(), o.options(), o.freedoms())
}

func (o *observed) freedoms() (variants []variant) {
	for _, free := range freedom.Variants(o.scenario.Side) {
		t := o.trial
		t.free, t.settings = &free, free.Settings(t.settings)
		variants = append(variants, variant{t, free.Name, ""})
	}
	return variants
}

func isReport(p codec.Packet) bool { return p.ID == plan.PacketStateReport }

// styles are other legal ways to write a message (SUBSET-058 6.1.4).
var styles = []struct {
	kind  string
	write func(side dut.Side, link dut.Link, id uint64, packets []codec.Packet) []dut.Event
}{
	{"one packet a message", func(_ dut.Side, link dut.Link, id uint64, packets []codec.Packet) (events []dut.Event) {
		report := slices.DeleteFunc(slices.Clone(packets), func(p codec.Packet) bool { return !isReport(p) })
		for _, packet := range packets {
			if !isReport(packet) || len(packets) == 1 {
				events = append(events, pack(link, id, slices.CompactFunc(append([]codec.Packet{packet}, report...), sameID)...)...)
			}
		}
		return events
	}},
	{"another order", func(_ dut.Side, link dut.Link, id uint64, packets []codec.Packet) []dut.Event {
		if first := packets[0].ID; first == plan.PacketVersion || first == plan.PacketDataFlag { // these must lead
			slices.Reverse(packets[1:])
		} else {
			slices.Reverse(packets)
		}
		return pack(link, id, packets...)
	}},
	{"padding of ones", func(_ dut.Side, link dut.Link, id uint64, packets []codec.Packet) []dut.Event {
		message := pack(link, id, packets...)[0].(dut.Message)
		decoded, _ := codec.STM.Decode(message.Data)
		message.Data[len(message.Data)-1] |= 1<<(8*len(message.Data)-decoded.Bits) - 1
		return []dut.Event{message}
	}},
	{"a non-standard packet", func(_ dut.Side, link dut.Link, id uint64, packets []codec.Packet) []dut.Event {
		own := codec.Packet{Fields: []codec.Field{{Name: "NID_PACKET", Value: 200}, {Name: "RAW_BYTE", Value: 0xA5}}}
		return pack(link, id, append(packets, own)...)
	}},
	{"repeated traffic", func(side dut.Side, link dut.Link, id uint64, packets []codec.Packet) []dut.Event {
		again := slices.DeleteFunc(slices.Clone(packets), func(p codec.Packet) bool { return !isReport(p) })
		if side == dut.Onboard && link.SAP == dut.SAPControl {
			again = slices.DeleteFunc(slices.Clone(packets), func(p codec.Packet) bool { return p.ID != plan.PacketStatus })
		}
		return append(pack(link, id, packets...), pack(link, id, again...)...)
	}},
}

func sameID(a, b codec.Packet) bool { return a.ID == b.ID }

// identities are other valid identities, addresses and safety levels.
func (o *observed) identities() (variants []variant) {
	const highID, highNTC = 200, 230
	for n, level := range []dut.SafetyLevel{dut.SL0, dut.SL2} {
		t := o.withSTM(func(stm *dut.STMOptions) {
			stm.Safety, stm.ID, stm.Address = level, etcs.STMID(n*highID), []dut.Address{70, 69}[n]
		})
		scenario := *o.scenario
		scenario.Setup.STMs = slices.Clone(scenario.Setup.STMs)
		t.scenario, t.settings.STMs, t.settings.NTCs = &scenario, map[plan.Role]etcs.STMID{}, map[plan.System]etcs.NTC{}
		for i, stm := range scenario.Setup.STMs {
			scenario.Setup.STMs[i].Safety = level
			t.settings.STMs[stm.Role] = highID + etcs.STMID(stm.Role)
		}
		for i, system := range scenario.Setup.Systems {
			t.settings.NTCs[system] = highNTC + etcs.NTC(i)
		}
		variants = append(variants, variant{t, "identities and safety level", fmt.Sprint("SL ", level)})
	}
	return variants
}

// options turns each option of the reference STM round.
func (o *observed) options() (variants []variant) {
	if o.scenario.Side != dut.STM {
		return nil
	}
	names := []string{"BIU", "TIU", "DMI", "JD", "closes_in_cs", "retries", "needs_data", "max_speed", "system_speed", "tests", "shows_data"}
	for i, name := range names {
		t := o.withSTM(func(s *dut.STMOptions) {
			option := []*bool{&s.BIU, &s.TIU, &s.DMI, &s.JD, &s.ClosesInCS, &s.Retries, &s.NeedsData, &s.MaxSpeed, &s.SystemSpeed, &s.Tests, &s.ShowsData}[i]
			*option = !*option
		})
		variants = append(variants, variant{t, "STM option", name})
	}
	return variants
}
