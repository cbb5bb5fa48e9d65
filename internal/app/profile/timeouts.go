package profile

import (
	"time"

	"github.com/stmtest/stmtest/internal/link/adaptor"
)

const timeoutsText = `
# Optional: the longest waits for an adaptor. These are the defaults.
# timeouts:
#   greeting: 10s  # from connecting or starting it, to its greeting
#   reset: 30s  # from a reset, to its answer
#   advance: 10s  # in lock-step: for an answer, and for its clock to move
#   silence: 1s  # in real time: for the answer to a ping
`

func (r *reader) timeouts(section value, t *adaptor.Timeouts) {
	limit := func(key string, set *time.Duration) field {
		return field{key, false, func(v value) {
			before := len(r.problems)
			if *set = r.duration(v); *set < time.Millisecond && len(r.problems) == before {
				r.refuse(v, "a time-out is at least 1ms")
			}
		}}
	}
	r.mapping(section, limit("greeting", &t.Greeting), limit("reset", &t.Reset), limit("advance", &t.Advance), limit("silence", &t.Silence))
}
