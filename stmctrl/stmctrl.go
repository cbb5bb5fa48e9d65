// Package stmctrl is the STM Control Function of SUBSET-035 chapter 10 as a pure
// state machine: it has no bytes and no clock.
//
// In each cycle the on-board tells a Controller what it heard from the STMs and
// what happened to the level, then calls Step, which evaluates the state order
// table (10.3.2.2, 10.3.2.4) and says what to order, brake, show and supervise.
// Clause numbers are those of SUBSET-035 3.2.0 unless another document is named.
package stmctrl

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/etcs"
)

// MaxSTMs is how many STMs can be installed, or connected at once (SUBSET-059 4.1.1.3).
const MaxSTMs = 8

// Config is what the on-board is configured with.
type Config struct {
	// Installed lists the STMs known to be on board (10.1.1.1).
	Installed []etcs.STMID
	// LookUp gives the STMs that serve a national system, highest priority first (10.2.1.1).
	LookUp map[etcs.NTC][]etcs.STMID
	// BusDelay is how long an order or a request takes to appear on the bus. An
	// STM's time to answer starts only then.
	BusDelay time.Duration
	// Without names a condition that never holds, to find out which tests
	// notice its absence. It is empty in a conforming on-board.
	Without Condition
}

// Status is the state of the on-board in one cycle.
type Status struct {
	Mode           etcs.Mode
	CabActive      bool
	Standstill     bool
	TrainDataValid bool
	Override       bool
}

// Transition is a condition of the order table that held for an STM.
type Transition struct {
	STM       etcs.STMID
	Condition Condition
	// To is the state that the condition leads to. With FA, the driver is to be
	// told that the STM failed (10.14.1.1).
	To etcs.State
	// Order is to be sent to the STM. It is zero where none is due (10.3.2.6.1,
	// 10.3.2.6.2) or the STM has no connection.
	Order etcs.Order `json:",omitzero"`
}

// Result is what the STM Control Function asks of the on-board in one cycle.
type Result struct {
	// Transitions are those since the last Step, oldest first. The slice is valid
	// until the next call of a method that changes the Controller.
	Transitions []Transition
	// EmergencyBrake is the command of 10.3.3.3 and 10.3.3.4.
	EmergencyBrake bool
	// Limits are the speed restrictions of 10.12.
	Limits Limits
}

// Controller is one STM Control Function. It starts as at power-up: in mode SB,
// with no valid level and every STM in NP.
type Controller struct {
	lookUp   map[etcs.NTC][]etcs.STMID
	busDelay time.Duration
	without  Condition

	now       time.Duration
	status    Status
	modeSince time.Duration
	unpowered bool

	units    []*unit
	isolated []etcs.STMID
	levels
	speeds

	// brakedFor is the STM whose absence holds the brake of 10.3.3.4.
	brakedFor   *unit
	transitions []Transition
}

// New returns a Controller, or says what is wrong with the configuration.
func New(config Config) (*Controller, error) {
	if len(config.Installed) > MaxSTMs {
		return nil, fmt.Errorf("%d STMs are installed: at most %d can be", len(config.Installed), MaxSTMs)
	}
	if config.Without != "" && !slices.Contains(Conditions(), config.Without) {
		return nil, fmt.Errorf("unknown condition %q: use one of %v", config.Without, Conditions())
	}
	c := &Controller{
		lookUp:   make(map[etcs.NTC][]etcs.STMID, len(config.LookUp)),
		busDelay: config.BusDelay,
		without:  config.Without,
		status:   Status{Mode: etcs.SB},
		speeds:   noSpeeds,
	}
	for ntc, stms := range config.LookUp {
		c.lookUp[ntc] = slices.Clone(stms)
	}
	for _, id := range config.Installed {
		if c.find(id) != nil {
			return nil, fmt.Errorf("STM %d is installed twice", id)
		}
		c.units = append(c.units, &unit{id: id, installed: true})
	}
	return c, nil
}

// Step runs one cycle. Times never decrease.
func (c *Controller) Step(now time.Duration, status Status) Result {
	c.now = now
	entered := status.Mode != c.status.Mode
	c.status = status
	if entered {
		c.enterMode()
	}
	c.resolveLevels()

	// Failures come first, so that one STM's failure frees another in the same cycle.
	for _, u := range c.units {
		c.evaluate(u, failureRows)
	}
	for _, u := range c.units {
		if u.ordered != 0 { // 10.3.3.1
			u.events &= deferrable
			continue
		}
		c.evaluate(u, orderRows)
		u.events &= missedInformation
	}

	result := Result{Transitions: c.transitions, EmergencyBrake: c.brake(), Limits: c.limits()}
	c.transitions = c.transitions[:0]
	return result
}

// PowerOff forgets all but the level, which is no longer valid (SUBSET-026
// 4.10.1.3). The next Step is the first after power-up.
func (c *Controller) PowerOff() {
	c.unpowered = true
	for _, u := range c.units {
		c.evaluate(u, eventRows)
		*u = unit{id: u.id, installed: u.installed, state: u.state}
	}
	c.unpowered = false
	c.status = Status{Mode: etcs.SB}
	c.levels = levels{level: c.level}
	c.speeds = noSpeeds
	c.brakedFor = nil
}

func (c *Controller) enterMode() {
	c.modeSince = c.now
	var entry events
	switch c.status.Mode {
	case etcs.SB:
		entry = enteredSB
		c.associations = c.associations[:0] // 10.2.1.3
	case etcs.SH:
		entry = enteredSH
	case etcs.TR:
		entry = enteredTR
	}
	for _, u := range c.units {
		u.events |= entry
	}
	if !c.inMode(keepSpeedModes...) {
		c.speeds = noSpeeds
	}
}

func (c *Controller) inMode(modes ...etcs.Mode) bool { return slices.Contains(modes, c.status.Mode) }

// evaluate carries out the first of the rows that holds for an STM, and says
// whether there was one.
func (c *Controller) evaluate(u *unit, rows []row) bool {
	for i := range rows {
		r := &rows[i]
		if r.from.has(u.state) && r.holds(c, u) && r.name != c.without {
			c.carryOut(u, r)
			return true
		}
	}
	return false
}

// carryOut follows 10.3.2.6 and 10.3.2.3.
func (c *Controller) carryOut(u *unit, r *row) {
	t := Transition{STM: u.id, Condition: r.name, To: r.to}
	if u.connected {
		t.Order = r.order
	}
	c.transitions = append(c.transitions, t)
	if r.order == 0 || r.to == etcs.FA {
		u.restart(r.to)
		return
	}
	u.ordered, u.orderedAt = r.order, c.now+c.busDelay
	if !u.connected {
		u.events |= missedInformation
	}
}
