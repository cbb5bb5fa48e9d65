package etcsdata

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// The limits of SUBSET-059 5.2.11.4 and 4.3.1.2.
const (
	reportCycle     = 500 * time.Millisecond
	parametersCycle = 5 * time.Second
	synchronisation = 120 * time.Second
	// versionCycle is our own: SUBSET-035 7.2.1.3 asks for a repetition, and no standard for its time.
	versionCycle = 6 * parametersCycle
	// oldest is the largest T_ODOMAXPROD, which holds until the on-board gives its own.
	oldest = 2550 * time.Millisecond
)

// reading is a packet STM-8, with what was true in the time from which it can stem.
type reading struct {
	at                          time.Duration
	stamp                       uint32
	fastest, speed, slowest     etcs.Speed
	farthest, estimate, nearest int32
	resolution                  etcs.Distance

	// known says that the true run is.
	known  bool
	places span[etcs.Distance]
	speeds span[etcs.Speed]
	// way is the distance run since the first reading, in whichever direction.
	way etcs.Distance
}

// odometer is the multicast since the power-up.
type odometer struct {
	// count is the number of readings. The first and the previous one are the latest if there is no other.
	count                   int
	first, previous, latest reading
	age                     time.Duration
}

func centimetres(value int32) etcs.Distance { return etcs.Distance(value) / 100 }

func onMulticast(w *scene.Watch, handle func(scene.Packet), id codec.PacketID) {
	w.OnPacket(func(p scene.Packet) {
		if p.STM == nil && p.Link.SAP == dut.SAPOdometer {
			handle(p)
		}
	}, id)
}

func odometerOf(w *scene.Watch) *odometer {
	return scene.Shared(w, func(w *scene.Watch) *odometer {
		o, run := &odometer{age: oldest}, trainOf(w)
		scene.On(w, func(dut.Power, trace.Way) { *o = odometer{age: oldest} })
		onMulticast(w, func(p scene.Packet) { o.age = time.Duration(p.Value("T_ODOMAXPROD")) * 10 * time.Millisecond }, packetOdometerParameters)
		onMulticast(w, func(p scene.Packet) {
			f := p.Fields[2:] // SUBSET-058 7.3.2, by position, as this is most of the traffic
			speed := func(i int) etcs.Speed { return etcs.Speed(int16(f[i].Value)) / 100 }
			r := reading{
				at: p.At, stamp: uint32(f[0].Value), fastest: speed(1), speed: speed(2), slowest: speed(3),
				farthest: int32(f[4].Value), estimate: int32(f[5].Value), nearest: int32(f[6].Value), resolution: centimetres(int32(f[7].Value)), known: run.known(),
			}
			r.places, r.speeds = run.since(p.At - o.age - w.Profile.Uncertainty)
			r.places = r.places.widened(etcs.Distance(float64(r.speeds.greatest()) * w.Profile.Uncertainty.Seconds()))
			if o.count++; o.count == 1 {
				o.first, o.latest = r, r
			}
			r.way = o.latest.way + distance(r.places.most, o.latest.places.most)
			o.previous, o.latest = o.latest, r
		}, plan.PacketOdometer)
		return o
	})
}

func odometerCycle(w *scene.Watch) {
	statusOf(w)
	recurs(w, plan.PacketOdometer, reportCycle)
}

func odometerRepeats(w *scene.Watch) {
	statusOf(w)
	recurs(w, packetOdometerParameters, parametersCycle)
	recurs(w, plan.PacketVersion, versionCycle)
	var first []codec.Field
	scene.On(w, func(dut.Power, trace.Way) { first = nil })
	onMulticast(w, func(p scene.Packet) {
		if first == nil {
			first = p.Fields
		}
		for i, f := range p.Fields {
			if f.Value != first[i].Value {
				w.Broken("the odometer gave %s, where its configuration had %s before", written(f), written(first[i]))
			}
		}
	}, packetOdometerParameters)
}

// recurs demands a packet of the multicast in a cycle. That begins with the multicast itself, or when the odometer has no more reason to wait.
func recurs(w *scene.Watch, id codec.PacketID, cycle time.Duration) {
	limit, last, overdue := cycle+w.Profile.Uncertainty, never, false
	// A silence is judged only after a while, since mode SF may be its reason and be told later.
	var look func()
	look = func() {
		switch left := last + limit + w.Reaction() - w.Now; {
		case last == never:
		case left > 0:
			w.After(left, look)
		case running(w, last):
			overdue = true
			w.Broken("the odometer has sent no packet %v for %v, where %v is allowed", packetName(id), w.Now-last, cycle)
		}
	}
	begin := func() {
		if last == never && w.Sees(dut.BusInterface) {
			last = w.Now
			look()
		}
	}
	onMulticast(w, func(scene.Packet) {
		switch gap := w.Now - last; {
		case last == never || overdue || !running(w, last):
			last, overdue = never, false
			begin()
		case gap <= limit:
			w.Kept()
		default:
			w.Broken("the odometer sent no packet %v for %v, where %v is allowed", packetName(id), gap, cycle)
		}
		last = w.Now
	}, id)
	scene.On(w, func(dut.Power, trace.Way) { last = never })
	if id != plan.PacketOdometer {
		onMulticast(w, func(scene.Packet) { begin() }, plan.PacketOdometer)
		return
	}
	onTold(w, func(p scene.Packet) {
		wait := w.Reaction()
		if etcs.Mode(p.Value("M_MODESTM")) == etcs.SB || etcs.Mode(p.Value("M_MODESTM")) == etcs.SL {
			wait = synchronisation // its node's clock may not be ready
		}
		if last == never {
			w.After(wait, func() {
				if running(w, p.At) {
					begin()
				}
			})
		}
	}, plan.PacketStatus)
}

func odometerSource(w *scene.Watch) {
	var source, declared *dut.Address
	compare := func() {
		if source != nil && declared != nil {
			judge(w, *source == *declared, "the odometer multicast comes from address %d, but packet STM-2 gives address %d", *source, *declared)
		}
	}
	onTold(w, func(p scene.Packet) { declared = new(dut.Address(p.Value("N_ADDR_ODO"))); compare() }, plan.PacketAddresses)
	for _, id := range []codec.PacketID{plan.PacketVersion, plan.PacketOdometer, packetOdometerParameters} {
		onMulticast(w, func(p scene.Packet) {
			if source == nil {
				source = new(p.Link.Onboard)
				compare()
			} else if p.Link.Onboard != *source {
				w.Broken("the odometer multicast comes from address %d as well as from address %d", p.Link.Onboard, *source)
			}
		}, id)
	}
}

// odometerStamps cannot know the reference time. It bounds by how much the ages of the readings differ.
func odometerStamps(w *scene.Watch) {
	const drift = 1000 // the clocks may part by one in so many
	o := odometerOf(w)
	// The age of the latest reading is above that of the youngest so far, and below that of the oldest, by so much.
	var above, below time.Duration
	onMulticast(w, func(scene.Packet) {
		passed, stamped := o.latest.at-o.previous.at, time.Duration(int32(o.latest.stamp-o.previous.stamp))*time.Millisecond
		above, below = max(0, above+passed-stamped-passed/drift), max(0, below+stamped-passed-passed/drift)
		switch {
		case o.count == 1:
		case stamped < 0:
			w.Broken("the odometer's time stamp went back by %v", -stamped)
		case max(above, below) > o.age+2*w.Profile.Uncertainty+time.Millisecond:
			w.Broken("the odometer's time stamps have parted from the passing time by %v, but T_ODOMAXPROD says that no reading is older than %v", max(above, below), o.age)
		default:
			w.Kept()
			return
		}
		above, below = 0, 0
	}, plan.PacketOdometer)
}

func odometerSpeed(w *scene.Watch) {
	// The bench's signal is no more exact than this, and a sensor takes some time to follow it.
	const benchError, settling = 0.5 * etcs.KMH, 500 * time.Millisecond
	o, run := odometerOf(w), trainOf(w)
	onMulticast(w, func(scene.Packet) {
		r := &o.latest
		fits := func(speeds span[etcs.Speed]) bool {
			return speeds.widened(benchError).overlaps(span[etcs.Speed]{r.slowest, r.fastest}) && speeds.widened(speedError(speeds.greatest())).has(r.speed)
		}
		if !r.known {
			return
		}
		if fits(r.speeds) {
			w.Kept()
			return
		}
		_, speeds := run.since(r.at - o.age - w.Profile.Uncertainty - settling)
		judge(w, fits(speeds), "the odometer gives %.1f km/h, between %.1f and %.1f km/h, but the train runs at %.1f km/h",
			r.speed/etcs.KMH, r.slowest/etcs.KMH, r.fastest/etcs.KMH, w.Course.SpeedAt(w.Now)/etcs.KMH)
	}, plan.PacketOdometer)
}

// odometerDistance looks at differences only, so the origin is free and each value may wrap (SUBSET-035 12.3.1.7, 12.3.1.8).
func odometerDistance(w *scene.Watch) {
	const benchError, benchShare = 1, 0.002
	o := odometerOf(w)
	onMulticast(w, func(scene.Packet) {
		to := &o.latest
		if !to.known {
			return
		}
		for _, from := range [...]*reading{&o.previous, &o.first} {
			run, way := to.places.minus(from.places), to.way-from.way
			bounds := span[etcs.Distance]{centimetres(to.nearest - from.nearest), centimetres(to.farthest - from.farthest)}
			estimate := centimetres(to.estimate - from.estimate)
			if !run.overlaps(bounds.widened(max(from.resolution, to.resolution)+benchError+benchShare*way)) || !run.widened(distanceError(way)).has(estimate) {
				w.Broken("the odometer gives %.1f m, between %.1f and %.1f m, for the last %v, in which the train ran %.1f m",
					estimate, bounds.least, bounds.most, to.at-from.at, w.Course.PositionAt(to.at)-w.Course.PositionAt(from.at))
				return
			}
		}
		w.Kept()
	}, plan.PacketOdometer)
}
