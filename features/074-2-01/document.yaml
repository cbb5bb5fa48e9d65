name: SUBSET-074-2-01
issue: 3.1.0
title: "FI 001: start of mission"
key: fi001
group: "1"

# The supplier's delays. "reference" is what the reference devices declare.
# The document has withdrawn Ts1, Ts2, Ts5 and Ts19, and lists no Ts12 or Ts13. No step needs Ts4 or Ts18.
delays:
  - {name: Ts3, side: onboard, reference: 1s, meaning: "change of mode or level, to packet STM-5"}
  - {name: Ts4, side: onboard, reference: 1s, meaning: "driver selects NL, to the order to DA or HS"}
  - {name: Ts6, side: onboard, reference: 1s, meaning: "driver selects a level NTC while no other STM is in HS, to the order to HS"}
  - {name: Ts7, side: onboard, reference: 1s, meaning: "driver selects Start, to the proposal of mode SN"}
  - {name: Ts8, side: onboard, reference: 1s, meaning: "driver acknowledges mode SN, to the order to DA"}
  - {name: Ts9, side: onboard, reference: 1s, meaning: "driver acknowledges mode SN, to packet STM-5"}
  - {name: Ts10, side: onboard, reference: 1s, meaning: "end of the 5 s allowed for a DA report, to the order to FA"}
  - {name: Ts11, side: onboard, reference: 1s, meaning: "end of the 5 s allowed for a DA report, to the display of the failure"}
  - {name: Ts14, side: onboard, reference: 1s, meaning: "driver selects another language, to packet STM-30"}
  - {name: Ts15, side: onboard, reference: 1s, meaning: "CS or HS report received, to the order to DA"}
  - {name: Ts16, side: onboard, reference: 1s, meaning: "desk closed, to the order to CS"}
  - {name: Ts17, side: onboard, reference: 1s, meaning: "request for CS received, to the order to CS"}
  - {name: Ts18, side: onboard, reference: 1s, meaning: "CS report received in NL from a selected STM that was in CO, to the order to DA"}
  - {name: Ts20, side: stm, reference: 1s, meaning: "mode NL received in CO, to the request for CS"}
  - {name: Ts21, side: onboard, reference: 1s, meaning: "sleeping input set, to packet STM-5 with mode SL"}
  - {name: Ts22, side: onboard, reference: 1s, meaning: "packet STM-5 with the new mode, to the order to DA"}
  - {name: Ts23, side: onboard, reference: 1s, meaning: "driver validates the train data, to the display that a missing STM has failed"}
  - {name: Ts24, side: onboard, reference: 1s, meaning: "driver acknowledges mode SN, to the display that the STM is not available"}
  - {name: Ts25, side: onboard, reference: 1s, meaning: "CS report received, to the end of the display that the STM is not available"}
