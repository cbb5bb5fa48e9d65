package freedom

import (
	"bytes"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
	"github.com/stmtest/stmtest/internal/plan"
)

// This file has the changes below the safety layers.

// loseOneCopy loses the first and the second of a multicast's two copies in turn.
func loseOneCopy(s *shim.Shim, _ plan.Settings) {
	count := 0
	shim.OnOutput(s, func(f dut.Frame) {
		if frame.IsMulticast(f) && (f.SAP == dut.SAPReferenceTime || f.SAP == dut.SAPOdometer) {
			if count++; count%4 < 2 {
				return
			}
		}
		s.Emit(f)
	})
}

func loseReferenceTimes(s *shim.Shim, _ plan.Settings) {
	shim.OnOutput(s, func(f dut.Frame) {
		var t frame.Telegram
		if f.SAP != dut.SAPReferenceTime || t.Parse(f) != nil || t.Number%7 != 6 {
			s.Emit(f)
		}
	})
}

// addOtherTraffic sends frames that are no business of the FFFIS while the device has power. One
// is a request for an SL 0 connection on SAP 44, which the captured STM uses.
func addOtherTraffic(s *shim.Shim, settings plan.Settings) {
	stm := dut.Address(70)
	if settings.STM != nil {
		stm = settings.STM.Address
	}
	request, err := (&frame.Telegram{Command: frame.ConnectRequest, IdleTimeoutMillis: 5000}).Encode(dut.Frame{From: stm, To: 5, SAP: 44})
	if err != nil {
		panic(err)
	}
	noise := bytes.Repeat([]byte{0x80}, 30)
	frames := []dut.Frame{
		request,
		{From: 2, To: stm, SAP: 8, Data: noise},
		{From: 3, To: dut.MulticastAddress, SAP: 31, Data: noise},
		{From: stm, To: dut.MulticastAddress, SAP: 40},
		{From: 3, To: 2, SAP: dut.SAPControl, Data: request.Data},
		{From: stm, To: 49, SAP: dut.SAPBIU, Data: noise},
		{From: 20, To: 2, SAP: dut.SAPJD, Data: request.Data},
	}
	powered, turn := false, 0
	shim.OnInput(s, func(power dut.Power) { powered = power.On; s.Give(power) })
	var send func()
	send = func() {
		if turn++; powered {
			s.Emit(frames[turn%len(frames)])
		}
		s.After(700*time.Millisecond, send)
	}
	send()
}

// answerSlowly has the link layer take its time over each telegram of a set-up. What follows on that connection waits too.
func answerSlowly(delay time.Duration) func(*shim.Shim, plan.Settings) {
	return func(s *shim.Shim, _ plan.Settings) {
		busyUntil := map[dut.Link]time.Duration{}
		shim.OnInput(s, func(f dut.Frame) {
			link := dut.Link{STM: max(f.From, f.To), Onboard: min(f.From, f.To), SAP: f.SAP}
			if _, command, _ := frame.Header(f); command.Opens() || command == frame.Authentication {
				busyUntil[link] = max(busyUntil[link], s.Now()) + delay
			}
			if until, slow := busyUntil[link]; slow && until >= s.Now() {
				s.After(until-s.Now(), func() { s.Give(f) })
			} else {
				s.Give(f)
			}
		})
	}
}

// allowForSetUp lengthens the declared delays, any of which may include a set-up.
func allowForSetUp(delay time.Duration) func(*plan.Settings) {
	return func(settings *plan.Settings) {
		for name := range settings.Delays {
			settings.Delays[name] += delay
		}
		settings.LongestDelay += delay
	}
}

// fallSilentInFA sends nothing after the moment of its report of FA, not even idle telegrams.
func fallSilentInFA(s *shim.Shim, _ plan.Settings) {
	failed, since := false, time.Duration(0)
	shim.OnOutput(s, func(f dut.Frame) {
		if failed && s.Now() > since {
			return
		}
		var t frame.Telegram
		if t.Parse(f) == nil && t.Command == frame.Data && reportsFA(dut.Message{Data: t.Body}) {
			failed, since = true, s.Now()
		}
		s.Emit(f)
	})
}
