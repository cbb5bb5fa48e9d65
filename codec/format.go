package codec

import (
	"strconv"
	"sync"
)

// Format is a kind of message, with its header and its packets.
type Format uint8

// The formats.
const (
	STM       Format = iota + 1 // an FFFIS STM application message, SUBSET-058
	Balise                      // the user bits of a balise telegram, SUBSET-026 8.4.2
	Radio                       // a Euroradio message in either direction, SUBSET-026 8.4.4
	Juridical                   // a message to the juridical recorder, SUBSET-027 4.2
)

// language is all that the engine knows of a format.
type language struct {
	header []node
	// dialects holds the tables of each version, the current one first.
	dialects []*dialect
	// choose picks the dialect by the header's M_VERSION. It is nil where there is only one.
	choose func(version uint64) *dialect
	// telegram says that the message has a fixed size and ends with packet 255.
	// Otherwise it states its length and is padded to a byte.
	telegram bool
	// messages is nil but for radio, where NID_MESSAGE picks what follows the header.
	messages *radioMessages
	// records is nil but for juridical messages. Its further dialects are those of what they carry.
	records *records
}

// languages builds each when it is first needed, so that a process starts quickly.
var languages = func() []func() *language {
	stm, balise := sync.OnceValue(stmLanguage), sync.OnceValue(baliseLanguage)
	radio := sync.OnceValue(func() *language { return radioLanguage(balise().dialects[0]) })
	record := sync.OnceValue(func() *language { return recordLanguage(stm(), balise(), radio()) })
	return []func() *language{STM: stm, Balise: balise, Radio: radio, Juridical: record}
}()

// language returns nil for a value that is no format.
func (f Format) language() *language {
	if int(f) >= len(languages) || languages[f] == nil {
		return nil
	}
	return languages[f]()
}

func (l *language) dialectOf(header []Field) *dialect {
	if l.choose == nil {
		return l.dialects[0]
	}
	return l.choose(latest(header, "M_VERSION"))
}

// String returns "stm", "balise", "radio" or "record".
func (f Format) String() string {
	if f >= STM && f <= Juridical {
		return [...]string{STM: "stm", Balise: "balise", Radio: "radio", Juridical: "record"}[f]
	}
	return "Format(" + strconv.Itoa(int(f)) + ")"
}

func (f Format) invalid() error {
	return &Error{Cause: f.String() + " is not a format"}
}

// Variable finds a variable that the format's header or packets use. Where
// system versions define it differently, the latest definition is returned.
// Juridical also finds those of what a record carries, after its own.
func (f Format) Variable(name string) (Variable, bool) {
	if l := f.language(); l != nil {
		for _, d := range l.dialects {
			if v, ok := d.used[name]; ok {
				return Variable{Name: v.name, Width: v.width, def: v}, true
			}
		}
	}
	return Variable{}, false
}

// Packet returns the layout of a packet; for Balise, that of system version 2.x,
// and for Radio and Juridical, that of the track-to-train packet.
func (f Format) Packet(id PacketID) (Layout, bool) {
	if l := f.language(); l != nil {
		if layout := l.dialects[0].layouts[id]; layout != nil {
			return *layout, true
		}
	}
	return Layout{}, false
}

// Layouts returns every layout that [Format.Packet] knows, by rising id.
func (f Format) Layouts() []Layout {
	var all []Layout
	for id := range packetIDs {
		if layout, ok := f.Packet(PacketID(id)); ok {
			all = append(all, layout)
		}
	}
	return all
}
