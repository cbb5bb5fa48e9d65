package campaign

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/adaptor"
	"github.com/stmtest/stmtest/result"
)

// attempted says whether a scenario was started, and so has evidence to keep.
func attempted(s *result.Scenario) bool { return s.Trace != "" || judged(s) }

func judged(s *result.Scenario) bool {
	return s.Verdict != result.NotRun && s.Verdict != result.NotApplicable
}

// history lists a scenario's attempts and then itself, each with its start.
func history(s *result.Scenario, run *result.Run) []result.Scenario {
	all := append(slices.Clone(s.Attempts), *s)
	for i := range all {
		if all[i].Attempts = nil; all[i].Started.IsZero() {
			all[i].Started = run.Started
		}
	}
	return all
}

// latest takes the results of one scenario, oldest first, and returns the one
// that counts, with the others as its attempts. What was not run, or did not
// apply, never takes the place of a verdict.
func latest(all []result.Scenario) result.Scenario {
	weight := func(s *result.Scenario) int {
		return slices.Index([]bool{judged(s), attempted(s), s.Verdict == result.NotRun, true}, true)
	}
	best := 0
	for i := range all {
		if weight(&all[i]) <= weight(&all[best]) {
			best = i
		}
	}
	s := all[best]
	for i := range all {
		if i != best && attempted(&all[i]) {
			s.Attempts = append(s.Attempts, all[i])
		}
	}
	return s
}

// Merged is several runs as one. Its traces are still in their own folders.
type Merged struct {
	*result.Run
	// MissingShards are those that none of the runs was, if all were shards.
	MissingShards []string
}

// Merge joins shards and reruns of one device, with the same features and seed.
// A scenario's latest verdict counts.
func Merge(runs []Stored) (Merged, error) {
	runs = slices.Clone(runs)
	slices.SortStableFunc(runs, func(a, b Stored) int { return a.Started.Compare(b.Started) })
	merged, model := *runs[0].Run, runs[max(0, slices.IndexFunc(runs, func(run Stored) bool { return !unreached(run.Run) }))]
	merged.Device.Reported = model.Device.Reported
	for _, run := range runs {
		if changes := differences(model.Run, run.Run); len(changes) > 0 {
			return Merged{}, fmt.Errorf("cannot merge %s and %s: %s", model.Dir, run.Dir, strings.Join(changes, "; "))
		}
		absorb(&merged, run.Run)
	}
	var ids []string
	results := map[string][]result.Scenario{}
	for _, run := range runs {
		for i := range run.Scenarios {
			id := run.Scenarios[i].ID
			if results[id] == nil {
				ids = append(ids, id)
			}
			all, err := located(run, &run.Scenarios[i], merged.ProfileSHA256)
			if err != nil {
				return Merged{}, err
			}
			results[id] = addNew(results[id], all)
		}
	}
	merged.Scenarios = nil
	for _, id := range ids {
		slices.SortStableFunc(results[id], func(a, b result.Scenario) int { return a.Started.Compare(b.Started) })
		merged.Scenarios = append(merged.Scenarios, latest(results[id]))
	}
	slices.SortStableFunc(merged.Scenarios, func(a, b result.Scenario) int { return cmp.Compare(a.Index, b.Index) })
	for i := range merged.Scenarios {
		if s := &merged.Scenarios[i]; s.Started.Equal(merged.Started) {
			s.Started = time.Time{}
		}
	}
	return Merged{&merged, missingShards(runs)}, nil
}

// located is a scenario's history, with each trace by its path on disk, and
// with its profile if the merged run has several.
func located(run Stored, s *result.Scenario, profiles string) ([]result.Scenario, error) {
	all := history(s, run.Run)
	for i := range all {
		s := &all[i]
		if s.ProfileSHA256 == "" && profiles != run.ProfileSHA256 {
			s.ProfileSHA256 = run.ProfileSHA256
		}
		if s.Trace == "" {
			continue
		}
		if !traceName.MatchString(s.Trace) {
			return nil, fmt.Errorf("%s: the trace of %s is %q, which is no file in %s/", run.Dir, s.ID, s.Trace, tracesDir)
		}
		s.Trace = filepath.Join(run.Dir, filepath.FromSlash(s.Trace))
		if _, err := os.Stat(s.Trace); err != nil {
			return nil, fmt.Errorf("%s: cannot read the trace of %s: %w", s.Trace, s.ID, errors.Unwrap(err))
		}
	}
	return all, nil
}

// addNew leaves out what is there already, so that a run can be merged twice.
func addNew(have, more []result.Scenario) []result.Scenario {
	before := have
	for _, s := range more {
		if !slices.ContainsFunc(before, func(h result.Scenario) bool {
			return h.Started.Equal(s.Started) && h.Verdict == s.Verdict && reflect.DeepEqual(h.Steps, s.Steps)
		}) {
			have = append(have, s)
		}
	}
	return have
}

// differences names what keeps two runs from being one. A device's address is
// not its identity: each bench has its own.
func differences(a, b *result.Run) []string {
	var changes []string
	byName := a.Device.Name == b.Device.Name && (unreached(a) || unreached(b))
	if a, b := identity(a.Device), identity(b.Device); a != b && !byName {
		changes = append(changes, fmt.Sprintf("the device changed from %s to %s", a, b))
	}
	if a.FeaturesSHA256 != b.FeaturesSHA256 {
		changes = append(changes, "the features changed")
	}
	if a.Subset059 != b.Subset059 {
		changes = append(changes, "one has --subset059 and the other does not")
	}
	if a.Seed != b.Seed {
		changes = append(changes, fmt.Sprintf("the seed changed from %d to %d", a.Seed, b.Seed))
	}
	return changes
}

// unreached says that a run's adaptor never greeted, so that it knows its device only by the profile.
func unreached(run *result.Run) bool {
	greeted := slices.ContainsFunc(run.Device.Reported, func(info dut.Info) bool { return info.Name != adaptor.NoGreeting })
	return !greeted && run.Count(result.Pass)+run.Count(result.Fail) == 0
}

func identity(d result.Device) string {
	var sides []string
	for _, info := range d.Reported {
		sides = append(sides, fmt.Sprintf("%s: %q version %q, %s", info.Side, info.Name, info.Version, info.Clock))
	}
	return fmt.Sprintf("%q (%s)", d.Name, strings.Join(sides, "; "))
}

// absorb adds to a run's identity whatever another part of the campaign had otherwise.
func absorb(run, other *result.Run) {
	const comma = ", "
	for field, value := range map[*string]string{
		&run.Version: other.Version, &run.Device.DUT: other.Device.DUT,
		&run.Bench.Name: other.Bench.Name, &run.Bench.Operator: other.Bench.Operator,
		&run.Profile: other.Profile, &run.ProfileSHA256: other.ProfileSHA256,
	} {
		for part := range strings.SplitSeq(value, comma) {
			if part != "" && !slices.Contains(strings.Split(*field, comma), part) {
				*field = strings.TrimPrefix(*field+comma+part, comma)
			}
		}
	}
	run.Bench.Uncertainty = max(run.Bench.Uncertainty, other.Bench.Uncertainty)
	if run.Shard != other.Shard {
		run.Shard = ""
	}
}

func missingShards(runs []Stored) (missing []string) {
	of, seen := 0, map[string]bool{}
	for _, run := range runs {
		shard, err := ParseShard(run.Shard)
		if err != nil || (of != 0 && shard.of != of) {
			return nil
		}
		of, seen[run.Shard] = shard.of, true
	}
	for i := 1; i <= min(of, runs[0].Available); i++ {
		if name := (Shard{i, of}).String(); !seen[name] {
			missing = append(missing, name)
		}
	}
	return missing
}

// Gather copies a merged run's traces into the folder, and names them from
// there. Those that are in it already stay as they are.
func (f *Folder) Gather(m Merged) error {
	var elsewhere []*result.Scenario
	for _, s := range traced(m.Run) {
		if f.Is(filepath.Dir(filepath.Dir(s.Trace))) {
			s.Trace = tracesDir + "/" + filepath.Base(s.Trace)
			f.take(s.Trace)
		} else {
			elsewhere = append(elsewhere, s)
		}
	}
	for _, s := range elsewhere {
		data, err := os.ReadFile(s.Trace)
		if err != nil {
			return err
		}
		if s.Trace, err = f.KeepTrace(s.ID, data); err != nil {
			return f.unwritable(err)
		}
	}
	return nil
}
