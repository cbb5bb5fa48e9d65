package performance

import (
	"math"
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

// objectPacket says how a packet names a kind of object, and whether it wants it shown.
type objectPacket struct {
	kind     dut.ObjectKind
	limit    *Limit
	identity string
	// shows is the variable that decides, where one does, and least its lowest value for that.
	shows string
	least uint64
}

const displayed = 1 << 9 // SUBSET-058 8.1.18, 8.1.27

var objectPackets = map[codec.PacketID]objectPacket{
	packetButtons:    {dut.Button, buttonShown, "NID_BUTTON", "M_BUT_ATTRIB", displayed},
	packetIndicators: {dut.Indicator, indicatorShown, "NID_INDICATOR", "M_IND_ATTRIB", displayed},
	packetSound:      {dut.Sound, soundPlayed, "NID_SOUND", "Q_SOUND", 1},
}

func followDisplay(m *Meter) {
	if m.SeesPart(dut.ObjectsPart) {
		said(m.Watch, m.requestObjects, packetButtons, packetIndicators, packetSound)
		said(m.Watch, m.requestText, packetText, packetDeleteText)
	}
	if m.SeesPart(dut.SupervisionPart) {
		said(m.Watch, m.requestGauges, packetGauges)
	}
}

// presentable says whether the DMI has to show what a packet asks for: its STM is active, on the active channel,
// and no window lies over the default one.
func (m *Meter) presentable(p scene.Packet) func() bool {
	return func() bool {
		shown := m.Display.Value()
		national := shown.Mode != nil && (*shown.Mode == etcs.SN || *shown.Mode == etcs.NL)
		return national && m.SeesPart(dut.WindowPart) && shown.Window == dut.NoWindow && active(p.STM) && connectedAt(p, p.At) &&
			p.STM.Told[plan.PacketDMIChannel].Value("NID_DMICHANNEL") == plan.ChannelOf(p.Link.SAP)
	}
}

func (m *Meter) shows(stm *scene.STM, kind dut.ObjectKind, id uint64) bool {
	return slices.ContainsFunc(m.Display.Value().Objects, func(o dut.Object) bool { return o.Kind == kind && o.STM == stm.ID && uint64(o.ID) == id })
}

func (m *Meter) requestObjects(p scene.Packet) {
	layout, identity := objectPackets[p.ID], uint64(0)
	for _, field := range p.Fields {
		switch id := identity; {
		case field.Name == layout.identity:
			identity = field.Value
		case field.Name != layout.shows:
		case field.Value >= layout.least:
			m.start(layout.limit, int(id), m.presentable(p), func() bool { return m.shows(p.STM, layout.kind, id) })
		default:
			m.cancel(layout.limit, int(id))
		}
	}
}

func (m *Meter) requestText(p scene.Packet) {
	id, presentable := p.Value("NID_XMESSAGE"), m.presentable(p)
	if p.ID == packetDeleteText {
		// Any text may have been waiting for the room of this one.
		m.running = slices.DeleteFunc(m.running, func(s stopwatch) bool { return s.limit == textShown })
		m.start(textDeleted, int(id), presentable, func() bool { return !m.shows(p.STM, dut.Text, id) })
		return
	}
	// A text waits behind a request for acknowledgement, which may be its own.
	shown := func() bool { return m.shows(p.STM, dut.Text, id) }
	m.cancel(textDeleted, int(id))
	if m.SeesPart(dut.RequestPart) {
		m.start(textShown, int(id), func() bool { return presentable() && (shown() || m.Display.Value().Request == dut.NoRequest) }, shown)
	}
}

// requestGauges knows a packet's effect by the permitted speed, where that is displayed.
func (m *Meter) requestGauges(p scene.Packet) {
	if before := p.STM.Said[p.ID]; before.Value("V_PERMIT") != p.Value("V_PERMIT") || p.Value("Q_DISPLAY_PS") == 0 {
		m.cancel(gaugesShown, 0)
	}
	if p.Value("Q_DISPLAY_PS") != 0 {
		m.start(gaugesShown, 0, m.presentable(p), func() bool {
			shown := m.Display.Value().Supervision
			return shown != nil && shown.PermittedSpeed != nil && math.Round(float64(*shown.PermittedSpeed/etcs.KMH)) == float64(p.Value("V_PERMIT"))
		})
	}
}
