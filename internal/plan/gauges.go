package plan

// ShowsCalculated says that the on-board's own speeds and distance on the DMI are those
// that the harness calculates for the target.
type ShowsCalculated struct {
	// Age is how long ago the train may have been as the DMI shows it.
	Age Span
}

func (ShowsCalculated) condition() {}

// ownSpan is the span that a check has besides its window, if any.
func (c *Check) ownSpan() Span {
	if shown, is := c.Condition.(ShowsCalculated); is {
		return shown.Age
	}
	return c.Every
}
