package dut

import "github.com/stmtest/stmtest/etcs"

// DataItem is one of an STM's Specific NTC Data (SUBSET-035 10.7, 10.8), as the
// DMI shows it or the driver enters it.
type DataItem struct {
	STM   etcs.STMID `json:"stm"`
	ID    uint8      `json:"id"`
	Label string     `json:"label,omitempty"`
	Value string     `json:"value"`
	// Keys are those of a dedicated keyboard.
	Keys []string `json:"keys,omitempty"`
}

// DataEntry is an on-board's configuration for an STM's data (SUBSET-035 10.7.3.8).
type DataEntry struct {
	STM etcs.STMID `json:"stm"`
	// Title is that of its entry and view windows.
	Title string `json:"title"`
	// Ranges are the items that have a numeric keyboard and a technical range check.
	Ranges []DataRange `json:"ranges,omitempty"`
}

// DataRange is the values that an item may have, both ends included.
type DataRange struct {
	ID  uint8 `json:"id"`
	Min int   `json:"min"`
	Max int   `json:"max"`
	// Enhanced gives the keyboard a decimal point. KeepsZeros sends leading zeros as they were entered.
	Enhanced   bool `json:"enhanced,omitempty"`
	KeepsZeros bool `json:"keeps_zeros,omitempty"`
}

// TestResult is the end of an STM's test procedure (SUBSET-035 10.9.1.3).
type TestResult struct {
	STM    etcs.STMID `json:"stm"`
	Passed bool       `json:"passed"`
	Text   string     `json:"text,omitempty"`
}
