package profile

import (
	"net"
	"strconv"
	"strings"
	"unicode"

	"gopkg.in/yaml.v3"

	"github.com/stmtest/stmtest/internal/link/subset094"
)

const subset094Text = `
# Optional: the on-board's interfaces that go to a SUBSET-094 test adaptor. The rest go to
# dut, which must be an adaptor in real time.
# subset094:
#   sim: 127.0.0.1:9401  # power, start and stop of a test
#   tiu: {1: 127.0.0.1:9411, 2: 127.0.0.1:9412, 4: 127.0.0.1:9414}  # and 3 if it has TIU-3; or one address for all
#   odo: 127.0.0.1:9402
#   jri: 127.0.0.1:9403
#   cmd: 127.0.0.1:9404  # if it has a cold movement detector
#   tda: 127.0.0.1:9405  # if it takes train data from an external source
#   timeout: 10s
`

func (r *reader) subset094(section value) *subset094.Config {
	config := &subset094.Config{Addresses: map[subset094.Port]string{}}
	at := func(ports ...subset094.Port) func(value) {
		return func(v value) {
			address := r.hostPort(v)
			for _, port := range ports {
				config.Addresses[port] = address
			}
		}
	}
	before := len(r.problems)
	r.mapping(section,
		field{"sim", false, at(subset094.SIM)},
		field{"tiu", false, func(v value) {
			if v.Kind != yaml.MappingNode {
				at(subset094.TIU1, subset094.TIU2, subset094.TIU3, subset094.TIU4)(v)
				return
			}
			r.mapping(v, field{"1", true, at(subset094.TIU1)}, field{"2", true, at(subset094.TIU2)},
				field{"3", false, at(subset094.TIU3)}, field{"4", true, at(subset094.TIU4)})
		}},
		field{"odo", false, at(subset094.ODO)},
		field{"jri", false, at(subset094.JRI)},
		field{"cmd", false, at(subset094.CMD)},
		field{"tda", false, at(subset094.TDA)},
		field{"cold_movement", false, func(v value) {
			if word, _ := r.choice(v, "moved", string(subset094.NotMoved), string(subset094.NotAvailable), string(subset094.DetectorFailed)); word != "moved" {
				config.ColdMovement = subset094.ColdMovement(word)
			}
		}},
		field{"reaction", false, func(v value) {
			if config.NoReaction = v.Value == "never"; !config.NoReaction {
				config.Reaction = r.duration(v)
			}
		}},
		field{"timeout", false, func(v value) {
			known := len(r.problems)
			if config.Timeout = r.duration(v); config.Timeout == 0 && len(r.problems) == known {
				r.refuse(v, "must be more than zero")
			}
		}},
	)
	if len(config.Addresses) == 0 && len(r.problems) == before {
		r.refuse(section, "nothing is routed: give an address for sim, tiu, odo or jri")
	}
	return config
}

func (r *reader) hostPort(v value) string {
	address, ok := r.text(v)
	if !ok {
		return ""
	}
	host, port, _ := net.SplitHostPort(address)
	number, err := strconv.ParseUint(port, 10, 16)
	if err != nil || number == 0 || host == "" || strings.ContainsFunc(host, func(c rune) bool { return c == ' ' || !unicode.IsPrint(c) }) {
		r.refuse(v, "%q is not HOST:PORT with a port from 1 to 65535", address)
	}
	return address
}
