package sdm

import (
	"math"
	"slices"

	"github.com/stmtest/stmtest/etcs"
)

// slope is A_gradient for a front end from a location up to the next slope's.
type slope struct {
	from         etcs.Distance
	deceleration etcs.Acceleration
}

// compensate turns a gradient profile into A_gradient(d) (SUBSET-026 3.13.4).
// The first slope is level and has no start.
func compensate(profile []Gradient, train *Train) []slope {
	changes := make([]etcs.Distance, 0, 2*len(profile))
	for _, element := range profile {
		changes = append(changes, element.From, element.From+train.Length)
	}
	slices.Sort(changes)
	slopes := []slope{{from: -endless}}
	for _, front := range changes {
		// SUBSET-026 3.13.4.2.1: an element counts until the rear end has left it.
		worst := 0.0
		for _, element := range profile {
			if element.From+train.Length <= front {
				worst = element.PerMille
			} else if element.From <= front {
				worst = min(worst, element.PerMille)
			}
		}
		if a := dueToGradient(worst, train.RotatingMass); a != slopes[len(slopes)-1].deceleration {
			slopes = append(slopes, slope{front, a})
		}
	}
	return slopes
}

// dueToGradient is the formula of SUBSET-026 3.13.4.3.2.
func dueToGradient(perMille, rotating float64) etcs.Acceleration {
	const g, rotatingMin, rotatingMax = 9.81, 2, 15 // SUBSET-026 A.3.1
	if rotating == 0 {
		rotating = rotatingMin
		if perMille > 0 {
			rotating = rotatingMax
		}
	}
	return etcs.Acceleration(g * perMille / (1000 + 10*rotating))
}

// arc is a piece of parabola. It starts where the one before it ends.
type arc struct {
	end          etcs.Distance
	speed        etcs.Speed // at the end
	deceleration etcs.Acceleration
}

// speedAt follows the arc's parabola to a location.
func (a arc) speedAt(d etcs.Distance) etcs.Speed {
	return etcs.Speed(math.Sqrt(max(0, float64(a.speed*a.speed)+2*float64(a.deceleration)*float64(a.end-d))))
}

// locationOf follows the arc's parabola to a speed.
func (a arc) locationOf(v etcs.Speed) etcs.Distance {
	if a.deceleration == 0 {
		return -endless
	}
	return a.end - etcs.Distance(float64(v*v-a.speed*a.speed)/(2*float64(a.deceleration)))
}

// curve is a brake deceleration curve (SUBSET-026 3.13.8.1.3): arcs in order of
// location, of which the first has no start and the last ends at the foot.
type curve []arc

// newCurve gives the curve that has a speed at a location, and goes on down to the speed of its foot.
func newCurve(steps []Step, slopes []slope, at etcs.Distance, speed, foot etcs.Speed) curve {
	c := approach(steps, slopes, at, speed)
	for i := 0; i < len(slopes) && speed > foot; {
		until := endless
		if i+1 < len(slopes) {
			until = slopes[i+1].from
		}
		if until <= at {
			i++
			continue
		}
		a, downTo := stepBelow(steps, speed)
		piece := arc{at, speed, a + slopes[i].deceleration}
		if !(piece.deceleration > 0) {
			break // An early foot errs on the safe side.
		}
		speed = max(downTo, foot)
		if at = piece.locationOf(speed); at > until {
			at, speed = until, piece.speedAt(until)
		}
		c = append(c, arc{at, speed, piece.deceleration})
	}
	return c
}

// approach gives the arcs in rear of a location. On a fall too steep for the
// brake, the curve's speed grows towards that location.
func approach(steps []Step, slopes []slope, at etcs.Distance, speed etcs.Speed) curve {
	var c curve
	for i := len(slopes) - 1; i >= 0; {
		here := slopes[i]
		if !(here.from < at) {
			i--
			continue
		}
		a, next := stepAbove(steps, speed)
		if a += here.deceleration; a <= 0 {
			a, next = stepBelow(steps, speed)
			if a += here.deceleration; a > 0 || speed == 0 {
				a = 0
			}
		}
		piece := arc{at, speed, a}
		c = append(c, piece)
		if at, speed = piece.locationOf(next), next; at <= here.from {
			at, speed = here.from, piece.speedAt(here.from)
		}
	}
	slices.Reverse(c)
	return c
}

// locationOf is d(V): the first location at which the curve is down to a speed, or else its foot.
func (c curve) locationOf(v etcs.Speed) etcs.Distance {
	end := -endless
	for _, piece := range c {
		if piece.speed <= v {
			return piece.locationOf(v)
		}
		end = piece.end
	}
	return end
}

// speedAt is V(d): the curve's lowest speed up to a location, and zero from its foot on.
func (c curve) speedAt(d etcs.Distance) etcs.Speed {
	least := Unlimited
	for _, piece := range c {
		if d < piece.end {
			return min(least, piece.speedAt(d))
		}
		least = min(least, piece.speed)
	}
	return 0
}
