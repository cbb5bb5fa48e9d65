package reference_test

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

func TestSTMStartsUp(t *testing.T) {
	for need, options := range []dut.STMOptions{{}, {NeedsData: true}} {
		r := poweredSTM(t, options)
		r.after(500*time.Millisecond, "control opens SL4")
		r.after(10 * time.Second) // the safety layers take their time
		r.do(dut.Connected{Link: stmLink(dut.SAPControl)})
		r.say(stmMode(etcs.SB)) // too early
		r.tell(stmLink(dut.SAPControl), "NID_STM=21 "+stmVersion)
		r.expect("control 1:4:0 PO")
		r.say("1 N_VERMAJOR=4 N_VERMINOR=9")
		r.expect(fmt.Sprint("control PO 181:", need))
		r.say(stmMode(etcs.SB))
		r.expect("control PO 13:2")
		r.do(dut.Power{})
		r.after(time.Minute)
		r.do(dut.Power{On: true})
		r.after(400*time.Millisecond, "control opens SL4")
	}
}

func TestSTMOpensTheFunctionsOfItsOptions(t *testing.T) {
	for want, options := range map[string]dut.STMOptions{
		"BIU opens SL4": {BIU: true}, "BIU opens SL2": {BIU: true, Safety: dut.SL2},
		"TIU opens SL2": {TIU: true}, "DMI2 opens SL0": {DMI: true}, "JD opens SL0": {JD: true},
	} {
		r := poweredSTM(t, options)
		r.wait(time.Second)
		r.accept(dut.SAPControl, "")
		r.heard = nil
		r.say(stmAddresses + "31 NID_DMICHANNEL=2")
		r.expect(want)
		r.say(stmMode(etcs.SB))
		r.expect("control PO 13:2")
	}
}

func TestSTMFollowsTheActiveChannel(t *testing.T) {
	r := stmIn(t, dut.STMOptions{DMI: true}, etcs.CS)
	r.say("31 NID_DMICHANNEL=1")
	r.do(dut.Connected{Link: stmLink(dut.SAPDMI1)})
	r.say(stmOrder(etcs.OrderHS))
	r.tell(stmLink(dut.SAPDMI1), "NID_STM=20 "+stmVersion)
	r.expect("DMI1 opens SL2", "DMI1 1:4:0 CS", "control HS", "DMI1 HS")
	r.say("31 NID_DMICHANNEL=2")
	r.say("31 NID_DMICHANNEL=3") // not available
	r.expect("DMI1 closes", "DMI2 opens SL0", "DMI2 closes")
}

func TestSTMRefusesAnotherVersion(t *testing.T) {
	for _, major := range []int{3, 5} {
		r := poweredSTM(t, dut.STMOptions{Retries: true})
		r.wait(time.Second)
		r.do(dut.Connected{Link: stmLink(dut.SAPControl)})
		r.say(fmt.Sprintf("1 N_VERMAJOR=%d N_VERMINOR=0 %s", major, stmMode(etcs.SB)))
		r.wait(time.Minute)
		r.expect("control opens SL4", "control 1:4:0 PO", "control closes for good")
	}
}

func TestSTMTriesTwice(t *testing.T) {
	for _, retries := range []bool{true, false} {
		r := stmIn(t, dut.STMOptions{BIU: true, Retries: retries}, etcs.CS)
		r.do(dut.Disconnect{Link: stmLink(dut.SAPBIU)})
		r.expect("BIU opens SL4")
		r.do(dut.Connected{Link: stmLink(dut.SAPBIU)})
		r.expect("BIU 1:4:0 CS")
		r.after(7*time.Second, "BIU closes", "BIU opens SL4")
		if !retries {
			r.after(15*time.Second, "BIU closes", "control FA")
			r.say(stmOrder(etcs.OrderHS))
			r.after(time.Minute)
			continue
		}
		r.do(dut.Disconnect{Link: stmLink(dut.SAPBIU)})
		r.after(10*time.Second, "BIU opens SL4")
		r.do(dut.Disconnect{Link: stmLink(dut.SAPBIU), Final: true})
		r.after(time.Minute)
	}
}

func TestSTMObeysTheTransitionsTable(t *testing.T) {
	for from, legal := range map[etcs.State][]etcs.Order{ // SUBSET-035 9.2.1.1
		etcs.PO: {etcs.OrderCO},
		etcs.CO: {etcs.OrderDE, etcs.OrderUCS},
		etcs.DE: {etcs.OrderUCS},
		etcs.CS: {etcs.OrderHS, etcs.OrderDA},
		etcs.HS: {etcs.OrderUCS, etcs.OrderDA},
		etcs.DA: {etcs.OrderUCS, etcs.OrderCCS},
	} {
		for order := etcs.OrderCO; order <= etcs.OrderFA; order++ {
			want := []string{"control FA", "BIU FA"}
			switch to := order.State(); {
			case to == from:
				want = nil
			case slices.Contains(legal, order):
				want = []string{"control " + to.String(), "BIU " + to.String()}
			}
			r := stmIn(t, dut.STMOptions{BIU: true}, from)
			r.say(stmOrder(order))
			got := slices.DeleteFunc(r.heard, func(s string) bool { return s == "control DE 13:4" })
			difftest.Assert(t, want, got, "%v in %v", order, from)
		}
	}
}

func TestSTMClosesInCS(t *testing.T) {
	for _, from := range []etcs.State{etcs.CO, etcs.DE, etcs.HS, etcs.DA} {
		for _, order := range []etcs.Order{etcs.OrderHS, etcs.OrderDA} {
			r := stmIn(t, dut.STMOptions{BIU: true, ClosesInCS: true}, from)
			r.say(stmOrder(etcs.OrderUCS))
			r.wait(time.Minute)
			r.expect("control CS", "BIU CS", "BIU closes")
			r.say(stmOrder(order))
			r.expect("control "+order.String(), "BIU opens SL4")
		}
	}
}

func TestSTMNeedsNoTrainDataInSLOrNL(t *testing.T) {
	for _, mode := range []etcs.Mode{etcs.SL, etcs.NL} {
		r := poweredSTM(t, dut.STMOptions{BIU: true, NeedsData: true})
		r.wait(time.Second)
		r.accept(dut.SAPControl, stmAddresses+stmMode(mode)+stmOrder(etcs.OrderCO))
		r.accept(dut.SAPBIU, "")
		r.heard = nil
		late := []func(){
			func() { r.tell(stmLink(dut.SAPBIU), "NID_STM=20 "+stmBrakes) },
			func() { r.multicast(stmVersion + stmOdometer) },
		}
		if mode == etcs.NL {
			slices.Reverse(late)
		}
		late[0]()
		r.multicast("1 N_VERMAJOR=5 N_VERMINOR=0 " + stmOdometer)
		r.expect()
		late[1]()
		r.expect("control CO 13:4")
	}
}

func TestSTMWithoutSpecificData(t *testing.T) {
	r := stmIn(t, dut.STMOptions{}, etcs.CO)
	r.say(stmTrain)
	r.expect()
	r.say(stmStart)
	r.expect("control CO 13:4")
	r.say(stmOrder(etcs.OrderUCS))
	r.expect("control CS", "control CS 179:0:0")
	r.say(stmStop + "182")
	r.expect("control CS 183:0:0")
}

func TestSTMDataEntry(t *testing.T) {
	const request = " 179:0:2:1:Train category:%s:2:Passenger:Freight:2:Brake percentage:%s:0"
	entered := func(texts ...string) string {
		packet := fmt.Sprint("180 N_ITER=", len(texts))
		for i, text := range texts {
			packet += fmt.Sprintf(" NID_DATA=%d L_VALUE=%d", i+1, len(text))
			for _, b := range text {
				packet += fmt.Sprint(" X_VALUE=", b)
			}
		}
		return packet
	}
	asking := "control DE" + fmt.Sprintf(request, "Passenger", "100")
	begun := func() *stmRig {
		r := stmIn(t, dut.STMOptions{NeedsData: true, ShowsData: true}, etcs.CO)
		r.say(stmStart)
		r.expect("control CO 13:3")
		r.say(stmOrder(etcs.OrderDE))
		r.expect("control DE", asking)
		return r
	}

	r := begun()
	for _, wrong := range [][]string{{"Freight"}, {"Tram", "90"}, {"Freight", "251"}, {"Freight", "x"}} {
		r.say(entered(wrong...))
		r.expect(asking)
	}
	r.say(entered("Freight", "250"))
	r.expect("control DE 179:0:0")
	r.say(stmStop)
	r.expect("control DE 13:4")
	r.say(stmOrder(etcs.OrderUCS) + "182")
	r.expect("control CS", "control CS 183:0:2:1:Train category:Freight:2:Brake percentage:250")
	r.say(stmStart)
	r.expect("control CS" + fmt.Sprintf(request, "Freight", "250"))

	skipped := begun()
	skipped.say(stmStop)
	skipped.expect("control DE 13:4") // 8.4.1.4
}

func TestSTMTrip(t *testing.T) {
	for name, end := range map[string]func(*stmRig){
		"it ends": func(r *stmRig) { r.do(dut.National{Event: dut.TripEnds}) },
		"mode TR": func(r *stmRig) { r.say(stmMode(etcs.TR)) },
	} {
		t.Run(name, func(t *testing.T) {
			r := stmIn(t, dut.STMOptions{BIU: true}, etcs.DA)
			r.do(dut.National{Event: dut.TripStarts})
			r.expect("BIU DA 128:1:3", "control DA 18")
			r.after(2*time.Second, "control DA 18")
			r.say(stmOrder(etcs.OrderCCS))
			r.expect("control DA 18")
			r.after(2*time.Second, "control DA 18")
			end(r)
			r.wait(time.Minute)
			r.expect("BIU DA 128:2:3", "control CS", "BIU CS")
		})
	}
	r := stmIn(t, dut.STMOptions{}, etcs.DA)
	r.do(dut.National{Event: dut.TripStarts})
	r.say(stmOrder(etcs.OrderUCS))
	r.wait(time.Minute)
	r.expect("control DA 18", "control CS")
}

func TestSTMNationalEventsNeedTheirStateAndOption(t *testing.T) {
	both := dut.STMOptions{MaxSpeed: true, SystemSpeed: true}
	for _, tc := range []struct {
		options dut.STMOptions
		state   etcs.State
		want    []string
	}{
		{both, etcs.CS, nil},
		{both, etcs.DA, []string{"control DA 6", "control DA 18"}},
		{dut.STMOptions{MaxSpeed: true}, etcs.HS, []string{"control HS 16:12"}},
		{dut.STMOptions{SystemSpeed: true}, etcs.HS, []string{"control HS 17:8:31"}},
	} {
		r := stmIn(t, tc.options, tc.state)
		r.do(dut.National{Event: dut.NewMaxSpeed, Speed: 60 * etcs.KMH})
		r.do(dut.National{Event: dut.NewSystemSpeed, Speed: 44 * etcs.KMH, Distance: 301})
		r.do(dut.National{Event: dut.OwnOverride})
		r.do(dut.National{Event: dut.TripStarts})
		r.expect(tc.want...)
	}
}

func TestSTMRefusesBadOptionsAndInputs(t *testing.T) {
	for want, options := range map[string]dut.STMOptions{
		"NID_STM 255 is reserved for multicast": {ID: 255, Address: 50},
		"address 127 is not from 50 to 126":     {Address: 127},
		"safety level 3 is not 0, 2 or 4":       {Address: 50, Safety: 3},
	} {
		device := reference.NewSTM(options)
		require.EqualError(t, device.Reset(t.Context(), dut.Config{}), "reference STM: "+want)
		_, err := device.Send(dut.Power{On: true})
		require.ErrorContains(t, err, "before Reset")
	}
	r := stmIn(t, dut.STMOptions{}, etcs.HS)
	for want, input := range map[string]dut.Event{
		"dut.Balise is not an input of an STM": dut.Balise{},
		`unknown national event "flood"`:       dut.National{Event: "flood"},
		"NaN km/h":                             dut.National{Event: dut.NewMaxSpeed, Speed: etcs.Speed(math.NaN())},
		"at -1 m is out of range":              dut.National{Event: dut.NewSystemSpeed, Distance: -1},
	} {
		_, err := r.device.Send(input)
		require.ErrorContains(t, err, want)
	}
	r.do(dut.Message{Link: stmLink(dut.SAPControl), Data: []byte{20, 9, 14}})
	r.expect()
}
