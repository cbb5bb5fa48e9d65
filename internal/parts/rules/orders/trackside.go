package orders

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
)

// The track-to-train packets that the rules read (SUBSET-026 7.4.1).
const (
	trackLinking          codec.PacketID = 5
	trackLevelOrder       codec.PacketID = 41
	trackOutsideData      codec.PacketID = 44
	trackConditionalOrder codec.PacketID = 46
)

var (
	// harmlessPackets change no mode by themselves, and command nothing: the version marker, national values, gradients,
	// speed profiles, level orders, sessions, networks, data for national systems, and the end of a telegram.
	harmlessPackets = []codec.PacketID{0, 3, 21, 27, 41, 42, 44, 45, 46, 255}
	// authorityPackets change a mode, and brake only through the supervision of speed or a trip.
	authorityPackets = []codec.PacketID{5, 12, 13, 15, 49, 57, 58, 63, 65, 66, 80, 132, 137, 138, 139, 141}
	// knownVersions are the values of M_VERSION for the system versions 1.0, 1.1, 2.0 and 2.1.
	knownVersions = []uint64{16, 17, 32, 33}
)

// trackside is what balises and the RBC have told the on-board.
type trackside struct {
	transitions []*transition
	onReplace   []func(old, next *transition)
	group       group
	// news is when the trackside last said anything.
	news time.Duration
	// linking says that linking may be in use. mayBrake says that a faulty or missed group may command
	// the service brake (SUBSET-026 3.16.2).
	linking, mayBrake bool
	// intricate says that something has come whose effect on the train the rules do not work out, such as a track condition.
	intricate bool
}

// group is the balise group that is being read.
type group struct {
	identity [2]uint64
	// origin and last are where its first and its latest balise lay.
	origin, last etcs.Distance
	// next is the balise that follows in the nominal direction, and left is how many are to come.
	next, left uint64
	nominal    bool
	orders     []*transition
}

func (m *model) followTrackside() {
	m.news = longAgo
	scene.On(m.Watch, func(balise dut.Balise, _ trace.Way) { m.takeTelegram(balise.Data) })
	scene.On(m.Watch, func(radio dut.Radio, way trace.Way) {
		if way == trace.In && radio.Event == dut.RadioMessage {
			message, err := codec.Radio.Decode(radio.Data)
			m.intricate = m.intricate || err != nil
			m.stir(byTrackside, m.lag, false)
			m.takePackets(message, nil)
		}
	})
	m.followTransitions()
}

func (m *model) takeTelegram(data []byte) {
	telegram, err := codec.Balise.Decode(data)
	value := func(name string) uint64 { v, _ := telegram.Get(name); return v }
	g, identity := &m.group, [2]uint64{value("NID_C"), value("NID_BG")}
	faulty := err != nil || !slices.Contains(knownVersions, value("M_VERSION"))
	if g.left == 0 || g.identity != identity {
		faulty = faulty || g.left > 0
		*g = group{identity: identity, origin: m.Course.PositionAt(m.Now), left: value("N_TOTAL") + 1, nominal: true}
	}
	g.nominal = g.nominal && value("N_PIG") == g.next && !faulty
	g.next, g.left, g.last = g.next+1, g.left-1, m.Course.PositionAt(m.Now)
	if faulty {
		m.mayBrake = true
		m.stir(byTrackside, m.lag, false)
	}
	settled := m.settled()
	m.takePackets(telegram, g)
	if g.left == 0 && g.nominal && len(g.orders) == 1 && (!m.linking || value("Q_LINK") == 0) {
		const nominal, both = 1, 2 // Q_DIR
		if t := g.orders[0]; (t.direction == both || t.direction == nominal && g.next > 1) && (settled || t.cameSettled) && m.accepts() {
			m.confirm(t)
		}
	}
}

// missesBalise says whether the train has passed the place of a group's next balise (SUBSET-026 A.3.1).
func (m *model) missesBalise() bool {
	const spacing, odometerError = 12, 5
	way := m.Course.PositionAt(m.Now) - m.group.last
	return m.group.left > 0 && (max(way, -way) > spacing-odometerError || !m.Sees(dut.OdometryInterface))
}

// accepts says whether the on-board surely takes a level transition order in its mode (SUBSET-026 4.8.4).
func (m *model) accepts() bool {
	return m.mode.is(etcs.FS, etcs.LS, etcs.SR, etcs.OS, etcs.SL, etcs.NL, etcs.UN, etcs.SN)
}

// takePackets reads a telegram of a group, or a radio message.
func (m *model) takePackets(message codec.Message, from *group) {
	const firstOfVersion2 = 32
	version, _ := message.Get("M_VERSION")
	version1 := from != nil && version < firstOfVersion2
	m.news = m.Now
	for _, packet := range message.Packets {
		switch packet.ID {
		case trackLevelOrder, trackConditionalOrder:
			m.takeOrder(packet, from, version1)
		case trackOutsideData:
			if ntc, named := packet.Get("NID_NTC"); named { // SUBSET-035 10.2.1.2 b)
				m.associate(etcs.NTC(ntc), tracksideOf(from, version1))
			}
		case trackLinking:
			const applyServiceBrake = 1
			m.linking = true
			m.mayBrake = m.mayBrake || slices.ContainsFunc(packet.Fields, func(f codec.Field) bool {
				return f.Name == "Q_LINKREACTION" && f.Value == applyServiceBrake
			})
		}
		if !slices.Contains(harmlessPackets, packet.ID) {
			m.intricate = m.intricate || !slices.Contains(authorityPackets, packet.ID)
			if !m.mode.is(etcs.SN, etcs.SL, etcs.NL) { // there, only a change of level gives it effect
				m.stir(byTrackside, m.lag, true)
			}
		}
	}
}
