package orders

import (
	"strings"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
)

// The packets of SUBSET-058 that only these rules read.
const (
	packetOverrideStatus codec.PacketID = 7
	packetMaxSpeed       codec.PacketID = 16
	packetSystemSpeed    codec.PacketID = 17
	packetButtons        codec.PacketID = 32
	packetIndicators     codec.PacketID = 35
	packetText           codec.PacketID = 38
	packetDeleteText     codec.PacketID = 39
	packetTextReply      codec.PacketID = 40
	packetSupervision    codec.PacketID = 43
	packetSounds         codec.PacketID = 46
	packetBrakes         codec.PacketID = 128
	packetSpecialBrakes  codec.PacketID = 129
	packetTrainCommands  codec.PacketID = 130
	packetBrakeStatus    codec.PacketID = 136
	packetTrainFit       codec.PacketID = 141
)

// outputs is a set of the train interface's commands. Bit i stands for signals[i].
type outputs uint16

const (
	emergencyBrake outputs = 1 << iota
	serviceBrake
	tractionCutOff

	brakes     = emergencyBrake | serviceBrake
	allOutputs = outputs(1)<<len(signals) - 1
)

// signal is a command of the train interface, and how an STM asks for it (SUBSET-058 7.7, 7.8).
type signal struct {
	name     string
	packet   codec.PacketID
	variable string
	// on and off are the variable's values.
	on, off uint64
}

var signals = [...]signal{
	{"the emergency brake", packetBrakes, "M_BIEB_CMD", 1, 2},
	{"the service brake", packetBrakes, "M_BISB_CMD", 1, 2},
	{"the traction cut-off", packetTrainCommands, "M_TITR_C_CMD", 1, 2},
	{"the inhibition of the regenerative brake", packetSpecialBrakes, "M_TIRB_CMD", 2, 1},
	{"the inhibition of the magnetic shoe brake", packetSpecialBrakes, "M_TIMSH_CMD", 2, 1},
	{"the inhibition of the eddy current brake for service braking", packetSpecialBrakes, "M_TIEDCBSB_CMD", 2, 1},
	{"the inhibition of the eddy current brake for emergency braking", packetSpecialBrakes, "M_TIEDCBEB_CMD", 2, 1},
	{"the lowering of the pantograph", packetTrainCommands, "M_TIPANTO_CMD", 2, 1},
	{"the closing of the air flaps", packetTrainCommands, "M_TIFLAP_CMD", 2, 1},
	{"the opening of the main switch", packetTrainCommands, "M_TIMS_CMD", 2, 1},
}

func outputsOf(c dut.TrainCommands) (set outputs) {
	for i, on := range [len(signals)]bool{
		c.EmergencyBrake, c.ServiceBrake, c.TractionCutOff, c.InhibitRegenerativeBrake, c.InhibitMagneticShoeBrake,
		c.InhibitEddyCurrentService, c.InhibitEddyCurrentEmergency, c.LowerPantograph, c.CloseAirFlaps, c.OpenMainSwitch,
	} {
		if on {
			set |= 1 << i
		}
	}
	return set
}

func (o outputs) has(signal int) bool { return o&(1<<signal) != 0 }

func (o outputs) String() string {
	var names []string
	for i := range signals {
		if o.has(i) {
			names = append(names, signals[i].name)
		}
	}
	return strings.Join(names, " or ")
}

// ask is what the active STM has commanded for one signal.
type ask struct {
	by *unit
	// may says that the on-board may be acting on it, and sure that it has to.
	may, sure bool
	// backed says that the emergency brake is to stand in for a service brake that fails (SUBSET-035 11.1.1.4).
	backed bool
	at     time.Duration
}

// access is the modes in which the active STM may use a function (SUBSET-035 5.3.1.1).
func access(packet codec.PacketID) modes {
	if packet == packetBrakes {
		return setOf(etcs.SN)
	}
	return setOf(etcs.SN, etcs.SL, etcs.NL)
}

func (v *vehicle) takeCommand(p scene.Packet) {
	if !p.FromSTM || p.STM == nil {
		return
	}
	u, allowed := v.unit(p.STM), access(p.ID)
	state, _ := reportIn(p.Message)
	if !u.active && (state != etcs.DA || !v.recent(u.withdrew)) || !v.mode.can(allowed.has) && !v.mayEnter(allowed) {
		return
	}
	sure := state == etcs.DA && v.commands(u, p.ID) && v.settled()
	for i, s := range signals {
		switch a, value := &v.asks[i], p.Value(s.variable); {
		case s.packet != p.ID:
		case value == s.on || value == 0 && 1<<i == serviceBrake:
			*a = ask{by: u, may: true, sure: sure || a.sure, backed: value == 0 || a.backed && !sure, at: v.Now}
		case value == s.off:
			a.may, a.sure = a.may && !sure, false
		}
	}
	v.weigh()
}

// commands says whether an STM surely has access to the function of a packet.
func (v *vehicle) commands(u *unit, packet codec.PacketID) bool {
	sap := dut.SAPTIU
	if packet == packetBrakes {
		sap = dut.SAPBIU
	}
	mode, sure := v.mode.sure()
	return sure && access(packet).has(mode) && u.active && u.state == etcs.DA && u.Established(sap) && !v.mayHaveFailed(u) &&
		!v.mayBeIsolated(u, v.Now)
}

// fitted says whether the on-board has told an STM that a signal is available.
func fitted(u *unit, signal int) bool {
	const available = 2
	switch outputs(1) << signal {
	case emergencyBrake:
		return u.Told[packetBrakeStatus].Value("M_BIEB_STATUS") == available
	case serviceBrake:
		return u.Told[packetBrakeStatus].Value("M_BISB_STATUS") == available
	}
	return u.Told[packetTrainFit].Value(signals[signal].variable+"_AVAIL") == 1
}

// reviewAsks drops what no longer binds the on-board. No clause says what becomes of the commands
// of an STM that has lost its access, so they may stand until the on-board takes them back.
func (v *vehicle) reviewAsks() {
	for i := range v.asks {
		if a := &v.asks[i]; a.may {
			a.sure = a.sure && v.commands(a.by, signals[i].packet)
			a.may = a.sure || v.on.has(i) || v.recent(a.at) || a.by.active && v.mode.can(access(signals[i].packet).has)
		}
	}
}
