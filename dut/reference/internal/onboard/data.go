package onboard

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

const (
	engineID     = 1
	unknownAxles = 1023
)

// epoch is the date at time zero: a wall clock would make runs differ.
var epoch = time.Date(2020, time.January, 1, 0, 0, 0, 0, time.UTC)

// dataEntry is how far an STM's Specific NTC Data Entry has come.
type dataEntry uint8

const (
	noEntry dataEntry = iota
	awaitingSTM
	awaitingDriver
)

// sendTrainData follows the driver's validation of train data (10.4.1.7, 10.7.4.1, 10.7.4.2).
func (e *EVC) sendTrainData(train dut.TrainData) {
	for _, id := range e.control.EnterTrainData() {
		e.requests.add(request{kind: dut.AckSTMFailed, stm: id}) // 10.14.1.2
	}
	for _, s := range e.stms {
		link, connected := e.bus.link(s, dut.SAPControl)
		switch state := s.view.State; {
		case state == etcs.NP, state == etcs.FA:
		case !connected:
			e.control.Missed(s.id)
		case state == etcs.PO:
			e.transmit(link, e.compose(s.id).trainData(train))
		default:
			e.stopDataEntry(s)
			s.entry = awaitingSTM
			e.transmit(link, e.compose(s.id).packet(dataEntryFlag).set("M_DATAENTRYFLAG", 1).trainData(train))
			e.control.Await(e.now, s.id, stmctrl.DataEntry) // 10.7.4.9
		}
	}
}

// takeDataRequest takes STM-179, which without data ends the entry (SUBSET-058 7.2.17).
func (e *EVC) takeDataRequest(s *stm, p codec.Packet) {
	switch {
	case s.entry == noEntry:
	case value(p, "N_ITER") == 0:
		e.stopDataEntry(s) // 10.7.4.3 a)
	case value(p, "Q_FOLLOWING") == 0:
		s.entry = awaitingDriver
		e.control.StopAwaiting(s.id, stmctrl.DataEntry)
	}
}

// skipDataEntries takes the driver's going on without the data that STMs asked for (10.7.4.3 d).
func (e *EVC) skipDataEntries() {
	for _, s := range e.stms {
		if s.entry == awaitingDriver {
			e.stopDataEntry(s)
		}
	}
}

func (e *EVC) stopDataEntry(s *stm) {
	if s.entry == noEntry {
		return
	}
	s.entry = noEntry
	e.control.StopAwaiting(s.id, stmctrl.DataEntry)
	e.send(s, dut.SAPControl, e.compose(s.id).packet(dataEntryFlag).set("M_DATAENTRYFLAG", 0))
}

// trainData adds STM-175 and STM-176. What the driver does not enter is fixed: a
// passenger train in P with 130 mm of cant deficiency, gauge G1 and axle load A,
// under 15 kV, whose brakes build up in 4 s and 3 s and whose traction ends in 1 s.
func (p *outgoing) trainData(t dut.TrainData) *outgoing {
	p.packet(trainData).trainCategories(t).set("M_TRAINTYPE", 255).traction()
	return p.packet(tractionBrakeData).
		set("T_BRAKE_SERVICE", 80).set("T_BRAKE_EMERGENCY", 60).set("T_TRACTION_CUT_OFF", uint64(tractionCutOffTime/centisecond)).
		set("M_BRAKE_POSITION", 0).set("M_BRAKE_PERCENTAGE_STM", uint64(t.BrakePercentage))
}

// trainCategories adds the train data that STMs and the RBC are given alike.
func (p *outgoing) trainCategories(t dut.TrainData) *outgoing {
	return p.set("NC_CDTRAIN", trainCant).set("NC_TRAIN", 1<<trainCategory).
		set("L_TRAIN", uint64(math.Ceil(float64(t.Length)))).
		set("V_MAXTRAIN", steps(t.MaxSpeed)).
		set("M_LOADINGGAUGE", 1).set("M_AXLELOADCAT", 0).set("M_AIRTIGHT", 1)
}

func (p *outgoing) traction() *outgoing {
	return p.set("N_ITER", 1).set("M_VOLTAGE", 2).set("NID_CTRACTION", 0)
}

// steps returns a speed in steps of 5 km/h, rounded down from whole km/h.
func steps(speed etcs.Speed) uint64 { return kmh(speed) / 5 }

// addAdditionalData adds STM-177.
func (e *EVC) addAdditionalData(p *outgoing) *outgoing {
	const nonSlippery = 1
	p.packet(additionalData).set("NID_ENGINE", engineID).set("M_ADHESION", nonSlippery)
	return p.dateAndTime(e.now).set("NID_OPERATIONAL_STM", e.mission.codedNumber())
}

func (p *outgoing) dateAndTime(now time.Duration) *outgoing {
	const tick = 50 * time.Millisecond
	t := epoch.Add(now)
	return p.set("YEAR", uint64(t.Year()%100)).set("MONTH", uint64(t.Month())).set("DAY", uint64(t.Day())).
		set("HOUR", uint64(t.Hour())).set("MINUTES", uint64(t.Minute())).set("SECONDS", uint64(t.Second())).
		set("TTS", uint64(now%time.Second/tick))
}

// codedNumber is the train running number in left-adjusted decimal digits, filled with F (SUBSET-058 8.1.70.1).
func (m *mission) codedNumber() (number uint64) {
	for i := range trainNumberDigits {
		digit := byte(0xF)
		if i < len(m.trainNumber) {
			digit = m.trainNumber[i] - '0'
		}
		number = number<<4 | uint64(digit)
	}
	return number
}
