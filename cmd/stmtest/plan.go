package main

import (
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/prepare"
	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/reports"
	"github.com/stmtest/stmtest/result"
)

func planCommand() *cobra.Command {
	request := prepare.Request{Jobs: 1, SkipFeaturesDigest: true}
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "plan [CASE...]",
		Short: "Say what a campaign would need and could show on a bench",
		Long: `Say what applies, what cannot pass on this bench and why, which delays are needed, how long
the campaign takes in real time, and which configurations to prepare. It reads the adaptor's
greeting and rehearses on the reference devices; the equipment is not reset.

` + caseHelp,
		RunE: func(cmd *cobra.Command, names []string) error {
			if err := profile.CheckDUT(request.DUT); request.DUT != "" && err != nil {
				return fmt.Errorf("--dut: %w", err)
			}
			request.Cases = names
			setup, err := prepare.Read(request)
			if err != nil {
				return err
			}
			forecast, err := setup.Forecast(cmd.Context())
			if err != nil {
				return err
			}
			if asJSON {
				return planJSON(cmd.OutOrStdout(), forecast)
			}
			return planText(cmd.OutOrStdout(), setup, forecast)
		},
	}
	featuresFlag(cmd, &request.Paths)
	profileFlag(cmd, &request.Paths)
	filterFlags(cmd, &request.Filter)
	flags := cmd.Flags()
	flags.StringVar(&request.DUT, "dut", "", "plan for the device at `URL`: reference, tcp://HOST:PORT or exec:COMMAND (default: the profile's)")
	flags.Uint64Var(&request.Seed, "seed", 1, "take the identities from seed `N`, as the run will")
	flags.BoolVar(&asJSON, "json", false, "print a JSON object, with every scenario")
	return cmd
}

func planJSON(w io.Writer, f *prepare.Forecast) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Duration         int64                   `json:"duration_ms"`
		Reconfigurations int                     `json:"reconfigurations"`
		Scenarios        []prepare.Prospect      `json:"scenarios"`
		Delays           []prepare.NeededDelay   `json:"delays"`
		Configurations   []prepare.Configuration `json:"configurations"`
	}{f.Duration.Milliseconds(), len(f.Configurations), f.Scenarios, f.Delays, f.Configurations})
}

func planText(w io.Writer, setup *prepare.Setup, f *prepare.Forecast) error {
	var passing, hindered, exempt []prepare.Prospect
	for _, p := range f.Scenarios {
		switch p.Best {
		case result.Pass:
			passing = append(passing, p)
		case result.NotApplicable:
			exempt = append(exempt, p)
		default:
			hindered = append(hindered, p)
		}
	}
	lines := []string{
		fmt.Sprintf("Plan for %s on %s (dut: %s), seed %d", plural(len(f.Scenarios), "scenario"), setup.Run.Device.Name, setup.Run.Device.DUT, setup.Run.Seed),
		"",
		fmt.Sprintf("Can pass: %d. Cannot pass on this bench: %d. Not applicable: %d.", len(passing), len(hindered), len(exempt)),
		fmt.Sprintf("In real time this takes about %v, plus the device's restarts and an operator's time.", f.Duration.Round(time.Second)),
	}
	if f.LacksUncertainty {
		lines = append(lines, "The device runs in real time, so a run needs bench.uncertainty in the profile.")
	}
	lines = slices.Concat(lines,
		section("Cannot pass on this bench:", byReason(hindered)),
		section("Not applicable:", byReason(exempt)),
		section("Delays needed:", delayLines(f.Delays, func(prepare.NeededDelay) bool { return true })),
		section("Delays missing from the profile, without which a run does not start:", delayLines(f.Delays, func(d prepare.NeededDelay) bool { return d.Declared == nil })),
		configurationLines(setup, f.Configurations),
	)
	for _, line := range lines {
		if _, err := fmt.Fprintln(w, reports.Printable(line)); err != nil {
			return err
		}
	}
	return nil
}

func section(heading string, lines []string) []string {
	if len(lines) == 0 {
		return nil
	}
	return append([]string{"", heading}, lines...)
}

// particulars are the parts of a reason that tell of one rehearsal: a step's line and what
// the reference did in it, or the time at which a preamble stopped and its last action.
var particulars = regexp.MustCompile(`^line \d+: (.*; )?|\bat [\d.]+ s, | from [\d.]+ s to [\d.]+ s.*|; the last action was .*`)

// byReason gives each reason once, with its scenarios.
func byReason(prospects []prepare.Prospect) (lines []string) {
	var reasons []string
	ids := map[string][]string{}
	for _, p := range prospects {
		reason := particulars.ReplaceAllString(p.Reason, "")
		if ids[reason] == nil {
			reasons = append(reasons, reason)
		}
		ids[reason] = append(ids[reason], p.ID)
	}
	for _, reason := range reasons {
		lines = append(lines, "  "+reason, "    "+someIDs(ids[reason]))
	}
	return lines
}

// someIDs counts scenarios, and names the first few.
func someIDs(ids []string) string {
	const most = 3
	text := plural(len(ids), "scenario") + ": " + strings.Join(ids[:min(most, len(ids))], " ")
	if len(ids) > most {
		text += fmt.Sprintf(" and %d more", len(ids)-most)
	}
	return text
}

// delayLines names the chosen delays, with a line for each document.
func delayLines(delays []prepare.NeededDelay, chosen func(prepare.NeededDelay) bool) (lines []string) {
	document := ""
	for _, delay := range delays {
		if !chosen(delay) {
			continue
		}
		if lines == nil || delay.Document != document {
			document, lines = delay.Document, append(lines, "  "+delay.Document+":")
		}
		lines[len(lines)-1] += " " + string(delay.Name)
	}
	return lines
}

func configurationLines(setup *prepare.Setup, configurations []prepare.Configuration) []string {
	var lines []string
	for i, c := range configurations {
		lines = append(lines, fmt.Sprintf("  %d. %s", i+1, plan.DescribeConfig(c.Config)), "    "+someIDs(c.Scenarios))
	}
	heading := plural(len(configurations), "configuration") + " of the on-board to prepare"
	if !setup.RealTime() && !slices.Contains(setup.Profile.Bench.Manual, dut.ConfigurationInterface) {
		heading += " for a run in real time (in lock-step, each scenario has identities of its own)"
	}
	return section(heading+":", lines)
}
