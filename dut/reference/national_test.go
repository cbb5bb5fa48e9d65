package reference_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// values are the defaults but for 50 km/h in UN, and an emergency brake that ends at the permitted speed.
func values(validity, country string) string {
	return "3 Q_DIR=1 Q_SCALE=1 D_VALIDNV=" + validity + " NID_C=" + country + ` N_ITER=0
		V_NVSHUNT=6 V_NVSTFF=8 V_NVONSIGHT=6 V_NVLIMSUPERV=20 V_NVUNFIT=10 V_NVREL=8 D_NVROLL=2
		Q_NVSBTSMPERM=1 Q_NVEMRRLS=1 Q_NVGUIPERM=0 Q_NVSBFBPERM=0 Q_NVINHSMICPERM=0 V_NVALLOWOVTRP=0 V_NVSUPOVTRP=6
		D_NVOVTRP=200 T_NVOVTRP=60 D_NVPOTRP=200 M_NVCONTACT=2 T_NVCONTACT=255 M_NVDERUN=1 D_NVSTFF=32767 Q_NVDRIVER_ADHES=0
		A_NVMAXREDADH1=20 A_NVMAXREDADH2=14 A_NVMAXREDADH3=14 Q_NVLOCACC=12 M_NVAVADH=0 M_NVEBCL=9 Q_NVKINT=0`
}

// valuesWith are those values for now, with some replaced: old, new, old, new and so on.
func valuesWith(changes ...string) string {
	return " " + strings.NewReplacer(changes...).Replace(values("32767", "1")) + " "
}

// SUBSET-026 3.18.2.3, 3.13.10.3.3; SUBSET-035 10.4.1.9.
func TestNationalValuesApplyFromTheirPlace(t *testing.T) {
	r := started(t, etcs.Level{Kind: etcs.Level0})
	r.run(20)
	at := r.pass(values("100", "1"))
	r.wait(6 * time.Second)
	r.soonAfter(at+frontAt(100, 20), r.sent(stmX, dut.SAPControl, "178 V_NVUNFIT=10 Q_NVEMRRLS=1"))
	r.soonAfter(at+frontAt(100, 20), first(r, func(c dut.TrainCommands) bool { return c.EmergencyBrake }))
	r.run(49 * etcs.KMH)
	require.Zero(t, r.commands)
}

// SUBSET-026 3.18.2.5.
func TestNationalValuesEndInAnotherCountry(t *testing.T) {
	r := started(t, etcs.Level{Kind: etcs.Level0})
	r.run(10)
	r.pass(values("0", "999"))
	r.forget()
	r.pass("")
	r.sent(stmX, dut.SAPControl, "178 V_NVUNFIT=20 Q_NVEMRRLS=0")
}

// SUBSET-026 6.6.3.2.3 [1a], [1b], [2]; 3.18.2.5, 3.18.2.11.
func TestNationalValuesOfVersion1(t *testing.T) {
	for versionOrder, want := range map[string]string{"": "Q_NVLOCACC=7", "2 Q_DIR=2 M_VERSION=16": "Q_NVLOCACC=12"} {
		t.Run(want, func(t *testing.T) {
			r := started(t, level1)
			at := r.now
			r.act(dut.SelectOverride)
			r.run(1)
			r.pass(strings.NewReplacer("Q_NVLOCACC=12", "Q_NVLOCACC=7", "M_NVEBCL=9", "M_NVEBCL=3").Replace(values("0", "1")))
			r.passVersion1(1, versionOrder+version1)
			r.sent(stmX, dut.SAPControl, "178 V_NVUNFIT=12 M_NVEBCL=3 "+want)
			r.passVersion1(1, "")
			r.wait(10 * time.Second)
			r.soonAfter(at+10*time.Second, r.sent(stmX, dut.SAPControl, overrideOff))
			r.passVersion1(2, proceedFor(900))
			r.sent(stmX, dut.SAPControl, "178 V_NVUNFIT=20 M_NVEBCL=9 Q_NVLOCACC=12 T_NVOVTRP=60")
			r.requireMode(etcs.FS)
		})
	}
}

const version1 = ` 3 Q_DIR=1 Q_SCALE=1 D_VALIDNV=0 N_ITER=0 V_NVSHUNT=6 V_NVSTFF=8 V_NVONSIGHT=6 V_NVUNFIT=12 V_NVREL=8
		D_NVROLL=2 Q_NVSRBKTRG=1 Q_NVEMRRLS=0 V_NVALLOWOVTRP=0 V_NVSUPOVTRP=6 D_NVOVTRP=200 T_NVOVTRP=10 D_NVPOTRP=200
		M_NVCONTACT=2 T_NVCONTACT=255 M_NVDERUN=1 D_NVSTFF=32767 Q_NVDRIVER_ADHES=0`

// SUBSET-026 6.6.3.2.3 [16].
func TestBrakingCurveValuesOfVersion1(t *testing.T) {
	r := started(t, level1)
	r.passVersion1(1, version1+` 203 Q_DIR=1 Q_NVGUIPERM=1 Q_NVSBFBPERM=0 Q_NVINHSMICPERM=1
		A_NVMAXREDADH1=19 A_NVMAXREDADH2=14 A_NVMAXREDADH3=14 M_NVAVADH=0 M_NVEBCL=4 Q_NVKINT=0`)
	r.sent(stmX, dut.SAPControl, "178 V_NVUNFIT=12 Q_NVGUIPERM=1 Q_NVINHSMICPERM=1 A_NVMAXREDADH1=19 M_NVEBCL=4")
}

// SUBSET-026 3.18.2.11, 4.4.11.1.3.1 a), 5.8.4.1 a), b): the new value counts from the old start.
func TestSupervisionGoesOnWithNewValues(t *testing.T) {
	for name, c := range map[string]struct {
		old, new, outcome string
		after             time.Duration
	}{
		"shorter time":     {"T_NVOVTRP=60", "T_NVOVTRP=20", overrideOff, 20 * time.Second},
		"time already up":  {"T_NVOVTRP=60", "T_NVOVTRP=5", overrideOff, 10450 * time.Millisecond},
		"longer time":      {"T_NVOVTRP=60", "T_NVOVTRP=70", overrideOff, 70 * time.Second},
		"shorter distance": {"D_NVOVTRP=200", "D_NVOVTRP=30", overrideOff, 30 * time.Second},
		"SR distance":      {"D_NVSTFF=32767", "D_NVSTFF=65", "5 M_MODESTM=7", 65 * time.Second},
	} {
		t.Run(name, func(t *testing.T) {
			r := started(t, level1)
			at := r.now
			r.send(dut.Driver{Action: dut.SelectOverride})
			r.wait(100 * time.Millisecond)
			r.run(1)
			r.wait(9900 * time.Millisecond)
			r.pass(valuesWith(c.old, c.new))
			r.wait(70 * time.Second)
			r.soonAfter(at+c.after, r.sent(stmX, dut.SAPControl, c.outcome))
		})
	}
}
