package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// echo is how long a signal counts as the first one: timeout(1) sends it to the process, and again to its group.
const echo = 200 * time.Millisecond

// stoppable returns a context that Ctrl-C, SIGTERM or the loss of the terminal ends, so that a long command can leave
// whole reports. A second Ctrl-C or SIGTERM ends the process. A closed pipe on standard output ends nothing.
func stoppable(parent context.Context) (ctx context.Context, release func()) {
	ctx, stop := signal.NotifyContext(parent, os.Interrupt, syscall.SIGTERM)
	ctx, hangUp := context.WithCancel(ctx)
	context.AfterFunc(ctx, func() { time.AfterFunc(echo, stop) })

	// These two stay caught: a hang-up often comes twice. Ignoring them in place of that would pass to an adaptor.
	pipes, hangUps := make(chan os.Signal, 1), make(chan os.Signal, 1)
	signal.Notify(pipes, syscall.SIGPIPE)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(hangUps, syscall.SIGHUP)
	}
	go func() {
		select {
		case <-hangUps:
			hangUp()
		case <-ctx.Done():
		}
	}()
	return ctx, func() {
		hangUp()
		stop()
		signal.Stop(pipes)
		signal.Stop(hangUps)
	}
}
