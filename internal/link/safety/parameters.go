package safety

import "github.com/stmtest/stmtest/dut"

// Parameters are what SUBSET-056 and -057 leave to an implementation.
type Parameters struct{}

// Usual are the parameters of the references and the harness.
func Usual() Parameters { return Parameters{} }

// BelowWith is Below with other parameters than the usual ones.
func BelowWith(app dut.Device, _ Parameters) dut.Device { return Below(app) }
