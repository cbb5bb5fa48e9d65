package stmside

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/etcs"
)

// sources is the table of SUBSET-035 9.2.1.1: the states from which each order leads to its own.
var sources = map[etcs.Order][]etcs.State{
	etcs.OrderCO:  {etcs.PO},
	etcs.OrderDE:  {etcs.CO},
	etcs.OrderUCS: {etcs.CO, etcs.DE, etcs.HS, etcs.DA},
	etcs.OrderCCS: {etcs.DA},
	etcs.OrderHS:  {etcs.CS},
	etcs.OrderDA:  {etcs.CS, etcs.HS},
}

// follow is the state that an order leads to. A forbidden one leads to FA (9.3.1.2). One to
// the present state asks for no transition, so the STM may stay; it may always fail instead.
func follow(from etcs.State, order etcs.Order) etcs.State {
	if from == order.State() || slices.Contains(sources[order], from) {
		return order.State()
	}
	return etcs.FA
}

// order is one that the STM has not been seen to carry out.
type order struct {
	etcs.Order
	at time.Duration
	// unsure says that it may have been lost with its connection.
	unsure bool
}

// afterwards lists the states that an STM can be in when it has dealt with an order.
func (o order) afterwards(before []etcs.State) (after []etcs.State) {
	for _, state := range before {
		if after = append(after, follow(state, o.Order)); o.unsure || o.Order == etcs.OrderCCS && state == etcs.DA {
			after = append(after, state)
		}
	}
	slices.Sort(after)
	return slices.Compact(after)
}
