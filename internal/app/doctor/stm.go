package doctor

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// firstAddress is that of NID_STM 0 (SUBSET-035 6.4).
const firstAddress = 70

// answers picks what an STM sends only once it has heard the on-board (SUBSET-035 8.2.1).
var answers = either(carries(trace.Out, plan.PacketDataNeed), carries(trace.Out, plan.PacketStateRequest))

func (e *examination) stm() {
	declared := e.settings.STM != nil
	if !declared {
		e.settings.STM = &dut.STMOptions{Address: firstAddress, Safety: dut.SL4}
	}
	t := trial{name: "start-up", setup: standing(level0, etcs.SB, etcs.PO), enough: func(s *evidence) bool {
		return s.has(answers) || !declared && e.stranger(s) != nil
	}}
	seen := e.try(t)
	for range 2 { // Its request tells its address, and its first message its NID_STM.
		if other := e.stranger(seen); !declared && other != nil {
			e.settings.STM = other
			seen = e.try(t)
		}
	}
	if e.power(seen, "the STM's request for its control connection", answers) {
		e.stmBus(seen)
		e.stmNational()
	}
}

// stranger returns the STM that was heard on the control connection, if it is not the one expected.
func (e *examination) stranger(seen *evidence) *dut.STMOptions {
	expected := e.settings.STM
	var other *dut.STMOptions
	for _, entry := range seen.events {
		heard := *expected
		switch event := entry.Event.(type) {
		case dut.Connect:
			if event.SAP == dut.SAPControl && event.STM != expected.Address {
				heard.Address, heard.ID, heard.Safety = event.STM, etcs.STMID(max(event.STM, firstAddress)-firstAddress), event.Safety
				other = &heard
			}
		case dut.Message:
			if event.STM != expected.Address || !version(entry) {
				continue
			}
			if heard.ID = etcs.STMID(event.Data[0]); heard.ID == expected.ID {
				return nil
			}
			other = &heard
		}
	}
	return other
}

func (e *examination) stmBus(seen *evidence) {
	stm := e.settings.STM
	asks := passes(trace.Out, func(c dut.Connect) bool { return c.SAP == dut.SAPControl && c.Onboard == dut.ControlAddress })
	switch other := e.stranger(seen); {
	case other != nil:
		e.fails(Bus, "power on", fmt.Sprintf("NID_STM %d at address %d, as in the profile", stm.ID, stm.Address),
			fmt.Sprintf("NID_STM %d at address %d", other.ID, other.Address))
	case seen.has(answers):
		e.works(Bus, "STM %d connects from address %d, and answers after the version check", stm.ID, stm.Address)
	case !seen.has(asks):
		e.fails(Bus, "power on", "a request for the control connection (address 2, SAP 33)", seen.onBus())
	case !seen.has(version):
		e.fails(Bus, "the acceptance of its control connection", "its version (packet STM-1)", seen.onBus())
	default:
		e.fails(Bus, "the on-board's version, addresses and status (packets STM-1, 2 and 5)", "its need for data (packet STM-181)", seen.harness(seen.onBus()))
	}
}

// stmNational trips the active STM and, as not every STM has a trip procedure, then has it fail.
func (e *examination) stmNational() {
	const toFailure = 10 * time.Second
	if !e.due(National, Bus) {
		return
	}
	given := func(event dut.NationalEvent) test {
		return passes(trace.In, func(n dut.National) bool { return n.Event == event })
	}
	tripped := func(s *evidence) bool { return s.after(given(dut.TripStarts)).has(carries(trace.Out, plan.PacketTrip)) }
	failed := func(s *evidence) bool {
		leaves := passes(trace.Out, func(d dut.Disconnect) bool { return d.SAP == dut.SAPControl })
		return s.after(given(dut.Failure)).has(either(tells(plan.PacketStateReport, "NID_STMSTATE", uint64(etcs.FA)), leaves))
	}
	t := trial{name: "national events", setup: standing(levelNTC, etcs.SN, etcs.DA), enough: func(s *evidence) bool { return tripped(s) || failed(s) }}
	sent := "national with the event failure, in state DA"
	if !e.settings.STM.NoTrip {
		t.stimuli = append(t.stimuli, at(0, plan.Input{Event: dut.National{Event: dut.TripStarts}}))
		sent = "national with the events trip_starts and failure, in state DA"
	}
	t.stimuli = append(t.stimuli, at(toFailure, plan.Input{Event: dut.National{Event: dut.Failure}}))
	switch seen := e.try(t); {
	case tripped(seen):
		e.works(National, "the STM reports the start of its trip procedure")
	case failed(seen) && e.settings.STM.NoTrip:
		e.works(National, "the STM fails when it is told to")
	case failed(seen):
		e.works(National, "the STM fails when it is told to, but trip_starts brought no packet STM-18")
	case !seen.reached:
		e.untried(National, seen.harness("the STM did not reach state DA"))
	default:
		e.fails(National, sent, "packet STM-18, a report of FA, or the end of the control connection", "none of them")
	}
}
