package reference_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/etcs"
)

// reaction is the longest that the device may take to answer.
const reaction = 300 * time.Millisecond

// The STMs of the tests serve the national systems of the same numbers.
const (
	stmX etcs.STMID = 20
	stmY etcs.STMID = 9
)

var (
	levelX = etcs.National(20)
	levelY = etcs.National(9)
	level0 = etcs.Level{Kind: etcs.Level0}
	level1 = etcs.Level{Kind: etcs.Level1}
	level2 = etcs.Level{Kind: etcs.Level2}
	level3 = etcs.Level{Kind: etcs.Level3}

	config = dut.Config{
		Installed: []dut.InstalledSTM{{ID: stmX}, {ID: stmY}},
		Levels:    []etcs.Level{levelX, levelY, level0, level1},
	}
	train = dut.TrainData{Length: 400, MaxSpeed: 160 * etcs.KMH, BrakePercentage: 135}

	addresses = map[dut.SAP]dut.Address{dut.SAPControl: 2, dut.SAPBIU: 3, dut.SAPTIU: 3, dut.SAPDMI1: 4, dut.SAPDMI2: 5, dut.SAPJD: 6}
)

// rig drives a device through its port, and plays STMs that obey unless they are deaf.
type rig struct {
	testing.TB
	device dut.Device
	now    time.Duration
	motion dut.Motion
	moved  time.Duration
	groups int
	linked bool // how the groups are marked
	states map[etcs.STMID]etcs.State
	deaf   map[etcs.STMID]bool

	log      []dut.Output // since the last call of forget
	display  dut.Display
	commands dut.TrainCommands
	toRBC    codec.Message // the last
}

// powered returns a device in SB with its desks closed.
func powered(tb testing.TB, c dut.Config) *rig {
	tb.Helper()
	r := &rig{TB: tb, device: reference.NewOnboard(), states: map[etcs.STMID]etcs.State{}, deaf: map[etcs.STMID]bool{}}
	require.NoError(tb, r.device.Reset(tb.Context(), c))
	r.do(dut.Power{On: true})
	return r
}

// prepared returns a device in SB with both STMs started and all data entered.
func prepared(tb testing.TB, level etcs.Level) *rig {
	tb.Helper()
	return preparedWith(tb, config, level)
}

func preparedWith(tb testing.TB, c dut.Config, level etcs.Level) *rig {
	tb.Helper()
	r := powered(tb, c)
	r.configure(stmX)
	r.configure(stmY)
	r.enterLevel(level)
	r.do(dut.Driver{Action: dut.ValidateTrainData, Train: &train})
	for _, id := range []etcs.STMID{stmX, stmY} {
		r.say(id, dut.SAPControl, "179 Q_FOLLOWING=0 N_ITER=0 13 NID_STMSTATEREQUEST=4")
	}
	r.do(dut.Driver{Action: dut.EnterTrainNumber, Text: "4711"})
	return r
}

// started returns a device on a mission.
func started(tb testing.TB, level etcs.Level) *rig {
	tb.Helper()
	return prepared(tb, level).start()
}

func (r *rig) start() *rig {
	r.act(dut.SelectStart)
	r.act(dut.Acknowledge)
	r.wait(time.Second)
	r.forget()
	return r
}

// inMode returns a device in level NTC X and mode SB, SN, SL or NL.
func inMode(tb testing.TB, mode etcs.Mode) *rig {
	tb.Helper()
	if mode == etcs.SN {
		return started(tb, levelX)
	}
	r := prepared(tb, levelX)
	switch mode {
	case etcs.SL:
		r.do(dut.TrainInputs{Sleeping: true})
	case etcs.NL:
		r.do(dut.TrainInputs{Cab: dut.CabA, NonLeading: true})
		r.act(dut.SelectNonLeading)
	}
	r.wait(time.Second)
	r.forget()
	return r
}

func (r *rig) enterLevel(level etcs.Level) {
	r.do(dut.TrainInputs{Cab: dut.CabA})
	r.do(dut.Driver{Action: dut.EnterDriverID, Text: "1"})
	r.do(dut.Driver{Action: dut.SelectLevel, Level: &level})
}

// configure takes an STM to CO, connected to every function.
func (r *rig) configure(id etcs.STMID) {
	r.states[id] = etcs.PO
	for _, sap := range []dut.SAP{dut.SAPControl, dut.SAPTIU, dut.SAPBIU, dut.SAPDMI1, dut.SAPJD} {
		r.open(id, sap)
	}
	r.say(id, dut.SAPControl, "181 Q_DATAENTRY=0 13 NID_STMSTATEREQUEST=2")
}

func link(id etcs.STMID, sap dut.SAP) dut.Link {
	return dut.Link{STM: 70 + dut.Address(id), Onboard: addresses[sap], SAP: sap}
}

func (r *rig) open(id etcs.STMID, sap dut.SAP) {
	r.do(dut.Connect{Link: link(id, sap)})
	r.do(r.message(id, sap, "1 N_VERMAJOR=4 N_VERMINOR=0 "+report(r.states[id])))
}

func report(state etcs.State) string { return "15 NID_STMSTATE=" + strconv.Itoa(int(state)) + " " }

// say sends packets after the STM's state report.
func (r *rig) say(id etcs.STMID, sap dut.SAP, packets string) {
	r.do(r.message(id, sap, report(r.states[id])+packets))
}

func (r *rig) message(id etcs.STMID, sap dut.SAP, packets string) dut.Message {
	return dut.Message{Link: link(id, sap), Data: r.encode(codec.STM, "NID_STM="+strconv.Itoa(int(id))+" "+packets)}
}

// fields reads NAME=value words, where a bare number starts a packet.
func (r *rig) fields(text string) (fields []codec.Field) {
	for word := range strings.FieldsSeq(text) {
		name, number, named := strings.Cut(word, "=")
		if !named {
			name, number = "NID_PACKET", word
		}
		v, err := strconv.ParseUint(number, 0, 64)
		require.NoError(r, err)
		fields = append(fields, codec.Field{Name: name, Value: v})
	}
	return fields
}

func (r *rig) encode(format codec.Format, text string) []byte {
	data, err := format.Encode(r.fields(text))
	require.NoError(r, err)
	return data
}

func (r *rig) send(input dut.Event) {
	_, err := r.device.Send(input)
	require.NoError(r, err)
}

// do sends an input and waits for the reaction.
func (r *rig) do(input dut.Event) {
	r.send(input)
	r.wait(reaction)
}

func (r *rig) act(action dut.Action) { r.do(dut.Driver{Action: action}) }

func (r *rig) forget() { r.log = nil }

func (r *rig) wait(d time.Duration) {
	for until := r.now + d; r.now < until; {
		now, outputs, err := r.device.Advance(r.Context(), until)
		require.NoError(r, err)
		require.GreaterOrEqual(r, now, r.now)
		r.now = now
		r.log = append(r.log, outputs...)
		for _, o := range outputs {
			require.Equal(r, now, o.At)
			r.observe(o.Event)
		}
	}
}

func (r *rig) observe(event dut.Event) {
	switch e := event.(type) {
	case dut.Display:
		r.display = e
	case dut.TrainCommands:
		r.commands = e
	case dut.Radio:
		if e.Event == dut.RadioMessage {
			r.toRBC = r.valid(codec.Radio, e.Data)
		}
	case dut.Record:
		if e.Data[0] != 6 && e.Data[0] != 9 { // those hold what the test sent
			r.valid(codec.Juridical, e.Data)
		}
	case dut.Message:
		m := r.valid(codec.STM, e.Data)
		id := etcs.STMID(e.Data[0])
		if order, ordered := m.Get("NID_STMSTATEORDER"); ordered && !r.deaf[id] {
			r.states[id] = etcs.Order(order).State()
			r.send(r.message(id, dut.SAPControl, report(r.states[id])))
		}
	}
}

func (r *rig) valid(format codec.Format, data []byte) codec.Message {
	m, err := format.Decode(data)
	require.NoError(r, err)
	require.False(r, slices.ContainsFunc(m.Fields, codec.Field.Spare), "spare value in %x", data)
	return m
}

type sentPacket struct {
	codec.Packet
	at time.Duration
}

func (r *rig) packets(id etcs.STMID, sap dut.SAP) (list []sentPacket) {
	for _, o := range r.log {
		if e, ok := o.Event.(dut.Message); ok && e.SAP == sap && e.Data[0] == byte(id) {
			m, _ := codec.STM.Decode(e.Data)
			for _, p := range m.Packets {
				list = append(list, sentPacket{p, o.At})
			}
		}
	}
	return list
}

func (r *rig) packetIDs(id etcs.STMID, sap dut.SAP) (ids []int) {
	for _, p := range r.packets(id, sap) {
		ids = append(ids, int(p.ID))
	}
	return ids
}

// sent returns the time of the first packet with the given fields, and fails without one.
func (r *rig) sent(id etcs.STMID, sap dut.SAP, packet string) time.Duration {
	r.Helper()
	want := r.fields(packet)
	for _, p := range r.packets(id, sap) {
		if !slices.ContainsFunc(want, func(f codec.Field) bool { v, ok := p.Get(f.Name); return !ok || v != f.Value }) {
			return p.at
		}
	}
	r.Fatalf("STM %d was not sent %q, only packets %v", id, packet, r.packetIDs(id, sap))
	return 0
}

func (r *rig) ordered(id etcs.STMID, order etcs.Order) time.Duration {
	r.Helper()
	return r.sent(id, dut.SAPControl, "14 NID_STMSTATEORDER="+strconv.Itoa(int(order)))
}

// events returns the logged events of one type.
func events[E dut.Event](r *rig) (list []E) {
	for _, o := range r.log {
		if e, ok := o.Event.(E); ok {
			list = append(list, e)
		}
	}
	return list
}

// first returns the time of the first event that passes a test, and fails without one.
func first[E dut.Event](r *rig, passes func(E) bool) time.Duration {
	r.Helper()
	for _, o := range r.log {
		if e, ok := o.Event.(E); ok && passes(e) {
			return o.At
		}
	}
	r.Fatalf("no such %T among %+v", *new(E), events[E](r))
	return 0
}

// soonAfter checks that something took time, but no more than a reaction.
func (r *rig) soonAfter(cause, effect time.Duration) {
	r.Helper()
	require.Greater(r, effect, cause)
	require.LessOrEqual(r, effect, cause+reaction)
}

// run makes the train go on at a speed.
func (r *rig) run(speed etcs.Speed) {
	travelled := etcs.Distance(float64(r.motion.Speed) * (r.now - r.moved).Seconds())
	r.motion, r.moved = dut.Motion{Position: r.motion.Position + travelled, Speed: speed}, r.now
	r.do(r.motion)
}

// positionAt is where the antenna is at a time since the last change of speed.
func (r *rig) positionAt(at time.Duration) float64 {
	return float64(r.motion.Position) + float64(r.motion.Speed)*(at-r.moved).Seconds()
}

// runTo waits until the antenna is at a position.
func (r *rig) runTo(position float64) { r.wait(timeFor(position-r.positionAt(r.now), r.motion.Speed)) }

func (r *rig) telegram(index, total int, packets string) dut.Balise {
	header := "Q_UPDOWN=1 M_VERSION=32 Q_MEDIA=0 N_PIG=" + strconv.Itoa(index) + " N_TOTAL=" + strconv.Itoa(total) +
		" M_DUP=0 M_MCOUNT=255 NID_C=1 NID_BG=" + strconv.Itoa(r.groups) + map[bool]string{false: " Q_LINK=0 ", true: " Q_LINK=1 "}[r.linked]
	return dut.Balise{Data: r.encode(codec.Balise, header+packets+" 255")}
}

// pass passes two balises, 150 ms apart, and returns the time at the first.
func (r *rig) pass(packets string) time.Duration {
	r.groups++
	at := r.now
	r.send(r.telegram(0, 1, packets))
	r.wait(150 * time.Millisecond)
	r.do(r.telegram(1, 1, ""))
	return at
}

const immediately = 32767

// order is packet 41 for the nominal direction, in metres.
func order(distance, ackLength int, levels ...etcs.Level) string {
	text := "41 Q_DIR=1 Q_SCALE=1 D_LEVELTR=" + strconv.Itoa(distance)
	for i, level := range levels {
		text += " M_LEVELTR=" + strconv.Itoa(int(level.Kind))
		if level.Kind == etcs.LevelNTC {
			text += " NID_NTC=" + strconv.Itoa(int(level.NTC))
		}
		text += " L_ACKLEVELTR=" + strconv.Itoa(ackLength)
		if i == 0 {
			text += " N_ITER=" + strconv.Itoa(len(levels)-1)
		}
	}
	return text
}

// These give the time from a balise group until a point of the train is at a distance
// from it (SUBSET-026 3.6.4.4). The front end is 5 m ahead of the antenna, and the safe
// positions are 12 m (Q_NVLOCACC), 1 m and 2 % of the distance run off the estimated ones.

func frontAt(metres float64, v etcs.Speed) time.Duration    { return timeFor(metres-5, v) }
func maxFrontAt(metres float64, v etcs.Speed) time.Duration { return timeFor((metres-5-13)/1.02, v) }
func minFrontAt(metres float64, v etcs.Speed) time.Duration { return timeFor((metres-5+13)/0.98, v) }

// crawledPast is the same for the min safe antenna position, at crawling speed.
func crawledPast(metres float64) time.Duration { return timeFor((metres+13)/0.98, crawl) }

func timeFor(metres float64, v etcs.Speed) time.Duration {
	return time.Duration(metres / float64(v) * float64(time.Second))
}
