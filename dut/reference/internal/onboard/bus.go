package onboard

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
)

const odometerAddress dut.Address = 3

// function is an on-board function that STMs connect to. It speaks every safety
// protocol up to its own (6.2.1.3).
type function struct {
	address dut.Address
	safety  dut.SafetyLevel
}

var functions = map[dut.SAP]function{
	dut.SAPControl: {dut.ControlAddress, dut.SL4},
	dut.SAPBIU:     {3, dut.SL4},
	dut.SAPTIU:     {3, dut.SL2},
	dut.SAPDMI1:    {4, dut.SL2},
	dut.SAPDMI2:    {5, dut.SL2},
	dut.SAPJD:      {6, dut.SL0},
}

// safetyCodes are the values of the Q_ADDR variables.
var safetyCodes = map[dut.SafetyLevel]uint64{dut.SL0: 0, dut.SL2: 1, dut.SL4: 2}

// addresses adds STM-2 (10.1.1.4).
func (p *outgoing) addresses() *outgoing {
	const notAvailable = 3
	announce := func(name string, sap dut.SAP) {
		f, fitted := functions[sap]
		code := safetyCodes[f.safety]
		if !fitted {
			code = notAvailable
		}
		p.set("N_ADDR_"+name, uint64(f.address)).set("Q_ADDR_"+name, code)
	}
	p.packet(fffis.FunctionAddresses)
	announce("JD", dut.SAPJD)
	announce("DMI_CHANNEL1", dut.SAPDMI1)
	announce("DMI_CHANNEL2", dut.SAPDMI2)
	announce("DMI_CHANNEL3", dut.SAPDMI3)
	announce("DMI_CHANNEL4", dut.SAPDMI4)
	p.set("N_ADDR_ODO", uint64(odometerAddress)).set("Q_ADDR_ODO", safetyCodes[dut.SL4])
	announce("TI", dut.SAPTIU)
	announce("BI", dut.SAPBIU)
	return p
}

// bus is the state of the connections.
type bus struct {
	open        []dut.Link
	barred      []dut.Link // by a final disconnection
	connections []connection
	outgoing    outgoing
}

// connection is a link on which an STM has passed the version check (7.1.1.1).
// STMs that share an address share its links (6.3.1.4).
type connection struct {
	link dut.Link
	stm  *stm
}

// link returns an STM's established connection to a function.
func (b *bus) link(s *stm, sap dut.SAP) (dut.Link, bool) {
	for _, c := range b.connections {
		if c.stm == s && c.link.SAP == sap {
			return c.link, true
		}
	}
	return dut.Link{}, false
}

func (e *EVC) connect(at time.Duration, request dut.Connect) {
	link := request.Link
	e.takeDisconnect(at, dut.Disconnect{Link: link}) // an STM that opens a link again has lost it
	f, fitted := functions[link.SAP]
	_, known := safetyCodes[request.Safety]
	barred := slices.Contains(e.bus.barred, link)
	if barred || !fitted || link.Onboard != f.address || !known || request.Safety > f.safety {
		e.emit(busDelay, dut.Disconnect{Link: link, Final: barred})
		return
	}
	e.bus.open = append(e.bus.open, link)
	e.emit(busDelay, dut.Connected{Link: link})
}

// closeLink ends a link, and the connections on it.
func (e *EVC) closeLink(at time.Duration, link dut.Link, final bool) {
	i := slices.Index(e.bus.open, link)
	if i < 0 {
		return
	}
	e.bus.open = slices.Delete(e.bus.open, i, i+1)
	if final {
		e.bus.barred = append(e.bus.barred, link)
	}
	e.bus.connections = slices.DeleteFunc(e.bus.connections, func(c connection) bool {
		if c.link != link {
			return false
		}
		switch link.SAP {
		case dut.SAPControl:
			e.control.Disconnect(c.stm.id, final)
		case e.channel:
			c.stm.objects.orphan(at)
		}
		return true
	})
}

// takeDisconnect takes an STM's closing of a link.
func (e *EVC) takeDisconnect(at time.Duration, d dut.Disconnect) {
	for _, c := range e.bus.connections {
		if c.link == d.Link {
			e.recordDisconnection(c, false, d.Final)
		}
	}
	e.closeLink(at, d.Link, d.Final)
}

func (e *EVC) disconnect(at time.Duration, c connection, final bool) {
	e.recordDisconnection(c, true, final)
	e.closeLink(at, c.link, final)
	e.emit(busDelay, dut.Disconnect{Link: c.link, Final: final})
}

// receive takes a message. One that cannot be decoded is dropped whole, and so is
// one from an STM that has not passed the version check on that link.
func (e *EVC) receive(at time.Duration, m dut.Message) {
	if !slices.Contains(e.bus.open, m.Link) {
		return
	}
	message, err := codec.STM.Decode(m.Data)
	id, _ := message.Get("NID_STM")
	if err != nil || etcs.STMID(id) == fffis.MulticastID {
		return
	}
	c := connection{m.Link, e.stm(etcs.STMID(id))}
	for i, p := range message.Packets { // SUBSET-058 6.1.4.13
		switch {
		case p.ID == fffis.VersionNumber:
			if !e.checkVersion(at, c, p, message.Packets[i+1:]) {
				return
			}
		case slices.Contains(e.bus.connections, c):
			e.dispatch(at, c, p)
		}
	}
}

// checkVersion follows 7.1.2, and says whether the connection is established.
func (e *EVC) checkVersion(at time.Duration, c connection, version codec.Packet, rest []codec.Packet) bool {
	i := slices.IndexFunc(rest, func(p codec.Packet) bool { return p.ID == fffis.StateReport })
	if i >= 0 && !slices.Contains(reportable, reportedState(rest[i])) {
		return false // a spare value: the message is not valid, and the link waits for one that is
	}
	if value(version, "N_VERMAJOR") != fffis.VersionMajor {
		e.disconnect(at, c, true) // 7.1.2.2
		return false
	}
	if i < 0 {
		return false // 7.1.2.1
	}
	state := reportedState(rest[i])
	if c.link.SAP == dut.SAPControl && !e.control.Connect(c.stm.id, state) {
		shared := slices.ContainsFunc(e.bus.connections, func(o connection) bool { return o.link == c.link && o != c })
		if !shared {
			e.disconnect(at, c, false) // 10.3.3.7: it may come back once it has restarted
		}
		return false
	}
	e.bus.connections = append(slices.DeleteFunc(e.bus.connections, func(o connection) bool {
		return o.stm == c.stm && o.link.SAP == c.link.SAP
	}), c)

	c.stm.recorded.state.present = false // the first report on a connection is recorded
	p := e.compose(c.stm.id).version()
	if state != etcs.FA {
		e.welcome(c, state, p)
	}
	e.transmit(c.link, p)
	return true
}

// welcome adds what a function sends on a new connection.
func (e *EVC) welcome(c connection, state etcs.State, p *outgoing) {
	switch c.link.SAP {
	case dut.SAPControl:
		e.welcomeToControl(c.stm.id, state, p)
	case dut.SAPTIU:
		p.trainStatus(e.train).trainConfiguration()
	case dut.SAPBIU:
		e.addBrakeParameters(e.addBrakeStatus(p))
	case e.channel:
		c.stm.objects = objects{} // 13.2.1.4
	}
}

// dispatch gives a packet to the function of its connection, which ignores any but its own.
func (e *EVC) dispatch(at time.Duration, c connection, p codec.Packet) {
	e.recordReceived(c, p)
	switch c.link.SAP {
	case dut.SAPControl:
		e.takeControlPacket(at, c.stm, p)
	case dut.SAPTIU:
		e.takeTrainCommand(c.stm, p)
	case dut.SAPBIU:
		e.takeBrakeCommand(c.stm, p)
	case e.channel: // 13.3.1.2
		e.takeDisplayRequest(c.stm, p)
	}
}

// send transmits a message on an STM's connection to a function, if it has one.
func (e *EVC) send(s *stm, sap dut.SAP, p *outgoing) {
	if link, connected := e.bus.link(s, sap); connected {
		e.transmit(link, p)
	}
}

// sendVital sends safety-related information that a new connection would not repeat (10.3.2.4 P16).
func (e *EVC) sendVital(s *stm, p *outgoing) {
	if link, connected := e.bus.link(s, dut.SAPControl); connected {
		e.transmit(link, p)
	} else {
		e.control.Missed(s.id)
	}
}

// broadcast sends the same packets to every STM that is connected to a function.
// SUBSET-058 allows none of them to an STM in FA.
func (e *EVC) broadcast(sap dut.SAP, packets func(*outgoing) *outgoing) {
	for _, c := range e.bus.connections {
		if c.link.SAP == sap && e.control.STM(c.stm.id).State != etcs.FA {
			e.transmit(c.link, packets(e.compose(c.stm.id)))
		}
	}
}

// broadcastVital broadcasts ETCS data that a new connection would not repeat (10.3.2.4 P16).
func (e *EVC) broadcastVital(packets func(*outgoing) *outgoing) {
	e.broadcast(dut.SAPControl, packets)
	for _, s := range e.stms {
		if _, connected := e.bus.link(s, dut.SAPControl); !connected {
			e.control.Missed(s.id)
		}
	}
}

// reportable lists the values of NID_STMSTATE that stand for a state.
var reportable = []etcs.State{etcs.PO, etcs.CO, etcs.DE, etcs.CS, etcs.HS, etcs.DA, etcs.FA}

func reportedState(report codec.Packet) etcs.State { return etcs.State(value(report, "NID_STMSTATE")) }
