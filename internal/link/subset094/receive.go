package subset094

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/stmtest/stmtest/dut"
)

var errUnasked = errors.New("SIM-4 acknowledges a message that was not sent")

// receive reads a socket until something is wrong with it.
func (l *Link) receive(socket io.Reader, address string) error {
	stream := bufio.NewReader(socket)
	for {
		m, err := Read(stream)
		source := l.config.Addresses[sources[m.ID]]
		switch {
		case errors.Is(err, io.EOF):
			return errors.New("the test adaptor closed the connection")
		case err != nil:
			return err
		case source == "" && destinations[m.ID] == "": // an interface that is not in use may share the socket (SUBSET-094 8.3.4.3.3)
			continue
		case source != address:
			return fmt.Errorf("%v is not an output of this interface", m.ID)
		}
		if err := l.accept(m); err != nil {
			return err
		}
	}
}

// accept stamps under the lock, so that outputs of all sockets queue in time order.
func (l *Link) accept(m Message) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	switch m.ID {
	case Acknowledgement:
		select {
		case l.acks <- ID(m.Values[1]):
		default:
			return errUnasked
		}
	case Juridical:
		return l.queue(dut.Record{Data: m.Record})
	case BrakeCommand, BrakeInhibition, TrainFunctions:
		return l.acceptCommand(m)
	default:
	}
	return nil
}

// acceptCommand gives the whole state of the commands, but never one in which
// an emergency brake command that is unknown would read as released.
func (l *Link) acceptCommand(m Message) error {
	before, wasKnown := l.commands, l.brakesKnown
	var err error
	if l.commands, err = command(before, m); err != nil {
		return err
	}
	if l.commands != before && !l.config.NoReaction {
		if len(l.reactions) == maxWaiting {
			return fmt.Errorf("the test adaptor floods the link: %d changes of its commands are waiting", maxWaiting)
		}
		l.reactions = append(l.reactions, reaction{time.Now().Add(l.config.Reaction), l.commands})
	}
	if m.ID == BrakeCommand {
		l.brakesKnown = m.Values[1] != unavailable
	}
	if wasKnown && !l.brakesKnown {
		l.doubted = time.Now()
	}
	if !l.brakesKnown || wasKnown && l.commands == before {
		return nil
	}
	return l.queue(l.commands)
}

func (l *Link) queue(event dut.Event) error {
	if len(l.waiting) == maxWaiting {
		return fmt.Errorf("the test adaptor floods the link: %d outputs are waiting", maxWaiting)
	}
	l.waiting = append(l.waiting, Arrival{time.Now(), event})
	return nil
}

// notePower gives the commands again at power-up, as the port promises: the
// test adaptor reports only changes.
func (l *Link) notePower(on bool, now time.Time) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if on && !l.powered {
		l.doubted = now
		if l.brakesKnown {
			if err := l.queue(l.commands); err != nil {
				_ = l.failAt(TIU2, err)
			}
		}
	}
	l.powered = on
}

// watchBrakes keeps a silent TIU-2 from passing for an on-board that does not brake.
func (l *Link) watchBrakes() error {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.sockets[TIU2] == nil || !l.powered || l.brakesKnown || time.Since(l.doubted) < l.config.Timeout {
		return nil
	}
	return l.failAt(TIU2, fmt.Errorf("no %v has given the emergency brake command of the powered on-board within %v", BrakeCommand, l.config.Timeout))
}
