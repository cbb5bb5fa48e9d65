package preamble

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/harness/internal/act/track"
	"github.com/stmtest/stmtest/internal/plan"
)

// approach gives the information that lies ahead at T0, if there is any, and returns the time of T0.
func (p *onboard) approach() (start time.Duration, fixed bool) {
	p.Track.Locate()
	here := p.Train.Position()
	way := etcs.Distance(math.Ceil(float64(p.Train.Speed()) * p.runUp.Seconds()))
	switch {
	case !p.Pace.Going():
		return 0, false
	case p.setup.Announcement != nil:
		return p.announce(), p.setup.Speed > 0
	case p.setup.AuthorityAhead != 0:
		p.Track.Transmit(track.MarkedLinked, p.Track.Authority(way+p.Track.Ahead(p.setup.AuthorityAhead), track.LineSpeed))
	case p.setup.Linking:
		p.Track.Transmit(track.MarkedLinked, []plan.Packet{p.Track.Linking(max(0, way-track.BaliseSpacing))})
	default:
		return 0, false
	}
	start, _ = p.Train.TimeAt(here + way) // a train that stops short gives a time in the past
	return start, true
}

// announce passes the balises of the stored announcement, and
// returns the time at which its border is as far ahead as the case wants.
func (p *onboard) announce() time.Duration {
	announcement := p.setup.Announcement
	stops, way := p.setup.Speed == 0, etcs.Distance(float64(p.Train.Speed())*p.runUp.Seconds())
	if stops {
		p.driveTo(walkingPace / 2)
		p.Track.Locate()
		way = track.BaliseSpacing + p.Train.StoppingDistance()
	}
	ahead := p.Track.BorderAhead()
	distance := etcs.Distance(math.Ceil(float64(ahead + way)))
	border := p.Train.Position() + distance
	acknowledgement := etcs.Distance(0)
	if announcement.Acknowledged {
		acknowledgement = distance
	}
	p.Track.Pass(plan.BaliseGroup{Balises: [][]plan.Packet{{track.Transition(announcement.Level, distance, acknowledgement)}, nil}})
	if stops {
		p.driveTo(0)
	}
	if p.Driver.Inputs().Cab != dut.NoCab {
		p.Access.Await(plan.Announces{Level: announcement.Level})
	}
	if announcement.Acknowledged {
		p.Access.AwaitDisplay(pace.Patience, "the request to acknowledge the transition", func() bool { return p.Driver.AcknowledgedLevel() })
		if p.Access.Unseen(dut.DMIInterface) && !p.Operator.Handles(dut.DMIInterface) {
			p.Driver.Do(dut.Acknowledge)
		}
	}
	for _, stm := range p.STMs {
		p.awaitState(stm, stm.State)
	}
	p.AwaitRest()
	start, _ := p.Train.TimeAt(border - ahead) // a train that stops short gives a time in the past
	return start
}
