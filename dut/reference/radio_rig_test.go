package reference_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

const endSession = " 42 Q_DIR=2 Q_RBC=0 NID_C=1 NID_RBC=7 NID_RADIO=0 Q_SLEEPSESSION=0 "

var radioConfig = dut.Config{Installed: config.Installed, Levels: append([]etcs.Level{level2, level3}, config.Levels...)}

func radioProceed(length int) string {
	return strings.Replace(proceedFor(length), "12 Q_DIR=1 Q_SCALE=1 V_MAIN=32", "15 Q_DIR=1 Q_SCALE=1", 1)
}

// calling returns a device in SB with all data entered, whose driver has just selected a level with an RBC.
func calling(tb testing.TB, level etcs.Level) *rig {
	tb.Helper()
	r := preparedWith(tb, radioConfig, level0)
	r.forget()
	r.do(dut.Driver{Action: dut.SelectLevel, Level: &level, RBC: &dut.RBC{Country: 1, ID: 7, Phone: "112"}})
	return r
}

// establish answers a call, up to the train data.
func (r *rig) establish() *rig {
	r.do(dut.Radio{Event: dut.RadioConnected})
	r.rbc(32, "M_VERSION=33")
	return r
}

// inSession returns a device in SB and level 2 whose train data is acknowledged.
func inSession(tb testing.TB) *rig {
	tb.Helper()
	r := calling(tb, level2).establish()
	r.answer(8, "")
	r.forget()
	return r
}

// underRBC returns a device in SR and level 2 that crawls past its first LRBG, which is at 1.5 m.
func underRBC(tb testing.TB) *rig {
	tb.Helper()
	r := inSession(tb)
	r.act(dut.SelectStart)
	r.rbc(2, "Q_SCALE=1 D_SR=32767")
	r.act(dut.Acknowledge)
	r.linked = true
	r.run(crawl)
	r.pass("")
	r.forget()
	return r
}

// rbc sends a message that refers to the last group, if the groups are linked.
func (r *rig) rbc(id int, content string) {
	lrbg := 1<<24 - 1
	if r.linked {
		lrbg = 1<<14 + r.groups
	}
	r.radio(fmt.Sprintf("NID_MESSAGE=%d T_TRAIN=%d M_ACK=0 NID_LRBG=%d %s", id, r.now/(10*time.Millisecond), lrbg, content))
}

func (r *rig) radio(message string) {
	r.do(dut.Radio{Event: dut.RadioMessage, Data: r.encode(codec.Radio, message)})
}

// answer sends a message with the time stamp of the on-board's last.
func (r *rig) answer(id int, packets string) {
	stamp, _ := r.toRBC.Get("T_TRAIN")
	r.rbc(id, fmt.Sprintf("T_TRAIN=%d %s", stamp, packets))
}

// radioed lists the logged radio events, a message by its number.
func (r *rig) radioed() string {
	var words []string
	for _, e := range events[dut.Radio](r) {
		if e.Event == dut.RadioMessage {
			words = append(words, fmt.Sprint(e.Data[0]))
		} else {
			words = append(words, string(e.Event))
		}
	}
	return strings.Join(words, " ")
}

// holds says whether bytes decode to the given fields, in their order.
func (r *rig) holds(format codec.Format, data []byte, fields string) bool {
	m, err := format.Decode(data)
	require.NoError(r, err)
	want := r.fields(fields)
	for _, f := range m.Fields {
		if len(want) > 0 && f.Name == want[0].Name && f.Value == want[0].Value {
			want = want[1:]
		}
	}
	return len(want) == 0
}

// reported returns the time of the first message to the RBC with the given fields, and fails without one.
func (r *rig) reported(fields string) time.Duration {
	r.Helper()
	return first(r, func(e dut.Radio) bool { return e.Event == dut.RadioMessage && r.holds(codec.Radio, e.Data, fields) })
}
