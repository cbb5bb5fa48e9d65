package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/stmtest/stmtest/internal/app/prepare"
	"github.com/stmtest/stmtest/internal/app/terminal"
	"github.com/stmtest/stmtest/result"
)

// connect gives a campaign its operator, if the profile asks for one, and its equipment.
func connect(ctx context.Context, setup *prepare.Setup, stdout io.Writer) error {
	if manual := setup.Profile.Bench.Manual; manual != nil {
		operator, err := terminal.Operator(manual, os.Stdin, stdout)
		if err != nil {
			return err
		}
		setup.Attend(operator)
	}
	bench, err := prepare.Equipment(ctx, setup.Run.Device.DUT, setup.Profile)
	if err != nil {
		return err
	}
	return setup.Connect(ctx, bench)
}

// showPace says how long a campaign in real time will take, and shows its waits as it runs.
func showPace(ctx context.Context, setup *prepare.Setup, stdout io.Writer) {
	fmt.Fprintf(stdout, "In real time, one scenario at a time, this takes about %v, plus the device's restarts and an operator's time.\n\n",
		setup.Rehearse(ctx).Round(time.Second))
	waiting := terminal.NewWaitLine(stdout, setup.Profile.Bench.Manual != nil)
	setup.OnAwait(waiting.Show)
	progress := setup.Campaign.Progress
	setup.Campaign.Progress = func(s *result.Scenario) { waiting.Clear(); progress(s) }
}
