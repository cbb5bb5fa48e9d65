// Package tests holds the tests that need both the harness and the reference
// devices, which may not import each other.
package tests
