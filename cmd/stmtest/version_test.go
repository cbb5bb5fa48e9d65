package main

import (
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDescribeBuild(t *testing.T) {
	clone := []debug.BuildSetting{{Key: "vcs", Value: "git"}, {Key: "vcs.revision", Value: "0123456789abcdef0123456789abcdef01234567"}}
	for _, tc := range []struct {
		version, sum string
		settings     []debug.BuildSetting
		want         string
	}{
		{"v1.2.0", "", clone, "v1.2.0 (commit 0123456789ab)"},
		{"v1.2.0+dirty", "", clone, "v1.2.0+dirty (commit 0123456789ab)"},
		{"v0.0.0-20260102030405-ba9876543210", "h1:c3Vt", nil, "v0.0.0-20260102030405-ba9876543210 (commit ba9876543210)"},
		{"v1.2.1-0.20260102030405-ba9876543210", "h1:c3Vt", nil, "v1.2.1-0.20260102030405-ba9876543210 (commit ba9876543210)"},
		{"v1.2.0", "h1:c3Vt", nil, "v1.2.0 (module h1:c3Vt)"},
		{"(devel)", "", nil, "devel (commit unknown)"},
		{"", "", nil, "devel (commit unknown)"},
	} {
		assert.Equal(t, tc.want, describeBuild(&debug.BuildInfo{Main: debug.Module{Version: tc.version, Sum: tc.sum}, Settings: tc.settings}))
	}
}
