package main

// releases lists the released commits, oldest first. A new release adds a line.
var releases = []string{
	"ad0fa02343f118848b8e878e62f941b80e074402",
}

// A release's devices and cases may have faults that a later judge finds, so only
// these scenarios must pass with them. Take one out only for a fault of the release.
var (
	passOnReference = []string{
		"1a.1-onboard", "2a.1-onboard-1-4", "5a.2-onboard", "5a.1-onboard", "12a.1-onboard-fs", "3131020.1-onboard-2-fs",
		"1a.1-stm", "2a.3-stm-3", "5a.2-stm", "5c.1-stm-new", "10a.1-stm",
	}
	passOnExample = []string{"2a.3-stm-3", "2a.3-stm-5"}
)
