package profile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

// ownSections are the profile's keys that concern one side alone.
var ownSections = map[string]dut.Side{
	"stm": dut.STM, "onboard": dut.Onboard, "rbc": dut.Onboard, "subset094": dut.Onboard,
}

// sectionKey finds the key in a paragraph of the reference's profile, also where it is commented out.
var sectionKey = regexp.MustCompile(`(?m)^(?:# )?([a-z0-9_]+):$`)

// SideText is ReferenceText without the sections and delays that only the other side's supplier needs.
func SideText(catalogue *plan.Catalogue, side dut.Side) string {
	name, train := "on-board", "the driver enters"
	if side == dut.STM {
		name, train = "STM", "the simulated on-board sends"
	}
	paragraphs := strings.Split(ReferenceText(sideDocuments(catalogue, side)), "\n\n")
	paragraphs = slices.DeleteFunc(paragraphs, func(paragraph string) bool {
		key := sectionKey.FindStringSubmatch(paragraph)
		return key != nil && ownSections[key[1]] != "" && ownSections[key[1]] != side
	})
	return strings.NewReplacer(
		referenceDevice, "  name: Reference "+name+"\n  sides: ["+string(side)+"]\n",
		"the train data that the driver enters", "the train data that "+train,
	).Replace(strings.TrimRight(strings.Join(paragraphs, "\n\n"), "\n") + "\n")
}

// sideDocuments keeps the delays that a side's scenarios can use, with any options.
func sideDocuments(catalogue *plan.Catalogue, side dut.Side) (documents []*plan.Document) {
	used := map[string][]plan.DelayName{}
	for _, s := range catalogue.Scenarios {
		if s.Side != side {
			continue
		}
		for i := range s.Steps {
			for _, instant := range s.Steps[i].Instants() {
				used[s.Document.Key] = append(used[s.Document.Key], instant.After.Delay)
			}
		}
	}
	for _, document := range catalogue.Documents {
		own := *document
		own.Delays = slices.DeleteFunc(slices.Clone(own.Delays), func(d plan.Delay) bool {
			return d.Side != side && !slices.Contains(used[own.Key], d.Name)
		})
		documents = append(documents, &own)
	}
	return documents
}
