package etcsdata

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
)

// The track packets of SUBSET-026 7.4.2, and the RBC's messages of 8.7.
const (
	trackNationalValues   codec.PacketID = 3
	trackLinking          codec.PacketID = 5
	trackCover            codec.PacketID = 6
	trackLevel1Authority  codec.PacketID = 12
	trackRadioAuthority   codec.PacketID = 15
	trackLevelOrder       codec.PacketID = 41
	trackOutsideData      codec.PacketID = 44
	trackConditionalOrder codec.PacketID = 46
	trackMetalMasses      codec.PacketID = 67
	trackAdhesion         codec.PacketID = 71
	trackModeProfile      codec.PacketID = 80
	trackInfill           codec.PacketID = 136
	trackReversingArea    codec.PacketID = 138
	trackTrainNumber      codec.PacketID = 140

	radioEmergencyStop      = 16
	radioShuntingAuthorised = 28

	// atOnce is the value of D_LEVELTR and D_VALIDNV for "now".
	atOnce = 32767
)

// group is a balise group that the train has passed.
type group struct {
	// id is NID_C and NID_BG, as in NID_LRBG.
	id uint64
	// at and place are those of its first balise read.
	at    time.Duration
	place etcs.Distance
	// read counts its telegrams in their nominal order, and is negative once one was out of line.
	read    int
	counter uint64
	// whole says that it was read in full, and nothing speaks against its use.
	whole, linked bool
}

// airgap is a telegram or a message from the RBC.
type airgap struct {
	codec.Message
	at    time.Duration
	radio bool
	// from is the telegram's group or the message's LRBG. It is nil if the train has not passed it.
	from *group
}

// trackside is what has been sent to the on-board.
type trackside struct {
	w        *scene.Watch
	received []*airgap
	groups   []*group
	// damaged says that something was sent that cannot be read.
	damaged            bool
	onReceived, onSure []func(*airgap)
}

func tracksideOf(w *scene.Watch) *trackside {
	return scene.Shared(w, func(w *scene.Watch) *trackside {
		t := &trackside{w: w}
		statusOf(w)
		scene.On(w, func(b dut.Balise, _ trace.Way) { t.seeTelegram(codec.Balise.Decode(b.Data)) })
		scene.On(w, func(r dut.Radio, way trace.Way) {
			if way == trace.In && r.Event == dut.RadioMessage {
				message, err := codec.Radio.Decode(r.Data)
				t.damaged = t.damaged || err != nil
				t.receive(&airgap{Message: message, at: w.Now, radio: true, from: t.group(value(message, "NID_LRBG"))})
			}
		})
		return t
	})
}

// value is that of the first variable of a name, or zero.
func value(in interface{ Get(string) (uint64, bool) }, name string) uint64 {
	v, _ := in.Get(name)
	return v
}

func (t *trackside) seeTelegram(telegram codec.Message, err error) {
	const groupBits, longestGroup = 14, 100
	t.damaged = t.damaged || err != nil
	id, here := value(telegram, "NID_C")<<groupBits|value(telegram, "NID_BG"), t.w.Course.PositionAt(t.w.Now)
	g := t.group(id)
	if g == nil || g != t.groups[len(t.groups)-1] || g.whole || distance(g.place, here) > longestGroup {
		g = &group{id: id, at: t.w.Now, place: here, counter: value(telegram, "M_MCOUNT"), linked: value(telegram, "Q_LINK") == 1}
		t.groups = append(t.groups, g)
	}
	if g.read++; err != nil || uint64(g.read-1) != value(telegram, "N_PIG") || g.counter != value(telegram, "M_MCOUNT") || !ofVersion2(telegram) {
		g.read = -1 << 8
	}
	t.receive(&airgap{Message: telegram, at: t.w.Now, from: g})
	if g.whole = g.read > 1 && uint64(g.read) == value(telegram, "N_TOTAL")+1; g.whole && t.takesGroups() {
		for _, a := range t.received {
			for _, handle := range t.onSure {
				if a.from == g && !a.radio {
					handle(a)
				}
			}
		}
	}
}

// midGroup says that the on-board must still be waiting for the rest of a telegram's group, whose next balise may be 12 m on.
func (t *trackside) midGroup(a *airgap) bool {
	const spacing = 12
	return !a.radio && a.from == t.groups[len(t.groups)-1] && a.from.read > 0 && uint64(a.from.read) <= value(a, "N_TOTAL") &&
		t.w.Sees(dut.OdometryInterface) && distance(a.from.place, t.w.Course.PositionAt(t.w.Now)) < spacing/2
}

func ofVersion2(telegram codec.Message) bool { return value(telegram, "M_VERSION")>>4 == 2 }

// takesGroups says that neither linking, a cover nor the mode can make the on-board reject a group (SUBSET-026 3.4.4.4, 3.15.9, 4.8.4).
func (t *trackside) takesGroups() bool {
	accepting := oneOf(etcs.FS, etcs.LS, etcs.SR, etcs.OS, etcs.SH, etcs.SL, etcs.NL, etcs.UN, etcs.SN)
	return t.known() && !t.has(0, trackLinking, trackCover) && accepting(statusOf(t.w).modes.Value()) && statusOf(t.w).modes.KnownAt(t.w.Now)
}

// applies says that a packet of a group that was passed in its nominal direction is for this train (SUBSET-026 3.6.3.1.3).
func (t *trackside) applies(p codec.Packet) bool {
	const nominal, both = 1, 2
	located := slices.ContainsFunc(t.groups, func(g *group) bool { return g.linked && g.whole })
	forward := t.w.Inputs.Value().Cab == dut.CabA && t.w.Course.SpeedAt(t.w.Now) > 0
	return value(p, "Q_DIR") == both || value(p, "Q_DIR") == nominal && located && forward
}

func (t *trackside) receive(a *airgap) {
	t.received = append(t.received, a)
	for _, handle := range t.onReceived {
		handle(a)
	}
}

// group is the last one passed with an identity, or nil.
func (t *trackside) group(id uint64) *group {
	for _, g := range slices.Backward(t.groups) {
		if g.id == id {
			return g
		}
	}
	return nil
}

// known says that all that the on-board has received is in the trace. An unseen radio matters only once the level has been 2 or 3.
func (t *trackside) known() bool {
	byRadio := func(s status) bool { return s.level.Kind >= etcs.Level2 }
	return knows(t.w, dut.BaliseInterface) && !t.damaged && (t.w.Sees(dut.RadioInterface) || !statusOf(t.w).was(0, byRadio))
}

// sent says that a telegram or message which passes a test has come since a time.
func (t *trackside) sent(from time.Duration, test func(*airgap) bool) bool {
	return slices.ContainsFunc(t.received, func(a *airgap) bool { return a.at >= from && test(a) })
}

// has says that a packet of one of these numbers has come since a time.
func (t *trackside) has(from time.Duration, ids ...codec.PacketID) bool {
	return t.sent(from, func(a *airgap) bool { return len(a.packets(ids...)) > 0 })
}

// mayHave is has, or that it cannot be known.
func (t *trackside) mayHave(from time.Duration, ids ...codec.PacketID) bool {
	return !t.known() || t.has(from, ids...)
}

// mayHaveAny says that anything at all may have come since a time.
func (t *trackside) mayHaveAny(from time.Duration) bool {
	return !t.known() || t.sent(from, func(*airgap) bool { return true })
}

// mayHaveMessage says that the RBC may have sent a message of a number since a time.
func (t *trackside) mayHaveMessage(from time.Duration, id uint64) bool {
	return !t.known() || t.sent(from, func(a *airgap) bool { return a.radio && value(a, "NID_MESSAGE") == id })
}

func (a *airgap) packets(ids ...codec.PacketID) (found []codec.Packet) {
	for _, p := range a.Packets {
		if slices.Contains(ids, p.ID) {
			found = append(found, p)
		}
	}
	return found
}

// metres is a distance of a packet, by its Q_SCALE.
func metres(p codec.Packet, name string) etcs.Distance {
	return scaled(value(p, "Q_SCALE"), value(p, name))
}

func scaled(scale, steps uint64) etcs.Distance {
	return etcs.Distance(steps*[...]uint64{1, 10, 100, 0}[scale]) / 10
}

func hasField(p codec.Packet, name string, wanted uint64) bool {
	return slices.ContainsFunc(p.Fields, func(f codec.Field) bool { return f.Name == name && f.Value == wanted })
}
