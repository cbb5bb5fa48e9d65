package profile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/plan"
)

const (
	maxLength          = 4095  // SUBSET-026 7.5.1.56
	maxSpeed           = 600   // SUBSET-026 7.5.1.160
	speedStep          = 5     // SUBSET-026 7.5.1.160
	maxBrakePercentage = 250   // SUBSET-058 8.1.17
	maxRBC             = 16382 // SUBSET-026 7.5.1.96
	phoneDigits        = 16    // SUBSET-026 7.5.1.95
	// maxAntennaOffset leaves room for a unit that is not at the head of its train.
	maxAntennaOffset = 100
)

func (r *reader) onboard(v value, o *plan.Onboard) {
	r.mapping(v,
		field{"keeps_data", false, func(v value) { o.KeepsData = r.flag(v) }},
		field{"antenna_offset_m", false, func(v value) { o.AntennaOffset = new(r.metres(v, maxAntennaOffset)) }},
		field{"installation", false, func(v value) { o.Installation = r.installation(v) }},
	)
}

// metres reads a distance with at most two decimals, after a point or a comma.
func (r *reader) metres(v value, most float64) etcs.Distance {
	written, ok := r.text(v)
	whole, decimals, _ := strings.Cut(strings.Replace(written, ",", ".", 1), ".")
	metres, err := strconv.ParseFloat(whole+"."+decimals, 64)
	if ok && (err != nil || !digits(whole+decimals) || len(decimals) > 2 || metres > most) {
		r.refuse(v, "%q is not a number of metres from 0 to %v, with at most two decimals", written, most)
	}
	return etcs.Distance(metres)
}

func digits(text string) bool { return strings.Trim(text, "0123456789") == "" }

func (r *reader) rbc(v value, s *plan.Settings) {
	rbc := s.Contact()
	r.mapping(v,
		field{"country", false, func(v value) {
			country, _ := r.number(v, 0, maxCountry)
			rbc.Country = uint16(country)
		}},
		field{"id", false, func(v value) {
			id, _ := r.number(v, 0, maxRBC)
			rbc.ID = uint16(id)
		}},
		field{"phone", false, func(v value) {
			written, ok := r.text(v)
			if rbc.Phone = strings.ReplaceAll(written, " ", ""); ok && (!digits(rbc.Phone) || len(rbc.Phone) > phoneDigits) {
				r.refuse(v, "%q is not a number of at most %d digits; write 00 for +", written, phoneDigits)
			}
		}},
	)
	s.RBC = rbc
}

func (r *reader) train(v value, s *plan.Settings) {
	detail := func(key string, read func(value, *dut.TrainDetails)) field {
		return field{key, false, func(v value) {
			if s.Train.Details == nil {
				s.Train.Details = new(plan.UsualDetails)
			}
			read(v, s.Train.Details)
		}}
	}
	var categories []dut.TrainCategory
	for _, category := range plan.Categories {
		categories = append(categories, category.Label)
	}
	r.mapping(v,
		field{"length_m", true, func(v value) {
			metres, _ := r.number(v, 1, maxLength)
			s.Train.Length = etcs.Distance(metres)
		}},
		field{"max_speed_kmh", true, func(v value) {
			kmh, _ := r.number(v, speedStep, maxSpeed)
			if kmh%speedStep != 0 {
				r.refuse(v, "%d is not a multiple of %d", kmh, speedStep)
			}
			s.Train.MaxSpeed = etcs.Speed(kmh) * etcs.KMH
		}},
		field{"brake_percentage", true, func(v value) {
			percentage, _ := r.number(v, 1, maxBrakePercentage)
			s.Train.BrakePercentage = uint8(percentage)
		}},
		detail("category", func(v value, d *dut.TrainDetails) { d.Category = label(r, v, categories) }),
		detail("axle_load", func(v value, d *dut.TrainDetails) { d.AxleLoad = label(r, v, plan.AxleLoads) }),
		detail("loading_gauge", func(v value, d *dut.TrainDetails) { d.LoadingGauge = label(r, v, plan.LoadingGauges) }),
		detail("airtight", func(v value, d *dut.TrainDetails) { d.Airtight = r.flag(v) }),
	)
}

// label reads one of the DMI's labels, in any letter case, with or without its spaces.
func label[Label ~string](r *reader, v value, labels []Label) Label {
	bare := func(text string) string { return strings.ReplaceAll(text, " ", "") }
	written, ok := r.text(v)
	words := make([]string, len(labels))
	for i, l := range labels {
		words[i] = string(l)
	}
	i := slices.IndexFunc(words, func(word string) bool { return strings.EqualFold(bare(word), bare(written)) })
	if i < 0 && ok {
		r.refuse(v, "%q is not one of %s%s", written, strings.Join(words, ", "), text.Hint(written, words))
	}
	return labels[max(i, 0)]
}
