// Package features holds the test cases that are embedded in stmtest: a folder
// for each document, with its Gherkin features, delay table and errata. The
// features are model-labelled transcriptions of the documents.
package features

import "embed"

// FS has the documents' folders at its root.
//
//go:embed */*.feature */*.yaml
var FS embed.FS
