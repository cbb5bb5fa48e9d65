package steps

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	// exchangeWords splits an outcome before the connections, which follow its packets.
	exchangeWords = regexp.MustCompile(`(?i)^(.* (?:sends|receives|told))( on .*)$`)
	packetLabel   = regexp.MustCompile(`(?i)^STM-\d+$`)
)

// withSubject completes an outcome's words with what its table lists.
func withSubject(says string, table []row) string {
	var things []string
	packets := false
	for _, r := range table {
		label := r.cells[0]
		if label != "" || things == nil {
			things, packets = append(things, label), packetLabel.MatchString(label)
		}
		for _, cell := range r.cells[1:] {
			switch {
			case cell == "":
			case packets:
				things[len(things)-1] += " " + cell
			default:
				things[len(things)-1] += " " + strconv.Quote(cell)
			}
		}
	}
	last := len(things) - 1
	if last < 0 {
		return says
	}
	subject := things[last]
	if last > 0 {
		subject = strings.Join(things[:last], ", ") + " and " + subject
	}
	if !packets {
		return says + " (" + subject + ")"
	}
	if parts := exchangeWords.FindStringSubmatch(says); parts != nil {
		return parts[1] + " " + subject + parts[2]
	}
	return says + " " + subject
}
