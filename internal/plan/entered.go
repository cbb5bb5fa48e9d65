package plan

// HasEnteredData says that the train data last given to an STM is what the driver entered.
type HasEnteredData struct {
	STM Role
	// OrNone excuses a packet that the STM has never been given.
	OrNone bool
}

func (HasEnteredData) condition() {}
