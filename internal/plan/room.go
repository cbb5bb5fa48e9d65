package plan

import "github.com/stmtest/stmtest/etcs"

// Room is what a case needs of the profile's delays and train, beyond what its other steps show.
type Room struct {
	Deadlines []Deadline
	// StopWithin is the distance in which the train must be able to stop from its starting speed.
	StopWithin etcs.Distance
	// FollowsTrain moves the announced border back for a train that needs longer to brake than the usual one.
	FollowsTrain bool
}

// Deadline is a time by which a mark must have come, or the rest of the case shows nothing.
type Deadline struct {
	Mark Mark
	By   Instant
	// Line is that of its step.
	Line int
}
