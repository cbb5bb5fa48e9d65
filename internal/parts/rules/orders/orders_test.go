package orders_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/orders"
	"github.com/stmtest/stmtest/internal/parts/rules/rulestest"
	"github.com/stmtest/stmtest/internal/plan"
)

const (
	control = dut.SAPControl
	// reaction is the time that the rules allow where no clause gives one.
	reaction = 5 * time.Second
	instant  = 10 * time.Millisecond
)

var (
	levelX = plan.Level{Kind: etcs.LevelNTC, System: 'X'}
	levelY = plan.Level{Kind: etcs.LevelNTC, System: 'Y'}
	level1 = plan.Level{Kind: etcs.Level1}
)

// bench writes what a conforming on-board and its two STMs do, as far as an example needs it.
type bench struct {
	*rulestest.Trace
	states map[plan.Role]etcs.State
	shown  dut.Display
}

// example is one in which the rule fires if a breach is given.
func example(rule, name, breach string, write func(*bench)) rulestest.Example {
	return rulestest.Example{Rule: rule, Name: name, Breach: breach, Write: func(t *rulestest.Trace) {
		t.In(dut.TrainInputs{Cab: dut.CabA, Direction: dut.Forward}).Out(dut.TrainCommands{})
		write(&bench{Trace: t, states: map[plan.Role]etcs.State{}})
	}}
}

func (b *bench) wait(span time.Duration) *bench { b.Wait(span); return b }

func (b *bench) in(event dut.Event) *bench { b.In(event); return b }

func (b *bench) out(event dut.Event) *bench { b.Out(event); return b }

func (b *bench) says(role plan.Role, sap dut.SAP, packets ...plan.Packet) *bench {
	b.Says(role, sap, append([]plan.Packet{plan.StateReport(b.states[role])}, packets...)...)
	return b.wait(instant)
}

func (b *bench) tells(role plan.Role, sap dut.SAP, packets ...plan.Packet) *bench {
	b.Tells(role, sap, packets...)
	return b
}

func (b *bench) reports(role plan.Role, state etcs.State) *bench {
	b.states[role] = state
	return b.says(role, control)
}

func (b *bench) orders(role plan.Role, order etcs.Order) *bench {
	return b.tells(role, control, plan.StateOrder(order))
}

func (b *bench) moves(role plan.Role, order etcs.Order) *bench {
	return b.orders(role, order).wait(instant).reports(role, order.State())
}

func (b *bench) shows(change func(*dut.Display)) *bench {
	change(&b.shown)
	return b.out(b.shown)
}

func (b *bench) status(level plan.Level, mode etcs.Mode) *bench {
	for role := plan.Role(1); role <= 2; role++ {
		if state := b.states[role]; state != etcs.NP && state != etcs.FA {
			b.tells(role, control, plan.Status(level, mode), plan.Written(7, "Q_OVR_STATUS=0"))
		}
	}
	return b.shows(func(d *dut.Display) { d.Level, d.Mode = new(b.IDs.Level(level)), &mode }).wait(instant)
}

// addresses offers each function at its usual address and SL 4.
func addresses() plan.Packet {
	packet := plan.NewPacket(plan.PacketAddresses)
	saps := []dut.SAP{dut.SAPJD, dut.SAPDMI1, dut.SAPDMI2, dut.SAPDMI3, dut.SAPDMI4, dut.SAPOdometer, dut.SAPTIU, dut.SAPBIU}
	for i, name := range strings.Fields("JD DMI_CHANNEL1 DMI_CHANNEL2 DMI_CHANNEL3 DMI_CHANNEL4 ODO TI BI") {
		packet.Fields = append(packet.Fields, plan.Num("N_ADDR_"+name, uint64(plan.UsualAddress(saps[i]))), plan.Num("Q_ADDR_"+name, 2))
	}
	return packet
}

func (b *bench) connects(role plan.Role) *bench {
	b.states[role] = etcs.PO
	b.Connects(role, control, etcs.PO)
	return b.tells(role, control, addresses(), plan.Written(31, "NID_DMICHANNEL=1")).status(level1, etcs.SB)
}

func (b *bench) requests(role plan.Role, state etcs.State) *bench {
	return b.says(role, control, plan.Written(181, "Q_DATAENTRY=0"), plan.StateRequest(state))
}

// ready has both STMs in CS, in mode SB.
func (b *bench) ready() *bench {
	for role := plan.Role(1); role <= 2; role++ {
		b.connects(role).requests(role, etcs.CO).moves(role, etcs.OrderCO).requests(role, etcs.CS).moves(role, etcs.OrderUCS)
	}
	return b.wait(time.Minute)
}

// running has STM(1) in DA with all its connections, and STM(2) in CS, in mode SN at 72 km/h.
func (b *bench) running() *bench {
	b.ready().in(dut.Driver{Action: dut.SelectLevel, Level: new(b.IDs.Level(levelX))}).status(levelX, etcs.SB).moves(1, etcs.OrderHS)
	b.in(dut.Driver{Action: dut.SelectStart}).status(levelX, etcs.SN).moves(1, etcs.OrderDA)
	for role := plan.Role(1); role <= 2; role++ {
		b.Connects(role, dut.SAPBIU, b.states[role]).Connects(role, dut.SAPTIU, b.states[role]).Connects(role, dut.SAPDMI1, b.states[role])
		b.tells(role, dut.SAPBIU, plan.Written(136, "M_BIEB_STATUS=2 M_BISB_STATUS=2")).tells(role, dut.SAPTIU, plan.Usual(141)...)
	}
	return b.wait(time.Minute).in(dut.Motion{Speed: 20}).wait(time.Minute)
}

const now = 32767

// passes has the train pass a balise that orders a level at a distance in metres.
func (b *bench) passes(level plan.Level, distance uint64) *bench {
	fields := []plan.Field{plan.Num("Q_DIR", 2), plan.Num("Q_SCALE", 1), plan.Num("D_LEVELTR", distance)}
	fields = append(append(fields, plan.LevelFields("M_LEVELTR", level)...), plan.Num("L_ACKLEVELTR", 0), plan.Num("N_ITER", 0))
	telegrams, err := b.IDs.Telegrams(plan.BaliseGroup{Balises: [][]plan.Packet{{plan.NewPacket(41, fields...)}}}, 1)
	if err != nil {
		panic(err)
	}
	for _, telegram := range telegrams {
		b.In(dut.Balise{Data: telegram})
	}
	return b.wait(instant)
}

func (b *bench) crosses(level plan.Level, mode etcs.Mode) *bench {
	return b.passes(level, now).status(level, mode)
}

func (b *bench) stops() *bench { return b.in(dut.Motion{Position: 5000}).wait(instant) }

func (b *bench) brakes(on bool) *bench {
	return b.out(dut.TrainCommands{EmergencyBrake: on}).wait(instant)
}

func (b *bench) trips(role plan.Role) *bench {
	return b.says(role, control, plan.NewPacket(plan.PacketTrip))
}

func (b *bench) commands(role plan.Role, values string) *bench {
	return b.says(role, dut.SAPBIU, plan.Written(128, values))
}

func (b *bench) notices(kind dut.NoticeKind, roles ...plan.Role) *bench {
	return b.shows(func(d *dut.Display) {
		d.Notices = nil
		for _, role := range roles {
			d.Notices = append(d.Notices, dut.Notice{Kind: kind, STM: b.IDs.STMs[role]})
		}
	}).wait(instant)
}

func (b *bench) requestsText(role plan.Role) *bench {
	return b.says(role, dut.SAPDMI1, plan.Written(38, "NID_XMESSAGE=3 M_XATTRIBUTE=0 Q_ACK=1 L_TEXT=1 X_TEXT=65"))
}

func (b *bench) showsText(role plan.Role, text string) *bench {
	return b.shows(func(d *dut.Display) {
		d.Objects = []dut.Object{{Kind: dut.Text, STM: b.IDs.STMs[role], ID: 3, Text: text}}
	}).wait(instant)
}

func (b *bench) clears() *bench {
	return b.shows(func(d *dut.Display) { d.Objects = nil }).wait(instant)
}

func (b *bench) recording() *bench {
	b.Entries, b.Setting.Config, b.Setting.Recording = nil, nil, true
	return b
}

func TestEachRuleFiresAndStaysSilentAtTheEdge(t *testing.T) {
	rulestest.Run(t, orders.Rules, slices.Concat(causeExamples, dueExamples, commandExamples, connectionExamples, displayExamples, gaugeExamples))
}
