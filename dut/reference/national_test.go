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
	const version1 = ` 3 Q_DIR=1 Q_SCALE=1 D_VALIDNV=0 N_ITER=0 V_NVSHUNT=6 V_NVSTFF=8 V_NVONSIGHT=6 V_NVUNFIT=12 V_NVREL=8
		D_NVROLL=2 Q_NVSRBKTRG=1 Q_NVEMRRLS=0 V_NVALLOWOVTRP=0 V_NVSUPOVTRP=6 D_NVOVTRP=200 T_NVOVTRP=10 D_NVPOTRP=200
		M_NVCONTACT=2 T_NVCONTACT=255 M_NVDERUN=1 D_NVSTFF=32767 Q_NVDRIVER_ADHES=0`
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
