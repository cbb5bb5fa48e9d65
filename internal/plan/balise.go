package plan

import (
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/codec"
)

// BaliseGroup is a group that the train passes in its nominal direction. The
// stimulus's time is that of the last balise, when the message is complete.
type BaliseGroup struct {
	// Header replaces values of the usual header, in every telegram.
	Header []Field
	// Balises holds each balise's packets, without the closing packet 255.
	Balises [][]Packet
	// CallsRBC adds the order to establish a session with the profile's RBC.
	CallsRBC bool
}

const (
	systemVersion2   = 0b010_0000
	fitsAllTelegrams = 255 // M_MCOUNT
	endOfInformation = 255
)

// Telegrams encodes the group with the given NID_BG, as an unlinked group of
// system version 2.0 unless its Header says otherwise (SUBSET-026 8.4.2.1).
func (ids *Identities) Telegrams(group BaliseGroup, identity uint16) ([][]byte, error) {
	telegrams := make([][]byte, len(group.Balises))
	for position, packets := range group.Balises {
		header := []codec.Field{
			{Name: "Q_UPDOWN", Value: 1},
			{Name: "M_VERSION", Value: systemVersion2},
			{Name: "Q_MEDIA"},
			{Name: "N_PIG", Value: uint64(position)},
			{Name: "N_TOTAL", Value: uint64(len(group.Balises) - 1)},
			{Name: "M_DUP"},
			{Name: "M_MCOUNT", Value: fitsAllTelegrams},
			{Name: "NID_C", Value: uint64(ids.Country)},
			{Name: "NID_BG", Value: uint64(identity)},
			{Name: "Q_LINK"},
		}
		for _, f := range group.Header {
			i := slices.IndexFunc(header, func(h codec.Field) bool { return h.Name == f.Name })
			if i < 0 {
				return nil, fmt.Errorf("the balise header has no variable %s", f.Name)
			}
			header[i].Value = ids.Value(f)
		}
		fields := append(ids.appendPackets(header, packets), codec.Field{Name: "NID_PACKET", Value: endOfInformation})
		var err error
		if telegrams[position], err = codec.Balise.Encode(fields); err != nil {
			return nil, err
		}
	}
	return telegrams, nil
}

// Linked says whether the group is marked as linked.
func (g BaliseGroup) Linked() bool { return slices.Contains(g.Header, Num("Q_LINK", 1)) }

// Announces says whether the group announces a level transition at a distance.
func (g BaliseGroup) Announces() bool {
	const now = 32767
	return slices.ContainsFunc(slices.Concat(g.Balises...), func(p Packet) bool {
		return slices.ContainsFunc(p.Fields, func(f Field) bool { return f.Name == "D_LEVELTR" && f.Number != now })
	})
}
