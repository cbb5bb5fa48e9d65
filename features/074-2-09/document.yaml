name: SUBSET-074-2-09
issue: 3.1.0
title: "FI 009: failure"
key: fi009
group: "9"

# The supplier's delays. "reference" is what the reference devices declare.
delays:
  - {name: Ts0, side: onboard, reference: 1s, meaning: "FA report or final disconnection received, to the display of the failure"}
  - {name: Ts1, side: onboard, reference: 1s, meaning: "a reason to release the brake arises, to its release"}
  - {name: Ts2, side: onboard, reference: 1s, meaning: "disconnection, or PO or FA report received, to the display that the STM is not available"}
  - {name: Ts3, side: onboard, reference: 1s, meaning: "safety-related data changes, such as the adhesion factor, to the display of the failure"}
  - {name: Ts4, side: onboard, reference: 1s, meaning: "driver acknowledges a failure, to the display that the STM is not available"}
