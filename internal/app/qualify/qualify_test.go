package qualify_test

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/features"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/internal/app/qualify"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
	"github.com/stmtest/stmtest/steps"
)

func qualified(ctx context.Context, t *testing.T, jobs int, names ...string) (*result.Qualification, error) {
	t.Helper()
	catalogue, err := steps.Load(features.FS, "features")
	require.NoError(t, err)
	declared, err := profile.Reference(catalogue.Documents)
	require.NoError(t, err)
	selected, err := campaign.Select(catalogue.Scenarios, names, "")
	require.NoError(t, err)
	return qualify.Run(ctx, selected, qualify.Options{Settings: func(d *plan.Document) plan.Settings { return declared.Settings(d, 1) }, Jobs: jobs})
}

func TestEveryKindOfFaultIsSeededAndCaught(t *testing.T) {
	q, err := qualified(t.Context(), t, 2, "5a.4", "5a.7", "2a.3-stm-3")
	require.NoError(t, err)
	assert.Empty(t, q.Faults.Survivors)
	assert.Empty(t, q.Conforming.Rejected)
	var kinds []string
	for _, count := range q.Faults.ByKind {
		kinds = append(kinds, count.Kind)
	}
	difftest.Assert(t, []string{"dropped", "early", "injected", "late", "wrong STM", "wrong connection", "wrong value"}, kinds)
	for _, left := range q.Faults.LeftOut {
		assert.NotEmpty(t, left.Reason)
	}

	assert.Empty(t, q.Blind.Survivors)
	kinds = nil
	for _, count := range q.Blind.ByKind {
		kinds = append(kinds, count.Kind)
	}
	assert.Subset(t, kinds, []string{"state order, dropped", "status, altered", "train data, delayed", "brake command, added", "state report, cut short"})
	assert.Nil(t, q.Blind.Variables, "a selection need not notice each variable")

	// 5a.4 waits for the time-out C16, and has no conditional order for F16 to time.
	knockOut := func(name string) result.KnockOut {
		return q.KnockOuts[slices.IndexFunc(q.KnockOuts, func(k result.KnockOut) bool { return k.Condition == name })]
	}
	assert.Contains(t, knockOut("C16").Failing, "5a.4")
	assert.Empty(t, knockOut("F16").Failing)

	alone, err := qualified(t.Context(), t, 1, "5a.4", "5a.7", "2a.3-stm-3")
	require.NoError(t, err)
	difftest.Assert(t, q, alone)
}

func TestAnInterruptedQualificationIsAnError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := qualified(ctx, t, 1, "5a.1")
	assert.ErrorIs(t, err, context.Canceled)
}
