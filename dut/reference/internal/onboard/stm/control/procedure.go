package control

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/bus"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// testResultTime is how long the result of a test procedure is shown (10.9.1.3.1).
const testResultTime = 30 * time.Second

// Tests runs the STMs' test procedures (10.9).
type Tests struct {
	view state.View
	bus  bus.Sender

	wanted bus.Table[bool]
	result dut.TestResult // the latest
	until  time.Duration
}

// NewTests returns the function without a request or a result.
func NewTests(view state.View, out bus.Sender) *Tests { return &Tests{view: view, bus: out} }

// request takes STM-21.
func (t *Tests) request(s *bus.STM) { *t.wanted.Of(s) = s.View().State != etcs.FA }

// permit follows 10.9.1.2. Any test is technically suitable at standstill.
func (t *Tests) permit(s *bus.STM) {
	if wanted := t.wanted.Of(s); *wanted && t.view.Standstill() {
		*wanted = false
		t.bus.Send(s, dut.SAPControl, t.bus.Compose(s.ID).Packet(fffis.TestPermission))
	}
}

// takeResult takes STM-23.
func (t *Tests) takeResult(s *bus.STM, p codec.Packet) {
	t.result = dut.TestResult{STM: s.ID, Passed: wire.Value(p, "M_TESTOK") == 1, Text: wire.Text(p, "X_TEXT")}
	t.until = t.view.Now() + testResultTime
}

// Result is the one that the driver is shown.
func (t *Tests) Result() opt.Value[dut.TestResult] { return opt.When(t.view.Now() < t.until, t.result) }

// Follow drops the request of an STM that has restarted or failed.
func (t *Tests) Follow(s *bus.STM, before stmctrl.View) {
	if now := s.View().State; now != before.State && (now == etcs.PO || now == etcs.FA) {
		*t.wanted.Of(s) = false
	}
}
