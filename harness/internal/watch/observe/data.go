package observe

import (
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

func (v *View) showsData(c plan.ShowsData) Finding {
	id := v.ids.STMs[c.STM]
	shown := slices.DeleteFunc(slices.Clone(v.Display.Data), func(item dut.DataItem) bool { return item.STM != id })
	if len(shown) == 0 {
		return found(c.Items == nil, "the DMI shows no data of "+c.STM.String())
	}
	same := slices.EqualFunc(shown, c.Items, func(a, b dut.DataItem) bool {
		return a.ID == b.ID && a.Label == b.Label && a.Value == b.Value && slices.Equal(a.Keys, b.Keys)
	})
	seen := make([]string, len(shown))
	for i, item := range shown {
		seen[i] = fmt.Sprintf("item %d %q: %q", item.ID, item.Label, item.Value) + either(item.Keys == nil, "", fmt.Sprintf(" of %q", item.Keys))
	}
	titled := c.Title == "" || slices.Contains(v.Display.Titles, c.Title)
	return found(same && titled, fmt.Sprintf("the DMI shows of %v %s%s", c.STM, strings.Join(seen, ", "), either(titled, "", ", without its title")))
}

// dataFault checks the limits of SUBSET-035 15.2.1 on an STM's request for data or its view values.
func (v *View) dataFault(packet codec.Packet) string {
	const mostItems = 15
	longest := map[string]int{"X_CAPTION": 20, "X_VALUE": 10}
	count, _ := packet.Get("N_ITER")
	count += v.items[packet.ID]
	if following, _ := packet.Get("Q_FOLLOWING"); following == 0 {
		delete(v.items, packet.ID)
	} else {
		v.items[packet.ID] = count
	}
	if count > mostItems {
		return fmt.Sprintf("with %d items in all, where %d are allowed", count, mostItems)
	}
	characters := 0
	for _, f := range packet.Fields {
		switch limit, isText := longest[f.Name]; {
		case !isText:
			characters = 0
		case utf8.RuneStart(byte(f.Value)):
			if characters++; characters > limit {
				return fmt.Sprintf("with more than %d characters of %s", limit, f.Name)
			}
		}
	}
	return ""
}

func (v *View) showsTest(c plan.ShowsTest) Finding {
	test := v.Display.Test
	if test == nil || test.STM != v.ids.STMs[c.STM] {
		return found(false, "the DMI shows no test result of "+c.STM.String())
	}
	return found(test.Passed == c.Passed && test.Text == c.Text,
		fmt.Sprintf("the DMI shows that the test of %v %s, with %q", c.STM, either(test.Passed, "passed", "failed"), test.Text))

}

// odometry follows D_EST around the last balise group.
type odometry struct {
	latest, before int32
	after          *int32
	// passed is when the last balise was read.
	passed time.Duration
}

// groupGap is longer than the time between two balises of a group, and than the age of a multicast.
const groupGap = time.Second

func (o *odometry) seeBalise(at time.Duration) {
	if o.passed == 0 || o.after != nil {
		o.before, o.after = o.latest, nil
	}
	o.passed = at
}

func (o *odometry) seeMulticast(at time.Duration, reading int32) {
	if o.latest = reading; o.after == nil && o.passed != 0 && at >= o.passed+groupGap {
		o.after = new(reading)
	}
}

func (v *View) airgapReading(role plan.Role) Finding {
	reading, o := v.stms[role].airgap, v.odometry
	if reading == nil || o.after == nil {
		return found(false, role.String()+" has had no airgap data, or the odometer has given no reading after a balise group")
	}
	// The differences stay right when the readings wrap (SUBSET-035 12.3.1.8).
	return found(*reading-o.before >= 0 && *o.after-*reading >= 0,
		fmt.Sprintf("D_ESTODO_BG is %d, and D_EST went from %d to %d over the group", *reading, o.before, *o.after))

}
