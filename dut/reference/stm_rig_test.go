package reference_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

// What the on-board says to the STM under test, as rig.fields reads it.
const (
	stmVersion   = "1 N_VERMAJOR=4 N_VERMINOR=0 "
	stmAddresses = "2 N_ADDR_JD=11 Q_ADDR_JD=0 N_ADDR_DMI_CHANNEL1=12 Q_ADDR_DMI_CHANNEL1=1 N_ADDR_DMI_CHANNEL2=13 Q_ADDR_DMI_CHANNEL2=0 " +
		"N_ADDR_DMI_CHANNEL3=0 Q_ADDR_DMI_CHANNEL3=3 N_ADDR_DMI_CHANNEL4=0 Q_ADDR_DMI_CHANNEL4=3 " +
		"N_ADDR_ODO=3 Q_ADDR_ODO=2 N_ADDR_TI=14 Q_ADDR_TI=1 N_ADDR_BI=15 Q_ADDR_BI=2 "
	stmOdometer = "9 T_ODOCYCLE=40 T_ODOMAXPROD=10 "
	stmBrakes   = "136 M_BIEB_STATUS=2 M_BISB_STATUS=2 143 T_EB_MAXDELAY=10 T_SB_MAXDELAY=10 "
	stmTrain    = "175 NC_CDTRAIN=0 NC_TRAIN=0 L_TRAIN=400 V_MAXTRAIN=32 M_LOADINGGAUGE=0 M_AXLELOADCAT=0 M_AIRTIGHT=0 M_TRAINTYPE=0 N_ITER=0 " +
		"176 T_BRAKE_SERVICE=1 T_BRAKE_EMERGENCY=1 T_TRACTION_CUT_OFF=1 M_BRAKE_POSITION=0 M_BRAKE_PERCENTAGE_STM=135 "
	stmStart = "184 M_DATAENTRYFLAG=1 " + stmTrain
	stmStop  = "184 M_DATAENTRYFLAG=0 "
)

var (
	stmSAPs = map[dut.SAP]string{
		dut.SAPControl: "control", dut.SAPBIU: "BIU", dut.SAPTIU: "TIU", dut.SAPDMI1: "DMI1", dut.SAPDMI2: "DMI2", dut.SAPJD: "JD",
	}
	stmPeers = map[dut.SAP]dut.Address{dut.SAPControl: 2, dut.SAPJD: 11, dut.SAPDMI1: 12, dut.SAPDMI2: 13, dut.SAPTIU: 14, dut.SAPBIU: 15}
)

func stmMode(mode etcs.Mode) string { return fmt.Sprintf("5 M_LEVEL=0 M_MODESTM=%d ", mode) }

func stmOrder(order etcs.Order) string { return fmt.Sprintf("14 NID_STMSTATEORDER=%d ", order) }

// stmRig plays the on-board to the reference STM, and words its outputs.
type stmRig struct {
	testing.TB
	device dut.Device
	now    time.Duration
	heard  []string
}

// poweredSTM returns STM 20, just switched on. It has SL 4 unless the options say SL 2.
func poweredSTM(tb testing.TB, options dut.STMOptions) *stmRig {
	tb.Helper()
	options.ID, options.Address = 20, 90
	if options.Safety == dut.SL0 {
		options.Safety = dut.SL4
	}
	r := &stmRig{TB: tb, device: reference.NewSTM(options)}
	require.NoError(tb, r.device.Reset(tb.Context(), dut.Config{}))
	r.send(dut.Power{On: true})
	return r
}

// stmIn takes an STM that uses at most the BIU to a state, with all its configuration data.
func stmIn(tb testing.TB, options dut.STMOptions, state etcs.State) *stmRig {
	tb.Helper()
	r := poweredSTM(tb, options)
	r.wait(time.Second)
	r.accept(dut.SAPControl, stmAddresses+stmMode(etcs.SB))
	r.accept(dut.SAPBIU, stmBrakes)
	r.multicast(stmVersion + stmOdometer)
	route := map[etcs.State][]etcs.Order{
		etcs.CO: {etcs.OrderCO},
		etcs.DE: {etcs.OrderCO, etcs.OrderDE},
		etcs.CS: {etcs.OrderCO, etcs.OrderUCS},
		etcs.HS: {etcs.OrderCO, etcs.OrderUCS, etcs.OrderHS},
		etcs.DA: {etcs.OrderCO, etcs.OrderUCS, etcs.OrderDA},
	}
	for _, order := range route[state] {
		r.say(stmOrder(order))
	}
	r.say(zeroed(tb, 177))
	r.say(zeroed(tb, 178))
	if options.ClosesInCS {
		r.accept(dut.SAPBIU, "")
	}
	r.heard = nil
	return r
}

// zeroed words a packet whose variables are all zero, whatever its layout.
func zeroed(tb testing.TB, id int) string {
	tb.Helper()
	for bits := 21; bits < 600; bits++ {
		data := make([]byte, 2+(bits+7)/8)
		data[0], data[1], data[2], data[3], data[4] = 20, byte(len(data)), byte(id), byte(bits>>5), byte(bits<<3)
		if m, err := codec.STM.Decode(data); err == nil && len(m.Packets) == 1 {
			text := fmt.Sprint(id, " ")
			for _, f := range m.Packets[0].Fields[2:] {
				text += f.Name + "=0 "
			}
			return text
		}
	}
	tb.Fatalf("STM-%d has no layout of zeros", id)
	return ""
}

func stmLink(sap dut.SAP) dut.Link { return dut.Link{STM: 90, Onboard: stmPeers[sap], SAP: sap} }

func (r *stmRig) send(input dut.Event) {
	_, err := r.device.Send(input)
	require.NoError(r, err)
}

// do gives the STM an input and one cycle for it.
func (r *stmRig) do(input dut.Event) {
	r.send(input)
	r.wait(100 * time.Millisecond)
}

func (r *stmRig) tell(link dut.Link, text string) {
	r.do(dut.Message{Link: link, Data: (&rig{TB: r.TB}).encode(codec.STM, text)})
}

func (r *stmRig) say(packets string) { r.tell(stmLink(dut.SAPControl), "NID_STM=20 "+packets) }

func (r *stmRig) multicast(packets string) {
	r.tell(dut.Link{STM: dut.MulticastAddress, Onboard: 3, SAP: dut.SAPOdometer}, "NID_STM=255 "+packets)
}

func (r *stmRig) accept(sap dut.SAP, packets string) {
	r.do(dut.Connected{Link: stmLink(sap)})
	r.tell(stmLink(sap), "NID_STM=20 "+stmVersion+packets)
}

// wait ends half-way between two cycles, when the outputs of the last have appeared.
func (r *stmRig) wait(d time.Duration) {
	until := (r.now + d).Truncate(100*time.Millisecond) + 50*time.Millisecond
	for r.now < until {
		now, outputs, err := r.device.Advance(r.Context(), until)
		require.NoError(r, err)
		r.now = now
		for _, output := range outputs {
			assert.NotZero(r, output.At%(100*time.Millisecond), "an output takes time")
			r.heard = append(r.heard, r.word(output.Event))
		}
	}
}

// word gives a message as "control HS 16:12": function, state, and each other packet with its values.
func (r *stmRig) word(event dut.Event) string {
	name := func(link dut.Link) string {
		difftest.Assert(r, stmLink(link.SAP), link)
		return stmSAPs[link.SAP]
	}
	switch e := event.(type) {
	case dut.Connect:
		return fmt.Sprintf("%s opens SL%d", name(e.Link), e.Safety)
	case dut.Disconnect:
		return name(e.Link) + map[bool]string{false: " closes", true: " closes for good"}[e.Final]
	case dut.Message:
		m, err := codec.STM.Decode(e.Data)
		require.NoError(r, err)
		assert.EqualValues(r, 20, m.Fields[0].Value)
		words := []string{name(e.Link)}
		for _, p := range m.Packets {
			words = append(words, wordPacket(p))
		}
		return strings.Join(words, " ")
	}
	return event.Kind()
}

func wordPacket(p codec.Packet) string {
	if state, is := p.Get("NID_STMSTATE"); is {
		return etcs.State(state).String()
	}
	text := fmt.Append(nil, p.ID)
	for _, f := range p.Fields[2:] {
		switch {
		case strings.HasPrefix(f.Name, "X_"):
			text = append(text, byte(f.Value))
		case strings.HasPrefix(f.Name, "L_"):
			text = append(text, ':')
		default:
			text = fmt.Appendf(text, ":%d", f.Value)
		}
	}
	return string(text)
}

// expect checks all outputs since its last call.
func (r *stmRig) expect(want ...string) {
	r.Helper()
	difftest.Assert(r, want, r.heard)
	r.heard = nil
}

// after checks that nothing comes for a time, and then these outputs within 200 ms.
func (r *stmRig) after(silence time.Duration, want ...string) {
	r.Helper()
	r.wait(silence - 100*time.Millisecond)
	r.expect()
	for i := 0; i < 2 && r.heard == nil; i++ {
		r.wait(100 * time.Millisecond)
	}
	r.expect(want...)
}
