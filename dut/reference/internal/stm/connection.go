package stm

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
)

const (
	// openTimeout leaves the safety layers time to synchronise (8.2.1.2).
	openTimeout = 15 * time.Second
	// versionTimeout leaves the on-board 6 s for its answer.
	versionTimeout = 7 * time.Second
	// After so many failed attempts it pauses, a little longer than 7.1.1.3 asks.
	attempts   = 2
	retryPause = 10*time.Second + CycleTime
)

// phase is how far a connection has come.
type phase uint8

const (
	closed      phase = iota
	opening           // it waits for the safety layers
	checking          // it waits for the on-board's version
	established       // 7.1.1.1
	barred            // by a final disconnection
)

// connection is the STM's end of a link to a function whose address it knows.
type connection struct {
	link   dut.Link
	safety dut.SafetyLevel
	phase  phase
	// due is when an attempt fails or, while closed, when the next may start.
	due      time.Duration
	failures int
	reported etcs.State
}

func (c *connection) attempting() bool { return c.phase == opening || c.phase == checking }

// safetyLevels is indexed by the Q_ADDR variables. Their last value means "not available".
var safetyLevels = []dut.SafetyLevel{dut.SL0, dut.SL2, dut.SL4}

// channels is indexed by NID_DMICHANNEL less one.
var channels = []dut.SAP{dut.SAPDMI1, dut.SAPDMI2, dut.SAPDMI3, dut.SAPDMI4}

// takeAddresses reads STM-2 (8.2.1.5).
func (s *STM) takeAddresses(p codec.Packet) {
	read := func(used bool, name string, sap dut.SAP) {
		if code := value(p, "Q_ADDR_"+name); used && code < uint64(len(safetyLevels)) {
			s.learn(sap, dut.Address(value(p, "N_ADDR_"+name)), safetyLevels[code])
		}
	}
	read(s.options.BIU, "BI", dut.SAPBIU)
	read(s.options.TIU, "TI", dut.SAPTIU)
	for i, sap := range channels {
		read(s.options.DMI, "DMI_CHANNEL"+string(rune('1'+i)), sap)
	}
	read(s.options.JD, "JD", dut.SAPJD)
}

// learn notes where a function is. A connection that is in use stays as it is.
func (s *STM) learn(sap dut.SAP, address dut.Address, safety dut.SafetyLevel) {
	c := s.connectionTo(sap)
	if c == nil {
		c = &connection{}
		s.connections = append(s.connections, c)
	}
	if c.phase == closed {
		c.link = dut.Link{STM: s.options.Address, Onboard: address, SAP: sap}
		c.safety = min(safety, s.options.Safety) // 6.2.1
	}
}

func (s *STM) takeChannel(number uint64) {
	if s.hasChannel = number >= 1 && number <= uint64(len(channels)); s.hasChannel {
		s.channel = channels[number-1]
	}
}

func (s *STM) connectionTo(sap dut.SAP) *connection {
	for _, c := range s.connections {
		if c.link.SAP == sap {
			return c
		}
	}
	return nil
}

func (s *STM) connectionOn(link dut.Link) *connection {
	if c := s.connectionTo(link.SAP); c != nil && c.link == link {
		return c
	}
	return nil
}

// wants says whether the connection to a function should be open now.
func (s *STM) wants(sap dut.SAP) bool {
	switch {
	case sap == dut.SAPControl: // 8.2.1.3
		return true
	case s.state == etcs.CS && s.closesInCS(sap): // 8.3.1.6, 8.6.1.4, 8.7.1.2
		return false
	case sap == dut.SAPBIU || sap == dut.SAPTIU || sap == dut.SAPJD:
		return true
	}
	return s.hasChannel && sap == s.channel // 13.3.1.2
}

func (s *STM) closesInCS(sap dut.SAP) bool {
	kept := s.options.KeepsInCS
	keeps := kept.DMI
	switch sap {
	case dut.SAPBIU:
		keeps = kept.BIU
	case dut.SAPTIU:
		keeps = kept.TIU
	case dut.SAPJD:
		keeps = kept.JD
	}
	return s.options.ClosesInCS && !keeps
}

func (s *STM) superviseConnections() {
	for _, c := range s.connections {
		wanted := s.wants(c.link.SAP)
		switch {
		case !wanted && (c.attempting() || c.phase == established):
			s.emit(dut.Disconnect{Link: c.link})
			c.phase, c.due = closed, s.now
		case c.attempting() && s.now >= c.due:
			s.emit(dut.Disconnect{Link: c.link})
			s.attemptFailed(c)
		}
		if !s.working() {
			return
		}
		if wanted && c.phase == closed && s.now >= c.due {
			s.emit(dut.Connect{Link: c.link, Safety: c.safety}) // 7.1.1.2
			c.phase, c.due = opening, s.now+openTimeout
		}
	}
}

func (s *STM) attemptFailed(c *connection) {
	c.phase, c.due = closed, s.now
	if c.failures++; c.failures < attempts {
		return
	}
	c.failures, c.due = 0, s.now+retryPause // 7.1.1.3
	if !s.options.Retries {
		s.enter(etcs.FA) // 9.2.1.2, condition 17
	}
}

func (s *STM) connected(link dut.Link) {
	c := s.connectionOn(link)
	if c == nil || c.phase == closed || c.phase == barred {
		return
	}
	c.phase, c.due = checking, s.now+versionTimeout
	s.transmit(c, packet(fffis.VersionNumber).with("N_VERMAJOR", fffis.VersionMajor).with("N_VERMINOR", fffis.VersionMinor), nil) // 7.1.2.1
}

func (s *STM) disconnected(d dut.Disconnect) {
	c := s.connectionOn(d.Link)
	switch {
	case c == nil:
	case d.Final:
		c.phase = barred
	case c.attempting():
		s.attemptFailed(c)
	case c.phase == established:
		c.phase, c.due = closed, s.now
	}
}

func compatible(version codec.Packet) bool { return value(version, "N_VERMAJOR") == fffis.VersionMajor }

// checkVersion follows 7.1.2.3, and tells the function what it has missed.
func (s *STM) checkVersion(c *connection, version codec.Packet) {
	if !compatible(version) {
		s.emit(dut.Disconnect{Link: c.link, Final: true}) // 7.1.2.4
		c.phase = barred
		return
	}
	c.phase, c.failures = established, 0
	switch c.link.SAP {
	case dut.SAPControl:
		s.requested, s.trip.due = etcs.NP, s.now
		s.reportNeed()
		if s.test.step == testRequested {
			s.test.step = testDue // the permission may have been lost
		}
	case dut.SAPBIU:
		if s.trip.active || s.trip.braking {
			s.commandBrake()
		}
	}
	if c.reported != s.state {
		s.transmit(c, nil, nil)
	}
}
