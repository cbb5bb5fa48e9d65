package plan

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
)

// Written makes a packet from decimal NAME=value pairs in the source code.
func Written(id codec.PacketID, pairs string) Packet {
	packet := Packet{ID: id}
	for pair := range strings.FieldsSeq(pairs) {
		name, digits, _ := strings.Cut(pair, "=")
		number, err := strconv.ParseUint(digits, 10, 64)
		if err != nil {
			panic(err)
		}
		packet.Fields = append(packet.Fields, Num(name, number))
	}
	return packet
}

// usual is what the simulated on-board says where a case leaves the values
// open. Each function has its own address and all safety levels.
var usual = map[codec.PacketID]string{
	1: "N_VERMAJOR=4 N_VERMINOR=0",
	2: `N_ADDR_JD=3 Q_ADDR_JD=2 N_ADDR_DMI_CHANNEL1=4 Q_ADDR_DMI_CHANNEL1=2 N_ADDR_DMI_CHANNEL2=5 Q_ADDR_DMI_CHANNEL2=2
		N_ADDR_DMI_CHANNEL3=6 Q_ADDR_DMI_CHANNEL3=2 N_ADDR_DMI_CHANNEL4=7 Q_ADDR_DMI_CHANNEL4=2
		N_ADDR_ODO=8 Q_ADDR_ODO=2 N_ADDR_TI=9 Q_ADDR_TI=2 N_ADDR_BI=19 Q_ADDR_BI=2`,
	6: "", 18: "", 22: "", 182: "",
	7:   "Q_OVR_STATUS=0",
	9:   "T_ODOCYCLE=40 T_ODOMAXPROD=10",
	30:  "NID_DRV_LANG=25966", // "en"
	31:  "NID_DMICHANNEL=1",
	47:  "Q_BTM_ALARM=0",
	136: "M_BIEB_STATUS=2 M_BISB_STATUS=2",
	139: "M_TITR_STATUS=1 M_TIDIR_STATUS=1 M_TICAB_STATUS=1",
	141: `M_TIRB_CMD_AVAIL=1 M_TIMSH_CMD_AVAIL=1 M_TIEDCBEB_CMD_AVAIL=1 M_TIEDCBSB_CMD_AVAIL=1
		M_TIPANTO_CMD_AVAIL=1 M_TIFLAP_CMD_AVAIL=1 M_TIMS_CMD_AVAIL=1 M_TITR_C_CMD_AVAIL=1`,
	143: "T_EB_MAXDELAY=50 T_SB_MAXDELAY=50",
	175: `NC_CDTRAIN=2 NC_TRAIN=4 L_TRAIN=200 V_MAXTRAIN=32 M_LOADINGGAUGE=1 M_AXLELOADCAT=0 M_AIRTIGHT=1 M_TRAINTYPE=255
		N_ITER=1 M_VOLTAGE=1 NID_CTRACTION=0`,
	176: "T_BRAKE_SERVICE=80 T_BRAKE_EMERGENCY=60 T_TRACTION_CUT_OFF=100 M_BRAKE_POSITION=0 M_BRAKE_PERCENTAGE_STM=135",
	177: "NID_ENGINE=1 M_ADHESION=1 YEAR=20 MONTH=1 DAY=1 HOUR=0 MINUTES=0 SECONDS=0 TTS=0 NID_OPERATIONAL_STM=1450770431", // train 5678
	180: "N_ITER=0",
	// The default values of SUBSET-026 A.3.2.
	178: `Q_SCALE=1 V_NVSHUNT=6 V_NVSTFF=8 V_NVONSIGHT=6 V_NVLIMSUPERV=20 V_NVUNFIT=20 V_NVREL=8 D_NVROLL=2
		Q_NVSBTSMPERM=1 Q_NVEMRRLS=0 Q_NVGUIPERM=0 Q_NVSBFBPERM=0 Q_NVINHSMICPERM=0 V_NVALLOWOVTRP=0 V_NVSUPOVTRP=6
		D_NVOVTRP=200 T_NVOVTRP=60 D_NVPOTRP=200 M_NVCONTACT=2 T_NVCONTACT=255 M_NVDERUN=1 D_NVSTFF=32767 Q_NVDRIVER_ADHES=0
		A_NVMAXREDADH1=20 A_NVMAXREDADH2=14 A_NVMAXREDADH3=14 Q_NVLOCACC=12 M_NVAVADH=0 M_NVEBCL=9 Q_NVKINT=0`,
}

// HasUsual says whether a packet has usual values.
func HasUsual(id codec.PacketID) bool { _, has := usual[id]; return has }

// Usual returns packets with their usual values.
func Usual(ids ...codec.PacketID) []Packet {
	packets := make([]Packet, len(ids))
	for i, id := range ids {
		packets[i] = Written(id, usual[id])
	}
	return packets
}

var usualAddresses = Usual(PacketAddresses)[0].Fields

// UsualAddress is where the simulated on-board has the function of a SAP.
func UsualAddress(sap dut.SAP) dut.Address {
	for _, function := range Functions {
		if function.SAP == sap {
			i := slices.IndexFunc(usualAddresses, func(f Field) bool { return f.Name == "N_ADDR_"+function.Name })
			return dut.Address(usualAddresses[i].Number)
		}
	}
	return dut.ControlAddress
}

// NationalValues is track packet 3 with the default values, for the scenario's country and valid at once.
// It needs neither a direction nor a location, so a train whose position is unknown takes it too (SUBSET-026 3.6.3.1.3.1).
func NationalValues() Packet {
	const packet3, bothDirections, now = 3, 2, 32767
	area := []Field{Num("Q_DIR", bothDirections), Num("Q_SCALE", 1), Num("D_VALIDNV", now), {Name: "NID_C", Country: true}, Num("N_ITER", 0)}
	return NewPacket(packet3, append(area, Usual(PacketNationalValues)[0].Fields[1:]...)...)
}
