package sdm

import "github.com/stmtest/stmtest/etcs"

// seconds is a time in the formulas.
type seconds float64

// The fixed times of SUBSET-026 A.3.1.
const (
	tWarning seconds = 2
	tDriver  seconds = 4
)

// at is the distance run in this time at a speed.
func (t seconds) at(v etcs.Speed) etcs.Distance { return etcs.Distance(float64(t) * float64(v)) }

// gain is the speed gained in this time.
func (t seconds) gain(a etcs.Acceleration) etcs.Speed { return etcs.Speed(float64(t) * float64(a)) }

// exceeds compares two speeds, and takes those that differ by the rounding of km/h to m/s as equal.
func exceeds(v, limit etcs.Speed) bool { return v > limit+1e-9 }

// speedLimits are the ceiling supervision limits of one speed.
type speedLimits struct{ p, w, sbi, ebi etcs.Speed }

// ceilingLimits applies SUBSET-026 3.13.9.2 with the fixed values of A.3.1.
func ceilingLimits(v etcs.Speed) speedLimits {
	over := max(0, v-110*etcs.KMH)
	return speedLimits{
		p:   v,
		w:   v + min(4*etcs.KMH+over*((5.0-4)/(140-110)), 5*etcs.KMH),
		sbi: v + min(5.5*etcs.KMH+over*((10-5.5)/(210-110)), 10*etcs.KMH),
		ebi: v + min(7.5*etcs.KMH+over*((15-7.5)/(210-110)), 15*etcs.KMH),
	}
}

// f41 is the accuracy of the speed measurement (SUBSET-041 5.3.1.2).
func f41(v etcs.Speed) etcs.Speed {
	return 2*etcs.KMH + max(0, v-30*etcs.KMH)*((12.0-2)/(500-30))
}

// motion is what the limits are valid for.
type motion struct {
	speed, delta0 etcs.Speed
	acceleration  etcs.Acceleration
}

// measured is the train's own motion (SUBSET-026 3.13.9.3.2.1).
func measured(in *Input) motion {
	m := motion{speed: in.Odometry.Speed, acceleration: max(0, in.Odometry.Acceleration)}
	if !in.National.InhibitCompensation {
		m.delta0 = in.Odometry.UnderReading
	}
	return m
}

// steady is the motion assumed at a target or release speed (SUBSET-026 3.13.9.3.5.9, 3.13.9.4.6).
func steady(v etcs.Speed, national National) motion {
	if national.InhibitCompensation {
		return motion{speed: v}
	}
	return motion{speed: v, delta0: f41(v)}
}

// times are the delays between the limits of one target.
type times struct {
	traction, berem, indication seconds
	// bs is both T_bs1 and T_bs2: without service brake feedback they are equal.
	bs seconds
}

func newTimes(in *Input, target etcs.Speed) times {
	train := &in.Train
	bs := train.Service.buildUp(target)
	t := times{
		traction:   seconds(train.TractionCutOff.Seconds()),
		indication: max(0.8*bs, 5) + tDriver, // SUBSET-026 3.13.9.3.6.2
	}
	if in.serviceBrakeInTSM() { // SUBSET-026 3.13.9.3.3.3, 3.13.9.3.3.5
		t.bs = bs
	}
	if train.CutsTraction { // SUBSET-026 3.13.9.3.2.3
		t.traction = max(0, t.traction-tWarning-t.bs)
	}
	t.berem = max(0, train.Emergency.buildUp(target)-t.traction) // SUBSET-026 3.13.9.3.2.6
	return t
}

// serviceBrakeInTSM says that the command is available for use (SUBSET-026 3.13.10.4.9).
func (in *Input) serviceBrakeInTSM() bool {
	return !in.Train.NoServiceBrake && in.National.ServiceBrakeInTSM
}

// buildUp gives V_bec and D_bec (SUBSET-026 3.13.9.3.2.8 to 3.13.9.3.2.10).
// With a target speed of zero, the distance is also D_be_display.
func (t *times) buildUp(m motion, target etcs.Speed) (etcs.Speed, etcs.Distance) {
	delta1, delta2 := t.traction.gain(m.acceleration), t.berem.gain(min(m.acceleration, 0.4))
	coasting := max(m.speed+m.delta0+delta1, target)
	return coasting + delta2, t.traction.at(max(m.speed+m.delta0+delta1/2, target)) + t.berem.at(coasting+delta2/2)
}

// limits are the locations of the braking to target supervision limits of one curve.
type limits struct{ i, p, w, sbi, ebi etcs.Distance }

// around places W, P and I in rear of an SBI (SUBSET-026 3.13.9.3.4 to 3.13.9.3.6).
func (t *times) around(sbi, ebi etcs.Distance, v etcs.Speed) limits {
	p := sbi - tDriver.at(v)
	return limits{i: p - t.indication.at(v), p: p, w: sbi - tWarning.at(v), sbi: sbi, ebi: ebi}
}

// fromEBD gives the limits for the max safe front end (SUBSET-026 3.13.9.3.2.12, 3.13.9.3.3.2).
func (t *target) fromEBD(m motion) limits {
	vBec, dBec := t.buildUp(m, t.speed)
	ebi := t.ebd.locationOf(vBec) - dBec
	return t.around(ebi-t.bs.at(m.speed), ebi, m.speed)
}

// fromSBD gives the limits for the estimated front end (SUBSET-026 3.13.9.3.3.1).
// Only an EOA has any.
func (t *target) fromSBD(v etcs.Speed) limits {
	if t.end.Kind != EOA {
		return limits{endless, endless, endless, endless, endless}
	}
	return t.around(t.sbd.locationOf(v)-t.bs.at(v), endless, v)
}

// displayed gives the P and SBI speeds for the train's location
// (SUBSET-026 3.13.9.3.3.7, 3.13.9.3.3.8, 3.13.9.3.5.5, 3.13.9.3.5.7).
func (t *target) displayed(m motion, odometry *Odometry) (p, sbi etcs.Speed) {
	vBec, dBe := t.buildUp(m, 0)
	toSBI, toP := t.bs.at(m.speed), (t.bs + tDriver).at(m.speed)
	p = t.ebd.speedAt(odometry.MaxSafe+toP+dBe) - (vBec - m.speed)
	sbi = t.ebd.speedAt(odometry.MaxSafe+toSBI+dBe) - (vBec - m.speed)
	if t.end.Kind == EOA {
		p = min(p, t.sbd.speedAt(odometry.Estimated+toP))
		sbi = min(sbi, t.sbd.speedAt(odometry.Estimated+toSBI))
	}
	return max(p, t.speed), max(sbi, t.floor.sbi) // SUBSET-026 3.13.10.4.4
}
