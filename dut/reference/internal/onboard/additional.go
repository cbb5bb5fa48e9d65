package onboard

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
)

// language is a value of NID_DRV_LANG: two small letters.
type language uint16

const english language = 'e'<<8 | 'n'

// selectLanguage follows 10.6.1.1, and ERA_ERTMS_015560 table 36.
func (e *EVC) selectLanguage(letters string) {
	chosen := language(letters[0])<<8 | language(letters[1])
	if e.selects(languageSelected, e.mode != etcs.SB || e.standstill()) && chosen != e.language {
		e.language = chosen
		e.broadcast(dut.SAPControl, e.addLanguage)
	}
}

// addLanguage adds STM-30.
func (e *EVC) addLanguage(p *outgoing) *outgoing {
	return p.packet(fffis.DriverLanguage).set("NID_DRV_LANG", uint64(e.language))
}

// adhesion is the adhesion factor (SUBSET-026 3.18.4.6).
type adhesion struct {
	byDriver  bool
	stretches []stretch // that the trackside calls slippery
	slippery  bool      // as the STMs are told
}

func (e *EVC) driverSetsAdhesion() bool { return e.national.raw("Q_NVDRIVER_ADHES") == 1 }

// selectAdhesion follows ERA_ERTMS_015560 table 35.
func (e *EVC) selectAdhesion(action driverAction) {
	inMode := onMission.has(e.mode) || e.offersTrainData() && e.mission.train != nil
	if e.selects(action, inMode && e.driverSetsAdhesion()) {
		e.adhesion.byDriver = action == slipperySelected
	}
}

// takeAdhesion takes packet 71, which replaces what is stored from its start on (SUBSET-026 3.7.3.1).
func (e *EVC) takeAdhesion(m trackMessage, p codec.Packet) {
	const slippery = 0
	a := &e.adhesion
	from := m.origin() + scaled(p, value(p, "D_ADHESION"))
	a.stretches = endAt(a.stretches, from)
	if value(p, "M_ADHESION") == slippery {
		a.stretches = append(a.stretches, stretch{from, from + scaled(p, value(p, "L_ADHESION"))})
	}
}

// superviseAdhesion follows 10.4.1.8 b).
func (e *EVC) superviseAdhesion() {
	a := &e.adhesion
	a.byDriver = a.byDriver && e.driverSetsAdhesion() // SUBSET-026 3.18.4.6.2.1
	slippery := a.byDriver
	if train := e.mission.train; train != nil && len(a.stretches) > 0 {
		safe := e.safeFronts()
		slippery = slippery || slices.ContainsFunc(a.stretches, stretch{safe.from - train.Length, safe.to}.overlaps)
	}
	if slippery != a.slippery {
		a.slippery = slippery
		e.broadcastVital(e.addAdditionalData)
	}
}

// testResultTime is how long the result of a test procedure is shown (10.9.1.3.1).
const testResultTime = 30 * time.Second

// shownTest is the latest end of a test procedure.
type shownTest struct {
	dut.TestResult
	until time.Duration
}

// takeTestResult takes STM-23.
func (e *EVC) takeTestResult(s *stm, p codec.Packet) {
	e.test = shownTest{dut.TestResult{STM: s.id, Passed: value(p, "M_TESTOK") == 1, Text: text(p, "X_TEXT")}, e.now + testResultTime}
}

// permitTest follows 10.9.1.2. Any test is technically suitable at standstill.
func (e *EVC) permitTest(s *stm) {
	if s.wantsTest && e.standstill() {
		s.wantsTest = false
		e.send(s, dut.SAPControl, e.compose(s.id).packet(fffis.TestPermission))
	}
}
