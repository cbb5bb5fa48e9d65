name: SUBSET-074-2-11
issue: 3.1.0
title: "FI 011: STM operational tests"
key: fi011
group: "11"

# The supplier's delays. "reference" is what the reference devices declare.
delays:
  - {name: Ts1, side: onboard, reference: 1s, meaning: "request for a test received, to the time from which the on-board can be made ready for it"}
  - {name: Ts2, side: onboard, reference: 1s, meaning: "on-board made ready for a test, to packet STM-22"}
  - {name: Ts3, side: onboard, reference: 1s, meaning: "packet STM-23 received, to the display of the result"}
  - {name: Ts4, side: stm, reference: 1s, meaning: "a test becomes due, to packet STM-21"}
  - {name: Ts5, side: stm, reference: 5s, meaning: "packet STM-22 received, to packet STM-23"}
