package tests

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/link/safety"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// deviant is a reference with one behaviour changed, and the verdict that it has earned in a scenario.
type deviant struct {
	scenario string
	// declared changes the profile, and built the STM itself where that differs from its profile.
	declared, built func(*dut.STMOptions)
	behave          func(*shim.Shim)
	// layered puts safety layers under it, and seen changes what the harness gets from those.
	layered bool
	seen    func(*shim.Shim)

	verdict result.Verdict
	reason  string
}

func tryDeviants(t *testing.T, deviants map[string]deviant) {
	t.Helper()
	for name, d := range deviants {
		t.Run(name, func(t *testing.T) {
			s := scenario(t, d.scenario)
			with := settings(s, 1)
			if d.declared != nil {
				d.declared(with.STM)
			}
			built, inner := *with.STM, reference.NewOnboard()
			if d.built != nil {
				d.built(&built)
			}
			if s.Side == dut.STM {
				inner = reference.NewSTM(built)
			}
			subject := shim.Around(inner, d.behave, nil)
			if d.layered {
				subject = safety.Below(subject)
				with.Probe = &plan.Probe{Wrap: func(port dut.Device, _ *plan.Identities) dut.Device { return shim.Around(port, d.seen, nil) }}
			}
			outcome, _ := harness.Run(t.Context(), s, subject, with)
			assert.Equal(t, d.verdict, outcome.Verdict, outcome.Reason)
			assert.Contains(t, outcome.Reason, d.reason)
		})
	}
}

// onLetters has change pass on whatever is to take the place of each message from the device.
func onLetters(change func(*shim.Shim, shim.Letter)) func(*shim.Shim) {
	return func(s *shim.Shim) { shim.OnOutput(s, func(m dut.Message) { change(s, shim.Open(m)) }) }
}

// dropping leaves out the messages from the device that pass a test.
func dropping(test func(shim.Letter) bool) func(*shim.Shim) {
	return onLetters(func(s *shim.Shim, letter shim.Letter) {
		if !test(letter) {
			s.Emit(letter.Message())
		}
	})
}

// onceAfter adds events to the first message from the device that passes a test.
func onceAfter(test func(shim.Letter) bool, events func(shim.Letter) []dut.Event) func(*shim.Shim) {
	return func(s *shim.Shim) {
		done := false
		onLetters(func(s *shim.Shim, letter shim.Letter) {
			if s.Emit(letter.Message()); !done && test(letter) {
				done = true
				for i, event := range events(letter) {
					s.After(time.Duration(i)*200*ms, func() { s.Emit(event) })
				}
			}
		})(s)
	}
}

func having(id codec.PacketID) func(shim.Letter) bool {
	return func(letter shim.Letter) bool { return letter.Find(id) != nil }
}

func reporting(state etcs.State, saps ...dut.SAP) func(shim.Letter) bool {
	return func(letter shim.Letter) bool {
		report := letter.Find(plan.PacketStateReport)
		if report == nil {
			return false
		}
		value, _ := report.Get("NID_STMSTATE")
		return etcs.State(value) == state && (saps == nil || slices.Contains(saps, letter.Link.SAP))
	}
}

// The SAPs and addresses are those at each end of the ranges in SUBSET-035 6.5.1.5 and 6.4.1.1.
func TestOnlyImplementersSAPsAndAddressesAreLeftAlone(t *testing.T) {
	stmTo := func(address dut.Address, sap dut.SAP) func(*shim.Shim) {
		return onceAfter(having(plan.PacketVersion), func(letter shim.Letter) []dut.Event {
			link := dut.Link{STM: letter.Link.STM, Onboard: address, SAP: sap}
			return []dut.Event{dut.Connect{Link: link}, dut.Message{Link: link, Data: []byte{1}}}
		})
	}
	onboardTo := func(address dut.Address, sap dut.SAP) func(*shim.Shim) {
		return onceAfter(having(plan.PacketAddresses), func(shim.Letter) []dut.Event {
			return []dut.Event{dut.Message{Link: dut.Link{STM: address, Onboard: dut.ControlAddress, SAP: sap}, Data: []byte{1}}}
		})
	}
	for _, c := range []struct {
		address dut.Address
		saps    []dut.SAP
		verdict result.Verdict
	}{
		{5, []dut.SAP{8, 31, 40, 47}, result.Pass},
		{5, []dut.SAP{3, 6, 7, 32, 34, 36, 39, 48, 62, dut.SAPTIU}, result.Fail},
		{20, []dut.SAP{dut.SAPTIU}, result.Pass}, {49, []dut.SAP{dut.SAPControl}, result.Pass},
		{19, []dut.SAP{dut.SAPTIU}, result.Fail}, {50, []dut.SAP{dut.SAPControl}, result.Fail},
	} {
		for _, sap := range c.saps {
			t.Log("address", c.address, "SAP", sap)
			tryDeviants(t, map[string]deviant{
				"STM":      {scenario: "5a.1-stm", behave: stmTo(c.address, sap), verdict: c.verdict},
				"on-board": {scenario: "5a.1-onboard", behave: onboardTo(c.address, sap), verdict: c.verdict},
			})
		}
	}
}

func TestOnlyDeclaredSTMsShareTheUnit(t *testing.T) {
	others := func(o *dut.STMOptions) { o.Others = []etcs.STMID{21} }
	alsoAs := func(id uint64) func(*shim.Shim) {
		return onceAfter(having(plan.PacketVersion), func(letter shim.Letter) []dut.Event {
			letter.STM = id
			return []dut.Event{letter.Message(), letter.With(shim.Packet(plan.StateReport(etcs.FA))).Message()}
		})
	}
	tryDeviants(t, map[string]deviant{
		"the other one fails": {scenario: "5a.1-stm", declared: others, behave: alsoAs(21), verdict: result.Pass},
		"an undeclared one":   {scenario: "5a.1-stm", declared: others, behave: alsoAs(22), verdict: result.Fail, reason: "has NID_STM 22, not 20"},
		"the other one reports in its place": {scenario: "5a.1-stm", declared: others, verdict: result.Fail, reason: "reports HS",
			behave: onLetters(func(s *shim.Shim, letter shim.Letter) {
				if reporting(etcs.HS)(letter) {
					letter.STM = 21
				}
				s.Emit(letter.Message())
			})},
	})
}

func TestOnlyTheActiveChannelIsTheDMI(t *testing.T) {
	second := dut.Link{STM: fullSTM.Address, Onboard: 5, SAP: dut.SAPDMI2}
	text := shim.Packet(plan.Written(38, "NID_XMESSAGE=1 M_XATTRIBUTE=0 Q_ACK=0 L_TEXT=0"))
	onSecond := func(packets ...codec.Packet) func(*shim.Shim) {
		return onceAfter(reporting(etcs.HS, dut.SAPControl), func(letter shim.Letter) []dut.Event {
			letter.Link = second
			first := append([]codec.Packet{shim.Packet(plan.Usual(plan.PacketVersion)[0]), letter.Packets[0]}, packets...)
			return []dut.Event{dut.Connect{Link: second, Safety: fullSTM.Safety}, letter.With(first...).Message(), dut.Disconnect{Link: second}}
		})
	}
	alwaysSecond := func(s *shim.Shim) {
		shim.OnInput(s, func(m dut.Message) {
			if letter := shim.Open(m); having(plan.PacketDMIChannel)(letter) {
				shim.Set(letter.Find(plan.PacketDMIChannel), "NID_DMICHANNEL", 2)
				m = letter.Message()
			}
			s.Give(m)
		})
	}
	tryDeviants(t, map[string]deviant{
		"another is opened and closed": {scenario: "5c.1-stm-new", behave: onSecond(), verdict: result.Pass},
		"an object on another":         {scenario: "5c.1-stm-new", behave: onSecond(text), verdict: result.Fail, reason: "STM-38 on channel 2, which is not the active one"},
		"another in its place":         {scenario: "2a.10-stm", behave: alwaysSecond, verdict: result.Fail, reason: "DMI channel 2, which is not the active one"},
		"another before it is told": {scenario: "2a.7-stm-sl", verdict: result.Fail, reason: "connects to DMI", behave: func(s *shim.Shim) {
			shim.OnInput(s, func(m dut.Message) {
				if letter := shim.Open(m); having(plan.PacketAddresses)(letter) {
					s.Give(letter.With(append(letter.Packets, shim.Packet(plan.Written(plan.PacketDMIChannel, "NID_DMICHANNEL=2")))...).Message())
				} else if having(plan.PacketDMIChannel)(letter) {
					s.Give(letter.With(letter.Packets[0]).Message())
				} else {
					s.Give(m)
				}
			})
		}},
	})
}

func TestASignOfLifeComesAfterTheClosing(t *testing.T) {
	noIdle := func(s *shim.Shim) { shim.OnOutput(s, func(trace.Idle) {}) }
	afterDA := func(after time.Duration) func(*shim.Shim) {
		return func(s *shim.Shim) {
			active := false
			onLetters(func(s *shim.Shim, letter shim.Letter) {
				active = active || reporting(etcs.DA)(letter)
				if s.Emit(letter.Message()); active && reporting(etcs.CS, dut.SAPControl)(letter) {
					s.After(after, func() { s.Emit(letter.Message()) })
				}
			})(s)
		}
	}
	const id, step = "5d.1-stm-old", "an idle message comes on control"
	tryDeviants(t, map[string]deviant{
		"data in time":          {scenario: id, layered: true, seen: noIdle, behave: afterDA(9 * time.Second), verdict: result.Pass},
		"data too late":         {scenario: id, layered: true, seen: noIdle, behave: afterDA(11 * time.Second), verdict: result.Fail, reason: step},
		"only its report of CS": {scenario: id, layered: true, seen: noIdle, behave: afterDA(300 * ms), verdict: result.Fail, reason: step},
	})
}

func TestSilenceIsForAFailedSTMAlone(t *testing.T) {
	hangsUp := func(state etcs.State) func(*shim.Shim) {
		return onLetters(func(s *shim.Shim, letter shim.Letter) {
			if reporting(state)(letter) {
				s.Emit(dut.Disconnect{Link: letter.Link})
			} else {
				s.Emit(letter.Message())
			}
		})
	}
	deaf := func(s *shim.Shim) {
		shim.OnInput(s, func(m dut.Message) {
			if letter := shim.Open(m); !having(plan.PacketStateOrder)(letter) || !having(plan.PacketStatus)(letter) {
				s.Give(m)
			}
		})
	}
	tryDeviants(t, map[string]deviant{
		"no report where it is optional": {scenario: "3i.1-stm", behave: hangsUp(etcs.FA), verdict: result.Pass},
		"no report where it is printed":  {scenario: "9b.1-stm", behave: hangsUp(etcs.FA), verdict: result.Fail, reason: "reports FA"},
		"silent, but not failed":         {scenario: "3i.1-stm", behave: deaf, verdict: result.Fail, reason: "does not report CS"},
		"hangs up in another state":      {scenario: "3b.1-stm", behave: hangsUp(etcs.HS), verdict: result.Fail, reason: "reports HS"},
	})
}

func TestAListOfConnectionsBindsEachOfThem(t *testing.T) {
	keeps := func(kept dut.Functions) func(*dut.STMOptions) { return func(o *dut.STMOptions) { o.KeepsInCS = kept } }
	biu, id := keeps(dut.Functions{BIU: true}), "5c.1-stm-old"
	afterDA := func(test func(shim.Letter) bool) func(*shim.Shim) {
		active := false
		return dropping(func(letter shim.Letter) bool {
			active = active || reporting(etcs.DA)(letter)
			return active && test(letter)
		})
	}
	tryDeviants(t, map[string]deviant{
		"as declared":     {scenario: id, layered: true, declared: biu, verdict: result.Pass},
		"closes one more": {scenario: id, layered: true, declared: biu, built: keeps(dut.Functions{}), verdict: result.Fail, reason: "has BIU closed"},
		"keeps one more":  {scenario: id, layered: true, declared: biu, built: keeps(dut.Functions{BIU: true, JD: true}), verdict: result.Fail, reason: "has JD open"},
		"no report on the kept one": {scenario: "4a.2-stm", declared: biu, behave: afterDA(reporting(etcs.CS, dut.SAPBIU)),
			verdict: result.Fail, reason: "(of these, BIU)"},
	})
}

func TestDAIsReportedOnWhateverIsOpen(t *testing.T) {
	staysClosed := func(s *shim.Shim) {
		closed := map[dut.Link]bool{}
		shim.OnOutput(s, func(d dut.Disconnect) { closed[d.Link] = true; s.Emit(d) })
		shim.OnOutput(s, func(c dut.Connect) {
			if !closed[c.Link] {
				s.Emit(c)
			}
		})
	}
	tryDeviants(t, map[string]deviant{
		"not opened again":         {scenario: "1a.4-stm", behave: staysClosed, verdict: result.Pass},
		"opened again, but silent": {scenario: "1a.4-stm", behave: dropping(reporting(etcs.DA, dut.SAPJD)), verdict: result.Fail, reason: "has reported HS on JD"},
	})
}

func TestDataEntryOfAnSTM(t *testing.T) {
	values := func(second string) func(*dut.STMOptions) {
		return func(o *dut.STMOptions) { o.Data = []dut.DataItem{{ID: 1, Value: "Freight"}, {ID: 2, Value: second}} }
	}
	onlySecond := func(o *dut.STMOptions) { o.Data = []dut.DataItem{{ID: 2, Value: "999"}} } // the reference takes up to 250
	hasty := func(s *shim.Shim) {
		onLetters(func(s *shim.Shim, letter shim.Letter) {
			inDE := reporting(etcs.DE, dut.SAPControl)(letter)
			if !inDE || !having(plan.PacketStateRequest)(letter) {
				s.Emit(letter.Message())
			}
			if inDE && len(letter.Packets) == 1 {
				s.Emit(letter.With(letter.Packets[0], shim.Packet(plan.StateRequest(etcs.CS))).Message())
			}
		})(s)
	}
	tryDeviants(t, map[string]deviant{
		"takes the profile's values":       {scenario: "10a.1-stm", declared: values("120"), verdict: result.Pass},
		"refuses the profile's values":     {scenario: "10a.1-stm", declared: values("999"), verdict: result.Fail, reason: "of T30"},
		"refuses, and one is not declared": {scenario: "10a.1-stm", declared: onlySecond, verdict: result.Inconclusive, reason: "no value for NID_DATA [1]"},
		"refuses in the preamble":          {scenario: "5a.1-stm", declared: values("999"), verdict: result.Pass},
		"requests CS before its data":      {scenario: "10a.1-stm", behave: hasty, verdict: result.Fail, reason: "requests CS in state DE"},
		"the same in the preamble":         {scenario: "5a.1-stm", behave: hasty, verdict: result.Fail, reason: "stm-request-has-cause"},
		"never ends its entry": {scenario: "1a.2-stm-aco", declared: func(o *dut.STMOptions) { o.NeedsData = false },
			behave: dropping(having(plan.PacketDataRequest)), verdict: result.Fail, reason: "STM-179"},
	})
}

func TestThePreambleOfAnSTMSaysWhatItMissed(t *testing.T) {
	given := func(event dut.NationalEvent, then func(*shim.Shim)) func(*shim.Shim) {
		return func(s *shim.Shim) {
			s.After(time.Second, func() { s.Give(dut.National{Event: event}) })
			then(s)
		}
	}
	missing := func(behave func(*shim.Shim), reason string) deviant {
		return deviant{scenario: "5a.1-stm", behave: behave, verdict: result.Inconclusive, reason: reason}
	}
	tryDeviants(t, map[string]deviant{
		"no request":           missing(dropping(having(plan.PacketStateRequest)), "STM(2) to request CO"),
		"no report":            {scenario: "5a.1-stm", behave: dropping(reporting(etcs.CO)), verdict: result.Fail, reason: "did not report CO"},
		"a test with no end":   missing(given(dut.TestDue, dropping(having(plan.PacketTestEnd))), "STM(2) to end its test"),
		"a failure":            missing(given(dut.Failure, func(*shim.Shim) {}), "it reported FA"),
		"a trip reported once": {scenario: "5d.6-stm-old", layered: true, behave: tripReportedOnce, verdict: result.Fail, reason: "and STM-18 within 10.000 s of T0"},
	})
}

func tripReportedOnce(s *shim.Shim) {
	reports := 0
	dropping(func(letter shim.Letter) bool {
		if having(plan.PacketTrip)(letter) {
			reports++
			return reports > 1
		}
		return false
	})(s)
}

// In 9b.3 the STM reports PO from DA.
func TestAFailureIsShownOnlyWithItsOrder(t *testing.T) {
	showsFailure := func(s *shim.Shim) {
		shim.OnOutput(s, func(display dut.Display) {
			display.Notices = slices.Clone(display.Notices)
			for i := range display.Notices {
				display.Notices[i].Kind = dut.STMFailed
			}
			s.Emit(display)
		})
	}
	alsoShowsFailure := func(s *shim.Shim) { // SUBSET-035 10.3.3.8 holds for a failed STM too
		shim.OnOutput(s, func(display dut.Display) {
			for _, notice := range display.Notices {
				display.Notices = append(slices.Clip(display.Notices), dut.Notice{Kind: dut.STMFailed, STM: notice.STM})
			}
			s.Emit(display)
		})
	}
	ordersFA := func(same bool) func(*shim.Shim) {
		return func(s *shim.Shim) {
			last, active := map[uint64]shim.Letter{}, false
			shim.OnInput(s, func(m dut.Message) {
				s.Give(m)
				letter := shim.Open(m)
				if active = active || reporting(etcs.DA)(letter); m.SAP == dut.SAPControl {
					last[letter.STM] = letter
				}
				for id, to := range last {
					if active && reporting(etcs.PO)(letter) && (id == letter.STM) == same {
						s.After(50*ms, func() { s.Emit(to.With(shim.Packet(orderFA)).Message()) })
					}
				}
			})
		}
	}
	const id = "9b.3-onboard"
	tryDeviants(t, map[string]deviant{
		"ordered and shown":      {scenario: id, behave: func(s *shim.Shim) { ordersFA(true)(s); alsoShowsFailure(s) }, verdict: result.Pass},
		"shown, but not ordered": {scenario: id, behave: showsFailure, verdict: result.Fail, reason: "the loss of STM(1)"},
		"the other STM ordered":  {scenario: id, behave: ordersFA(false), verdict: result.Fail, reason: "STM(2) is ordered to FA"},
		"no national values in CO": {scenario: "2a.9-onboard-4", behave: dropping(having(plan.PacketNationalValues)),
			verdict: result.Fail, reason: "STM-177 and STM-178"},
	})
}
