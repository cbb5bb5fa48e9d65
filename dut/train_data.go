package dut

// TrainDetails is the rest of what the driver enters about the train, by the labels of ERA_ERTMS_015560 11.3.9.
type TrainDetails struct {
	Category     TrainCategory `json:"category"`
	AxleLoad     AxleLoad      `json:"axle_load"`
	LoadingGauge LoadingGauge  `json:"loading_gauge"`
	Airtight     bool          `json:"airtight,omitempty"`
}

// TrainCategory is "PASS 1" to "PASS 3", "TILT 1" to "TILT 7", "FP 1" to "FP 4" or "FG 1" to "FG 4".
// It stands for a cant deficiency and a brake position.
type TrainCategory string

// AxleLoad is an axle load category from "A" to "E5" (SUBSET-026 7.5.1.62).
type AxleLoad string

// LoadingGauge is "G1", "GA", "GB", "GC" or "out of GC" (SUBSET-026 7.5.1.68).
type LoadingGauge string
