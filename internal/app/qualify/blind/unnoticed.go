package blind

import (
	"slices"
	"strings"
)

// unnoticed lists the variables that no scenario notices to be wrong. A packet's number alone stands for all of its variables.
var unnoticed = []struct {
	reason    string
	variables []Variable
}{
	{"an STM sends it as its national system demands, so no value is wrong; the reference STM does not send it", []Variable{
		"STM-32", "STM-35", "STM-38", "STM-39", "STM-43", "STM-46", "STM-129", "STM-130",
	}},
	{"the STM's national system decides the value", []Variable{
		"STM-21 NID_TEST", "STM-23 M_TESTOK", "STM-23 X_TEXT", "STM-128", "STM-161",
		"STM-179 X_CAPTION", "STM-183 NID_DATA", "STM-183 X_CAPTION", "STM-183 X_VALUE",
	}},
	{"it is a property of the on-board or the vehicle, which the profile does not declare", []Variable{
		"STM-8 D_RES", "STM-9 T_ODOCYCLE", "STM-9 T_ODOMAXPROD", "STM-143",
		"STM-175 M_TRAINTYPE", "STM-175 M_VOLTAGE", "STM-175 NID_CTRACTION", "STM-176 T_TRACTION_CUT_OFF",
	}},
	{"the simulated STMs do not connect to this DMI channel", []Variable{
		"STM-2 N_ADDR_DMI_CHANNEL2", "STM-2 N_ADDR_DMI_CHANNEL3", "STM-2 N_ADDR_DMI_CHANNEL4", "STM-2 Q_ADDR_DMI_CHANNEL3", "STM-2 Q_ADDR_DMI_CHANNEL4",
	}},
	{"a function may have any safety level, and the simulated STMs use the one that it offers", []Variable{
		"STM-2 Q_ADDR_BI", "STM-2 Q_ADDR_TI", "STM-2 Q_ADDR_DMI_CHANNEL1",
	}},
	{"it is the part of a second, and the bench does not know the on-board's clock that closely", []Variable{"STM-177 TTS"}},
	{"no case gives national values with integrated correction factors", []Variable{
		"STM-178 A_NVP12", "STM-178 A_NVP23", "STM-178 L_NVKRINT", "STM-178 M_NVKRINT", "STM-178 M_NVKTINT", "STM-178 M_NVKVINT",
		"STM-178 N_ITER", "STM-178 Q_NVKVINTSET", "STM-178 V_NVKVINT",
	}},
	{"no case has the driver press an STM's button", []Variable{"STM-34"}},
	{"the rules know it only where no big metal mass has been announced, and no case has an alarm there", []Variable{"STM-47 Q_BMM_ANNOUNCED"}},
	{"no case has the DMI show it", []Variable{
		"display monitoring release_speed_mps", "display supervision intervention_speed_mps", "display supervision release_speed_mps",
		"display supervision target_distance_m", "display supervision target_speed_mps",
	}},
}

// WhyUnnoticed is the reason listed for it, if any.
func (v Variable) WhyUnnoticed() string {
	whole, _, _ := strings.Cut(string(v), " ")
	for _, entry := range unnoticed {
		if slices.Contains(entry.variables, v) || slices.Contains(entry.variables, Variable(whole)) {
			return entry.reason
		}
	}
	return ""
}
