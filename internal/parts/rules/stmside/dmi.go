package stmside

import (
	"unicode/utf8"

	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

func activeChannel(w *scene.Watch) {
	m, active := livesOf(w), map[*life]*scene.History[uint64]{}
	m.told(func(l *life, p scene.Packet) {
		if active[l] == nil {
			active[l] = new(scene.History[uint64])
		}
		active[l].Set(p.At, p.Value("NID_DMICHANNEL"))
	}, plan.PacketDMIChannel)
	m.said(func(l *life, p scene.Packet) {
		used, told, since := plan.ChannelOf(p.Link.SAP), active[l], p.At-inFlight-w.Profile.Uncertainty
		if used != 0 && told != nil && (told.KnownAt(since) || !l.joined) {
			judge(w, l, unless(told.Was(since, func(channel uint64) bool { return channel == used }),
				"sent packet STM-%d on DMI channel %d, where NID_DMICHANNEL is %d", p.ID, used, told.Value()))
		}
	}, packetButtons, packetIndicators, packetText, packetDeleteText, packetGauges, packetSound)
}

func textLength(w *scene.Watch) {
	most := map[string]int{"X_TEXT": 40, "X_CAPTION": 12}
	livesOf(w).said(func(l *life, p scene.Packet) {
		characters := 0
		for _, f := range p.Fields {
			if limit, isText := most[f.Name]; !isText {
				characters = 0
			} else if utf8.RuneStart(byte(f.Value)) {
				if characters++; characters > limit {
					w.Broken("%v sent more than %d characters of %s in packet STM-%d", l, limit, f.Name, p.ID)
					return
				}
			}
		}
		w.Kept()
	}, packetButtons, packetIndicators, packetText)
}
