package orders

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
)

// An on-board decides something, and shows it at the port up to a reaction time later, on each interface with
// a lag of its own. So the model answers two questions about each fact: whether it may hold, which is enough
// for a cause, and whether it surely holds, which is needed before anything is due.

const (
	never   = time.Duration(math.MaxInt64 / 4)
	longAgo = -never
)

// model is what a trace shows of the on-board's situation. All rules of the package share it.
type model struct {
	*scene.Watch
	// lag is the on-board's reaction time.
	lag time.Duration
	// unseenInputs says that the driver, the train or the trackside may act without a timely entry in the trace.
	unseenInputs bool

	status
	trackside
	bonds []bond
	units []*unit
	// validated is when train data may last have been validated, and dataValid says that they surely are.
	validated time.Duration
	dataValid bool

	onGround []func(u *unit, why string)
	// onClosing finds the STMs as they were before the on-board closed a connection.
	onClosing []func(dut.Disconnect)
	onGarbled []func(dut.Link)
	looks     []func()
	// lastEvent and the flags pace the looks.
	lastEvent        time.Duration
	looking, ticking bool
}

func modelOf(w *scene.Watch) *model { return scene.Shared(w, newModel) }

func newModel(w *scene.Watch) *model {
	m := &model{Watch: w, lag: w.Reaction(), validated: longAgo}
	m.unseenInputs = w.Recording || w.Profile.Operator.Handles(dut.RadioInterface) || w.Profile.Operator.Handles(dut.PowerInterface) ||
		!w.Sees(dut.DriverInterface) || !w.Sees(dut.TrainInputsInterface) || !w.Sees(dut.BaliseInterface) || !w.Sees(dut.OdometryInterface)
	m.followStatus()
	m.followTrackside()
	m.followAssociation()
	m.followUnits()
	w.Afterwards(m.afterEvent)
	return m
}

// look has a function run after each instant with events, and once a second in between.
func (m *model) look(run func()) { m.looks = append(m.looks, run) }

func (m *model) lookNow() {
	for _, run := range m.looks {
		run()
	}
}

func (m *model) afterEvent() {
	m.meetUnits()
	if m.lastEvent = m.Now; !m.looking {
		m.looking = true
		m.After(0, func() { m.looking = false; m.lookNow() })
	}
	if !m.ticking {
		m.ticking = true
		m.After(time.Second, m.tick)
	}
}

func (m *model) tick() {
	const rest = 10 * time.Minute // bounds the work for a long gap in a recording
	m.lookNow()
	if m.ticking = m.Now-m.lastEvent < rest; m.ticking {
		m.After(time.Second, m.tick)
	}
}

// recent says whether the on-board may yet be reacting to what happened at a time.
func (m *model) recent(at time.Duration) bool { return at >= m.Now-m.lag }

// tolerance is by how much the on-board's measure of a time may differ from the trace's: its clock's drift of 0.1 %
// (SUBSET-041 5.3.2.1), a token rotation on the bus at each end (SUBSET-035 6.1.1.3), and the bench's uncertainty.
func (m *model) tolerance(span time.Duration) time.Duration {
	const rotation = 20 * time.Millisecond
	return span/1000 + 2*rotation + m.Profile.Uncertainty
}

func (m *model) switchedOff() bool {
	power, known := m.Powered.Latest()
	return known && !power.Value
}

func (m *model) speed() etcs.Speed { return m.Course.SpeedAt(m.Now) }

func (m *model) mayMove() bool { return m.speed() != 0 || !m.Sees(dut.OdometryInterface) }

// mayStand allows for the error of the measured speed (SUBSET-041 5.3.1.2).
func (m *model) mayStand() bool {
	return max(m.speed(), -m.speed()) <= speedError || !m.Sees(dut.OdometryInterface)
}

const speedError = 2 * etcs.KMH

func (m *model) seesInputs() bool { return !m.Recording && m.Sees(dut.TrainInputsInterface) }

func (m *model) mayInputs(from time.Duration, test func(dut.TrainInputs) bool) bool {
	return !m.seesInputs() || m.Inputs.Was(from, test) || !m.Inputs.KnownAt(from) && test(dut.TrainInputs{})
}

func cabActive(in dut.TrainInputs) bool { return in.Cab != dut.NoCab }

func noCab(in dut.TrainInputs) bool { return in.Cab == dut.NoCab }

// patience times a state of affairs that the on-board has to end within its reaction time.
type patience struct {
	since         time.Duration
	waiting, lost bool
}

// over is true, once, when the state has lasted too long. It waits twice as long while the mode or level
// may have changed untold, which may have ended the state already.
func (p *patience) over(m *model, w *scene.Watch, lasts bool) bool {
	switch age := m.Now - p.since; {
	case !lasts:
		if p.waiting && !p.lost {
			w.Kept()
		}
		*p = patience{}
	case !p.waiting:
		p.waiting, p.since = true, m.Now
		m.After(m.lag, m.lookNow)
	case !p.lost && (age >= 2*m.lag || age >= m.lag && m.settled()):
		p.lost = true
		return true
	}
	return false
}

// patiences holds one for each STM, or whatever else a rule waits on.
type patiences[K comparable] map[K]*patience

func (ps patiences[K]) over(m *model, w *scene.Watch, key K, lasts bool) bool {
	p := ps[key]
	if p == nil {
		if !lasts {
			return false
		}
		p = new(patience)
		ps[key] = p
	} else if !lasts {
		delete(ps, key)
	}
	return p.over(m, w, lasts)
}

// judge counts an output as caused or not. Where the cause may be a change that the on-board has yet to
// tell, the test is repeated after the reaction time.
func (m *model) judge(w *scene.Watch, caused func() bool, hope bool, what func() string) {
	switch {
	case caused():
		w.Kept()
	case hope:
		said := what()
		w.After(m.lag, func() {
			if caused() {
				w.Kept()
			} else {
				w.Broken("%s (that was %v earlier)", said, m.lag)
			}
		})
	default:
		w.Broken("%s", what())
	}
}
