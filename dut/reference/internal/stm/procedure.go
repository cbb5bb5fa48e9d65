package stm

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
)

// The one test of the invented national system, which always succeeds.
const (
	testID   = 1
	testTime = time.Second
	testText = "Test passed"
)

// testStep is how far the test procedure has come.
type testStep uint8

const (
	noTest testStep = iota
	testDue
	testRequested
	testRunning
)

// testProcedure is the state of the procedure of 10.9.
type testProcedure struct {
	step testStep
	ends time.Duration
}

func (s *STM) takeTestPermission() {
	if s.test.step == testRequested {
		s.test = testProcedure{testRunning, s.now + testTime}
	}
}

// superviseTest follows 10.9.1.1 and 10.9.1.3. Each packet waits for the connection.
func (s *STM) superviseTest() {
	switch t := &s.test; {
	case t.step == testDue && s.send(dut.SAPControl, packet(fffis.TestRequest).with("NID_TEST", testID)):
		t.step = testRequested
	case t.step == testRunning && s.now >= t.ends && s.send(dut.SAPControl, packet(fffis.TestEnd).with("M_TESTOK", 1).withText("TEXT", testText)):
		t.step = noTest
	}
}
