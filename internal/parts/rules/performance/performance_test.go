package performance_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/performance"
	"github.com/stmtest/stmtest/internal/parts/rules/rulestest"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

const (
	control = dut.SAPControl
	s, ms   = time.Second, time.Millisecond
	// lobe is the time for the 1.3 m of SUBSET-041 5.2.1.1, at the train's 10 m/s.
	lobe = 130 * ms
	now  = 32767
)

var level1, levelX, levelY = plan.Level{Kind: etcs.Level1}, plan.Level{Kind: etcs.LevelNTC, System: 'X'}, plan.Level{Kind: etcs.LevelNTC, System: 'Y'}

// story is the trace of an on-board with two STMs in CS, in a train at 10 m/s.
type story struct {
	*rulestest.Trace
	t      *testing.T
	groups uint16
}

func begin(t *testing.T) *story {
	t.Helper()
	r := &story{Trace: rulestest.New(t, dut.Onboard), t: t}
	r.In(dut.Motion{Speed: 10}).Out(dut.TrainCommands{}).Connects(1, control, etcs.CS).Connects(2, control, etcs.CS)
	return r.status(level1, etcs.FS).wait(s)
}

func (r *story) wait(span time.Duration) *story { r.Wait(span); return r }
func (r *story) in(event dut.Event) *story      { r.In(event); return r }
func (r *story) out(event dut.Event) *story     { r.Out(event); return r }
func (r *story) do(action dut.Action) *story    { return r.in(dut.Driver{Action: action}) }

func (r *story) tell(sap dut.SAP, id codec.PacketID, pairs string) *story {
	r.Tells(1, sap, plan.Written(id, pairs))
	return r
}

func (r *story) usual(id codec.PacketID) *story { r.Tells(1, control, plan.Usual(id)...); return r }

func (r *story) say(sap dut.SAP, id codec.PacketID, pairs string) *story {
	r.Says(1, sap, plan.Written(id, pairs))
	return r
}

func (r *story) status(level plan.Level, mode etcs.Mode) *story {
	r.Tells(1, control, plan.Status(level, mode)).Tells(2, control, plan.Status(level, mode))
	return r
}

func (r *story) order(role plan.Role, order etcs.Order) *story {
	r.Tells(role, control, plan.StateOrder(order))
	return r
}

func (r *story) report(state etcs.State) *story {
	r.Says(1, control, plan.StateReport(state))
	return r
}

// active puts STM(1) in DA, in level NTC X and with all its connections.
func (r *story) active() *story {
	r.Connects(1, dut.SAPBIU, etcs.CS).Connects(1, dut.SAPTIU, etcs.CS).Connects(1, dut.SAPDMI1, etcs.CS)
	return r.usual(31).status(levelX, etcs.SN).order(1, etcs.OrderDA).wait(s).report(etcs.DA).show().wait(s)
}

func (r *story) standby() *story { return r.order(1, etcs.OrderHS).wait(s).report(etcs.HS).wait(s) }

func (r *story) show(kinds ...dut.ObjectKind) *story {
	display := dut.Display{Mode: new(etcs.SN)}
	for _, kind := range kinds {
		display.Objects = append(display.Objects, dut.Object{Kind: kind, STM: 21, ID: 1})
	}
	return r.out(display)
}

func transition(level plan.Level, metres uint64) plan.Packet {
	fields := []plan.Field{plan.Num("Q_DIR", 1), plan.Num("Q_SCALE", 1), plan.Num("D_LEVELTR", metres)}
	return plan.NewPacket(41, append(append(fields, plan.LevelFields("M_LEVELTR", level)...), plan.Num("L_ACKLEVELTR", 0), plan.Num("N_ITER", 0))...)
}

// pass is a group of two balises, 3 m apart. It ends when the antenna has left the second.
func (r *story) pass(packets ...plan.Packet) *story {
	r.groups++
	telegrams, err := r.IDs.Telegrams(plan.BaliseGroup{Balises: [][]plan.Packet{packets, nil}}, r.groups)
	require.NoError(r.t, err)
	return r.in(dut.Balise{Data: telegrams[0]}).wait(300 * ms).in(dut.Balise{Data: telegrams[1]}).wait(lobe)
}

func (r *story) radio(packet plan.Packet) *story {
	data, err := r.IDs.Radio(plan.RadioMessage{ID: 24, Packets: []plan.Packet{packet}}, 0, 0)
	require.NoError(r.t, err)
	return r.in(dut.Radio{Event: dut.RadioMessage, Data: data})
}

// reach ends where the antenna is 100 m past the first balise of an announcement.
func (r *story) reach(level plan.Level) *story {
	return r.pass(transition(level, 100)).wait(10*s - 300*ms - lobe)
}

func (r *story) multicast(packet plan.Packet) *story { r.Tells(0, dut.SAPOdometer, packet); return r }

// flood sends messages of 200 bytes at intervals: 16 + 21 + 32 + 8 + 190 * 8 bits, and padding.
func (r *story) flood(every, span time.Duration) *story {
	record := plan.Written(161, "T_JD=0 N_LITER=190")
	record.Fields = append(record.Fields, slices.Repeat([]plan.Field{plan.Num("M_DATA", 0)}, 190)...)
	for range span / every {
		r.Says(1, dut.SAPJD, record).Wait(every)
	}
	return r
}

func (r *story) worst(number string) *result.Measurement {
	session := scene.Begin(r.Setting, nil)
	meter := performance.Follow(session)
	for _, entry := range r.Entries {
		session.See(entry)
	}
	session.End(r.Now)
	for _, m := range meter.Worst() {
		if m.Clause == "SUBSET-059 "+number {
			return &m
		}
	}
	return nil
}

var odometry = plan.Written(8, "T_ODO=0 V_MAX=0 V_EST=0 V_MIN=0 D_MAX=0 D_EST=0 D_MIN=0 D_RES=1")

const (
	commands = "M_TIPANTO_CMD=2 M_TIFLAP_CMD=3 M_TIMS_CMD=3 M_TITR_C_CMD=3"
	text     = "NID_XMESSAGE=1 M_XATTRIBUTE=0 Q_ACK=0 L_TEXT=0"
	gauges   = `Q_SCALE=1 V_PERMIT=72 V_TARGET=0 V_RELEASE=0 V_INTERV=0 D_TARGET=0 M_COLOUR_SP=0 M_COLOUR_PS=0 Q_DISPLAY_PS=1
		M_COLOUR_TS=0 Q_DISPLAY_TS=0 M_COLOUR_RS=0 Q_DISPLAY_RS=0 M_COLOUR_IS=0 Q_DISPLAY_IS=0 Q_DISPLAY_TD=0`
)

// times has each limit's most in milliseconds, as SUBSET-059 prints it, and a trace in which it takes a given time.
var times = []struct {
	number string
	most   int
	below  bool
	write  func(r *story, d time.Duration)
}{
	{"4.3.1.2", 1500, true, func(r *story, d time.Duration) { r.out(trace.ReferenceTime{}).wait(d).out(trace.ReferenceTime{}) }},
	{"5.2.2.1", 1000, true, func(r *story, d time.Duration) {
		r.active().tell(dut.SAPTIU, 139, "M_TITR_STATUS=1 M_TIDIR_STATUS=2 M_TICAB_STATUS=3").wait(s).in(dut.TrainInputs{Cab: dut.CabB}).wait(d)
		r.tell(dut.SAPTIU, 139, "M_TITR_STATUS=1 M_TIDIR_STATUS=2 M_TICAB_STATUS=2")
	}},
	{"5.2.3.1", 1000, true, func(r *story, d time.Duration) {
		r.active().say(dut.SAPTIU, 130, commands).wait(d).out(dut.TrainCommands{LowerPantograph: true})
	}},
	{"5.2.5.1", 1000, true, func(r *story, d time.Duration) {
		r.active().say(dut.SAPBIU, 128, "M_BIEB_CMD=1 M_BISB_CMD=3").wait(d).say(dut.SAPBIU, 128, "M_BIEB_CMD=1 M_BISB_CMD=3").out(dut.TrainCommands{EmergencyBrake: true})
	}},
	{"5.2.5.2", 1000, true, func(r *story, d time.Duration) {
		r.active().say(dut.SAPBIU, 128, "M_BIEB_CMD=3 M_BISB_CMD=0").wait(d).out(dut.TrainCommands{ServiceBrake: true})
	}},
	{"5.2.6.2", 1500, true, func(r *story, d time.Duration) {
		r.active().do(dut.Acknowledge).wait(d).tell(dut.SAPDMI1, 40, "NID_XMESSAGE=1")
	}},
	{"5.2.7.1", 1500, true, func(r *story, d time.Duration) {
		r.active().say(dut.SAPDMI1, 32, "N_ITER=1 NID_BUTTON=1 NID_BUTPOS=1 NID_ICON=0 M_BUT_ATTRIB=512 L_CAPTION=0").wait(d).show(dut.Button)
	}},
	{"5.2.7.2", 1500, true, func(r *story, d time.Duration) {
		r.active().say(dut.SAPDMI1, 35, "N_ITER=1 NID_INDICATOR=1 NID_INDPOS=1 NID_ICON=0 M_IND_ATTRIB=512 L_CAPTION=0").wait(d).show(dut.Indicator)
	}},
	{"5.2.7.3", 1500, true, func(r *story, d time.Duration) { r.active().say(dut.SAPDMI1, 38, text).wait(d).show(dut.Text) }},
	{"5.2.7.4", 1500, true, func(r *story, d time.Duration) {
		r.active().show(dut.Text).say(dut.SAPDMI1, 39, "NID_XMESSAGE=1").wait(d).show()
	}},
	{"5.2.7.5", 1500, true, func(r *story, d time.Duration) {
		r.active().say(dut.SAPDMI1, 43, gauges).wait(d)
		r.out(dut.Display{Mode: new(etcs.SN), Supervision: &dut.Supervision{STM: 21, Gauges: dut.Gauges{PermittedSpeed: new(etcs.Speed(20))}}})
	}},
	{"5.2.7.6", 1500, true, func(r *story, d time.Duration) {
		r.active().say(dut.SAPDMI1, 46, "N_ITER=1 NID_SOUND=1 Q_SOUND=2 N_ITER=0").wait(d).show(dut.Sound)
	}},
	{"5.2.10.1", 1000, false, func(r *story, d time.Duration) {
		r.active().report(etcs.FA).wait(d).out(dut.TrainCommands{EmergencyBrake: true})
	}},
	{"5.2.10.1", 1000, false, func(r *story, d time.Duration) {
		r.active().say(control, 18, "").order(1, etcs.OrderCCS).status(levelY, etcs.SN).wait(d).out(dut.TrainCommands{EmergencyBrake: true})
	}},
	{"5.2.10.2", 1500, false, func(r *story, d time.Duration) {
		r.report(etcs.CO).say(control, 13, "NID_STMSTATEREQUEST=3").wait(d).order(1, etcs.OrderDE)
	}},
	{"5.2.10.3", 1500, false, func(r *story, d time.Duration) {
		r.usual(7).wait(s).do(dut.SelectOverride).wait(d).tell(control, 7, "Q_OVR_STATUS=1")
	}},
	{"5.2.10.4", 1500, false, func(r *story, d time.Duration) {
		r.usual(7).active().say(control, 6, "").wait(d).tell(control, 7, "Q_OVR_STATUS=1")
	}},
	{"5.2.10.5", 1500, false, func(r *story, d time.Duration) { r.do(dut.ValidateTrainData).wait(d).usual(175).wait(s).usual(175) }},
	{"5.2.10.5", 1500, false, func(r *story, d time.Duration) {
		r.Setting.Info.ConfirmsActions = true
		r.do(dut.ValidateTrainData).wait(9 * s).out(dut.DriverDone{Action: dut.ValidateTrainData}).wait(d).usual(175)
	}},
	{"5.2.10.6", 1500, false, func(r *story, d time.Duration) { r.do(dut.ValidateNTCData).wait(d).usual(180) }},
	{"5.2.10.7", 1500, false, func(r *story, d time.Duration) {
		r.pass(transition(levelX, 900)).wait(d).order(1, etcs.OrderHS).wait(s).order(1, etcs.OrderHS)
	}},
	{"5.2.10.7", 1500, false, func(r *story, d time.Duration) { // 5.2.10.20.1
		r.report(etcs.DE).order(1, etcs.OrderUCS).pass(transition(levelX, 900)).wait(8*s).report(etcs.CS).wait(d).order(1, etcs.OrderHS)
	}},
	{"5.2.10.8", 1500, false, func(r *story, d time.Duration) { r.radio(transition(levelX, 900)).wait(d).order(1, etcs.OrderHS) }},
	{"5.2.10.9", 1500, false, func(r *story, d time.Duration) {
		r.standby().pass(transition(levelY, 900)).order(1, etcs.OrderUCS).wait(8*s).report(etcs.CS).wait(d).order(2, etcs.OrderHS)
	}},
	{"5.2.10.10", 1500, false, func(r *story, d time.Duration) {
		r.standby().pass(transition(levelY, 900)).wait(d).order(1, etcs.OrderUCS)
	}},
	{"5.2.10.11", 1500, false, func(r *story, d time.Duration) {
		r.standby().radio(transition(levelY, 900)).wait(d).order(1, etcs.OrderUCS)
	}},
	{"5.2.10.12", 1500, false, func(r *story, d time.Duration) {
		r.pass(transition(levelX, now)).status(levelX, etcs.SN).wait(d).order(1, etcs.OrderDA)
	}},
	{"5.2.10.12", 1500, false, func(r *story, d time.Duration) {
		r.pass(transition(levelX, now)).order(1, etcs.OrderDA).wait(d).status(levelX, etcs.SN)
	}},
	{"5.2.10.13", 1500, false, func(r *story, d time.Duration) {
		r.reach(levelX).wait(d).order(1, etcs.OrderDA).status(levelX, etcs.SN)
	}},
	{"5.2.10.13", 1500, false, func(r *story, d time.Duration) {
		r.Setting.Profile.Onboard.AntennaOffset = new(etcs.Distance(5))
		r.reach(levelX).wait(d-s/2).order(1, etcs.OrderDA).status(levelX, etcs.SN)
	}},
	{"5.2.10.14", 1500, false, func(r *story, d time.Duration) {
		r.Setting.Recording = true
		r.active().status(levelY, etcs.SN).order(1, etcs.OrderCCS).wait(8*s).report(etcs.CS).wait(d).order(2, etcs.OrderDA)
	}},
	{"5.2.10.15", 1500, false, func(r *story, d time.Duration) {
		r.active().pass(transition(level1, now)).status(level1, etcs.FS).wait(d).order(1, etcs.OrderUCS)
	}},
	{"5.2.10.16", 1500, false, func(r *story, d time.Duration) {
		r.active().reach(levelY).wait(d).order(1, etcs.OrderCCS).status(levelY, etcs.SN)
	}},
	{"5.2.10.17", 1500, false, func(r *story, d time.Duration) {
		r.pass(plan.Written(44, "Q_DIR=1 NID_XUSER=102 NID_NTC=30")).wait(d).tell(control, 45, "D_ESTODO_BG=0 N_LITER=0")
	}},
	{"5.2.10.20", 1500, true, func(r *story, d time.Duration) {
		r.usual(30).wait(s).do(dut.SelectLanguage).wait(d).tell(control, 30, "NID_DRV_LANG=25701")
	}},
	{"5.2.11.2", 500, false, func(r *story, d time.Duration) { r.multicast(odometry).wait(d).multicast(odometry) }},
	{"5.2.11.3", 5000, false, func(r *story, d time.Duration) { r.multicast(plan.Usual(9)[0]).wait(d).multicast(plan.Usual(9)[0]) }},
}

func TestEachTimeIsMeasuredAndJudgedAtItsEdges(t *testing.T) {
	for _, limit := range times {
		t.Run(limit.number, func(t *testing.T) {
			most, last := time.Duration(limit.most)*ms, time.Duration(limit.most)*ms
			if limit.below {
				last -= ms
			}
			for _, try := range []struct {
				taken, uncertainty time.Duration
				want               result.Verdict
			}{{last, 0, result.Pass}, {last + ms, 0, result.Fail}, {most + 20*ms, 20 * ms, result.Inconclusive}, {most + 21*ms, 20 * ms, result.Fail}} {
				r := begin(t)
				r.Setting.Profile.Uncertainty = try.uncertainty
				limit.write(r, try.taken)
				got := r.worst(limit.number)
				require.NotNil(t, got)
				assert.Equal(t, []time.Duration{most, try.taken}, []time.Duration{time.Duration(got.Limit), time.Duration(got.Measured)})
				assert.Equal(t, try.want, got.Verdict, try.taken)
			}
		})
	}
}

func TestWhatMayHaveAnotherCauseIsNotMeasured(t *testing.T) {
	brakes := dut.TrainCommands{EmergencyBrake: true}
	for name, c := range map[string]struct {
		number string
		write  func(*story)
	}{
		"a withdrawn command": {"5.2.5.1", func(r *story) {
			r.active().say(dut.SAPBIU, 128, "M_BIEB_CMD=1 M_BISB_CMD=3").say(dut.SAPBIU, 128, "M_BIEB_CMD=2 M_BISB_CMD=3").wait(9 * s).out(brakes)
		}},
		"a command in NL": {"5.2.5.1", func(r *story) {
			r.active().status(levelX, etcs.NL).say(dut.SAPBIU, 128, "M_BIEB_CMD=1 M_BISB_CMD=3").wait(9 * s).out(brakes)
		}},
		"an isolated STM": {"5.2.10.1", func(r *story) {
			r.active().in(dut.TrainInputs{Isolated: []dut.InstalledSTM{{ID: 21}}}).report(etcs.FA).wait(9 * s).out(brakes)
		}},
		"a text under a window": {"5.2.7.3", func(r *story) {
			r.active().out(dut.Display{Mode: new(etcs.SN), Window: dut.MainWindow}).say(dut.SAPDMI1, 38, text).wait(9 * s).show(dut.Text)
		}},
		"a change of mode between": {"5.2.10.7", func(r *story) {
			r.pass(transition(levelX, 900)).wait(9*s).status(level1, etcs.SR).order(1, etcs.OrderHS)
		}},
		"another STM in HS": {"5.2.10.7", func(r *story) {
			r.standby().pass(transition(levelY, 900)).wait(9*s).order(1, etcs.OrderFA).order(2, etcs.OrderHS)
		}},
		"a border that was not obeyed": {"5.2.10.15", func(r *story) {
			r.active().pass(transition(level1, now)).wait(9*s).order(1, etcs.OrderUCS).status(levelX, etcs.TR)
		}},
		"the driver's level": {"5.2.10.12", func(r *story) {
			r.pass(transition(levelX, now)).wait(9*s).do(dut.SelectLevel).status(levelX, etcs.SN).order(1, etcs.OrderDA)
		}},
		"a restart": {"5.2.11.2", func(r *story) {
			r.multicast(odometry).in(dut.Power{}).wait(9 * s).in(dut.Power{On: true}).multicast(odometry)
		}},
		"a simulated on-board": {"5.2.11.2", func(r *story) {
			r.Setting.Info.Side = dut.STM
			r.multicast(odometry).wait(9 * s).multicast(odometry)
		}},
	} {
		r := begin(t)
		c.write(r)
		assert.Nil(t, r.worst(c.number), name)
	}
}

func TestTheLoadIsALongTermAverage(t *testing.T) {
	// A message of 200 bytes every 100 ms is 16 kbit/s, which takes 10.667 ms of each second at 1.5 Mbit/s.
	for _, c := range []struct {
		state  etcs.State
		span   time.Duration
		number string
		want   result.Verdict
	}{{etcs.DA, 60 * s, "4.2.2.2", result.Pass}, {etcs.CS, 60 * s, "4.2.2.3", result.Fail}, {etcs.CO, 59 * s, "4.2.2.4", result.Inconclusive}} {
		r := &story{Trace: rulestest.New(t, dut.STM), t: t}
		got := r.report(c.state).flood(100*ms, c.span).worst(c.number)
		require.NotNil(t, got, c.state)
		assert.InDelta(t, 10.667, float64(got.Measured)/float64(ms), 0.002)
		assert.Equal(t, c.want, got.Verdict, c.state)
	}
}

func TestTheDeclaredProductionDelay(t *testing.T) {
	for code, want := range map[string]result.Verdict{"85": result.Pass, "86": result.Fail} {
		assert.Equal(t, want, begin(t).multicast(plan.Written(9, "T_ODOCYCLE=40 T_ODOMAXPROD="+code)).worst("5.2.11.4").Verdict)
	}
}

func TestEnforceNeverImprovesAVerdict(t *testing.T) {
	for _, c := range []struct {
		before, measured, want result.Verdict
		lateness               time.Duration
	}{
		{result.Pass, result.Pass, result.Pass, 0},
		{result.Pass, result.Fail, result.Fail, 0},
		{result.Pass, result.Inconclusive, result.Inconclusive, 0},
		{result.Error, result.Fail, result.Fail, 0},
		{result.NotRun, result.Inconclusive, result.NotRun, 0},
		{result.Inconclusive, result.Fail, result.Inconclusive, 21 * ms},
	} {
		scenario := result.Scenario{
			Verdict: c.before, Lateness: new(result.Milliseconds(c.lateness)),
			Performance: []result.Measurement{{Clause: "SUBSET-059 5.2.10.7", Verdict: c.measured}},
		}
		performance.Enforce(&scenario, 20*ms)
		assert.Equal(t, c.want, scenario.Verdict, c)
	}
}
