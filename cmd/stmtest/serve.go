package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/signal"
	"slices"
	"sync"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/inputs"
	"github.com/stmtest/stmtest/internal/app/prepare"
	"github.com/stmtest/stmtest/internal/link/adaptor"
	"github.com/stmtest/stmtest/internal/link/safety"
	"github.com/stmtest/stmtest/reports"
)

type serveOptions struct {
	inputs.Paths
	listen, bus, clock string
	stdio              bool
}

func serveCommand() *cobra.Command {
	var o serveOptions
	cmd := &cobra.Command{
		Use:   "serve (--listen HOST:PORT | --stdio)",
		Short: "Offer the reference devices over the adaptor protocol",
		Long: `Offer the reference on-board and STM over the adaptor protocol, to prove a set-up.

With --listen, the first line printed is the address for stmtest run --dut. Each connection
has a device of its own. The protocol has no authentication.`,
		Example: `  stmtest serve --listen :0
  stmtest run --profile profile.yaml --dut "exec:stmtest serve --stdio"`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return o.serve(cmd) },
	}
	flags := cmd.Flags()
	flags.StringVar(&o.listen, "listen", "", "listen at `HOST:PORT`; no host means loopback, and port 0 picks one")
	flags.BoolVar(&o.stdio, "stdio", false, "serve one runner on standard input and output")
	flags.StringVar(&o.Profile, "profile", "", "read the sides and the STM's options from `FILE` (default: what stmtest init prints)")
	flags.StringVar(&o.bus, "bus", "fdl", "offer the bus at `LEVEL` fdl or application")
	flags.StringVar(&o.clock, "clock", "lock-step", "run on the `CLOCK` lock-step or real-time")
	return cmd
}

func (o *serveOptions) server() (adaptor.Server, error) {
	var problems []error
	if o.stdio == (o.listen != "") {
		problems = append(problems, errors.New("serve takes either --listen HOST:PORT or --stdio"))
	}
	bus, known := map[string]dut.BusLevel{"fdl": dut.FDL, "application": dut.Application}[o.bus]
	if !known {
		problems = append(problems, fmt.Errorf("--bus is fdl or application, not %q", o.bus))
	}
	clock, known := map[string]dut.Clock{"lock-step": dut.LockStep, "real-time": dut.RealTime}[o.clock]
	if !known {
		problems = append(problems, fmt.Errorf("--clock is lock-step or real-time, not %q", o.clock))
	}
	catalogue, err := o.LoadCatalogue(1)
	if err := errors.Join(append(problems, err)...); err != nil {
		return adaptor.Server{}, err
	}
	declared, _, err := o.LoadProfile(catalogue)
	if err != nil {
		return adaptor.Server{}, err
	}
	return adaptor.Server{Clock: clock, Open: func(side dut.Side) dut.Device {
		if !slices.Contains(declared.Sides, side) {
			side = declared.Sides[0]
		}
		device := prepare.ReferenceDevice(declared, side)
		if bus == dut.FDL {
			return safety.Below(device)
		}
		return device
	}}, nil
}

func (o *serveOptions) serve(cmd *cobra.Command) error {
	server, err := o.server()
	if err != nil {
		return err
	}
	if o.stdio {
		return server.Serve(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout())
	}
	ctx, release := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	defer release()
	listener, err := listenAt(ctx, o.listen)
	if err != nil {
		return fmt.Errorf("--listen: %w", err)
	}
	fmt.Fprintf(cmd.OutOrStdout(), "tcp://%s\n", listener.Addr())
	var printing sync.Mutex
	return server.Listen(ctx, listener, func(err error) {
		printing.Lock()
		defer printing.Unlock()
		fmt.Fprintln(cmd.ErrOrStderr(), reports.Printable(err.Error()))
	})
}

func listenAt(ctx context.Context, address string) (net.Listener, error) {
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		return nil, err
	}
	return new(net.ListenConfig).Listen(ctx, "tcp", net.JoinHostPort(cmp.Or(host, "127.0.0.1"), port))
}
